//! Shows a visitor a number, a text, a boolean or null, as `serde_json` would. It also reads the
//! names of members, which are texts that a map may want as numbers.
//!
//! The search reads a request into a type and finds all its faults; `mod.rs` explains it and
//! defines its words.

use std::any::type_name;
use std::borrow::Cow;

use serde::de::{Error as _, Expected, Unexpected};

use super::fault_kind::FaultKind;
use super::input::{Place, View, Want};
use super::literal::UnitVariant;
use super::places::Form;
use super::refusal::{Error, Refusal, RefusedValue};
use super::show::{Ask, Ending, Show, Shown};
use super::state::{Search, text_as};
use super::wording;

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
pub(super) fn show<'r, 'a: 'r>(
    view: View<'a>,
    ask: &Ask<'_>,
    ending: &mut Ending<'a>,
) -> Result<Shown<'r, 'a>, Error> {
    let want = ask.want;
    let takes_number = want.is_any() || matches!(want, Want::Integer(_) | Want::Float(_));
    let is_wide = matches!(want, Want::Integer("u128" | "i128"));
    let shown = match (view, want) {
        (View::Null, Want::Option) => Shown::None,
        (View::Null, Want::Unit | Want::Any | Want::Tagged) => Shown::Unit,
        (View::Bool(value), Want::Bool | Want::Any | Want::Tagged) => Shown::Bool(value),
        (View::Unsigned(value), _) if takes_number => match u64::try_from(value) {
            Ok(value) => Shown::U64(value),
            Err(_) if is_wide => Shown::U128(value),
            Err(_) => Shown::F64(value as f64),
        },
        (View::Signed(value), _) if takes_number => match i64::try_from(value) {
            Ok(value) => Shown::I64(value),
            Err(_) if is_wide => Shown::I128(value),
            Err(_) => Shown::F64(value as f64),
        },
        (View::Float(value), _) if takes_number => Shown::F64(value),
        (View::Text(text), Want::Any | Want::Tagged | Want::Identifier | Want::Text) => {
            Shown::text(text)
        }
        (View::Text(text), Want::Bytes) => Shown::Bytes(text.into_owned().into_bytes()),
        (View::Text(name), Want::Enum(_)) => Shown::Enum(Box::new(UnitVariant(name))),
        _ => return Err(wrong_kind(Unexpected::Other("another type"), want, ask.expected)),
    };
    // A `String` takes every text.
    if matches!(want, Want::Text | Want::Bytes) && ask.value_type != type_name::<String>() {
        ending.parser_words = Some(wording::text_of(&ask.expected));
    }
    Ok(shown)
}

/// Shows a member's name.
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

    fn inner(self) -> Result<Box<Self>, Error> {
        let wrappers_left = self.wrappers_left.checked_sub(1).ok_or_else(FaultKind::not_valid)?;
        Ok(Box::new(Self { wrappers_left, ..self }))
    }
}

impl<'a> Show<'a> for NameReader<'a> {
    fn show(&mut self, ask: &Ask<'_>, ending: &mut Ending<'a>) -> Result<Shown<'_, 'a>, Error> {
        let want = ask.want;
        if matches!(want, Want::Newtype | Want::RawValue) {
            return Ok(Shown::Newtype(self.inner()?));
        }
        let name = self.search.name(self.member);
        self.search.spend(0, name.len())?;
        let form = self.search.places.get(self.member).name_form;
        let view = match want {
            Want::Option => return Ok(Shown::Some(self.inner()?)),
            Want::Any | Want::Identifier if form != Form::Usual => {
                let view = text_as(name, form).ok_or_else(FaultKind::not_valid)?;
                return show(view, &Ask { want: Want::Any, ..*ask }, ending);
            }
            _ if self.search.input.may_parse_name(&name, want) => parse(name, want, ask.expected)?,
            // JSON does not allow this spelling of a number. Parsing "" gives the right error.
            _ => parse(Cow::Borrowed(""), want, ask.expected)?,
        };
        show(view, ask, ending)
    }
}
