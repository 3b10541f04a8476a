//! The names that `status` accepts without an import.

/// 400 Bad Request.
pub const BAD_REQUEST: u16 = 400;
/// 401 Unauthorized.
pub const UNAUTHORIZED: u16 = 401;
/// 402 Payment Required.
pub const PAYMENT_REQUIRED: u16 = 402;
/// 403 Forbidden.
pub const FORBIDDEN: u16 = 403;
/// 404 Not Found.
pub const NOT_FOUND: u16 = 404;
/// 405 Method Not Allowed.
pub const METHOD_NOT_ALLOWED: u16 = 405;
/// 406 Not Acceptable.
pub const NOT_ACCEPTABLE: u16 = 406;
/// 407 Proxy Authentication Required.
pub const PROXY_AUTHENTICATION_REQUIRED: u16 = 407;
/// 408 Request Timeout.
pub const REQUEST_TIMEOUT: u16 = 408;
/// 409 Conflict.
pub const CONFLICT: u16 = 409;
/// 410 Gone.
pub const GONE: u16 = 410;
/// 411 Length Required.
pub const LENGTH_REQUIRED: u16 = 411;
/// 412 Precondition Failed.
pub const PRECONDITION_FAILED: u16 = 412;
/// 413 Payload Too Large.
pub const PAYLOAD_TOO_LARGE: u16 = 413;
/// 414 URI Too Long.
pub const URI_TOO_LONG: u16 = 414;
/// 415 Unsupported Media Type.
pub const UNSUPPORTED_MEDIA_TYPE: u16 = 415;
/// 416 Range Not Satisfiable.
pub const RANGE_NOT_SATISFIABLE: u16 = 416;
/// 417 Expectation Failed.
pub const EXPECTATION_FAILED: u16 = 417;
/// 418 I'm a teapot.
pub const IM_A_TEAPOT: u16 = 418;
/// 421 Misdirected Request.
pub const MISDIRECTED_REQUEST: u16 = 421;
/// 422 Unprocessable Entity.
pub const UNPROCESSABLE_ENTITY: u16 = 422;
/// 423 Locked.
pub const LOCKED: u16 = 423;
/// 424 Failed Dependency.
pub const FAILED_DEPENDENCY: u16 = 424;
/// 425 Too Early.
pub const TOO_EARLY: u16 = 425;
/// 426 Upgrade Required.
pub const UPGRADE_REQUIRED: u16 = 426;
/// 428 Precondition Required.
pub const PRECONDITION_REQUIRED: u16 = 428;
/// 429 Too Many Requests.
pub const TOO_MANY_REQUESTS: u16 = 429;
/// 431 Request Header Fields Too Large.
pub const REQUEST_HEADER_FIELDS_TOO_LARGE: u16 = 431;
/// 451 Unavailable For Legal Reasons.
pub const UNAVAILABLE_FOR_LEGAL_REASONS: u16 = 451;
/// 500 Internal Server Error.
pub const INTERNAL_SERVER_ERROR: u16 = 500;
/// 501 Not Implemented.
pub const NOT_IMPLEMENTED: u16 = 501;
/// 502 Bad Gateway.
pub const BAD_GATEWAY: u16 = 502;
/// 503 Service Unavailable.
pub const SERVICE_UNAVAILABLE: u16 = 503;
/// 504 Gateway Timeout.
pub const GATEWAY_TIMEOUT: u16 = 504;
/// 505 HTTP Version Not Supported.
pub const HTTP_VERSION_NOT_SUPPORTED: u16 = 505;
/// 506 Variant Also Negotiates.
pub const VARIANT_ALSO_NEGOTIATES: u16 = 506;
/// 507 Insufficient Storage.
pub const INSUFFICIENT_STORAGE: u16 = 507;
/// 508 Loop Detected.
pub const LOOP_DETECTED: u16 = 508;
/// 510 Not Extended.
pub const NOT_EXTENDED: u16 = 510;
/// 511 Network Authentication Required.
pub const NETWORK_AUTHENTICATION_REQUIRED: u16 = 511;
