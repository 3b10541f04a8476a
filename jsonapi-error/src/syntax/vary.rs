//! Adds to `Vary` without repeating a name or dropping another layer's.

use http::header::{HeaderMap, HeaderValue, VARY};

pub(crate) const ACCEPT: &str = "Accept";

#[inline]
pub(crate) fn add(headers: &mut HeaderMap, name: &'static str) {
    if !covers(headers.get_all(VARY), name) {
        _ = headers.try_append(VARY, HeaderValue::from_static(name));
    }
}

/// Whether the `Vary` lines list `name`, or `*`.
pub(crate) fn covers(lines: impl IntoIterator<Item = impl AsRef<[u8]>>, name: &str) -> bool {
    lines.into_iter().any(|line| {
        let mut listed = line.as_ref().split(|&byte| byte == b',').map(<[u8]>::trim_ascii);
        listed.any(|listed| listed == b"*" || listed.eq_ignore_ascii_case(name.as_bytes()))
    })
}
