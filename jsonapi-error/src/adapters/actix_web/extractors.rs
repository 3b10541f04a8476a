//! `FromRequest` for the extractors. Their rules are in `service/extract`.

use std::future::{Future, Ready, ready};
use std::pin::Pin;

use actix_web::body::BoxBody;
use actix_web::dev::Payload;
use actix_web::http::header::CONTENT_TYPE;
use actix_web::{Error, FromRequest, HttpMessage, HttpRequest, HttpResponse, Responder};
use percent_encoding::percent_decode_str;
use serde::Serialize;
use serde::de::DeserializeOwned;

use super::convert::actix_response;
use super::payload;
use crate::core::model::document::ErrorDocument;
use crate::core::response::ErrorResponse;
use crate::service::built_in::BuiltIn;
use crate::service::extract::body::JsonBody;
use crate::service::extract::body::document::RequestDocument;
use crate::service::extract::{body, extractor, path, query};

extractor! {
    /// A JSON request body, or a response with the JSON:API media type.
    ///
    /// It obeys the limit of actix-web's [`JsonConfig`](actix_web::web::JsonConfig).
    ///
    /// ```
    /// use jsonapi_error::actix_web::Json;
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
    /// use jsonapi_error::actix_web::Query;
    ///
    /// // For `?page[size]=5`. Most handlers take a struct that derives `Deserialize`.
    /// async fn list(Query(options): Query<HashMap<String, u32>>) -> String {
    ///     format!("{:?} to a page", options.get("page[size]"))
    /// }
    /// ```
    Query
}

extractor! {
    /// Path parameters, as actix-web's own `Path` reads them. One that does not parse is a 404.
    ///
    /// ```
    /// use jsonapi_error::actix_web::Path;
    ///
    /// // For the route `/shops/{shop}/orders/{id}`.
    /// async fn show(Path((shop, id)): Path<(String, u32)>) -> String {
    ///     format!("order {id} of {shop}")
    /// }
    /// ```
    Path
}

impl<T: DeserializeOwned> FromRequest for Json<T> {
    type Error = Error;
    type Future = Pin<Box<dyn Future<Output = Result<Self, Error>>>>;

    fn from_request(request: &HttpRequest, payload: &mut Payload) -> Self::Future {
        let reading = read(request, payload);
        Box::pin(async { Ok(Self(reading.await?.parse()?)) })
    }
}

impl FromRequest for RequestDocument {
    type Error = Error;
    type Future = Pin<Box<dyn Future<Output = Result<Self, Error>>>>;

    fn from_request(request: &HttpRequest, payload: &mut Payload) -> Self::Future {
        let reading = read(request, payload);
        Box::pin(async { reading.await.map(Self::new) })
    }
}

fn read(
    request: &HttpRequest,
    payload: &mut Payload,
) -> impl Future<Output = Result<JsonBody, Error>> + use<> {
    let content_type = request.headers().get(CONTENT_TYPE).map(AsRef::as_ref);
    // With the wrong type the payload stays, for another extractor to try.
    let accepted = body::check_content_type(content_type).map(|it| (it, payload.take()));
    let request = request.clone();
    async move {
        let (media_type, payload) = accepted.map_err(ErrorResponse::from)?;
        let bytes = payload::read(&request, payload).await?;
        let slot = request.extensions().get().cloned();
        Ok(JsonBody { bytes, media_type, slot })
    }
}

impl<T: Serialize> Responder for Json<T> {
    type Body = BoxBody;

    fn respond_to(self, _: &HttpRequest) -> HttpResponse {
        actix_response(body::respond(&self.0))
    }
}

impl<T: DeserializeOwned> FromRequest for Query<T> {
    type Error = ErrorResponse;
    type Future = Ready<Result<Self, ErrorResponse>>;

    fn from_request(request: &HttpRequest, _: &mut Payload) -> Self::Future {
        ready(query::parse(request.query_string()).map(Self))
    }
}

impl<T: DeserializeOwned> FromRequest for Path<T> {
    type Error = ErrorResponse;
    type Future = Ready<Result<Self, ErrorResponse>>;

    fn from_request(request: &HttpRequest, _: &mut Payload) -> Self::Future {
        ready(read_path(request).map(Self).map_err(ErrorResponse::from))
    }
}

fn read_path<T: DeserializeOwned>(request: &HttpRequest) -> Result<T, ErrorDocument> {
    let value = request.match_info().load().map_err(|error| path::rejection(&error))?;
    // actix-web puts U+FFFD for what is not UTF-8, which would name another resource.
    match percent_decode_str(request.uri().path()).decode_utf8() {
        Ok(_) => Ok(value),
        Err(_) => Err(BuiltIn::InvalidPath.into()),
    }
}
