//! What generated code calls. None of it is public API.

mod catalog;
mod data;
mod frameworks;
mod probe;
mod render;
mod template;

pub use self::catalog::catalog;
pub use self::data::{Arg, Constant, Member, MetaField, PointerField};
pub use self::frameworks::*;
pub use self::probe::{IsError, IsNoError, KeepDebug, KeepError, KeepText, Probe};
pub use self::render::{document_of, prefix_pointers, render, with_cause};
pub use crate::catalog::Catalog;
pub use crate::error::JsonApiError;
pub use crate::model::document::ErrorDocument;
pub use crate::model::status::IntoStatus;
