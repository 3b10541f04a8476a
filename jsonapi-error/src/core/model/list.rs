//! The errors of a document: its own, or the one that a variant without values always has.

use std::ops::Deref;
use std::{fmt, slice};

use super::object::ErrorObject;

/// Made once for each variant, and shared by all its occurrences.
pub(crate) struct Fixed {
    pub(crate) error: ErrorObject,
    /// The JSON:API body of a document that has nothing but this error.
    pub(crate) body: Vec<u8>,
}

#[derive(Clone)]
pub(crate) enum ErrorList {
    Owned(Vec<ErrorObject>),
    Fixed(&'static Fixed),
}

impl ErrorList {
    /// The only way to change the list, so a fixed body is never sent for changed errors.
    pub(crate) fn to_mut(&mut self) -> &mut Vec<ErrorObject> {
        match self {
            Self::Owned(errors) => errors,
            Self::Fixed(fixed) => {
                *self = Self::Owned(vec![fixed.error.clone()]);
                self.to_mut()
            }
        }
    }

    pub(crate) fn into_vec(mut self) -> Vec<ErrorObject> {
        std::mem::take(self.to_mut())
    }
}

impl Deref for ErrorList {
    type Target = [ErrorObject];

    #[inline]
    fn deref(&self) -> &[ErrorObject] {
        match self {
            Self::Owned(errors) => errors,
            Self::Fixed(fixed) => slice::from_ref(&fixed.error),
        }
    }
}

impl Default for ErrorList {
    fn default() -> Self {
        Self::Owned(Vec::new())
    }
}

impl FromIterator<ErrorObject> for ErrorList {
    fn from_iter<I: IntoIterator<Item = ErrorObject>>(errors: I) -> Self {
        Self::Owned(errors.into_iter().collect())
    }
}

impl fmt::Debug for ErrorList {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.deref().fmt(f)
    }
}
