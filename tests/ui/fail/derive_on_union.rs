use jsonapi_error::JsonApiError;

#[derive(JsonApiError)]
union Error {
    number: u8,
}

fn main() {}
