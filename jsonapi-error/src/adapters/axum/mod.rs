//! Extractors for axum whose rejections are error documents.

pub(crate) mod response;
