//! Makes a *stand-in*: a value of any type, to put in the place of a faulty or absent one so that
//! its parent goes on to its other members.
//!
//! [`StandIn`] gives whatever it is asked for: `1` for a number, an empty
//! list, an enum's first variant. A type that parses a text is offered each of [`SAMPLES`] in turn.
//! A stand-in is made only after a fault is noted, so none ever reaches a handler.
//!
//! The search reads a request into a type and finds all its faults; `mod.rs` explains it and
//! defines its words.

use std::borrow::Cow;
use std::cell::Cell;
use std::slice;

use super::input::{Place, View, Want};
use super::literal::{ChosenVariant, Empty, RawJson, Text};
use super::refusal::Error;
use super::scalar;
use super::show::{Ask, Ending, Items, Key, Members, Read, Show, Shown};
use super::source::Sample;
use super::state::Search;
use super::wording;

/// Texts in the formats that types most often parse. The last is for a type that takes any kind of
/// value except a text.
const SAMPLES: [Sample; 10] = [
    Sample::Text("1"),
    Sample::Text("00000000-0000-4000-8000-000000000000"),
    Sample::Text("2000-01-01"),
    Sample::Text("2000-01-01T00:00:00Z"),
    Sample::Text("2000-01-01T00:00:00"),
    Sample::Text("00:00:00"),
    Sample::Text("https://example.com/"),
    Sample::Text("192.0.2.1"),
    Sample::Text("name@example.com"),
    Sample::One,
];

/// Ends a type that must contain itself.
const MAX_NESTING: u8 = 12;

pub(super) fn view_of(sample: Sample) -> View<'static> {
    match sample {
        Sample::Text(text) => View::Text(Cow::Borrowed(text)),
        Sample::One => View::Unsigned(1),
        Sample::False => View::Bool(false),
        Sample::EmptyList => View::List(Vec::new()),
        Sample::EmptyObject => View::Object(Vec::new()),
    }
}

/// The samples to try under `flatten` and the like, where the type cannot be asked directly.
/// `expected` is what its visitor says it expects.
pub(super) fn samples_for(expected: &str) -> &'static [Sample] {
    let first_word = expected.split(' ').next().unwrap_or_default();
    match expected {
        "a boolean" => &[Sample::False],
        "a map" => &[Sample::EmptyObject],
        // It may be a tag, and the other members would be judged by the wrong variant.
        "variant identifier" | "string or map" => &[],
        _ if ["struct", "enum", "variant", "tuple", "internally", "adjacently"]
            .contains(&first_word) =>
        {
            &[]
        }
        _ if wording::is_uniform_list(expected) => &[Sample::EmptyList],
        _ if wording::is_number(expected) => &[Sample::One],
        _ => &SAMPLES,
    }
}

/// Has `read` make a value of its type, for `place`.
pub(super) fn make<'a>(
    search: &'a Search<'a>,
    place: Place,
    read: Read<'_, 'a>,
) -> Result<(), Error> {
    try_each(search, 0, &|| search.count_showing(place), read)
}

/// Tries one sample after another, for as long as that can make a difference.
fn try_each<'a>(
    search: &'a Search<'a>,
    nesting: u8,
    before_each: &dyn Fn() -> Result<(), Error>,
    read: Read<'_, 'a>,
) -> Result<(), Error> {
    for attempt in 0..SAMPLES.len() {
        before_each()?;
        let had_choice = Cell::new(false);
        match read(&mut StandIn { search, attempt, nesting, had_choice: Some(&had_choice) }) {
            Ok(()) => return Ok(()),
            Err(_) if had_choice.get() => {}
            Err(_) => break,
        }
    }
    Err(Error::NoStandIn(None))
}

/// Gives a type whatever it asks for.
#[derive(Clone, Copy)]
struct StandIn<'s, 'a> {
    search: &'a Search<'a>,
    /// Selects the sample, or the variant of an enum.
    attempt: usize,
    nesting: u8,
    /// Is set if another attempt would give another value. `None` in the content of a variant, since
    /// the next attempt goes to the next variant.
    had_choice: Option<&'s Cell<bool>>,
}

impl<'a> StandIn<'_, 'a> {
    fn inner(self) -> Result<Self, Error> {
        let inner = Self { nesting: self.nesting + 1, ..self };
        (inner.nesting < MAX_NESTING).then_some(inner).ok_or(Error::NoStandIn(None))
    }

    fn choose<T: Copy>(self, choices: &[T]) -> Result<T, Error> {
        if let Some(had_choice) = self.had_choice {
            had_choice.set(self.attempt + 1 < choices.len());
        }
        choices.get(self.attempt).copied().ok_or(Error::NoStandIn(None))
    }

    fn parts(self, fields: &'static [&'static str]) -> Result<Box<Parts<'a>>, Error> {
        let nesting = self.inner()?.nesting;
        Ok(Box::new(Parts { search: self.search, nesting, fields: fields.iter(), last: None }))
    }
}

impl<'a> Show<'a> for StandIn<'_, 'a> {
    fn show(&mut self, ask: &Ask<'_>, ending: &mut Ending<'a>) -> Result<Shown<'_, 'a>, Error> {
        if !matches!(ask.want, Want::Newtype | Want::RawValue) {
            self.search.spend(1, 0)?;
        }
        let mut sample = |sample| scalar::show(view_of(sample), ask, ending);
        let shown = match ask.want {
            Want::Any | Want::Text | Want::Bytes => return sample(self.choose(&SAMPLES)?),
            Want::Integer(_) | Want::Float(_) => return sample(Sample::One),
            Want::Bool => return sample(Sample::False),
            Want::Option => Shown::None,
            Want::Unit => Shown::Unit,
            Want::Newtype => Shown::Newtype(Box::new(self.inner()?)),
            Want::RawValue => RawJson::shown("null".into()),
            Want::List => Shown::List(Box::new(Empty)),
            Want::Tuple(_) => Shown::List(self.parts(&[])?),
            Want::Map | Want::Flattened => Shown::Object(Box::new(Empty)),
            Want::Struct(fields) => Shown::Object(self.parts(fields)?),
            Want::Enum(variants) => {
                let content = Self { attempt: 0, had_choice: None, ..self.inner()? };
                Shown::Enum(Box::new(ChosenVariant { name: self.choose(variants)?, content }))
            }
            // With a made-up tag, the other members would be judged by the wrong variant.
            Want::Identifier | Want::Tagged | Want::AsBefore => return Err(Error::NoStandIn(None)),
        };
        Ok(shown)
    }
}

/// The members of a struct, or the items of a tuple, that is a stand-in.
struct Parts<'a> {
    search: &'a Search<'a>,
    nesting: u8,
    fields: slice::Iter<'static, &'static str>,
    last: Option<&'static str>,
}

impl<'a> Members<'a> for Parts<'a> {
    /// Gives the next field. serde lists a field's aliases beside it, and would refuse those as
    /// repeats. They are skipped by comparing the keys that they read as.
    fn next_key(&mut self, read: Read<'_, 'a, Key>) -> Result<bool, Error> {
        let mut key = |name: &'static str| read(&mut Text(name.into()));
        if let Some(last) = self.last {
            key(last)?;
        }
        self.last = self.fields.find(|name| matches!(key(name), Ok(Key::Other))).copied();
        Ok(self.last.is_some())
    }

    fn next_value(&mut self, read: Read<'_, 'a>) -> Result<(), Error> {
        try_each(self.search, self.nesting, &|| Ok(()), read)
    }

    fn next_key_once(&mut self, _: Read<'_, 'a>) -> Result<bool, Error> {
        Err(Error::NoStandIn(None))
    }

    fn next_value_once(&mut self, _: Read<'_, 'a>) -> Result<(), Error> {
        Err(Error::NoStandIn(None))
    }
}

/// A tuple stops asking by itself.
impl<'a> Items<'a> for Parts<'a> {
    fn next(&mut self, read: Read<'_, 'a>) -> Result<bool, Error> {
        try_each(self.search, self.nesting, &|| Ok(()), read).map(|()| true)
    }

    fn next_once(&mut self, _: Read<'_, 'a>) -> Result<bool, Error> {
        Err(Error::NoStandIn(None))
    }
}
