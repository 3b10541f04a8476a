//! What generated code calls. None of it is public API.

mod catalog;
mod data;
mod forward;
mod frameworks;
mod probe;
mod render;
mod template;
mod variants;

pub use serde;

pub use self::catalog::catalog;
pub use self::data::{Arg, Constant, Member, MetaField, PointerField};
pub use self::forward::Forward;
pub use self::frameworks::*;
pub use self::probe::{IsError, IsNoError, IsNoString, KeepDebug, KeepError, KeepText, Probe};
pub use self::render::{document_of, prefix_pointers, with_cause};
pub use self::template::count;
pub use self::variants::Variants;
pub use crate::catalog::Catalog;
pub use crate::error::JsonApiError;
pub use crate::model::document::ErrorDocument;
pub use crate::model::status::IntoStatus;
