use jsonapi_error::JsonApiError;

const LIMIT: u8 = 3;

#[derive(Debug, JsonApiError)]
#[jsonapi(status = 500)]
enum Error {
    #[jsonapi(detail = self.message())]
    OfAServerError,
    #[jsonapi(meta(limit = LIMIT, fine = const { LIMIT }))]
    NameOfAConstant,
    #[jsonapi(status = 400, detail = reason.as_ref()?.len())]
    QuestionMark { reason: Option<String> },
    #[jsonapi(status = 400)]
    OnAField(#[jsonapi(detail)] String),
}

#[derive(Debug, JsonApiError)]
#[jsonapi(status = 400, detail = _0)]
struct NoDisplay(Vec<u8>);

#[derive(Debug, JsonApiError)]
#[jsonapi(status = 500, meta(length = const { _0.len() }))]
struct FieldInAConstant(String);

fn main() {
    let _ = LIMIT;
}
