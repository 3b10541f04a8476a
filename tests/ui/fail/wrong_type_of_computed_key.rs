use jsonapi_error::JsonApiError;

#[derive(Debug)]
struct Opaque;

const OPAQUE: Opaque = Opaque;

#[derive(Debug, JsonApiError)]
#[jsonapi(status = self.status())]
enum NoMethod {
    First,
    Second,
}

#[derive(Debug, JsonApiError)]
#[jsonapi(status = _0.len())]
struct NoStatus(String);

#[derive(Debug, JsonApiError)]
#[jsonapi(status = 400, code = _0)]
struct NoDisplay(Opaque);

#[derive(Debug, JsonApiError)]
#[jsonapi(status = 400, title = OPAQUE)]
enum ConstantWithNoDisplay {
    First,
    Second,
}

#[derive(Debug, JsonApiError)]
#[jsonapi(transparent = _0)]
struct NoError(Opaque);

#[derive(Debug, JsonApiError)]
#[jsonapi(transparent = self.kind())]
enum NoInnerError {
    First,
    Second,
}

impl NoInnerError {
    fn kind(&self) -> Opaque {
        Opaque
    }
}

#[derive(Debug, JsonApiError)]
#[jsonapi(transparent = _0)]
struct NoBound<T>(T);

fn main() {}
