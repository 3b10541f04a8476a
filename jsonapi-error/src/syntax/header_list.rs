//! The syntax that `Accept`, `Accept-Language` and `Content-Type` share (RFC 9110, section 5.6).
//!
//! Media type crates drop an element that does not parse, and JSON:API must
//! still refuse one that names its type. This also keeps the default build,
//! where `PartialSuccess` reads `Accept`, free of another dependency.

use std::borrow::Cow;

use crate::core::write::format::MEDIA_TYPE;

/// One item of such a header, as in `text/html; q=0.5; key="quoted value"`.
#[derive(Clone, Copy)]
pub(crate) struct Element<'a> {
    pub(crate) name: &'a str,
    parameters: &'a str,
}

/// The elements of one line of a comma-separated header.
#[inline]
pub(crate) fn elements(line: &str) -> impl Iterator<Item = Element<'_>> {
    split_outside_quotes(line, ',').map(Element::parse)
}

/// A header's lines as text. Bytes that are not UTF-8 are replaced, which is harmless: no name that
/// we look for has any.
pub(crate) fn lines(values: impl IntoIterator<Item = impl AsRef<[u8]>>) -> Vec<String> {
    values.into_iter().map(|value| String::from_utf8_lossy(value.as_ref()).into_owned()).collect()
}

impl<'a> Element<'a> {
    #[inline]
    pub(crate) fn parse(text: &'a str) -> Self {
        let (name, parameters) = text.split_once(';').unwrap_or((text, ""));
        Self { name: name.trim(), parameters }
    }

    #[inline]
    pub(crate) fn is(self, name: &str) -> bool {
        self.name.eq_ignore_ascii_case(name)
    }

    #[inline]
    pub(crate) fn is_jsonapi(self) -> bool {
        self.is(MEDIA_TYPE)
    }

    /// Each parameter's name and its value, which is still quoted.
    #[inline]
    pub(crate) fn parameters(self) -> impl Iterator<Item = (&'a str, &'a str)> {
        split_outside_quotes(self.parameters, ';').map(|parameter| {
            let (name, value) = parameter.split_once('=').unwrap_or((parameter, ""));
            (name.trim(), value.trim())
        })
    }

    #[inline]
    fn values(self, wanted: &'static str) -> impl Iterator<Item = Cow<'a, str>> {
        let parameters =
            self.parameters().filter(move |(name, _)| name.eq_ignore_ascii_case(wanted));
        parameters.map(|(_, value)| unquote(value))
    }

    #[inline]
    pub(crate) fn charset(self) -> Option<Cow<'a, str>> {
        self.values("charset").next()
    }

    /// `q` in thousandths. One that is absent or is no number counts as 1.
    #[inline]
    pub(crate) fn weight(self) -> u16 {
        let weight = self.values("q").next().and_then(|text| text.parse::<f32>().ok());
        let weight = weight.filter(|weight| weight.is_finite()).unwrap_or(1.0);
        #[expect(clippy::cast_possible_truncation, clippy::cast_sign_loss, reason = "clamped")]
        let thousandths = (weight.clamp(0.0, 1.0) * 1000.0).round() as u16;
        thousandths
    }

    /// The URIs in `ext`.
    #[inline]
    pub(crate) fn extensions(self) -> Vec<String> {
        let lists: Vec<Cow<'_, str>> = self.values("ext").collect();
        lists.iter().flat_map(|list| list.split_whitespace()).map(str::to_owned).collect()
    }

    /// The first parameter that JSON:API does not allow on its media type.
    #[inline]
    pub(crate) fn unsupported_parameter(self, header: Header) -> Option<&'a str> {
        let allowed: &[&str] = match header {
            Header::Accept => &["ext", "profile", "q"],
            Header::ContentType => &["ext", "profile"],
        };
        let is_allowed =
            |name: &str| allowed.iter().any(|allowed| allowed.eq_ignore_ascii_case(name));
        self.parameters().map(|(name, _)| name).find(|name| !is_allowed(name))
    }
}

#[derive(Clone, Copy)]
pub(crate) enum Header {
    Accept,
    ContentType,
}

/// Leaves out empty pieces, which the list syntax allows.
#[inline]
fn split_outside_quotes(text: &str, separator: char) -> impl Iterator<Item = &str> {
    let (mut in_quotes, mut is_escaped) = (false, false);
    let is_separator = move |character: char| {
        match character {
            _ if is_escaped => is_escaped = false,
            '\\' if in_quotes => is_escaped = true,
            '"' => in_quotes = !in_quotes,
            _ => return character == separator && !in_quotes,
        }
        false
    };
    text.split(is_separator).filter(|piece| !piece.trim().is_empty())
}

#[inline]
fn unquote(value: &str) -> Cow<'_, str> {
    let Some(quoted) = value.strip_prefix('"') else { return Cow::Borrowed(value) };
    let (mut text, mut characters) = (String::new(), quoted.chars());
    while let Some(character) = characters.next() {
        match character {
            '"' => break,
            '\\' => text.extend(characters.next()),
            _ => text.push(character),
        }
    }
    Cow::Owned(text)
}
