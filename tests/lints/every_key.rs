//! Types that use every key, for `.ci/lints.py`. It compiles this file with and without the derive,
//! and the derive must add no lint. So each `#[jsonapi(...)]` is on a line of its own, and the
//! expressions in them are free of lints, except where a comment names one.

use core::error::Error;
use core::fmt::{Debug, Display};
use core::time::Duration;
use std::io;
use std::path::PathBuf;

use jsonapi_error::{ErrorObject, ErrorResponse, Pointer, http};

mod codes {
    pub const DECLINED: &str = "declined";
    pub const PAYMENT: u16 = 402;
    #[expect(non_upper_case_globals, reason = "the derive looks such a name up differently")]
    pub const lowercase: &str = "lowercase";
}

use codes::lowercase;

#[derive(Debug, thiserror::Error, jsonapi_error::JsonApiError)]
#[error("failed")]
#[jsonapi(axum, actix_web, rocket, poem, aide, utoipa)]
#[jsonapi(status = 500, code_case = "snake_case", code_prefix = "shop.", rename_all = "camelCase")]
#[jsonapi(type_base = "https://example.com/errors#", log(client = "info", server = "error"))]
#[jsonapi(meta(service = "shop", ratio = 0.5, limit = 1000000, low = -1, list = [1, "two"]))]
pub enum Literals {
    /// Has a description.
    Unit,
    Inherited(#[source] io::Error),
    #[jsonapi(status = http::StatusCode::GONE, title = "Gone", detail = "{self}", log = "warn")]
    Named,
    #[jsonapi(status = 422, detail = "{name} {min_length:>width$} {file} {note} {note:?} {count:02x}")]
    #[jsonapi(pointer = "/data/attributes/<name>", links(about = "/help/{name}", type = "/short"))]
    #[jsonapi(response_headers("Retry-After" = "{min_length}"))]
    Templates {
        count: Option<u8>,
        file: PathBuf,
        #[jsonapi(meta)]
        min_length: u32,
        name: String,
        note: Option<&'static str>,
        width: usize,
    },
    Fields(
        #[jsonapi(status)] u16,
        #[jsonapi(id)] Option<u64>,
        #[jsonapi(pointer)] Pointer,
        #[jsonapi(meta = "wait")] Duration,
    ),
    #[jsonapi(transparent)]
    Forwarded(ErrorResponse),
    #[jsonapi(transparent, pointer_prefix = "/rows/{row}", meta(row = row), detail = "Row {row}")]
    WithAdditions { row: usize, source: Box<Self> },
}

#[derive(Debug, jsonapi_error::JsonApiError)]
#[jsonapi(actix_web, status = self.status(), title = self.title(), expose)]
pub enum Expressions {
    #[jsonapi(status = codes::PAYMENT, code = codes::DECLINED, meta(code = const { codes::DECLINED }))]
    Constants,
    #[jsonapi(code = lowercase, detail = concat!("a", "b"))]
    Lowercase,
    #[jsonapi(status = if *is_final { 410 } else { 409 }, code = reason, meta(length = reason.len()))]
    #[jsonapi(detail = "{seconds} {reason}", args(seconds = wait.as_secs()), with = Self::explain)]
    Named { is_final: bool, reason: String, wait: Duration },
    #[jsonapi(status = *_0, code = _1, detail = format!("{_1}!"), parameter = "{1}")]
    Tuple(u16, String),
    #[jsonapi(code = x, meta(a = _private, b = Name))]
    #[expect(non_snake_case, reason = "the variable has the field's name")]
    UnusualNames { Name: u8, _private: u8, x: u8 },
    #[jsonapi(transparent = _0, with = Self::explain)]
    Forwarded(ErrorObject),
    Wrapped(Box<dyn Error>),
    #[jsonapi(code = _0.unwrap())] // clippy::unwrap_used
    Linted(Option<u8>),
    #[allow(clippy::unwrap_used, reason = "it covers the attribute")]
    #[jsonapi(code = _0.unwrap())]
    Allowed(Option<u8>),
}

impl Expressions {
    const fn explain(&self, error: ErrorObject) -> ErrorObject {
        error
    }

    const fn status(&self) -> u16 {
        400
    }

    const fn title(&self) -> &'static str {
        "Failed"
    }
}

#[derive(Debug, jsonapi_error::JsonApiError)]
#[jsonapi(transparent = self.0)]
pub struct Newtype(ErrorObject);

#[derive(Debug, jsonapi_error::JsonApiError)]
#[jsonapi(axum, decode, status = 409, code_case = "snake_case")]
pub enum Decoded<Value, Inner, const STATUS: u16> {
    Unit,
    Filled(
        #[jsonapi(meta = "value")] Value,
        #[jsonapi(id)] u64,
        #[jsonapi(pointer)] Pointer,
    ),
    #[jsonapi(status = STATUS, code = codes::DECLINED)]
    Hidden(String),
    #[jsonapi(transparent, pointer_prefix = "/data")]
    Forwarded(Inner),
    #[jsonapi(decode = false)]
    OptedOut(io::Error),
}

#[derive(Debug, jsonapi_error::JsonApiError)]
#[jsonapi(axum, actix_web, rocket, poem, aide, utoipa)]
#[jsonapi(status = 400, detail = "{0} {1}", private_docs, description = "Borrows.")]
pub struct Borrowed<'text, Tail: Debug + Display + ?Sized>(&'text str, Tail);

#[derive(Debug, jsonapi_error::JsonApiError)]
#[jsonapi(decode)]
pub enum Never {}
