//! Parses a request body with one depth limit for every member.
//!
//! `serde_json`'s own limit is one level short of ours, and skips members that a type ignores.

use serde::Deserialize;
use serde_json::de::StrRead;
use serde_json::{Deserializer, Value};

pub(crate) const MAX_DEPTH: usize = 128;

/// `None` if the text is nested too deeply.
pub(crate) fn deserializer(text: &str) -> Option<Deserializer<StrRead<'_>>> {
    let mut deserializer = Deserializer::from_str(text);
    deserializer.disable_recursion_limit();
    is_shallow(text).then_some(deserializer)
}

/// `None` if the text is nested too deeply.
pub(crate) fn to_value(text: &str) -> Option<serde_json::Result<Value>> {
    let mut deserializer = deserializer(text)?;
    Some(Value::deserialize(&mut deserializer).and_then(|value| deserializer.end().map(|()| value)))
}

pub(crate) fn is_shallow(text: &str) -> bool {
    let bytes = text.as_bytes();
    // `[` and `{` differ in one bit. Counting them is far quicker than following strings.
    let openers =
        |block: &[u8]| block.iter().fold(0, |sum, byte| sum + u8::from(byte | 0x20 == b'{'));
    let mut count = 0;
    if bytes.chunks(128).all(|block| {
        count += usize::from(openers(block));
        count <= MAX_DEPTH
    }) {
        return true;
    }
    let (mut depth, mut at) = (0_usize, 0);
    while let Some(&byte) = bytes.get(at) {
        match byte {
            b'"' => at = super::string_end(bytes, at) - 1,
            b'[' | b'{' if depth == MAX_DEPTH => return false,
            b'[' | b'{' => depth += 1,
            b']' | b'}' => depth = depth.saturating_sub(1),
            _ => {}
        }
        at += 1;
    }
    true
}
