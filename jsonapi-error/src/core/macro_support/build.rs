//! Builds the document of a derived variant from its static data and the values of its fields.
//!
//! `data.rs` defines both. The member `Detail(&["No user ", "."])` and the argument `7` give the
//! detail "No user 7.".

use http::{HeaderMap, HeaderName, HeaderValue, StatusCode};

use super::computed::ComputedTexts;
use super::data::{Arg, Code, Member, Status, Title, Variant};
use super::template::{Escaping, fill};
use crate::core::model::document::ErrorDocument;
use crate::core::model::link::Link;
use crate::core::model::object::ErrorObject;
use crate::core::model::pointer::Pointer;
use crate::core::model::status::error_status;
use crate::core::model::text::non_empty;

/// The variants of a type. Its methods take an index, so that no generated `match` arm has a bounds
/// check to compile.
pub struct Table(pub &'static [Variant]);

impl Table {
    pub fn build(&self, index: usize, args: &[Arg<'_>]) -> ErrorDocument {
        self.build_with_texts(index, ComputedTexts::default(), args)
    }

    /// For a variant with no values. Even `&[]` in each arm would slow the build of a large enum.
    pub fn build_fixed(&self, index: usize) -> ErrorDocument {
        self.build(index, &[])
    }

    /// For a variant whose code or title is computed.
    pub fn build_with_texts(
        &self,
        index: usize,
        texts: ComputedTexts,
        args: &[Arg<'_>],
    ) -> ErrorDocument {
        let variant = self.0.get(index).unwrap_or(&Variant::DEFAULT);
        let (status, args) = match (&variant.status, args) {
            (Status::Literal(status), args)
            | (Status::Computed, [Arg::Status(status), args @ ..]) => (*status, args),
            (Status::Computed, args) => (StatusCode::INTERNAL_SERVER_ERROR.as_u16(), args),
        };
        let code = match variant.code {
            Code::Literal(code) => Some(code),
            Code::Absent | Code::Computed { .. } => None,
        };
        let title = match variant.title {
            Title::Literal(title) => Some(title),
            Title::ReasonPhrase | Title::Constant | Title::Expression { .. } => None,
        };

        let mut error = ErrorObject::with_static_texts(status, code, title);
        let mut headers = HeaderMap::new();
        let is_server_error = error_status(status).is_server_error();
        error.set_missing_levels(variant.levels);
        texts.add_to(&mut error, variant);
        fill_members(&mut error, &mut headers, variant.members, args, is_server_error);

        let mut document = ErrorDocument::from(error);
        if !headers.is_empty() {
            *document.attachments_mut().headers_mut() = headers;
        }
        document
    }
}

/// Adds each member with its share of `args`. On a 5xx, members that may hold internals are left out.
pub(super) fn fill_members(
    error: &mut ErrorObject,
    headers: &mut HeaderMap,
    members: &[Member],
    mut args: &[Arg<'_>],
    is_server_error: bool,
) {
    for member in members {
        let (member, is_only_for_4xx) = member.without_5xx_guard();
        let Some((own_args, rest)) = args.split_at_checked(member.arg_count()) else { return };
        args = rest;
        if !(is_only_for_4xx && is_server_error) {
            fill_member(error, headers, member, own_args);
        }
    }
}

/// Adds one member. A forwarded error keeps its own `id` and `meta`, but its `detail` is replaced.
///
/// The return type is only for `?`, which leaves the member out if a value is `None` or fails to format.
fn fill_member(
    error: &mut ErrorObject,
    headers: &mut HeaderMap,
    member: &Member,
    args: &[Arg<'_>],
) -> Option<()> {
    let text = |template| non_empty(fill(template, args, Escaping::None)?);
    let link = |template| Some(Link::new(fill(template, args, Escaping::Link)?));
    match (member, args) {
        (Member::Id, _) if error.id().is_some() => {}
        (Member::Id, _) => error.set_id(text(&["", ""])?),
        (Member::Detail(template), _) => error.set_detail(text(template)?),
        (Member::Pointer(template), _) => {
            *error.pointer_mut() = fill(template, args, Escaping::Pointer).map(Pointer::from_valid);
        }
        (Member::WholePointer, [Arg::Pointer(pointer)]) => *error.pointer_mut() = pointer.cloned(),
        (Member::Parameter(template), _) => error.set_parameter(text(template)?),
        (Member::Header(template), _) => error.set_header(text(template)?),
        (Member::About(template), _) => error.set_about(link(template)?),
        (Member::Type(template), _) => error.set_type(link(template)?),
        (Member::PlainType(href), _) => error.set_type(Link::from_valid(href)),
        (Member::MetaConstant { name, value }, _) => {
            error.meta_mut().entry(*name).or_insert(value.to_value());
        }
        (Member::Meta { name, .. }, [Arg::Meta(field)]) => {
            let value = field.to_value()?;
            error.meta_mut().entry(*name).or_insert(value);
        }
        (Member::ResponseHeader { name, value }, _) => {
            let value = fill(value, args, Escaping::Header { in_quotes: false })?;
            let value = HeaderValue::from_bytes(value.as_bytes()).ok()?;
            // The derive has checked the name, and that it may repeat.
            headers.try_append(name.parse::<HeaderName>().ok()?, value).ok()?;
        }
        // `With` is for the catalog.
        _ => {}
    }
    Some(())
}
