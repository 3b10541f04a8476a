//! Wraps `serde_json`'s deserializer, to refuse an array where JSON:API has an object.
//!
//! serde would read a struct from `["articles", "1"]`. To stop that, each deserializer, visitor and
//! accessor is wrapped in [`NoArrays`], which passes all calls on except `visit_seq` for a struct.
//! Inside an attribute's value the wrapping ends, so most of a large body is read at `serde_json`'s
//! own speed.

use std::cell::Cell;
use std::fmt;

use serde::de::{
    self, DeserializeSeed, Deserializer, EnumAccess, MapAccess, SeqAccess, Unexpected,
    VariantAccess, Visitor,
};

use super::part::DocumentPart;
use crate::search::input::Want;

/// Wraps any of serde's deserializers, seeds, visitors and accessors.
pub(super) struct NoArrays<'k, X> {
    inner: X,
    /// The part of the document that is being read.
    part: DocumentPart,
    role: Role<'k>,
}

/// What the wrapped visitor is reading.
#[derive(Clone, Copy)]
enum Role<'k> {
    Value,
    Struct,
    /// A member's name. The visitor stores in the cell which part that member's value is.
    Name(&'k Cell<DocumentPart>),
}

impl<'k, X> NoArrays<'k, X> {
    pub(super) fn new(inner: X, part: DocumentPart) -> Self {
        Self { inner, part, role: Role::Value }
    }

    fn around<Y>(&self, inner: Y) -> NoArrays<'k, Y> {
        NoArrays { inner, part: self.part, role: self.role }
    }

    fn around_struct<Y>(&self, inner: Y) -> NoArrays<'k, Y> {
        NoArrays { inner, part: self.part, role: Role::Struct }
    }

    /// Reads a member's name with `read`, and also gives the part that its value is.
    fn name<S, R>(&self, seed: S, read: impl FnOnce(NoArrays<'_, S>) -> R) -> (R, DocumentPart) {
        let next = Cell::new(self.part.of_item());
        (read(NoArrays { inner: seed, part: self.part, role: Role::Name(&next) }), next.get())
    }
}

impl<'de, S: DeserializeSeed<'de>> DeserializeSeed<'de> for NoArrays<'_, S> {
    type Value = S::Value;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<S::Value, D::Error> {
        if self.part == DocumentPart::UserData {
            return self.inner.deserialize(deserializer);
        }
        let deserializer = self.around(deserializer);
        self.inner.deserialize(deserializer)
    }
}

macro_rules! forward {
    ($($method:ident($($name:ident: $ty:ty),*))*) => {$(
        fn $method<V: Visitor<'de>>(self, $($name: $ty,)* visitor: V) -> Result<V::Value, D::Error> {
            let visitor = self.around(visitor);
            self.inner.$method($($name,)* visitor)
        }
    )*};
}

impl<'de, D: Deserializer<'de>> Deserializer<'de> for NoArrays<'_, D> {
    type Error = D::Error;

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, D::Error> {
        let visitor = match Want::of_any(std::any::type_name::<V>()) {
            Want::Tagged => self.around_struct(visitor),
            _ => self.around(visitor),
        };
        self.inner.deserialize_any(visitor)
    }

    fn deserialize_struct<V: Visitor<'de>>(
        self,
        name: &'static str,
        fields: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, D::Error> {
        let visitor = self.around_struct(visitor);
        self.inner.deserialize_struct(name, fields, visitor)
    }

    forward! {
        deserialize_bool() deserialize_char() deserialize_f32() deserialize_f64()
        deserialize_i8() deserialize_i16() deserialize_i32() deserialize_i64() deserialize_i128()
        deserialize_u8() deserialize_u16() deserialize_u32() deserialize_u64() deserialize_u128()
        deserialize_str() deserialize_string() deserialize_bytes() deserialize_byte_buf()
        deserialize_option() deserialize_unit() deserialize_seq() deserialize_map()
        deserialize_identifier() deserialize_ignored_any()
        deserialize_unit_struct(name: &'static str)
        deserialize_newtype_struct(name: &'static str)
        deserialize_tuple(length: usize)
        deserialize_tuple_struct(name: &'static str, length: usize)
        deserialize_enum(name: &'static str, variants: &'static [&'static str])
    }
}

macro_rules! pass {
    ($($method:ident($($ty:ty)?))*) => {$(
        pass!(@one $method $(value: $ty)?);
    )*};
    (@one $method:ident $($value:ident: $ty:ty)?) => {
        fn $method<E: de::Error>(self $(, $value: $ty)?) -> Result<V::Value, E> {
            self.inner.$method($($value)?)
        }
    };
}

macro_rules! pass_name {
    ($($method:ident($ty:ty))*) => {$(
        fn $method<E: de::Error>(self, text: $ty) -> Result<V::Value, E> {
            if let Role::Name(next) = self.role {
                next.set(self.part.of_member(&text));
            }
            self.inner.$method(text)
        }
    )*};
}

impl<'de, V: Visitor<'de>> Visitor<'de> for NoArrays<'_, V> {
    type Value = V::Value;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.inner.expecting(f)
    }

    pass! {
        visit_bool(bool) visit_char(char) visit_f32(f32) visit_f64(f64) visit_none() visit_unit()
        visit_i8(i8) visit_i16(i16) visit_i32(i32) visit_i64(i64) visit_i128(i128)
        visit_u8(u8) visit_u16(u16) visit_u32(u32) visit_u64(u64) visit_u128(u128)
        visit_bytes(&[u8]) visit_borrowed_bytes(&'de [u8]) visit_byte_buf(Vec<u8>)
    }

    pass_name!(visit_str(&str) visit_borrowed_str(&'de str) visit_string(String));

    fn visit_some<D: Deserializer<'de>>(self, deserializer: D) -> Result<V::Value, D::Error> {
        let deserializer = self.around(deserializer);
        self.inner.visit_some(deserializer)
    }

    fn visit_newtype_struct<D: Deserializer<'de>>(
        self,
        deserializer: D,
    ) -> Result<V::Value, D::Error> {
        let deserializer = self.around(deserializer);
        self.inner.visit_newtype_struct(deserializer)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, items: A) -> Result<V::Value, A::Error> {
        if let Role::Struct = self.role {
            return Err(de::Error::invalid_type(Unexpected::Seq, &self.inner));
        }
        self.inner.visit_seq(NoArrays::new(items, self.part.of_item()))
    }

    fn visit_map<A: MapAccess<'de>>(self, members: A) -> Result<V::Value, A::Error> {
        self.inner.visit_map(NoArraysInMembers {
            object: NoArrays::new((), self.part),
            inner: members,
            next: DocumentPart::UserData,
        })
    }

    fn visit_enum<A: EnumAccess<'de>>(self, variant: A) -> Result<V::Value, A::Error> {
        self.inner.visit_enum(NoArrays::new(variant, self.part))
    }
}

impl<'de, A: SeqAccess<'de>> SeqAccess<'de> for NoArrays<'_, A> {
    type Error = A::Error;

    fn next_element_seed<S: DeserializeSeed<'de>>(
        &mut self,
        seed: S,
    ) -> Result<Option<S::Value>, A::Error> {
        self.inner.next_element_seed(NoArrays::new(seed, self.part))
    }
}

struct NoArraysInMembers<A> {
    object: NoArrays<'static, ()>,
    inner: A,
    next: DocumentPart,
}

impl<'de, A: MapAccess<'de>> MapAccess<'de> for NoArraysInMembers<A> {
    type Error = A::Error;

    fn next_key_seed<S: DeserializeSeed<'de>>(
        &mut self,
        seed: S,
    ) -> Result<Option<S::Value>, A::Error> {
        let key;
        (key, self.next) = self.object.name(seed, |seed| self.inner.next_key_seed(seed));
        key
    }

    fn next_value_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value, A::Error> {
        self.inner.next_value_seed(NoArrays::new(seed, self.next))
    }
}

impl<'k, 'de, A: EnumAccess<'de>> EnumAccess<'de> for NoArrays<'k, A> {
    type Error = A::Error;
    type Variant = NoArrays<'k, A::Variant>;

    fn variant_seed<S: DeserializeSeed<'de>>(
        self,
        seed: S,
    ) -> Result<(S::Value, Self::Variant), A::Error> {
        let (variant, part) = self.around(()).name(seed, |seed| self.inner.variant_seed(seed));
        variant.map(|(name, content)| (name, NoArrays::new(content, part)))
    }
}

impl<'de, A: VariantAccess<'de>> VariantAccess<'de> for NoArrays<'_, A> {
    type Error = A::Error;

    fn unit_variant(self) -> Result<(), A::Error> {
        self.inner.unit_variant()
    }

    fn newtype_variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<S::Value, A::Error> {
        self.inner.newtype_variant_seed(NoArrays::new(seed, self.part))
    }

    fn tuple_variant<V: Visitor<'de>>(
        self,
        length: usize,
        visitor: V,
    ) -> Result<V::Value, A::Error> {
        self.inner.tuple_variant(length, NoArrays::new(visitor, self.part))
    }

    fn struct_variant<V: Visitor<'de>>(
        self,
        fields: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, A::Error> {
        if self.part == DocumentPart::UserData {
            return self.inner.struct_variant(fields, visitor);
        }
        let visitor = self.around_struct(visitor);
        self.inner.struct_variant(fields, visitor)
    }
}
