//! What the benchmarks share.

use std::task::{Context, Poll, Waker};

use jsonapi_error::JsonApiError;

#[cfg(feature = "allocations")]
#[global_allocator]
static ALLOCATOR: divan::AllocProfiler = divan::AllocProfiler::system();

#[derive(Debug, thiserror::Error, JsonApiError)]
#[jsonapi(axum)]
pub enum ArticleError {
    #[error("{field} is too short")]
    #[jsonapi(status = 422, code = "123", title = "Value is too short")]
    #[jsonapi(detail = "The {field} needs at least {min} characters.")]
    #[jsonapi(pointer = "/data/attributes/<field>")]
    TooShort { field: &'static str, min: usize },

    #[error("no such article")]
    #[jsonapi(status = 404, code = "404", title = "No such article", detail = "It may be deleted.")]
    NotFound,
}

/// In process nothing waits, so no runtime is needed and none is measured.
pub fn finish<F: Future>(future: F) -> F::Output {
    match std::pin::pin!(future).poll(&mut Context::from_waker(Waker::noop())) {
        Poll::Ready(output) => output,
        Poll::Pending => panic!("the future waited"),
    }
}
