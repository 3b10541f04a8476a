//! What `ErrorHandler` makes of a framework's plain answers fits the published responses.

use jsonapi_error::built_in::{BodyErrors, ServiceErrors};
use jsonapi_error::{ErrorHandler, JsonApiError};
use jsonapi_error_tests::client::{get, post};
use jsonapi_error_tests::openapi::assert_fits;
use jsonapi_error_tests::servers;

const LIMIT: usize = 16;

#[test]
fn a_converted_answer_fits_on_axum_and_on_actix_web() {
    let axum = servers::axum({
        use axum::{extract::DefaultBodyLimit, http::StatusCode, routing};
        axum::Router::new()
            .route("/upload", routing::post(async |_: bytes::Bytes| ()))
            .route("/busy", routing::get(async || (StatusCode::TOO_MANY_REQUESTS, "Slow down")))
            .route("/down", routing::get(async || StatusCode::SERVICE_UNAVAILABLE))
            .layer(DefaultBodyLimit::max(LIMIT))
            .layer(ErrorHandler::new())
    });
    let actix = servers::actix(|| {
        use actix_web::{HttpResponse, web};
        actix_web::App::new()
            .app_data(web::PayloadConfig::new(LIMIT))
            .route("/upload", web::post().to(async |_: web::Bytes| ""))
            .route(
                "/busy",
                web::get().to(async || HttpResponse::TooManyRequests().body("Slow down")),
            )
            .route("/down", web::get().to(HttpResponse::ServiceUnavailable))
            .wrap(ErrorHandler::new())
    });

    let responses = BodyErrors::catalog().merge(ServiceErrors::catalog()).to_openapi();
    let requests =
        [(post("/upload", [b' '; 2 * LIMIT]), 413), (get("/busy"), 429), (get("/down"), 503)];
    for server in [axum, actix] {
        for (request, status) in &requests {
            let answer = request.send(server);
            assert_eq!(answer.status, *status, "{request:?}");
            assert_fits(&responses, answer.status, &answer.json());
        }
    }
}
