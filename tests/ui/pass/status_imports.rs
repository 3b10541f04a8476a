//! An import that only a status uses is not reported as unused, and none is required.

#![deny(warnings)]

pub mod module {
    use jsonapi_error::http;

    #[derive(Debug, jsonapi_error::JsonApiError)]
    #[jsonapi(status = http::StatusCode::GONE)]
    pub struct Gone;
}

pub mod renamed {
    use jsonapi_error as errors;
    use jsonapi_error::http as web;

    #[derive(Debug, jsonapi_error::JsonApiError)]
    pub enum Error {
        #[jsonapi(status = web::StatusCode::GONE)]
        Gone,
        #[jsonapi(status = errors::http::status::StatusCode::CONFLICT)]
        Conflict,
        #[jsonapi(status = web::StatusCode::LOCKED)]
        Locked,
        #[jsonapi(status = crate::StatusCode::NOT_FOUND)]
        Missing,
    }
}

/// The glob's `thiserror` hides a crate, which would be ambiguous in a `use`.
pub mod glob {
    mod prelude {
        pub mod thiserror {}
    }
    use prelude::*;

    #[derive(Debug, jsonapi_error::JsonApiError)]
    #[jsonapi(status = thiserror::StatusCode::GONE)]
    pub struct Gone;
}

fn main() {
    use jsonapi_error::JsonApiError;

    assert_eq!(module::Gone.to_document().status(), 410);
    assert_eq!(renamed::Error::Conflict.to_document().status(), 409);
    assert_eq!(glob::Gone.to_document().status(), 410);
}
