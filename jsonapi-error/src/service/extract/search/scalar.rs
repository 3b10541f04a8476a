//! Shows a visitor a number, a text, a boolean or null, as `serde_json` would. It also reads the
//! names of members, which are texts that a map may want as numbers.
//!
//! The search reads a request into a type and finds all its faults; `mod.rs` explains it and
//! defines its words.

use std::any::type_name;
use std::borrow::Cow;

use serde::de::{Deserializer, Error as _, Expected, IntoDeserializer, Unexpected, Visitor};

use super::fault_kind::FaultKind;
use super::input::{Place, View, Want};
use super::places::Form;
use super::refusal::{Error, Refusal, RefusedValue};
use super::state::{Search, text_as};
use super::wording;

/// Writes the methods of a `Deserializer` that differ only in what they ask for. Each calls
/// `self.read` with a [`Want`].
macro_rules! forward_to_read {
    () => {
        forward_to_read! {
            deserialize_any() Want::of_any::<V>();
            deserialize_bool() Want::Bool;
            deserialize_i8() Want::Integer("i8");
            deserialize_i16() Want::Integer("i16");
            deserialize_i32() Want::Integer("i32");
            deserialize_i64() Want::Integer("i64");
            deserialize_i128() Want::Integer("i128");
            deserialize_u8() Want::Integer("u8");
            deserialize_u16() Want::Integer("u16");
            deserialize_u32() Want::Integer("u32");
            deserialize_u64() Want::Integer("u64");
            deserialize_u128() Want::Integer("u128");
            deserialize_f32() Want::Float(f32::MAX.into());
            deserialize_f64() Want::Float(f64::MAX);
            deserialize_char() Want::Text;
            deserialize_str() Want::Text;
            deserialize_string() Want::Text;
            deserialize_identifier() Want::Identifier;
            deserialize_bytes() Want::Bytes;
            deserialize_byte_buf() Want::Bytes;
            deserialize_option() Want::Option;
            deserialize_unit() Want::Unit;
            deserialize_unit_struct(_: &'static str) Want::Unit;
            deserialize_seq() Want::List;
            deserialize_tuple(length: usize) Want::Tuple(length);
            deserialize_tuple_struct(_: &'static str, length: usize) Want::Tuple(length);
            deserialize_map() Want::of_map::<V>();
            deserialize_struct(_: &'static str, fields: &'static [&'static str]) Want::Struct(fields);
            deserialize_enum(_: &'static str, choices: &'static [&'static str]) Want::Enum(choices);
        }

        fn deserialize_ignored_any<V: Visitor<'a>>(self, visitor: V) -> Result<V::Value, Error> {
            visitor.visit_unit()
        }
    };
    ($($method:ident($($name:tt: $ty:ty),*) $want:expr;)*) => {$(
        fn $method<V: Visitor<'a>>(self, $($name: $ty,)* visitor: V) -> Result<V::Value, Error> {
            self.read($want, visitor)
        }
    )*};
}

pub(super) use forward_to_read;

/// How `serde_json`'s `RawValue` asks for a value's text.
pub(super) const RAW_VALUE: &str = "$serde_json::private::RawValue";

/// The error that `serde_json` gives by itself, for a value of a kind that was not asked for.
pub(super) fn wrong_kind(kind: Unexpected<'_>, want: Want, visitor: &dyn Expected) -> Error {
    match want {
        Want::Enum(choices) => FaultKind::WrongType(wording::one_of(choices)).into(),
        _ => Error::invalid_type(kind, visitor),
    }
}

/// Reads a text that stands for a value of any type, as a map's key or a parameter does.
pub(super) fn parse<'a>(
    text: Cow<'a, str>,
    want: Want,
    visitor: &dyn Expected,
) -> Result<View<'a>, Error> {
    let (parsed, primitive) = match want {
        Want::Bool => (text.parse().ok().map(View::Bool), "a boolean"),
        Want::Integer(name) => (View::integer(&text), name),
        Want::Float(max) => (View::float(&text, max), "f64"),
        _ => return Ok(View::Text(text)),
    };
    parsed.ok_or_else(|| {
        // A `NonZeroU32` asks for a `u32`, and its visitor knows the narrower range.
        let words = wording::text_of(&visitor);
        let expected = if wording::is_number(&words) { words } else { primitive.to_owned() };
        Refusal::Value { seen: RefusedValue::Other, expected }.into()
    })
}

#[expect(clippy::cast_precision_loss, reason = "serde_json reads such a number as a float too")]
pub(super) fn visit<'a, V: Visitor<'a>>(
    view: View<'a>,
    want: Want,
    visitor: V,
) -> Result<V::Value, Error> {
    let takes_number = want.is_any() || matches!(want, Want::Integer(_) | Want::Float(_));
    let is_wide = matches!(want, Want::Integer("u128" | "i128"));
    match (view, want) {
        (View::Null, Want::Option) => visitor.visit_none(),
        (View::Null, Want::Unit | Want::Any | Want::Tagged) => visitor.visit_unit(),
        (View::Bool(value), Want::Bool | Want::Any | Want::Tagged) => visitor.visit_bool(value),
        (View::Unsigned(value), _) if takes_number => match u64::try_from(value) {
            Ok(value) => visitor.visit_u64(value),
            Err(_) if is_wide => visitor.visit_u128(value),
            Err(_) => visitor.visit_f64(value as f64),
        },
        (View::Signed(value), _) if takes_number => match i64::try_from(value) {
            Ok(value) => visitor.visit_i64(value),
            Err(_) if is_wide => visitor.visit_i128(value),
            Err(_) => visitor.visit_f64(value as f64),
        },
        (View::Float(value), _) if takes_number => visitor.visit_f64(value),
        (View::Text(text), Want::Any | Want::Tagged | Want::Identifier) => {
            visit_text(text, visitor)
        }
        (View::Text(text), Want::Text) => with_expectation(visitor, |it| visit_text(text, it)),
        (View::Text(text), Want::Bytes) => {
            with_expectation(visitor, |it| it.visit_bytes(text.as_bytes()))
        }
        (View::Text(name), Want::Enum(_)) => visitor.visit_enum(name.into_deserializer()),
        _ => Err(wrong_kind(Unexpected::Other("another type"), want, &visitor)),
    }
}

/// A borrowed text keeps its address in serde's buffer. So the address in a refusal tells which
/// value was refused.
fn visit_text<'a, V: Visitor<'a>>(text: Cow<'a, str>, visitor: V) -> Result<V::Value, Error> {
    match text {
        Cow::Borrowed(text) => visitor.visit_borrowed_str(text),
        Cow::Owned(text) => visitor.visit_string(text),
    }
}

/// A visitor that parses a text fails with a message of its own, which is not sent. This puts what
/// the visitor says it expects in its place, as in "Expected a UUID."
fn with_expectation<'a, V: Visitor<'a>>(
    visitor: V,
    visit: impl FnOnce(V) -> Result<V::Value, Error>,
) -> Result<V::Value, Error> {
    // The visitor is gone once it has failed, so it is asked first. A `String` never fails.
    let may_fail = type_name::<V::Value>() != type_name::<String>();
    let words = may_fail.then(|| wording::text_of(&(&visitor as &dyn Expected)));
    visit(visitor).map_err(|error| match (&error, words) {
        (Error::Refused { refusal, .. }, Some(words))
            if refusal.kind() == FaultKind::not_valid() && wording::is_format(&words) =>
        {
            let kind = FaultKind::WrongValue(wording::expected(&words));
            Refusal::Other { kind, message: refusal.message() }.into()
        }
        _ => error,
    })
}

/// The deserializer of a member's name.
#[derive(Clone, Copy)]
pub(super) struct NameReader<'a> {
    search: &'a Search<'a>,
    member: Place,
    /// The options and newtypes that are still allowed. A recursive type could ask for ever.
    wrappers_left: u8,
}

impl<'a> NameReader<'a> {
    pub(super) fn new(search: &'a Search<'a>, member: Place) -> Self {
        Self { search, member, wrappers_left: 16 }
    }

    fn inner(self) -> Result<Self, Error> {
        let wrappers_left = self.wrappers_left.checked_sub(1).ok_or_else(FaultKind::not_valid)?;
        Ok(Self { wrappers_left, ..self })
    }

    fn read<V: Visitor<'a>>(self, want: Want, visitor: V) -> Result<V::Value, Error> {
        let name = self.search.name(self.member);
        self.search.spend(0, name.len())?;
        let form = self.search.places.get(self.member).name_form;
        let view = match want {
            Want::Option => return visitor.visit_some(self.inner()?),
            Want::Any | Want::Identifier if form != Form::Usual => {
                return visit(
                    text_as(name, form).ok_or_else(FaultKind::not_valid)?,
                    Want::Any,
                    visitor,
                );
            }
            _ if self.search.input.may_parse_name(&name, want) => parse(name, want, &visitor)?,
            // JSON does not allow this spelling of a number. Parsing "" gives the right error.
            _ => parse(Cow::Borrowed(""), want, &visitor)?,
        };
        visit(view, want, visitor)
    }
}

impl<'a> Deserializer<'a> for NameReader<'a> {
    type Error = Error;

    forward_to_read!();

    fn deserialize_newtype_struct<V: Visitor<'a>>(
        self,
        _: &'static str,
        visitor: V,
    ) -> Result<V::Value, Error> {
        visitor.visit_newtype_struct(self.inner()?)
    }
}
