#![deny(warnings)]

pub extern crate jsonapi_error as renamed;
// Takes the usual path away, so that only `crate = "…"` can work.
#[allow(unused_extern_crates)]
extern crate core as jsonapi_error;

mod facade {
    pub use renamed as errors;
}

#[derive(Debug, facade::errors::JsonApiError)]
#[jsonapi(crate = "facade::errors", status = 404)]
struct Error;

fn main() {
    assert_eq!(renamed::ErrorResponse::from(Error).status(), 404);
}
