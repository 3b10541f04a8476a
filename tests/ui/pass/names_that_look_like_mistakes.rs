//! Values that resemble a reported mistake, and are valid.

#![deny(warnings)]
#![allow(non_upper_case_globals)]

use std::ops::Deref;
use std::sync::Mutex;

use jsonapi_error::{ErrorObject, JsonApiError};

mod diagnostic {}

const NotFound: u16 = 499;
const absent: Option<String> = None;
static null: Mutex<u8> = Mutex::new(7);

#[derive(serde::Serialize)]
struct Limits {
    max: u8,
}

#[derive(Debug, JsonApiError)]
#[jsonapi(status = NotFound, code = absent, title = size)]
#[jsonapi(meta(a = null, b = Limits { max: 3 }, c = { u8::MAX }))]
struct OwnItems<const size: u8>;

#[derive(Debug, JsonApiError)]
#[jsonapi(transparent = **self)]
struct Derefs(ErrorObject);

impl Deref for Derefs {
    type Target = ErrorObject;

    fn deref(&self) -> &ErrorObject {
        &self.0
    }
}

#[derive(Debug, JsonApiError)]
#[jsonapi(status = 400)]
pub enum MethodOfSelf {
    #[jsonapi(detail = self.reason())]
    Refused { reason: String },
}

impl MethodOfSelf {
    fn reason(&self) -> &str {
        let Self::Refused { reason } = self;
        reason
    }
}

fn main() {
    let document = OwnItems::<2>.to_document();
    let error = &document.errors()[0];
    assert_eq!((document.status().as_u16(), error.code(), error.title()), (499, None, Some("2")));
    assert_eq!((error.meta()["a"].as_u64(), error.meta()["b"]["max"].as_u64()), (Some(7), Some(3)));
    assert_eq!(Derefs(ErrorObject::new(404)).to_document().status(), 404);
}
