//! JSON Pointers. A pointer is a list of *tokens*, each a name or an index after a `/`.

use std::borrow::Cow;
use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

use super::text::Text;

/// A JSON Pointer (RFC 6901) into the request document. It is always valid.
///
/// ```
/// use jsonapi_error::Pointer;
///
/// let sku = Pointer::attribute("lines").index(2).child("sku");
/// assert_eq!(sku.as_str(), "/data/attributes/lines/2/sku");
/// assert_eq!(Pointer::root().child("a/b").as_str(), "/a~1b");
/// assert_eq!("/data/id".parse(), Ok(Pointer::data().child("id")));
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[must_use]
pub struct Pointer(Text);

impl Pointer {
    /// The whole document: `""`.
    pub const fn root() -> Self {
        Self(Cow::Borrowed(""))
    }

    /// `/data`
    pub const fn data() -> Self {
        Self(Cow::Borrowed("/data"))
    }

    /// `/data/attributes`
    pub const fn attributes() -> Self {
        Self(Cow::Borrowed("/data/attributes"))
    }

    /// `/data/relationships`
    pub const fn relationships() -> Self {
        Self(Cow::Borrowed("/data/relationships"))
    }

    /// `/data/attributes/{name}`
    pub fn attribute(name: impl AsRef<str>) -> Self {
        Self::attributes().child(name)
    }

    /// `/data/relationships/{name}`
    pub fn relationship(name: impl AsRef<str>) -> Self {
        Self::relationships().child(name)
    }

    /// Reads a path of names and indexes, starting at the root.
    ///
    /// Dots and square brackets only separate, so every string is a path.
    ///
    /// ```
    /// use jsonapi_error::Pointer;
    ///
    /// let path = Pointer::from_dotted("lines[0].sku");
    /// assert_eq!(path.as_str(), "/lines/0/sku");
    /// assert_eq!(Pointer::attributes().join(&path).as_str(), "/data/attributes/lines/0/sku");
    /// ```
    pub fn from_dotted(path: &str) -> Self {
        Self::from_tokens(path.split(['.', '[', ']']).filter(|token| !token.is_empty()))
    }

    /// The member `name` of the object that this points to.
    ///
    /// ```
    /// use jsonapi_error::Pointer;
    ///
    /// assert_eq!(Pointer::data().child("a/b").as_str(), "/data/a~1b");
    /// ```
    pub fn child(&self, name: impl AsRef<str>) -> Self {
        let mut child = self.clone();
        child.push(name.as_ref());
        child
    }

    /// The item at `index` of the array that this points to.
    pub fn index(&self, index: usize) -> Self {
        self.child(index.to_string())
    }

    /// `rest`, starting from what this points to.
    ///
    /// ```
    /// use jsonapi_error::Pointer;
    ///
    /// let operation = Pointer::root().child("operations").index(2);
    /// assert_eq!(operation.join(&Pointer::data()).as_str(), "/operations/2/data");
    /// ```
    pub fn join(&self, rest: &Self) -> Self {
        Self(Cow::Owned([self.as_str(), rest.as_str()].concat()))
    }

    /// The names and indexes from the root down, unescaped.
    ///
    /// ```
    /// use jsonapi_error::Pointer;
    ///
    /// let pointer = Pointer::root().child("a/b").index(2);
    /// assert_eq!(pointer.tokens().collect::<Vec<_>>(), ["a/b", "2"]);
    /// ```
    pub fn tokens(&self) -> impl Iterator<Item = Cow<'_, str>> {
        self.0.split('/').skip(1).map(|token| {
            if token.contains('~') {
                Cow::Owned(token.replace("~1", "/").replace("~0", "~"))
            } else {
                Cow::Borrowed(token)
            }
        })
    }

    /// The pointer as it is written in a document.
    #[must_use]
    pub fn as_str(&self) -> &str {
        &self.0
    }

    /// For text that the derive checked, with values added by [`push_token`].
    pub(crate) const fn from_valid(text: Text) -> Self {
        Self(text)
    }

    pub(crate) fn from_tokens(tokens: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
        let mut pointer = Self::root();
        for token in tokens {
            pointer.push(token.as_ref());
        }
        pointer
    }

    fn push(&mut self, token: &str) {
        let text = self.0.to_mut();
        text.push('/');
        push_token(text, token);
    }
}

/// Appends a name with its `~` and `/` escaped.
pub(crate) fn push_token(pointer: &mut String, token: &str) {
    if token.bytes().any(|byte| matches!(byte, b'~' | b'/')) {
        pointer.push_str(&token.replace('~', "~0").replace('/', "~1"));
    } else {
        pointer.push_str(token);
    }
}

/// Whether the text after a `~` makes it an escape.
pub(crate) fn completes_escape(after_tilde: &str) -> bool {
    after_tilde.starts_with(['0', '1'])
}

impl FromStr for Pointer {
    type Err = ParsePointerError;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        if !text.is_empty() && !text.starts_with('/') {
            return Err(ParsePointerError(Mistake::NoLeadingSlash));
        }
        if !text.split('~').skip(1).all(completes_escape) {
            return Err(ParsePointerError(Mistake::BareTilde));
        }
        Ok(Self(Cow::Owned(text.to_owned())))
    }
}

impl fmt::Display for Pointer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.0)
    }
}

impl AsRef<str> for Pointer {
    fn as_ref(&self) -> &str {
        &self.0
    }
}

impl Serialize for Pointer {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(&self.0)
    }
}

impl<'de> Deserialize<'de> for Pointer {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        String::deserialize(deserializer)?.parse().map_err(de::Error::custom)
    }
}

/// Why a string is not a [`Pointer`].
///
/// ```
/// use jsonapi_error::Pointer;
///
/// let error = "data/id".parse::<Pointer>().unwrap_err();
/// assert_eq!(error.to_string(), "a JSON pointer is empty or starts with `/`");
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ParsePointerError(Mistake);

#[derive(Clone, Debug, PartialEq, Eq)]
enum Mistake {
    NoLeadingSlash,
    BareTilde,
}

impl fmt::Display for ParsePointerError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self.0 {
            Mistake::NoLeadingSlash => "a JSON pointer is empty or starts with `/`",
            Mistake::BareTilde => "`~` in a JSON pointer is written `~0`",
        })
    }
}

impl std::error::Error for ParsePointerError {}
