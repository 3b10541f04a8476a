//! *Settles* one value: finds the *form* that its type takes, or else has `judgement.rs` find its
//! fault.
//!
//! For `size=7`, the type is tried with the text `"7"`, and if it refuses that, with the number. A
//! JSON value has only one form. The children of a list or an object are settled in the same way,
//! by `list.rs` and `object.rs`.
//!
//! Getting past a form does not prove that the type took it: an untagged enum or `serde_with`'s
//! `DefaultOnError` drops refusals and goes on. So the form must also draw fewer refusals than the
//! *placeholder*, a value that nothing takes.
//!
//! This runs where serde reads from a buffer of its own, as under `flatten` and in tagged and
//! untagged enums. "The type" is the user's type that the request is read into. `copy/mod.rs` has
//! an example. It and `search/mod.rs` define the words.

use std::cell::{OnceCell, RefCell};

use super::list::List;
use super::members::Object;
use super::position::Position;
use super::trial::{Reaction, Taker};
use super::verdict::{FaultScope, Verdict};
use crate::search::input::{Place, View, Want};
use crate::search::places::Form;
use crate::search::refusal::{Address, Refusal, RefusedValue};
use crate::search::source::Source;
use crate::search::state::{Search, text_as};
use crate::search::wording;

/// The forms of a query's value that are tried after the usual one, in order.
const OTHER_FORMS: [Form; 5] = [Form::Text, Form::Number, Form::Bool, Form::List, Form::Null];

/// How many lists one text can be the only item of. A recursive type would ask for more for ever.
const MAX_WRAPPING: usize = 4;

pub(super) fn settle(position: Position<'_>, place: Place, scope: FaultScope<'_>) -> Verdict {
    let search = position.search();
    if !matches!(position, Position::Root { .. }) {
        search.input.fill(place);
    }
    Value { search, position, place, scope, placeholder: OnceCell::new() }.settle()
}

/// Settles the children of a list or an object. Gives an object's context.
pub(super) fn settle_children(
    position: Position<'_>,
    place: Place,
    view: View<'_>,
    scope: FaultScope<'_>,
    is_uniform: bool,
) -> Option<Source> {
    match view {
        View::Object(members) => {
            let context = Object::new(position, place, members, scope, settle).settle_members();
            // A member that is neither settled nor left out may yet be read.
            position.search().input.fill(place);
            return context;
        }
        View::List(items) => List { position, scope, settle }.settle_items(&items, is_uniform),
        _ => {}
    }
    None
}

/// One value that is being settled.
pub(super) struct Value<'p> {
    pub(super) search: &'p Search<'p>,
    pub(super) position: Position<'p>,
    pub(super) place: Place,
    pub(super) scope: FaultScope<'p>,
    /// How the type reacts to the placeholder here. That takes a trial, so it is found out only if
    /// needed.
    placeholder: OnceCell<Reaction>,
}

/// A form that the type has not taken.
pub(super) struct Miss {
    /// How a refusal names the value in that form.
    pub(super) seen: RefusedValue,
    pub(super) reaction: Reaction,
    /// Whether the type has read the value's children.
    pub(super) is_entered: bool,
}

impl Miss {
    /// The words of each visitor that takes no value of this kind.
    pub(super) fn expectations(&self) -> impl Iterator<Item = &str> {
        self.reaction.expectations_against(self.seen)
    }
}

impl Value<'_> {
    fn settle(&self) -> Verdict {
        let usual = match self.try_form(Form::Usual) {
            Ok(verdict) => return verdict,
            Err(usual) => usual,
        };
        let mut misses = vec![usual];
        let has_forms = self.search.is_query && self.search.places.get(self.place).is_copied;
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

    /// The verdict for a value that the type takes. But if a map has taken `page` only as a text,
    /// it is left out, so that the map gets `page[size]` instead.
    pub(super) fn unless_renamed(&self, taker: Taker) -> Verdict {
        let (search, place) = (self.search, self.place);
        if taker != Taker::Map || !search.input.has_other_names(place) {
            return Verdict::Sound(taker);
        }
        search.input.hide_unread(place);
        Verdict::ReadAgain(search.places.get(place).parent.unwrap_or(place))
    }

    pub(super) fn set_form(&self, form: Form) {
        self.search.places.set(self.place, |state| state.form = form);
    }

    fn placeholder(&self) -> &Reaction {
        self.placeholder.get_or_init(|| self.position.read(Source::Placeholder))
    }

    /// What each visitor that reads this value says it expects. An untagged enum has several.
    pub(super) fn visitors(&self) -> impl Iterator<Item = &str> {
        self.placeholder().expectations_against(RefusedValue::Placeholder)
    }

    /// What the type expects, if one visitor reads here and its refusal is not dropped at once.
    pub(super) fn sole_visitor(&self) -> Option<&str> {
        let placeholder = self.placeholder();
        let is_final =
            placeholder.taker.is_none() && (self.search.is_query || placeholder.fatal().is_some());
        self.visitors().next().filter(|_| is_final && placeholder.refusals().len() == 1)
    }

    /// Whether `form` could help, given how the type has refused the forms so far.
    fn is_worth_trying(&self, form: Form, misses: &[Miss]) -> bool {
        let (Some(usual), search) = (misses.first(), self.search) else { return false };
        let as_text = misses.iter().find(|it| matches!(it.seen, RefusedValue::Text(_)));
        let text_refusers = || as_text.into_iter().flat_map(Miss::expectations);
        let is_called_for = match form {
            Form::Text => {
                as_text.is_none() && !usual.is_entered && usual.expectations().next().is_some()
            }
            // An enum that refuses the name `0` would take the number as the index of a variant.
            Form::Number | Form::Bool => text_refusers().next().is_some(),
            // serde would read a struct from a list of its fields.
            Form::List => {
                let may_take_list =
                    |words| !wording::is_object(words) && !wording::is_scalar(words);
                usual.seen != RefusedValue::List
                    && as_text.unwrap_or(usual).expectations().any(may_take_list)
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
            Some(view @ View::List(_)) => {
                return self.try_container(view, RefusedValue::List, reaction);
            }
            Some(view @ View::Object(_)) => {
                return self.try_container(view, RefusedValue::Object, reaction);
            }
            Some(View::Text(text)) => RefusedValue::Text(Address::of(&text)),
            _ => RefusedValue::Other,
        };
        match self.taker(&reaction) {
            Some(taker) if !search.is_query || self.draws_fewer_refusals(&reaction) => {
                Ok(Verdict::Sound(taker))
            }
            _ => Err(Miss { seen, reaction, is_entered: false }),
        }
    }

    fn draws_fewer_refusals(&self, reaction: &Reaction) -> bool {
        let count = reaction.refusals_of_values();
        count == 0 || count < self.placeholder().refusals_of_values()
    }

    /// Tries the value in its present form. If a map refuses its name as a text, the name is tried
    /// as a number or a boolean too.
    fn read(&self) -> Reaction {
        let (search, place) = (self.search, self.place);
        let reaction = self.position.read(Source::Whole(place));
        if !search.is_query
            || reaction.refusals().is_empty()
            || !matches!(self.position, Position::Member { .. })
        {
            return reaction;
        }
        let name = search.name(place);
        let is_refused =
            reaction.expectations_against(RefusedValue::Text(Address::of(&name))).next().is_some();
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
    pub(super) fn taker(&self, reaction: &Reaction) -> Option<Taker> {
        let has_refusals = !reaction.refusals().is_empty();
        match reaction.taker {
            Some(Taker::Map)
                if has_refusals && self.search.is_query && self.placeholder().is_swallowed =>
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

    /// `try_form` for a list or an object: settles its children, and then tries it again.
    fn try_container(
        &self,
        view: View<'_>,
        seen: RefusedValue,
        reaction: Reaction,
    ) -> Result<Verdict, Miss> {
        let (search, place) = (self.search, self.place);
        match reaction.taker {
            Some(taker) if !search.is_query => return Ok(Verdict::Sound(taker)),
            Some(taker) if reaction.refusals().is_empty() && !search.input.is_hollow(place) => {
                let (scope, is_uniform) = (FaultScope::FindUnreadParameters, false);
                settle_children(self.position, place, view, scope, is_uniform);
                return Ok(Verdict::Sound(taker));
            }
            _ => {}
        }
        let is_strict = self.sole_visitor().is_some();
        if self.is_list_for_struct(seen)
            || !self.is_entered(seen, &reaction)
            || !(is_strict || search.is_query)
        {
            return Err(Miss { seen, reaction, is_entered: false });
        }

        let held = RefCell::default();
        let scope = match self.scope {
            _ if self.placeholder().taker.is_some() => FaultScope::Lenient,
            FaultScope::Lenient | FaultScope::FindUnreadParameters => FaultScope::Lenient,
            outer if is_strict => outer,
            _ => FaultScope::Untagged(&held),
        };
        let mut visitors = self.visitors();
        let is_uniform =
            visitors.next().is_some_and(wording::is_uniform_list) && visitors.next().is_none();
        let mended = settle_children(self.position, place, view, scope, is_uniform);
        if search.places.has_fault(place) {
            return Ok(Verdict::Faulty { mended });
        }

        let reaction = self.read();
        let Some(taker) = self.taker(&reaction) else {
            return Err(Miss { seen, reaction, is_entered: true });
        };
        // The variant that fits has no use for these, and they would be lost in silence.
        for note in held.take() {
            self.scope.handle(search, note);
        }
        Ok(if search.places.has_fault(place) {
            Verdict::Faulty { mended }
        } else {
            Verdict::Sound(taker)
        })
    }

    /// serde would read the values of `page=1&page=2` as the fields of a struct.
    pub(super) fn is_list_for_struct(&self, seen: RefusedValue) -> bool {
        self.search.is_query
            && seen == RefusedValue::List
            && self.sole_visitor().is_some_and(wording::is_object)
    }

    /// Whether a visitor takes a list or an object here.
    fn is_entered(&self, seen: RefusedValue, reaction: &Reaction) -> bool {
        let visitors = self.visitors().count();
        if reaction.expectations_against(seen).count() < visitors {
            return true;
        }
        // Those may have been refusals of a list or an object further in.
        let hollow = match seen {
            RefusedValue::List => Source::List(vec![Source::Placeholder]),
            _ => Source::Object(Vec::new()),
        };
        visitors > 0 && self.position.read(hollow).expectations_against(seen).count() < visitors
    }
}
