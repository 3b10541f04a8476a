//! Guards the arguments of `ErrorHandler::own_format`. If the media type is invalid or the writer
//! panics, the log gets a warning and the client gets JSON:API.

use std::panic::{AssertUnwindSafe, catch_unwind};

use bytes::Bytes;
use http::{HeaderName, HeaderValue, StatusCode};

use super::failure::panic_message;
use super::hooks::warn;
use crate::core::model::document::ErrorDocument;
use crate::core::write::any_format::OwnFormat;
use crate::core::write::capped::CappedDocument;
use crate::core::write::format::MEDIA_TYPE;
use crate::syntax::header_list::Element;

type UsersWriter = dyn Fn(StatusCode, &ErrorDocument) -> Bytes + Send + Sync;

const WARNING: &str = "own format skipped";

pub(super) fn guarded(media_type: &str, writer: Box<UsersWriter>) -> OwnFormat {
    let Some(content_type) = content_type(media_type) else { return refused(media_type) };
    let writer = move |status, capped: &CappedDocument<'_>| {
        catch_unwind(AssertUnwindSafe(|| writer(status, &capped.as_sent())))
            .inspect_err(|payload| warn(WARNING, &panic_message("the writer", &**payload)))
            .ok()
    };
    OwnFormat { content_type, writer: Box::new(writer) }
}

/// The warning comes with each error, since nothing may listen yet while a service is set up.
fn refused(media_type: &str) -> OwnFormat {
    let cause = format!(
        "`own_format` was given {media_type:?}, which is not a media type such as \"application/json\""
    );
    let writer = move |_, _: &CappedDocument<'_>| {
        warn(WARNING, &cause);
        None
    };
    OwnFormat { content_type: HeaderValue::from_static(MEDIA_TYPE), writer: Box::new(writer) }
}

/// `None` unless the text is `type/subtype` with any parameters, in ASCII.
fn content_type(text: &str) -> Option<HeaderValue> {
    // Each half has the syntax of a header's name. `*` is for `Accept` alone.
    let is_name = |half: &str| half != "*" && half.parse::<HeaderName>().is_ok();
    let (kind, subtype) = Element::parse(text).name.split_once('/')?;
    HeaderValue::from_str(text)
        .ok()
        .filter(|_| is_name(kind) && is_name(subtype) && text.is_ascii())
}
