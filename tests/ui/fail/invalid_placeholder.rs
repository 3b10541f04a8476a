use jsonapi_error::JsonApiError;

#[derive(Debug, JsonApiError)]
#[jsonapi(status = 422)]
enum Error {
    #[jsonapi(detail = "At least {minimum}.")]
    Braces { field: String, min: u8 },
    #[jsonapi(pointer = "/data/attributes/<field>")]
    Angles { name: String },
    #[jsonapi(detail = "Left over: {0}")]
    Positional { name: String },
    #[jsonapi(detail = "{}")]
    Empty(u8),
    #[jsonapi(parameter = "{name}")]
    Unit,
    #[jsonapi(detail = "{0:z}")]
    Format(u8),
}

#[derive(Debug, JsonApiError)]
#[jsonapi(status = 404, detail = "No {id}.")]
enum Inherited {
    Has { id: u8 },
    Lacks { key: u8 },
}

fn main() {}
