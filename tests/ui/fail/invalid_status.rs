use jsonapi_error::JsonApiError;

#[derive(Debug, JsonApiError)]
enum Error {
    Missing,
    #[jsonapi(status = "404")]
    Quoted,
    #[jsonapi(status = "self.status()")]
    QuotedCall,
    #[jsonapi(status = 200)]
    Low,
    #[jsonapi(status = 600)]
    High,
    #[jsonapi(status = StatusCode::OK)]
    Success,
    #[jsonapi(status = 4.04)]
    Float,
}

#[derive(Debug, JsonApiError)]
#[jsonapi(status = 99)]
enum Inherited {
    First,
    Second,
}

fn main() {}
