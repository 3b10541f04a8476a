//! The extractor `RequestDocument`, for a request that writes a resource or a relationship.

use std::collections::HashSet;
use std::fmt::{self, Display};

use bytes::Bytes;
use jsonapi_error_search::{
    BodyInput, BodyRules, DocumentPart, FaultKind, MAX_DEPTH, Node, Outline, UserType, read_body,
    read_data,
};
use serde::de::DeserializeOwned;

use super::pointers::{TypeRoot, TypedBody};
use super::structure::{self, Purpose};
use super::{BodyFault, JsonBody, answer, answer_without_search, check_syntax, find_faults};
use crate::core::model::pointer::Pointer;
use crate::core::model::text::displayed;
use crate::core::response::ErrorResponse;
use crate::service::built_in::BuiltIn;
use crate::service::extract;
use crate::service::handler::body_slot::BodySlot;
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
/// use jsonapi_error::{Result, http::StatusCode};
///
/// async fn update(Path(id): Path<u32>, document: RequestDocument) -> Result<StatusCode> {
///     let change: serde_json::Value = document.update("articles", id)?;
///     Ok(StatusCode::NO_CONTENT)
/// }
/// # }
/// ```
#[derive(Clone)]
pub struct RequestDocument {
    body: Bytes,
    slot: Option<BodySlot>,
}

impl RequestDocument {
    pub(crate) fn new(JsonBody { bytes, slot, .. }: JsonBody) -> Self {
        Self { body: bytes, slot }
    }

    /// A new resource of this type, whose id is the server's to choose.
    ///
    /// ```
    /// # #[cfg(feature = "axum")] {
    /// use jsonapi_error::axum::{Json, RequestDocument};
    /// use jsonapi_error::{Result, http::StatusCode};
    /// use serde_json::{Value, json};
    ///
    /// // For `{"data": {"type": "articles", "attributes": {"title": "Hello"}}}`.
    /// async fn create(document: RequestDocument) -> Result<(StatusCode, Json<Value>)> {
    ///     let mut article: Value = document.create("articles")?;
    ///     article["id"] = json!("7");
    ///     Ok((StatusCode::CREATED, Json(json!({"data": article}))))
    /// }
    /// # }
    /// ```
    ///
    /// # Errors
    ///
    /// 409 `type_mismatch` for another type, 403 `client_id_forbidden` for an id, and the
    /// answers to a faulty body.
    pub fn create<T: DeserializeOwned>(&self, resource_type: &str) -> Result<T, ErrorResponse> {
        self.read(resource_type, &Purpose::Create)
    }

    /// As [`create`](Self::create), but the client may choose the id.
    ///
    /// # Errors
    ///
    /// 409 `type_mismatch` for another type, and the answers to a faulty body.
    pub fn create_with_id<T: DeserializeOwned>(
        &self,
        resource_type: &str,
    ) -> Result<T, ErrorResponse> {
        self.read(resource_type, &Purpose::CreateWithId)
    }

    /// A change to the resource with this type and id.
    ///
    /// # Errors
    ///
    /// 409 `type_mismatch` or `id_mismatch` for another resource, 422 `missing_member` for no
    /// id, and the answers to a faulty body.
    pub fn update<T: DeserializeOwned>(
        &self,
        resource_type: &str,
        id: impl Display,
    ) -> Result<T, ErrorResponse> {
        self.read(resource_type, &Purpose::Update { id: displayed(id).unwrap_or_default() })
    }

    /// The linkage of a relationship: null, one identifier or a list of them, as `T` allows.
    ///
    /// ```
    /// # #[cfg(feature = "axum")] {
    /// use jsonapi_error::axum::RequestDocument;
    /// use jsonapi_error::{Result, http::StatusCode};
    /// use serde_json::Value;
    ///
    /// // For `{"data": [{"type": "tags", "id": "2"}]}`.
    /// async fn replace_tags(document: RequestDocument) -> Result<StatusCode> {
    ///     let tags: Vec<Value> = document.linkage("tags")?;
    ///     Ok(StatusCode::NO_CONTENT)
    /// }
    /// # }
    /// ```
    ///
    /// # Errors
    ///
    /// 409 `type_mismatch` for each identifier of another type, and the answers to a faulty body.
    pub fn linkage<T: DeserializeOwned>(&self, resource_type: &str) -> Result<T, ErrorResponse> {
        self.read(resource_type, &Purpose::Linkage)
    }

    fn read<T: DeserializeOwned>(
        &self,
        resource_type: &str,
        purpose: &Purpose,
    ) -> Result<T, ErrorResponse> {
        let (checked, user_type) = (self.check(resource_type, purpose)?, UserType::of::<T>());
        let text = checked.text;
        let value = if let Some(Ok(value)) = checked.is_plain.then(|| read_data(text)) {
            value
        } else {
            let data = self.search_for_faults(checked, purpose, user_type)?;
            read_body(&data, DocumentPart::Structure).map_err(|it| answer_without_search(&it))?
        };
        self.leave_in_slot(text, purpose, user_type);
        Ok(value)
    }

    /// The checks that need no type. `Err` for an answer that is sent alone.
    fn check(&self, resource_type: &str, purpose: &Purpose) -> Result<Checked<'_>, ErrorResponse> {
        let text = encoding::decode(&self.body).map_err(BuiltIn::InvalidEncoding)?;
        // The syntax is checked when the text is read, or before a fault is reported.
        let outline = Outline::new(text, structure::DEPTH);
        if outline.depth() > MAX_DEPTH {
            return Err(BuiltIn::NestedTooDeeply { limit: MAX_DEPTH }.into());
        }
        let data = structure::named(outline.root(), "data").next();
        let conflicts =
            data.map(|data| structure::conflicts(data, resource_type, purpose)).unwrap_or_default();
        if !conflicts.is_empty() {
            check_syntax(text)?;
            return Err(extract::answer::collect(
                conflicts.into_iter().map(|it| (it.into(), None)),
                false,
            )
            .into());
        }
        let faults = structure::check(outline.root(), purpose);
        let is_plain = faults.is_empty()
            && !data.is_some_and(|data| has_at_members(data, DocumentPart::Structure));
        Ok(Checked { text, faults, is_plain })
    }

    fn leave_in_slot(&self, text: &str, purpose: &Purpose, user_type: UserType) {
        let Some(slot) = &self.slot else { return };
        let root = if let Purpose::Linkage = purpose { TypeRoot::Linkage } else { TypeRoot::Data };
        slot.fill(Box::new(TypedBody {
            text: self.body.slice_ref(text.as_bytes()),
            user_type,
            root,
        }));
    }

    /// The slow way, for a body that has faults or members to ignore. It adds the faults that the
    /// type finds to those of the structure. If there are none, it gives the JSON of `data` without
    /// the ignored members.
    #[cold]
    fn search_for_faults(
        &self,
        Checked { text, mut faults, .. }: Checked<'_>,
        purpose: &Purpose,
        user_type: UserType,
    ) -> Result<String, ErrorResponse> {
        check_syntax(text)?;
        let outline = Outline::new(text, MAX_DEPTH);
        let Some(data) = structure::named(outline.root(), "data").next() else {
            let is_cut_short = false;
            return Err(answer(faults, is_cut_short).into());
        };
        let reports_each_field = self.slot.as_ref().is_some_and(BodySlot::reports_each_field);
        let checked: &[&str] =
            if matches!(purpose, Purpose::Update { .. }) { &["type", "id"] } else { &["type"] };
        let body = BodyInput::new(
            data,
            BodyRules {
                part: DocumentPart::Structure,
                ignores_at_members: true,
                checked,
                reports_each_field,
            },
        );
        let (of_type, is_cut_short) = find_faults(&body, user_type, &Pointer::data());

        let reported: HashSet<Pointer> = faults.iter().map(subject).collect();
        let is_new = |fault: &BodyFault| !is_at_or_below(&subject(fault), &reported);
        faults.extend(of_type.into_iter().filter(is_new));
        if !faults.is_empty() {
            return Err(answer(faults, is_cut_short).into());
        }
        Ok(body.visible_json())
    }
}

/// A body that is for this endpoint.
struct Checked<'a> {
    text: &'a str,
    /// What is wrong with its structure.
    faults: Vec<BodyFault>,
    /// Whether it has no such faults and no members to ignore, so that `serde_json` can read it as
    /// it is.
    is_plain: bool,
}

fn is_at_or_below(pointer: &Pointer, places: &HashSet<Pointer>) -> bool {
    let text = pointer.as_str();
    let ends = text.match_indices('/').map(|(end, _)| end).chain([text.len()]);
    let mut ancestors = ends.filter_map(|end| text.get(..end)?.parse().ok());
    !places.is_empty() && ancestors.any(|ancestor: Pointer| places.contains(&ancestor))
}

/// The member that a fault is about, whether it is there or not.
fn subject(fault: &BodyFault) -> Pointer {
    match &fault.kind {
        FaultKind::Missing(name) | FaultKind::Repeated(name) | FaultKind::Unknown(name) => {
            fault.at.child(name)
        }
        _ => fault.at.clone(),
    }
}

/// Whether a member's name starts with `@`, outside the application's own data. JSON:API says to
/// ignore those.
fn has_at_members(value: Node<'_>, part: DocumentPart) -> bool {
    part != DocumentPart::UserData
        && (value
            .members()
            .any(|(name, it)| name.starts_with('@') || has_at_members(it, part.of_member(&name)))
            || value.items().any(|it| has_at_members(it, part.of_item())))
}

/// The body may hold passwords.
impl fmt::Debug for RequestDocument {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("RequestDocument").field("bytes", &self.body.len()).finish_non_exhaustive()
    }
}
