//! Wraps `serde_json`'s deserializer, to refuse an array where JSON:API has an object.
//!
//! serde would read a struct from `["articles", "1"]`. To stop that, each deserializer, visitor and
//! accessor is wrapped in [`NoArrays`], which passes all calls on except `visit_seq` for a struct.
//!
//! The wrapping goes on inside an attribute's value, where it refuses nothing. If it ended there,
//! each of the user's types would be compiled twice: with the wrapper and without. The methods
//! that read a child are not inlined, so that all structs share the one for a `String`.

use std::any::type_name;
use std::cell::Cell;
use std::fmt;

use serde::de::{
    self, DeserializeSeed, Deserializer, EnumAccess, MapAccess, SeqAccess, Unexpected,
    VariantAccess, Visitor,
};

use super::part::DocumentPart;
use crate::search::input::Want;

/// Wraps any of serde's deserializers, seeds, visitors and accessors.
pub(super) struct NoArrays<'k, X>(X, Reading<'k>);

impl<X> NoArrays<'_, X> {
    pub(super) fn new(inner: X, part: DocumentPart) -> Self {
        Self(inner, Reading::value(part))
    }
}

/// What is being read, and where in the document.
#[derive(Clone, Copy)]
struct Reading<'k> {
    part: DocumentPart,
    role: Role<'k>,
}

#[derive(Clone, Copy)]
enum Role<'k> {
    Value,
    /// A value that must not be an array.
    Object,
    /// A member's name. The visitor stores in the cell which part that member's value is.
    Name(&'k Cell<DocumentPart>),
}

impl<'k> Reading<'k> {
    fn value(part: DocumentPart) -> Self {
        Self { part, role: Role::Value }
    }

    /// For a name in the object `part`. Afterwards, `next` has the part that its value is.
    fn name(part: DocumentPart, next: &'k Cell<DocumentPart>) -> Self {
        next.set(part.of_item());
        Self { part, role: Role::Name(next) }
    }

    /// For when the type asks for a struct.
    fn of_struct(self) -> Self {
        if self.part == DocumentPart::UserData { self } else { Self { role: Role::Object, ..self } }
    }

    /// For when the type asks for anything. An internally tagged enum does.
    fn of_any(self, visitor_type: &str) -> Self {
        let matters = self.part != DocumentPart::UserData;
        if matters && Want::of_any(visitor_type) == Want::Tagged { self.of_struct() } else { self }
    }

    fn see_text(self, text: &str) {
        if let Role::Name(next) = self.role {
            next.set(self.part.of_member(text));
        }
    }
}

impl<'de, S: DeserializeSeed<'de>> DeserializeSeed<'de> for NoArrays<'_, S> {
    type Value = S::Value;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<S::Value, D::Error> {
        self.0.deserialize(NoArrays(deserializer, self.1))
    }
}

macro_rules! forward {
    ($($method:ident($($name:ident: $ty:ty),*))*) => {$(
        fn $method<V: Visitor<'de>>(self, $($name: $ty,)* visitor: V) -> Result<V::Value, D::Error> {
            self.0.$method($($name,)* NoArrays(visitor, self.1))
        }
    )*};
}

impl<'de, D: Deserializer<'de>> Deserializer<'de> for NoArrays<'_, D> {
    type Error = D::Error;

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, D::Error> {
        self.0.deserialize_any(NoArrays(visitor, self.1.of_any(type_name::<V>())))
    }

    fn deserialize_struct<V: Visitor<'de>>(
        self,
        name: &'static str,
        fields: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, D::Error> {
        self.0.deserialize_struct(name, fields, NoArrays(visitor, self.1.of_struct()))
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
            self.0.$method($($value)?)
        }
    };
}

macro_rules! pass_name {
    ($($method:ident($ty:ty))*) => {$(
        fn $method<E: de::Error>(self, text: $ty) -> Result<V::Value, E> {
            self.1.see_text(&text);
            self.0.$method(text)
        }
    )*};
}

impl<'de, V: Visitor<'de>> Visitor<'de> for NoArrays<'_, V> {
    type Value = V::Value;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.expecting(f)
    }

    pass! {
        visit_bool(bool) visit_char(char) visit_f32(f32) visit_f64(f64) visit_none() visit_unit()
        visit_i8(i8) visit_i16(i16) visit_i32(i32) visit_i64(i64) visit_i128(i128)
        visit_u8(u8) visit_u16(u16) visit_u32(u32) visit_u64(u64) visit_u128(u128)
        visit_bytes(&[u8]) visit_borrowed_bytes(&'de [u8]) visit_byte_buf(Vec<u8>)
    }

    pass_name!(visit_str(&str) visit_borrowed_str(&'de str) visit_string(String));

    fn visit_some<D: Deserializer<'de>>(self, deserializer: D) -> Result<V::Value, D::Error> {
        self.0.visit_some(NoArrays(deserializer, self.1))
    }

    fn visit_newtype_struct<D: Deserializer<'de>>(
        self,
        deserializer: D,
    ) -> Result<V::Value, D::Error> {
        self.0.visit_newtype_struct(NoArrays(deserializer, self.1))
    }

    fn visit_seq<A: SeqAccess<'de>>(self, items: A) -> Result<V::Value, A::Error> {
        if let Role::Object = self.1.role {
            return Err(de::Error::invalid_type(Unexpected::Seq, &self.0));
        }
        self.0.visit_seq(NoArrays(items, Reading::value(self.1.part.of_item())))
    }

    fn visit_map<A: MapAccess<'de>>(self, members: A) -> Result<V::Value, A::Error> {
        self.0.visit_map(NoArraysInMembers { members, object: self.1.part, next: Cell::default() })
    }

    fn visit_enum<A: EnumAccess<'de>>(self, variant: A) -> Result<V::Value, A::Error> {
        self.0.visit_enum(NoArrays(variant, Reading::value(self.1.part)))
    }
}

impl<'de, A: SeqAccess<'de>> SeqAccess<'de> for NoArrays<'_, A> {
    type Error = A::Error;

    #[inline(never)]
    fn next_element_seed<S: DeserializeSeed<'de>>(
        &mut self,
        seed: S,
    ) -> Result<Option<S::Value>, A::Error> {
        self.0.next_element_seed(NoArrays(seed, self.1))
    }
}

struct NoArraysInMembers<A> {
    members: A,
    object: DocumentPart,
    /// The part that the next value is.
    next: Cell<DocumentPart>,
}

impl<'de, A: MapAccess<'de>> MapAccess<'de> for NoArraysInMembers<A> {
    type Error = A::Error;

    fn next_key_seed<S: DeserializeSeed<'de>>(
        &mut self,
        seed: S,
    ) -> Result<Option<S::Value>, A::Error> {
        self.members.next_key_seed(NoArrays(seed, Reading::name(self.object, &self.next)))
    }

    #[inline(never)]
    fn next_value_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value, A::Error> {
        self.members.next_value_seed(NoArrays(seed, Reading::value(self.next.get())))
    }
}

impl<'k, 'de, A: EnumAccess<'de>> EnumAccess<'de> for NoArrays<'k, A> {
    type Error = A::Error;
    type Variant = NoArrays<'k, A::Variant>;

    fn variant_seed<S: DeserializeSeed<'de>>(
        self,
        seed: S,
    ) -> Result<(S::Value, Self::Variant), A::Error> {
        let next = Cell::default();
        let (name, content) =
            self.0.variant_seed(NoArrays(seed, Reading::name(self.1.part, &next)))?;
        Ok((name, NoArrays(content, Reading::value(next.get()))))
    }
}

impl<'de, A: VariantAccess<'de>> VariantAccess<'de> for NoArrays<'_, A> {
    type Error = A::Error;

    fn unit_variant(self) -> Result<(), A::Error> {
        self.0.unit_variant()
    }

    fn newtype_variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<S::Value, A::Error> {
        self.0.newtype_variant_seed(NoArrays(seed, self.1))
    }

    fn tuple_variant<V: Visitor<'de>>(
        self,
        length: usize,
        visitor: V,
    ) -> Result<V::Value, A::Error> {
        self.0.tuple_variant(length, NoArrays(visitor, self.1))
    }

    fn struct_variant<V: Visitor<'de>>(
        self,
        fields: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, A::Error> {
        self.0.struct_variant(fields, NoArrays(visitor, self.1.of_struct()))
    }
}
