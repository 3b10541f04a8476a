use jsonapi_error::JsonApiError;

#[derive(Debug, JsonApiError)]
#[jsonapi(status = 503, log = "warning")]
enum Error {
    #[jsonapi(log = "loud")]
    Unknown,
    #[jsonapi(log = warn)]
    Unquoted,
    #[jsonapi(log)]
    NoValue,
    #[jsonapi(log())]
    EmptyList,
    #[jsonapi(log("warn"))]
    LevelAsOption,
    #[jsonapi(log(clients = "warn"))]
    UnknownOption,
    #[jsonapi(log(client = "warn", client = "info"))]
    RepeatedOption,
    #[jsonapi(log(server = "quiet"))]
    UnknownLevelOfOption,
    #[jsonapi(log(client = warn))]
    UnquotedLevelOfOption,
    #[jsonapi(log(server))]
    OptionWithoutLevel,
}

fn main() {}
