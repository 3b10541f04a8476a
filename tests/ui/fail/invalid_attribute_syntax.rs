use jsonapi_error::JsonApiError;

#[derive(Debug, JsonApiError)]
enum Error {
    #[jsonapi]
    NoList,
    #[jsonapi(status = 404 code = "missing_comma")]
    NoComma,
    #[jsonapi(status: 404)]
    Colon,
    #[jsonapi(status = 404, title, expose = "yes", links = "/help", detail = "")]
    Shapes,
    #[jsonapi(status = 404, meta(limit = MAX, huge = 1e999))]
    Expressions,
}

#[derive(Debug, JsonApiError)]
#[jsonapi(status = 404, code_case = "snake-case", rename_all = "Title", crate = "not a path")]
struct Settings;

fn main() {}
