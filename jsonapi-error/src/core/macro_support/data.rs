//! The static data of a variant, and the values of one occurrence.

use std::fmt::Display;

use http::StatusCode;
use serde::Serialize;
use serde_json::Value;

use crate::core::model::pointer::Pointer;
use crate::core::model::status::{IntoStatus, error_status};

/// Pieces of fixed text. The next [`Arg`] goes between each two.
pub(super) type Template = &'static [&'static str];

/// One step of building an error object. A `…Field` takes the next [`Arg`].
pub enum Member {
    Status(u16),
    StatusField,
    Code(&'static str),
    Title(&'static str),
    Detail(Template),
    IdField,
    Pointer(Template),
    PointerField,
    Parameter(Template),
    Header(Template),
    About(Template),
    Type(Template),
    /// Comes after `Code`.
    TypeBase(&'static str),
    Constant(&'static str, Constant),
    MetaField(&'static str),
    ResponseHeader(&'static str, Template),
    Docs(&'static [&'static str]),
    /// The members after this are skipped for a 5xx.
    OnlyIfClientError,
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
    pub(super) fn to_value(&self) -> Value {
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
    Meta(&'a dyn MetaField),
    Status(StatusCode),
    Pointer(Option<&'a Pointer>),
}

impl<'a> Arg<'a> {
    pub fn status(field: &impl IntoStatus) -> Self {
        Self::Status(error_status(*field))
    }

    pub fn pointer(field: &'a impl PointerField) -> Self {
        Self::Pointer(field.as_pointer())
    }
}

#[diagnostic::on_unimplemented(
    message = "`{Self}` does not implement `Serialize`",
    label = "a `meta` field needs it; derive `serde::Serialize` for this type"
)]
pub trait MetaField {
    fn to_value(&self) -> Option<Value>;
}

impl<T: Serialize> MetaField for T {
    fn to_value(&self) -> Option<Value> {
        serde_json::to_value(self).ok().filter(|value| !value.is_null())
    }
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
