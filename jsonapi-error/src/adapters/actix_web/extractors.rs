use std::future::{Future, Ready, ready};
use std::pin::Pin;

use actix_web::body::BoxBody;
use actix_web::dev::Payload;
use actix_web::http::header::CONTENT_TYPE;
use actix_web::{Error, FromRequest, HttpMessage, HttpRequest, HttpResponse, Responder};
use serde::Serialize;
use serde::de::DeserializeOwned;

use super::body;
use super::convert::actix_response;
use crate::core::response::ErrorResponse;
use crate::service::extract::{extractor, json, path, query};
use crate::service::handler::request::BodySlot;

extractor! {
    /// A JSON request body, or a response with the JSON:API media type.
    ///
    /// It obeys the limit of actix-web's [`JsonConfig`](actix_web::web::JsonConfig).
    Json
}

extractor! {
    /// The query string. `page[size]` fills a field of that name, or `size` in a field `page`.
    Query
}

extractor! {
    /// Path parameters, as actix-web's own `Path` reads them. One that does not parse is a 404.
    Path
}

impl<T: DeserializeOwned> FromRequest for Json<T> {
    type Error = Error;
    type Future = Pin<Box<dyn Future<Output = Result<Self, Error>>>>;

    fn from_request(request: &HttpRequest, payload: &mut Payload) -> Self::Future {
        let content_type = request.headers().get(CONTENT_TYPE).map(AsRef::as_ref);
        // With the wrong type the payload stays, for another extractor to try.
        let payload = json::check_content_type(content_type).map(|()| payload.take());
        let request = request.clone();
        Box::pin(async move {
            let body = body::read(&request, payload.map_err(ErrorResponse::from)?).await?;
            let slot = request.extensions().get::<BodySlot>().cloned();
            Ok(Self(json::parse(&body, slot.as_ref())?))
        })
    }
}

impl<T: Serialize> Responder for Json<T> {
    type Body = BoxBody;

    fn respond_to(self, _: &HttpRequest) -> HttpResponse {
        actix_response(json::respond(&self.0))
    }
}

impl<T: DeserializeOwned> FromRequest for Query<T> {
    type Error = ErrorResponse;
    type Future = Ready<Result<Self, ErrorResponse>>;

    fn from_request(request: &HttpRequest, _: &mut Payload) -> Self::Future {
        ready(query::parse(request.query_string()).map(Self).map_err(ErrorResponse::from))
    }
}

impl<T: DeserializeOwned> FromRequest for Path<T> {
    type Error = ErrorResponse;
    type Future = Ready<Result<Self, ErrorResponse>>;

    fn from_request(request: &HttpRequest, _: &mut Payload) -> Self::Future {
        ready(
            request
                .match_info()
                .load()
                .map(Self)
                .map_err(|error| path::rejection(&error, false).into()),
        )
    }
}
