//! The JSON:API body of one derived variant, written straight from its static data.
//!
//! It gives the same bytes as `serialize.rs` gives for the variant's document, which a
//! property test checks.

#![expect(clippy::inline_always, reason = "a name is copied quickly only as a constant")]

use std::fmt::{self, Write};

use http::HeaderMap;

use crate::core::macro_support::filled::{FilledMember, FilledVariant, add_header};
use crate::core::macro_support::template::FilledTemplate;
use crate::core::model::uri;

/// Most bodies fit, and so are allocated once.
const CAPACITY: usize = 320;

/// `id` stands in for one of the variant's own. `None` if a text needs escapes, as few do.
#[inline]
pub(crate) fn write(
    error: FilledVariant<'_>,
    id: &str,
    headers: &mut HeaderMap,
) -> Option<Vec<u8>> {
    let mut body = Body { bytes: Vec::with_capacity(CAPACITY), group: Group::None, specials: 0 };
    body.json(r#"{"errors":[{"#);
    if !error.id().is_some_and(|own| body.filled(Group::None, r#""id":""#, own)) {
        body.fixed(Group::None, r#""id":""#, id);
    }
    body.fixed(Group::None, r#""status":""#, error.status().as_str());
    body.fixed(Group::None, r#""code":""#, error.code());
    body.fixed(Group::None, r#""title":""#, error.title());
    error.members().for_each(|member| body.member(member, headers));
    body.enter(Group::None);
    body.bytes.pop();
    body.json("}]}");
    (specials(&body.bytes) == body.specials).then_some(body.bytes)
}

/// Each member is written with a comma after it, which is taken back when its object ends.
struct Body {
    bytes: Vec<u8>,
    group: Group,
    /// How many of the bytes that text must escape are there as part of the JSON.
    specials: usize,
}

/// The inner object that is under way.
#[derive(Clone, Copy, PartialEq)]
enum Group {
    None,
    Source,
    Links,
    Meta,
}

const POINTER: &str = r#""pointer":""#;

impl Body {
    #[inline(always)]
    fn member(&mut self, member: FilledMember<'_>, headers: &mut HeaderMap) {
        match member {
            FilledMember::Id(_) => {}
            FilledMember::Detail(text) => _ = self.filled(Group::None, r#""detail":""#, text),
            FilledMember::Pointer(text) => _ = self.filled(Group::Source, POINTER, text),
            FilledMember::WholePointer(at) => self.fixed(Group::Source, POINTER, at.as_str()),
            FilledMember::Parameter(text) => {
                _ = self.filled(Group::Source, r#""parameter":""#, text);
            }
            FilledMember::Header(text) => _ = self.filled(Group::Source, r#""header":""#, text),
            FilledMember::About(link) => self.link(r#""about":""#, link),
            FilledMember::Type(link) => self.link(r#""type":""#, link),
            FilledMember::PlainType(href) => self.fixed(Group::Links, r#""type":""#, href),
            FilledMember::Meta(name, value) => {
                self.enter(Group::Meta);
                self.json("\"");
                _ = self.write_str(name);
                self.json("\":");
                let start = self.bytes.len();
                // A `Value` always serializes.
                _ = serde_json::to_writer(&mut self.bytes, &value);
                self.specials += specials(self.bytes.get(start..).unwrap_or_default());
                self.json(",");
            }
            FilledMember::ResponseHeader(name, value) => add_header(headers, name, value),
        }
    }

    #[inline]
    fn link(&mut self, opening: &str, href: FilledTemplate<'_>) {
        self.fixed(Group::Links, opening, &uri::reference(&href.to_text().unwrap_or_default()));
    }

    /// Only a pointer may be empty.
    #[inline(always)]
    fn fixed(&mut self, group: Group, opening: &str, text: &str) {
        if !text.is_empty() || opening == POINTER {
            self.enter(group);
            self.json(opening);
            _ = self.write_str(text);
            self.json("\",");
        }
    }

    /// Whether the member was written.
    #[inline(always)]
    fn filled(&mut self, group: Group, opening: &str, text: FilledTemplate<'_>) -> bool {
        // No group comes before these members, so none is closed here.
        let before = (self.bytes.len(), self.group, self.specials);
        self.enter(group);
        self.json(opening);
        let start = self.bytes.len();
        let is_there =
            text.write_to(self).is_ok() && (self.bytes.len() > start || opening == POINTER);
        self.json("\",");
        if !is_there {
            self.bytes.truncate(before.0);
            (_, self.group, self.specials) = before;
        }
        is_there
    }

    #[inline(always)]
    fn enter(&mut self, group: Group) {
        if self.group == group {
            return;
        }
        if self.group != Group::None {
            self.bytes.pop();
            self.json("},");
        }
        match group {
            Group::None => {}
            Group::Source => self.json(r#""source":{"#),
            Group::Links => self.json(r#""links":{"#),
            Group::Meta => self.json(r#""meta":{"#),
        }
        self.group = group;
    }

    #[inline(always)]
    fn json(&mut self, json: &str) {
        self.specials += json.bytes().filter(|&byte| byte == b'"').count();
        self.bytes.extend_from_slice(json.as_bytes());
    }
}

impl Write for Body {
    #[inline(always)]
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.bytes.extend_from_slice(text.as_bytes());
        Ok(())
    }
}

/// A sum of bytes, with no branch for any, becomes a few vector instructions.
#[inline]
fn specials(json: &[u8]) -> usize {
    #[expect(clippy::needless_bitwise_bool, reason = "`||` would branch")]
    let is_special = |byte: u8| (byte < 0x20) | (byte == b'"') | (byte == b'\\');
    let count = |block: &[u8]| block.iter().fold(0, |sum, &it| sum + u8::from(is_special(it)));
    json.chunks(224).map(|block| usize::from(count(block))).sum()
}
