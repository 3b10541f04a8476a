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

    /// Whether someone will want to know all about the cause.
    ///
    /// With `Off`, the service logs the error itself, and gets the cause from the response.
    pub(crate) fn is_notable(self) -> bool {
        self > Self::Debug || self == Self::Off
    }
}
