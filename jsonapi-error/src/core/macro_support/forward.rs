//! A `transparent` variant, which sends the errors of one of its fields.
//!
//! This has the types that such a field can have, and applies the keys that can stand beside
//! `transparent`, such as `pointer_prefix` and `meta`.

use http::header::{HeaderMap, HeaderValue, SET_COOKIE};

use super::build::fill_members;
use super::data::{Additions, Arg, Template};
use super::template::{Escaping, fill};
use crate::core::cause::record;
use crate::core::cause::wrapped::Wrapped;
use crate::core::error::JsonApiError;
use crate::core::model::document::ErrorDocument;
use crate::core::model::pointer::Pointer;
use crate::core::response::ErrorResponse;
use crate::extras::catalog::Catalog;

#[diagnostic::on_unimplemented(
    message = "`{Self}` does not implement `JsonApiError`",
    label = "replace `transparent` with a `status`, or derive `JsonApiError` if this type is yours",
    note = "if it is from a crate that jsonapi-error supports, such as validator, check that the feature is on and that your version of that crate is the supported one",
    note = "if another field is the error, put `#[jsonapi(transparent)]` on that one",
    note = "to forward to a trait object, or to an error inside this type, write `transparent = expression`",
    note = "to make errors of a map or an `Option`, give a `status` and a `with` function"
)]
/// Any `JsonApiError`, and `ErrorResponse`. That one cannot be a `JsonApiError`, since the `From`
/// behind `?` would then overlap with `From<T> for T`.
pub trait TransparentField {
    /// `record::forward` explains `is_logged`.
    fn inner_document(&self, is_logged: bool) -> ErrorDocument;
    fn catalog() -> Catalog;
    /// What the log gets in place of a wrapper that has only this field.
    fn wrapped(&self) -> Option<Wrapped<'_>>;
    /// Whether a variant that has only this field, and no message, adds nothing to the log.
    fn only_forwards(&self) -> bool;
}

#[diagnostic::do_not_recommend]
impl<E: JsonApiError> TransparentField for E {
    fn inner_document(&self, is_logged: bool) -> ErrorDocument {
        record::forward(self, is_logged)
    }

    fn catalog() -> Catalog {
        <E as JsonApiError>::catalog()
    }

    fn wrapped(&self) -> Option<Wrapped<'_>> {
        Wrapped::from_value(self)
    }

    fn only_forwards(&self) -> bool {
        self.__only_forwards()
    }
}

impl TransparentField for ErrorResponse {
    fn inner_document(&self, _is_logged: bool) -> ErrorDocument {
        self.clone().into()
    }

    fn catalog() -> Catalog {
        Catalog::unknown()
    }

    fn wrapped(&self) -> Option<Wrapped<'_>> {
        None
    }

    fn only_forwards(&self) -> bool {
        true
    }
}

/// Applies `pointer_prefix`.
pub fn prefix_pointers(
    document: ErrorDocument,
    prefix: Template,
    args: &[Arg<'_>],
) -> ErrorDocument {
    let prefix = fill(prefix, args, Escaping::Pointer).map(Pointer::from_valid);
    document.map_errors(|mut error| {
        // Without its prefix, the inner pointer would be a wrong one.
        *error.pointer_mut() = match error.pointer() {
            Some(inner) => prefix.as_ref().map(|prefix| prefix.join(inner)),
            None if error.has_source() || error.is_empty() => None,
            None => prefix.clone(),
        };
        error
    })
}

/// Adds `id`, `meta`, headers and log levels to each inner error that lacks them. A `detail`
/// replaces the inner one, unless it comes out empty.
pub fn add_members(
    mut document: ErrorDocument,
    additions: &Additions,
    args: &[Arg<'_>],
) -> ErrorDocument {
    let status = document.status();
    document.errors_mut().retain(|error| !error.is_empty());
    let mut added_headers = HeaderMap::new();
    for error in document.errors_mut() {
        // Headers are sent with a 5xx too, so they come out the same for each error.
        added_headers.clear();
        let is_server_error = error.is_server_error_in(status);
        fill_members(error, &mut added_headers, additions.members, args, is_server_error);
        error.set_missing_levels(additions.levels);
    }
    if !added_headers.is_empty() {
        add_absent_headers(document.attachments_mut().headers_mut(), &added_headers);
    }
    document
}

/// Adds each header that the inner error lacks, and each cookie whose name it does not set.
fn add_absent_headers(headers: &mut HeaderMap, additions: &HeaderMap) {
    fn cookie_name(line: &HeaderValue) -> Option<&[u8]> {
        line.as_bytes().split(|&byte| byte == b'=').next()
    }
    let inner = headers.clone();
    for (name, value) in additions {
        let is_the_same = |known| name != SET_COOKIE || cookie_name(known) == cookie_name(value);
        if !inner.get_all(name).iter().any(is_the_same) {
            _ = headers.try_append(name, value.clone());
        }
    }
}
