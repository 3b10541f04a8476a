//! A request's type as a plain value, so that the code that takes it need not be generic.

use serde::de::DeserializeOwned;

use super::search::deserializer::discard;
use super::search::refusal::Error;
use super::search::show::Show;

/// The type that a body is read into.
#[derive(Clone, Copy)]
pub(crate) struct UserType {
    /// Runs its `Deserialize`, and drops the value.
    pub(crate) read: fn(&mut dyn Show<'_>) -> Result<(), Error>,
}

impl UserType {
    /// Stands for `T`.
    pub(crate) fn of<T: DeserializeOwned>() -> Self {
        Self { read: discard::<T> }
    }
}
