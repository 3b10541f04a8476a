use jsonapi_error::JsonApiError;

#[derive(Debug, JsonApiError)]
#[jsonapi(status = 400, code = "all", code_case = "snake_case")]
enum TwoCodes {
    First,
    Second,
}

#[derive(Debug, JsonApiError)]
#[jsonapi(status = 400, transparent = self.kind())]
enum TwoStatuses {
    First,
    Second,
}

#[derive(Debug, JsonApiError)]
#[jsonapi(transparent)]
enum NoValue {
    First(u8),
    Second(u8),
}

#[derive(Debug, JsonApiError)]
#[jsonapi(transparent = self.kind(), title = "Never sent")]
enum UnusedTitle {
    First,
    Second,
}

#[derive(Debug, JsonApiError)]
#[jsonapi(transparent = self.kind())]
enum CodeWithoutStatus {
    #[jsonapi(code = "first")]
    First,
}

#[derive(Debug, JsonApiError)]
#[jsonapi(status = 400, meta("a.b" = 1), response_headers("Content-Type" = "text/plain"))]
enum ReportedOnce {
    First,
    Second,
}

#[derive(Debug, JsonApiError)]
#[jsonapi(status = 500, expose)]
enum OptsOut {
    #[jsonapi(expose = false, detail = "{0}")]
    Closed(String),
    #[jsonapi(expose(false))]
    List,
}

fn main() {}
