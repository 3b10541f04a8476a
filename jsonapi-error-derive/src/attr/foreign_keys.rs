//! What to write in place of the keys of other libraries, such as thiserror, serde and snafu.

use super::key::{Key, Place};

pub(super) struct ForeignKey {
    names: &'static [&'static str],
    places: &'static [Place],
    /// The key that does the same job, if there is one.
    pub(super) replacement: Option<Key>,
    pub(super) advice: &'static str,
}

const ANYWHERE: &[Place] = &[Place::Enum, Place::Struct, Place::Variant, Place::Field];
const ON_TYPE: &[Place] = &[Place::Enum, Place::Struct];
const ON_FIELD: &[Place] = &[Place::Field];
const ON_ERROR: &[Place] = &[Place::Enum, Place::Struct, Place::Variant];

const fn row(
    names: &'static [&'static str],
    places: &'static [Place],
    replacement: Option<Key>,
    advice: &'static str,
) -> ForeignKey {
    ForeignKey { names, places, replacement, advice }
}

#[rustfmt::skip]
const FOREIGN_KEYS: &[ForeignKey] = &[
    row(&["status_code", "http_status", "http", "http_code"], ANYWHERE, Some(Key::Status),
        "write `status`"),
    row(&["error_code", "kind", "rename", "name"], ON_ERROR, Some(Key::Code),
        "write `code = \"…\"` to name the error for clients"),
    row(&["display", "message", "msg", "error", "fmt", "text"], ON_ERROR, Some(Key::Detail),
        "write `detail = \"…\"` for the client's message; `Display` is only for the log"),
    row(&["summary", "reason"], ON_ERROR, Some(Key::Title),
        "write `title = \"…\"`"),
    row(&["headers", "response_header"], ANYWHERE, Some(Key::ResponseHeaders),
        "write `response_headers(\"Name\" = \"…\")`"),
    row(&["source"], ON_ERROR, None,
        "write `pointer = \"…\"`, `parameter = \"…\"` or `header = \"…\"` directly, without `source(…)`"),
    row(&["field", "path"], ON_ERROR, Some(Key::Attribute),
        "write `attribute = \"…\"`, or `pointer = \"/…\"` for any other part of the body"),
    row(&["param", "query"], ON_ERROR, Some(Key::Parameter),
        "write `parameter = \"…\"`"),
    row(&["type", "type_url", "type_uri"], ON_ERROR, None,
        "write `links(type = \"…\")` on a variant or a struct, or `type_base = \"…\"` for a whole type"),
    row(&["about", "url", "help", "href"], ON_ERROR, Some(Key::Links),
        "write `links(about = \"https://…\")`"),
    row(&["extensions", "extension", "extra", "data", "details"], ON_ERROR, Some(Key::Meta),
        "write `meta(name = value)` for data, or `detail = \"…\"` for a sentence"),
    row(&["level", "log_level", "severity"], ANYWHERE, Some(Key::Log),
        "write `log = \"warn\"`"),
    row(&["forward", "delegate", "flatten", "untagged", "inner"], ON_ERROR, Some(Key::Transparent),
        "write `transparent` on a variant or a struct, to send the errors of its field"),
    row(&["forward", "delegate", "inner"], ON_FIELD, Some(Key::Transparent),
        "write `transparent`, to send the errors of this field"),
    row(&["from"], ANYWHERE, Some(Key::Transparent),
        "for a `From` impl, put thiserror's `#[from]` on the field; to send the field's errors, write `transparent`"),
    row(&["skip", "ignore"], ON_ERROR, None,
        "every variant needs a response; `status = 500` alone sends one that reveals nothing"),
    row(&["hide", "hidden", "private", "internal", "sensitive"], ON_ERROR, None,
        "remove it, since a client gets only what a key names; `detail = false` withholds the enum's `detail`"),
    row(&["default", "other", "fallback"], ON_ERROR, Some(Key::Status),
        "remove it; a `status` on the enum is the default for its variants"),
    row(&["context", "visibility", "module", "whatever", "provide", "backtrace", "implicit"], ANYWHERE, None,
        "move it to snafu's `#[snafu(…)]` or to thiserror's attribute, or remove it"),
    row(&["bound"], ANYWHERE, None,
        "remove it, since bounds are inferred; write any others on the type"),
    row(&["actix", "actixweb"], ANYWHERE, Some(Key::ActixWeb),
        "write `actix_web`"),
    row(&["tag", "content"], ON_TYPE, None,
        "write `code_case = \"snake_case\"` to send each variant's name as its `code`"),
    row(&["prefix", "namespace"], ON_TYPE, Some(Key::CodePrefix),
        "write `code_prefix = \"…\"`"),
    row(&["rename_all_fields"], ON_ERROR, Some(Key::RenameAll),
        "write `rename_all`"),
    row(&["rename", "name"], ON_FIELD, Some(Key::Meta),
        "write `meta = \"name\"` to send this field under that name"),
    row(&["source"], ON_FIELD, None,
        "write thiserror's `#[source]` to log this field as the cause, or `transparent` to send its errors"),
    row(&["hide", "hidden", "skip", "skip_serializing", "private", "internal", "sensitive"], ON_FIELD, None,
        "remove it, since a field is sent only if a key or a placeholder names it"),
    row(&["skip_serializing_if"], ANYWHERE, None,
        "remove it; a member is left out if its value is `None`"),
    row(&["default"], ON_FIELD, None,
        "remove it; for `decode` to accept a missing member, make the field an `Option`"),
    row(&["flatten"], ON_FIELD, None,
        "remove it to send the field as one member, or add its members to `meta` in a `with` function"),
    row(&["with", "serialize_with"], ON_FIELD, None,
        "to convert a field, write `meta(name = convert(field))` on the variant or the struct"),
];

pub(super) fn find(name: &str, place: Place) -> Option<&'static ForeignKey> {
    FOREIGN_KEYS.iter().find(|row| row.names.contains(&name) && row.places.contains(&place))
}
