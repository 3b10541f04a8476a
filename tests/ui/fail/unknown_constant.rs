use jsonapi_error::JsonApiError;

#[derive(Debug, JsonApiError)]
enum Error {
    #[jsonapi(status = NOT_FUOND)]
    Misspelt,
    #[jsonapi(status = 400, code = UNKNOWN)]
    Constant,
    #[jsonapi(status = 400, code = unquoted)]
    Unquoted,
}

#[derive(Debug, JsonApiError)]
#[jsonapi(status = status)]
enum FieldOnTheEnum {
    First { status: u16 },
    Second { status: u16 },
}

fn main() {}
