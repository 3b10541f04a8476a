//! Reads a body with `serde_json` alone, which is all that a good body needs.

use std::fmt;
use std::marker::PhantomData;

use serde::de::{self, DeserializeOwned, DeserializeSeed, IgnoredAny, MapAccess, Visitor};

use super::no_arrays::NoArrays;
use super::part::DocumentPart;

/// Reads all of `text`, which is `part` of a document.
///
/// # Errors
///
/// The first fault, as `serde_json` gives it.
pub fn read_body<T: DeserializeOwned>(text: &str, part: DocumentPart) -> serde_json::Result<T> {
    read(text, part, PhantomData)
}

/// Reads the member `data` of a document.
///
/// # Errors
///
/// The first fault, as `serde_json` gives it.
pub fn read_data<T: DeserializeOwned>(text: &str) -> serde_json::Result<T> {
    read(text, DocumentPart::Structure, Data(PhantomData))
}

/// Checks that `text` is JSON.
///
/// # Errors
///
/// Where and why it is not.
pub fn check_syntax(text: &str) -> serde_json::Result<()> {
    read_body::<IgnoredAny>(text, DocumentPart::UserData).map(drop)
}

/// The depth of `text` must have been checked. `serde_json`'s own limit is turned off, since it is
/// one level lower than ours and does not apply to ignored members.
fn read<'a, S: DeserializeSeed<'a>>(
    text: &'a str,
    part: DocumentPart,
    seed: S,
) -> serde_json::Result<S::Value> {
    let mut deserializer = serde_json::Deserializer::from_str(text);
    deserializer.disable_recursion_limit();
    let value = NoArrays::new(seed, part).deserialize(&mut deserializer)?;
    deserializer.end().map(|()| value)
}

/// Reads `data`, and skips the other members of a document.
struct Data<T>(PhantomData<T>);

impl<'de, T: DeserializeOwned> DeserializeSeed<'de> for Data<T> {
    type Value = T;

    fn deserialize<D: de::Deserializer<'de>>(self, deserializer: D) -> Result<T, D::Error> {
        deserializer.deserialize_map(self)
    }
}

impl<'de, T: DeserializeOwned> Visitor<'de> for Data<T> {
    type Value = T;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a document")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut members: A) -> Result<T, A::Error> {
        let mut data = None;
        while let Some(name) = members.next_key::<String>()? {
            match name.as_str() {
                "data" => data = Some(members.next_value()?),
                _ => _ = members.next_value::<IgnoredAny>()?,
            }
        }
        data.ok_or_else(|| de::Error::missing_field("data"))
    }
}
