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

fn is_shallow(text: &str) -> bool {
    let (mut depth, mut in_string, mut bytes) = (0_usize, false, text.bytes());
    while let Some(byte) = bytes.next() {
        match byte {
            b'"' => in_string = !in_string,
            b'\\' if in_string => _ = bytes.next(),
            b'[' | b'{' if !in_string => depth += 1,
            b']' | b'}' if !in_string => depth = depth.saturating_sub(1),
            _ => {}
        }
        if depth > MAX_DEPTH {
            return false;
        }
    }
    true
}
