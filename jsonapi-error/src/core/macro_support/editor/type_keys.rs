//! The keys that apply to a whole type.

/// Lets an axum handler return this type. Requires the `axum` or `axum-core` feature.
///
/// ```
/// # #[cfg(feature = "axum-core")]
/// # #[derive(Debug, jsonapi_error::JsonApiError)]
/// #[jsonapi(axum, status = 404)]
/// struct NoOrder;
/// ```
pub struct axum;

/// Lets an actix-web handler return this type. Requires the `actix-web` feature.
///
/// ```
/// # #[cfg(feature = "actix-web")]
/// # #[derive(Debug, jsonapi_error::JsonApiError)]
/// #[jsonapi(actix_web, status = 404)]
/// struct NoOrder;
/// ```
pub struct actix_web;

/// Lets a Rocket handler return this type. Requires the `rocket` feature.
///
/// ```
/// # #[cfg(feature = "rocket")]
/// # #[derive(Debug, jsonapi_error::JsonApiError)]
/// #[jsonapi(rocket, status = 404)]
/// struct NoOrder;
/// ```
pub struct rocket;

/// Lets a Poem handler return this type. Requires the `poem` feature.
///
/// ```
/// # #[cfg(feature = "poem")]
/// # #[derive(Debug, jsonapi_error::JsonApiError)]
/// #[jsonapi(poem, status = 404)]
/// struct NoOrder;
/// ```
pub struct poem;

/// Lists this type's errors in aide's OpenAPI, by implementing `OperationOutput`. Requires the
/// `aide` feature.
///
/// ```
/// # #[cfg(feature = "aide")]
/// # #[derive(Debug, jsonapi_error::JsonApiError)]
/// #[jsonapi(aide, status = 404)]
/// struct NoOrder;
/// ```
pub struct aide;

/// Lists this type's errors in utoipa's OpenAPI, by implementing `IntoResponses`. Requires the
/// `utoipa` feature.
///
/// ```
/// # #[cfg(feature = "utoipa")]
/// # #[derive(Debug, jsonapi_error::JsonApiError)]
/// #[jsonapi(utoipa, status = 404)]
/// struct NoOrder;
/// ```
pub struct utoipa;

/// Derives each missing `code` from the variant's name, converted to this case style. The styles
/// have serde's names, such as `"snake_case"` and `"kebab-case"`.
///
/// ```
/// # #[derive(Debug, jsonapi_error::JsonApiError)]
/// #[jsonapi(status = 409, code_case = "snake_case")]
/// enum OrderError { OutOfStock }
/// ```
pub struct code_case;

/// A string to put before each of this type's codes.
///
/// ```
/// # #[derive(Debug, jsonapi_error::JsonApiError)]
/// #[jsonapi(status = 402, code = "declined", code_prefix = "billing.")]
/// struct Declined;
/// ```
pub struct code_prefix;

/// A URL to which each code is appended, to make the error's `type` link.
///
/// ```
/// # #[derive(Debug, jsonapi_error::JsonApiError)]
/// #[jsonapi(status = 402, code = "declined", type_base = "https://example.com/errors#")]
/// struct Declined;
/// ```
pub struct type_base;

/// The case of the `meta` names that come from fields. For codes, use `code_case`.
///
/// ```
/// # #[derive(Debug, jsonapi_error::JsonApiError)]
/// #[jsonapi(status = 422, rename_all = "camelCase")]
/// struct TooShort { #[jsonapi(meta)] min_length: usize }
/// ```
pub struct rename_all;

/// Keeps this type's doc comments out of the catalog and OpenAPI.
///
/// ```
/// # #[derive(Debug, jsonapi_error::JsonApiError)]
/// #[jsonapi(status = 500, private_docs)]
/// struct ReplicaLag;
/// ```
pub struct private_docs;

/// The path of the jsonapi-error crate, if you have renamed or re-exported it.
///
/// ```
/// # #[derive(Debug, jsonapi_error::JsonApiError)]
/// #[jsonapi(status = 404, crate = "errors")]
/// struct NoOrder;
///
/// use jsonapi_error as errors;
/// ```
pub struct crate_path;
