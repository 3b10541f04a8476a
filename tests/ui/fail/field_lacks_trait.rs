use jsonapi_error::JsonApiError;

#[derive(Debug)]
struct Opaque;

#[derive(Debug, JsonApiError)]
#[jsonapi(status = 400)]
enum Error {
    #[jsonapi(detail = "{value}", attribute = "{value}")]
    Display {
        value: Opaque,
    },
    #[jsonapi(detail = "{0:>8}")]
    Padded(Opaque),
    Serialize(#[jsonapi(meta = "value")] Opaque),
    Status(#[jsonapi(status)] Opaque),
    Pointer(#[jsonapi(pointer)] Opaque),
}

#[derive(Debug, JsonApiError)]
#[jsonapi(status = 400, detail = "{self}")]
struct NoDisplay;

fn main() {}
