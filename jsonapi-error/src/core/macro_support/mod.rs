//! What generated code calls.

pub(crate) mod data;
mod forward;
pub(crate) mod occurrence;
mod probe;
mod shape;
mod shown;
pub(crate) mod template;
mod with;

pub use serde;

pub use self::data::{Arg, Constant, Member, MetaField, PointerField, Variant, serialized};
pub use self::forward::{TransparentField, add_members, document_of, prefix_pointers};
pub use self::occurrence::{Variants, Visit, build};
pub use self::probe::{IsError, IsNoError, IsNoString, KeepDebug, KeepError, KeepText, Probe};
pub use self::shape::{Shape, ShapeOf, Unknown};
pub use self::shown::{IsOptional, IsPresent, formatted};
pub use self::template::count;
pub use self::with::{WithResult, pushed, with};
pub use crate::core::error::JsonApiError;
pub use crate::core::model::document::ErrorDocument;
pub use crate::core::model::level::Level;
pub use crate::core::model::status::IntoStatus;
pub use crate::core::response::report::Report;

/// The traits that a user reads about in a compile error.
pub mod named_in_errors {
    pub use super::{MetaField, PointerField, TransparentField, WithResult};
}
