//! Reads the errors that a reqwest client receives.
//!
//! ```
//! use jsonapi_error::JsonApiError;
//! use jsonapi_error::reqwest::ResponseExt;
//!
//! #[derive(Debug, JsonApiError)]
//! #[jsonapi(decode, code_case = "snake_case")]
//! enum OrderError {
//!     #[jsonapi(status = 409)]
//!     OutOfStock { #[jsonapi(meta)] left: u32 },
//! }
//!
//! async fn order(client: &reqwest::Client, url: &str) -> Result<(), Box<dyn std::error::Error>> {
//!     if let Err(failure) = client.post(url).send().await?.error_for_document().await {
//!         match failure.decode() {
//!             Some(OrderError::OutOfStock { left }) => println!("only {left} left"),
//!             None => return Err(failure.into()),
//!         }
//!     }
//!     Ok(())
//! }
//! ```

use std::mem;
use std::panic::Location;

use reqwest::Response;

use crate::core::response::ErrorResponse;

/// Adds [`error_for_document`](Self::error_for_document) to reqwest's `Response`.
///
/// ```
/// use jsonapi_error::reqwest::ResponseExt;
///
/// async fn text_or_reason(response: reqwest::Response) -> String {
///     match response.error_for_document().await {
///         Ok(success) => success.text().await.unwrap_or_default(),
///         Err(failure) => failure.to_string(),
///     }
/// }
/// ```
pub trait ResponseExt: sealed::Sealed {
    /// As reqwest's `error_for_status`, but the error has what the server said.
    ///
    /// A response with a status below 400 is passed through, with its body unread.
    ///
    /// # Errors
    ///
    /// For any other status, what [`ErrorResponse::from_http`] gives. Reading stops after 16 MiB,
    /// or at the client's timeout. If the body breaks off, the error is made from the status, and
    /// its `source()` is the `reqwest::Error`.
    ///
    /// In a browser the future is not `Send`, and the whole body is received even if it is too large.
    #[cfg(not(all(target_arch = "wasm32", any(target_os = "unknown", target_os = "none"))))]
    fn error_for_document(self) -> impl Future<Output = Result<Response, ErrorResponse>> + Send;

    /// As on other targets, but the future is not `Send`, and the whole body is received even if it
    /// is too large.
    #[cfg(all(target_arch = "wasm32", any(target_os = "unknown", target_os = "none")))]
    fn error_for_document(self) -> impl Future<Output = Result<Response, ErrorResponse>>;
}

mod sealed {
    pub trait Sealed {}

    impl Sealed for reqwest::Response {}
}

impl ResponseExt for Response {
    // An `async fn` cannot know its caller, whose place the log event names.
    #[track_caller]
    fn error_for_document(self) -> impl Future<Output = Result<Response, ErrorResponse>> {
        let caller = Location::caller();
        async move {
            if self.status().as_u16() < 400 {
                Ok(self)
            } else {
                Err(read_failure(self).await.at(caller))
            }
        }
    }
}

async fn read_failure(mut response: Response) -> ErrorResponse {
    let (mut head, ()) = http::Response::new(()).into_parts();
    (head.status, head.headers) = (response.status(), mem::take(response.headers_mut()));
    let mut body = Vec::new();
    match read_body(response, &mut body).await {
        Ok(()) => ErrorResponse::from_http(http::Response::from_parts(head, body)),
        Err(failure) => ErrorResponse::from_broken_body(head, &body, failure),
    }
}

/// Stops at the first chunk that goes over the limit. The reader then refuses it as too large.
#[cfg(not(all(target_arch = "wasm32", any(target_os = "unknown", target_os = "none"))))]
async fn read_body(mut response: Response, body: &mut Vec<u8>) -> reqwest::Result<()> {
    while body.len() <= crate::extras::read::MAX_BYTES {
        let Some(chunk) = response.chunk().await? else { break };
        body.extend_from_slice(&chunk);
    }
    Ok(())
}

/// In a browser, reqwest has no `chunk`.
#[cfg(all(target_arch = "wasm32", any(target_os = "unknown", target_os = "none")))]
async fn read_body(response: Response, body: &mut Vec<u8>) -> reqwest::Result<()> {
    *body = response.bytes().await?.into();
    Ok(())
}
