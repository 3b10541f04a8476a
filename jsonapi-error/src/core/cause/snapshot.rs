//! A copy of the text of an error that cannot be kept, since it borrows or is not `Send`.

use std::error::Error;
use std::fmt::{self, Debug, Display};

use super::budget::Budget;

#[derive(Default)]
pub(crate) struct Snapshot {
    pub(crate) message: String,
    pub(crate) debug: Option<String>,
    /// The error's `{:#?}`. For a source, only the start is stored, which has the type's name.
    pub(crate) pretty_debug: Option<String>,
    pub(crate) source: Option<Box<Snapshot>>,
}

impl Snapshot {
    /// Copies `error` and its sources, as far as one log event could hold them.
    pub(super) fn new(error: &dyn Error, with_debug: bool) -> Self {
        let (mut copies, mut debug_budget) = (Vec::new(), Budget::new());
        for (error, message) in Budget::new().messages(error) {
            let mut copy = Self::from_message(message);
            if with_debug {
                copy.debug = debug_budget.format(format_args!("{error:?}"));
                copy.pretty_debug = Budget::for_type_name().format(format_args!("{error:#?}"));
            }
            copies.push(copy);
        }
        let mut first = Self::from_chain(copies).unwrap_or_default();
        if with_debug {
            first.pretty_debug =
                debug_budget.format(format_args!("{error:#?}")).or(first.pretty_debug);
        }
        first
    }

    /// Makes each of `errors` the source of the one before it.
    pub(crate) fn from_chain(errors: Vec<Self>) -> Option<Self> {
        errors
            .into_iter()
            .rev()
            .reduce(|source, error| Self { source: Some(Box::new(source)), ..error })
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
