//! The levels of the log event. The crate has its own, since `tracing` is optional.

/// How loudly an error is logged.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[doc(hidden)]
pub enum Level {
    /// No event. It is the lowest, so that it silences no other error of a list.
    Off,
    Trace,
    Debug,
    Info,
    Warn,
    Error,
}

/// The levels that the key `log` gives an error, for when it is a 4xx and for when it is a 5xx.
#[derive(Clone, Copy, Default)]
#[doc(hidden)]
pub struct Levels {
    pub client: Option<Level>,
    pub server: Option<Level>,
}

impl Levels {
    pub(crate) const NONE: Self = Self { client: None, server: None };

    pub(crate) fn or(self, other: Self) -> Self {
        Self { client: self.client.or(other.client), server: self.server.or(other.server) }
    }

    pub(super) fn choose(self, is_server_error: bool) -> Level {
        if is_server_error {
            self.server.unwrap_or(Level::Error)
        } else {
            self.client.unwrap_or(Level::Debug)
        }
    }
}

impl Level {
    /// Whether every cause of such an error is recorded. That costs time, so it is not done for the
    /// debug and trace levels, which most 4xx errors have.
    ///
    /// With `Off`, the service logs the error itself, and gets the causes from the response.
    pub(crate) fn needs_full_cause(self) -> bool {
        self > Self::Debug || self == Self::Off
    }

    /// Whether any subscriber or logger could get the `debug` field of an event at this level.
    #[cfg(feature = "tracing")]
    pub(crate) fn wants_debug_text(self) -> bool {
        let (traced, logged) = match self {
            Self::Error => (tracing::Level::ERROR, log::Level::Error),
            Self::Warn => (tracing::Level::WARN, log::Level::Warn),
            Self::Info => (tracing::Level::INFO, log::Level::Info),
            Self::Debug | Self::Trace => return false,
            // The service logs this error itself, and may want the `Debug` text.
            Self::Off => return true,
        };
        traced <= tracing::level_filters::LevelFilter::current() || logged <= log::max_level()
    }

    #[cfg(not(feature = "tracing"))]
    #[expect(clippy::unused_self, reason = "without the feature there is no event at any level")]
    pub(crate) fn wants_debug_text(self) -> bool {
        false
    }
}
