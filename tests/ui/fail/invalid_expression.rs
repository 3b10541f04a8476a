use jsonapi_error::{ErrorObject, JsonApiError};

#[derive(Debug, JsonApiError)]
enum Error {
    #[jsonapi(status = self.status() code = "no_comma")]
    NoComma,
    #[jsonapi(status = .0.status())]
    Shorthand(ErrorObject),
    #[jsonapi(status = 400, code = _0.code()?)]
    QuestionMark(ErrorObject),
    #[jsonapi(status = 400, title = true)]
    NoText,
    #[jsonapi(transparent = "self.kind()")]
    Quoted,
    #[jsonapi(transparent = 0)]
    Index(ErrorObject),
    #[jsonapi(transparent = true)]
    Flag(ErrorObject),
    #[jsonapi(transparent(_0))]
    List(ErrorObject),
    #[jsonapi(transparent = _0)]
    Twice(#[jsonapi(transparent)] ErrorObject),
    #[jsonapi(status = 500, title = _0)]
    ServerError(String),
    #[jsonapi(status = 400, code = self.)]
    Unfinished,
}

fn main() {}
