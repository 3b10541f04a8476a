//! Hands a visitor the members and items of a value, and goes on past those that fail.
//!
//! `next_value` and `next_element` name a type, which can be read any number of times. Their
//! `_seed` forms read once, so there a fault travels up to the nearest value that is examined.

use std::borrow::Cow;
use std::marker::PhantomData;
use std::{mem, vec};

use serde::Deserialize;
use serde::de::{
    DeserializeSeed, Deserializer, EnumAccess, MapAccess, SeqAccess, VariantAccess, Visitor,
};

use super::buffered::Trial;
use super::fault::{Error, Problem};
use super::input::{self, Place};
use super::places::Mark;
use super::reader::{Reader, Source, is_copy};
use super::search::Search;
use super::{stand_in, wording};

impl<'a> Search<'a> {
    /// With `goes_on`, a faulty value gives a stand-in and not an error.
    fn child<T: Deserialize<'a>>(
        &'a self,
        place: Place,
        depth: usize,
        goes_on: bool,
    ) -> Result<T, Error> {
        let state = self.places.get(place);
        let made_up = || stand_in::make(self, 0).or_else(|_| self.repaired(place, depth));
        let real = || T::deserialize(Reader::at(self, place, depth));
        let is_doomed = || match self.trial.get() {
            Some((tried, _)) => self.places.upwards(tried).all(|it| it != place),
            None => state.parent.is_some_and(|it| self.places.get(it).is_tainted),
        };
        self.unrecorded(|| match state.mark {
            Mark::Unjudged => match self.examine(place, depth) {
                Err(Error::Noted) if goes_on && !self.is_cut_short() => made_up(),
                outcome => outcome,
            },
            // A large value is not read again only to be dropped.
            Mark::Sound if goes_on && is_doomed() => made_up().or_else(|_| real()),
            Mark::Sound => real(),
            _ if goes_on => made_up(),
            _ => Err(Error::Noted),
        })
    }

    /// A faulty value with stand-ins for its faults, for a type that has none of its own.
    fn repaired<T: Deserialize<'a>>(&'a self, place: Place, depth: usize) -> Result<T, Error> {
        let state = self.places.get(place);
        if !state.is_tainted || self.places.is_added(place) {
            return Err(Error::NoStandIn(Some(place)));
        }
        let earlier = self.takes_repaired.replace(true);
        self.places.mark(place, Mark::Unjudged);
        let value = T::deserialize(Reader::at(self, place, depth));
        self.places.mark(place, state.mark);
        self.takes_repaired.set(earlier);
        value.map_err(|_| Error::NoStandIn(Some(place)))
    }

    /// Examines values of one type, since one has failed and the visitor will get no more.
    fn examine_rest<T: Deserialize<'a>>(
        &'a self,
        rest: impl Iterator<Item = Place>,
        depth: usize,
    ) -> Error {
        let failures =
            rest.take_while(|_| !self.is_cut_short()).map(|it| self.child::<T>(it, depth, false));
        failures.filter_map(Result::err).find(|it| *it != Error::Noted).unwrap_or(Error::Noted)
    }

    /// Whether `place` has a twin, and if so whether that comes last.
    fn twin_of(&self, place: Place) -> Option<bool> {
        match self.trial.get() {
            Some((at, Trial::Twin { is_last, .. })) if at == place => Some(is_last),
            _ => None,
        }
    }
}

pub(super) struct Members<'a> {
    search: &'a Search<'a>,
    rest: vec::IntoIter<(Cow<'a, str>, Place)>,
    /// The member whose name was given last. It has no place if it is a twin.
    current: (Cow<'a, str>, Option<Place>),
    /// The names that a trial adds at the end, last first.
    added: Vec<Cow<'a, str>>,
    depth: usize,
    is_derived: bool,
}

impl<'a> Members<'a> {
    pub(super) fn new(
        search: &'a Search<'a>,
        members: input::Members<'a>,
        depth: usize,
        is_derived: bool,
    ) -> Self {
        Self {
            search,
            rest: members.into_iter(),
            current: (Cow::Borrowed(""), None),
            added: Vec::new(),
            depth,
            is_derived,
        }
    }

    fn advance(&mut self) -> Option<Reader<'a>> {
        let search = self.search;
        let twin = self.current.1.take().and_then(|place| search.twin_of(place));
        if twin == Some(true) {
            self.added.push(self.current.0.clone());
            self.added.extend(search.intruder.borrow().clone().map(Cow::Owned));
        }
        if twin != Some(false) {
            let next = self.rest.find(|&(_, place)| !search.places.is_left_out(place));
            let next = next.map(|(name, place)| (name, Some(place)));
            self.current = next.or_else(|| Some((self.added.pop()?, None)))?;
        }
        search.last_named.set(self.current.1);
        Some(Reader::of(search, Source::Name(self.current.0.clone())))
    }

    fn refuse_name(&self, error: Error) -> Result<Place, Error> {
        match (error, self.current.1) {
            (Error::Fault(fault, _), Some(place)) => {
                self.search.refuse_name(place, *fault).map(|()| place)
            }
            (error, _) => Err(error),
        }
    }
}

impl<'a> MapAccess<'a> for Members<'a> {
    type Error = Error;

    fn next_key<K: Deserialize<'a>>(&mut self) -> Result<Option<K>, Error> {
        while let Some(name) = self.advance() {
            match K::deserialize(name) {
                Ok(key) => return Ok(Some(key)),
                Err(error) => _ = self.refuse_name(error)?,
            }
        }
        Ok(None)
    }

    fn next_key_seed<K: DeserializeSeed<'a>>(
        &mut self,
        seed: K,
    ) -> Result<Option<K::Value>, Error> {
        let key = self.advance().map(|name| seed.deserialize(name)).transpose();
        key.or_else(|error| Err(Error::ReadAgain(self.refuse_name(error)?)))
    }

    fn next_value<V: Deserialize<'a>>(&mut self) -> Result<V, Error> {
        match self.current.1 {
            _ if is_copy::<V>() => self.next_value_seed(PhantomData),
            Some(place) => self.search.child(place, self.depth, self.is_derived),
            None => V::deserialize(Reader::poison(self.search)),
        }
    }

    fn next_value_seed<V: DeserializeSeed<'a>>(&mut self, seed: V) -> Result<V::Value, Error> {
        let at = |place| Reader::at(self.search, place, self.depth);
        seed.deserialize(self.current.1.map_or_else(|| Reader::poison(self.search), at))
    }

    fn next_entry<K: Deserialize<'a>, V: Deserialize<'a>>(
        &mut self,
    ) -> Result<Option<(K, V)>, Error> {
        let Some(key) = self.next_key()? else { return Ok(None) };
        match self.next_value() {
            Err(Error::Noted) => {
                let (search, depth) = (self.search, self.depth);
                let rest = std::iter::from_fn(|| self.next_key::<K>().ok()?.and(self.current.1));
                Err(search.examine_rest::<V>(rest, depth))
            }
            outcome => outcome.map(|value| Some((key, value))),
        }
    }
}

pub(super) struct Items<'a> {
    search: &'a Search<'a>,
    rest: vec::IntoIter<Place>,
    last: Option<Place>,
    depth: usize,
    /// Whether all the items have one type, and their positions mean nothing.
    is_uniform: bool,
}

impl<'a> Items<'a> {
    pub(super) fn new(
        search: &'a Search<'a>,
        items: Vec<Place>,
        depth: usize,
        is_uniform: bool,
    ) -> Self {
        Self { search, rest: items.into_iter(), last: None, depth, is_uniform }
    }

    fn advance(&mut self) -> Option<Place> {
        self.last = self.rest.find(|&place| !self.search.places.is_left_out(place));
        self.last
    }

    pub(super) fn end(mut self) -> Result<(), Error> {
        self.advance()
            .map_or(Ok(()), |_| Err(Problem::WrongValue(wording::NOT_VALID.to_owned()).into()))
    }
}

impl<'a> SeqAccess<'a> for Items<'a> {
    type Error = Error;

    fn next_element<T: Deserialize<'a>>(&mut self) -> Result<Option<T>, Error> {
        if is_copy::<T>() {
            return self.next_element_seed(PhantomData);
        }
        let Some(place) = self.advance() else { return Ok(None) };
        match self.search.child(place, self.depth, !self.is_uniform) {
            Err(Error::Noted) if self.is_uniform => {
                Err(self.search.examine_rest::<T>(mem::take(&mut self.rest), self.depth))
            }
            outcome => outcome.map(Some),
        }
    }

    fn next_element_seed<T: DeserializeSeed<'a>>(
        &mut self,
        seed: T,
    ) -> Result<Option<T::Value>, Error> {
        let item = match self.last.take() {
            Some(last) if self.search.twin_of(last).is_some() => Some(Reader::poison(self.search)),
            _ => self.advance().map(|place| Reader::at(self.search, place, self.depth)),
        };
        item.map(|item| seed.deserialize(item)).transpose()
    }
}

/// The one member of an object that stands for an enum.
pub(super) struct Variant<'a> {
    name: Reader<'a>,
    content: Reader<'a>,
    is_dropped: bool,
}

impl<'a> Variant<'a> {
    pub(super) fn of(name: Reader<'a>, content: Reader<'a>) -> Self {
        Self { name, content, is_dropped: false }
    }

    pub(super) fn new(
        search: &'a Search<'a>,
        name: Cow<'a, str>,
        place: Place,
        depth: usize,
    ) -> Self {
        let (name, content) =
            (Reader::of(search, Source::Name(name)), Reader::at(search, place, depth));
        Self { name, content, is_dropped: search.places.is_left_out(place) }
    }
}

impl<'a> EnumAccess<'a> for Variant<'a> {
    type Error = Error;
    type Variant = Reader<'a>;

    fn variant_seed<V: DeserializeSeed<'a>>(
        self,
        seed: V,
    ) -> Result<(V::Value, Reader<'a>), Error> {
        if self.is_dropped {
            return Err(Error::Noted);
        }
        Ok((seed.deserialize(self.name)?, self.content))
    }
}

impl<'a> VariantAccess<'a> for Reader<'a> {
    type Error = Error;

    fn unit_variant(self) -> Result<(), Error> {
        <()>::deserialize(self)
    }

    fn newtype_variant_seed<T: DeserializeSeed<'a>>(self, seed: T) -> Result<T::Value, Error> {
        let place = self.place();
        seed.deserialize(self).map_err(|error| error.at(place))
    }

    fn tuple_variant<V: Visitor<'a>>(self, length: usize, visitor: V) -> Result<V::Value, Error> {
        self.deserialize_tuple(length, visitor)
    }

    fn struct_variant<V: Visitor<'a>>(
        self,
        fields: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, Error> {
        self.deserialize_struct("", fields, visitor)
    }
}
