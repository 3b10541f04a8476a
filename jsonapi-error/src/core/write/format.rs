//! The choice of a format, and its media type.

use bytes::Bytes;
use http::{HeaderValue, StatusCode};
use serde::Serialize;

use super::capped::CappedDocument;
use super::{google, plain, problem};

/// The JSON:API media type, `application/vnd.api+json`.
pub const MEDIA_TYPE: &str = "application/vnd.api+json";

/// The wire format of an error response.
///
/// Every format is written from the same document, so none shows more of a
/// 5xx than another, and all have the same status and headers.
///
/// ```
/// use jsonapi_error::{ErrorObject, ErrorResponse, Format};
///
/// let response = ErrorResponse::from(ErrorObject::new(404)).with_format(Format::Problem);
/// assert_eq!(
///     response.into_http().body(),
///     r#"{"type":"about:blank","title":"Not Found","status":404}"#,
/// );
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// JSON:API 1.1, as `application/vnd.api+json`.
    #[default]
    JsonApi,
    /// Problem details (RFC 9457), as `application/problem+json`.
    Problem,
    /// Google's `error.{code, message, errors}`, as `application/json`.
    Google,
    /// `message`, `documentation_url` and `errors`, as `application/json`.
    Plain,
}

impl Format {
    /// The `Content-Type` of a response in this format.
    #[must_use]
    pub const fn media_type(self) -> &'static str {
        match self {
            Self::JsonApi => MEDIA_TYPE,
            Self::Problem => "application/problem+json",
            Self::Google | Self::Plain => "application/json",
        }
    }

    #[inline]
    pub(crate) fn content_type(self) -> HeaderValue {
        match self {
            // Checked while compiling, since this is the format that must be quick.
            Self::JsonApi => const { HeaderValue::from_static(MEDIA_TYPE) },
            other => HeaderValue::from_static(other.media_type()),
        }
    }

    pub(crate) fn body(self, status: StatusCode, capped: &CappedDocument<'_>) -> Bytes {
        match self {
            Self::JsonApi => to_json(capped),
            Self::Problem => to_json(problem::ProblemDetails { status, capped }),
            Self::Google => to_json(google::GoogleDocument { status, capped }),
            Self::Plain => to_json(plain::PlainDocument { status, capped }),
        }
    }
}

fn to_json(body: impl Serialize) -> Bytes {
    // The model holds only JSON values, so this cannot fail.
    serde_json::to_vec(&body).unwrap_or_default().into()
}
