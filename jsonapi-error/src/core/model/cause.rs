//! Why an error happened. A cause is for the log and never for the client.

use std::error::Error;
use std::fmt::{self, Debug, Display};
use std::iter;
use std::sync::Arc;

use super::text::displayed;

/// Ends a `source()` chain that loops.
const MAX_CHAIN: usize = 256;

#[derive(Clone, Debug)]
pub(crate) struct Cause(Arc<dyn Error + Send + Sync>);

impl Cause {
    pub(crate) fn from_error(error: impl Error + Send + Sync + 'static) -> Self {
        Self(Arc::new(error))
    }

    pub(crate) fn from_debug(value: impl Debug + Send + Sync + 'static) -> Self {
        Self::from_error(Debugged(value))
    }

    pub(crate) fn from_message(message: String) -> Self {
        Self::from_error(Snapshot { message, source: None })
    }

    /// Copies the text of an error that is borrowed, or cannot cross threads.
    pub(crate) fn snapshot(error: &dyn Error) -> Self {
        let sources: Vec<String> = chain(error).skip(1).collect();
        let source = sources
            .into_iter()
            .rev()
            .fold(None, |source, message| Some(Box::new(Snapshot { message, source })));
        Self::from_error(Snapshot { message: message_of(error), source })
    }

    pub(crate) fn snapshot_debug(value: &dyn Debug) -> Self {
        Self::snapshot(&Debugged(value))
    }

    pub(crate) fn as_error(&self) -> &(dyn Error + Send + Sync + 'static) {
        &*self.0
    }

    /// Whether logging this also tells everything that `other` would.
    pub(crate) fn covers(&self, other: &Self) -> bool {
        let own: Vec<String> = chain(self.as_error()).collect();
        chain(other.as_error()).all(|message| own.iter().any(|own| own.contains(&message)))
    }
}

/// The message of `error` and of each of its sources, outermost first.
pub(crate) fn chain(error: &dyn Error) -> impl Iterator<Item = String> {
    let sources = iter::successors(error.source(), |&source| source.source());
    iter::once(message_of(error)).chain(sources.map(message_of)).take(MAX_CHAIN)
}

/// The chain as the log shows it.
#[cfg(feature = "tracing")]
pub(crate) fn joined_chain(error: &dyn Error) -> String {
    chain(error).collect::<Vec<_>>().join(": ")
}

fn message_of(error: &dyn Error) -> String {
    displayed(error)
        .or_else(|| displayed(format_args!("{error:?}")))
        .unwrap_or_else(|| "(an error that failed to format)".to_owned())
}

#[derive(Debug)]
struct Snapshot {
    message: String,
    source: Option<Box<Snapshot>>,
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

#[derive(Debug)]
struct Debugged<T>(T);

impl<T: Debug> Display for Debugged<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}", self.0)
    }
}

impl<T: Debug> Error for Debugged<T> {}
