//! Asks a type how it spells a member that the request lacks, so that a pointer can name it.
//!
//! For the path `/data/attributes` and the name `first_name`, the type is made to read `{"data":
//! {"attributes": …`. At that point its derived `Deserialize` passes the list of its fields, which
//! has `firstName`. That is the answer, and the reading is ended with an error.
//!
//! In the same way, a struct can be asked whether it denies unknown fields.

use std::borrow::Cow;
use std::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind};

use crate::search::input::Want;
use crate::search::literal::{ChosenVariant, Text};
use crate::search::refusal::{Error, RefusalLog};
use crate::search::show::{Ask, Ending, Items, Members, Read, Show, Shown};
use crate::user_type::UserType;

/// What a name is to a type.
#[derive(Debug, PartialEq)]
pub enum Declared {
    /// A field, with the spelling that the client has to use.
    Field(String),
    /// A key of a map, or an index of a list.
    AnyName,
    /// The type is an enum, whose content is under the name of its variant.
    Variant,
    /// The type has nothing under this name.
    NoSuchName,
    /// It is none of a struct's own fields, and the struct has a `flatten` field.
    MaybeFlattened,
    /// The type does not say, as a `serde_json::Value` does not.
    Unknown,
}

/// Whether two names differ only in their case style, as `first_name` and `firstName` do.
type AreAlike = fn(&str, &str) -> bool;

impl UserType {
    /// What `name` is to the type that this one has at `path`. If no field has just that name, one
    /// whose name `are_alike` with it counts.
    pub fn declared(self, path: &[Cow<'_, str>], name: &str, are_alike: AreAlike) -> Declared {
        // The log takes the type's refusals with it, which would otherwise pile up on this thread.
        let (answer, _log) = (Cell::new(Declared::Unknown), RefusalLog::start());
        _ = (self.read)(&mut Prober { path, name, are_alike, answer: &answer, wrappers: 0 });
        answer.into_inner()
    }

    /// Whether the type is a struct that refuses a member `name` as an unknown field.
    pub(crate) fn denies(self, name: &str) -> bool {
        let (answer, log) = (&Cell::new(Declared::Unknown), RefusalLog::start());
        let path = &[name.into()];
        let mut prober = Prober { path, name, are_alike: |_, _| false, answer, wrappers: 0 };
        // The request may be good, so a `Deserialize` that unwraps `Error::Stop` must not fail it.
        _ = catch_unwind(AssertUnwindSafe(|| (self.read)(&mut prober)));
        log.into_refusals().iter().any(|it| it.unknown_name().is_some())
    }
}

/// Leads a type along `path`, and stores what it learns at the end in `answer`.
#[derive(Clone, Copy)]
struct Prober<'a> {
    path: &'a [Cow<'a, str>],
    name: &'a str,
    are_alike: AreAlike,
    answer: &'a Cell<Declared>,
    /// How many options and newtypes this one value has been wrapped in. A recursive type would go
    /// on for ever, so it ends when this overflows.
    wrappers: u8,
}

impl<'a> Prober<'a> {
    /// At the end of the path, stores `answer` and stops. Otherwise gives the next token, and the
    /// prober for its value.
    fn step(self, answer: impl FnOnce() -> Declared) -> Result<(&'a str, Self), Error> {
        let Some((token, path)) = self.path.split_first() else {
            self.answer.set(answer());
            return Err(Error::Stop);
        };
        Ok((token, Self { path, wrappers: 0, ..self }))
    }

    fn inner(self) -> Result<Box<Self>, Error> {
        Ok(Box::new(Self { wrappers: self.wrappers.checked_add(1).ok_or(Error::Stop)?, ..self }))
    }

    /// Steps into an object. `answer` is for when the path ends here.
    fn member(self, answer: impl FnOnce() -> Declared) -> Result<Shown<'a, 'a>, Error> {
        let (name, below) = self.step(answer)?;
        Ok(Shown::Object(Box::new(OneMember { name, below: Some(below) })))
    }

    /// What the name is to a list of the type `list_type`.
    fn in_list(self, list_type: &str) -> Declared {
        // A set has an order of its own, which is not the request's.
        let collection = list_type.split('<').next().unwrap_or_default();
        let is_ordered =
            !["HashSet", "BTreeSet", "BinaryHeap"].iter().any(|it| collection.ends_with(it));
        if is_ordered && self.name.parse::<usize>().is_ok() {
            Declared::AnyName
        } else {
            Declared::NoSuchName
        }
    }

    /// What the name is to a struct with these fields.
    fn in_struct(self, fields: &[&str]) -> Declared {
        // serde lists aliases too. A client that has not chosen one may use any.
        let fits = |field: &&&str| (self.are_alike)(field, self.name);
        let field = fields.iter().find(|&&it| it == self.name).or_else(|| fields.iter().find(fits));
        field.map_or(Declared::NoSuchName, |&field| Declared::Field(field.to_owned()))
    }
}

impl<'a> Show<'a> for Prober<'a> {
    fn show(&mut self, ask: &Ask<'_>, _: &mut Ending<'a>) -> Result<Shown<'_, 'a>, Error> {
        let shown = match ask.want {
            Want::Option => Shown::Some(self.inner()?),
            Want::Newtype | Want::RawValue => Shown::Newtype(self.inner()?),
            Want::List => {
                let (_, item) = self.step(|| self.in_list(ask.value_type))?;
                Shown::List(Box::new(OneItem(item)))
            }
            Want::Struct(fields) => self.member(|| self.in_struct(fields))?,
            Want::Flattened if self.path.is_empty() => {
                self.answer.set(Declared::MaybeFlattened);
                let (rest, last) = (spellings(self.name), String::new());
                Shown::Object(Box::new(Spellings { rest, last, answer: self.answer }))
            }
            Want::Flattened | Want::Map => self.member(|| Declared::AnyName)?,
            Want::Enum(_) => {
                let (name, content) = self.step(|| Declared::Variant)?;
                Shown::Enum(Box::new(ChosenVariant { name, content }))
            }
            _ => return Err(Error::Stop),
        };
        Ok(shown)
    }
}

/// A list with just the item that is next on the path.
struct OneItem<'a>(Prober<'a>);

impl<'a> Items<'a> for OneItem<'a> {
    fn next_once(&mut self, read: Read<'_, 'a>) -> Result<bool, Error> {
        read(&mut self.0).and(Err(Error::Stop))
    }
}

/// An object with just the member that is next on the path.
struct OneMember<'a> {
    name: &'a str,
    below: Option<Prober<'a>>,
}

impl<'a> Members<'a> for OneMember<'a> {
    fn next_key_once(&mut self, read: Read<'_, 'a>) -> Result<bool, Error> {
        self.below.ok_or(Error::Stop)?;
        read(&mut Text(self.name.into())).map(|()| true)
    }

    fn next_value_once(&mut self, read: Read<'_, 'a>) -> Result<(), Error> {
        read(&mut self.below.take().ok_or(Error::Stop)?)
    }
}

/// For a struct with a `flatten` field, which does not list its fields. It is offered each spelling
/// of the name. It asks for a field of its own by its type, and for any other with a seed.
struct Spellings<'a> {
    rest: Vec<String>,
    last: String,
    answer: &'a Cell<Declared>,
}

impl<'a> Members<'a> for Spellings<'_> {
    fn next_key_once(&mut self, read: Read<'_, 'a>) -> Result<bool, Error> {
        self.last = self.rest.pop().ok_or(Error::Stop)?;
        read(&mut Text(self.last.clone().into())).map(|()| true)
    }

    fn next_value(&mut self, _: Read<'_, 'a>) -> Result<(), Error> {
        self.answer.set(Declared::Field(std::mem::take(&mut self.last)));
        Err(Error::Stop)
    }

    fn next_value_once(&mut self, read: Read<'_, 'a>) -> Result<(), Error> {
        read(&mut Text("".into()))
    }
}

/// A field's name under each of serde's `rename_all` rules. The last is tried first.
fn spellings(name: &str) -> Vec<String> {
    let capital = |word: &str| {
        let mut letters = word.chars();
        letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect::<String>()
    };
    let (first, others) = name.split_once('_').unwrap_or((name, ""));
    let camel = first.to_owned() + &others.split('_').map(capital).collect::<String>();
    let kebab = name.replace('_', "-");
    vec![kebab.to_uppercase(), name.to_uppercase(), capital(&camel), kebab, camel, name.to_owned()]
}

#[cfg(test)]
#[expect(dead_code, reason = "the types are only asked")]
mod tests {
    use std::collections::{BTreeMap, BTreeSet};

    use serde::Deserialize;

    use super::{Declared, UserType};

    #[derive(Deserialize)]
    #[serde(rename_all = "camelCase")]
    struct Attributes {
        first_name: String,
        list: Vec<Open>,
        set: BTreeSet<u8>,
        any: serde_json::Value,
    }

    #[derive(Deserialize)]
    #[serde(rename_all = "kebab-case")]
    struct Open {
        last_name: String,
        #[serde(flatten)]
        rest: BTreeMap<String, u8>,
    }

    #[derive(Deserialize)]
    struct Resource {
        attributes: Option<Attributes>,
    }

    #[derive(Deserialize)]
    struct Document {
        data: Resource,
    }

    fn in_attributes(path: &[&str], name: &str) -> Declared {
        let path: Vec<_> = ["data", "attributes"].iter().chain(path).map(|&it| it.into()).collect();
        let are_alike =
            |a: &str, b: &str| a.replace('_', "").eq_ignore_ascii_case(&b.replace('_', ""));
        UserType::of::<Document>().declared(&path, name, are_alike)
    }

    /// The example at the top of this file.
    #[test]
    fn a_struct_tells_how_it_spells_a_field() {
        assert_eq!(in_attributes(&[], "first_name"), Declared::Field("firstName".into()));
        assert_eq!(in_attributes(&[], "last_name"), Declared::NoSuchName);
    }

    #[test]
    fn a_struct_with_a_flattened_field_tells_only_of_its_own() {
        let path = ["list", "0"];
        assert_eq!(in_attributes(&path, "last_name"), Declared::Field("last-name".into()));
        assert_eq!(in_attributes(&path, "age"), Declared::MaybeFlattened);
    }

    #[test]
    fn a_list_has_indexes_a_set_has_none_and_a_value_does_not_say() {
        assert_eq!(in_attributes(&["list"], "0"), Declared::AnyName);
        assert_eq!(in_attributes(&["set"], "0"), Declared::NoSuchName);
        assert_eq!(in_attributes(&["any"], "0"), Declared::Unknown);
    }
}
