#![deny(warnings)]

use jsonapi_error::JsonApiError;

#[derive(Debug, JsonApiError)]
pub enum Error {
    #[jsonapi(status = 400, code = "required", title = "Required parameter")]
    Parameter,
    #[jsonapi(status = 401, code = "required", title = "Login required")]
    Login,
    #[jsonapi(status = 404, code = "missing")]
    DefaultTitle,
    #[jsonapi(status = 404, code = "missing", title = "Not Found")]
    SameTitle,
}

fn main() {
    assert_eq!(Error::catalog().iter().len(), 3);
}
