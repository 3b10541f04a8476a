use jsonapi_error::{ErrorObject, JsonApiError};

#[derive(Debug, JsonApiError)]
#[jsonapi(transparent)]
enum Bare {
    Inner(ErrorObject),
}

#[derive(Clone, Debug, JsonApiError)]
enum Itself {
    #[jsonapi(transparent = self)]
    Plain,
    #[jsonapi(transparent = &*self)]
    Reborrowed,
    #[jsonapi(transparent = self.clone())]
    Cloned,
}

fn main() {}
