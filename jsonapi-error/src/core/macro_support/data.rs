//! The static data of a variant, and the values of one occurrence.

use std::fmt::Display;

use serde::Serialize;
use serde_json::Value;

use super::shape::Shape;
use crate::core::model::level::Level;
use crate::core::model::pointer::Pointer;

/// Pieces of fixed text. The next [`Arg`] goes between each two.
pub(crate) type Template = &'static [&'static str];

/// The status, or 0 if it is the first [`Arg`]; the code and the title, or nothing; the rest.
pub struct Variant(pub u16, pub &'static str, pub &'static str, pub &'static [Member]);

/// A variant lists these in the order that they are written. A `…Field` takes the next [`Arg`].
pub enum Member {
    IdField,
    Detail(Template),
    Pointer(Template),
    PointerField,
    Parameter(Template),
    Header(Template),
    About(Template),
    Type(Template),
    /// A link whose characters are right in every place, so that it needs no encoding.
    PlainType(&'static str),
    Constant(&'static str, Constant),
    MetaField(&'static str, Shape),
    ResponseHeader(&'static str, Template),
    /// A function may change all of the above.
    With,
    Log(Level),
    Docs(&'static [&'static str]),
    /// The next member is skipped for a 5xx.
    OnlyIfClientError,
}

impl Member {
    #[inline]
    pub(super) fn arg_count(&self) -> usize {
        match self {
            Self::IdField | Self::PointerField | Self::MetaField(..) => 1,
            Self::Detail(template)
            | Self::Pointer(template)
            | Self::Parameter(template)
            | Self::Header(template)
            | Self::About(template)
            | Self::Type(template)
            | Self::ResponseHeader(_, template) => template.len().saturating_sub(1),
            _ => 0,
        }
    }
}

pub enum Constant {
    Bool(bool),
    Signed(i64),
    Unsigned(u64),
    Float(f64),
    Text(&'static str),
    List(&'static [Constant]),
}

impl Constant {
    pub(crate) fn to_value(&self) -> Value {
        match *self {
            Self::Bool(value) => value.into(),
            Self::Signed(value) => value.into(),
            Self::Unsigned(value) => value.into(),
            Self::Float(value) => value.into(),
            Self::Text(value) => value.into(),
            Self::List(items) => items.iter().map(Self::to_value).collect(),
        }
    }
}

#[derive(Clone, Copy)]
pub enum Arg<'a> {
    Text(&'a dyn Display),
    /// As `Text`, without the cost of formatting.
    Str(&'a str),
    /// A `None` in a template.
    Absent,
    Meta(&'a dyn MetaField),
    Status(u16),
    Pointer(Option<&'a Pointer>),
}

#[diagnostic::on_unimplemented(
    message = "`{Self}` does not implement `Serialize`",
    label = "a value in `meta` needs it; derive `serde::Serialize` for this type"
)]
pub trait MetaField {
    fn to_value(&self) -> Option<Value>;
}

impl<T: Serialize> MetaField for T {
    fn to_value(&self) -> Option<Value> {
        serde_json::to_value(self).ok().filter(|value| !value.is_null())
    }
}

#[inline]
pub fn serialized(value: &dyn MetaField) -> Option<Value> {
    value.to_value()
}

#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a JSON pointer",
    label = "use `Pointer` or `Option<Pointer>`"
)]
pub trait PointerField {
    fn as_pointer(&self) -> Option<&Pointer>;
}

impl PointerField for Pointer {
    fn as_pointer(&self) -> Option<&Pointer> {
        Some(self)
    }
}

impl PointerField for Option<Pointer> {
    fn as_pointer(&self) -> Option<&Pointer> {
        self.as_ref()
    }
}
