//! The body of a JSON:API response, written without going through serde.
//!
//! It gives the same bytes as `serialize.rs`, which a property test checks.

#![expect(clippy::inline_always, reason = "a name is copied quickly only as a constant")]

use serde::Serialize;

use super::Selection;
use super::serialize::{error_links, top_level_links};
use crate::core::model::object::ErrorObject;

pub(crate) fn body(selection: &Selection<'_>) -> Vec<u8> {
    // `Bytes` takes over a full `Vec` without allocating, so measure first.
    let mut length = Length(0);
    write_document(&mut length, selection);
    let mut body = Vec::with_capacity(length.0);
    write_document(&mut body, selection);
    body
}

/// Every member and item is written with a comma after it, and `close` takes the last one back.
/// There always is one, since a response has an error and an error has a member.
trait Sink {
    fn raw(&mut self, json: &str);
    fn escaped(&mut self, text: &str);
    fn value(&mut self, value: &impl Serialize);
    fn close(&mut self, closer: &str);

    #[inline(always)]
    fn text_member(&mut self, opening: &str, text: Option<&str>) {
        if let Some(text) = text {
            self.raw(opening);
            self.escaped(text);
            self.raw("\",");
        }
    }

    fn value_member(&mut self, opening: &str, value: Option<impl Serialize>) {
        if let Some(value) = value {
            self.raw(opening);
            self.value(&value);
            self.raw(",");
        }
    }
}

/// Exact for text that needs no escapes, and a guess for nested values.
struct Length(usize);

impl Sink for Length {
    fn raw(&mut self, json: &str) {
        self.0 += json.len();
    }

    fn escaped(&mut self, text: &str) {
        self.0 += text.len();
    }

    fn value(&mut self, _: &impl Serialize) {
        self.0 += 96;
    }

    fn close(&mut self, closer: &str) {
        self.0 += closer.len() - 1;
    }
}

impl Sink for Vec<u8> {
    #[inline(always)]
    fn raw(&mut self, json: &str) {
        self.extend_from_slice(json.as_bytes());
    }

    #[inline(always)]
    fn escaped(&mut self, text: &str) {
        if needs_escapes(text.as_bytes()) { push_with_escapes(self, text) } else { self.raw(text) }
    }

    fn value(&mut self, value: &impl Serialize) {
        // The model holds only JSON values and a `Vec` takes every write, so this cannot fail.
        _ = serde_json::to_writer(self, value);
    }

    #[inline(always)]
    fn close(&mut self, closer: &str) {
        self.pop();
        self.raw(closer);
    }
}

/// `serde_json` writes the quotes too, so ours make way for them.
#[cold]
fn push_with_escapes(body: &mut Vec<u8>, text: &str) {
    body.pop();
    body.value(&text);
    body.pop();
}

/// A copy for each member would slow release builds down noticeably.
#[inline(never)]
fn needs_escapes(text: &[u8]) -> bool {
    // A block of fixed size, with no branch for any byte, becomes a few vector instructions.
    #[inline(always)]
    fn in_blocks<const SIZE: usize>(text: &[u8]) -> bool {
        let mut found = text.last_chunk::<SIZE>().is_none_or(|last| any_special(last));
        let mut rest = text;
        while let Some((block, after)) = rest.split_first_chunk::<SIZE>() {
            (rest, found) = (after, found | any_special(block));
        }
        found
    }
    #[inline(always)]
    fn any_special(block: &[u8]) -> bool {
        #[expect(clippy::needless_bitwise_bool, reason = "`||` would branch")]
        let is_special = |byte: u8| (byte < 0x20) | (byte == b'"') | (byte == b'\\');
        block.iter().fold(false, |found, &byte| found | is_special(byte))
    }
    match text.len() {
        16.. => in_blocks::<16>(text),
        8.. => in_blocks::<8>(text),
        _ => any_special(text),
    }
}

fn write_document(sink: &mut impl Sink, selection: &Selection<'_>) {
    sink.raw("{\"errors\":[");
    for error in selection.errors() {
        write_error(sink, error);
    }
    sink.close("],");
    if selection.has_top_level_members() {
        sink.value_member("\"meta\":", Some(selection.meta()).filter(|meta| !meta.is_empty()));
        sink.value_member("\"links\":", top_level_links(selection.document));
        sink.value_member("\"jsonapi\":", selection.document.jsonapi());
    }
    sink.close("}");
}

fn write_error(sink: &mut impl Sink, error: &ErrorObject) {
    sink.raw("{");
    sink.text_member("\"id\":\"", error.id());
    if let Some(status) = &error.status {
        sink.raw("\"status\":\"");
        sink.raw(status.as_str());
        sink.raw("\",");
    }
    sink.text_member("\"code\":\"", error.code());
    sink.text_member("\"title\":\"", error.title());
    sink.text_member("\"detail\":\"", error.detail());
    if error.has_source() {
        sink.raw("\"source\":{");
        sink.text_member("\"pointer\":\"", error.pointer().map(AsRef::as_ref));
        sink.text_member("\"parameter\":\"", error.parameter());
        sink.text_member("\"header\":\"", error.header());
        sink.close("},");
    }
    if error.has_rare_members() {
        sink.value_member("\"links\":", error_links(error));
        sink.value_member("\"meta\":", Some(error.meta()).filter(|meta| !meta.is_empty()));
    }
    sink.close("},");
}
