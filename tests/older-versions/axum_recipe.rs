use axum::response::{IntoResponse, Response};
use axum::{Router, body::Body};
use jsonapi_error::{ErrorHandler, ErrorResponse, JsonApiError};

#[derive(Debug, JsonApiError)]
#[jsonapi(code_case = "snake_case")]
pub enum AppError {
    #[jsonapi(status = 404)]
    NoUser,
    #[jsonapi(status = 500)]
    Storage(std::io::Error),
}

impl IntoResponse for AppError {
    fn into_response(self) -> Response {
        ErrorResponse::from(self).into_http().map(Body::from)
    }
}

pub fn with_error_documents(routes: Router) -> Router {
    routes.layer(ErrorHandler::new())
}
