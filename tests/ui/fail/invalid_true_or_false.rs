use jsonapi_error::JsonApiError;

#[derive(Debug, JsonApiError)]
#[jsonapi(status = 500, code_case = "snake_case", code = false, title = false, detail = false)]
enum OnTheEnum {
    Broken,
}

#[derive(Debug, JsonApiError)]
#[jsonapi(status = 500, code = "internal")]
enum Error {
    #[jsonapi(code = true, title = true, detail = true)]
    True,
    #[jsonapi(transparent, code = false)]
    BesideTransparent(OnTheEnum),
}

#[derive(Debug, JsonApiError)]
#[jsonapi(status = 404, code_case = "as-written")]
struct MisspeltCase;

fn main() {}
