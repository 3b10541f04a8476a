//! Gives a type a few fixed members, with no search between, and records what it does.

use std::cell::Cell;
use std::rc::Rc;
use std::slice;

use serde::de::DeserializeOwned;

use crate::search::deserializer::discard;
use crate::search::input::Want;
use crate::search::literal::Text;
use crate::search::probes::Probe;
use crate::search::refusal::{Error, Refusal, RefusalLog};
use crate::search::show::{Ask, Ending, Members, Read, Show, Shown};

/// The name or the value of a member.
#[derive(Clone, Copy)]
pub(super) enum Given {
    Text(&'static str),
    Probe(Probe),
}

pub(super) struct Observation {
    pub(super) is_read: bool,
    /// What the type has asked for as a whole.
    pub(super) want: Option<Want>,
    /// How many values it has asked for with a seed, and not by their type.
    pub(super) seeds: usize,
    /// In order, with those that the type has dropped.
    pub(super) refusals: Vec<Rc<Refusal>>,
}

pub(super) fn observe<T: DeserializeOwned>(members: &[(Given, Given)]) -> Observation {
    let (log, seeds) = (RefusalLog::start(), Cell::new(0));
    let mut object = Object { members, want: None, seeds: &seeds };
    let is_read = discard::<T>(&mut object).is_ok();
    Observation { is_read, want: object.want, seeds: seeds.get(), refusals: log.into_refusals() }
}

struct Object<'a> {
    members: &'a [(Given, Given)],
    want: Option<Want>,
    seeds: &'a Cell<usize>,
}

impl<'a> Show<'a> for Object<'a> {
    fn show(&mut self, ask: &Ask<'_>, _: &mut Ending<'a>) -> Result<Shown<'_, 'a>, Error> {
        self.want = Some(ask.want);
        Ok(Shown::Object(Box::new(Rest {
            members: self.members.iter(),
            value: None,
            seeds: self.seeds,
        })))
    }
}

struct Rest<'a> {
    members: slice::Iter<'a, (Given, Given)>,
    /// The value whose name was given last.
    value: Option<Given>,
    seeds: &'a Cell<usize>,
}

impl<'a> Members<'a> for Rest<'a> {
    fn next_key_once(&mut self, read: Read<'_, 'a>) -> Result<bool, Error> {
        let Some(&(name, value)) = self.members.next() else { return Ok(false) };
        self.value = Some(value);
        give(name, read).map(|()| true)
    }

    fn next_value(&mut self, read: Read<'_, 'a>) -> Result<(), Error> {
        give(self.value.take().ok_or(Error::Stop)?, read)
    }

    fn next_value_once(&mut self, read: Read<'_, 'a>) -> Result<(), Error> {
        self.seeds.set(self.seeds.get() + 1);
        self.next_value(read)
    }
}

fn give(given: Given, read: Read<'_, '_>) -> Result<(), Error> {
    match given {
        Given::Text(text) => read(&mut Text(text.into())),
        Given::Probe(mut probe) => read(&mut probe),
    }
}
