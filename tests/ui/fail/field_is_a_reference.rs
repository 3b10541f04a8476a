use jsonapi_error::JsonApiError;

#[derive(Debug, JsonApiError)]
#[jsonapi(status = if gone { 410 } else { 404 })]
struct Missing {
    gone: bool,
}

fn main() {}
