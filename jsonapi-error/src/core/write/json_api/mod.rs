//! Writes a JSON:API body.
//!
//! The bytes are the same as from the document's `Serialize` impl, which a property test checks. This
//! is quicker, since it copies the keys, and any string that needs no escape.

use bytes::Bytes;
use http::StatusCode;
use serde::Serialize;

use super::capped::CappedDocument;
use crate::core::model::link::Link;
use crate::core::model::object::ErrorObject;
use crate::core::model::pointer::Pointer;

/// Most bodies fit, and so are allocated once.
const CAPACITY: usize = 320;

pub(super) fn body(_: StatusCode, capped: &CappedDocument<'_>) -> Bytes {
    let (meta, links) = (capped.meta(), capped.document.links());
    let mut json = Json(Vec::with_capacity(CAPACITY));
    json.push(r#"{"errors":["#);
    for error in capped.errors() {
        json.error(error);
    }
    json.push("]");
    if !meta.is_empty() {
        json.value(r#""meta":"#, &*meta);
    }
    if !links.is_empty() {
        json.value(r#""links":"#, links);
    }
    if let Some(jsonapi) = capped.document.jsonapi() {
        json.value(r#""jsonapi":"#, jsonapi);
    }
    json.push("}");
    json.0.into()
}

/// Each `key` below is a member's name in quotes, with its colon.
struct Json(Vec<u8>);

impl Json {
    fn error(&mut self, error: &ErrorObject) {
        self.start_item("{");
        self.string(r#""id":"#, error.id());
        self.string(r#""status":"#, error.status().as_ref().map(StatusCode::as_str));
        self.string(r#""code":"#, error.code());
        self.string(r#""title":"#, error.title());
        self.string(r#""detail":"#, error.detail());
        if error.has_source() {
            self.start_item(r#""source":{"#);
            self.string(r#""pointer":"#, error.pointer().map(Pointer::as_str));
            self.string(r#""parameter":"#, error.parameter());
            self.string(r#""header":"#, error.header());
            self.push("}");
        }
        if error.has_links() {
            self.start_item(r#""links":{"#);
            self.link(r#""about":"#, error.about());
            self.link(r#""type":"#, error.type_link());
            self.push("}");
        }
        if !error.meta().is_empty() {
            self.value(r#""meta":"#, error.meta());
        }
        self.push("}");
    }

    fn link(&mut self, key: &str, link: Option<&Link>) {
        match link {
            Some(link) if link.is_object() => self.value(key, link),
            link => self.string(key, link.map(Link::href)),
        }
    }

    /// When this is inlined, the key is a constant and an absent member costs no call. That saves a
    /// sixth of a response's time.
    #[inline]
    fn string(&mut self, key: &str, text: Option<&str>) {
        let Some(text) = text else { return };
        self.start_item(key);
        self.quoted(text);
    }

    fn quoted(&mut self, text: &str) {
        if needs_escape(text) {
            _ = serde_json::to_writer(&mut self.0, text);
        } else {
            self.push("\"");
            self.push(text);
            self.push("\"");
        }
    }

    fn value(&mut self, key: &str, value: &impl Serialize) {
        self.start_item(key);
        // The model holds only JSON values, so this cannot fail.
        _ = serde_json::to_writer(&mut self.0, value);
    }

    /// Writes the start of a member or of an array's item, after a comma unless it is the first.
    fn start_item(&mut self, start: &str) {
        if !matches!(self.0.last(), Some(b'{' | b'[')) {
            self.push(",");
        }
        self.push(start);
    }

    fn push(&mut self, json: &str) {
        self.0.extend_from_slice(json.as_bytes());
    }
}

/// Checks blocks of a fixed size with no early return, which compiles to vector instructions.
fn needs_escape(text: &str) -> bool {
    const BLOCK: usize = 16;
    let is_special = |byte: u8| byte < 0x20 || byte == b'"' || byte == b'\\';
    let has_special =
        |block: &[u8]| block.iter().fold(false, |found, &byte| found | is_special(byte));
    let bytes = text.as_bytes();
    match bytes.last_chunk::<BLOCK>() {
        // The last block overlaps the one before it, and so covers the remainder.
        Some(last) => has_special(last) || bytes.chunks_exact(BLOCK).any(has_special),
        None => has_special(bytes),
    }
}

#[cfg(test)]
mod tests;
