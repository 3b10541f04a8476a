//! The extractor for the document of a write.

use std::collections::HashSet;
use std::fmt::{self, Display};
use std::marker::PhantomData;

use bytes::Bytes;
use serde::de::{self, DeserializeOwned, DeserializeSeed, IgnoredAny, MapAccess, Visitor};

use super::input::{Body, Rules};
use super::structure::{self, Purpose};
use super::zone::Zone;
use super::{Located, answer, check_syntax, find_faults, read, unexplained};
use crate::core::model::document::ErrorDocument;
use crate::core::model::pointer::Pointer;
use crate::core::model::text::displayed;
use crate::core::response::ErrorResponse;
use crate::extras::align::Json;
use crate::service::built_in::BuiltIn;
use crate::service::extract::search::problem::Problem;
use crate::service::extract::{self, declared};
use crate::service::handler::request::{BodySlot, ReadBody};
use crate::service::json::depth::MAX_DEPTH;
use crate::service::json::tape::{Node, Tape};
use crate::syntax::encoding;

/// The body of a request that creates or changes a resource or a relationship.
///
/// Each method answers as JSON:API requires for that kind of write, and then reads the value
/// of `data` into your own serde type. It is read with the same size limit as `Json`.
///
/// | First | Then |
/// |---|---|
/// | The method's own 409 or 403, alone | 422s for the document's structure, and then for `T` |
///
/// Members whose names start with `@` are ignored.
///
/// ```
/// # #[cfg(feature = "axum")] {
/// use jsonapi_error::axum::{Path, RequestDocument};
///
/// async fn update(Path(id): Path<u32>, document: RequestDocument) -> jsonapi_error::Result<()> {
///     let change: serde_json::Value = document.update("articles", id)?;
///     Ok(())
/// }
/// # }
/// ```
#[derive(Clone)]
pub struct RequestDocument {
    body: Bytes,
    slot: Option<BodySlot>,
}

impl RequestDocument {
    pub(crate) fn new(body: Bytes, slot: Option<BodySlot>) -> Self {
        Self { body, slot }
    }

    /// A new resource of the type `kind`, whose id is the server's to choose.
    ///
    /// # Errors
    ///
    /// 409 `type_mismatch` for another type, 403 `client_id_forbidden` for an id, and the
    /// answers to a faulty body.
    pub fn create<T: DeserializeOwned>(&self, kind: &str) -> Result<T, ErrorResponse> {
        self.read(kind, &Purpose::Create)
    }

    /// As [`create`](Self::create), but the client may choose the id.
    ///
    /// # Errors
    ///
    /// 409 `type_mismatch` for another type, and the answers to a faulty body.
    pub fn create_with_id<T: DeserializeOwned>(&self, kind: &str) -> Result<T, ErrorResponse> {
        self.read(kind, &Purpose::CreateWithId)
    }

    /// A change to the resource with this type and id.
    ///
    /// # Errors
    ///
    /// 409 `type_mismatch` or `id_mismatch` for another resource, 422 `missing_member` for no
    /// id, and the answers to a faulty body.
    pub fn update<T: DeserializeOwned>(
        &self,
        kind: &str,
        id: impl Display,
    ) -> Result<T, ErrorResponse> {
        self.read(kind, &Purpose::Update { id: displayed(id).unwrap_or_default() })
    }

    /// The linkage of a relationship: null, one identifier or a list of them, as `T` allows.
    ///
    /// # Errors
    ///
    /// 409 `type_mismatch` for each identifier of another type, and the answers to a faulty body.
    pub fn linkage<T: DeserializeOwned>(&self, kind: &str) -> Result<T, ErrorResponse> {
        self.read(kind, &Purpose::Linkage)
    }

    fn read<T: DeserializeOwned>(&self, kind: &str, purpose: &Purpose) -> Result<T, ErrorResponse> {
        let text = encoding::decode(&self.body).map_err(BuiltIn::InvalidEncoding)?;
        // The syntax is checked when the text is read, or before a fault is reported.
        let outline = Tape::new(text, structure::DEPTH);
        if outline.depth() > MAX_DEPTH {
            return Err(BuiltIn::NestedTooDeeply { limit: MAX_DEPTH }.into());
        }
        let data = structure::named(outline.root(), "data").next();
        let conflicts =
            data.map(|data| structure::conflicts(data, kind, purpose)).unwrap_or_default();
        if !conflicts.is_empty() {
            check_syntax(text)?;
            return Err(extract::answer::of(
                conflicts.into_iter().map(|it| (it.into(), None)),
                false,
            )
            .into());
        }
        let faults = structure::check(outline.root(), purpose);
        let is_plain =
            faults.is_empty() && !data.is_some_and(|data| has_at_members(data, Zone::Structure));
        let value = match is_plain.then(|| read(text, Zone::Structure, Data(PhantomData))) {
            Some(Ok(value)) => value,
            _ => self.read_with_care(text, purpose, faults)?,
        };
        if let Some(slot) = &self.slot {
            let body =
                ReadBody::new(self.body.slice_ref(text.as_bytes()), declared::under_data::<T>);
            slot.fill(body.with_linkage(matches!(purpose, Purpose::Linkage)));
        }
        Ok(value)
    }

    #[cold]
    fn read_with_care<T: DeserializeOwned>(
        &self,
        text: &str,
        purpose: &Purpose,
        mut faults: Vec<Located>,
    ) -> Result<T, ErrorDocument> {
        check_syntax(text)?;
        let tape = Tape::new(text, MAX_DEPTH);
        let Some(data) = structure::named(tape.root(), "data").next() else {
            return Err(answer(faults, false));
        };
        let names_fields = self.slot.as_ref().is_some_and(BodySlot::names_fields);
        let checked: &[&str] =
            if matches!(purpose, Purpose::Update { .. }) { &["type", "id"] } else { &["type"] };
        let body = Body::new(
            &tape,
            data.address(),
            Rules { zone: Zone::Structure, ignores_at_members: true, checked, names_fields },
        );
        let (of_type, is_cut_short) = find_faults::<T>(&body, data.address(), &Pointer::data());

        let reported: HashSet<Pointer> = faults.iter().map(subject).collect();
        let is_new = |fault: &Located| {
            let subject = subject(fault);
            let ends =
                subject.as_str().match_indices('/').map(|it| it.0).chain([subject.as_str().len()]);
            let mut upwards = ends.filter_map(|end| subject.as_str().get(..end)?.parse().ok());
            reported.is_empty() || !upwards.any(|place: Pointer| reported.contains(&place))
        };
        faults.extend(of_type.into_iter().filter(is_new));
        if !faults.is_empty() {
            return Err(answer(faults, is_cut_short));
        }
        let mut visible = String::new();
        body.write_visible(data, Zone::Structure, &mut visible);
        read(&visible, Zone::Structure, PhantomData).map_err(|error| unexplained(&error))
    }
}

/// The member that a fault is about, whether it is there or not.
fn subject(fault: &Located) -> Pointer {
    match &fault.problem {
        Problem::Missing(name) | Problem::Repeated(name) | Problem::Unknown(name) => {
            fault.at.child(name)
        }
        _ => fault.at.clone(),
    }
}

/// In a free zone, an @-member is the application's data unless the type refuses it.
fn has_at_members(value: Node<'_>, zone: Zone) -> bool {
    zone != Zone::Free
        && (value
            .members()
            .any(|(name, it)| name.starts_with('@') || has_at_members(it, zone.of_member(&name)))
            || value.items().any(|it| has_at_members(it, zone.of_item())))
}

/// The body may hold passwords.
impl fmt::Debug for RequestDocument {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("RequestDocument").field("bytes", &self.body.len()).finish_non_exhaustive()
    }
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
