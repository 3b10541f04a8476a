use jsonapi_error::JsonApiError;

#[derive(Debug, JsonApiError)]
#[jsonapi(status = 400)]
enum Error {
    #[jsonapi(detail = "No user {user.id}")]
    Member { user: (u32,) },
    #[jsonapi(detail = "No user {_0}")]
    Underscore(u32),
    #[jsonapi(detail = "No user {self.id}")]
    OfSelf { id: u32 },
    #[jsonapi(detail = "At most {MAX}")]
    Constant,
}

fn main() {}
