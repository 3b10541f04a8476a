//! A struct that may be dynamically sized implements the trait wherever it is `Sized`.

#![deny(warnings)]

use std::fmt::Debug;
use std::sync::Mutex;

use jsonapi_error::JsonApiError;

#[derive(Debug, JsonApiError)]
#[jsonapi(decode, status = 400, code = "bare", detail = "{0}")]
pub struct Bare<T: ?Sized>(#[jsonapi(meta = "value")] T);

#[derive(Debug, JsonApiError)]
#[jsonapi(status = 400, detail = "{1:?}")]
pub struct Nested<T>(pub u8, Mutex<T>)
where
    T: ?Sized;

#[derive(Debug, JsonApiError)]
#[jsonapi(transparent)]
pub struct Forwarded<T: ?Sized>(T);

#[derive(Debug, JsonApiError)]
#[jsonapi(status = 400, detail = "{0} {1}")]
pub struct Borrowed<'a, 'b, T: ?Sized>(&'a T, &'b T);

#[derive(Debug, JsonApiError)]
#[jsonapi(status = 400, detail = "{0}")]
pub struct Text(str);

#[derive(Debug, JsonApiError)]
#[jsonapi(status = 400)]
pub struct Object(pub dyn Debug);

fn detail(error: impl JsonApiError) -> String {
    error.to_document().errors()[0].detail().unwrap().to_owned()
}

fn main() {
    assert_eq!(detail(Forwarded(Bare(1))), "1");
    assert!(detail(Nested(0, Mutex::new(2))).contains('2'));
    assert_eq!(detail(Borrowed::<str>("a", "b")), "a b");
}
