//! Each error that the library itself gives. The codes are part of its API, and the doc comments
//! are published in its catalog.

use crate::JsonApiError;
use crate::core::model::pointer::Pointer;
use crate::extras::catalog::Catalog;
use crate::syntax::encoding::NotUtf8;

#[derive(Debug, JsonApiError)]
#[jsonapi(crate = "crate", code_case = "snake_case")]
pub(crate) enum BuiltIn {
    /// The request body is not JSON.
    #[jsonapi(status = 400, title = "Invalid JSON")]
    #[jsonapi(detail = "The body is not JSON: {fault} at line {line}, column {column}.")]
    InvalidJson {
        fault: String,
        #[jsonapi(meta)]
        line: usize,
        #[jsonapi(meta)]
        column: usize,
    },

    /// The request body is not UTF-8.
    #[jsonapi(status = 400, title = "Invalid encoding", detail = "The body is {0}.")]
    InvalidEncoding(NotUtf8),

    /// The request body has too many levels of arrays and objects.
    #[jsonapi(status = 400, title = "Nested too deeply")]
    #[jsonapi(detail = "The body is nested more than {limit} levels deep.")]
    NestedTooDeeply {
        #[jsonapi(meta)]
        limit: usize,
    },

    /// The request body broke off, or could not be decoded.
    #[jsonapi(status = 400, title = "Unreadable body", detail = "The body could not be read.")]
    UnreadableBody,

    /// A query parameter has a bad value, or is repeated.
    #[jsonapi(status = 400, title = "Invalid query parameter")]
    #[jsonapi(detail = "{detail}", parameter = "{name}")]
    InvalidParameter { name: String, detail: String },

    /// A required query parameter is absent.
    #[jsonapi(status = 400, title = "Missing query parameter")]
    #[jsonapi(detail = "This parameter is required.", parameter = "{0}")]
    MissingParameter(String),

    /// The endpoint does not take a query parameter.
    #[jsonapi(status = 400, title = "Unknown query parameter")]
    #[jsonapi(detail = "This endpoint does not take this parameter.", parameter = "{0}")]
    UnknownParameter(String),

    /// The request gives an id for a new resource, and the server chooses those.
    #[jsonapi(status = 403, title = "Id not allowed", pointer = "/data/id")]
    #[jsonapi(detail = "Leave the id out. The server chooses it.")]
    ClientIdForbidden,

    /// A segment of the path has a form that no resource has.
    #[jsonapi(status = 404, detail = "No resource has this path.")]
    InvalidPath,

    /// The Accept header asks for the JSON:API media type only in forms that are not supported.
    #[jsonapi(status = 406, detail = "{0}", header = "Accept")]
    NotAcceptable(String),

    /// A resource in the request is not of the type that the endpoint takes.
    #[jsonapi(status = 409, title = "Wrong resource type", detail = "Expected `{expected}`.")]
    TypeMismatch {
        #[jsonapi(meta)]
        expected: String,
        #[jsonapi(pointer)]
        at: Pointer,
    },

    /// The id in the request is not that of the resource at the endpoint.
    #[jsonapi(status = 409, title = "Wrong resource id", pointer = "/data/id")]
    #[jsonapi(detail = "The id must be the same as in the URL.")]
    IdMismatch,

    /// The request body is over the size limit.
    #[jsonapi(status = 413, title = "Body too large", detail = "{detail}")]
    BodyTooLarge {
        detail: String,
        #[jsonapi(meta)]
        limit: Option<u64>,
    },

    /// The Content-Type header has a media type, a parameter or an extension that is not supported.
    #[jsonapi(status = 415, detail = "{0}", header = "Content-Type")]
    UnsupportedMediaType(String),

    /// A member of the request has the wrong JSON type.
    #[jsonapi(status = 422, title = "Wrong type", detail = "{detail}")]
    InvalidType {
        detail: String,
        #[jsonapi(pointer)]
        at: Option<Pointer>,
    },

    /// A member of the request has a value that is not allowed, or is repeated.
    #[jsonapi(status = 422, title = "Invalid value", detail = "{detail}")]
    InvalidValue {
        detail: String,
        #[jsonapi(pointer)]
        at: Option<Pointer>,
    },

    /// A required member is absent. The pointer is to its parent, and meta.missing has its name.
    #[jsonapi(
        status = 422,
        title = "Missing member",
        detail = "The member `{missing}` is required."
    )]
    MissingMember {
        #[jsonapi(meta)]
        missing: String,
        #[jsonapi(pointer)]
        parent: Option<Pointer>,
    },

    /// The request has a member that is not allowed.
    #[jsonapi(status = 422, title = "Unknown member", detail = "This member is not allowed.")]
    UnknownMember(#[jsonapi(pointer)] Option<Pointer>),
}

impl Catalog {
    /// The errors of the extractors and of [`ErrorHandler`](crate::ErrorHandler),
    /// to [`merge`](Self::merge) with a service's own.
    ///
    /// ```
    /// use jsonapi_error::Catalog;
    ///
    /// assert!(Catalog::built_in().iter().any(|entry| entry.code() == Some("invalid_json")));
    /// ```
    pub fn built_in() -> Self {
        BuiltIn::catalog()
    }
}
