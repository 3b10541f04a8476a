//! Writes the JSON:API body of one derived variant straight from its static data and its fields.
//!
//! This spares building an `ErrorDocument`, which is most of the work otherwise. The bytes are
//! those that `serialize.rs` gives for the variant's document, which a property test checks.
//!
//! Texts are copied without JSON escapes, since few need any. To be safe, the writer counts the
//! *special* bytes (quotes, backslashes and control characters) that it writes as JSON's own
//! syntax. If the finished body has more than that, a text needed an escape, and the writer gives up.

#![expect(clippy::inline_always, reason = "a member's name is copied quickly only as a constant")]

use std::fmt::{self, Write};

use http::HeaderMap;

use crate::core::lazy_document::DerivedValue;
use crate::core::macro_support::filled::{FilledMember, FilledVariant, add_header};
use crate::core::macro_support::template::FilledTemplate;
use crate::core::macro_support::visit::Described;
use crate::core::model::id::ResponseId;
use crate::core::model::uri;

/// Most bodies fit, and so are allocated once.
const CAPACITY: usize = 320;

/// Gives the body, and adds the variant's response headers to `headers`.
///
/// `None` if a text needs an escape. The caller must then replace `headers`.
#[inline]
pub(super) fn write(value: &DerivedValue, headers: &mut HeaderMap) -> Option<Vec<u8>> {
    let mut body = None;
    value.error().__describe(&mut |variant: FilledVariant<'_>| {
        body = write_variant(variant, value.id.as_ref(), headers);
        Described::Visited
    });
    body
}

#[inline]
fn write_variant(
    variant: FilledVariant<'_>,
    response_id: Option<&ResponseId>,
    headers: &mut HeaderMap,
) -> Option<Vec<u8>> {
    let bytes = Vec::with_capacity(CAPACITY);
    let mut writer = Writer { bytes, open: Object::Error, syntax_specials: 0 };
    writer.syntax(r#"{"errors":[{"#);
    let has_own_id = variant.id().is_some_and(|id| writer.template(Object::Error, ID, id));
    if !has_own_id {
        writer.optional(ID, response_id.map(ResponseId::as_str));
    }
    writer.text(Object::Error, r#""status":""#, variant.status().as_str());
    writer.optional(r#""code":""#, variant.code());
    writer.optional(r#""title":""#, variant.title());
    variant.members().for_each(|member| writer.member(member, headers));
    writer.enter(Object::Error);
    writer.remove_last_comma();
    writer.syntax("}]}");
    (count_specials(&writer.bytes) == writer.syntax_specials).then_some(writer.bytes)
}

/// Each member is written with a comma after it. The last one is removed when its object ends.
struct Writer {
    bytes: Vec<u8>,
    /// The object that the last member went into.
    open: Object,
    /// How many special bytes belong to the JSON itself, and not to a text.
    syntax_specials: usize,
}

/// The error object, or one of the objects in it.
#[derive(Clone, Copy, PartialEq)]
enum Object {
    Error,
    Source,
    Links,
    Meta,
}

// Each `opening` below is such a name, with all that comes before the member's text.
const ID: &str = r#""id":""#;
const POINTER: &str = r#""pointer":""#;

impl Writer {
    #[inline(always)]
    fn member(&mut self, member: FilledMember<'_>, headers: &mut HeaderMap) {
        match member {
            // It has been written first.
            FilledMember::Id(_) => {}
            FilledMember::Detail(text) => _ = self.template(Object::Error, r#""detail":""#, text),
            FilledMember::Pointer(text) => _ = self.template(Object::Source, POINTER, text),
            FilledMember::WholePointer(at) => self.text(Object::Source, POINTER, at.as_str()),
            FilledMember::Parameter(text) => {
                _ = self.template(Object::Source, r#""parameter":""#, text);
            }
            FilledMember::Header(text) => _ = self.template(Object::Source, r#""header":""#, text),
            FilledMember::About(link) => self.link(r#""about":""#, link),
            FilledMember::Type(link) => self.link(r#""type":""#, link),
            FilledMember::PlainType(href) => self.text(Object::Links, r#""type":""#, href),
            FilledMember::Meta(name, value) => {
                self.enter(Object::Meta);
                self.syntax("\"");
                _ = self.write_str(name);
                self.syntax("\":");
                let start = self.bytes.len();
                // This cannot fail, and serde_json has escaped the value's own texts.
                _ = serde_json::to_writer(&mut self.bytes, &value);
                self.syntax_specials += count_specials(self.bytes.get(start..).unwrap_or_default());
                self.syntax(",");
            }
            FilledMember::ResponseHeader(name, value) => add_header(headers, name, value),
        }
    }

    fn link(&mut self, opening: &str, href: FilledTemplate<'_>) {
        self.text(Object::Links, opening, &uri::reference(&href.to_text().unwrap_or_default()));
    }

    #[inline(always)]
    fn optional(&mut self, opening: &str, text: Option<&str>) {
        if let Some(text) = text {
            self.text(Object::Error, opening, text);
        }
    }

    /// An empty text is left out, except as a pointer, where it means the whole document.
    #[inline(always)]
    fn text(&mut self, parent: Object, opening: &str, text: &str) {
        if !text.is_empty() || opening == POINTER {
            self.enter(parent);
            self.syntax(opening);
            _ = self.write_str(text);
            self.syntax("\",");
        }
    }

    /// As `text`. Returns false if the member was left out, as it also is for a `None` in it.
    #[inline(always)]
    fn template(&mut self, parent: Object, opening: &str, text: FilledTemplate<'_>) -> bool {
        // Truncating undoes all of this. Templates come before the members of any inner object,
        // so `enter` does not close one here, which would remove an earlier comma.
        let (length, open, specials) = (self.bytes.len(), self.open, self.syntax_specials);
        self.enter(parent);
        self.syntax(opening);
        let start = self.bytes.len();
        let is_written =
            text.write_to(self).is_ok() && (self.bytes.len() > start || opening == POINTER);
        self.syntax("\",");
        if !is_written {
            self.bytes.truncate(length);
            (self.open, self.syntax_specials) = (open, specials);
        }
        is_written
    }

    /// Closes the inner object that is open, if it is another, and opens `object`.
    #[inline(always)]
    fn enter(&mut self, object: Object) {
        if self.open == object {
            return;
        }
        if self.open != Object::Error {
            self.remove_last_comma();
            self.syntax("},");
        }
        match object {
            Object::Error => {}
            Object::Source => self.syntax(r#""source":{"#),
            Object::Links => self.syntax(r#""links":{"#),
            Object::Meta => self.syntax(r#""meta":{"#),
        }
        self.open = object;
    }

    fn remove_last_comma(&mut self) {
        self.bytes.pop();
    }

    /// Writes a piece of JSON's own syntax, whose only special bytes are quotes.
    #[inline(always)]
    fn syntax(&mut self, json: &str) {
        self.syntax_specials += json.bytes().filter(|&byte| byte == b'"').count();
        self.bytes.extend_from_slice(json.as_bytes());
    }
}

/// Copies a text as it is.
impl Write for Writer {
    #[inline(always)]
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.bytes.extend_from_slice(text.as_bytes());
        Ok(())
    }
}

/// The compiler makes vector instructions of a sum of `u8`s that has no branch.
#[inline]
fn count_specials(json: &[u8]) -> usize {
    /// A whole number of vectors, and few enough bytes that their count fits a `u8`.
    const BLOCK: usize = 224;
    #[expect(clippy::needless_bitwise_bool, reason = "`||` would branch")]
    let is_special = |byte: u8| (byte < 0x20) | (byte == b'"') | (byte == b'\\');
    let count = |block: &[u8]| block.iter().fold(0, |sum, &it| sum + u8::from(is_special(it)));
    json.chunks(BLOCK).map(|block| usize::from(count(block))).sum()
}
