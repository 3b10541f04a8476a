//! Each variant that cannot come back.

use jsonapi_error::JsonApiError;

const TAKEN: &str = "taken";

#[derive(Debug, JsonApiError)]
#[jsonapi(decode, code_case = "snake_case")]
enum Fields {
    #[jsonapi(status = 404)]
    Unsent(u32),
    #[jsonapi(status = 422, detail = "Use {min} or more.", attribute = "{field}")]
    OnlyInTexts { field: String, min: u32 },
    OpenStatus {
        #[jsonapi(status)]
        status: u16,
        body: String,
    },
    #[jsonapi(status = 422)]
    Borrowed(#[jsonapi(meta = "a")] &'static str, #[jsonapi(meta = "b")] Option<&'static str>),
    #[jsonapi(transparent)]
    BesideInner { source: Inner, context: String },
}

#[derive(Debug, JsonApiError)]
#[jsonapi(decode)]
enum Codes {
    #[jsonapi(status = 404)]
    NoCode,
    #[jsonapi(status = 409, code = reason)]
    Expression {
        #[jsonapi(meta)]
        reason: String,
    },
    #[jsonapi(transparent = Inner)]
    Forwarded,
}

#[derive(Debug, JsonApiError)]
#[jsonapi(decode, status = 409)]
enum Twins {
    #[jsonapi(code = "a")]
    First,
    #[jsonapi(code = "a")]
    SameLiteral,
    #[jsonapi(code = "a")]
    AnyStatus(#[jsonapi(status)] u16),
    #[jsonapi(code = TAKEN)]
    Constant,
    #[jsonapi(code = TAKEN)]
    SameConstant,
    #[jsonapi(status = 500, code = "internal")]
    Database(String),
    #[jsonapi(status = 500, code = "internal")]
    Internal,
    #[jsonapi(transparent)]
    Read(Inner),
    #[jsonapi(transparent)]
    Write(Box<Inner>),
    #[jsonapi(transparent)]
    Again(Box<Self>),
}

#[derive(Debug, JsonApiError)]
#[jsonapi(decode, status = 404, code = "missing")]
struct Struct(u32);

#[derive(Debug, JsonApiError)]
#[jsonapi(decode = "yes", status = 404, code_case = "snake_case")]
enum Keys {
    #[jsonapi(decode)]
    OnVariant,
    OnField(#[jsonapi(decode = false)] u32),
}

#[derive(Debug, JsonApiError)]
#[jsonapi(decode, status = 404, code = "inner")]
struct Inner;

fn main() {
    // A type with a mistake still has the trait, so this is no second error.
    let _ = jsonapi_error::ErrorObject::new(404).decode::<Fields>();
}
