//! Settles one value of a copy: finds the form that its type takes, or else its fault.
//!
//! A type takes a form if it gets past it with fewer refusals than the placeholder draws. The count
//! matters where a type drops refusals: an untagged enum, or `serde_with`'s `DefaultOnError`.

use std::cell::{OnceCell, RefCell};

use super::context::Object;
use super::list::List;
use super::position::Position;
use super::trial::{Reaction, Taker};
use super::verdict::{Faults, Verdict};
use crate::service::extract::search::input::{Place, View, Want};
use crate::service::extract::search::places::Form;
use crate::service::extract::search::problem::Problem;
use crate::service::extract::search::refusal::{Address, Refusal, Seen};
use crate::service::extract::search::source::{Sample, Source};
use crate::service::extract::search::state::{Note, Search, text_as};
use crate::service::extract::search::wording;

/// The forms of a query's value that are tried after the usual one, in order.
const OTHER_FORMS: [Form; 5] = [Form::Text, Form::Number, Form::Bool, Form::List, Form::Null];

/// How many lists one text can be the only item of. A recursive type would ask for more for ever.
const MAX_WRAPPING: usize = 4;

pub(super) fn settle(position: Position<'_>, place: Place, faults: Faults<'_>) -> Verdict {
    Value { search: position.search(), position, place, faults, placeholder: OnceCell::new() }
        .settle()
}

/// Settles the children of a list or an object. Gives an object's context.
pub(super) fn settle_children(
    position: Position<'_>,
    place: Place,
    view: View<'_>,
    faults: Faults<'_>,
    is_uniform: bool,
) -> Option<Source> {
    match view {
        View::Object(members) => {
            return Object::new(position, place, members, faults, settle).settle_members();
        }
        View::List(items) => List { position, faults, settle }.settle_items(&items, is_uniform),
        _ => {}
    }
    None
}

struct Value<'p> {
    search: &'p Search<'p>,
    position: Position<'p>,
    place: Place,
    faults: Faults<'p>,
    /// It is shown only once the type has refused something of the value, or shown no sign of reading it.
    placeholder: OnceCell<Reaction>,
}

/// A form that the type has not taken.
struct Miss {
    /// How a refusal names the value in that form.
    seen: Seen,
    reaction: Reaction,
    /// Whether the type has read the value's children.
    is_entered: bool,
}

impl Miss {
    /// The words of each visitor that takes no value of this kind.
    fn refusers(&self) -> impl Iterator<Item = &str> {
        self.reaction.refusers(self.seen)
    }
}

impl Value<'_> {
    fn settle(&self) -> Verdict {
        let usual = match self.try_form(Form::Usual) {
            Ok(verdict) => return verdict,
            Err(usual) => usual,
        };
        let mut misses = vec![usual];
        let has_forms = self.search.is_untyped && self.search.places.get(self.place).is_copied;
        for form in OTHER_FORMS.into_iter().filter(|_| has_forms) {
            if self.is_worth_trying(form, &misses) {
                match self.try_form(form) {
                    Ok(Verdict::Sound(taker)) if form != Form::List => {
                        return self.unless_renamed(taker);
                    }
                    Ok(verdict) => return verdict,
                    Err(miss) => misses.push(miss),
                }
            }
        }
        self.set_form(Form::Usual);
        self.judge(&misses)
    }

    /// A map that takes no family as such gets its parameters under their whole names.
    fn unless_renamed(&self, taker: Taker) -> Verdict {
        let is_renamed = taker == Taker::Map && self.search.input.has_other_names(self.place);
        let from = is_renamed.then(|| self.search.excuse_unread(self.place));
        from.flatten().map_or(Verdict::Sound(taker), Verdict::Excused)
    }

    fn set_form(&self, form: Form) {
        self.search.places.set(self.place, |state| state.form = form);
    }

    fn placeholder(&self) -> &Reaction {
        self.placeholder.get_or_init(|| self.position.read(Source::Placeholder))
    }

    /// What each visitor that reads here expects.
    fn visitors(&self) -> impl Iterator<Item = &str> {
        self.placeholder().refusers(Seen::Placeholder)
    }

    /// What the type expects, if one visitor reads here and its refusal is not dropped at once.
    fn sole_visitor(&self) -> Option<&str> {
        let placeholder = self.placeholder();
        let is_final = placeholder.taker.is_none()
            && (self.search.is_untyped || placeholder.fatal().is_some());
        self.visitors().next().filter(|_| is_final && placeholder.refusals().len() == 1)
    }

    fn is_worth_trying(&self, form: Form, misses: &[Miss]) -> bool {
        let (Some(usual), search) = (misses.first(), self.search) else { return false };
        let as_text = misses.iter().find(|it| matches!(it.seen, Seen::Text(_)));
        let text_refusers = || as_text.into_iter().flat_map(Miss::refusers);
        let is_called_for = match form {
            Form::Text => {
                as_text.is_none() && !usual.is_entered && usual.refusers().next().is_some()
            }
            // An enum that refuses the name `0` would take the number as the index of a variant.
            Form::Number | Form::Bool => text_refusers().next().is_some(),
            // serde would read a struct from a list of its fields.
            Form::List => {
                let may_take_list =
                    |words| !wording::is_object(words) && !wording::is_scalar(words);
                usual.seen != Seen::List
                    && as_text.unwrap_or(usual).refusers().any(may_take_list)
                    && !self.is_wrapped_too_often()
            }
            _ => as_text.is_some_and(|it| !it.reaction.refusals().is_empty()),
        };
        match is_called_for.then(|| search.view_as(self.place, form)).flatten() {
            // An `f32` would take it as infinity.
            Some(View::Float(number)) => {
                number.abs() <= f32::MAX.into() || text_refusers().any(|it| it != "f32")
            }
            view => view.is_some(),
        }
    }

    fn is_wrapped_too_often(&self) -> bool {
        let places = &self.search.places;
        let lists =
            places.upwards(self.place).skip(1).take_while(|&it| places.get(it).form == Form::List);
        lists.count() >= MAX_WRAPPING
    }

    fn try_form(&self, form: Form) -> Result<Verdict, Miss> {
        let search = self.search;
        self.set_form(form);
        let reaction = self.read();
        let view = if search.places.get(self.place).is_copied {
            search.view_as(self.place, form)
        } else {
            search.view(self.place, Want::AsBefore).ok()
        };
        let seen = match view {
            Some(view @ View::List(_)) => return self.try_container(view, Seen::List, reaction),
            Some(view @ View::Object(_)) => {
                return self.try_container(view, Seen::Object, reaction);
            }
            Some(View::Text(text)) => Seen::Text(Address::of(&text)),
            _ => Seen::Other,
        };
        match self.taker(&reaction) {
            Some(taker) if !search.is_untyped || self.draws_fewer_refusals(&reaction) => {
                Ok(Verdict::Sound(taker))
            }
            _ => Err(Miss { seen, reaction, is_entered: false }),
        }
    }

    fn draws_fewer_refusals(&self, reaction: &Reaction) -> bool {
        let count = reaction.refusals_of_values();
        count == 0 || count < self.placeholder().refusals_of_values()
    }

    /// Shows the value in its present form. A map's key gets the form that its type takes first.
    fn read(&self) -> Reaction {
        let (search, place) = (self.search, self.place);
        let reaction = self.position.read(Source::Whole(place));
        if !search.is_untyped
            || reaction.refusals().is_empty()
            || !matches!(self.position, Position::Member { .. })
        {
            return reaction;
        }
        let name = search.name(place);
        let is_refused = reaction.refusers(Seen::Text(Address::of(&name))).next().is_some();
        match [Form::Number, Form::Bool]
            .into_iter()
            .find(|&form| is_refused && text_as(name.clone(), form).is_some())
        {
            Some(form) => {
                search.places.set(place, |state| state.name_form = form);
                self.position.read(Source::Whole(place))
            }
            None => reaction,
        }
    }

    /// What has got past the value, if anything has.
    fn taker(&self, reaction: &Reaction) -> Option<Taker> {
        let has_refusals = !reaction.refusals().is_empty();
        match reaction.taker {
            Some(Taker::Map)
                if has_refusals && self.search.is_untyped && self.placeholder().is_swallowed =>
            {
                None
            }
            None if self.is_past_without_marker(reaction) => Some(Taker::Unknown),
            taker => taker,
        }
    }

    /// Whether the value is read, and the reading has ended well or for want of some other member.
    fn is_past_without_marker(&self, reaction: &Reaction) -> bool {
        let has_gone_on = reaction.fatal().is_none_or(|it| matches!(**it, Refusal::Missing(_)));
        has_gone_on
            && !matches!(self.position, Position::Item { .. })
            && self.visitors().next().is_some()
            && (reaction.refusals_of_values() == 0 || self.placeholder().fatal().is_some())
    }

    fn try_container(
        &self,
        view: View<'_>,
        seen: Seen,
        reaction: Reaction,
    ) -> Result<Verdict, Miss> {
        let (search, place) = (self.search, self.place);
        match reaction.taker {
            Some(taker) if !search.is_untyped => return Ok(Verdict::Sound(taker)),
            Some(taker) if reaction.refusals().is_empty() => {
                settle_children(self.position, place, view, Faults::Absent, false);
                return Ok(Verdict::Sound(taker));
            }
            _ => {}
        }
        let is_strict = self.sole_visitor().is_some();
        if self.is_list_for_struct(seen)
            || !self.is_entered(seen, &reaction)
            || !(is_strict || search.is_untyped)
        {
            return Err(Miss { seen, reaction, is_entered: false });
        }

        let held = RefCell::default();
        let faults = match self.faults {
            _ if self.placeholder().taker.is_some() => Faults::Ignored,
            Faults::Ignored | Faults::Absent => Faults::Ignored,
            outer if is_strict => outer,
            _ => Faults::Held(&held),
        };
        let mut visitors = self.visitors();
        let is_uniform =
            visitors.next().is_some_and(wording::is_uniform_list) && visitors.next().is_none();
        let mended = settle_children(self.position, place, view, faults, is_uniform);
        if search.places.has_fault(place) {
            return Ok(Verdict::Faulty { mended });
        }

        let reaction = self.read();
        let Some(taker) = self.taker(&reaction) else {
            return Err(Miss { seen, reaction, is_entered: true });
        };
        // The variant that fits has no use for these, and they would be lost in silence.
        held.take().into_iter().for_each(|note| self.faults.report(search, note));
        Ok(if search.places.has_fault(place) {
            Verdict::Faulty { mended }
        } else {
            Verdict::Sound(taker)
        })
    }

    /// serde would read the values of `page=1&page=2` as the fields of a struct.
    fn is_list_for_struct(&self, seen: Seen) -> bool {
        self.search.is_untyped
            && seen == Seen::List
            && self.sole_visitor().is_some_and(wording::is_object)
    }

    /// Whether a visitor takes a list or an object here.
    fn is_entered(&self, seen: Seen, reaction: &Reaction) -> bool {
        let visitors = self.visitors().count();
        if reaction.refusers(seen).count() < visitors {
            return true;
        }
        // Those may have been refusals of a list or an object further in.
        let hollow = match seen {
            Seen::List => Source::List(vec![Source::Placeholder]),
            _ => Source::Object(Vec::new()),
        };
        visitors > 0 && self.position.read(hollow).refusers(seen).count() < visitors
    }

    /// The verdict on a value of which the type takes no form.
    fn judge(&self, misses: &[Miss]) -> Verdict {
        let (search, place) = (self.search, self.place);
        let Some(usual) = misses.first() else { return Verdict::Unread };
        if let Some(taker) = self.taker(&usual.reaction) {
            // The type drops its refusal on purpose.
            return self.unless_renamed(taker);
        }
        // A refusal of the value's kind says less than one of the value itself.
        let miss = misses
            .iter()
            .rfind(|it| it.is_entered || it.refusers().next().is_none())
            .unwrap_or(usual);
        // A body is sound if serde_json takes it, whatever its type drops.
        let cause = if search.is_untyped { miss.reaction.cause() } else { miss.reaction.fatal() };
        let Some(cause) = cause else { return Verdict::Unread };

        let is_member = matches!(self.position, Position::Member { .. });
        if is_member && !miss.is_entered && matches!(**cause, Refusal::Repeated(_)) {
            // The context has the same field under another of its names.
            return self.refuse_name(Problem::Repeated, cause);
        }
        if self.visitors().next().is_none() {
            // It is its name that the type refuses, or its position.
            if !is_member {
                return Verdict::Unread;
            }
            if cause.unknown_name().is_some() {
                return self.refuse_name(Problem::Unknown, cause);
            }
        }
        if search.input.may_spread(place) {
            self.set_form(Form::Spread);
            return Verdict::Spread;
        }
        let note = Note { problem: self.problem(miss, cause), ..Note::of(place, cause) };
        if let Some(from) = search.input.excuse(place, &note.problem) {
            return Verdict::Excused(from);
        }
        self.faults.report(search, note);
        Verdict::Faulty { mended: None }
    }

    fn refuse_name(&self, problem: fn(String) -> Problem, refusal: &Refusal) -> Verdict {
        let problem = problem(self.search.name(self.place).into_owned());
        let object = self.search.places.get(self.place).parent.unwrap_or(self.place);
        if self.search.input.excuse(self.place, &problem).is_none() {
            let note = Note { problem, ..Note::of(object, refusal) };
            self.faults.report(self.search, note.about(self.place));
        }
        Verdict::Excused(object)
    }

    /// Words the refusal as it would be worded outside a copy.
    fn problem(&self, miss: &Miss, cause: &Refusal) -> Problem {
        let problem = if miss.is_entered { about_container(cause) } else { cause.problem() };
        let is_of_kind = cause.by_type(miss.seen).is_some() || self.is_list_for_struct(miss.seen);
        if is_of_kind
            && !miss.is_entered
            && self.search.is_untyped
            && !matches!(miss.seen, Seen::Text(_))
        {
            // The client has not meant to send a list or an object.
            if let Err(shape) = self.search.input.view(self.place, Want::Text) {
                return shape;
            }
        }
        match (self.sole_visitor(), problem) {
            (None, Problem::WrongType(_)) if self.visitors().count() > 1 => wording::no_form(),
            (Some(words), problem)
                if problem == Problem::not_valid() && wording::is_format(words) =>
            {
                Problem::WrongValue(wording::expected(words))
            }
            // An enum tells its variants only when it is given a name that it does not have.
            (Some("string or map"), problem @ Problem::WrongType(_)) => {
                match self.position.read(Source::Sample(Sample::Text("\0"))).cause().map(|it| &**it)
                {
                    Some(Refusal::Variant { choices }) => {
                        Problem::WrongType(wording::one_of(choices))
                    }
                    _ => problem,
                }
            }
            (_, problem) => problem,
        }
    }
}

/// The problem of a list or an object in which no child is at fault by itself.
pub(super) fn about_container(refusal: &Refusal) -> Problem {
    match refusal {
        // These are about a value somewhere inside, which has not been found.
        Refusal::Type { .. } | Refusal::Value { .. } => Problem::not_valid(),
        _ => match refusal.problem() {
            Problem::Missing(_) | Problem::Repeated(_) | Problem::Unknown(_) => {
                Problem::not_valid()
            }
            problem => problem,
        },
    }
}
