//! JSON:API 1.1's rules for an error document, as the specification's text gives them.
//!
//! This uses nothing of the library. Each function names the section that it follows. Two rules
//! are left out, since a document alone cannot show them: that a pointer leads to a value of the
//! request, and that an `id` is unique.

use fluent_uri::{Uri, UriRef};
use serde_json::{Map, Value};

/// The `Err` says which rule is broken, and by what.
type Verdict = Result<(), String>;
type Rule = fn(&Value) -> Verdict;

/// "Top Level". `data` may not stand beside `errors`, and `included` needs `data`.
pub fn error_document(document: &Value) -> Verdict {
    let members: &[(&str, Rule)] = &[
        ("errors", |errors| each(errors, error)),
        ("meta", meta),
        ("jsonapi", jsonapi),
        ("links", top_level_links),
    ];
    let document = object_of(document, members)?;
    require(document.contains_key("errors"), "there is no `errors`")
}

fn top_level_links(links: &Value) -> Verdict {
    let names = ["self", "related", "describedby", "first", "last", "prev", "next"];
    object_of(links, &names.map(|name| (name, link as Rule))).map(drop)
}

/// "Error Objects".
fn error(error: &Value) -> Verdict {
    let members: &[(&str, Rule)] = &[
        ("id", string),
        ("links", |links| object_of(links, &[("about", link), ("type", link)]).map(drop)),
        ("status", status),
        ("code", string),
        ("title", string),
        ("detail", string),
        ("source", source),
        ("meta", meta),
    ];
    let has_member = object_of(error, members)?.keys().any(|name| !is_at_member(name));
    require(has_member, "an error has no member")
}

fn status(status: &Value) -> Verdict {
    let is_status = matches!(text(status)?.as_bytes(), [b'1'..=b'5', b'0'..=b'9', b'0'..=b'9']);
    require(is_status, format!("{status} is no HTTP status"))
}

fn source(source: &Value) -> Verdict {
    object_of(source, &[("pointer", pointer), ("parameter", string), ("header", string)]).map(drop)
}

/// RFC 6901, section 3.
fn pointer(pointer: &Value) -> Verdict {
    let text = text(pointer)?;
    let starts_well = text.is_empty() || text.starts_with('/');
    let is_escaped = text.split('~').skip(1).all(|rest| rest.starts_with(['0', '1']));
    require(starts_well && is_escaped, format!("{pointer} is no JSON pointer"))
}

/// "Links" and "Link objects".
fn link(value: &Value) -> Verdict {
    match value {
        Value::Null => Ok(()),
        Value::String(_) => uri_reference(value),
        _ => {
            let members: &[(&str, Rule)] = &[
                ("href", uri_reference),
                ("rel", relation_type),
                ("describedby", link),
                ("title", string),
                ("type", string),
                ("hreflang", hreflang),
                ("meta", meta),
            ];
            require(object_of(value, members)?.contains_key("href"), "a link has no `href`")
        }
    }
}

/// RFC 8288, section 3.3: a name such as `next`, or a URI.
fn relation_type(rel: &Value) -> Verdict {
    let text = text(rel)?;
    let is_name = text.starts_with(|first: char| first.is_ascii_lowercase())
        && text.bytes().all(|byte| matches!(byte, b'a'..=b'z' | b'0'..=b'9' | b'.' | b'-'));
    require(is_name || Uri::parse(text).is_ok(), format!("{rel} is no relation type"))
}

fn hreflang(languages: &Value) -> Verdict {
    if languages.is_array() { each(languages, language_tag) } else { language_tag(languages) }
}

/// The outline of RFC 5646's syntax: subtags of up to eight letters and digits.
fn language_tag(tag: &Value) -> Verdict {
    let is_subtag = |subtag: &str| {
        (1..=8).contains(&subtag.len()) && subtag.bytes().all(|byte| byte.is_ascii_alphanumeric())
    };
    require(text(tag)?.split('-').all(is_subtag), format!("{tag} is no language tag"))
}

/// "JSON:API Object".
fn jsonapi(jsonapi: &Value) -> Verdict {
    let uris: Rule = |list| each(list, uri);
    object_of(jsonapi, &[("version", string), ("ext", uris), ("profile", uris), ("meta", meta)])
        .map(drop)
}

/// "Meta Information".
fn meta(meta: &Value) -> Verdict {
    require(meta.is_object(), format!("{meta} is no object"))?;
    member_names_in(meta)
}

fn member_names_in(value: &Value) -> Verdict {
    match value {
        Value::Array(items) => items.iter().try_for_each(member_names_in),
        Value::Object(members) => members.iter().try_for_each(|(name, value)| {
            require(is_member_name(name) || is_at_member(name), format!("{name:?} is no name"))?;
            member_names_in(value)
        }),
        _ => Ok(()),
    }
}

/// "Member Names".
fn is_member_name(name: &str) -> bool {
    let is_global = |it: char| matches!(it, 'a'..='z' | 'A'..='Z' | '0'..='9' | '\u{80}'..);
    name.starts_with(is_global)
        && name.ends_with(is_global)
        && name.chars().all(|it| is_global(it) || matches!(it, '-' | '_' | ' '))
}

/// "@-Members". They may stand anywhere, and no other rule applies to them.
fn is_at_member(name: &str) -> bool {
    name.strip_prefix('@').is_some_and(is_member_name)
}

/// An object that the specification defines may have no other members than those that it lists.
fn object_of<'a>(
    value: &'a Value,
    allowed: &[(&str, Rule)],
) -> Result<&'a Map<String, Value>, String> {
    let members = value.as_object().ok_or_else(|| format!("{value} is no object"))?;
    for (name, value) in members.iter().filter(|(name, _)| !is_at_member(name)) {
        let Some((_, rule)) = allowed.iter().find(|(allowed, _)| allowed == name) else {
            return Err(format!("`{name}` is not allowed here"));
        };
        rule(value).map_err(|broken| format!("{name}: {broken}"))?;
    }
    Ok(members)
}

fn each(list: &Value, rule: Rule) -> Verdict {
    list.as_array().ok_or_else(|| format!("{list} is no array"))?.iter().try_for_each(rule)
}

fn uri(value: &Value) -> Verdict {
    require(Uri::parse(text(value)?).is_ok(), format!("{value} is no URI"))
}

fn uri_reference(value: &Value) -> Verdict {
    require(UriRef::parse(text(value)?).is_ok(), format!("{value} is no URI reference"))
}

fn string(value: &Value) -> Verdict {
    text(value).map(drop)
}

fn text(value: &Value) -> Result<&str, String> {
    value.as_str().ok_or_else(|| format!("{value} is no string"))
}

fn require(holds: bool, otherwise: impl Into<String>) -> Verdict {
    if holds { Ok(()) } else { Err(otherwise.into()) }
}
