//! The log event of a response. docs/logging.md lists its fields.

pub(crate) mod causes;
mod debug;
mod exception;
pub(crate) mod line;

use std::error::Error;
use std::panic::Location;

use http::uri::PathAndQuery;
use uuid::Uuid;

use self::causes::CauseFields;
use super::display::summary;
use super::{ErrorResponse, context};
use crate::core::model::id::ResponseId;
use crate::core::model::level::Level;
use crate::core::write::capped::CappedDocument;

#[expect(clippy::unnecessary_wraps, reason = "`silent.rs` has the same function, and gives `None`")]
pub(super) fn draw_id() -> Option<ResponseId> {
    let mut ascii = [0; 36];
    Uuid::new_v4().hyphenated().encode_lower(&mut ascii);
    Some(ResponseId { ascii })
}

pub(super) fn emit(response: &ErrorResponse, id: Option<ResponseId>) {
    let level = response.level();
    let message = if response.is_server_error() { "request failed" } else { "request refused" };
    // The fields are evaluated only if someone listens at that level.
    let causes = std::cell::LazyCell::new(|| {
        CauseFields::new(response.document().causes(), level.needs_full_cause())
    });
    macro_rules! event {
        ($level:ident) => {
            tracing::$level!(
                target: "jsonapi_error",
                status = response.status().as_u16(),
                code = code(response).map(display),
                method = context::read(|request| display(line::field(request.method.as_str()))),
                path = context::read(|request| display(path(request.target.as_ref()))),
                ids = ids(response, id).map(display),
                errors = %line::field(&summary(response.document())),
                cause = causes.cause.as_ref().map(display),
                location = response.0.location.filter(|it| is_in_users_code(it)).map(file_and_line).map(display),
                debug = causes.debug.as_ref().map(display),
                error = causes.error.as_ref().map(|error| error as &dyn Error),
                "{message}"
            )
        };
    }
    match level {
        Level::Error => event!(error),
        Level::Warn => event!(warn),
        Level::Info => event!(info),
        Level::Debug => event!(debug),
        Level::Trace => event!(trace),
        Level::Off => {}
    }
}

fn code(response: &ErrorResponse) -> Option<String> {
    Some(line::field(response.document().errors().first()?.code()?))
}

/// Without the query, which may hold secrets.
fn path(target: Option<&PathAndQuery>) -> String {
    line::field(target.map_or("", PathAndQuery::path))
}

/// The ids of the errors that are sent. Those that have none yet will get these from `id`.
fn ids(response: &ErrorResponse, id: Option<ResponseId>) -> Option<String> {
    let capped = CappedDocument::new(response.document(), response.max_errors());
    let mut drawn = id.into_iter().flat_map(ResponseId::error_ids);
    let ids = capped.errors().filter_map(|it| it.id().map(str::to_owned).or_else(|| drawn.next()));
    line::list(&ids.collect::<Vec<_>>(), ",")
}

fn file_and_line(location: &Location<'_>) -> String {
    line::field(&format!("{}:{}", location.file(), location.line()))
}

/// False in this crate, in the standard library and in crates from a registry.
fn is_in_users_code(location: &Location<'_>) -> bool {
    let (file, this_file) = (location.file().replace('\\', "/"), file!().replace('\\', "/"));
    let ours = this_file.strip_suffix("core/response/log/mod.rs").unwrap_or(&this_file);
    let libraries = ["/library/core/src/", "/library/alloc/src/", "/registry/src/"];
    !file.starts_with(ours) && !libraries.iter().any(|folder| file.contains(folder))
}
