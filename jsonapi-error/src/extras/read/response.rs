//! Reads another service's HTTP response, whatever its body is.

use std::error::Error;

use http::header::{ALLOW, HeaderName, PROXY_AUTHENTICATE, RETRY_AFTER, WWW_AUTHENTICATE};
use http::response::Parts;
use http::{Response, StatusCode};

use super::body::Body;
use super::formats;
use crate::core::cause::Cause;
use crate::core::model::document::ErrorDocument;
use crate::core::model::object::ErrorObject;
use crate::core::model::status::{error_status, is_error};
use crate::core::response::{ErrorResponse, Received};

/// Others, such as cookies, must not reach one's own clients when the error is passed on with `?`.
const KEPT_HEADERS: [HeaderName; 4] = [ALLOW, PROXY_AUTHENTICATE, RETRY_AFTER, WWW_AUTHENTICATE];

impl ErrorResponse {
    /// Reads another service's answer, whatever it is.
    ///
    /// A body that [is not a document](ErrorDocument::from_slice), such as a
    /// proxy's HTML, gives one error from the status. Its cause says why the body
    /// was refused, and [`received_text`](Self::received_text) has the body's start. The members of
    /// a JSON object are in the document's [`extra`](ErrorDocument::extra). If the status is not
    /// 4xx or 5xx, the document's is used.
    ///
    /// A body that is not UTF-8 is read as ISO-8859-1 or windows-1252 if its `Content-Type` says so.
    /// Otherwise its bad bytes become U+FFFD.
    ///
    /// Of the headers it keeps `Allow`, `Proxy-Authenticate`, `Retry-After` and
    /// `WWW-Authenticate` to be sent on. [`received_headers`](Self::received_headers) has all.
    ///
    /// ```
    /// use jsonapi_error::{ErrorResponse, http};
    ///
    /// let answer = http::Response::builder().status(502).body("<h1>Oops</h1>")?;
    /// let response = ErrorResponse::from_http(answer);
    /// assert_eq!(response.document().errors()[0].title(), Some("Bad Gateway"));
    /// # Ok::<(), http::Error>(())
    /// ```
    #[track_caller]
    pub fn from_http(response: Response<impl AsRef<[u8]>>) -> Self {
        let (head, body) = response.into_parts();
        Self::from_head_and_body(head, body.as_ref())
    }

    #[track_caller]
    #[inline]
    fn from_head_and_body(head: Parts, bytes: &[u8]) -> Self {
        let body = Body::new(&head, bytes);
        match body.read(super::read_text) {
            Ok(document) => Self::received(head, document, None),
            Err(error) => {
                let members =
                    body.read(super::parse_object).map(|it| it.members).unwrap_or_default();
                let says = formats::message(&members).or_else(|| body.quotation());
                let mut reason =
                    format!("the answer had status {}, and {error}", head.status.as_u16());
                if let Some(text) = says {
                    reason = format!("{reason}, but says: {text}");
                }
                let document =
                    stand_in(head.status, Cause::from_message(reason)).with_extra(members);
                Self::received(head, document, body.start())
            }
        }
    }

    /// For an answer whose body has broken off after `bytes`.
    pub(crate) fn from_broken_body(
        head: Parts,
        bytes: &[u8],
        failure: impl Error + Send + Sync + 'static,
    ) -> Self {
        let (document, text) =
            (stand_in(head.status, Cause::from_error(failure)), Body::new(&head, bytes).start());
        Self::received(head, document, text)
    }

    #[track_caller]
    fn received(head: Parts, mut document: ErrorDocument, text: Option<String>) -> Self {
        for (name, value) in head.headers.iter().filter(|(name, _)| KEPT_HEADERS.contains(name)) {
            _ = document.attachments_mut().headers_mut().try_append(name, value.clone());
        }
        let status = if is_error(head.status) { head.status } else { document.status() };
        Self::from(document)
            .with_status(status)
            .with_received(Received { headers: head.headers, text })
    }
}

/// What stands for a body that is no error document.
fn stand_in(status: StatusCode, why: Cause) -> ErrorDocument {
    ErrorDocument::from(ErrorObject::new(error_status(status))).caused_by(why)
}
