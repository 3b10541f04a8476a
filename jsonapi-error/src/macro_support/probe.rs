//! Finds out which traits the derived type has, which the derive cannot see.
//!
//! Method lookup takes the impl with the most references whose bounds hold.

use std::error::Error;

use crate::error::{JsonApiError, report_with_snapshot};
use crate::model::cause::Cause;
use crate::model::document::ErrorDocument;

pub struct Probe<'a, T>(pub &'a T);

pub trait IsError<'a> {
    fn error(&self) -> Option<&'a dyn Error>;
}

impl<'a, T: Error> IsError<'a> for &Probe<'a, T> {
    fn error(&self) -> Option<&'a dyn Error> {
        Some(self.0)
    }
}

pub trait IsNoError<'a> {
    fn error(&self) -> Option<&'a dyn Error> {
        None
    }
}

impl<'a, T> IsNoError<'a> for Probe<'a, T> {}

type Keeper<T> = fn(T) -> ErrorDocument;

fn keep<T: JsonApiError>(error: T, into_cause: fn(T) -> Cause) -> ErrorDocument {
    let mut document = error.to_document();
    document.origin = Some(into_cause(error));
    document
}

pub trait KeepError<T> {
    fn keeper(&self) -> Keeper<T>;
}

impl<T: JsonApiError + Error + Send + Sync + 'static> KeepError<T> for &&Probe<'_, T> {
    fn keeper(&self) -> Keeper<T> {
        |error| keep(error, Cause::from_error)
    }
}

pub trait KeepDebug<T> {
    fn keeper(&self) -> Keeper<T>;
}

impl<T: JsonApiError + Send + Sync + 'static> KeepDebug<T> for &Probe<'_, T> {
    fn keeper(&self) -> Keeper<T> {
        |error| keep(error, Cause::from_debug)
    }
}

pub trait KeepText<T> {
    fn keeper(&self) -> Keeper<T>;
}

impl<T: JsonApiError> KeepText<T> for Probe<'_, T> {
    fn keeper(&self) -> Keeper<T> {
        |error| report_with_snapshot(&error)
    }
}
