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

use std::cell::RefCell;
use std::vec;

use super::fault_kind::FaultKind;
use super::input::Place;
use super::literal::Null;
use super::places::{Form, Mark, Places};
use super::probes::Probe;
use super::refusal::Error;
use super::scalar::NameReader;
use super::show::{Items, Key, Members, Read, Show, Variant};
use super::source::{Member, Name, Source};
use super::stand_in;
use super::state::Search;

/// Makes the readers for the children of one value. `reader.rs` has the one implementation; this is
/// a trait so that the two files do not import each other.
pub(super) trait Parent<'a>: Copy {
    type Reader: Show<'a>;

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
fn child<'a>(
    parent: impl Parent<'a>,
    source: Source,
    on_fault: OnFault,
    read: Read<'_, 'a>,
) -> Result<(), Error> {
    let search = parent.search();
    let Some(place) = source.place().filter(|_| on_fault != OnFault::LeaveToCopy) else {
        return read(&mut parent.reader(source));
    };
    search.input.fill(place);
    let state = search.places.get(place);
    let goes_on = on_fault == OnFault::StandIn;
    // If the child makes a copy, its own examination deals with that. The parent must not look into it too.
    let has_met_copy = search.has_met_copy.get();
    let outcome = match state.mark {
        Mark::Unjudged => match examine(parent, place, read) {
            Err(Error::Stop) if goes_on && !search.is_over() => replace(parent, place, read),
            outcome => outcome,
        },
        // The parent is faulty and will be dropped, so a stand-in saves reading a large value again.
        Mark::Sound
            if goes_on
                && state.is_large
                && state.parent.is_some_and(|it| search.places.has_fault(it)) =>
        {
            replace(parent, place, read).or_else(|_| read(&mut parent.reader(source)))
        }
        Mark::Sound => read(&mut parent.reader(source)),
        _ if goes_on => replace(parent, place, read),
        _ => Err(Error::Stop),
    };
    search.has_met_copy.set(has_met_copy);
    outcome
}

/// Reads the value at `place`, or gives an error once all its faults are noted.
pub(super) fn examine<'a>(
    parent: impl Parent<'a>,
    place: Place,
    read: Read<'_, 'a>,
) -> Result<(), Error> {
    // Many parts of an examination hold this at once, but only one calls it at a time.
    let (search, read) = (parent.search(), RefCell::new(read));
    (search.examine)(search, place, &|source| read.borrow_mut()(&mut parent.reader(source)))
}

/// Reads a stand-in for the value at `place`.
fn replace<'a>(parent: impl Parent<'a>, place: Place, read: Read<'_, 'a>) -> Result<(), Error> {
    stand_in::make(parent.search(), place, read).or_else(|_| mend(parent, place, read))
}

/// For a type that takes no stand-in as a whole: reads the faulty value itself, with stand-ins for
/// the faults inside it.
fn mend<'a>(parent: impl Parent<'a>, place: Place, read: Read<'_, 'a>) -> Result<(), Error> {
    let search = parent.search();
    let state = search.places.get(place);
    if !state.has_fault || Places::is_absent(place) {
        return Err(Error::NoStandIn(Some(place)));
    }
    let source = search.mended.borrow().get(&place).cloned().unwrap_or(Source::Whole(place));
    let earlier = search.wants_mended.replace(true);
    search.places.mark(place, Mark::Unjudged);
    let outcome = read(&mut parent.reader(source));
    search.places.mark(place, state.mark);
    search.wants_mended.set(earlier);
    outcome.map_err(|_| Error::NoStandIn(Some(place)))
}

/// A list or a map with a faulty entry fails as a whole. This first notes the faults of its other
/// entries. `next` reads one, and gives false if there was none.
fn examine_rest(search: &Search<'_>, mut next: impl FnMut() -> Result<bool, Error>) -> Error {
    while !search.is_over() {
        match next() {
            Ok(true) | Err(Error::Stop) => {}
            Ok(false) => break,
            Err(other) => return other,
        }
    }
    Error::Stop
}

fn read_name<'a>(search: &'a Search<'a>, name: Name, read: Read<'_, 'a>) -> Result<(), Error> {
    match name {
        Name::Of(member) => read(&mut NameReader::new(search, member)),
        Name::Marker => read(&mut { Probe::MARKER_NAME }),
        Name::Null => read(&mut Null),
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

    /// Goes on past each name that the type refuses.
    fn next_taken_name(&mut self, read: Read<'_, 'a>) -> Result<bool, Error> {
        while let Some(name) = self.next_name() {
            match read_name(self.parent.search(), name, read) {
                Ok(()) => return Ok(true),
                Err(error) => _ = self.refuse_name(error)?,
            }
        }
        Ok(false)
    }

    fn next_pair(&mut self, key: Read<'_, 'a>, value: Read<'_, 'a>) -> Result<bool, Error> {
        if self.next_taken_name(key)? { self.next_value(value).map(|()| true) } else { Ok(false) }
    }
}

impl<'a, P: Parent<'a>> Members<'a> for MemberAccess<P> {
    fn next_key(&mut self, read: Read<'_, 'a, Key>) -> Result<bool, Error> {
        self.next_taken_name(&mut |name| read(name).map(drop))
    }

    fn next_key_once(&mut self, read: Read<'_, 'a>) -> Result<bool, Error> {
        let Some(name) = self.next_name() else { return Ok(false) };
        match read_name(self.parent.search(), name, read) {
            Ok(()) => Ok(true),
            Err(error) => Err(Error::ReadAgain(self.refuse_name(error)?)),
        }
    }

    fn next_value(&mut self, read: Read<'_, 'a>) -> Result<(), Error> {
        child(self.parent, self.take_value()?, self.on_fault, read)
    }

    fn next_value_once(&mut self, read: Read<'_, 'a>) -> Result<(), Error> {
        read(&mut self.parent.reader(self.take_value()?))
    }

    fn next_entry(&mut self, key: Read<'_, 'a>, value: Read<'_, 'a>) -> Result<bool, Error> {
        match self.next_pair(key, value) {
            Err(Error::Stop) => {
                Err(examine_rest(self.parent.search(), || self.next_pair(key, value)))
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

    fn next_examined(&mut self, read: Read<'_, 'a>) -> Result<bool, Error> {
        while let Some(item) = self.next_item() {
            let place = item.place();
            match child(self.parent, item, self.on_fault, read) {
                Err(Error::ReadAgain(_)) if self.split(place) => {}
                outcome => return outcome.map(|()| true),
            }
        }
        Ok(false)
    }
}

impl<'a, P: Parent<'a>> Items<'a> for ItemAccess<P> {
    fn next(&mut self, read: Read<'_, 'a>) -> Result<bool, Error> {
        match self.next_examined(read) {
            Err(Error::Stop) if self.on_fault == OnFault::Fail => {
                Err(examine_rest(self.parent.search(), || self.next_examined(read)))
            }
            outcome => outcome,
        }
    }

    fn next_once(&mut self, read: Read<'_, 'a>) -> Result<bool, Error> {
        let Some(item) = self.next_item() else { return Ok(false) };
        read(&mut self.parent.reader(item)).map(|()| true)
    }

    /// It is an error if items are left over.
    fn end(&mut self) -> Result<(), Error> {
        self.next_item().map_or(Ok(()), |_| Err(FaultKind::not_valid().into()))
    }
}

/// The one member of an object that stands for an enum.
pub(super) struct VariantAccess<'a, P: Parent<'a>> {
    search: &'a Search<'a>,
    name: Name,
    place: Option<Place>,
    content: P::Reader,
}

impl<'a, P: Parent<'a>> VariantAccess<'a, P> {
    pub(super) fn new(parent: P, Member { name, value }: Member) -> Self {
        Self { search: parent.search(), name, place: value.place(), content: parent.reader(value) }
    }
}

impl<'a, P: Parent<'a>> Variant<'a> for VariantAccess<'a, P> {
    fn name(&mut self, read: Read<'_, 'a>) -> Result<(), Error> {
        if self.place.is_some_and(|it| self.search.places.is_left_out(it)) {
            return Err(Error::Stop);
        }
        read_name(self.search, self.name, read)
    }

    fn unit(&mut self, read: Read<'_, 'a>) -> Result<(), Error> {
        read(&mut self.content)
    }

    fn newtype(&mut self, read: Read<'_, 'a>) -> Result<(), Error> {
        read(&mut self.content).map_err(|error| error.at(self.place))
    }

    fn fields(&mut self) -> &mut dyn Show<'a> {
        &mut self.content
    }
}
