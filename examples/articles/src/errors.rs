//! Every error of the service. The doc comments are published at `/errors`.
//!
//! The types are small, so that each operation can list just the errors that it gives.

use jsonapi_error::{Catalog, JsonApiError, Pointer};

#[derive(Debug, thiserror::Error, JsonApiError)]
#[jsonapi(code_case = "snake_case", type_base = "/errors#")]
pub enum ReadError {
    /// No article has this id.
    #[error("no article {id}")]
    #[jsonapi(status = 404, title = "No such article", detail = "There is no article {id}.")]
    NoSuchArticle {
        #[jsonapi(meta)]
        id: u32,
    },

    /// Only its author may read a draft.
    #[error("article {id} is someone else's draft")]
    #[jsonapi(status = 403, title = "Private draft", detail = "Article {id} is a draft.")]
    PrivateDraft {
        #[jsonapi(meta)]
        id: u32,
    },

    #[error(transparent)]
    #[jsonapi(transparent)]
    Database(#[from] DatabaseError),
}

#[derive(Debug, thiserror::Error, JsonApiError)]
#[jsonapi(code_case = "snake_case", type_base = "/errors#")]
pub enum SaveError {
    /// The category relationship names a category that does not exist.
    #[error("no such category")]
    #[jsonapi(status = 404, title = "No such category")]
    NoSuchCategory(#[jsonapi(pointer)] Pointer),

    /// Another article has this slug. Choose a different one.
    #[error("slug is taken")]
    #[jsonapi(status = 409, title = "Slug is taken", attribute = "url_slug")]
    SlugTaken,

    /// Something failed on our side. Quote the error's id when you report it.
    #[error("saving failed")]
    #[jsonapi(status = 500)]
    Internal,
}

/// The request has no token, or an unknown one. Send "Authorization: Bearer ada".
#[derive(Debug, thiserror::Error, JsonApiError)]
#[error("no valid token")]
#[jsonapi(axum, code_case = "snake_case", type_base = "/errors#")]
#[jsonapi(status = 401, title = "Sign in first", header = "Authorization")]
#[jsonapi(response_headers("WWW-Authenticate" = r#"Bearer realm="articles""#))]
pub struct NotSignedIn;

/// Only its author may change an article.
#[derive(Debug, thiserror::Error, JsonApiError)]
#[error("{person} tried to change another's article")]
#[jsonapi(code_case = "snake_case", type_base = "/errors#")]
#[jsonapi(status = 403, title = "Not your article", log = "warn")]
pub struct NotTheAuthor {
    pub person: &'static str,
}

/// Each person may like three articles in ten seconds.
#[derive(Debug, thiserror::Error, JsonApiError)]
#[error("rate limited")]
#[jsonapi(code_case = "snake_case", type_base = "/errors#")]
#[jsonapi(status = 429, detail = "Try again in {seconds} s.")]
#[jsonapi(response_headers("Retry-After" = "{seconds}"))]
pub struct TooManyLikes {
    #[jsonapi(meta)]
    pub seconds: u64,
}

/// Something failed on our side. Quote the error's id when you report it.
#[derive(Debug, thiserror::Error, JsonApiError)]
#[error("the database failed")]
#[jsonapi(status = 500, code = "internal", type_base = "/errors#")]
pub struct DatabaseError(#[from] rusqlite::Error);

/// All of the above, and the library's own.
pub fn catalog() -> Catalog {
    let own = [
        ReadError::catalog(),
        SaveError::catalog(),
        NotSignedIn::catalog(),
        NotTheAuthor::catalog(),
        TooManyLikes::catalog(),
        validator::ValidationErrors::catalog(),
    ];
    own.into_iter().flatten().chain(Catalog::built_in()).collect()
}
