//! What the fixed text of pointers, names, links and headers may contain.
//!
//! In a template's text, each placeholder has become one [`SLOT`].

use crate::template::SLOT;

/// The `Err` is the message of the mistake.
pub(super) type Verdict = Result<(), String>;

/// RFC 6901.
pub(super) fn pointer(text: &str) -> Verdict {
    if text.starts_with(SLOT) {
        return Err("a pointer starts with `/`, and a placeholder is one token of it; \
                    for a whole pointer, put `#[jsonapi(pointer)]` on a `Pointer` field"
            .to_owned());
    }
    if !text.is_empty() && !text.starts_with('/') {
        return Err("a pointer starts with `/`, as in \"/data/attributes/title\"".to_owned());
    }
    if text.split('~').skip(1).any(|rest| !rest.starts_with(['0', '1'])) {
        return Err("`~` in a pointer must be escaped; write `~0`".to_owned());
    }
    Ok(())
}

/// The value of `attribute` or `relationship`: a name, and perhaps a path below it.
pub(super) fn field_path(text: &str) -> Verdict {
    if text.starts_with('/') {
        return Err("expected a member name; for a whole pointer, use `pointer`".to_owned());
    }
    let name = text.split('/').next().unwrap_or(text);
    if !name.contains(SLOT) {
        member_name(name)?;
    }
    pointer(&format!("/{text}"))
}

/// JSON:API 1.1, "Member Names".
pub(super) fn member_name(name: &str) -> Verdict {
    let anywhere = |character: char| character.is_ascii_alphanumeric() || !character.is_ascii();
    let bare = name.strip_prefix('@').unwrap_or(name);
    let is_valid = bare.starts_with(anywhere)
        && bare.ends_with(anywhere)
        && bare.chars().all(|character| anywhere(character) || "-_ ".contains(character));
    is_valid.then_some(()).ok_or_else(|| {
        format!(
            "{name:?} is not a member name; use letters and digits, with `-` or `_` between them"
        )
    })
}

/// RFC 9110, section 5.1.
pub(super) fn header_name(name: &str) -> Verdict {
    let is_token = |byte: u8| byte.is_ascii_alphanumeric() || b"!#$%&'*+-.^_`|~".contains(&byte);
    (!name.is_empty() && name.bytes().all(is_token))
        .then_some(())
        .ok_or_else(|| format!("{name:?} is not a header name; use letters, digits and `-`"))
}

pub(super) fn header_name_template(text: &str) -> Verdict {
    header_name(&text.replace(SLOT, "x"))
}

pub(super) fn response_header_name(name: &str) -> Verdict {
    const FRAMING: [&str; 4] =
        ["content-type", "content-length", "content-encoding", "transfer-encoding"];
    if FRAMING.iter().any(|framing| framing.eq_ignore_ascii_case(name)) {
        return Err(format!("`{name}` is set when the body is written; remove it"));
    }
    header_name(name)
}

pub(super) fn header_value(text: &str) -> Verdict {
    if text.chars().any(|character| character.is_control() && !matches!(character, SLOT | '\t')) {
        return Err("a header value cannot contain a control character; remove it".to_owned());
    }
    // Inside quotes, the runtime puts a backslash before a value's `"`. One in the text would cancel it.
    let escapes_slot = text
        .split(SLOT)
        .rev()
        .skip(1)
        .any(|before| before.bytes().rev().take_while(|&byte| byte == b'\\').count() % 2 == 1);
    if escapes_slot && text.contains('"') {
        return Err(
            "a backslash before a placeholder would undo its escaping; remove it".to_owned()
        );
    }
    Ok(())
}

/// The characters of RFC 3986. The runtime encodes brackets that are not around an address.
pub(super) fn link(text: &str) -> Verdict {
    let is_allowed = |character: char| {
        character.is_ascii_alphanumeric() || "\0-._~:/?#[]@!$&'()*+,;=%".contains(character)
    };
    if text.is_empty() {
        return Err("a link cannot be empty; give a URL or remove the key".to_owned());
    }
    if let Some(character) = text.chars().find(|&character| !is_allowed(character)) {
        let escaped = percent_encoded(&character.to_string());
        return Err(format!("a link cannot contain {character:?}; write `{escaped}`"));
    }
    let starts_with_hex_pair =
        |rest: &str| rest.bytes().take(2).filter(u8::is_ascii_hexdigit).count() == 2;
    if !text.split('%').skip(1).all(starts_with_hex_pair) {
        return Err("`%` in a link starts an escape; write `%25` for the sign itself".to_owned());
    }
    if text.matches('#').count() > 1 {
        return Err("a link has one `#` at most; write `%23` for the others".to_owned());
    }
    Ok(())
}

/// `text`, so that it is data wherever in a link it lands.
pub(super) fn percent_encoded(text: &str) -> String {
    let encode = |byte: u8| match byte {
        _ if byte.is_ascii_alphanumeric() || b"-._~".contains(&byte) => {
            char::from(byte).to_string()
        }
        _ => format!("%{byte:02X}"),
    };
    text.bytes().map(encode).collect()
}

/// Whether the runtime would find nothing to encode, wherever in the link each character is.
pub(super) fn is_plain_link(text: &str) -> bool {
    let rest = text.strip_prefix("https:").unwrap_or(text);
    rest.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"-._/#".contains(&byte))
        && rest.matches('#').count() < 2
}
