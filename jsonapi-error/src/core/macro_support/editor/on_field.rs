//! The keys that are valid on a field.

/// This field is the HTTP status: a `u16`, a `StatusCode` or Rocket's `Status`. A value outside 400
/// to 599 becomes 500.
///
/// ```
/// # #[derive(Debug, jsonapi_error::JsonApiError)]
/// struct Upstream(#[jsonapi(status)] u16);
/// ```
pub struct status;

/// This field is the JSON pointer to the value that caused the error: a `Pointer` or an
/// `Option<Pointer>`.
///
/// ```
/// # #[derive(Debug, jsonapi_error::JsonApiError)]
/// #[jsonapi(status = 422)]
/// struct Invalid(#[jsonapi(pointer)] jsonapi_error::Pointer);
/// ```
pub struct pointer;

/// Sends this field as a member of `meta`, which `meta = "name"` renames. It is left out if it
/// serializes as null, and a 5xx sends it only with `expose`.
///
/// ```
/// # #[derive(Debug, jsonapi_error::JsonApiError)]
/// #[jsonapi(status = 422)]
/// struct TooShort { #[jsonapi(meta)] min: usize }
/// ```
pub struct meta;

/// Sends the errors of this field, which implements `JsonApiError` or is an `ErrorResponse`.
///
/// ```
/// # #[derive(Debug, jsonapi_error::JsonApiError)]
/// struct InRow { row: usize, #[jsonapi(transparent)] error: jsonapi_error::ErrorObject }
/// ```
pub struct transparent;

/// This field is the error's `id`: any `Display`, or an `Option` of one.
///
/// ```
/// # #[derive(Debug, jsonapi_error::JsonApiError)]
/// #[jsonapi(status = 500)]
/// struct Failed { #[jsonapi(id)] incident: u64 }
/// ```
pub struct id;
