//! Joins a variant's static data with the values of one error's fields.
//!
//! `data.rs` has both halves. The result is a list of members with their values, such as the detail
//! "No user 7.", from which a document is built.

use http::{HeaderMap, HeaderName, HeaderValue, StatusCode};
use serde_json::Value;

use super::computed::ComputedTexts;
use super::data::{Arg, Code, Member, Status, Title, Variant};
use super::template::{Escaping, FilledTemplate};
use crate::core::model::document::ErrorDocument;
use crate::core::model::level::Level;
use crate::core::model::object::ErrorObject;
use crate::core::model::pointer::Pointer;
use crate::core::model::status::error_status;

/// All that is needed to write one error, or to build its document.
#[derive(Clone, Copy)]
pub struct FilledVariant<'a> {
    variant: &'static Variant,
    /// It may be outside 400 to 599, if a field or an expression gave it.
    status: u16,
    /// The values of the members.
    args: &'a [Arg<'a>],
}

/// A [`Member`] with its values.
pub(crate) enum FilledMember<'a> {
    Id(FilledTemplate<'a>),
    Detail(FilledTemplate<'a>),
    Pointer(FilledTemplate<'a>),
    WholePointer(&'a Pointer),
    Parameter(FilledTemplate<'a>),
    Header(FilledTemplate<'a>),
    About(FilledTemplate<'a>),
    Type(FilledTemplate<'a>),
    PlainType(&'static str),
    Meta(&'static str, Value),
    ResponseHeader(&'static str, FilledTemplate<'a>),
}

impl<'a> FilledVariant<'a> {
    #[inline]
    pub(super) fn new(variant: &'static Variant, args: &'a [Arg<'a>]) -> Self {
        let (status, args) = match (&variant.status, args) {
            (Status::Literal(status), args)
            | (Status::Computed, [Arg::Status(status), args @ ..]) => (*status, args),
            (Status::Computed, args) => (StatusCode::INTERNAL_SERVER_ERROR.as_u16(), args),
        };
        Self { variant, status, args }
    }

    /// The status that is sent.
    #[inline]
    pub(crate) fn status(self) -> StatusCode {
        error_status(self.status)
    }

    #[inline]
    pub(super) fn has_error_status(self) -> bool {
        self.status() == self.status
    }

    /// The value of the variant's `id` field, which is always its first member.
    #[inline]
    pub(crate) fn id(self) -> Option<FilledTemplate<'a>> {
        let first = self.variant.members.first().filter(|it| matches!(it, Member::Id))?;
        if let FilledMember::Id(id) = FilledMember::new(first, self.args)? {
            Some(id)
        } else {
            None
        }
    }

    /// The code, if it is a literal.
    pub(crate) fn code(self) -> Option<&'static str> {
        match self.variant.code {
            Code::Literal(code) => Some(code),
            Code::Absent | Code::Computed { .. } => None,
        }
    }

    /// The title if it is a literal, and else the reason phrase of the status, if that has one.
    pub(crate) fn title(self) -> Option<&'static str> {
        match self.variant.title {
            Title::Literal(title) => Some(title),
            _ => self.status().canonical_reason(),
        }
    }

    #[inline]
    pub(crate) fn level(self) -> Level {
        self.variant.levels.choose(self.status().is_server_error())
    }

    #[inline]
    pub(crate) fn members(self) -> impl Iterator<Item = FilledMember<'a>> {
        fill_members(self.variant.members, self.args, self.status().is_server_error())
    }

    pub(super) fn to_document(self, texts: ComputedTexts) -> ErrorDocument {
        let mut headers = HeaderMap::new();
        let error = ErrorObject::with_static_texts(self.status, self.code(), self.title());
        let error = texts.add_to(error, self.variant);
        let error = self.members().fold(error, |error, member| member.add_to(error, &mut headers));
        let mut document = ErrorDocument::from(error.or_levels(self.variant.levels));
        if !headers.is_empty() {
            *document.attachments_mut().headers_mut() = headers;
        }
        document
    }
}

/// Gives each member its share of `args`. For a 5xx, it leaves out those that may hold internals.
#[inline]
pub(super) fn fill_members<'a>(
    members: &'static [Member],
    mut args: &'a [Arg<'a>],
    is_server_error: bool,
) -> impl Iterator<Item = FilledMember<'a>> {
    members.iter().filter_map(move |member| {
        let (member, is_only_for_4xx) = member.without_5xx_guard();
        let own;
        (own, args) = args.split_at_checked(member.arg_count())?;
        if is_only_for_4xx && is_server_error { None } else { FilledMember::new(member, own) }
    })
}

impl<'a> FilledMember<'a> {
    #[inline(always)]
    #[expect(clippy::inline_always, reason = "the caller's `match` then merges with this one")]
    fn new(member: &'static Member, args: &'a [Arg<'a>]) -> Option<Self> {
        let fill = |template, escaping| FilledTemplate::new(template, args, escaping);
        Some(match (member, args) {
            (Member::Id, _) => Self::Id(fill(&["", ""], Escaping::None)),
            (Member::Detail(text), _) => Self::Detail(fill(text, Escaping::None)),
            (Member::Pointer(text), _) => Self::Pointer(fill(text, Escaping::Pointer)),
            (Member::WholePointer, [Arg::Pointer(pointer)]) => Self::WholePointer((*pointer)?),
            (Member::Parameter(text), _) => Self::Parameter(fill(text, Escaping::None)),
            (Member::Header(text), _) => Self::Header(fill(text, Escaping::None)),
            (Member::About(text), _) => Self::About(fill(text, Escaping::Link)),
            (Member::Type(text), _) => Self::Type(fill(text, Escaping::Link)),
            (Member::PlainType(href), _) => Self::PlainType(href),
            (Member::MetaConstant { name, value }, _) => Self::Meta(name, value.to_value()),
            (Member::Meta { name, .. }, [Arg::Meta(field)]) => Self::Meta(name, field.to_value()?),
            (Member::ResponseHeader { name, value }, _) => {
                Self::ResponseHeader(name, fill(value, Escaping::Header { in_quotes: false }))
            }
            _ => return None,
        })
    }

    /// A template that has a `None`, or fails to format, gives an empty text. The setters of
    /// `ErrorObject` take that as no member.
    pub(super) fn add_to(self, mut error: ErrorObject, headers: &mut HeaderMap) -> ErrorObject {
        let text = |template: FilledTemplate<'_>| template.to_text().unwrap_or_default();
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
            Self::ResponseHeader(name, value) => add_header(headers, name, value),
        }
        error
    }
}

/// Adds a line, unless its value is absent. The derive has checked that the name may repeat.
pub(crate) fn add_header(headers: &mut HeaderMap, name: &str, value: FilledTemplate<'_>) {
    let value = value.to_text().and_then(|text| HeaderValue::from_bytes(text.as_bytes()).ok());
    if let (Ok(name), Some(value)) = (name.parse::<HeaderName>(), value) {
        _ = headers.try_append(name, value);
    }
}
