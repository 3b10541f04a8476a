//! The one `Deserializer` that the search gives to a type, and its only generic code.
//!
//! Whatever is generic is compiled in the user's crate, for each of its types and after each edit.
//! So this file decides nothing. A method asks a [`Show`] what to show, and calls the visitor. To
//! have a child read, it lends the search a closure that runs the child's `Deserialize`.
//!
//! A method names only those of the visitor's methods that it can lead to, since each one that is
//! named is compiled too. The methods that read a child are not inlined, so that all structs share
//! one `next_value::<String>`.

use std::any::type_name;
use std::mem;

use serde::Deserialize;
use serde::de::{
    self, DeserializeOwned, DeserializeSeed, Deserializer as _, EnumAccess, MapAccess, SeqAccess,
    VariantAccess, Visitor,
};

use super::input::Want;
use super::refusal::Error;
use super::show::{Ask, Items, Key, Members, Show, Shown, Variant, Visit};

/// Reads a `T` and drops it, for where only its errors matter.
pub(crate) fn discard<T: DeserializeOwned>(value: &mut dyn Show<'_>) -> Result<(), Error> {
    T::deserialize(Deserializer(value)).map(drop)
}

/// As `keep`, for the type of a whole request. That borrows nothing, so it can read texts that are
/// made after this call.
pub(crate) fn keep_owned<T: DeserializeOwned>(
    kept: &mut Option<T>,
) -> impl for<'a> FnMut(&mut dyn Show<'a>) -> Result<(), Error> {
    |value| keep(kept)(value)
}

/// A [`Read`](super::show::Read) that leaves its value in `kept`.
fn keep<'a, T: Deserialize<'a>>(
    kept: &mut Option<T>,
) -> impl FnMut(&mut dyn Show<'a>) -> Result<(), Error> {
    |value| {
        *kept = Some(T::deserialize(Deserializer(value))?);
        Ok(())
    }
}

/// As `keep`, for a seed. Only its first reading can succeed.
fn keep_once<'a, S: DeserializeSeed<'a>>(
    seed: S,
    kept: &mut Option<S::Value>,
) -> impl FnMut(&mut dyn Show<'a>) -> Result<(), Error> {
    let mut seed = Some(seed);
    move |value| {
        let Some(seed) = seed.take() else { return Err(Error::Stop) };
        *kept = Some(seed.deserialize(Deserializer(value))?);
        Ok(())
    }
}

struct Deserializer<'r, 'a>(&'r mut dyn Show<'a>);

/// The body of a method. Takes the value, the [`Ask`], the visitor, and the call to make for each
/// kind of value that the visitor may get.
macro_rules! visit {
    ($value:expr, $ask:expr, $visitor:ident, { $($shown:pat => $call:expr,)* }) => {{
        let mut visit = Visit::of($value, &$ask);
        let result = match &mut visit.shown {
            $($shown => $call,)*
            other => Err(other.refusal(&$visitor)),
        };
        conclude(&mut visit, result)
    }};
}

fn conclude<T>(visit: &mut Visit<'_, '_>, result: Result<T, Error>) -> Result<T, Error> {
    match result {
        Ok(value) => {
            visit.accept()?;
            Ok(value)
        }
        Err(error) => Err(visit.explain(error)),
    }
}

/// Methods that differ only in what they want.
macro_rules! forward {
    ($($method:ident => $to:ident($want:expr),)*) => {$(
        fn $method<V: Visitor<'a>>(self, visitor: V) -> Result<V::Value, Error> {
            self.$to($want, visitor)
        }
    )*};
}

impl<'a> Deserializer<'_, 'a> {
    fn number<V: Visitor<'a>>(self, want: Want, visitor: V) -> Result<V::Value, Error> {
        visit!(self.0, Ask::new(want, &visitor), visitor, {
            Shown::U64(number) => visitor.visit_u64(*number),
            Shown::I64(number) => visitor.visit_i64(*number),
            Shown::U128(number) => visitor.visit_u128(*number),
            Shown::I128(number) => visitor.visit_i128(*number),
            Shown::F64(number) => visitor.visit_f64(*number),
        })
    }

    fn text<V: Visitor<'a>>(self, want: Want, visitor: V) -> Result<V::Value, Error> {
        visit!(self.0, Ask::new(want, &visitor).making(type_name::<V::Value>()), visitor, {
            Shown::BorrowedText(text) => visitor.visit_borrowed_str(text),
            Shown::Text(text) => visitor.visit_str(text),
            Shown::BorrowedBytes(marker) => visitor.visit_borrowed_bytes(marker),
        })
    }

    fn bytes<V: Visitor<'a>>(self, want: Want, visitor: V) -> Result<V::Value, Error> {
        visit!(self.0, Ask::new(want, &visitor).making(type_name::<V::Value>()), visitor, {
            Shown::BorrowedText(text) => visitor.visit_borrowed_str(text),
            Shown::Text(text) => visitor.visit_str(text),
            Shown::BorrowedBytes(marker) => visitor.visit_borrowed_bytes(marker),
            Shown::Bytes(bytes) => visitor.visit_bytes(bytes),
            Shown::List(items) => visitor.visit_seq(Access(&mut **items)),
        })
    }

    fn list<V: Visitor<'a>>(self, want: Want, visitor: V) -> Result<V::Value, Error> {
        visit!(self.0, Ask::new(want, &visitor).making(type_name::<V::Value>()), visitor, {
            Shown::List(items) => visitor.visit_seq(Access(&mut **items)),
        })
    }
}

impl<'a> de::Deserializer<'a> for Deserializer<'_, 'a> {
    type Error = Error;

    forward! {
        deserialize_i8 => number(Want::Integer("i8")),
        deserialize_i16 => number(Want::Integer("i16")),
        deserialize_i32 => number(Want::Integer("i32")),
        deserialize_i64 => number(Want::Integer("i64")),
        deserialize_i128 => number(Want::Integer("i128")),
        deserialize_u8 => number(Want::Integer("u8")),
        deserialize_u16 => number(Want::Integer("u16")),
        deserialize_u32 => number(Want::Integer("u32")),
        deserialize_u64 => number(Want::Integer("u64")),
        deserialize_u128 => number(Want::Integer("u128")),
        deserialize_f32 => number(Want::Float(f32::MAX.into())),
        deserialize_f64 => number(Want::Float(f64::MAX)),
        deserialize_char => text(Want::Text),
        deserialize_str => text(Want::Text),
        deserialize_string => text(Want::Text),
        deserialize_bytes => bytes(Want::Bytes),
        deserialize_byte_buf => bytes(Want::Bytes),
        deserialize_seq => list(Want::List),
    }

    fn deserialize_any<V: Visitor<'a>>(self, visitor: V) -> Result<V::Value, Error> {
        visit!(self.0, Ask::new(Want::of_any(type_name::<V>()), &visitor), visitor, {
            Shown::Unit => visitor.visit_unit(),
            Shown::Bool(value) => visitor.visit_bool(*value),
            Shown::U64(number) => visitor.visit_u64(*number),
            Shown::I64(number) => visitor.visit_i64(*number),
            Shown::F64(number) => visitor.visit_f64(*number),
            Shown::BorrowedText(text) => visitor.visit_borrowed_str(text),
            Shown::Text(text) => visitor.visit_str(text),
            Shown::BorrowedBytes(marker) => visitor.visit_borrowed_bytes(marker),
            Shown::Some(inner) => visitor.visit_some(Deserializer(&mut **inner)),
            Shown::Newtype(inner) => visitor.visit_newtype_struct(Deserializer(&mut **inner)),
            Shown::List(items) => visitor.visit_seq(Access(&mut **items)),
            Shown::Object(members) => visitor.visit_map(Access(&mut **members)),
        })
    }

    /// A struct with a `flatten` field takes a name of any kind, and keeps it for that field.
    fn deserialize_identifier<V: Visitor<'a>>(self, visitor: V) -> Result<V::Value, Error> {
        visit!(self.0, Ask::new(Want::Identifier, &visitor), visitor, {
            Shown::Unit => visitor.visit_unit(),
            Shown::Bool(value) => visitor.visit_bool(*value),
            Shown::U64(number) => visitor.visit_u64(*number),
            Shown::I64(number) => visitor.visit_i64(*number),
            Shown::F64(number) => visitor.visit_f64(*number),
            Shown::BorrowedText(text) => visitor.visit_borrowed_str(text),
            Shown::Text(text) => visitor.visit_str(text),
            Shown::BorrowedBytes(marker) => visitor.visit_borrowed_bytes(marker),
        })
    }

    fn deserialize_ignored_any<V: Visitor<'a>>(self, visitor: V) -> Result<V::Value, Error> {
        visitor.visit_unit()
    }

    fn deserialize_bool<V: Visitor<'a>>(self, visitor: V) -> Result<V::Value, Error> {
        visit!(self.0, Ask::new(Want::Bool, &visitor), visitor, {
            Shown::Bool(value) => visitor.visit_bool(*value),
        })
    }

    fn deserialize_option<V: Visitor<'a>>(self, visitor: V) -> Result<V::Value, Error> {
        visit!(self.0, Ask::new(Want::Option, &visitor), visitor, {
            Shown::None | Shown::Unit => visitor.visit_none(),
            Shown::Some(inner) => visitor.visit_some(Deserializer(&mut **inner)),
        })
    }

    fn deserialize_unit<V: Visitor<'a>>(self, visitor: V) -> Result<V::Value, Error> {
        visit!(self.0, Ask::new(Want::Unit, &visitor), visitor, {
            Shown::Unit => visitor.visit_unit(),
        })
    }

    fn deserialize_unit_struct<V: Visitor<'a>>(
        self,
        _: &'static str,
        visitor: V,
    ) -> Result<V::Value, Error> {
        self.deserialize_unit(visitor)
    }

    /// `serde_json`'s `RawValue` asks for a newtype, and takes an object.
    fn deserialize_newtype_struct<V: Visitor<'a>>(
        self,
        name: &'static str,
        visitor: V,
    ) -> Result<V::Value, Error> {
        visit!(self.0, Ask::new(Want::of_newtype(name), &visitor), visitor, {
            Shown::Newtype(inner) => visitor.visit_newtype_struct(Deserializer(&mut **inner)),
            Shown::Object(members) => visitor.visit_map(Access(&mut **members)),
        })
    }

    fn deserialize_tuple<V: Visitor<'a>>(
        self,
        length: usize,
        visitor: V,
    ) -> Result<V::Value, Error> {
        self.list(Want::Tuple(length), visitor)
    }

    fn deserialize_tuple_struct<V: Visitor<'a>>(
        self,
        _: &'static str,
        length: usize,
        visitor: V,
    ) -> Result<V::Value, Error> {
        self.list(Want::Tuple(length), visitor)
    }

    fn deserialize_map<V: Visitor<'a>>(self, visitor: V) -> Result<V::Value, Error> {
        visit!(self.0, Ask::new(Want::of_map(type_name::<V>()), &visitor), visitor, {
            Shown::Object(members) => visitor.visit_map(Access(&mut **members)),
        })
    }

    fn deserialize_struct<V: Visitor<'a>>(
        self,
        _: &'static str,
        fields: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, Error> {
        visit!(self.0, Ask::new(Want::Struct(fields), &visitor).by(type_name::<V>()), visitor, {
            Shown::List(items) => visitor.visit_seq(Access(&mut **items)),
            Shown::Object(members) => visitor.visit_map(Access(&mut **members)),
        })
    }

    fn deserialize_enum<V: Visitor<'a>>(
        self,
        _: &'static str,
        variants: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, Error> {
        visit!(self.0, Ask::new(Want::Enum(variants), &visitor), visitor, {
            Shown::Enum(variant) => visitor.visit_enum(Access(&mut **variant)),
        })
    }
}

/// Gives a visitor the children of a list, an object or an enum.
struct Access<'r, Children: ?Sized>(&'r mut Children);

impl<'a> SeqAccess<'a> for Access<'_, dyn Items<'a> + '_> {
    type Error = Error;

    #[inline(never)]
    fn next_element<T: Deserialize<'a>>(&mut self) -> Result<Option<T>, Error> {
        let mut item = None;
        let is_read = self.0.next(&mut keep(&mut item))?;
        Ok(if is_read { item } else { None })
    }

    fn next_element_seed<S: DeserializeSeed<'a>>(
        &mut self,
        seed: S,
    ) -> Result<Option<S::Value>, Error> {
        let mut item = None;
        self.0.next_once(&mut keep_once(seed, &mut item))?;
        Ok(item)
    }
}

impl<'a> MapAccess<'a> for Access<'_, dyn Members<'a> + '_> {
    type Error = Error;

    #[inline(never)]
    fn next_key<K: Deserialize<'a>>(&mut self) -> Result<Option<K>, Error> {
        let mut kept = None;
        let is_read = self.0.next_key(&mut |name| {
            let key = K::deserialize(Deserializer(name))?;
            let comparison = match &kept {
                Some(last) if mem::discriminant(last) == mem::discriminant(&key) => Key::SameField,
                _ => Key::Other,
            };
            kept = Some(key);
            Ok(comparison)
        })?;
        Ok(if is_read { kept } else { None })
    }

    #[inline(never)]
    fn next_value<V: Deserialize<'a>>(&mut self) -> Result<V, Error> {
        let mut value = None;
        self.0.next_value(&mut keep(&mut value))?;
        value.ok_or(Error::Stop)
    }

    fn next_entry<K: Deserialize<'a>, V: Deserialize<'a>>(
        &mut self,
    ) -> Result<Option<(K, V)>, Error> {
        let (mut key, mut value) = (None, None);
        let is_read = self.0.next_entry(&mut keep(&mut key), &mut keep(&mut value))?;
        Ok(if is_read { key.zip(value) } else { None })
    }

    fn next_key_seed<S: DeserializeSeed<'a>>(
        &mut self,
        seed: S,
    ) -> Result<Option<S::Value>, Error> {
        let mut key = None;
        self.0.next_key_once(&mut keep_once(seed, &mut key))?;
        Ok(key)
    }

    fn next_value_seed<S: DeserializeSeed<'a>>(&mut self, seed: S) -> Result<S::Value, Error> {
        let mut value = None;
        self.0.next_value_once(&mut keep_once(seed, &mut value))?;
        value.ok_or(Error::Stop)
    }
}

impl<'a> EnumAccess<'a> for Access<'_, dyn Variant<'a> + '_> {
    type Error = Error;
    type Variant = Self;

    fn variant_seed<S: DeserializeSeed<'a>>(self, seed: S) -> Result<(S::Value, Self), Error> {
        let mut name = None;
        self.0.name(&mut keep_once(seed, &mut name))?;
        Ok((name.ok_or(Error::Stop)?, self))
    }
}

impl<'a> VariantAccess<'a> for Access<'_, dyn Variant<'a> + '_> {
    type Error = Error;

    fn unit_variant(self) -> Result<(), Error> {
        self.0.unit(&mut discard::<()>)
    }

    fn newtype_variant_seed<S: DeserializeSeed<'a>>(self, seed: S) -> Result<S::Value, Error> {
        let mut content = None;
        self.0.newtype(&mut keep_once(seed, &mut content))?;
        content.ok_or(Error::Stop)
    }

    fn tuple_variant<V: Visitor<'a>>(self, length: usize, visitor: V) -> Result<V::Value, Error> {
        Deserializer(self.0.fields()).deserialize_tuple(length, visitor)
    }

    fn struct_variant<V: Visitor<'a>>(
        self,
        fields: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, Error> {
        Deserializer(self.0.fields()).deserialize_struct("", fields, visitor)
    }
}
