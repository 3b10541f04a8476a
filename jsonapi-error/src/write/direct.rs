//! The body of a JSON:API response, written without going through serde.
//!
//! It gives the same bytes as `serialize.rs`, which a property test checks.

use serde::Serialize;

use super::Selection;
use super::serialize::{error_links, top_level_links};
use crate::model::object::ErrorObject;

pub(crate) fn body(selection: &Selection<'_>) -> Vec<u8> {
    // `Bytes` takes over a full `Vec` without allocating, so measure first.
    let mut length = Length(0);
    write_document(&mut length, selection);
    let mut body = Vec::with_capacity(length.0);
    write_document(&mut body, selection);
    body
}

trait Sink {
    fn raw(&mut self, json: &str);
    fn string(&mut self, text: &str);
    fn value(&mut self, value: &impl Serialize);
}

/// Exact for text that needs no escapes, and a guess for nested values.
struct Length(usize);

impl Sink for Length {
    fn raw(&mut self, json: &str) {
        self.0 += json.len();
    }

    fn string(&mut self, text: &str) {
        self.0 += text.len() + 2;
    }

    fn value(&mut self, _: &impl Serialize) {
        self.0 += 96;
    }
}

impl Sink for Vec<u8> {
    #[inline]
    fn raw(&mut self, json: &str) {
        self.extend_from_slice(json.as_bytes());
    }

    fn string(&mut self, text: &str) {
        // No early exit, so that the scan is vectorised.
        let is_special = |byte: u8| matches!(byte, ..0x20 | b'"' | b'\\');
        let needs_escapes = text.bytes().fold(false, |found, byte| found | is_special(byte));
        if needs_escapes {
            self.value(&text);
        } else {
            self.push(b'"');
            self.raw(text);
            self.push(b'"');
        }
    }

    fn value(&mut self, value: &impl Serialize) {
        // The model holds only JSON values and a `Vec` takes every write, so this cannot fail.
        _ = serde_json::to_writer(self, value);
    }
}

fn write_document(sink: &mut impl Sink, selection: &Selection<'_>) {
    sink.raw("{\"errors\":[");
    for (index, error) in selection.errors().enumerate() {
        if index > 0 {
            sink.raw(",");
        }
        write_error(sink, error);
    }
    sink.raw("]");
    let mut members = Members { sink, is_first: false };
    members.value("\"meta\":", Some(selection.meta()).filter(|meta| !meta.is_empty()));
    members.value("\"links\":", top_level_links(selection.document));
    members.value("\"jsonapi\":", selection.document.jsonapi());
    sink.raw("}");
}

fn write_error(sink: &mut impl Sink, error: &ErrorObject) {
    sink.raw("{");
    let mut members = Members { sink, is_first: true };
    members.string("\"id\":", error.id());
    members.string("\"status\":", error.status.as_ref().map(http::StatusCode::as_str));
    members.string("\"code\":", error.code());
    members.string("\"title\":", error.title());
    members.string("\"detail\":", error.detail());
    if error.has_source() {
        members.name("\"source\":{");
        let mut source = Members { sink: &mut *members.sink, is_first: true };
        source.string("\"pointer\":", error.pointer().map(AsRef::as_ref));
        source.string("\"parameter\":", error.parameter());
        source.string("\"header\":", error.header());
        members.sink.raw("}");
    }
    members.value("\"links\":", error_links(error));
    members.value("\"meta\":", Some(error.meta()).filter(|meta| !meta.is_empty()));
    sink.raw("}");
}

struct Members<'a, S> {
    sink: &'a mut S,
    is_first: bool,
}

impl<S: Sink> Members<'_, S> {
    #[inline]
    fn name(&mut self, quoted_name: &str) {
        if !self.is_first {
            self.sink.raw(",");
        }
        self.is_first = false;
        self.sink.raw(quoted_name);
    }

    #[inline]
    fn string(&mut self, quoted_name: &str, text: Option<&str>) {
        if let Some(text) = text {
            self.name(quoted_name);
            self.sink.string(text);
        }
    }

    #[inline]
    fn value(&mut self, quoted_name: &str, value: Option<impl Serialize>) {
        if let Some(value) = value {
            self.name(quoted_name);
            self.sink.value(&value);
        }
    }
}
