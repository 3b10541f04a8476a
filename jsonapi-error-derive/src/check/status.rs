//! Statuses: by number, or by the name of `http`'s constant.

use proc_macro2::TokenTree;
use syn::Lit;

use crate::attr::Attributes;
use crate::attr::entry::{Entry, Value, literal, stream};
use crate::attr::key::Key;
use crate::mistakes::{Mistakes, nearest};

/// The IANA registry's 4xx and 5xx statuses, under the names that `http` gives them.
const NAMED: &[(u16, &str, &str)] = &[
    (400, "BAD_REQUEST", "Bad Request"),
    (401, "UNAUTHORIZED", "Unauthorized"),
    (402, "PAYMENT_REQUIRED", "Payment Required"),
    (403, "FORBIDDEN", "Forbidden"),
    (404, "NOT_FOUND", "Not Found"),
    (405, "METHOD_NOT_ALLOWED", "Method Not Allowed"),
    (406, "NOT_ACCEPTABLE", "Not Acceptable"),
    (407, "PROXY_AUTHENTICATION_REQUIRED", "Proxy Authentication Required"),
    (408, "REQUEST_TIMEOUT", "Request Timeout"),
    (409, "CONFLICT", "Conflict"),
    (410, "GONE", "Gone"),
    (411, "LENGTH_REQUIRED", "Length Required"),
    (412, "PRECONDITION_FAILED", "Precondition Failed"),
    (413, "PAYLOAD_TOO_LARGE", "Payload Too Large"),
    (414, "URI_TOO_LONG", "URI Too Long"),
    (415, "UNSUPPORTED_MEDIA_TYPE", "Unsupported Media Type"),
    (416, "RANGE_NOT_SATISFIABLE", "Range Not Satisfiable"),
    (417, "EXPECTATION_FAILED", "Expectation Failed"),
    (418, "IM_A_TEAPOT", "I'm a teapot"),
    (421, "MISDIRECTED_REQUEST", "Misdirected Request"),
    (422, "UNPROCESSABLE_ENTITY", "Unprocessable Entity"),
    (423, "LOCKED", "Locked"),
    (424, "FAILED_DEPENDENCY", "Failed Dependency"),
    (425, "TOO_EARLY", "Too Early"),
    (426, "UPGRADE_REQUIRED", "Upgrade Required"),
    (428, "PRECONDITION_REQUIRED", "Precondition Required"),
    (429, "TOO_MANY_REQUESTS", "Too Many Requests"),
    (431, "REQUEST_HEADER_FIELDS_TOO_LARGE", "Request Header Fields Too Large"),
    (451, "UNAVAILABLE_FOR_LEGAL_REASONS", "Unavailable For Legal Reasons"),
    (500, "INTERNAL_SERVER_ERROR", "Internal Server Error"),
    (501, "NOT_IMPLEMENTED", "Not Implemented"),
    (502, "BAD_GATEWAY", "Bad Gateway"),
    (503, "SERVICE_UNAVAILABLE", "Service Unavailable"),
    (504, "GATEWAY_TIMEOUT", "Gateway Timeout"),
    (505, "HTTP_VERSION_NOT_SUPPORTED", "HTTP Version Not Supported"),
    (506, "VARIANT_ALSO_NEGOTIATES", "Variant Also Negotiates"),
    (507, "INSUFFICIENT_STORAGE", "Insufficient Storage"),
    (508, "LOOP_DETECTED", "Loop Detected"),
    (510, "NOT_EXTENDED", "Not Extended"),
    (511, "NETWORK_AUTHENTICATION_REQUIRED", "Network Authentication Required"),
];

pub(super) fn reason(status: u16) -> Option<&'static str> {
    NAMED.iter().find_map(|&(number, _, reason)| (number == status).then_some(reason))
}

pub(super) fn check(entry: &Entry, mistakes: &mut Mistakes) -> Option<u16> {
    let tokens = entry.assigned("404", mistakes)?;
    let status = match (literal(tokens), tokens) {
        (Some(Lit::Int(number)), _) => (number.base10_parse().ok())
            .filter(|number| (400..=599).contains(number))
            .ok_or_else(|| format!("{number} is not an error status; use 400 to 599")),
        (Some(Lit::Str(quoted)), _) => {
            let number = quoted.value().parse().ok().or_else(|| by_name(&quoted.value()).ok());
            Err(format!("`status` takes no quotes; write `status = {}`", number.unwrap_or(404)))
        }
        (None, [TokenTree::Ident(name)] | [.., TokenTree::Punct(_), TokenTree::Ident(name)])
            if syn::parse2::<syn::Path>(stream(tokens)).is_ok() =>
        {
            by_name(&name.to_string())
        }
        _ => Err("expected a number from 400 to 599, or a name such as `NOT_FOUND`; \
                  for a status from run time, put `#[jsonapi(status)]` or `#[jsonapi(transparent)]` on a field".to_owned()),
    };
    mistakes.accept(stream(tokens), status)
}

fn by_name(wanted: &str) -> Result<u16, String> {
    let found = NAMED.iter().find_map(|&(number, name, _)| (name == wanted).then_some(number));
    found.ok_or_else(|| match nearest(wanted, NAMED.iter().map(|&(_, name, _)| name)) {
        Some(name) => format!("`{wanted}` is not an error status; did you mean `{name}`?"),
        None => format!(
            "`{wanted}` is not an error status; use 400 to 599, or a name such as `NOT_FOUND`"
        ),
    })
}

pub(super) fn names_status_code(attrs: &Attributes) -> bool {
    let value = attrs.get(Key::Status).map(|entry| &entry.value);
    let Some(Value::Assigned(tokens)) = value else { return false };
    matches!(tokens.first(), Some(TokenTree::Ident(first)) if first == "StatusCode")
}
