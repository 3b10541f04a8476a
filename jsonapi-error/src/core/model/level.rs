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

impl Level {
    pub(crate) fn default_for(is_server_error: bool) -> Self {
        if is_server_error { Self::Error } else { Self::Debug }
    }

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
