use jsonapi_error::JsonApiError;

#[derive(Debug, JsonApiError)]
#[jsonapi(status = 422)]
enum Error {
    #[jsonapi(detail = "At least {min")]
    Open { min: u8 },
    #[jsonapi(detail = "At least min}")]
    Close { min: u8 },
    #[jsonapi(pointer = "/data/<name")]
    Angle { name: u8 },
}

fn main() {}
