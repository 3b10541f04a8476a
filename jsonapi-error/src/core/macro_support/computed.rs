//! A value of a key that is not a literal, such as `code = codes::GONE` or `status = self.status()`.
//!
//! Generated code evaluates these for each error. The catalog has no error to work with, so it gets
//! only those that are constants.

use std::fmt::Display;

use http::StatusCode;
use serde_json::Value;

use super::data::{Code, Title, Variant};
use crate::core::model::link::Link;
use crate::core::model::object::ErrorObject;
use crate::core::model::status::IntoStatus;
use crate::core::model::text::displayed;
use crate::core::model::uri;

/// The values of a variant's `code` and `title`, where they are no literals.
#[derive(Clone, Default)]
pub struct ComputedTexts {
    pub code: Option<String>,
    pub title: Option<String>,
}

/// What the catalog can know of one variant besides its static data.
#[derive(Clone, Default)]
pub struct Constants<'a> {
    /// Its index in the type's table.
    pub variant: usize,
    pub status: Option<u16>,
    pub texts: ComputedTexts,
    pub members: &'a [ConstantMember],
}

/// The value of one of a variant's members, where a constant gives it. `None` leaves it out.
pub enum ConstantMember {
    Detail(Option<String>),
    Meta(&'static str, Option<Value>),
}

/// `None` if the text is empty, or `Display` fails.
#[must_use]
pub fn computed_text(value: &dyn Display) -> Option<String> {
    displayed(value).filter(|text| !text.is_empty())
}

impl ComputedTexts {
    /// Adds them to an error that has its status already.
    pub(crate) fn add_to(self, error: &mut ErrorObject, variant: &Variant) {
        if let (Code::Computed { prefix, type_base }, Some(mut code)) = (&variant.code, self.code) {
            // Inserting even an empty string moves the code.
            if !prefix.is_empty() {
                code.insert_str(0, prefix);
            }
            if let Some(base) = type_base {
                error.set_type(Link::new(format!("{base}{}", uri::value(&code))));
            }
            error.set_code(code);
        }
        let is_client_error = error.status().is_some_and(|status| status.is_client_error());
        match (&variant.title, self.title) {
            (Title::Constant, Some(title)) => error.set_title(title),
            (Title::Expression { is_exposed }, Some(title)) if is_client_error || *is_exposed => {
                error.set_title_from_expression(title);
            }
            _ => {}
        }
    }
}

/// Lets the derive assert at compile time that a constant status is 400 to 599.
///
/// A trait's method cannot be `const`, so each type of status has its own inherent `__is_error` and
/// `__is_server_error`.
pub struct ComputedStatus<S> {
    pub(crate) status: S,
    /// Stored here so that only [`computed_status`] needs the bound, and a wrong type gives one
    /// compile error.
    to_number: fn(S) -> u16,
}

pub const fn computed_status<S: IntoStatus>(status: S) -> ComputedStatus<S> {
    ComputedStatus { status, to_number: S::number }
}

impl<S> ComputedStatus<S> {
    pub fn __number(self) -> u16 {
        (self.to_number)(self.status)
    }
}

impl ComputedStatus<u16> {
    #[must_use]
    pub const fn __is_error(&self) -> bool {
        matches!(self.status, 400..=599)
    }

    #[must_use]
    pub const fn __is_server_error(&self) -> bool {
        matches!(self.status, 500..=599)
    }
}

impl ComputedStatus<StatusCode> {
    #[must_use]
    pub const fn __is_error(&self) -> bool {
        computed_status(self.status.as_u16()).__is_error()
    }

    #[must_use]
    pub const fn __is_server_error(&self) -> bool {
        computed_status(self.status.as_u16()).__is_server_error()
    }
}

/// The fallback for a constant whose type is not a status. The compiler reports that already, so
/// these let the derive's assertions pass and add no second error.
pub trait IsNoStatus {
    fn __is_error(&self) -> bool {
        true
    }

    fn __is_server_error(&self) -> bool {
        true
    }
}

impl<S> IsNoStatus for ComputedStatus<S> {}

/// Parses a value from an attribute. If that fails, rustc reports one error and keeps the rest of
/// the derive's output.
#[doc(hidden)]
#[macro_export]
macro_rules! __expression {
    ($expression:expr) => {
        $expression
    };
}
