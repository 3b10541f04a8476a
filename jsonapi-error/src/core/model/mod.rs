//! The members of an error document.

pub(crate) mod attachments;
pub(crate) mod document;
pub(crate) mod id;
pub(crate) mod jsonapi_object;
pub(crate) mod level;
pub(crate) mod link;
pub(crate) mod meta;
pub(crate) mod object;
pub(crate) mod pointer;
pub(crate) mod status;
pub(crate) mod text;
pub(crate) mod uri;
