//! A glob import brings in nothing hidden: no method, and no name that a user might have too.

use jsonapi_error::*;

mod own {
    pub struct Decode;
    pub struct FromMeta;
    pub struct MetaField;
    pub struct PointerField;
    pub struct ResultContext;
    pub struct TransparentField;
    pub struct WithResult;

    pub trait Methods {
        fn decode(&self) {}
        fn describe(&self) {}
        fn to_errors(&self) {}
        fn to_value(&self) {}
        fn as_pointer(&self) {}
        fn log_context(self)
        where
            Self: Sized,
        {
        }
    }

    impl<T> Methods for T {}
}

use own::*;

#[derive(Debug, JsonApiError)]
enum MyError {
    #[jsonapi(status = 404, code = "gone")]
    Gone,
}

fn main() {
    assert_eq!(MyError::catalog().into_iter().count(), 1);
    MyError::Gone.decode();
    MyError::Gone.describe();
    MyError::Gone.to_errors();
    "text".to_value();
    Ok::<(), MyError>(()).log_context();
    Pointer::root().as_pointer();
    let _ =
        (Decode, FromMeta, MetaField, PointerField, ResultContext, TransparentField, WithResult);
}
