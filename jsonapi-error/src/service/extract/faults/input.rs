//! What a search needs to know of a body or a query.

use std::borrow::Cow;

use super::fault::{Fault, Problem};
use super::wording;

/// A value in the input, numbered from 0.
pub(crate) type Place = usize;

pub(crate) trait Input {
    /// The number of places.
    fn size(&self) -> usize;

    /// How deeply an input of this kind can be nested.
    fn max_depth(&self) -> usize;

    /// The value, in the form that suits `want` if it has several.
    fn view(&self, place: Place, want: Want) -> Result<View<'_>, Problem>;

    /// The name of a member, as the key of a map.
    fn key<'n>(&self, name: Cow<'n, str>, want: Want) -> Result<View<'n>, Problem> {
        View::parse(name, want)
    }

    /// The value as JSON, for a `RawValue`.
    fn json(&self, place: Place) -> Result<Cow<'_, str>, Problem>;

    /// Tries another form of the value, if there is one. Gives the place to read again from.
    fn reread(&self, place: Place, fault: &Fault) -> Option<Place>;

    /// Whether its values are texts, whose types only the reader knows.
    fn is_untyped(&self) -> bool {
        false
    }

    /// Whether to report the members that an absent object lacks, and not the object.
    fn expands(&self, _parent: Place, _name: &str) -> bool {
        false
    }
}

/// What a type asks its deserializer for.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Want {
    Any,
    /// serde copies the value, and reads the copy later: under `flatten`, and in untagged enums.
    Buffer,
    /// An internally tagged enum, whose members other than the tag are copied.
    Tagged,
    /// The search itself looks at the value, which the type has seen before.
    Look,
    Bool,
    /// With the name of its type.
    Integer(&'static str),
    /// With the largest value of its type.
    Float(f64),
    Text,
    Bytes,
    Option,
    Unit,
    List,
    Tuple(usize),
    Struct(&'static [&'static str]),
    /// A struct with a `flatten` field, which does not say what members it takes.
    Flattened,
    Map,
    Enum(&'static [&'static str]),
}

pub(crate) type Members<'a> = Vec<(Cow<'a, str>, Place)>;

#[derive(Clone)]
pub(crate) enum View<'a> {
    Null,
    /// Anything but null, for [`Want::Option`].
    Present,
    Bool(bool),
    Unsigned(u128),
    Signed(i128),
    Float(f64),
    Text(Cow<'a, str>),
    List(Vec<Place>),
    Object(Members<'a>),
}

impl<'a> View<'a> {
    /// Reads a text that stands for a value of any type, as a map's key or a parameter does.
    pub(crate) fn parse(text: Cow<'a, str>, want: Want) -> Result<Self, Problem> {
        let (parsed, expected) = match want {
            Want::Option => return Ok(Self::Present),
            Want::Bool => (text.parse().ok().map(Self::Bool), "a boolean"),
            Want::Integer(name) => (Self::integer(&text), name),
            // NaN would pass every check of a range.
            Want::Float(max) => {
                (text.parse().ok().filter(|it: &f64| it.abs() <= max).map(Self::Float), "f64")
            }
            _ => return Ok(Self::Text(text)),
        };
        parsed.ok_or_else(|| Problem::WrongValue(wording::expected(expected)))
    }

    pub(crate) fn integer(text: &str) -> Option<Self> {
        text.parse().map(Self::Unsigned).or_else(|_| text.parse().map(Self::Signed)).ok()
    }

    /// Whether `serde_json` would show this to the visitor at all.
    pub(super) fn suits(&self, want: Want) -> bool {
        matches!(
            (want, self),
            (Want::Any | Want::Buffer | Want::Tagged | Want::Option, _)
                | (Want::Bool, Self::Bool(_))
                | (
                    Want::Integer(_) | Want::Float(_),
                    Self::Unsigned(_) | Self::Signed(_) | Self::Float(_)
                )
                | (Want::Text | Want::Bytes | Want::Enum(_), Self::Text(_))
                | (Want::Unit, Self::Null)
                | (Want::Bytes | Want::List | Want::Tuple(_) | Want::Struct(_), Self::List(_))
                | (Want::Struct(_) | Want::Flattened | Want::Map | Want::Enum(_), Self::Object(_))
        )
    }
}
