//! Turns any text into a URI reference (RFC 3986, section 4.1).

use std::fmt::Display;
use std::net::Ipv6Addr;

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};

/// Each set holds the characters to encode in that place.
const VALUE: &AsciiSet = &NON_ALPHANUMERIC.remove(b'-').remove(b'.').remove(b'_').remove(b'~');
#[rustfmt::skip]
const HOST: &AsciiSet = &VALUE
    .remove(b'!').remove(b'$').remove(b'&').remove(b'\'').remove(b'(').remove(b')')
    .remove(b'*').remove(b'+').remove(b',').remove(b';').remove(b'=');
const USER: &AsciiSet = &HOST.remove(b':');
const FIRST_SEGMENT: &AsciiSet = &HOST.remove(b'@');
const PATH_ONWARDS: &AsciiSet = &USER.remove(b'@').remove(b'/').remove(b'?');

/// `value`, so that it is data wherever in a URI it lands.
pub(crate) fn value(value: &str) -> impl Display {
    utf8_percent_encode(value, VALUE)
}

/// Percent-encodes what may not stand where it does. A valid reference is unchanged.
pub(crate) fn reference(text: &str) -> String {
    let mut uri = String::with_capacity(text.len());
    let (text, fragment) = match text.split_once('#') {
        Some((text, fragment)) => (text, Some(fragment)),
        None => (text, None),
    };
    let (scheme, rest) = match text.split_once(':') {
        Some((scheme, rest)) if is_scheme(scheme) => (Some(scheme), rest),
        _ => (None, text),
    };
    if let Some(scheme) = scheme {
        uri.extend([scheme, ":"]);
    }
    let path = if let Some(rest) = rest.strip_prefix("//") {
        let (authority, path) = split_before_path(rest);
        uri.push_str("//");
        push_authority(&mut uri, authority);
        path
    } else if scheme.is_none() {
        // A colon here would read as the end of a scheme.
        let (first_segment, path) = split_before_path(rest);
        push_part(&mut uri, first_segment, FIRST_SEGMENT);
        path
    } else {
        rest
    };
    push_part(&mut uri, path, PATH_ONWARDS);
    if let Some(fragment) = fragment {
        uri.push('#');
        push_part(&mut uri, fragment, PATH_ONWARDS);
    }
    uri
}

fn is_scheme(text: &str) -> bool {
    text.starts_with(|first: char| first.is_ascii_alphabetic())
        && text.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"+-.".contains(&byte))
}

fn split_before_path(text: &str) -> (&str, &str) {
    text.split_at(text.find(['/', '?']).unwrap_or(text.len()))
}

fn push_authority(uri: &mut String, authority: &str) {
    let address = match authority.rsplit_once('@') {
        Some((user, address)) => {
            push_part(uri, user, USER);
            uri.push('@');
            address
        }
        None => authority,
    };
    let (host, port) = match address.rsplit_once(':') {
        Some((host, port)) if port.bytes().all(|byte| byte.is_ascii_digit()) => (host, Some(port)),
        _ => (address, None),
    };
    let bracketed = host.strip_prefix('[').and_then(|host| host.strip_suffix(']'));
    if bracketed.is_some_and(|ip| ip.parse::<Ipv6Addr>().is_ok()) {
        uri.push_str(host);
    } else {
        push_part(uri, host, HOST);
    }
    if let Some(port) = port {
        uri.extend([":", port]);
    }
}

/// Keeps the percent escapes that `part` already has.
fn push_part(uri: &mut String, part: &str, encoded: &'static AsciiSet) {
    for (index, piece) in part.split('%').enumerate() {
        if index > 0 {
            let digits = piece.as_bytes().get(..2);
            let is_escape = digits.is_some_and(|digits| digits.iter().all(u8::is_ascii_hexdigit));
            uri.push_str(if is_escape { "%" } else { "%25" });
        }
        uri.extend(utf8_percent_encode(piece, encoded));
    }
}
