//! A copy of the text of an error that cannot be kept, since it borrows or is not `Send`.

use std::error::Error;
use std::fmt::{self, Debug, Display};

use super::budget::Budget;
use super::chain;

#[derive(Default)]
pub(super) struct Snapshot {
    pub(super) message: String,
    debug: Option<String>,
    /// Its `{:#?}`. Only the first error of a chain has this.
    pretty_debug: Option<String>,
    source: Option<Box<Snapshot>>,
}

impl Snapshot {
    /// Copies `error` and its sources, as far as one log event could hold them.
    pub(super) fn new(error: &dyn Error, with_debug: bool) -> Self {
        let (mut for_messages, mut for_debug) = (Budget::new(), Budget::new());
        let mut debug =
            |text: fmt::Arguments<'_>| if with_debug { for_debug.format(text) } else { None };
        let mut copies = Vec::new();
        for error in chain(error) {
            let (message, debug) = (for_messages.message(error), debug(format_args!("{error:?}")));
            copies.push(Self { message, debug, ..Self::default() });
            if for_messages.is_spent() {
                break;
            }
        }
        let linked = copies
            .into_iter()
            .rev()
            .reduce(|source, copy| Self { source: Some(Box::new(source)), ..copy });
        Self { pretty_debug: debug(format_args!("{error:#?}")), ..linked.unwrap_or_default() }
    }

    pub(super) fn from_message(message: String) -> Self {
        Self { message, ..Self::default() }
    }
}

impl Debug for Snapshot {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (&self.pretty_debug, &self.debug) {
            (Some(pretty), _) if f.alternate() => f.write_str(pretty),
            (_, Some(debug)) => f.write_str(debug),
            _ => Debug::fmt(&self.message, f),
        }
    }
}

impl Display for Snapshot {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl Error for Snapshot {
    fn source(&self) -> Option<&(dyn Error + 'static)> {
        Some(self.source.as_deref()?)
    }
}
