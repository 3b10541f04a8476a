//! The keys that describe one error. They are valid on a variant or a struct, and some on an enum.

/// The HTTP status, from 400 to 599: a number, a name such as `NOT_FOUND`, a constant or an
/// expression. On an enum, it is the default for the variants.
///
/// ```
/// # #[derive(Debug, jsonapi_error::JsonApiError)]
/// #[jsonapi(status = 404)]
/// struct NoOrder;
/// ```
pub struct status;

/// The string that client programs match on: a literal, a constant or an expression, which is sent
/// on a 5xx too. `code = false` opts a variant out of its enum's default.
///
/// ```
/// # #[derive(Debug, jsonapi_error::JsonApiError)]
/// #[jsonapi(status = 404, code = "no_order")]
/// struct NoOrder;
/// ```
pub struct code;

/// A summary that is the same for each occurrence, by default the reason phrase of the status.
/// `title = false` opts a variant out of its enum's default.
///
/// ```
/// # #[derive(Debug, jsonapi_error::JsonApiError)]
/// #[jsonapi(status = 404, title = "No such order")]
/// struct NoOrder;
/// ```
pub struct title;

/// A sentence about this occurrence: a template that names fields as `format!` does, a constant or
/// an expression, whose run-time values a 5xx sends only with `expose`. `detail = false` opts a
/// variant out of its enum's default.
///
/// ```
/// # #[derive(Debug, jsonapi_error::JsonApiError)]
/// #[jsonapi(status = 404, detail = "There is no order {id}.")]
/// struct NoOrder { id: u32 }
/// ```
pub struct detail;

/// The JSON pointer to the value in the request body that caused the error. `<field>` or `{field}`
/// inserts a field as one segment.
///
/// ```
/// # #[derive(Debug, jsonapi_error::JsonApiError)]
/// #[jsonapi(status = 422, pointer = "/data/attributes/<field>")]
/// struct Blank { field: String }
/// ```
pub struct pointer;

/// The attribute that caused the error. It is short for a `pointer` below `/data/attributes/`.
///
/// ```
/// # #[derive(Debug, jsonapi_error::JsonApiError)]
/// #[jsonapi(status = 422, attribute = "title")]
/// struct BlankTitle;
/// ```
pub struct attribute;

/// The relationship that caused the error. It is short for a `pointer` below
/// `/data/relationships/`.
///
/// ```
/// # #[derive(Debug, jsonapi_error::JsonApiError)]
/// #[jsonapi(status = 404, relationship = "author")]
/// struct NoAuthor;
/// ```
pub struct relationship;

/// The query parameter that caused the error, as a template.
///
/// ```
/// # #[derive(Debug, jsonapi_error::JsonApiError)]
/// #[jsonapi(status = 400, parameter = "filter[{name}]")]
/// struct BadFilter { name: String }
/// ```
pub struct parameter;

/// The request header that caused the error, as a template. To set a header of the response, use
/// `response_headers`.
///
/// ```
/// # #[derive(Debug, jsonapi_error::JsonApiError)]
/// #[jsonapi(status = 412, header = "If-Match")]
/// struct Stale;
/// ```
pub struct header;

/// The error's `about` and `type` links, as templates. Interpolated values are percent-encoded.
///
/// ```
/// # #[derive(Debug, jsonapi_error::JsonApiError)]
/// #[jsonapi(status = 402, links(about = "https://example.com/invoices/{id}"))]
/// struct Unpaid { id: u32 }
/// ```
pub struct links;

/// Members of the error's `meta`: literals, or expressions that implement `Serialize`. A 5xx sends
/// run-time values in it only with `expose`.
///
/// ```
/// # #[derive(Debug, jsonapi_error::JsonApiError)]
/// #[jsonapi(status = 429, meta(retryable = true, queued = jobs.len()))]
/// struct Busy { jobs: Vec<u64> }
/// ```
pub struct meta;

/// Headers of the HTTP response, as templates. They are sent on a 5xx too.
///
/// ```
/// # #[derive(Debug, jsonapi_error::JsonApiError)]
/// #[jsonapi(status = 429, response_headers("Retry-After" = "{seconds}"))]
/// struct SlowDown { seconds: u32 }
/// ```
pub struct response_headers;

/// Sends the errors of a field that implements `JsonApiError`, or with `transparent = expression`,
/// those of any such value. An enum takes only the second form, as the default for its variants.
///
/// ```
/// # #[derive(Debug, jsonapi_error::JsonApiError)]
/// #[jsonapi(transparent)]
/// struct Invalid(Vec<jsonapi_error::ErrorObject>);
/// ```
pub struct transparent;

/// With `transparent`, a template to put before the pointer of each inner error.
///
/// ```
/// # #[derive(Debug, jsonapi_error::JsonApiError)]
/// #[jsonapi(transparent, pointer_prefix = "/atomic:operations/{index}")]
/// struct Operation { index: usize, source: jsonapi_error::ErrorObject }
/// ```
pub struct pointer_prefix;

/// Lets a 5xx send run-time values in its `title`, `detail` and `meta`, and run its `with`
/// function. `expose = false` opts a variant out of its enum's `expose`.
///
/// ```
/// # #[derive(Debug, jsonapi_error::JsonApiError)]
/// #[jsonapi(status = 503, detail = "Back in {minutes} minutes.", expose)]
/// struct Maintenance { minutes: u32 }
/// ```
pub struct expose;

/// The level of the log event: `"error"`, `"warn"`, `"info"`, `"debug"`, `"trace"` or `"off"`.
/// `log(client = "…", server = "…")` sets it separately for 4xx and 5xx.
///
/// ```
/// # #[derive(Debug, jsonapi_error::JsonApiError)]
/// #[jsonapi(status = 401, log = "warn")]
/// struct BadPassword;
/// ```
pub struct log;

/// Named values for this error's templates, as expressions.
///
/// ```
/// # #[derive(Debug, jsonapi_error::JsonApiError)]
/// #[jsonapi(status = 429, detail = "Wait {seconds} s.", args(seconds = wait.as_secs()))]
/// struct SlowDown { wait: std::time::Duration }
/// ```
pub struct args;

/// A `fn(&Self, ErrorObject) -> impl JsonApiError` that changes the error, or splits it into
/// several. A 5xx calls it only with `expose`.
///
/// ```
/// # #[derive(Debug, jsonapi_error::JsonApiError)]
/// #[jsonapi(status = 402, with = Self::explain)]
/// struct Declined { help_url: String }
///
/// # use jsonapi_error::ErrorObject;
/// impl Declined {
///     fn explain(&self, error: ErrorObject) -> ErrorObject {
///         error.with_about(self.help_url.as_str())
///     }
/// }
/// ```
pub struct with;

/// The error's description in the catalog and in OpenAPI. The default is its doc comment.
///
/// ```
/// # #[derive(Debug, jsonapi_error::JsonApiError)]
/// #[jsonapi(status = 409, description = "The order has already been shipped.")]
/// struct Shipped;
/// ```
pub struct description;

/// On a type, lets a Rust client decode a received error into it. On a variant, `decode = false`
/// leaves that variant out.
///
/// ```
/// # #[derive(Debug, jsonapi_error::JsonApiError)]
/// #[jsonapi(decode, status = 404, code = "no_order")]
/// struct NoOrder;
/// ```
pub struct decode;
