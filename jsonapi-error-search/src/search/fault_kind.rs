//! What can be wrong with a value, in a body or a query alike.

/// The detail in place of an application's message, which may quote the value or name a Rust type.
pub const NOT_VALID: &str = "This value is not valid.";

pub(super) const NO_OBJECT: &str = "Expected an object.";

/// What is wrong with a value. The text of the first three is a sentence for the client.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum FaultKind {
    /// It is of another kind than the type takes, such as a text for a number.
    WrongType(String),
    /// It is of the right kind, and the type refuses it.
    WrongValue(String),
    /// The application has refused the value, with a message that it wants sent.
    ClientMessage(String),
    /// An object lacks the member with this name.
    Missing(String),
    /// An object has the member with this name twice.
    Repeated(String),
    /// An object has a member with this name, and its type allows none.
    Unknown(String),
}

impl FaultKind {
    /// For a value that must be an object, and is not.
    pub fn not_an_object() -> Self {
        Self::WrongType(NO_OBJECT.to_owned())
    }

    /// For a value of which nothing more exact is known.
    pub fn not_valid() -> Self {
        Self::WrongValue(NOT_VALID.to_owned())
    }
}
