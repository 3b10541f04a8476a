//! The members of an error document. Nothing here knows of a framework.

pub(crate) mod cause;
pub(crate) mod document;
pub(crate) mod jsonapi_object;
pub(crate) mod link;
pub(crate) mod list;
pub(crate) mod meta;
pub(crate) mod object;
pub(crate) mod pointer;
pub(crate) mod status;
pub(crate) mod text;
pub(crate) mod uri;
