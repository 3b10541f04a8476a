//! The text of a request body, without a type to read it into.

pub(crate) mod depth;
pub(crate) mod outline;

/// Where the string that opens at `start` ends, after its closing quote.
fn string_end(bytes: &[u8], start: usize) -> usize {
    // Most strings are so short that a vector search would take longer to set up.
    const SHORT: usize = 16;
    let mut at = start + 1;
    while let Some(&byte) = bytes.get(at) {
        match byte {
            b'"' => return at + 1,
            b'\\' => at += 2,
            _ if at - start < SHORT => at += 1,
            _ => {
                let rest = bytes.get(at..).unwrap_or_default();
                at += memchr::memchr2(b'"', b'\\', rest).unwrap_or(rest.len());
            }
        }
    }
    bytes.len()
}
