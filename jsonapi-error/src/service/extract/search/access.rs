//! Hands a visitor the members and items of a value, and goes on past those that fail.
//!
//! When a visitor calls `next_value::<T>()` or `next_element::<T>()`, the type is known, so the
//! child can be *examined*: read by itself, as often as it takes to note its faults. The visitor
//! then gets a *stand-in*, a made-up `T`, and goes on to the next child.
//!
//! The `_seed` forms of those calls can read only once. An error there travels up to the nearest
//! value that is being examined.
//!
//! The search reads a request into a type and finds all its faults; `mod.rs` explains it and
//! defines its words.

use std::cell::Cell;
use std::marker::PhantomData;
use std::vec;

use serde::Deserialize;
use serde::de::{
    DeserializeSeed, Deserializer, EnumAccess, IntoDeserializer, MapAccess, SeqAccess,
    VariantAccess, Visitor,
};

use super::fault_kind::FaultKind;
use super::input::Place;
use super::places::{Form, Mark, Places};
use super::probes::Probe;
use super::refusal::Error;
use super::scalar::NameReader;
use super::source::{Member, Name, Source};
use super::stand_in;
use super::state::Search;

/// Makes the deserializers for the children of one value.
pub(super) trait Parent<'a>: Copy {
    type Reader: Deserializer<'a, Error = Error>;

    fn search(self) -> &'a Search<'a>;

    fn reader(self, child: Source) -> Self::Reader;
}

/// What becomes of a value when one of its children has a fault.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum OnFault {
    /// The child gets a stand-in, and the visitor goes on.
    StandIn,
    /// The visitor gets an error.
    Fail,
    /// The value is a copy, so its children are not examined by themselves.
    LeaveToCopy,
}

/// Reads one member or item: as it is if it is sound, and else as `on_fault` says.
fn child<'a, T: Deserialize<'a>>(
    parent: impl Parent<'a>,
    source: Source,
    on_fault: OnFault,
) -> Result<T, Error> {
    let search = parent.search();
    let read = |source| T::deserialize(parent.reader(source));
    let Some(place) = source.place().filter(|_| on_fault != OnFault::LeaveToCopy) else {
        return read(source);
    };
    let state = search.places.get(place);
    let stand_in = || stand_in::make(search, place).or_else(|_| mended(parent, place));
    let goes_on = on_fault == OnFault::StandIn;
    // If the child makes a copy, its own examination deals with that. The parent must not look into it too.
    let has_met_copy = search.has_met_copy.get();
    let value = match state.mark {
        Mark::Unjudged => match examined(parent, place) {
            Err(Error::Noted) if goes_on && !search.is_over() => stand_in(),
            outcome => outcome,
        },
        // The parent is faulty and will be dropped, so a stand-in saves reading a large value again.
        Mark::Sound
            if goes_on
                && state.is_large
                && state.parent.is_some_and(|it| search.places.has_fault(it)) =>
        {
            stand_in().or_else(|_| read(source))
        }
        Mark::Sound => read(source),
        _ if goes_on => stand_in(),
        _ => Err(Error::Noted),
    };
    search.has_met_copy.set(has_met_copy);
    value
}

/// The value at `place`, or an error once all its faults are noted.
pub(super) fn examined<'a, T: Deserialize<'a>>(
    parent: impl Parent<'a>,
    place: Place,
) -> Result<T, Error> {
    let (search, last_made) = (parent.search(), Cell::new(None));
    let run = |source| T::deserialize(parent.reader(source)).map(|it| last_made.set(Some(it)));
    (search.examine)(search, place, &run)?;
    last_made.into_inner().ok_or(Error::Noted)
}

/// For a type that takes no stand-in as a whole: reads the faulty value itself, with stand-ins for
/// the faults inside it.
fn mended<'a, T: Deserialize<'a>>(parent: impl Parent<'a>, place: Place) -> Result<T, Error> {
    let search = parent.search();
    let state = search.places.get(place);
    if !state.has_fault || Places::is_absent(place) {
        return Err(Error::NoStandIn(Some(place)));
    }
    let source = search.mended.borrow().get(&place).cloned().unwrap_or(Source::Whole(place));
    let earlier = search.wants_mended.replace(true);
    search.places.mark(place, Mark::Unjudged);
    let value = T::deserialize(parent.reader(source));
    search.places.mark(place, state.mark);
    search.wants_mended.set(earlier);
    value.map_err(|_| Error::NoStandIn(Some(place)))
}

/// A list or a map with a faulty entry fails as a whole. This first notes the faults of its other
/// entries.
fn examine_rest<T>(
    search: &Search<'_>,
    mut next: impl FnMut() -> Result<Option<T>, Error>,
) -> Error {
    while !search.is_over() {
        match next() {
            Ok(Some(_)) | Err(Error::Noted) => {}
            Ok(None) => break,
            Err(other) => return other,
        }
    }
    Error::Noted
}

fn read_name<'a, K: DeserializeSeed<'a>>(
    search: &'a Search<'a>,
    name: Name,
    seed: K,
) -> Result<K::Value, Error> {
    match name {
        Name::Of(member) => seed.deserialize(NameReader::new(search, member)),
        Name::Marker => seed.deserialize(Probe::MARKER_NAME),
        Name::Null => seed.deserialize(().into_deserializer()),
    }
}

pub(super) struct MemberAccess<P> {
    parent: P,
    rest: vec::IntoIter<Member>,
    /// The value whose name was given last.
    value: Option<Source>,
    on_fault: OnFault,
}

impl<'a, P: Parent<'a>> MemberAccess<P> {
    pub(super) fn new(parent: P, members: Vec<Member>, on_fault: OnFault) -> Self {
        Self { parent, rest: members.into_iter(), value: None, on_fault }
    }

    fn next_name(&mut self) -> Option<Name> {
        let search = self.parent.search();
        let is_shown =
            |member: &Member| !member.value.place().is_some_and(|it| search.places.is_left_out(it));
        let Member { name, value } = self.rest.find(is_shown)?;
        search.last_named.set(value.place());
        self.value = Some(value);
        Some(name)
    }

    fn take_value(&mut self) -> Result<Source, Error> {
        self.parent.search().last_named.set(None);
        self.value.take().ok_or_else(|| FaultKind::not_valid().into())
    }

    /// Leaves out the member whose name the type has refused with `error`, and gives its place.
    fn refuse_name(&mut self, error: Error) -> Result<Place, Error> {
        match (error, self.take_value()?.place()) {
            (Error::Refused { refusal, .. }, Some(member))
                if self.on_fault != OnFault::LeaveToCopy =>
            {
                self.parent.search().refuse_name(member, &refusal);
                self.parent.search().spend(1, 0).map(|()| member)
            }
            (error, _) => Err(error),
        }
    }

    fn next_pair<K: Deserialize<'a>, V: Deserialize<'a>>(
        &mut self,
    ) -> Result<Option<(K, V)>, Error> {
        let Some(key) = self.next_key()? else { return Ok(None) };
        self.next_value().map(|value| Some((key, value)))
    }
}

impl<'a, P: Parent<'a>> MapAccess<'a> for MemberAccess<P> {
    type Error = Error;

    fn next_key<K: Deserialize<'a>>(&mut self) -> Result<Option<K>, Error> {
        while let Some(name) = self.next_name() {
            match read_name(self.parent.search(), name, PhantomData) {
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
        let key = self.next_name().map(|name| read_name(self.parent.search(), name, seed));
        key.transpose().or_else(|error| Err(Error::ReadAgain(self.refuse_name(error)?)))
    }

    fn next_value<V: Deserialize<'a>>(&mut self) -> Result<V, Error> {
        child(self.parent, self.take_value()?, self.on_fault)
    }

    fn next_value_seed<V: DeserializeSeed<'a>>(&mut self, seed: V) -> Result<V::Value, Error> {
        seed.deserialize(self.parent.reader(self.take_value()?))
    }

    fn next_entry<K: Deserialize<'a>, V: Deserialize<'a>>(
        &mut self,
    ) -> Result<Option<(K, V)>, Error> {
        match self.next_pair() {
            Err(Error::Noted) => {
                Err(examine_rest(self.parent.search(), || self.next_pair::<K, V>()))
            }
            outcome => outcome,
        }
    }
}

pub(super) struct ItemAccess<P> {
    parent: P,
    /// In reverse order, so that `pop` gives the next.
    rest: Vec<Source>,
    /// With `Fail`, all the items have one type, and their positions mean nothing.
    on_fault: OnFault,
}

impl<'a, P: Parent<'a>> ItemAccess<P> {
    pub(super) fn new(parent: P, mut items: Vec<Source>, on_fault: OnFault) -> Self {
        items.reverse();
        Self { parent, rest: items, on_fault }
    }

    /// Call this when the visitor has returned. It is an error if items are left over.
    pub(super) fn end(mut self) -> Result<(), Error> {
        self.next_item().map_or(Ok(()), |_| Err(FaultKind::not_valid().into()))
    }

    fn next_item(&mut self) -> Option<Source> {
        loop {
            let item = self.rest.pop()?;
            let is_left_out =
                item.place().is_some_and(|it| self.parent.search().places.is_left_out(it));
            if !is_left_out && !self.split(item.place()) {
                return Some(item);
            }
        }
    }

    /// If the item is to be split at its commas, puts its pieces next in line and returns true.
    fn split(&mut self, item: Option<Place>) -> bool {
        let search = self.parent.search();
        let Some(item) = item.filter(|&it| search.places.get(it).form == Form::Split) else {
            return false;
        };
        self.rest.extend(search.pieces(item).into_iter().rev().map(Source::Whole));
        true
    }

    fn next_examined<T: Deserialize<'a>>(&mut self) -> Result<Option<T>, Error> {
        while let Some(item) = self.next_item() {
            let place = item.place();
            match child(self.parent, item, self.on_fault) {
                Err(Error::ReadAgain(_)) if self.split(place) => {}
                outcome => return outcome.map(Some),
            }
        }
        Ok(None)
    }
}

impl<'a, P: Parent<'a>> SeqAccess<'a> for ItemAccess<P> {
    type Error = Error;

    fn next_element<T: Deserialize<'a>>(&mut self) -> Result<Option<T>, Error> {
        match self.next_examined() {
            Err(Error::Noted) if self.on_fault == OnFault::Fail => {
                Err(examine_rest(self.parent.search(), || self.next_examined::<T>()))
            }
            outcome => outcome,
        }
    }

    fn next_element_seed<T: DeserializeSeed<'a>>(
        &mut self,
        seed: T,
    ) -> Result<Option<T::Value>, Error> {
        self.next_item().map(|item| seed.deserialize(self.parent.reader(item))).transpose()
    }
}

/// The one member of an object that stands for an enum.
pub(super) struct Variant<P> {
    pub(super) parent: P,
    pub(super) member: Member,
}

impl<'a, P: Parent<'a>> EnumAccess<'a> for Variant<P> {
    type Error = Error;
    type Variant = Self;

    fn variant_seed<V: DeserializeSeed<'a>>(self, seed: V) -> Result<(V::Value, Self), Error> {
        let search = self.parent.search();
        if self.member.value.place().is_some_and(|it| search.places.is_left_out(it)) {
            return Err(Error::Noted);
        }
        Ok((read_name(search, self.member.name, seed)?, self))
    }
}

impl<'a, P: Parent<'a>> VariantAccess<'a> for Variant<P> {
    type Error = Error;

    fn unit_variant(self) -> Result<(), Error> {
        <()>::deserialize(self.parent.reader(self.member.value))
    }

    fn newtype_variant_seed<T: DeserializeSeed<'a>>(self, seed: T) -> Result<T::Value, Error> {
        let place = self.member.value.place();
        seed.deserialize(self.parent.reader(self.member.value)).map_err(|error| error.at(place))
    }

    fn tuple_variant<V: Visitor<'a>>(self, length: usize, visitor: V) -> Result<V::Value, Error> {
        self.parent.reader(self.member.value).deserialize_tuple(length, visitor)
    }

    fn struct_variant<V: Visitor<'a>>(
        self,
        fields: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, Error> {
        self.parent.reader(self.member.value).deserialize_struct("", fields, visitor)
    }
}
