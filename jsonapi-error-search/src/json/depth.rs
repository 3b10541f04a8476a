//! One depth limit for every member of a body, whether or not a type reads it.

/// How deeply a body may be nested.
pub const MAX_DEPTH: usize = 128;

/// Whether the text is nested at most [`MAX_DEPTH`] levels deep.
pub fn is_shallow(text: &str) -> bool {
    let bytes = text.as_bytes();
    // A text with few `[` and `{` cannot be deep, and counting them is far quicker than the exact scan
    // below. The two bytes differ only in the bit 0x20.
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

#[cfg(test)]
mod tests {
    use super::{MAX_DEPTH, is_shallow};

    #[test]
    fn only_brackets_that_are_open_and_outside_strings_count() {
        let nested = |depth| "[".repeat(depth) + &"]".repeat(depth);
        assert!(is_shallow(&nested(MAX_DEPTH)));
        assert!(!is_shallow(&nested(MAX_DEPTH + 1)));
        assert!(is_shallow(&format!(r#"["\"{}"]"#, nested(MAX_DEPTH + 1))));
        assert!(is_shallow(&format!("[{}1]", "[],".repeat(MAX_DEPTH + 1))));
    }
}
