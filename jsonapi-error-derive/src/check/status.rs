//! Statuses: a number, the name of one of `http`'s constants, or what rustc has to compute.

use proc_macro2::{Ident, Span, TokenTree};
use quote::quote_spanned;
use syn::Lit;

use super::value::{self, Given};
use crate::attr::entry::{Entry, Value};
use crate::attr::key::Key;
use crate::attr::tokens::{is_word, last_segment, literal, stream};
use crate::attr::{Attributes, expression};
use crate::mistakes::{Mistakes, nearest};
use crate::model::Purpose;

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

/// The names of its other statuses.
#[rustfmt::skip]
const NO_ERRORS: &[&str] = &[
    "CONTINUE", "SWITCHING_PROTOCOLS", "PROCESSING", "EARLY_HINTS",
    "OK", "CREATED", "ACCEPTED", "NON_AUTHORITATIVE_INFORMATION", "NO_CONTENT", "RESET_CONTENT",
    "PARTIAL_CONTENT", "MULTI_STATUS", "ALREADY_REPORTED", "IM_USED",
    "MULTIPLE_CHOICES", "MOVED_PERMANENTLY", "FOUND", "SEE_OTHER", "NOT_MODIFIED", "USE_PROXY",
    "TEMPORARY_REDIRECT", "PERMANENT_REDIRECT",
];

pub(super) fn reason(status: u16) -> Option<&'static str> {
    NAMED.iter().find_map(|&(number, _, reason)| (number == status).then_some(reason))
}

pub(super) fn check(entry: &Entry, mistakes: &mut Mistakes) -> Option<Given<u16>> {
    let tokens = entry.assigned("404", mistakes)?;
    let status = match literal(tokens) {
        Some(Lit::Int(number)) => (number.base10_parse().ok())
            .filter(|number| (400..=599).contains(number))
            .ok_or_else(|| format!("{number} is not an error status; use 400 to 599")),
        Some(Lit::Str(quoted)) => {
            let text = quoted.value();
            let is_worth_keeping = text.parse::<u16>().is_ok()
                || text.contains(['(', ':'])
                || by_name(&text).is_some();
            let example = if is_worth_keeping { text.as_str() } else { "404" };
            Err(format!("`status` takes no quotes; write `status = {example}`"))
        }
        Some(_) => Err("expected a number from 400 to 599, a name such as `NOT_FOUND`, \
                        a constant or an expression"
            .to_owned()),
        None => match registered_status(tokens) {
            Some(status) => status,
            None => return computed(expression::check(tokens, mistakes)?).into(),
        },
    };
    mistakes.accept(stream(tokens), status).map(Given::Literal)
}

/// `NOT_FOUND` and `StatusCode::NOT_FOUND` need no import. `mine::NOT_FOUND` is the user's own.
fn registered_status(tokens: &[TokenTree]) -> Option<Result<u16, String>> {
    let name = last_segment(tokens)?.to_string();
    // The last three tokens are `:`, `:` and the name.
    let is_of_status_code = matches!(tokens, [.., owner, _, _, _] if is_word(owner, "StatusCode"));
    if tokens.len() > 1 && !is_of_status_code {
        return None;
    }
    if NO_ERRORS.contains(&name.as_str()) {
        let fix = "use 400 to 599, or a name such as `NOT_FOUND`";
        return Some(Err(format!("`{name}` is not an error status; {fix}")));
    }
    by_name(&name).map(Ok)
}

/// Whether a registered name starts with `prefix`.
pub(crate) fn starts_a_name(prefix: &str) -> bool {
    NAMED.iter().any(|(_, name, _)| name.starts_with(prefix))
}

pub(super) fn by_name(wanted: &str) -> Option<u16> {
    NAMED.iter().find_map(|&(number, name, _)| (name == wanted).then_some(number))
}

/// Only rustc can tell the user's constant from a misspelt `NOT_FOUND`. So the nearest registered
/// name is put in scope beside it, for rustc to suggest.
fn computed(tokens: &[TokenTree]) -> Given<u16> {
    let mut status = value::computed(tokens, Purpose::Status);
    if let ([TokenTree::Ident(name)], true) = (tokens, status.is_constant) {
        if let Some(nearest) = nearest(&name.to_string(), NAMED.iter().map(|&(_, name, _)| name)) {
            // rustc suggests only a name that has the user's hygiene and stands elsewhere.
            let span = Span::call_site().resolved_at(name.span());
            let nearest = Ident::new(nearest, span);
            status.tokens = {
                let candidate = quote_spanned!(span=> const #nearest: () = (); let () = #nearest;);
                quote_spanned!(name.span()=> { #candidate #name })
            };
        }
    }
    Given::Computed(status)
}

/// The name that the user may have imported for a status that we replace with its number: `http`
/// in `http::StatusCode::GONE`.
pub(super) fn imported_name(attrs: &Attributes) -> Option<Ident> {
    let Value::Assigned(tokens) = &attrs.get(Key::Status)?.value else { return None };
    let [TokenTree::Ident(first), _, ..] = tokens.as_slice() else { return None };
    let is_keyword = ["crate", "$crate", "self", "Self", "super"].iter().any(|word| first == word);
    if is_keyword || registered_status(tokens).is_none() {
        return None;
    }
    Some(first.clone())
}
