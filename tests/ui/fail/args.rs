use jsonapi_error::JsonApiError;

#[derive(Debug, JsonApiError)]
#[jsonapi(status = 422)]
enum Error {
    #[jsonapi(args(unused = 1))]
    Unused,
    #[jsonapi(detail = "{a}", args(a = 1, a = 2))]
    Twice,
    #[jsonapi(detail = "{a}", args(a))]
    NoValue,
    #[jsonapi(detail = "{a}", args("a" = 1))]
    Quoted,
    #[jsonapi(detail = "{a}", args = 1)]
    NoList,
    #[jsonapi(detail = "{a}", arg(a = 1))]
    Misspelt,
    #[jsonapi(detail = "{}", self.text())]
    Positional,
    #[jsonapi(detail = "{a} {b}", a = self.text(), b = 2, code = "x")]
    Named,
    #[jsonapi(response_headers("Retry-After" = "{}", wait.as_secs()))]
    InHeader { wait: std::time::Duration },
}

fn main() {}
