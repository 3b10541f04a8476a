//! The interface through which the search sees a request. `body/input.rs` and `query/input.rs`
//! implement it.
//!
//! The search passes on what the type asks for, as a [`Want`], and gets a [`View`] of one value. A
//! JSON body has one view of each value. A query can have several: `ids=1,2` is a text or a list.
//!
//! The search reads a request into a type and finds all its faults; `mod.rs` explains it and
//! defines its words.

use std::borrow::Cow;

use super::fault_kind::FaultKind;

/// The number of a value in the input. An object's members have rising numbers, in the order of the
/// request.
pub(crate) type Place = usize;

pub(crate) trait Input {
    /// The value, arranged as `want` asks if it can be arranged in several ways.
    fn view(&self, place: Place, want: Want) -> Result<View<'_>, FaultKind>;

    /// The name of a value that is a member.
    fn name(&self, member: Place) -> Cow<'_, str>;

    /// The value as JSON, for a `RawValue`.
    fn json(&self, place: Place) -> Result<Cow<'_, str>, FaultKind>;

    /// Asks whether a fault can be avoided by leaving the value out or showing it differently, as
    /// for a member that may be ignored. If so, the input does that, and gives the place from which
    /// to read again.
    fn try_to_excuse(&self, place: Place, kind: &FaultKind) -> Option<Place>;

    /// Leaves out a member that the type neither reads nor refuses.
    fn hide_unread(&self, _member: Place) {}

    /// True for a query, whose values are all texts. Only the type knows which of them are numbers.
    fn is_query(&self) -> bool {
        false
    }

    /// Whether the input has run out of room for its values. Its views are then not to be trusted.
    fn is_overfull(&self) -> bool {
        false
    }

    /// Whether a member's name may be parsed as the number that `want` asks for.
    fn may_parse_name(&self, _name: &str, _want: Want) -> bool {
        true
    }

    /// Whether the absent member `name` is reported as each field that it would need, and not as
    /// one fault.
    fn reports_fields_of(&self, _parent: Place, _name: &str) -> bool {
        false
    }

    /// Whether an item may be replaced by the pieces between its commas, as that of `ids[]=4,9`
    /// may.
    fn may_split(&self, _item: Place) -> bool {
        false
    }

    /// Whether the object also shows this member's content under other names, as a query shows
    /// `page` as `page[size]` too.
    fn has_other_names(&self, _member: Place) -> bool {
        false
    }

    /// Whether a flattened map must not get this member, since it is only another name for
    /// parameters that are read elsewhere.
    fn is_kept_from_map(&self, _member: Place) -> bool {
        false
    }

    /// Whether a copy gets an empty object in the place of this member. For the root: whether that
    /// is so for any of its members.
    fn is_hollow(&self, _place: Place) -> bool {
        false
    }

    /// From now on, a copy gets all of this member. For the root: all of each of its members.
    fn fill(&self, _place: Place) {}
}

/// What a type asks its deserializer for.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Want {
    /// Whatever is there. This is how a copy is made.
    Any,
    /// As `Any`, for an internally tagged enum.
    Tagged,
    /// Not from a type. The search wants to see a value arranged as it last was.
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
    /// The search deals with these two itself, so an input is never asked for them.
    Newtype,
    RawValue,
    List,
    Tuple(usize),
    Struct(&'static [&'static str]),
    /// A struct with a `flatten` field, which does not say what members it takes.
    Flattened,
    Map,
    Enum(&'static [&'static str]),
}

/// The name of the newtype that `serde_json`'s `RawValue` asks for, and of the member that it takes.
pub(super) const RAW_VALUE: &str = "$serde_json::private::RawValue";

impl Want {
    /// For a visitor that calls `deserialize_any`.
    pub(crate) fn of_any(visitor_type: &str) -> Self {
        if visitor_type.contains("::TaggedContentVisitor<") { Self::Tagged } else { Self::Any }
    }

    /// For a visitor that calls `deserialize_map`.
    pub(crate) fn of_map(visitor_type: &str) -> Self {
        if is_derived(visitor_type) { Self::Flattened } else { Self::Map }
    }

    pub(super) fn of_newtype(name: &str) -> Self {
        if name == RAW_VALUE { Self::RawValue } else { Self::Newtype }
    }

    pub(crate) fn is_any(self) -> bool {
        matches!(self, Self::Any | Self::Tagged)
    }
}

/// Whether serde's derive wrote the visitor. If so, a stand-in for one member cannot change how
/// another is read.
pub(super) fn is_derived(visitor_type: &str) -> bool {
    visitor_type.contains("::__Visitor")
}

/// One value of the input. Its children are given by their places.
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
