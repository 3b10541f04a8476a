//! Runs the type on one value of a request, with just what leads to it, and tells whether it got
//! past that value.
//!
//! serde reports nothing but errors. So something that must be refused is put after the value. If
//! that refusal comes, the value itself was taken:
//!
//! | The value is read by | What is put after it | Its refusal |
//! |---|---|---|
//! | A struct | The same member again | `duplicate_field` |
//! | A map | A *marker*: a member whose name is not a text | Of that name |
//! | A list | A marker as an item | Of that item, or of the list's length |
//!
//! A [`Position`] says where the value stands, and builds the input around it. For a member, that
//! is an [`ObjectFrame`], which adds the members that the type requires.
//!
//! This runs where serde reads from a buffer of its own, as under `flatten` and in tagged and
//! untagged enums. "The type" is the user's type that the request is read into. `copy/mod.rs` has
//! an example. It and `search/mod.rs` define the words.

use std::cell::{Cell, OnceCell};
use std::ops::Range;
use std::rc::Rc;

use super::trial::{End, Reaction, Taker, Trial};
use crate::search::input::Place;
use crate::search::probes::is_marker;
use crate::search::refusal::Refusal;
use crate::search::source::{Member, ReadAs, Sample, Source};
use crate::search::state::Search;

/// Where a value is shown.
#[derive(Clone, Copy)]
pub(super) enum Position<'p> {
    /// It is all that the type is given.
    Root {
        search: &'p Search<'p>,
        run: ReadAs<'p>,
    },
    Member {
        object: &'p ObjectFrame<'p>,
        member: Place,
    },
    /// It is the last item of a list.
    Item {
        list: &'p Position<'p>,
        before: &'p [Source],
    },
    /// It is the content of an enum's variant. That object can have no second member.
    Content {
        object: &'p Position<'p>,
        variant: Place,
    },
}

impl<'p> Position<'p> {
    pub(super) fn search(self) -> &'p Search<'p> {
        match self {
            Self::Root { search, .. } => search,
            Self::Member { object, .. } => object.search,
            Self::Item { list: outer, .. } | Self::Content { object: outer, .. } => outer.search(),
        }
    }

    /// Shows `value` here, followed by a marker.
    pub(super) fn read(self, value: Source) -> Reaction {
        match self {
            Self::Root { .. } => {
                let trial = self.run(value);
                let all = 0..trial.refusals.len();
                Reaction::new((trial.end == End::Value).then_some(Taker::ListOrRoot), trial, all)
            }
            Self::Member { object, member } => object.read(member, &value),
            Self::Item { list, before } => list.read_items([before, &[value]].concat()),
            Self::Content { object, variant } => object.read(only_member(variant, value)),
        }
    }

    /// Shows a list of `items` here, with a marker as one more item.
    pub(super) fn read_items(self, mut items: Vec<Source>) -> Reaction {
        items.push(Source::Marker);
        let shown = items.len();
        // A tuple that is full reads no marker. serde then counts the items that are left.
        let is_end = |refusal: &Refusal| {
            is_marker(refusal)
                || matches!(refusal, Refusal::Length { length, expected } if *length == shown && expected.ends_with("in sequence"))
        };
        let trial = self.run(Source::List(items));
        let end = trial.refusals.iter().position(|it| is_end(it));
        let own = self.own_refusals(&trial, end);
        Reaction::new(end.map(|_| Taker::ListOrRoot), trial, own)
    }

    /// Shows `value` here, with no marker after it.
    fn run(self, value: Source) -> Trial {
        match self {
            Self::Root { search, run } => Trial::run(search, run, value),
            Self::Member { object, member } => object.run(vec![Member::new(member, value)]),
            // The last item is refused, so that the application's code gets no list with items missing.
            Self::Item { list, before } => {
                list.run(Source::List([before, &[value, Source::Sample(Sample::False)]].concat()))
            }
            Self::Content { object, variant } => object.run(only_member(variant, value)),
        }
    }

    /// As `run`. If this is a member, `again` follows under the same name, so that its struct fails
    /// there and reads no further.
    fn run_and_stop(self, value: Source, again: impl FnOnce() -> Source) -> Trial {
        match self {
            Self::Member { object, member } => {
                object.run(vec![Member::new(member, value), Member::new(member, again())])
            }
            _ => self.run(value),
        }
    }

    fn own_refusals(self, trial: &Trial, marker: Option<usize>) -> Range<usize> {
        match self {
            Self::Root { .. } => 0..marker.unwrap_or(trial.refusals.len()),
            Self::Member { object, .. } => object.own_refusals(trial, marker),
            Self::Item { list: outer, .. } | Self::Content { object: outer, .. } => {
                outer.own_refusals(trial, marker)
            }
        }
    }
}

fn only_member(place: Place, value: Source) -> Source {
    Source::Object(vec![Member::new(place, value)])
}

/// The members of a context that may decide how the others are read. They are shown before the
/// value that is tried. The rest of the context comes after it, so a struct that stops at the
/// value's repeat does not spend time on them.
#[derive(Clone, Default)]
struct Deciders {
    /// The text that was added last. An adjacently tagged enum asks for its content right after its tag.
    tag: Option<Place>,
    /// The members that flattened enums have taken as their variants.
    variants: Vec<Place>,
}

/// What a member of a context may be to the type.
#[derive(Clone, Copy)]
pub(super) enum Role {
    Plain,
    MaybeTag,
    Variant,
}

/// An object with only its *context*: the members that its type needs before it reads others.
pub(super) struct ObjectFrame<'p> {
    pub(super) search: &'p Search<'p>,
    position: Position<'p>,
    /// In the order of the request.
    context: Vec<Member>,
    deciders: Deciders,
    /// Trials of the context alone, kept since each trial of a member is compared with them. This
    /// one lets the type run to its end.
    baseline: OnceCell<Trial>,
    /// This one stops the type right after the object.
    stopped_baseline: OnceCell<Trial>,
    /// This one has a marker as a further member.
    marker_trial: OnceCell<Trial>,
    /// The last trial of one member and its repeat, which `read` would otherwise run again.
    last_twice: Cell<Option<(Place, Trial)>>,
}

impl<'p> ObjectFrame<'p> {
    pub(super) fn new(position: Position<'p>) -> Self {
        Self::with_context(position, Vec::new(), Deciders::default())
    }

    fn with_context(position: Position<'p>, context: Vec<Member>, deciders: Deciders) -> Self {
        Self {
            search: position.search(),
            position,
            context,
            deciders,
            baseline: OnceCell::new(),
            stopped_baseline: OnceCell::new(),
            marker_trial: OnceCell::new(),
            last_twice: Cell::new(None),
        }
    }

    pub(super) fn add(&mut self, member: Member, role: Role) {
        let mut deciders = std::mem::take(&mut self.deciders);
        match role {
            Role::Plain => {}
            Role::MaybeTag => deciders.tag = member.place(),
            Role::Variant => deciders.variants.extend(member.place()),
        }
        let mut context = std::mem::take(&mut self.context);
        context.insert(context.partition_point(|it| it.place() < member.place()), member);
        *self = Self::with_context(self.position, context, deciders);

        if self.is_abridged() {
            let whole = self.unabridged();
            if self.baseline().without_abridging(|| whole.baseline().clone()).is_some() {
                *self = whole;
            }
        }
    }

    /// Whether the context lacks entries of a long list or map.
    fn is_abridged(&self) -> bool {
        let is_long = |place| self.search.places.get(place).is_long;
        self.context.iter().any(|it| matches!(it.value, Source::Abridged(place) if is_long(place)))
    }

    fn unabridged(&self) -> Self {
        let context =
            self.context.iter().map(|it| Member { name: it.name, value: it.value.unabridged() });
        Self::with_context(self.position, context.collect(), self.deciders.clone())
    }

    pub(super) fn at(&'p self, member: Place) -> Position<'p> {
        Position::Member { object: self, member }
    }

    pub(super) fn context_length(&self) -> usize {
        self.context.len()
    }

    pub(super) fn context(&self) -> Source {
        Source::Object(self.context.clone())
    }

    /// Shows the context as the whole object.
    pub(super) fn read_context(&self) -> Reaction {
        let reaction = self.position.read(self.context());
        if let Position::Root { .. } = self.position {
            self.baseline.get_or_init(|| reaction.trial.clone());
        }
        reaction
    }

    /// Whether `members`, in which each is followed by its repeat, make a difference to the type.
    pub(super) fn reacts_to(&self, members: Vec<Member>) -> bool {
        let is_whole_and_alone =
            |&it: &Place| members.len() == 2 && !self.search.input.is_hollow(it);
        let only = members.first().and_then(Member::place).filter(is_whole_and_alone);
        let trial = self.run_and_stop(self.among_context(members));
        let reacts = trial != *self.stopped_baseline();
        if let (true, Position::Root { .. }) = (reacts, self.position) {
            self.last_twice.set(only.map(|member| (member, trial)));
        }
        reacts
    }

    /// Whether `members` make a difference to the type before it gets to a map.
    pub(super) fn reacts_before_map_to(&self, members: Vec<Member>) -> bool {
        *self.marker_trial() != self.run([vec![Member::MARKER], members].concat())
    }

    /// Whether the type gets to a map, or to a struct that refuses unknown names.
    pub(super) fn has_map(&self) -> bool {
        self.marker_trial().refusals.iter().any(|it| is_marker(it))
    }

    /// Whether the marker is refused by a struct that denies unknown names, and not by a map.
    pub(super) fn denies_unknown_names(&self) -> bool {
        self.marker_trial().refusals.iter().any(|it| it.unknown_name().is_some())
    }

    /// The context alone. Whatever follows the object is not read.
    pub(super) fn stopped_baseline(&self) -> &Trial {
        match self.position {
            Position::Member { .. } => {
                self.stopped_baseline.get_or_init(|| self.run_ending_with(&[]))
            }
            _ => self.baseline(),
        }
    }

    /// As `stopped_baseline`, with `members` after the context.
    pub(super) fn run_ending_with(&self, members: &[Member]) -> Trial {
        self.run_and_stop(Source::Object([&self.context, members].concat()))
    }

    pub(super) fn run(&self, members: Vec<Member>) -> Trial {
        self.position.run(self.among_context(members))
    }

    fn run_and_stop(&self, object: Source) -> Trial {
        self.position.run_and_stop(object, || self.context())
    }

    fn among_context(&self, mut members: Vec<Member>) -> Source {
        members.reserve(self.context.len());
        let Deciders { tag, variants } = &self.deciders;
        let decides =
            |it: &&Member| it.place().is_some_and(|it| Some(it) == *tag || variants.contains(&it));
        for decider in self.context.iter().filter(decides) {
            members.insert(index_for_tag(&members, decider), decider.clone());
        }
        members.extend(self.context.iter().filter(|it| !decides(it)).cloned());
        Source::Object(members)
    }

    fn baseline(&self) -> &Trial {
        self.baseline.get_or_init(|| self.run(Vec::new()))
    }

    fn marker_trial(&self) -> &Trial {
        self.marker_trial.get_or_init(|| self.run(vec![Member::MARKER]))
    }

    /// The refusals of a trial that are due to the value: those that the context alone does not
    /// raise, up to the index `marker`.
    fn own_refusals(&self, trial: &Trial, marker: Option<usize>) -> Range<usize> {
        match marker {
            Some(0) => 0..0,
            Some(end) => trial.beyond(self.baseline()).start.min(end)..end,
            None => trial.beyond(self.baseline()),
        }
    }

    /// Tries `value` as `member`: first twice, to see whether a struct takes it, and then with a
    /// marker, to see whether a map does.
    fn read(&self, member: Place, value: &Source) -> Reaction {
        let (first, again) =
            (Member::new(member, value.clone()), Member::new(member, value.abridged()));
        let known = self.last_twice.take().filter(|&(place, _)| value.place() == Some(place));
        let twice = known.map_or_else(|| self.run(vec![first.clone(), again]), |(_, trial)| trial);
        if let Some((end, field)) = self.refusal_of_repeat(&twice, &first) {
            let own = self.own_refusals(&twice, Some(end));
            return Reaction::new(Some(field), twice, own);
        }
        let own = self.own_refusals(&twice, None);
        let twice = Reaction::new(None, twice, own);
        let is_refused = twice.fatal().is_some_and(|it| {
            matches!(**it, Refusal::Type { .. } | Refusal::Value { .. } | Refusal::Variant { .. })
        });
        // A flattened enum takes one member, and leaves the repeat to a map after it, which may
        // refuse that.
        if is_refused && self.may_have_found_variant(&twice.trial) {
            let once = self.run_to_end(first.clone());
            let own = self.own_refusals(&once, None);
            if own.is_empty() || !self.has_map() {
                return Reaction::new(None, once, own);
            }
        }
        // A map would read the repeat, and the application's code may refuse it in its own words.
        let is_plain = twice.refusals().iter().all(|it| !matches!(**it, Refusal::Other { .. }));
        if is_plain && !self.has_map() {
            return twice;
        }

        let once = if self.has_map() {
            // A struct that fails leaves its later members to the map, so the context comes first.
            self.position
                .run(Source::Object([&self.context[..], &[first, Member::MARKER]].concat()))
        } else {
            self.run_to_end(first)
        };
        let end = once.refusals.iter().position(|it| is_marker(it));
        let own = self.own_refusals(&once, end);
        match end {
            // The map has taken it, and a struct after the map has not.
            Some(_) if is_refused && own.is_empty() => twice,
            // The first was dropped with a flattened `Option`, and the map has refused the second.
            Some(_) if is_refused => {
                Reaction { is_swallowed: true, ..Reaction::new(None, once, own) }
            }
            _ => Reaction::new(end.map(|_| Taker::Map), once, own),
        }
    }

    /// Whether `trial` lacks a refusal that the context alone draws, and that may be a flattened
    /// enum's, for want of a variant.
    fn may_have_found_variant(&self, trial: &Trial) -> bool {
        let is_gone = |it: &Rc<Refusal>| {
            matches!(**it, Refusal::Other { .. }) && !trial.refusals.contains(it)
        };
        self.baseline().refusals.iter().any(is_gone)
    }

    /// Nothing stops the type after `member`, so a rule may judge it together with the context.
    fn run_to_end(&self, member: Member) -> Trial {
        let trial = self.run(vec![member.clone()]);
        if !self.is_abridged() {
            return trial;
        }
        trial.without_abridging(|| self.unabridged().run(vec![member])).unwrap_or(trial)
    }

    /// In a trial that has `member` twice: where a struct refuses the second, and as which field.
    fn refusal_of_repeat(&self, twice: &Trial, member: &Member) -> Option<(usize, Taker)> {
        let repeats = |trial: &Trial| {
            let names = trial.refusals.iter().enumerate().filter_map(|(index, it)| match **it {
                Refusal::Repeated(name) => Some((index, name)),
                _ => None,
            });
            names.collect::<Vec<_>>()
        };
        let (found, sent) = (repeats(twice), member.place().map(|it| self.search.name(it))?);
        let (index, name) = match found.iter().find(|(_, name)| *name == sent) {
            Some(&same) => same,
            None if found.is_empty() => return None,
            // Either the member was sent under an alias, or something inside it is repeated.
            None => *found.get(repeats(&self.run(vec![member.clone()])).len())?,
        };
        let is_required = twice.refusals.get(index).is_some_and(|it| twice.ends_with(it));
        Some((index, Taker::Field { name, is_required }))
    }
}

/// An adjacently tagged enum copies its content if that comes before its tag, so the two keep their
/// order. It reads that copy when it has the tag, which must therefore come before the content's repeat.
fn index_for_tag(members: &[Member], tag: &Member) -> usize {
    let earlier =
        members.iter().take_while(|it| it.place().is_some_and(|it| Some(it) < tag.place())).count();
    match members.get(..earlier) {
        Some([.., first, again]) if first.place() == again.place() => earlier - 1,
        _ => earlier,
    }
}
