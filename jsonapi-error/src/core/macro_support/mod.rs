//! What generated code calls. None of it is public API.

pub(crate) mod data;
mod forward;
mod probe;
pub(crate) mod render;
mod template;
mod variants;

pub use serde;

pub use self::data::{Arg, Constant, Member, MetaField, PointerField};
pub use self::forward::Forward;
pub use self::probe::{IsError, IsNoError, IsNoString, KeepDebug, KeepError, KeepText, Probe};
pub use self::render::{document_of, prefix_pointers, with_cause};
pub use self::template::count;
pub use self::variants::Variants;
pub use crate::core::error::JsonApiError;
pub use crate::core::model::document::ErrorDocument;
pub use crate::core::model::status::IntoStatus;
