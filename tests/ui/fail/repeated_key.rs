use jsonapi_error::JsonApiError;

#[derive(Debug, JsonApiError)]
#[jsonapi(status = 400)]
enum Error {
    #[jsonapi(status = 404)]
    #[jsonapi(status = 410)]
    Status,
    #[jsonapi(links(about = "/a", about = "/b"))]
    Link,
    #[jsonapi(meta(size = 1))]
    Meta {
        #[jsonapi(meta)]
        size: u8,
    },
    #[jsonapi(response_headers("Retry-After" = "1", "retry-after" = "2"))]
    Header,
    Ids(#[jsonapi(id)] u8, #[jsonapi(id)] u8),
    #[jsonapi(status = 404)]
    TwoStatuses(#[jsonapi(status)] u16),
}

fn main() {}
