//! The JSON:API body of one derived variant, written straight from its static data.
//!
//! It gives the same bytes as `serialize.rs` gives for the variant's document, which a
//! property test checks.

use std::fmt::{self, Write};

use http::HeaderMap;

use crate::core::macro_support::occurrence::{Occurrence, Part, add_header};
use crate::core::model::uri;

/// Most bodies fit, and so are allocated once.
const CAPACITY: usize = 320;

/// `id` stands in for one of the variant's own.
pub(crate) fn write(error: Occurrence<'_>, id: &str, headers: &mut HeaderMap) -> Vec<u8> {
    let mut body = Body { bytes: Vec::with_capacity(CAPACITY), group: "" };
    body.raw(r#"{"errors":[{"#);
    let mut parts = error.parts().peekable();
    let has_own_id = match parts.next_if(|part| matches!(part, Part::Id(_))) {
        Some(Part::Id(own)) => body.text("", r#""id":""#, |body| own.write_to(body)),
        _ => false,
    };
    if !has_own_id {
        body.text("", r#""id":""#, |body| body.write_str(id));
    }
    body.raw(r#""status":""#);
    body.raw(error.status().as_str());
    body.raw(r#"","#);
    body.text("", r#""code":""#, |body| body.write_str(error.code()));
    body.text("", r#""title":""#, |body| body.write_str(error.title()));
    parts.for_each(|part| body.part(part, headers));
    body.enter("");
    body.bytes.pop();
    body.raw("}]}");
    body.bytes
}

/// Each member is written with a comma after it, which is taken back when its object ends.
struct Body {
    bytes: Vec<u8>,
    /// The opening of the inner object that is under way, if any.
    group: &'static str,
}

const SOURCE: &str = r#""source":{"#;
const LINKS: &str = r#""links":{"#;
const META: &str = r#""meta":{"#;
const POINTER: &str = r#""pointer":""#;

impl Body {
    fn part(&mut self, part: Part<'_>, headers: &mut HeaderMap) {
        let (group, opening, text) = match part {
            Part::Detail(text) => ("", r#""detail":""#, text),
            Part::Pointer(text) => (SOURCE, POINTER, text),
            Part::Parameter(text) => (SOURCE, r#""parameter":""#, text),
            Part::Header(text) => (SOURCE, r#""header":""#, text),
            Part::About(link) => return self.link(r#""about":""#, link.to_text().as_deref()),
            Part::Type(link) => return self.link(r#""type":""#, link.to_text().as_deref()),
            Part::WholePointer(at) => {
                self.text(SOURCE, POINTER, |body| body.write_str(at.as_str()));
                return;
            }
            Part::Meta(name, value) => {
                self.enter(META);
                // A member name needs no escapes, and a `Value` always serializes.
                ["\"", name, "\":"].into_iter().for_each(|json| self.raw(json));
                _ = serde_json::to_writer(&mut self.bytes, &value);
                return self.raw(",");
            }
            Part::ResponseHeader(name, value) => return add_header(headers, name, value),
            Part::Id(_) => return,
        };
        self.text(group, opening, |body| text.write_to(body));
    }

    fn link(&mut self, opening: &str, href: Option<&str>) {
        self.text(LINKS, opening, |body| body.write_str(&uri::reference(href.unwrap_or_default())));
    }

    /// Whether the member was written. Only a pointer may be empty.
    #[inline]
    fn text(
        &mut self,
        group: &'static str,
        opening: &str,
        write: impl FnOnce(&mut Self) -> fmt::Result,
    ) -> bool {
        self.enter(group);
        let member = self.bytes.len();
        self.raw(opening);
        let text = self.bytes.len();
        let is_there = write(self).is_ok() && (self.bytes.len() > text || opening == POINTER);
        match self.bytes.get(text..) {
            _ if !is_there => self.bytes.truncate(member),
            Some(written) if needs_escapes(written) => self.escape_from(text),
            _ => self.raw(r#"","#),
        }
        is_there
    }

    /// `serde_json` writes the quotes too, so ours makes way for them.
    #[cold]
    fn escape_from(&mut self, start: usize) {
        let text = self.bytes.split_off(start);
        self.bytes.pop();
        _ = serde_json::to_writer(&mut self.bytes, &String::from_utf8_lossy(&text));
        self.raw(",");
    }

    #[inline]
    fn enter(&mut self, group: &'static str) {
        if self.group == group {
            return;
        }
        if !self.group.is_empty() {
            if self.bytes.pop() == Some(b',') {
                self.raw("},");
            } else {
                // None of its members was there.
                self.bytes.truncate(self.bytes.len() + 1 - self.group.len());
            }
        }
        self.raw(group);
        self.group = group;
    }

    #[inline]
    fn raw(&mut self, json: &str) {
        self.bytes.extend_from_slice(json.as_bytes());
    }
}

impl Write for Body {
    #[inline]
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.raw(text);
        Ok(())
    }
}

fn needs_escapes(text: &[u8]) -> bool {
    // A block of fixed size, with no branch for any byte, becomes a few vector instructions.
    #[expect(clippy::needless_bitwise_bool, reason = "`||` would branch")]
    let is_special = |byte: u8| (byte < 0x20) | (byte == b'"') | (byte == b'\\');
    let any_special = |block: &[u8]| block.iter().fold(false, |found, &it| found | is_special(it));
    match text.last_chunk::<16>() {
        Some(last) => any_special(last) || text.chunks_exact(16).any(any_special),
        None => any_special(text),
    }
}
