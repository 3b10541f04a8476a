//! Extractors for actix-web whose rejections are error documents.

mod convert;
pub(crate) mod response;
