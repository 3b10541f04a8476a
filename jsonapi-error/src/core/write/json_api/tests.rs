use std::collections::HashSet;

use fastrand::Rng;
use http::StatusCode;
use serde_json::Value;

use super::{CappedDocument, body, needs_escape};
use crate::{ErrorDocument, ErrorObject, JsonApiObject, Link, LinkName, Pointer};

/// Half of these have only letters and digits.
fn text(rng: &mut Rng) -> String {
    const SPECIAL: [char; 12] =
        ['"', '\\', '\0', '\n', '\u{1f}', '\u{7f}', '/', '{', '[', ',', 'ü', '🦀'];
    let is_plain = rng.bool();
    let length = rng.usize(..50);
    let character = |_| {
        if is_plain || rng.u8(..8) > 0 { rng.alphanumeric() } else { rng.choice(SPECIAL).unwrap() }
    };
    (0..length).map(character).collect()
}

fn link(rng: &mut Rng) -> Link {
    let link = Link::new(text(rng));
    if rng.bool() { link.with_title(text(rng)) } else { link }
}

fn error(rng: &mut Rng) -> ErrorObject {
    let mut error = ErrorObject::default();
    for _ in 0..rng.u8(..10) {
        error = match rng.u8(..11) {
            0 => error.with_id(text(rng)),
            1 => error.with_status(rng.u16(400..600)),
            2 => error.with_code(text(rng)),
            3 => error.with_title(text(rng)),
            4 => error.with_detail(text(rng)),
            5 => error.with_pointer(Pointer::from_dotted(&text(rng))),
            6 => error.with_parameter(text(rng)),
            7 => error.with_header(text(rng)),
            8 => error.with_about(link(rng)),
            9 => error.with_type(link(rng)),
            _ => error.with_meta(text(rng), (text(rng), rng.f64())),
        };
    }
    error
}

fn document(rng: &mut Rng) -> ErrorDocument {
    let mut document: ErrorDocument = (0..rng.u8(..4)).map(|_| error(rng)).collect();
    for _ in 0..rng.u8(..4) {
        document = match rng.u8(..3) {
            0 => document.with_meta(text(rng), text(rng)),
            1 => document.with_link(LinkName::SelfLink, link(rng)),
            _ => document.with_jsonapi(JsonApiObject::new().with_version(text(rng))),
        };
    }
    document
}

#[test]
fn every_member_has_the_bytes_that_serde_json_writes() {
    let any_text =
        ["id", "code", "title", "detail", "source/pointer", "source/parameter", "source/header"];
    let never_escaped = ["status", "links/about", "links/type"];
    let (mut copied, mut escaped) = (HashSet::new(), HashSet::new());

    let mut rng = Rng::with_seed(6901);
    for _ in 0..4000 {
        let document = document(&mut rng);
        let capped = CappedDocument::new(&document, rng.usize(..4));
        let written = body(StatusCode::BAD_REQUEST, &capped);
        assert_eq!(written, serde_json::to_string(&capped).unwrap());

        let json: Value = serde_json::from_slice(&written).unwrap();
        for member in any_text.iter().chain(&never_escaped) {
            match json["errors"][0].pointer(&format!("/{member}")).and_then(Value::as_str) {
                Some(text) if needs_escape(text) => _ = escaped.insert(member),
                Some(_) => _ = copied.insert(member),
                None => {}
            }
        }
    }
    // Each string has taken each way through the writer that it can.
    assert_eq!(escaped, any_text.iter().collect());
    assert_eq!(copied, any_text.iter().chain(&never_escaped).collect());
}

#[test]
fn a_character_needs_an_escape_at_any_position_exactly_if_serde_json_escapes_it() {
    for character in '\0'..='\u{ff}' {
        let is_escaped = serde_json::to_string(&character).unwrap().contains('\\');
        for before in 0..35 {
            for after in [0, 1, 15, 16, 17] {
                let text = format!("{}{character}{}", "a".repeat(before), "b".repeat(after));
                assert_eq!(needs_escape(&text), is_escaped, "{text:?}");
            }
        }
    }
}
