//! An `#[allow]` on the type or the variant covers the expressions in its attributes.

#![deny(warnings)]

use jsonapi_error::{ErrorObject, JsonApiError};

#[deprecated]
const OLD_CODE: &str = "old";
#[deprecated]
const OLD_STATUS: u16 = 410;

#[deprecated]
fn old_error() -> ErrorObject {
    ErrorObject::new(410)
}

#[allow(deprecated)]
#[derive(Debug, JsonApiError)]
#[jsonapi(decode, status = OLD_STATUS, code = OLD_CODE)]
pub struct OnType;

#[derive(Debug, JsonApiError)]
#[jsonapi(decode)]
pub enum OnVariant {
    #[allow(deprecated, reason = "old clients match on it")]
    #[jsonapi(status = OLD_STATUS, code = OLD_CODE, meta(was = const { OLD_CODE }))]
    Constants,
    #[allow(deprecated)]
    #[jsonapi(transparent = old_error(), detail = OLD_CODE, decode = false)]
    Forwarded,
    #[allow(non_snake_case)]
    #[jsonapi(status = 400, code = Name, decode = false)]
    Capitals { Name: String },
    #[jsonapi(status = 400, code = old, decode = false)]
    DeprecatedField {
        #[deprecated]
        old: String,
    },
    /// `id` occurs in the expression, but not as a variable.
    #[jsonapi(status = 400, code = std::process::id(), decode = false)]
    NotAVariable { id: u8 },
}

fn main() {
    assert_eq!(OnType.to_document().errors()[0].code(), Some("old"));
    assert_eq!(OnVariant::Forwarded.to_document().errors()[0].detail(), Some("old"));
}
