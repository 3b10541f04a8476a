//! A copy of the text of an error that cannot be kept, since it borrows or is not `Send`.

use std::error::Error;
use std::fmt::{self, Debug, Display};

use super::budget::Budget;
use crate::core::error::JsonApiError;

#[derive(Default)]
pub(crate) struct Snapshot {
    message: String,
    debug: Option<String>,
    /// Its `{:#?}`. Only the first error of a chain has this.
    pretty_debug: Option<String>,
    source: Option<Box<Snapshot>>,
}

impl Snapshot {
    /// Copies `error` and its sources, as far as one log event could hold them.
    pub(super) fn new(error: &dyn Error, with_debug: bool) -> Self {
        let mut debug_budget = Budget::new();
        let mut debug =
            |text: fmt::Arguments<'_>| if with_debug { debug_budget.format(text) } else { None };
        let mut texts = Vec::new();
        for (error, message) in Budget::new().messages(error) {
            texts.push((message, debug(format_args!("{error:?}"))));
        }
        Self {
            pretty_debug: debug(format_args!("{error:#?}")),
            ..Self::from_chain(texts).unwrap_or_default()
        }
    }

    /// Takes the message and the `Debug` text of each error, outermost first.
    pub(crate) fn from_chain(texts: Vec<(String, Option<String>)>) -> Option<Self> {
        let mut chain = None;
        for (message, debug) in texts.into_iter().rev() {
            chain = Some(Self { message, debug, pretty_debug: None, source: chain.map(Box::new) });
        }
        chain
    }

    pub(super) fn from_message(message: String) -> Self {
        Self { message, ..Self::default() }
    }

    pub(super) fn of_debug(value: &dyn JsonApiError) -> Self {
        Self { debug: Budget::new().format(format_args!("{value:?}")), ..Self::default() }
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
