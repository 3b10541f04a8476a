//! The choice of a format, and its media type.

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
}
