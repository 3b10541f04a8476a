//! Small values that are fully known when they are made, and need no input behind them.
//!
//! The search reads a request into a type and finds all its faults; `mod.rs` explains it and
//! defines its words.

use std::borrow::Cow;

use serde::de::{Error as _, Unexpected};

use super::input::{RAW_VALUE, Want};
use super::refusal::Error;
use super::show::{Ask, Ending, Items, Members, Read, Show, Shown, Variant};

pub(super) struct Null;

impl<'a> Show<'a> for Null {
    fn show(&mut self, _: &Ask<'_>, _: &mut Ending<'a>) -> Result<Shown<'_, 'a>, Error> {
        Ok(Shown::Unit)
    }
}

/// A text that is never parsed. An enum takes it as the name of a variant.
pub(crate) struct Text<'a>(pub(crate) Cow<'a, str>);

impl<'a> Show<'a> for Text<'a> {
    fn show(&mut self, ask: &Ask<'_>, _: &mut Ending<'a>) -> Result<Shown<'_, 'a>, Error> {
        let text = std::mem::take(&mut self.0);
        Ok(match ask.want {
            Want::Enum(_) => Shown::Enum(Box::new(UnitVariant(text))),
            _ => Shown::text(text),
        })
    }
}

/// A list or an object with nothing in it.
pub(super) struct Empty;

impl<'a> Items<'a> for Empty {
    fn next_once(&mut self, _: Read<'_, 'a>) -> Result<bool, Error> {
        Ok(false)
    }
}

impl<'a> Members<'a> for Empty {
    fn next_key_once(&mut self, _: Read<'_, 'a>) -> Result<bool, Error> {
        Ok(false)
    }

    fn next_value_once(&mut self, _: Read<'_, 'a>) -> Result<(), Error> {
        Err(Error::NoStandIn(None))
    }
}

/// The object from which a `RawValue` takes its JSON. `None` once that has been read.
pub(super) struct RawJson<'a>(Option<Cow<'a, str>>);

impl<'a> RawJson<'a> {
    pub(super) fn shown(json: Cow<'a, str>) -> Shown<'a, 'a> {
        Shown::Object(Box::new(Self(Some(json))))
    }
}

impl<'a> Members<'a> for RawJson<'a> {
    fn next_key_once(&mut self, read: Read<'_, 'a>) -> Result<bool, Error> {
        if self.0.is_some() { read(&mut Text(RAW_VALUE.into())).map(|()| true) } else { Ok(false) }
    }

    fn next_value_once(&mut self, read: Read<'_, 'a>) -> Result<(), Error> {
        read(&mut Text(self.0.take().unwrap_or_default()))
    }
}

/// A variant that is given by its name alone.
pub(super) struct UnitVariant<'a>(pub(super) Cow<'a, str>);

impl<'a> Variant<'a> for UnitVariant<'a> {
    fn name(&mut self, read: Read<'_, 'a>) -> Result<(), Error> {
        read(&mut Text(std::mem::take(&mut self.0)))
    }

    fn unit(&mut self, _: Read<'_, 'a>) -> Result<(), Error> {
        Ok(())
    }

    fn newtype(&mut self, _: Read<'_, 'a>) -> Result<(), Error> {
        Err(Error::invalid_type(Unexpected::UnitVariant, &"newtype variant"))
    }

    fn fields(&mut self) -> &mut dyn Show<'a> {
        self
    }
}

/// The fields that it does not have.
impl<'a> Show<'a> for UnitVariant<'a> {
    fn show(&mut self, ask: &Ask<'_>, _: &mut Ending<'a>) -> Result<Shown<'_, 'a>, Error> {
        let is_tuple = matches!(ask.want, Want::Tuple(_));
        let expected = if is_tuple { "tuple variant" } else { "struct variant" };
        Err(Error::invalid_type(Unexpected::UnitVariant, &expected))
    }
}

/// A variant with a name of the search's choice, whose content is made up.
pub(crate) struct ChosenVariant<'a, Content> {
    pub(crate) name: &'a str,
    pub(crate) content: Content,
}

impl<'a, Content: Show<'a>> Variant<'a> for ChosenVariant<'a, Content> {
    fn name(&mut self, read: Read<'_, 'a>) -> Result<(), Error> {
        read(&mut Text(self.name.into()))
    }

    fn unit(&mut self, read: Read<'_, 'a>) -> Result<(), Error> {
        read(&mut self.content)
    }

    fn newtype(&mut self, read: Read<'_, 'a>) -> Result<(), Error> {
        read(&mut self.content)
    }

    fn fields(&mut self) -> &mut dyn Show<'a> {
        self
    }
}

/// Its fields. A struct variant is asked for as a map, as serde's own `MapAccessDeserializer` does.
impl<'a, Content: Show<'a>> Show<'a> for ChosenVariant<'a, Content> {
    fn show(&mut self, ask: &Ask<'_>, ending: &mut Ending<'a>) -> Result<Shown<'_, 'a>, Error> {
        let want = match ask.want {
            Want::Struct(_) => Want::of_map(ask.visitor_type),
            other => other,
        };
        self.content.show(&Ask { want, ..*ask }, ending)
    }
}
