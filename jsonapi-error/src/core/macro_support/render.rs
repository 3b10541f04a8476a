//! Builds the document of one occurrence from a variant's static data.

use std::borrow::Cow;

use http::{HeaderName, HeaderValue};

use super::data::{Arg, Member, Template};
use super::template::{Args, Context, fill};
use crate::core::error::{JsonApiError, record_if_server_error};
use crate::core::model::document::ErrorDocument;
use crate::core::model::link::Link;
use crate::core::model::list::ErrorList;
use crate::core::model::object::{ErrorObject, default_title};
use crate::core::model::pointer::Pointer;
use crate::core::model::status::error_status;
use crate::core::model::text::{Text, displayed, non_empty};
use crate::core::model::uri;

pub(super) fn render(members: &[Member], args: &[Arg<'_>]) -> ErrorDocument {
    let mut document = ErrorDocument::new();
    let mut error = ErrorObject::default();
    let args = &mut args.iter();
    for member in members {
        match *member {
            Member::Status(status) => error.status = Some(error_status(status)),
            Member::Code(code) => error.code = Some(Cow::Borrowed(code)),
            Member::Title(title) => error.title = Some(Cow::Borrowed(title)),
            Member::Detail(template) => error.detail = text(template, args),
            Member::Pointer(template) => error.pointer = pointer(template, args),
            Member::Parameter(template) => error.rare().parameter = text(template, args),
            Member::Header(template) => error.rare().header = text(template, args),
            Member::About(template) => error.rare().about = link(template, args),
            Member::Type(template) => error.rare().type_link = link(template, args),
            Member::TypeBase(base) => {
                error.rare().type_link = error.code().map(|code| type_link(base, code));
            }
            Member::Constant(name, ref constant) => {
                error.meta_mut().insert(name.to_owned(), constant.to_value());
            }
            Member::ResponseHeader(name, template) => {
                if let Some((name, value)) = response_header(name, template, args) {
                    _ = document.rare().headers.try_insert(name, value);
                }
            }
            Member::StatusField | Member::IdField | Member::PointerField | Member::MetaField(_) => {
                set_field(&mut error, member, args.next());
            }
            Member::OnlyIfClientError if error.is_server_error() => break,
            Member::OnlyIfClientError | Member::Docs(_) => {}
        }
    }
    if error.title.is_none() {
        error.title = error.status.and_then(default_title);
    }
    document.errors = ErrorList::Owned(vec![error]);
    document
}

fn set_field(error: &mut ErrorObject, member: &Member, arg: Option<&Arg<'_>>) {
    match (member, arg) {
        (_, Some(Arg::Status(status))) => error.status = Some(*status),
        (_, Some(Arg::Pointer(pointer))) => error.pointer = pointer.cloned(),
        (_, Some(Arg::Text(id))) => error.rare().id = displayed(id).and_then(non_empty),
        (Member::MetaField(name), Some(Arg::Meta(field))) => {
            error.meta_mut().extend(field.to_value().map(|value| ((*name).to_owned(), value)));
        }
        _ => {}
    }
}

fn text(template: Template, args: &mut Args<'_>) -> Option<Text> {
    non_empty(fill(template, Context::Text, args)?)
}

fn pointer(template: Template, args: &mut Args<'_>) -> Option<Pointer> {
    fill(template, Context::Pointer, args).map(Pointer::from_valid)
}

fn link(template: Template, args: &mut Args<'_>) -> Option<Link> {
    Link::new(fill(template, Context::Link, args)?).non_empty()
}

pub(crate) fn type_link(base: &str, code: &str) -> Link {
    let mut href = base.to_owned();
    uri::push_value(&mut href, code);
    Link::new(href)
}

fn response_header(
    name: &str,
    template: Template,
    args: &mut Args<'_>,
) -> Option<(HeaderName, HeaderValue)> {
    let value = fill(template, Context::Header { in_quotes: false }, args)?;
    Some((name.parse().ok()?, HeaderValue::from_bytes(value.as_bytes()).ok()?))
}

pub fn prefix_pointers(
    mut document: ErrorDocument,
    prefix: Template,
    args: &[Arg<'_>],
) -> ErrorDocument {
    let prefix = pointer(prefix, &mut args.iter());
    for error in document.errors.to_mut() {
        // If the prefix failed to format, the inner pointer alone would be a wrong one.
        error.pointer = match &error.pointer {
            Some(inner) => prefix.as_ref().map(|prefix| prefix.join(inner)),
            None if error.has_source() || error.is_empty() => None,
            None => prefix.clone(),
        };
    }
    document
}

#[inline]
pub fn with_cause(mut document: ErrorDocument, error: &dyn JsonApiError) -> ErrorDocument {
    record_if_server_error(&mut document, error);
    document
}

/// Through `dyn`, a missing `Debug` is reported once and not at this call as well.
pub fn document_of(error: &dyn JsonApiError) -> ErrorDocument {
    error.to_document()
}
