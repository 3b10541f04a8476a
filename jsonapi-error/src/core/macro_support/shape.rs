//! The JSON type of a `meta` field, for the catalog.
//!
//! Generated code names `ShapeOf::<FieldType>::SHAPE`. The compiler works that out, and not the
//! derive, so it is right for a type alias too.
//!
//! For a type such as a struct, it also names `SCHEMARS` and `UTOIPA`, which give the type's own
//! schema for OpenAPI. The adapter for each of those crates defines its constant for the types that
//! have its trait. So the derive's output is the same with any features.

use std::borrow::Cow;
use std::collections::{BTreeSet, HashSet, VecDeque};
use std::marker::PhantomData;
use std::num::NonZero;
use std::sync::Arc;

use serde_json::{Map, Value};

#[derive(Clone, Copy)]
pub enum Shape {
    Any,
    Boolean,
    Integer,
    /// A float. It may be absent, since NaN and the infinities serialize as null.
    Number,
    String,
    Optional(&'static Shape),
    List(&'static Shape),
    /// As `Any`, but the type has a schema of its own.
    Own(FieldSchemas),
}

impl Shape {
    /// `Own` in place of `Any`, if the type has a schema from either crate.
    #[must_use]
    pub const fn or_own(self, schemars: Option<Describe>, utoipa: Option<Describe>) -> Self {
        match self {
            Self::Any if schemars.is_some() || utoipa.is_some() => {
                Self::Own(FieldSchemas { schemars, utoipa })
            }
            known => known,
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct FieldSchemas {
    pub(crate) schemars: Option<Describe>,
    pub(crate) utoipa: Option<Describe>,
}

/// A function, so that a schema is made only when OpenAPI is written.
pub type Describe = fn() -> TypeSchema;

/// A type's JSON Schema.
pub struct TypeSchema {
    pub(crate) root: Value,
    /// The schemas that it refers to.
    pub(crate) by_name: Map<String, Value>,
}

/// If `T` is `Known`, Rust finds the inherent `SHAPE`. Otherwise it falls back on that of
/// [`Unknown`].
pub struct ShapeOf<T: ?Sized>(PhantomData<T>);

impl<T: Known + ?Sized> ShapeOf<T> {
    pub const SHAPE: Shape = T::SHAPE;
}

pub trait Unknown {
    const SHAPE: Shape = Shape::Any;
    const SCHEMARS: Option<Describe> = None;
    const UTOIPA: Option<Describe> = None;
}

impl<T: ?Sized> Unknown for ShapeOf<T> {}

pub trait Known {
    const SHAPE: Shape;
}

macro_rules! known {
    ($($generics:tt $shape:expr => $($ty:ty),*;)*) => {$($(known_one!($generics $shape => $ty);)*)*};
}

macro_rules! known_one {
    ([$($generics:tt)*] $shape:expr => $ty:ty) => {
        impl<$($generics)*> Known for $ty {
            const SHAPE: Shape = $shape;
        }
    };
}

known! {
    [] Shape::Boolean => bool;
    [] Shape::Integer => i8, i16, i32, i64, isize, u8, u16, u32, u64, usize;
    [] Shape::Integer => NonZero<u8>, NonZero<u16>, NonZero<u32>, NonZero<u64>, NonZero<usize>;
    [] Shape::Number => f32, f64;
    [] Shape::String => char, str, String, Cow<'_, str>, crate::core::model::pointer::Pointer;
    [T: Known + ?Sized] T::SHAPE => &T, Box<T>, Arc<T>;
    [T: Known] Shape::Optional(&T::SHAPE) => Option<T>;
    [T: Known] Shape::List(&T::SHAPE) => [T], Vec<T>, VecDeque<T>, BTreeSet<T>;
    [T: Known, S] Shape::List(&T::SHAPE) => HashSet<T, S>;
    [T: Known, const N: usize] Shape::List(&T::SHAPE) => [T; N];
}
