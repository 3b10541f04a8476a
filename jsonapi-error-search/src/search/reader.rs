//! Shows a type one value of the request.
//!
//! A good value is shown as `serde_json` would show it. The [`Reader`] differs in that it can show
//! made-up values too, tags each error with its place, and reads children through `access.rs`,
//! which goes on past a bad one.
//!
//! The search reads a request into a type and finds all its faults; `mod.rs` explains it and
//! defines its words.

use std::mem;

use serde::de::{Error as _, Expected, Unexpected};

use super::access::{ItemAccess, MemberAccess, OnFault, Parent, VariantAccess};
use super::fault_kind::FaultKind;
use super::input::{Place, View, Want, is_derived};
use super::literal::RawJson;
use super::places::{Form, Mark, Places};
use super::probes::Probe;
use super::refusal::{Error, Refusal};
use super::show::{Ask, Ending, Show, Shown};
use super::source::{Member, Source};
use super::state::Search;
use super::{scalar, stand_in, wording};

/// A type may wrap each level of the input in a few options and newtypes. If it goes deeper than
/// this allows, it contains itself without end.
const LEVELS_FOR_EACH: usize = 5;

/// How deep in the type the reading is. It makes the readers for the next level.
#[derive(Clone, Copy)]
pub(super) struct TypeLevel<'a> {
    search: &'a Search<'a>,
    depth: usize,
}

impl<'a> TypeLevel<'a> {
    pub(super) fn top(search: &'a Search<'a>) -> Self {
        Self { search, depth: 0 }
    }
}

impl<'a> Parent<'a> for TypeLevel<'a> {
    type Reader = Reader<'a>;

    fn search(self) -> &'a Search<'a> {
        self.search
    }

    fn reader(self, source: Source) -> Reader<'a> {
        Reader { level: Self { depth: self.depth + 1, ..self }, source }
    }
}

pub(super) struct Reader<'a> {
    level: TypeLevel<'a>,
    source: Source,
}

/// What the value is, before it is compared with what the visitor wants.
enum Content<'a> {
    Scalar(View<'a>),
    List(Vec<Source>),
    Object(Vec<Member>),
    Probe(Probe),
}

/// Showing a list, an object or a probe allocates, which takes about as long as reading this many
/// values.
const WORK_FOR_A_CONTAINER: usize = 4;
const LEVELS_FOR_A_UNIT_OF_WORK: usize = 3;

impl Content<'_> {
    /// A query has a budget of time, so this is counted for it besides the values that are read. An
    /// object's names count too.
    fn work_to_show(&self, level: TypeLevel<'_>) -> usize {
        let (own, children) = match self {
            Self::Scalar(_) => return 0,
            Self::Object(members) if members.is_empty() => return 1,
            Self::Probe(_) => return WORK_FOR_A_CONTAINER,
            Self::List(items) => (WORK_FOR_A_CONTAINER, items.len()),
            Self::Object(members) => (WORK_FOR_A_CONTAINER + members.len(), members.len()),
        };
        // A recursive enum copies its children again at each level above them, out of sight.
        own + children * (level.depth / LEVELS_FOR_A_UNIT_OF_WORK)
    }
}

impl<'a> Show<'a> for Reader<'a> {
    fn show(&mut self, ask: &Ask<'_>, ending: &mut Ending<'a>) -> Result<Shown<'_, 'a>, Error> {
        let (search, place) = (self.level.search, self.source.place());
        match ask.want {
            Want::Newtype => Ok(Shown::Newtype(self.inner()?)),
            Want::RawValue => {
                let json = self.raw_json()?;
                ending.place = place;
                Ok(json)
            }
            want => {
                ending.place = place;
                ending.must_be_sound = (!want.is_any()).then_some(search);
                if want == Want::Option { self.option() } else { self.value(ask, ending) }
            }
        }
    }
}

impl<'a> Reader<'a> {
    /// The same value, for an `Option` or a newtype.
    fn inner(&mut self) -> Result<Box<Self>, Error> {
        self.check_depth().map(|()| Box::new(self.level.reader(self.source.take())))
    }

    fn check_depth(&self) -> Result<(), Error> {
        let has_end = self.level.depth < LEVELS_FOR_EACH * self.level.search.limits.depth;
        if has_end { Ok(()) } else { Err(Error::custom("the type has no end")) }
    }

    fn option(&mut self) -> Result<Shown<'a, 'a>, Error> {
        Ok(if self.is_null()? { Shown::None } else { Shown::Some(self.inner()?) })
    }

    fn raw_json(&self) -> Result<Shown<'a, 'a>, Error> {
        let search = self.level.search;
        let json = match self.source.place().filter(|&it| !Places::is_absent(it)) {
            Some(place) => {
                search.count_showing(place).and(search.input.json(place).map_err(Error::from))?
            }
            None => "null".into(),
        };
        search.spend(1, json.len())?;
        Ok(RawJson::shown(json))
    }

    fn value(&mut self, ask: &Ask<'_>, ending: &mut Ending<'a>) -> Result<Shown<'a, 'a>, Error> {
        let content = self.content(ask.want, ask.expected)?;
        if self.level.search.is_query {
            self.level.search.spend(content.work_to_show(self.level), 0)?;
        }
        match content {
            Content::Scalar(view) => scalar::show(view, ask, ending),
            Content::Probe(probe) => Ok(probe.shown()),
            Content::Object(members) => self.object(members, ask),
            Content::List(items) => {
                let on_fault = list_rule(ask.want, items.len(), ask.expected)?;
                Ok(Shown::List(Box::new(ItemAccess::new(self.level, items, on_fault))))
            }
        }
    }

    fn object(&self, members: Vec<Member>, ask: &Ask<'_>) -> Result<Shown<'a, 'a>, Error> {
        let on_fault = match ask.want {
            Want::Enum(choices) => {
                let Ok([member]) = <[Member; 1]>::try_from(members) else {
                    return Err(Refusal::NotOneMember { choices }.into());
                };
                return Ok(Shown::Enum(Box::new(VariantAccess::new(self.level, member))));
            }
            Want::Any | Want::Tagged => OnFault::LeaveToCopy,
            Want::Flattened => OnFault::StandIn,
            Want::Struct(_) if is_derived(ask.visitor_type) => OnFault::StandIn,
            Want::Struct(_) | Want::Map => OnFault::Fail,
            want => return Err(scalar::wrong_kind(Unexpected::Map, want, ask.expected)),
        };
        Ok(Shown::Object(Box::new(MemberAccess::new(self.level, members, on_fault))))
    }

    fn is_null(&self) -> Result<bool, Error> {
        let Some(place) = self.source.place() else { return Ok(false) };
        Ok(matches!(self.view(place, Want::Option)?, View::Null))
    }

    fn content(&mut self, want: Want, visitor: &dyn Expected) -> Result<Content<'a>, Error> {
        self.check_depth()?;
        let search = self.level.search;
        let place = match self.source {
            Source::Whole(place) | Source::Abridged(place) => place,
            Source::Object(ref mut members) => return Ok(Content::Object(mem::take(members))),
            Source::List(ref mut items) => return Ok(Content::List(mem::take(items))),
            Source::Sample(sample) => return Ok(self.with_children(stand_in::view_of(sample))),
            Source::Placeholder => return Ok(Content::Probe(Probe::PLACEHOLDER)),
            Source::Marker => return Ok(Content::Probe(Probe::MARKER)),
        };
        // An enum's tag is not counted. It never reaches the user's code, and each trial needs it.
        if want != Want::Identifier {
            search.count_showing(place)?;
        }
        let view = match self.source {
            Source::Abridged(_) => search.abridged(place, || self.view(place, want))?,
            _ => self.view(place, want)?,
        };
        if want.is_any() {
            search.places.set(place, |state| state.is_copied = true);
        }
        if want.is_any() || want == Want::Flattened {
            search.has_met_copy.set(true);
        }
        match view {
            View::Text(text) if search.is_query && !want.is_any() => {
                scalar::parse(text, want, visitor).map(Content::Scalar)
            }
            view => Ok(self.with_children(view)),
        }
    }

    fn view(&self, place: Place, want: Want) -> Result<View<'a>, Error> {
        let search = self.level.search;
        let state = search.places.get(place);
        match state.form {
            // A seed names no type, so it cannot be given a stand-in.
            _ if state.mark == Mark::Replaced => Err(Error::NoStandIn(Some(place))),
            Form::Null => Ok(View::Null),
            form if form != Form::Usual && want.is_any() => {
                search.view_as(place, form).ok_or(Error::Stop)
            }
            _ => search.view(place, want),
        }
    }

    fn with_children(&self, view: View<'a>) -> Content<'a> {
        let is_abridged = matches!(self.source, Source::Abridged(_));
        let source =
            |place| if is_abridged { Source::Abridged(place) } else { Source::Whole(place) };
        match view {
            View::List(items) => Content::List(items.into_iter().map(source).collect()),
            View::Object(members) => {
                Content::Object(members.into_iter().map(|it| Member::new(it, source(it))).collect())
            }
            scalar => Content::Scalar(scalar),
        }
    }
}

/// How a list is read for `want`. `Err` if `serde_json` would not show it to the visitor.
fn list_rule(want: Want, length: usize, visitor: &dyn Expected) -> Result<OnFault, Error> {
    match want {
        Want::Any | Want::Tagged => Ok(OnFault::LeaveToCopy),
        Want::Tuple(wanted) if length > wanted => {
            Err(FaultKind::WrongValue(format!("Expected an array of length {wanted}.")).into())
        }
        Want::List if wording::is_uniform_list(&wording::text_of(&visitor)) => Ok(OnFault::Fail),
        Want::List | Want::Tuple(_) | Want::Struct(_) | Want::Bytes => Ok(OnFault::StandIn),
        _ => Err(scalar::wrong_kind(Unexpected::Seq, want, visitor)),
    }
}
