//! A request's type as a plain value, so that the code that takes it need not be generic.

use serde::de::DeserializeOwned;

use crate::search::deserializer::discard;
use crate::search::refusal::Error;
use crate::search::show::Show;

/// The type that a body or a query is read into.
#[derive(Clone, Copy)]
pub struct UserType {
    /// Runs its `Deserialize`, and drops the value.
    pub(crate) read: fn(&mut dyn Show<'_>) -> Result<(), Error>,
}

impl UserType {
    /// Stands for `T`.
    pub fn of<T: DeserializeOwned>() -> Self {
        Self { read: discard::<T> }
    }
}
