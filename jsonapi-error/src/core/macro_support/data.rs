//! The types in which the derive describes a variant.
//!
//! A [`Variant`] is static: it has what the attributes say. A list of [`Arg`]s has the values of
//! one error's fields. For `detail = "No user {0}."`, the variant has the member `Detail(&["No user
//! ", "."])`, and the one `Arg` goes between those pieces.

use std::fmt::Display;

use serde::Serialize;
use serde_json::Value;

use super::shape::Shape;
use crate::core::model::level::Levels;
use crate::core::model::pointer::Pointer;

/// Pieces of fixed text. The next [`Arg`] goes between each two.
pub(crate) type Template = &'static [&'static str];

/// What the attributes of one variant, or of a struct, say about its error.
pub struct Variant {
    pub status: Status,
    pub code: Code,
    pub title: Title,
    pub levels: Levels,
    pub members: &'static [Member],
    /// The doc comments, for the type's `Catalog`, which is its published list of errors.
    pub description: &'static [&'static str],
}

impl Variant {
    /// Generated code names only the fields that differ from these.
    pub const DEFAULT: Self = Self {
        status: Status::Computed,
        code: Code::Absent,
        title: Title::ReasonPhrase,
        levels: Levels::NONE,
        members: &[],
        description: &[],
    };
}

pub enum Status {
    Literal(u16),
    /// A field, a constant or an expression gives it, as the first [`Arg`].
    Computed,
}

pub enum Code {
    Absent,
    /// The code, with the type's `code_prefix` in it already.
    Literal(&'static str),
    /// A constant or an expression gives it, and it goes after `prefix`. If there is a `type_base`,
    /// `links.type` is that, then the prefix, then the code.
    Computed {
        prefix: &'static str,
        type_base: Option<&'static str>,
    },
}

pub enum Title {
    ReasonPhrase,
    Literal(&'static str),
    /// A `const` gives it. It is the same for each error, so even a 5xx sends it.
    Constant,
    /// It may hold internals, so a 5xx sends it only if the variant has `expose`.
    Expression {
        is_exposed: bool,
    },
}

/// What a variant such as `#[jsonapi(transparent, meta(retry = true))]` adds to each error of the
/// value that it holds.
pub struct Additions {
    pub levels: Levels,
    pub members: &'static [Member],
}

/// One member of an error, or one response header.
///
/// The [`Arg`]s of an error are its status, if that is computed, and then those of each member in
/// turn, even one that is left out. A template has one for each placeholder. `Id`, `WholePointer`
/// and `Meta` have one, which is a field. A computed code or title is passed apart, in
/// `ComputedTexts`.
pub enum Member {
    Id,
    Detail(Template),
    Pointer(Template),
    WholePointer,
    Parameter(Template),
    /// `source.header`, which names a request header.
    Header(Template),
    About(Template),
    Type(Template),
    /// A `links.type` that has no placeholder and needs no encoding.
    PlainType(&'static str),
    MetaConstant {
        name: &'static str,
        value: Constant,
    },
    Meta {
        name: &'static str,
        /// The field's JSON type.
        shape: Shape,
    },
    ResponseHeader {
        name: &'static str,
        value: Template,
    },
    /// The variant has a `with` function, which may change any member. Only the catalog reads this.
    With,
    /// A member that may hold internals, and so is left out of a 5xx. With `expose`, the derive
    /// omits this wrapper.
    OnlyIfClientError(&'static Member),
}

impl Member {
    /// The member itself, and whether it is left out of a 5xx.
    pub(crate) fn without_5xx_guard(&self) -> (&Self, bool) {
        match self {
            Self::OnlyIfClientError(member) => (member, true),
            member => (member, false),
        }
    }

    /// How many [`Arg`]s the member takes. Call `without_5xx_guard` first.
    pub(super) fn arg_count(&self) -> usize {
        match self {
            Self::Id | Self::WholePointer | Self::Meta { .. } => 1,
            Self::Detail(template)
            | Self::Pointer(template)
            | Self::Parameter(template)
            | Self::Header(template)
            | Self::About(template)
            | Self::Type(template)
            | Self::ResponseHeader { value: template, .. } => template.len().saturating_sub(1),
            _ => 0,
        }
    }
}

/// A fixed value in `meta`.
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

/// The value of a field or of an expression, lent to the runtime.
#[derive(Clone, Copy)]
pub enum Arg<'a> {
    Text(&'a dyn Display),
    /// As `Text`, without the cost of formatting.
    Str(&'a str),
    /// The value of a placeholder is `None`, so the whole member is left out.
    Absent,
    Meta(&'a dyn MetaField),
    Status(u16),
    Pointer(Option<&'a Pointer>),
}

impl<'a> Arg<'a> {
    /// For what `computed_text` gives.
    #[must_use]
    pub fn computed(text: &'a Option<String>) -> Self {
        text.as_deref().map_or(Self::Absent, Self::Str)
    }
}

#[diagnostic::on_unimplemented(
    message = "`{Self}` does not implement `Serialize`",
    label = "a value in `meta` needs it; derive `serde::Serialize` for this type"
)]
pub trait MetaField {
    /// `None` for null, and if `Serialize` fails. The member is then left out, so that the rest of
    /// the error is still sent.
    fn to_value(&self) -> Option<Value>;
}

impl<T: Serialize> MetaField for T {
    fn to_value(&self) -> Option<Value> {
        serde_json::to_value(self).ok().filter(|value| !value.is_null())
    }
}

/// The value of an expression in `meta`. It is owned, so that the expression's temporaries can end.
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
