//! `FromRequest` for the extractors. Their rules are in `service/extract`.

use std::io;

use axum::RequestExt;
use axum::body::{Body, HttpBody};
use axum::extract::{
    DefaultBodyLimit, FromRequest, FromRequestParts, OptionalFromRequest, OptionalFromRequestParts,
    Request,
};
use axum::response::{IntoResponse, Response};
use bytes::Bytes;
use http::header::CONTENT_TYPE;
use http::request::Parts;
use http_body_util::BodyExt;
use serde::Serialize;
use serde::de::DeserializeOwned;

use super::rejections::body_error;
use crate::core::cause::Cause;
use crate::core::response::ErrorResponse;
use crate::service::extract::body::JsonBody;
use crate::service::extract::body::document::RequestDocument;
use crate::service::extract::{body, extractor, query};

extractor! {
    /// A JSON request body, or a response with the JSON:API media type.
    ///
    /// It obeys axum's [`DefaultBodyLimit`]. As an `Option`, it is `None` for a
    /// request that has neither a `Content-Type` nor a body.
    ///
    /// ```
    /// use jsonapi_error::axum::Json;
    ///
    /// // A body of `[1, "two", 300]` gets two errors, at `/1` and `/2`.
    /// async fn sort(Json(mut numbers): Json<Vec<u8>>) -> Json<Vec<u8>> {
    ///     numbers.sort();
    ///     Json(numbers)
    /// }
    /// ```
    Json
}

extractor! {
    /// The query string. `page[size]` fills a field of that name, or `size` in a field `page`.
    ///
    /// ```
    /// use std::collections::HashMap;
    ///
    /// use jsonapi_error::axum::Query;
    ///
    /// // For `?page[size]=5`. Most handlers take a struct that derives `Deserialize`.
    /// async fn list(Query(options): Query<HashMap<String, u32>>) -> String {
    ///     format!("{:?} to a page", options.get("page[size]"))
    /// }
    /// ```
    Query
}

extractor! {
    /// Path parameters, as axum's own `Path` reads them. One that does not parse is a 404.
    ///
    /// ```
    /// use jsonapi_error::axum::Path;
    ///
    /// // For the route `/shops/{shop}/orders/{id}`.
    /// async fn show(Path((shop, id)): Path<(String, u32)>) -> String {
    ///     format!("order {id} of {shop}")
    /// }
    /// ```
    Path
}

impl<T: DeserializeOwned, S: Send + Sync> FromRequest<S> for Json<T> {
    type Rejection = ErrorResponse;

    async fn from_request(request: Request, _: &S) -> Result<Self, ErrorResponse> {
        json_body(request).await?.parse().map(Self)
    }
}

impl<T: DeserializeOwned, S: Send + Sync> OptionalFromRequest<S> for Json<T> {
    type Rejection = ErrorResponse;

    async fn from_request(request: Request, _: &S) -> Result<Option<Self>, ErrorResponse> {
        optional_json_body(request).await?.map(|body| body.parse().map(Self)).transpose()
    }
}

impl<S: Send + Sync> FromRequest<S> for RequestDocument {
    type Rejection = ErrorResponse;

    async fn from_request(request: Request, _: &S) -> Result<Self, ErrorResponse> {
        json_body(request).await.map(Self::new)
    }
}

async fn json_body(request: Request) -> Result<JsonBody, ErrorResponse> {
    let media_type =
        body::check_content_type(request.headers().get(CONTENT_TYPE).map(AsRef::as_ref))?;
    let slot = request.extensions().get().cloned();
    Ok(JsonBody { bytes: read(request).await?, media_type, slot })
}

async fn optional_json_body(request: Request) -> Result<Option<JsonBody>, ErrorResponse> {
    if request.headers().contains_key(CONTENT_TYPE) {
        return json_body(request).await.map(Some);
    }
    let is_empty = read(request).await.is_ok_and(|body| body.is_empty());
    if is_empty { Ok(None) } else { Err(body::wrong_content_type().into()) }
}

async fn read(mut request: Request) -> Result<Bytes, ErrorResponse> {
    if request.body().size_hint().upper().is_none() {
        // An outer layer may have a lower limit that the size hint does not show. Wrapping the
        // body's errors keeps axum from taking that limit for its own, whose size we would report.
        request = request.map(|body| Body::new(body.map_err(io::Error::other)));
    }
    // axum keeps the limit private, but a body that is over it reports it as its size.
    let mut request = request.with_limited_body();
    let limit = request.body().size_hint().upper();
    request.extensions_mut().clear();
    DefaultBodyLimit::disable().apply(&mut request);
    Bytes::from_request(request, &()).await.map_err(|rejection| {
        let error = body_error(&rejection, rejection.status(), limit);
        ErrorResponse::caused_by(error, Cause::from_error(rejection))
    })
}

impl<T: Serialize> IntoResponse for Json<T> {
    fn into_response(self) -> Response {
        body::respond(&self.0).map(Body::from)
    }
}

impl<T: DeserializeOwned, S: Send + Sync> FromRequestParts<S> for Query<T> {
    type Rejection = ErrorResponse;

    async fn from_request_parts(parts: &mut Parts, _: &S) -> Result<Self, ErrorResponse> {
        query::parse(parts.uri.query().unwrap_or_default()).map(Self)
    }
}

impl<T: DeserializeOwned + Send, S: Send + Sync> FromRequestParts<S> for Path<T> {
    type Rejection = ErrorResponse;

    async fn from_request_parts(parts: &mut Parts, state: &S) -> Result<Self, ErrorResponse> {
        Ok(Self(
            <axum::extract::Path<T> as FromRequestParts<S>>::from_request_parts(parts, state)
                .await?
                .0,
        ))
    }
}

/// `None` for a route that has no parameters.
impl<T: DeserializeOwned + Send + 'static, S: Send + Sync> OptionalFromRequestParts<S> for Path<T> {
    type Rejection = ErrorResponse;

    async fn from_request_parts(
        parts: &mut Parts,
        state: &S,
    ) -> Result<Option<Self>, ErrorResponse> {
        let path = <axum::extract::Path<T> as OptionalFromRequestParts<S>>::from_request_parts(
            parts, state,
        );
        Ok(path.await?.map(|path| Self(path.0)))
    }
}
