//! What a good query needs of serde's private behaviour, each with a test of it.
//!
//! Add a row when the search comes to depend on something new, and one to the table in
//! docs/architecture.md.

use std::collections::BTreeMap;

use serde::Deserialize;
use serde::de::DeserializeOwned;

use super::observation::{Given, observe};
use crate::query::{QueryRules, read_unchecked};
use crate::search::deserializer::keep_owned;
use crate::search::input::Want;
use crate::search::probes::{Probe, is_marker};
use crate::search::refusal::{Address, Refusal, RefusedValue};
use crate::search::wording;
use crate::user_type::UserType;

#[derive(Clone, Copy)]
pub(super) struct Assumption {
    /// Completes "it assumes that …".
    pub(super) claim: &'static str,
    pub(super) holds: fn() -> bool,
}

pub(super) const ASSUMPTIONS: &[Assumption] = &[
    Assumption {
        claim: "a derived visitor is named `__Visitor`, and asks for a map if it flattens",
        holds: || observe::<Flat<Size>>(&[]).want == Some(Want::Flattened),
    },
    Assumption {
        claim: "a struct asks for a flattened member with a seed",
        holds: || observe::<Flat<Size>>(&[(SIZE, Given::Text("7"))]).seeds == 1,
    },
    Assumption {
        claim: "serde's buffer borrows a text or a name, and so keeps its address",
        holds: keeps_address,
    },
    Assumption {
        claim: "a flattened struct raises `missing_field` for an absent member",
        holds: || raises::<Flat<Size>>(&[], &Refusal::Missing("size")),
    },
    Assumption {
        claim: "a flattened struct raises `duplicate_field` for a repeated member",
        holds: || raises::<Flat<Tag>>(&[(TAG, TAG), (TAG, TAG)], &Refusal::Repeated("tag")),
    },
    Assumption {
        claim: "each attempt of an untagged enum raises the deserializer's own error type",
        holds: || {
            observe::<Flat<Either>>(&[(TAG, TAG)])
                .refusals
                .iter()
                .any(|it| **it == Refusal::Missing("size"))
        },
    },
    Assumption {
        claim: "a flattened `Option` raises the deserializer's own error type, and then drops it",
        holds: || {
            raises::<Flat<Option<Size>>>(&[], &Refusal::Missing("size"))
                && observe::<Flat<Option<Size>>>(&[]).is_read
        },
    },
    Assumption {
        claim: "serde's buffer keeps newtypes, options and bytes, and names them in a refusal",
        holds: refuses_probes,
    },
    Assumption {
        claim: "serde's visitors say that they expect \"struct …\", \"a sequence\", \"f32\" and so on",
        holds: has_known_words,
    },
    Assumption {
        claim: "a struct that flattens and denies unknown fields says \"unknown field `name`\"",
        holds: || {
            observe::<Strict>(&[(SIZE, TAG)])
                .refusals
                .iter()
                .any(|it| it.unknown_name() == Some("size"))
        },
    },
    Assumption {
        claim: "a flattened struct or enum leaves only the other members to a flattened map",
        holds: shares_members,
    },
    Assumption {
        claim: "a tuple in serde's buffer counts the items that are left over",
        holds: || read("pair=7,7") == Some(Flat { inner: Pair { pair: (7, "7".into()) } }),
    },
    Assumption {
        claim: "a tagged enum takes its tag and its content in any order",
        holds: || {
            read("size=7&by=Size") == Some(Internal::Size(Size { size: 7 }))
                && read("size=7&by=Size") == Some(Adjacent::Size(7))
        },
    },
];

const SIZE: Given = Given::Text("size");
const TAG: Given = Given::Text("tag");

#[derive(Deserialize, PartialEq)]
struct Flat<T> {
    #[serde(flatten)]
    inner: T,
}

#[derive(Deserialize, PartialEq)]
struct Size<T = u8> {
    size: T,
}

#[derive(Deserialize, PartialEq)]
struct Tag {
    tag: String,
}

#[derive(Deserialize, PartialEq)]
struct Pair {
    pair: (u8, String),
}

#[derive(Deserialize, PartialEq)]
#[serde(untagged)]
enum Either {
    Size(Size),
    Tag(Tag),
}

#[derive(Deserialize, PartialEq)]
#[serde(tag = "by")]
enum Internal {
    Size(Size),
}

#[derive(Deserialize, PartialEq)]
#[serde(tag = "by", content = "size")]
enum Adjacent {
    Size(u8),
}

#[derive(Deserialize, PartialEq)]
#[serde(deny_unknown_fields)]
struct Strict {
    #[serde(flatten)]
    tag: Option<Tag>,
}

fn raises<T: DeserializeOwned>(members: &[(Given, Given)], refusal: &Refusal) -> bool {
    observe::<T>(members).refusals.iter().any(|it| **it == *refusal)
}

/// `None` if the query has a fault, or a parameter that the type does not read.
fn read<T: DeserializeOwned>(text: &str) -> Option<T> {
    let (rules, mut value) = (QueryRules { max_faults: 1, is_reserved: |_| true }, None);
    let reading = read_unchecked(text, rules, UserType::of::<T>(), &mut keep_owned(&mut value));
    reading.outcome.ok().and(value)
}

/// What the visitor of a flattened `T` expects, if it refuses `value` and names it as `seen`.
fn words<T: DeserializeOwned>(value: Given, seen: RefusedValue) -> Option<String> {
    let refusals = observe::<Flat<Size<T>>>(&[(SIZE, value)]).refusals;
    refusals.first()?.expected_instead_of(seen).map(str::to_owned)
}

fn keeps_address() -> bool {
    let text = "seven";
    let (given, seen) = (Given::Text(text), RefusedValue::Text(Address::of(text)));
    let as_name = observe::<Flat<BTreeMap<u8, String>>>(&[(given, TAG)]).refusals;
    words::<u8>(given, seen).is_some()
        && as_name.iter().any(|it| it.expected_instead_of(seen).is_some())
}

fn refuses_probes() -> bool {
    let marker = (Given::Probe(Probe::MARKER_NAME), Given::Probe(Probe::MARKER));
    let in_map = observe::<Flat<BTreeMap<String, String>>>(&[marker]).refusals;
    words::<Option<u8>>(Given::Probe(Probe::PLACEHOLDER), RefusedValue::Placeholder).is_some()
        && words::<Option<u8>>(Given::Probe(Probe::MARKER), RefusedValue::Marker).is_some()
        && in_map.iter().any(|it| is_marker(it))
        && observe::<Flat<Tag>>(&[marker, (TAG, TAG)]).is_read
}

fn has_known_words() -> bool {
    fn says<T: DeserializeOwned>(is_known: fn(&str) -> bool) -> bool {
        words::<T>(Given::Probe(Probe::PLACEHOLDER), RefusedValue::Placeholder)
            .is_some_and(|it| is_known(&it))
    }
    says::<Tag>(wording::is_object)
        && says::<BTreeMap<String, String>>(wording::is_object)
        && says::<Vec<u8>>(wording::is_uniform_list)
        && says::<u8>(wording::is_scalar)
        && says::<f32>(|it| it == "f32")
        && says::<serde_json::Value>(wording::is_any_json)
}

fn shares_members() -> bool {
    #[derive(Deserialize, PartialEq)]
    enum Owner {
        User(u8),
    }
    #[derive(Deserialize, PartialEq)]
    struct Shared {
        #[serde(flatten)]
        size: Size,
        #[serde(flatten)]
        owner: Owner,
        #[serde(flatten)]
        rest: BTreeMap<String, String>,
    }
    let rest = BTreeMap::from([("other".into(), "7".into())]);
    read("other=7&User=7&size=7")
        == Some(Shared { size: Size { size: 7 }, owner: Owner::User(7), rest })
}
