//! Reads a value, and after each fault repairs it and reads it again.

use std::borrow::Cow;
use std::cell::{Cell, RefCell};
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

use serde::Deserialize;

use super::buffered::Trial;
use super::fault::{Error, Fault, Problem};
use super::input::{Input, Members, Place, View, Want};
use super::places::{Mark, Places};
use super::reader::Reader;
use super::wording::NOT_VALID;
use crate::core::model::cause::Cause;
use crate::core::model::document::ErrorDocument;
use crate::core::response::{DEFAULT_MAX_ERRORS, context};

/// Work is counted in values read. Limiting it keeps any request linear in its size.
const WORK_FOR_EACH_PLACE: usize = 3;
const WORK_FOR_ANY_INPUT: usize = 400_000;
/// Making and dropping serde's copy of a value takes longer than reading it.
const WORK_FOR_A_COPY: usize = 2;
const BYTES_FOR_A_UNIT_OF_WORK: usize = 32;

/// Reads the value that is being examined once more, and drops it.
pub(super) type Run<'r> = &'r dyn Fn() -> Result<(), Error>;

pub(crate) struct Search<'a> {
    pub(super) input: &'a dyn Input,
    pub(super) is_untyped: bool,
    pub(super) places: Places,
    pub(super) trial: Cell<Option<(Place, Trial)>>,
    /// In a trial, the name of an absent member that comes with poison before a last twin.
    pub(super) intruder: RefCell<Option<String>>,
    /// Whether the stand-in that is being made had a choice, so that another try could differ.
    pub(super) had_choice: Cell<bool>,
    /// Whether a value with stand-ins inside is wanted, as a stand-in itself.
    pub(super) takes_repaired: Cell<bool>,
    /// The member whose name a visitor got last.
    pub(super) last_named: Cell<Option<Place>>,
    findings: RefCell<Vec<Finding>>,
    work_left: Cell<usize>,
}

pub(crate) struct Finding {
    pub(crate) place: Place,
    pub(crate) problem: Problem,
    pub(crate) message: Option<String>,
}

/// One more than an answer holds, which shows that there were more.
pub(crate) fn max_faults() -> usize {
    let cap = context::defaults().and_then(|it| it.max_errors).unwrap_or(DEFAULT_MAX_ERRORS);
    cap.max(1).saturating_add(1)
}

/// The answer to a request, from its errors and what the application said of each.
pub(crate) fn answer(
    errors: impl Iterator<Item = (ErrorDocument, Option<String>)>,
    is_cut_short: bool,
) -> ErrorDocument {
    let mut answer = ErrorDocument::new();
    for (error, message) in errors.take(max_faults()) {
        answer.append(error);
        if let Some(message) = message {
            answer.private_mut().note(Cause::from_message(message));
        }
    }
    if is_cut_short || answer.errors().len() == max_faults() {
        answer = answer.with_meta("moreErrors", true);
    }
    answer
}

impl<'a> Search<'a> {
    pub(crate) fn new(input: &'a dyn Input) -> Self {
        Self {
            input,
            is_untyped: input.is_untyped(),
            places: Places::new(input.size()),
            trial: Cell::new(None),
            intruder: RefCell::new(None),
            had_choice: Cell::new(false),
            takes_repaired: Cell::new(false),
            last_named: Cell::new(None),
            findings: RefCell::default(),
            work_left: Cell::new(input.size() * WORK_FOR_EACH_PLACE + WORK_FOR_ANY_INPUT),
        }
    }

    /// `None` if there are faults, or the search was cut short.
    pub(crate) fn read<T: Deserialize<'a>>(&'a self, root: Place) -> Option<T> {
        match catch_unwind(AssertUnwindSafe(|| self.examine(root, 0).ok())) {
            Ok(value) => value,
            Err(panic) if self.findings.borrow().is_empty() => resume_unwind(panic),
            // The application's code has met a stand-in that it did not expect.
            Err(_) => {
                self.work_left.set(0);
                None
            }
        }
    }

    pub(crate) fn take_findings(&self) -> Vec<Finding> {
        self.findings.take()
    }

    pub(crate) fn is_cut_short(&self) -> bool {
        self.work_left.get() == 0
    }

    /// The tokens from the root to `place`. `name` gives those of the input's members.
    pub(crate) fn path(
        &self,
        place: Place,
        name: impl Fn(Place) -> Cow<'a, str>,
    ) -> Vec<Cow<'a, str>> {
        let below_root =
            self.places.upwards(place).filter(|&it| self.places.get(it).parent.is_some());
        let token = |place| match self.places.get(place).index {
            Some(index) => index.to_string().into(),
            None => self.places.added_name(place).unwrap_or_else(|| name(place)),
        };
        let mut tokens: Vec<_> = below_root.map(token).collect();
        tokens.reverse();
        tokens
    }

    pub(super) fn spend(&self, values: usize, bytes: usize) -> Result<(), Error> {
        let work = values + bytes / BYTES_FOR_A_UNIT_OF_WORK;
        self.work_left.set(self.work_left.get().saturating_sub(work));
        if self.is_cut_short() { Err(Error::Noted) } else { Ok(()) }
    }

    /// What the input has at `place`, with the members that were added or left out since.
    pub(super) fn view(&self, place: Place, want: Want) -> Result<View<'a>, Error> {
        let mut view = match want {
            Want::Option if self.places.is_added(place) => View::Present,
            _ if self.places.is_added(place) => View::Object(Vec::new()),
            _ => self.input.view(place, want)?,
        };
        if want == Want::Buffer {
            self.spend(WORK_FOR_A_COPY, 0)?;
        }
        // A parameter can be the only item of its own list.
        let adopt = |child, index, name_length| {
            if child != place {
                self.places.set(child, |it| {
                    (it.parent, it.index, it.name_length) = (Some(place), index, name_length);
                });
            }
        };
        match &mut view {
            View::Text(text) => self.spend(1, text.len())?,
            View::List(items) => {
                self.spend(1 + items.len() / 4, 0)?;
                items.iter().enumerate().for_each(|(index, &item)| adopt(item, Some(index), 0));
            }
            View::Object(members) => {
                self.spend(1 + members.len() / 4, members.iter().map(|it| it.0.len()).sum())?;
                for (name, member) in &*members {
                    adopt(*member, None, name.len());
                }
                members.extend(self.places.added_to(place));
            }
            _ => self.spend(1, 0)?,
        }
        Ok(view)
    }

    pub(super) fn members(&self, place: Place) -> Members<'a> {
        match self.view(place, Want::Look) {
            Ok(View::Object(members)) => members,
            _ => Vec::new(),
        }
    }

    pub(super) fn examine<T: Deserialize<'a>>(
        &'a self,
        place: Place,
        depth: usize,
    ) -> Result<T, Error> {
        let read = || T::deserialize(Reader::at(self, place, depth));
        loop {
            match if self.is_untyped { self.without_drops(place, read) } else { read() } {
                Ok(value) if !self.places.get(place).is_tainted => {
                    self.places.mark(place, Mark::Sound);
                    return Ok(value);
                }
                Ok(_) => self.repair(Error::Noted, place, &|| Ok(()))?,
                Err(error) => self.repair(error, place, &|| read().map(drop))?,
            }
        }
    }

    /// `Ok` if reading `root` again can show something new.
    fn repair(&self, error: Error, root: Place, run: Run<'_>) -> Result<(), Error> {
        let is_inside = |place| self.places.upwards(place).any(|it| it == root);
        let outcome = match error {
            Error::Fault(fault, place) => self.handle(&fault, place.unwrap_or(root), root, run),
            Error::NoStandIn(Some(place)) => self.give_up(place, root, run),
            other => Err(other),
        };
        match outcome {
            Err(Error::ReadAgain(place)) if !is_inside(place) => Err(Error::ReadAgain(place)),
            Ok(()) | Err(Error::ReadAgain(_)) if !self.is_cut_short() => Ok(()),
            _ => {
                self.places.mark(root, Mark::Broken);
                Err(Error::Noted)
            }
        }
    }

    pub(super) fn handle(
        &self,
        fault: &Fault,
        near: Place,
        root: Place,
        run: Run<'_>,
    ) -> Result<(), Error> {
        let last_named = self.last_named.get();
        let place = self.locate(fault, near, run);
        if self.is_cut_short() && !self.places.get(place).is_tainted {
            // It is somewhere in there, unless a text was only shown in the wrong form.
            if !self.is_untyped {
                self.note(place, Problem::WrongValue(NOT_VALID.to_owned()).into());
            }
            return Err(Error::Noted);
        }
        let members =
            || self.members(place).into_iter().filter(|&(_, it)| !self.places.is_left_out(it));
        let named = |wanted: &str| {
            members().filter(|(name, _)| name == wanted).map(|it| it.1).collect::<Vec<_>>()
        };
        match &fault.problem {
            Problem::Unknown(name) => {
                if let Some(&member) = named(name).first() {
                    return self.refuse_name(member, fault.clone());
                }
            }
            Problem::Repeated(name) => {
                self.note(place, fault.clone());
                let mut repeats: Vec<Place> = named(name).into_iter().skip(1).collect();
                if repeats.is_empty() {
                    // It has come under an alias, and a struct refuses that as soon as it is named.
                    let is_own = |&it: &Place| {
                        let state = self.places.get(it);
                        state.parent == Some(place)
                            && state.mark == Mark::Unjudged
                            && !state.is_buffered
                    };
                    repeats.extend(last_named.filter(is_own));
                }
                for &repeat in &repeats {
                    self.places.mark(repeat, Mark::Skipped);
                }
                return if repeats.is_empty() { self.give_up(place, root, run) } else { Ok(()) };
            }
            _ => {}
        }
        if let Some(from) = self.input.reread(place, fault).filter(|_| !self.places.is_added(place))
        {
            return Err(Error::ReadAgain(from));
        }
        if let Problem::Missing(name) = &fault.problem {
            return if self.supply(place, name, run) {
                Ok(())
            } else {
                self.give_up(place, root, run)
            };
        }
        if self.places.get(place).is_tainted || self.places.is_added(place) {
            // This may follow from a stand-in.
            return self.give_up(place, root, run);
        }
        self.note(place, self.reworded(fault, place, run));
        if place != root && self.stand_in(place, run) {
            Ok(())
        } else {
            self.give_up(place, root, run)
        }
    }

    /// Notes the absent member, and tells whether something could be put in its place.
    pub(super) fn supply(&self, object: Place, name: &str, run: Run<'_>) -> bool {
        let members = self.members(object);
        if members.iter().any(|(other, _)| other == name) {
            return false;
        }
        let expands = !self.places.is_added(object) && self.input.expands(object, name);
        let added =
            self.places.add(object, name, if expands { Mark::Unjudged } else { Mark::Broken });
        if expands {
            _ = run();
        }
        let is_explained = self.places.get(added).is_tainted;
        self.places.taint(object);
        let is_supplied = self.stand_in(added, run);
        // A member that was dropped may be this one, under an alias.
        let is_sure =
            is_supplied || members.iter().all(|&(_, it)| self.places.get(it).mark != Mark::Dropped);
        if is_sure && !is_explained {
            self.note(object, Problem::Missing(name.to_owned()).into());
        }
        is_supplied
    }

    /// Leaves `place` out, or else the nearest ancestor that can be. `Err` if that is `root`.
    fn give_up(&self, place: Place, root: Place, run: Run<'_>) -> Result<(), Error> {
        for place in self.places.upwards(place).take_while(|&place| place != root) {
            let state = self.places.get(place);
            // In a tuple, the later items would move to the wrong positions.
            let can_go =
                state.index.is_none() || state.parent.is_some_and(|it| self.is_plain_list(it, run));
            if can_go && !self.places.is_left_out(place) {
                self.places.mark(place, Mark::Dropped);
                return Ok(());
            }
        }
        Err(Error::Noted)
    }

    /// For a member whose name the type refuses.
    pub(super) fn refuse_name(&self, member: Place, fault: Fault) -> Result<(), Error> {
        self.places.mark(member, Mark::Skipped);
        if self.input.reread(member, &fault).is_none() {
            let is_unknown = matches!(fault.problem, Problem::Unknown(_));
            let parent = self.places.get(member).parent.filter(|_| is_unknown);
            self.note(parent.unwrap_or(member), fault);
        }
        self.spend(1, 0)
    }

    pub(super) fn note(&self, place: Place, Fault { problem, message, .. }: Fault) {
        self.places.taint(place);
        let mut findings = self.findings.borrow_mut();
        findings.push(Finding { place, problem, message });
        // One long name is repeated in the pointer of every fault below it.
        let pointer_length: usize =
            self.places.upwards(place).map(|it| self.places.get(it).name_length).sum();
        _ = self.spend(1 + pointer_length / 4, 0);
        if findings.len() >= max_faults() {
            self.work_left.set(0);
        }
    }
}
