//! The library's own errors, by where they come from.
//!
//! These types have no values. They are for their [catalogs](trait@JsonApiError), and for
//! `utoipa::Responses`, so that an operation documents just the errors that it can give.
//!
//! ```
//! use jsonapi_error::JsonApiError;
//! use jsonapi_error::built_in::{PathErrors, ServiceErrors};
//!
//! let responses = PathErrors::catalog().merge(ServiceErrors::catalog()).to_openapi();
//! let statuses: Vec<_> = responses.as_object().unwrap().keys().collect();
//! assert_eq!(statuses, ["404", "406", "415", "500", "default"]);
//! ```

mod codes;

pub(crate) use self::codes::BuiltIn;
use crate::core::error::JsonApiError;
use crate::core::model::document::ErrorDocument;
use crate::extras::catalog::{Catalog, CatalogEntry, Unlisted};

macro_rules! error_groups {
    ($($(#[$docs:meta])* $name:ident = $catalog:expr;)*) => {$(
        $(#[$docs])*
        ///
        /// ```
        /// use jsonapi_error::JsonApiError;
        #[doc = concat!("use jsonapi_error::built_in::", stringify!($name), ";")]
        ///
        #[doc = concat!("println!(\"{}\", ", stringify!($name), "::catalog().to_markdown());")]
        /// ```
        #[derive(Debug)]
        pub enum $name {}

        impl JsonApiError for $name {
            fn to_document(&self) -> ErrorDocument {
                match *self {}
            }

            fn catalog() -> Catalog {
                $catalog
            }
        }
    )*};
}

error_groups! {
    /// The errors of `Json`.
    BodyErrors = with_codes(&[
        "invalid_json", "invalid_encoding", "nested_too_deeply", "unreadable_body", "body_too_large",
        "unsupported_media_type", "invalid_type", "invalid_value", "missing_member", "unknown_member",
    ]);
    /// The errors of `RequestDocument`: those of `Json`, its 403 and its 409s.
    DocumentErrors = BodyErrors::catalog().merge(with_codes(&["client_id_forbidden", "type_mismatch", "id_mismatch"]));
    /// The errors of `Query`.
    QueryErrors = with_codes(&["invalid_parameter", "missing_parameter", "unknown_parameter"]);
    /// The errors of `Path`, and the 404 for a segment that no route takes.
    PathErrors = with_codes(&["invalid_path"]).merge(without_code(404, "No route has this path."));
    /// The errors that `ErrorHandler` can give for any request: 406, 415, and 500. In OpenAPI, they
    /// also allow for an answer that it converts, such as a timeout's. That has no code, and is in
    /// the response `default`, and in the 413 if there is one.
    ServiceErrors = with_codes(&["not_acceptable", "unsupported_media_type"])
        .merge(failure_errors())
        .merge(Catalog::of_unlisted(Unlisted::CONVERTED));
}

/// The errors of reading a body, before it is parsed.
pub(crate) fn payload_errors() -> Catalog {
    with_codes(&["unreadable_body", "body_too_large"])
}

pub(crate) fn form_errors() -> Catalog {
    payload_errors().merge(with_codes(&["unsupported_media_type"])).merge(QueryErrors::catalog())
}

pub(crate) fn failure_errors() -> Catalog {
    without_code(500, "The service failed.")
}

/// A framework's `Path` also fails for a type that does not fit its route.
pub(crate) fn path_errors() -> Catalog {
    with_codes(&["invalid_path"]).merge(failure_errors())
}

fn with_codes(codes: &[&str]) -> Catalog {
    let is_wanted = |entry: &CatalogEntry| entry.code().is_some_and(|code| codes.contains(&code));
    Catalog::built_in().into_iter().filter(is_wanted).collect()
}

fn without_code(status: u16, description: &str) -> Catalog {
    [CatalogEntry::new(status).with_description(description).fully_known()].into_iter().collect()
}
