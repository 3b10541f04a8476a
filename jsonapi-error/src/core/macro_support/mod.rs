//! What generated code calls.
//!
//! The derive writes a table with one [`Variant`] for each variant, and a `match` that passes the
//! fields by reference. For `#[jsonapi(status = 404, detail = "No user {0}.")] NoUser(u32)`, they are:
//!
//! ```text
//! Variant { status: Literal(404), members: &[Detail(&["No user ", "."])], .. }
//! Self::NoUser(id) => table.build(0, &[Arg::Text(id)])
//! ```
//!
//! `build.rs` makes the document from the two. The catalog reads the table, and needs no value.

mod build;
pub(crate) mod computed;
mod data;
pub mod editor;
mod forward;
mod forward_value;
mod missing_transparent;
mod only_field;
mod placeholder;
mod probe;
mod shape;
mod template;
mod with;

pub use serde;

pub use self::build::Table;
pub use self::computed::{
    ComputedTexts, ConstantMember, Constants, IsNoStatus, computed_status, computed_text,
};
pub use self::data::{
    Additions, Arg, Code, Constant, Member, MetaField, PointerField, Status, Title, Variant,
    serialized,
};
pub use self::forward::{TransparentField, add_members, prefix_pointers};
pub use self::forward_value::{
    FindError, Forwarded, HasNoCatalog, TransparentValue, forward_value, forwarded_catalog,
};
pub use self::missing_transparent::{HoldsError, HoldsNoError};
pub use self::only_field::OnlyField;
pub use self::placeholder::{IsOptional, IsPresent, formatted};
pub use self::probe::{
    HasDisplay, HasNoDisplay, IsError, IsNoError, IsNoString, KeepError, KeepText, KeepValue, Probe,
};
pub use self::shape::{Describe, FieldSchemas, Shape, ShapeOf, TypeSchema, Unknown};
pub use self::template::count;
pub use self::with::{WithResult, apply_with, errors_of};
pub use crate::__expression as expression;
pub use crate::core::cause::record::document_of;
pub use crate::core::cause::wrapped::{Wrapped, is_wrapper};
pub use crate::core::error::JsonApiError;
pub use crate::core::model::document::ErrorDocument;
pub use crate::core::model::level::{Level, Levels};
pub use crate::core::model::status::IntoStatus;

/// The traits that a user reads about in a compile error.
pub mod named_in_errors {
    pub use super::{MetaField, PointerField, TransparentField, TransparentValue, WithResult};
    pub use crate::extras::decode::macro_support::{FromId, FromMeta, FromPointer, FromStatus};
}
