//! What the search needs to know of a body or a query.

use std::any::type_name;
use std::borrow::Cow;

use super::problem::Problem;

/// A value in the input. An object's members are numbered in the order of the request.
pub(crate) type Place = usize;

pub(crate) trait Input {
    /// The value, arranged as `want` asks if it can be arranged in several ways.
    fn view(&self, place: Place, want: Want) -> Result<View<'_>, Problem>;

    /// The name of a value that is a member.
    fn name(&self, member: Place) -> Cow<'_, str>;

    /// The value as JSON, for a `RawValue`.
    fn json(&self, place: Place) -> Result<Cow<'_, str>, Problem>;

    /// Leaves the value out or rearranges it, if that does away with `problem` and loses nothing.
    /// Gives the place from which to read again.
    fn excuse(&self, place: Place, problem: &Problem) -> Option<Place>;

    /// Whether its values are texts, whose types only the reading type knows.
    fn is_untyped(&self) -> bool {
        false
    }

    /// Whether a member's name may be parsed as the number that `want` asks for.
    fn may_parse_name(&self, _name: &str, _want: Want) -> bool {
        true
    }

    /// Whether to report the members that an absent object lacks, and not the object.
    fn expands(&self, _parent: Place, _name: &str) -> bool {
        false
    }

    /// Whether an item may be replaced by the items of its own list, as `ids[]=4,9` may.
    fn may_spread(&self, _item: Place) -> bool {
        false
    }

    /// Whether other members of its object have this member's content too, under other names.
    fn has_other_names(&self, _member: Place) -> bool {
        false
    }

    /// Whether a map must not get this member, since it is meant for structs or is read already.
    fn is_spare(&self, _member: Place) -> bool {
        false
    }
}

/// What a type asks its deserializer for.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Want {
    /// Whatever is there. This is how a copy is made.
    Any,
    /// As `Any`, for an internally tagged enum.
    Tagged,
    /// The search itself looks at a value that the type has asked for before.
    AsBefore,
    Bool,
    /// With the name of its type.
    Integer(&'static str),
    /// With the largest value of its type.
    Float(f64),
    Text,
    /// The name of a field or of a variant.
    Identifier,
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

impl Want {
    /// For a visitor that calls `deserialize_any`.
    pub(crate) fn of_any<V>() -> Self {
        if type_name::<V>().contains("::TaggedContentVisitor<") { Self::Tagged } else { Self::Any }
    }

    /// For a visitor that calls `deserialize_map`.
    pub(crate) fn of_map<V>() -> Self {
        if is_derived::<V>() { Self::Flattened } else { Self::Map }
    }

    pub(crate) fn is_any(self) -> bool {
        matches!(self, Self::Any | Self::Tagged)
    }
}

/// Whether serde's derive wrote the visitor. In one, no member's type depends on another member.
pub(super) fn is_derived<V>() -> bool {
    type_name::<V>().contains("::__Visitor")
}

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
    Object(Vec<Place>),
}

impl View<'_> {
    pub(crate) fn integer(text: &str) -> Option<Self> {
        text.parse().map(Self::Unsigned).or_else(|_| text.parse().map(Self::Signed)).ok()
    }

    pub(super) fn float(text: &str, max: f64) -> Option<Self> {
        // NaN would pass every check of a range.
        text.parse().ok().filter(|number: &f64| number.abs() <= max).map(Self::Float)
    }
}
