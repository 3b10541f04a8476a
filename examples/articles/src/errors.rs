//! Every error of the service. The doc comments on the variants are published at `/errors`.

use jsonapi_error::JsonApiError;

#[derive(Debug, thiserror::Error, JsonApiError)]
#[jsonapi(axum, code_case = "snake_case", type_base = "/errors#")]
pub enum ArticleError {
    /// The resource in the request is not of the type articles.
    #[error("wrong resource type")]
    #[jsonapi(status = 409, title = "Wrong resource type", pointer = "/data/type")]
    WrongType,

    #[error("invalid article")]
    #[jsonapi(transparent)]
    Invalid(#[from] validator::ValidationErrors),

    #[error(transparent)]
    #[jsonapi(transparent)]
    Auth(#[from] AuthError),

    #[error(transparent)]
    #[jsonapi(transparent)]
    Store(#[from] StoreError),
}

#[derive(Debug, thiserror::Error, JsonApiError)]
#[jsonapi(axum, code_case = "snake_case", type_base = "/errors#")]
pub enum AuthError {
    /// The request has no token, or an unknown one. Send "Authorization: Bearer ada".
    #[error("no valid token")]
    #[jsonapi(status = 401, title = "Sign in first", header = "Authorization")]
    #[jsonapi(response_headers("WWW-Authenticate" = r#"Bearer realm="articles""#))]
    NotSignedIn,

    /// Only its author may read a draft.
    #[error("article {id} is someone else's draft")]
    #[jsonapi(status = 403, title = "Private draft", detail = "Article {id} is a draft.")]
    PrivateDraft {
        #[jsonapi(meta)]
        id: u32,
    },

    /// Each person may like three articles in ten seconds.
    #[error("rate limited")]
    #[jsonapi(status = 429, detail = "Try again in {seconds} s.")]
    #[jsonapi(response_headers("Retry-After" = "{seconds}"))]
    TooManyLikes {
        #[jsonapi(meta)]
        seconds: u64,
    },
}

#[derive(Debug, thiserror::Error, JsonApiError)]
#[jsonapi(code_case = "snake_case", type_base = "/errors#")]
pub enum StoreError {
    /// No article has this id.
    #[error("no article {id}")]
    #[jsonapi(status = 404, title = "No such article", detail = "There is no article {id}.")]
    NoSuchArticle {
        #[jsonapi(meta)]
        id: u32,
    },

    /// The category relationship names a category that does not exist.
    #[error("no such category")]
    #[jsonapi(status = 404, title = "No such category", relationship = "category")]
    NoSuchCategory,

    /// Another article has this slug. Choose a different one.
    #[error("slug is taken")]
    #[jsonapi(status = 409, title = "Slug is taken", attribute = "url_slug")]
    SlugTaken,

    /// Something failed on our side. Quote the error's id when you report it.
    #[error("the database failed")]
    #[jsonapi(status = 500, code = "internal")]
    Database(#[from] rusqlite::Error),
}
