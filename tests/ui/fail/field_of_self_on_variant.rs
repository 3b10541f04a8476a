use jsonapi_error::JsonApiError;

#[derive(Debug, JsonApiError)]
#[jsonapi(status = 400)]
enum Error {
    #[jsonapi(detail = self.reason)]
    Refused { reason: String },
}

fn main() {}
