//! A variant's static data together with one value's fields.

use std::mem;

use http::{HeaderMap, HeaderName, HeaderValue, StatusCode};
use serde_json::Value;

use super::data::{Arg, Member, Variant};
use super::template::{Context, Filling};
use crate::core::model::document::ErrorDocument;
use crate::core::model::level::Level;
use crate::core::model::object::ErrorObject;
use crate::core::model::pointer::Pointer;
use crate::core::model::status::error_status;

/// Gets a variant while its fields are lent, and may make a document of it.
pub type Visit<'a> = &'a mut dyn FnMut(Occurrence<'_>) -> Option<ErrorDocument>;

#[derive(Clone, Copy)]
pub struct Occurrence<'a> {
    variant: &'static Variant,
    status: u16,
    args: &'a [Arg<'a>],
}

/// A member with its values, as the model and the writer both take it.
pub(crate) enum Part<'a> {
    Id(Filling<'a>),
    Detail(Filling<'a>),
    Pointer(Filling<'a>),
    WholePointer(&'a Pointer),
    Parameter(Filling<'a>),
    Header(Filling<'a>),
    About(Filling<'a>),
    Type(Filling<'a>),
    PlainType(&'static str),
    Meta(&'static str, Value),
    ResponseHeader(&'static str, Filling<'a>),
}

/// A type's table, and who visits it. Naming both once makes each arm quicker to compile.
pub struct Variants<'a>(pub &'static [Variant], pub Visit<'a>);

impl Variants<'_> {
    /// It takes an index, and not the variant, to spare each arm a bounds check.
    #[must_use]
    pub fn visit(self, index: usize, args: &[Arg<'_>]) -> Option<ErrorDocument> {
        let occurrence = Occurrence::new(self.0.get(index)?, args);
        // Only a document can tell the log that a status was refused.
        if occurrence.status() == occurrence.status {
            self.1(occurrence)
        } else {
            Some(occurrence.to_document())
        }
    }

    /// An empty list of values would be a constant to evaluate for each arm.
    #[must_use]
    pub fn visit_fixed(self, index: usize) -> Option<ErrorDocument> {
        self.visit(index, &[])
    }
}

/// The [`Visit`] that makes a document.
#[must_use]
pub fn build(occurrence: Occurrence<'_>) -> Option<ErrorDocument> {
    Some(occurrence.to_document())
}

impl<'a> Occurrence<'a> {
    pub(super) fn new(variant: &'static Variant, args: &'a [Arg<'a>]) -> Self {
        match args {
            [Arg::Status(status), args @ ..] => Self { variant, status: *status, args },
            _ => Self { variant, status: variant.0, args },
        }
    }

    #[inline]
    pub(crate) fn status(self) -> StatusCode {
        error_status(self.status)
    }

    #[inline]
    pub(crate) fn id(self) -> Option<Filling<'a>> {
        let first = self.variant.3.first().filter(|member| matches!(member, Member::IdField))?;
        if let Part::Id(id) = Part::new(first, self.args)? { Some(id) } else { None }
    }

    pub(crate) fn code(self) -> &'static str {
        self.variant.1
    }

    pub(crate) fn title(self) -> &'static str {
        match self.variant.2 {
            "" => self.status().canonical_reason().unwrap_or_default(),
            title => title,
        }
    }

    /// Only the description comes after it.
    pub(crate) fn level(self) -> Option<Level> {
        self.variant.3.iter().rev().take(2).find_map(|member| match member {
            Member::Log(level) => Some(*level),
            _ => None,
        })
    }

    #[inline]
    pub(crate) fn parts(self) -> impl Iterator<Item = Part<'a>> {
        self.parts_for(self.status().is_server_error())
    }

    #[inline]
    pub(super) fn parts_for(self, is_server_error: bool) -> impl Iterator<Item = Part<'a>> {
        let (mut args, mut skips_next) = (self.args, false);
        self.variant.3.iter().filter_map(move |member| {
            let own;
            (own, args) = args.split_at_checked(member.arg_count())?;
            let skips = is_server_error && matches!(member, Member::OnlyIfClientError);
            if mem::replace(&mut skips_next, skips) { None } else { Part::new(member, own) }
        })
    }

    pub(crate) fn to_document(self) -> ErrorDocument {
        let mut document = ErrorDocument::new();
        let error = ErrorObject::of_kind(self.status, self.code(), self.title());
        let error = self.parts().fold(error, |error, part| part.add_to(error, &mut document));
        document.errors_mut().push(error.or_level(self.level()));
        document
    }
}

impl<'a> Part<'a> {
    #[inline(always)]
    #[expect(clippy::inline_always, reason = "the writer's `match` then merges with this one")]
    fn new(member: &'static Member, args: &'a [Arg<'a>]) -> Option<Self> {
        let fill = |template, context| Filling::new(template, args, context);
        Some(match (member, args) {
            (Member::IdField, _) => Self::Id(fill(&["", ""], Context::Text)),
            (Member::Detail(text), _) => Self::Detail(fill(text, Context::Text)),
            (Member::Pointer(text), _) => Self::Pointer(fill(text, Context::Pointer)),
            (Member::PointerField, [Arg::Pointer(pointer)]) => Self::WholePointer((*pointer)?),
            (Member::Parameter(text), _) => Self::Parameter(fill(text, Context::Text)),
            (Member::Header(text), _) => Self::Header(fill(text, Context::Text)),
            (Member::About(text), _) => Self::About(fill(text, Context::Link)),
            (Member::Type(text), _) => Self::Type(fill(text, Context::Link)),
            (Member::PlainType(href), _) => Self::PlainType(href),
            (Member::Constant(name, constant), _) => Self::Meta(name, constant.to_value()),
            (Member::MetaField(name, _), [Arg::Meta(field)]) => Self::Meta(name, field.to_value()?),
            (Member::ResponseHeader(name, text), _) => {
                Self::ResponseHeader(name, fill(text, Context::Header { in_quotes: false }))
            }
            _ => return None,
        })
    }

    /// The model takes an empty text for an absent member, as a value that fails to format is.
    pub(super) fn add_to(
        self,
        mut error: ErrorObject,
        document: &mut ErrorDocument,
    ) -> ErrorObject {
        let text = |filling: Filling<'_>| filling.to_text().unwrap_or_default();
        match self {
            Self::Id(id) => return error.with_id(text(id)),
            Self::Detail(detail) => return error.with_detail(text(detail)),
            Self::Parameter(name) => return error.with_parameter(text(name)),
            Self::Header(name) => return error.with_header(text(name)),
            Self::About(link) => return error.with_about(&*text(link)),
            Self::Type(link) => return error.with_type(&*text(link)),
            Self::PlainType(href) => return error.with_type(href),
            Self::WholePointer(pointer) => return error.with_pointer(pointer.clone()),
            Self::Pointer(text) => *error.pointer_mut() = text.to_text().map(Pointer::from_valid),
            Self::Meta(name, value) => _ = error.meta_mut().entry(name).or_insert(value),
            Self::ResponseHeader(name, value) => {
                add_header(document.private_mut().headers_mut(), name, value);
            }
        }
        error
    }
}

/// A header that is there already stays.
pub(crate) fn add_header(headers: &mut HeaderMap, name: &str, value: Filling<'_>) {
    let value = value.to_text().and_then(|text| HeaderValue::from_bytes(text.as_bytes()).ok());
    if let (Ok(name), Some(value)) = (name.parse::<HeaderName>(), value) {
        _ = headers.try_entry(name).map(|entry| _ = entry.or_try_insert(value));
    }
}
