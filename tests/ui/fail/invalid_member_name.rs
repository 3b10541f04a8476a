use jsonapi_error::JsonApiError;

#[derive(Debug, JsonApiError)]
#[jsonapi(status = 422)]
enum Error {
    #[jsonapi(meta("max.size" = 1))]
    Constant,
    Renamed(#[jsonapi(meta = "-size")] u8),
    Unnamed(#[jsonapi(meta)] u8),
    Underscore {
        #[jsonapi(meta)]
        _size: u8,
    },
    #[jsonapi(relationship = "author.id")]
    Relationship,
}

fn main() {}
