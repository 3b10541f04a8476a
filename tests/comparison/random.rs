//! Random values of the error types.

use std::io;

use fastrand::Rng;
use jsonapi_error::{
    ErrorDocument, ErrorObject, ErrorResponse, JsonApiObject, Link, LinkName, Pointer,
};

use crate::errors::{Computed, Generic, Literal, Outer, Unreliable, Wrapper};

/// Characters that have a meaning in JSON, a pointer, a URI, a header or a log line.
const SPECIAL: &str = "\"\\/~01%#?:@[]{}<>&=+,; .\r\n\t\0\u{8}\u{c}\u{1f}\u{7f}\u{85}\u{2028}";

pub struct Random(pub Rng);

impl Random {
    pub fn text(&mut self) -> String {
        let special: Vec<char> = SPECIAL.chars().collect();
        let length = match self.0.u8(..8) {
            0 => 0,
            1 => self.0.usize(..400),
            _ => self.0.usize(..20),
        };
        // Half of the strings need no escape anywhere.
        let is_plain = self.0.bool();
        let character = |_| match self.0.u8(..4) {
            0 | 1 if !is_plain => special[self.0.usize(..special.len())],
            2 if !is_plain => self.0.char(..),
            _ => self.0.alphanumeric(),
        };
        (0..length).map(character).collect()
    }

    /// One in eight is outside 400 to 599.
    pub fn status(&mut self) -> u16 {
        match self.0.u8(..8) {
            0 => self.0.u16(..1100),
            1 | 2 => self.0.u16(500..512),
            _ => self.0.u16(400..432),
        }
    }

    fn optional<T>(&mut self, make: fn(&mut Self) -> T) -> Option<T> {
        (self.0.u8(..4) > 0).then(|| make(self))
    }

    fn list<T, L: FromIterator<T>>(&mut self, mut make: impl FnMut(&mut Self) -> T) -> L {
        (0..self.0.u8(..4)).map(|_| make(self)).collect()
    }

    fn unreliable(&mut self) -> Unreliable {
        Unreliable { text: self.text(), fails: self.0.bool() }
    }

    fn pointer(&mut self) -> Pointer {
        let tokens: Vec<String> = self.list(Self::text);
        tokens.iter().fold(Pointer::root(), |pointer, token| pointer.child(token))
    }

    pub fn literal(&mut self) -> Literal {
        match self.0.u8(..14) {
            0 => Literal::Unit,
            1 => Literal::NoTitle,
            2 => Literal::NeedsEscapes,
            3 => Literal::Attribute(self.text()),
            4 => Literal::Formats {
                name: self.text(),
                min: self.0.i64(..),
                width: self.0.usize(..30),
                file: self.text().into(),
                note: self.optional(Self::text),
            },
            5 => Literal::Template {
                first: self.text(),
                second: self.optional(Self::text),
                id: self.optional(Self::text),
            },
            6 => Literal::Parameter(self.text(), self.text()),
            7 => Literal::Header(self.text()),
            8 => Literal::ResponseHeaders(self.text(), self.optional(Self::text)),
            9 => Literal::FailsToFormat(self.unreliable(), self.unreliable()),
            10 => Literal::Meta {
                some_text: self.optional(Self::text),
                number: f64::from_bits(self.0.u64(..)),
                small_number: f32::from_bits(self.0.u32(..)),
                nested: self.list(|random| (random.text(), vec![Some(random.0.i64(..)), None])),
                invalid: self.list(|_| ((0, 0), 0)),
            },
            11 => Literal::StatusField(self.status(), self.optional(Self::pointer), self.text()),
            12 => Literal::Storage(io::Error::other(self.text())),
            _ => Literal::Exposed(self.text(), self.text()),
        }
    }

    pub fn computed(&mut self) -> Computed {
        let status = self.status();
        match self.0.u8(..7) {
            0 => Computed::Inherited(status),
            1 => Computed::Constants,
            2 => Computed::EmptyConstants(status),
            3 => {
                let (code, title) = (self.optional(Self::text), self.optional(Self::text));
                Computed::Texts(status, code, title, self.unreliable())
            }
            4 => Computed::Exposed(status, self.text()),
            5 => Computed::Arguments(status, self.text()),
            _ => Computed::With(status, self.list(|random| (random.status(), random.text()))),
        }
    }

    pub fn generic(&mut self) -> Generic<String> {
        Generic(self.status(), self.text())
    }

    pub fn wrapper(&mut self, depth: u8) -> Wrapper {
        match self.0.u8(..3) {
            0 => Wrapper::Anyhow(anyhow::anyhow!(self.text()).context(self.text())),
            1 => Wrapper::Forwarded(self.outer(depth).into()),
            _ => Wrapper::Response(self.outer(depth).into()),
        }
    }

    /// `depth` limits how many of these are nested.
    pub fn outer(&mut self, depth: u8) -> Outer {
        let inner = depth.saturating_sub(1);
        match self.0.u8(..if depth == 0 { 6 } else { 13 }) {
            0..=2 => self.literal().into(),
            3 => Outer::Computed(self.computed()),
            4 => Outer::Generic(self.generic()),
            5 => Outer::Document(self.document()),
            6 => Outer::Wrapper(self.wrapper(inner)),
            7 => Outer::Response(ErrorResponse::from(self.outer(inner))),
            8 => Outer::Source(self.outer(inner).into()),
            9 => Outer::Quoted(self.outer(inner).into()),
            10 => Outer::List {
                errors: self.list(|random| random.outer(inner)),
                row: self.optional(Self::text),
            },
            11 => Outer::Additions {
                source: self.outer(inner).into(),
                id: self.optional(Self::text),
                text: self.optional(Self::text),
            },
            _ => Outer::Expression(self.outer(inner).into(), self.text()),
        }
    }

    fn link(&mut self) -> Link {
        let link = Link::new(self.text());
        if self.0.bool() {
            return link;
        }
        link.with_title(self.text()).with_hreflang(self.text()).with_meta(self.text(), 1)
    }

    fn error_object(&mut self) -> ErrorObject {
        let mut error = self.optional(Self::status).map(ErrorObject::new).unwrap_or_default();
        for _ in 0..self.0.u8(..6) {
            error = match self.0.u8(..10) {
                0 => error.with_id(self.text()),
                1 => error.with_code(self.text()),
                2 => error.with_title(self.text()),
                3 => error.with_detail(self.text()),
                4 => error.with_pointer(self.pointer()),
                5 => error.with_parameter(self.text()),
                6 => error.with_header(self.text()),
                7 => error.with_about(self.link()),
                8 => error.with_type(self.link()),
                _ => error.with_meta(self.text(), self.optional(Self::text)),
            };
        }
        error
    }

    pub fn document(&mut self) -> ErrorDocument {
        let mut document: ErrorDocument = self.list(Self::error_object);
        for _ in 0..self.0.u8(..3) {
            document = match self.0.u8(..3) {
                0 => document.with_meta(self.text(), self.text()),
                1 => document.with_link(LinkName::SelfLink, self.link()),
                _ => document.with_jsonapi(JsonApiObject::new().with_ext(self.text())),
            };
        }
        document
    }
}
