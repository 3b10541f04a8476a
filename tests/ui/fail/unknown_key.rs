use jsonapi_error::JsonApiError;

#[derive(Debug, JsonApiError)]
#[jsonapi(actix-web, code_cas = "snake_case")]
enum Error {
    #[jsonapi(staus = 404)]
    Misspelt,
    #[jsonapi(status = 404, message = "No such article")]
    Foreign,
    #[jsonapi(transperent)]
    Forwarded(jsonapi_error::ErrorObject),
    #[jsonapi(status = 404, links(abuot = "/help"))]
    Link(#[jsonapi(metta = "id")] u8),
}

fn main() {}
