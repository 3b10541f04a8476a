//! The state of one search: its input, the faults that it has noted, and how much more work it may
//! do.
//!
//! All of it is behind `Cell`s, since many deserializers hold the search at once. Work is counted
//! in values read. When none is left, the search is *over*, and each reading fails at once.
//!
//! The search reads a request into a type and finds all its faults; `mod.rs` explains it and
//! defines its words.

use std::borrow::Cow;
use std::cell::{Cell, RefCell};
use std::collections::HashMap;

use super::fault_kind::FaultKind;
use super::input::{Input, Place, View, Want};
use super::places::{Form, Mark, Places};
use super::refusal::{Error, Refusal};
use super::source::{MAX_TUPLE, ReadAs, Source};

/// After the first fault, the search ends before it shows any value more often than this. With the
/// showing before that fault, it makes the 64 of docs/limits.md.
const MAX_TIMES_SHOWN: u8 = 63;

/// How many entries an abridged list or map keeps.
const ABRIDGED_LENGTH: usize = 2;

// Reading one value is one unit of work. These say how many of another thing cost as much.
const BYTES_FOR_A_UNIT_OF_WORK: usize = 32;
const POINTER_BYTES_FOR_A_UNIT_OF_WORK: usize = 4;
const CHILDREN_FOR_A_UNIT_OF_WORK: usize = 4;

#[derive(Clone, Copy)]
pub(crate) struct Limits {
    /// The search ends when it has noted this many faults.
    pub(crate) faults: usize,
    /// It also ends when it has read this many values. A long text counts as several.
    pub(crate) work: usize,
    /// How deeply the input can be nested.
    pub(crate) depth: usize,
}

/// A fault, before its path is worked out.
pub(super) struct NotedFault {
    /// Where its pointer leads. For a member that is missing, repeated or unknown, that is the object.
    pub(super) place: Place,
    /// The value or the member that is at fault. Those inside a copy are sorted by this.
    pub(super) culprit: Place,
    pub(super) kind: FaultKind,
    /// What the application's `Deserialize` said, for the log.
    pub(super) message: Option<String>,
}

impl NotedFault {
    pub(super) fn new(place: Place, kind: FaultKind) -> Self {
        Self { culprit: place, place, kind, message: None }
    }

    pub(super) fn of(place: Place, refusal: &Refusal) -> Self {
        Self { message: refusal.message(), ..Self::new(place, refusal.kind()) }
    }

    pub(super) fn about(self, member: Place) -> Self {
        Self { culprit: member, ..self }
    }
}

/// `repair::examine`, which the reader calls for each member and item. It is passed in so that the
/// two files do not import each other.
pub(super) type Examine = fn(&Search<'_>, Place, ReadAs<'_>) -> Result<(), Error>;

pub(super) struct Search<'a> {
    pub(super) input: &'a dyn Input,
    pub(super) is_query: bool,
    pub(super) limits: Limits,
    pub(super) examine: Examine,
    pub(super) places: Places,
    pub(super) faults: RefCell<Vec<NotedFault>>,
    /// For a faulty value with a copy in it: a sound version, made of its sound parts and stand-ins.
    /// `copy/mod.rs` writes it, and `access.rs` reads it.
    pub(super) mended: RefCell<HashMap<Place, Source>>,
    /// Whether the value that is being examined has made a copy. `reader.rs` sets it, and `repair.rs`
    /// then hands the value to `copy/`.
    pub(super) has_met_copy: Cell<bool>,
    /// The member whose name the type has been given, and whose value it has not asked for yet.
    /// serde's `duplicate_field` has no place, so this tells `repair.rs` which member is repeated.
    pub(super) last_named: Cell<Option<Place>>,
    /// Whether a value with stand-ins inside may be returned. That is so only while `access.rs`
    /// makes a stand-in of it.
    pub(super) wants_mended: Cell<bool>,
    /// The first entries of long lists and maps, so that showing those does not take long.
    abridged: RefCell<HashMap<(Place, Form), View<'static>>>,
    work_left: Cell<usize>,
}

impl<'a> Search<'a> {
    pub(super) fn new(input: &'a dyn Input, limits: Limits, examine: Examine) -> Self {
        Self {
            input,
            is_query: input.is_query(),
            limits,
            examine,
            places: Places::default(),
            faults: RefCell::default(),
            mended: RefCell::default(),
            has_met_copy: Cell::new(false),
            last_named: Cell::new(None),
            wants_mended: Cell::new(false),
            abridged: RefCell::default(),
            work_left: Cell::new(limits.work),
        }
    }

    pub(super) fn work_left(&self) -> usize {
        self.work_left.get()
    }

    pub(super) fn is_over(&self) -> bool {
        self.work_left() == 0
    }

    pub(super) fn end(&self) {
        self.work_left.set(0);
    }

    /// Counts so many units of work, and that of so many bytes of text. `Err` if the search is over.
    pub(super) fn spend(&self, units: usize, bytes: usize) -> Result<(), Error> {
        let work = units + bytes / BYTES_FOR_A_UNIT_OF_WORK;
        self.work_left.set(self.work_left().saturating_sub(work));
        self.stop_if_over()
    }

    fn stop_if_over(&self) -> Result<(), Error> {
        if self.is_over() { Err(Error::Stop) } else { Ok(()) }
    }

    /// Call this before the type gets the value at `place`. It ends the search if that value has
    /// been shown too often. `Err` if the search is over.
    pub(super) fn count_showing(&self, place: Place) -> Result<(), Error> {
        if self.has_faults() {
            self.places.set(place, |state| state.times_shown = state.times_shown.saturating_add(1));
            if self.places.get(place).times_shown > MAX_TIMES_SHOWN {
                self.end();
            }
        }
        self.stop_if_over()
    }

    pub(super) fn has_faults(&self) -> bool {
        !self.faults.borrow().is_empty()
    }

    /// Whether the value that a visitor has made of `place` must not be returned. One with stand-ins
    /// in it is withheld, so that a `try_from` further out cannot judge it.
    pub(super) fn must_withhold(&self, place: Place) -> bool {
        self.places.has_fault(place) && !self.wants_mended.get()
    }

    /// Adds a fault. That ends the search if it reaches the limit on faults or on work.
    pub(super) fn note(&self, note: NotedFault) {
        self.places.set_fault(note.place);
        // One long name is repeated in the pointer of every fault below it.
        _ = self.spend(1 + self.pointer_length(note.place) / POINTER_BYTES_FOR_A_UNIT_OF_WORK, 0);

        let mut notes = self.faults.borrow_mut();
        notes.push(note);
        if notes.len() >= self.limits.faults {
            self.end();
        }
    }

    /// The bytes of the members' names on the way to `place`.
    fn pointer_length(&self, place: Place) -> usize {
        let is_member = |&place: &Place| {
            let state = self.places.get(place);
            state.parent.is_some() && state.index.is_none()
        };
        self.places.upwards(place).filter(is_member).map(|member| self.name(member).len()).sum()
    }

    /// Notes that the member `name` is missing. `note.culprit` must be its place.
    ///
    /// If the input asks for it, a missing `attributes` is reported as each required field in it.
    /// `read_as_empty` finds those by reading `{}`, and the caller must then set the member's mark.
    pub(super) fn note_absent(&self, note: NotedFault, name: &str, read_as_empty: impl FnOnce()) {
        let (object, absent) = (note.place, note.culprit);
        let index_of_note = self.faults.borrow().len();
        self.note(note);
        if !Places::is_absent(object) && self.input.reports_fields_of(object, name) {
            // With its present mark, the member would get a stand-in and not be read.
            self.places.mark(absent, Mark::Unjudged);
            read_as_empty();
            if self.places.has_fault(absent) {
                self.faults.borrow_mut().remove(index_of_note);
            }
        }
    }

    /// Leaves out a member whose name the type refuses. That is a fault, unless the input excuses it.
    pub(super) fn refuse_name(&self, member: Place, refusal: &Refusal) {
        self.places.mark(member, Mark::Skipped);
        let kind = refusal.kind();
        if self.input.try_to_excuse(member, &kind).is_none() {
            let object =
                self.places.get(member).parent.filter(|_| matches!(kind, FaultKind::Unknown(_)));
            self.note(NotedFault::of(object.unwrap_or(member), refusal).about(member));
        }
    }

    pub(super) fn name(&self, member: Place) -> Cow<'a, str> {
        self.places.absent_name(member).map_or_else(|| self.input.name(member), Cow::Borrowed)
    }

    /// What the input has at `place`. An absent member is an empty object.
    ///
    /// Each call costs work, and so may end the search. It also records the parent of each child,
    /// from which a fault's path is made.
    pub(super) fn view(&self, place: Place, want: Want) -> Result<View<'a>, Error> {
        let view = match want {
            Want::Option if Places::is_absent(place) => Ok(View::Present),
            _ if Places::is_absent(place) => Ok(View::Object(Vec::new())),
            _ => self.input.view(place, want),
        };
        if self.input.is_overfull() {
            self.end();
            return Err(Error::Stop);
        }
        let mut view = view?;
        match &mut view {
            View::Text(text) => self.spend(1, text.len())?,
            View::List(items) => {
                self.count_children(place, items)?;
                for (index, &item) in items.iter().enumerate() {
                    self.places.set_parent(item, place, Some(index));
                }
            }
            View::Object(members) => {
                self.count_children(place, members)?;
                for &member in &*members {
                    self.places.set_parent(member, place, None);
                }
                if self.places.has_fault(place) {
                    // The absent members that get stand-ins.
                    members.extend(self.places.added_to(place));
                }
            }
            _ => self.spend(1, 0)?,
        }
        Ok(view)
    }

    /// Spends the work of listing them, and marks a parent of many as long.
    fn count_children(&self, parent: Place, children: &[Place]) -> Result<(), Error> {
        if children.len() > MAX_TUPLE {
            self.places.set_long(parent);
        }
        self.spend(1 + children.len() / CHILDREN_FOR_A_UNIT_OF_WORK, 0)
    }

    /// What `view` gives, with a long list or map cut to its first entries.
    pub(super) fn abridged(
        &self,
        place: Place,
        view: impl FnOnce() -> Result<View<'a>, Error>,
    ) -> Result<View<'a>, Error> {
        let state = self.places.get(place);
        if let Some(known) = self.abridged.borrow().get(&(place, state.form)) {
            return self.spend(1, 0).map(|()| known.clone());
        }
        let first = |children: Vec<Place>| children.into_iter().take(ABRIDGED_LENGTH).collect();
        let abridged = match view()? {
            View::List(items) if items.len() > MAX_TUPLE => View::List(first(items)),
            // A struct needs all its members, however many they are.
            View::Object(members) if members.len() > MAX_TUPLE && state.is_map => {
                View::Object(first(members))
            }
            short => return Ok(short),
        };
        self.abridged.borrow_mut().insert((place, state.form), abridged.clone());
        Ok(abridged)
    }

    /// What a type gets if it does not say what it wants. `None` if the value has no such form.
    pub(super) fn view_as(&self, place: Place, form: Form) -> Option<View<'a>> {
        match form {
            Form::Usual => self.view(place, Want::Any).ok(),
            Form::List | Form::Split => self.view(place, Want::List).ok(),
            Form::Text | Form::Number | Form::Bool | Form::Null => {
                match self.view(place, Want::Text) {
                    Ok(View::Text(text)) => text_as(text, form),
                    _ => None,
                }
            }
        }
    }

    /// The parts between the commas of an item that is split.
    pub(super) fn pieces(&self, item: Place) -> Vec<Place> {
        if let Ok(View::List(pieces)) = self.view(item, Want::List) { pieces } else { Vec::new() }
    }
}

/// `None` if the text does not spell a value of that form.
pub(super) fn text_as(text: Cow<'_, str>, form: Form) -> Option<View<'_>> {
    match form {
        Form::Number => View::integer(&text).or_else(|| View::float(&text, f64::MAX)),
        Form::Bool => text.parse().ok().map(View::Bool),
        Form::Null => text.is_empty().then_some(View::Null),
        _ => Some(View::Text(text)),
    }
}
