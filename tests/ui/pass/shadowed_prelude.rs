#![deny(warnings)]

#[no_implicit_prelude]
#[allow(dead_code, unused_macros, non_camel_case_types)]
mod shadowed {
    struct Result;
    struct Option;
    struct Some;
    struct None;
    struct Ok;
    struct From;
    struct Box;
    struct str;
    type String = u8;
    mod core {}
    mod std {}
    mod jsonapi_error {}

    macro_rules! format_args {
        () => {};
    }

    #[derive(::core::fmt::Debug, ::jsonapi_error::JsonApiError)]
    pub enum Error {
        #[jsonapi(status = 400, detail = "{0:?}")]
        Some(#[jsonapi(meta = "value")] u8),
        #[jsonapi(status = 400, detail = "{0}")]
        Ok(String),
        #[jsonapi(transparent)]
        None(::jsonapi_error::ErrorObject),
    }
}

fn main() {
    let document = jsonapi_error::ErrorDocument::from(shadowed::Error::Some(1));
    assert_eq!(document.errors()[0].detail(), Some("1"));
    let document = jsonapi_error::ErrorDocument::from(shadowed::Error::Ok(2));
    assert_eq!(document.errors()[0].detail(), Some("2"));
}
