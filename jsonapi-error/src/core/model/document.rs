//! A list of errors, which is the body of an error response.

use std::collections::{BTreeMap, HashSet};

use http::StatusCode;
use serde::Serialize;
use serde_json::{Map, Value};

use super::attachments::Attachments;
use super::jsonapi_object::JsonApiObject;
use super::level::Level;
use super::link::{Link, LinkName};
use super::meta::{self, Meta};
use super::object::ErrorObject;
use super::status;
use crate::core::cause::{Cause, Causes};

/// A top-level document: any number of errors, with `meta`, `links` and `jsonapi`.
///
/// It also carries the response headers and the causes of the errors in it, so
/// neither is lost on the way to an [`ErrorResponse`](crate::ErrorResponse).
/// They are not serialized, and play no part in `==`.
///
/// ```
/// use jsonapi_error::{ErrorDocument, ErrorObject, Pointer};
///
/// fn check(title: &str, body: &str) -> jsonapi_error::Result<()> {
///     let mut errors = ErrorDocument::new();
///     for (name, value) in [("title", title), ("body", body)] {
///         if value.is_empty() {
///             errors.push(ErrorObject::new(422).with_pointer(Pointer::attribute(name)));
///         }
///     }
///     errors.into_result()?;
///     Ok(())
/// }
///
/// assert_eq!(check("", "").unwrap_err().document().errors().len(), 2);
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct ErrorDocument {
    errors: Vec<ErrorObject>,
    /// Boxed so that `Result<T, ErrorDocument>` stays small.
    rare: Option<Box<RareMembers>>,
    attachments: Attachments,
}

/// The members that most documents lack.
#[derive(Clone, Debug, Default)]
struct RareMembers {
    meta: Meta,
    links: BTreeMap<LinkName, Link>,
    jsonapi: Option<JsonApiObject>,
    extra: Meta,
}

impl ErrorDocument {
    /// A document with no errors yet.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets a member of the top-level `meta`, as given. A value that fails to
    /// serialize is left out.
    pub fn with_meta(mut self, name: impl Into<String>, value: impl Serialize) -> Self {
        meta::insert(self.meta_mut(), name, value);
        self
    }

    /// Sets a top-level link.
    ///
    /// ```
    /// use jsonapi_error::{ErrorDocument, ErrorObject, LinkName};
    ///
    /// let document = ErrorDocument::from(ErrorObject::new(404));
    /// let document = document.with_link(LinkName::DescribedBy, "/openapi.json");
    /// assert_eq!(serde_json::json!(document)["links"]["describedby"], "/openapi.json");
    /// ```
    pub fn with_link(mut self, name: LinkName, link: impl Into<Link>) -> Self {
        match link.into().non_empty() {
            Some(link) => self.rare().links.insert(name, link),
            None => self.rare().links.remove(&name),
        };
        self
    }

    /// Sets the top-level `jsonapi` member.
    ///
    /// ```
    /// use jsonapi_error::{ErrorDocument, ErrorObject, JsonApiObject};
    ///
    /// let jsonapi = JsonApiObject::new().with_version("1.1");
    /// let document = ErrorDocument::from(ErrorObject::new(404)).with_jsonapi(jsonapi);
    /// assert_eq!(serde_json::json!(document)["jsonapi"]["version"], "1.1");
    /// ```
    pub fn with_jsonapi(mut self, jsonapi: JsonApiObject) -> Self {
        self.rare().jsonapi = Some(jsonapi).filter(|jsonapi| *jsonapi != JsonApiObject::new());
        self
    }

    /// Replaces each error with what `change` makes of it.
    ///
    /// Returning [`ErrorObject::default`] leaves that error out when writing.
    ///
    /// ```
    /// use jsonapi_error::{ErrorDocument, ErrorObject};
    ///
    /// let document = ErrorDocument::from_iter([ErrorObject::new(404), ErrorObject::new(409)]);
    /// let document = document.map_errors(|error| error.with_meta("service", "shop"));
    /// assert_eq!(document.errors()[1].meta()["service"], "shop");
    /// ```
    pub fn map_errors(mut self, change: impl FnMut(ErrorObject) -> ErrorObject) -> Self {
        self.errors = self.errors.into_iter().map(change).collect();
        self
    }

    /// The errors, in the order they were added.
    pub fn errors(&self) -> &[ErrorObject] {
        &self.errors
    }

    /// Whether there are no errors.
    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.errors.is_empty()
    }

    /// The top-level `meta`.
    #[must_use]
    pub fn meta(&self) -> &Map<String, Value> {
        self.rare.as_ref().map_or(meta::empty(), |rare| &rare.meta)
    }

    /// The top-level `meta`, to change or remove members.
    pub fn meta_mut(&mut self) -> &mut Map<String, Value> {
        &mut self.rare().meta
    }

    /// The top-level `links`.
    #[must_use]
    pub fn links(&self) -> &BTreeMap<LinkName, Link> {
        static NONE: BTreeMap<LinkName, Link> = BTreeMap::new();
        self.rare.as_ref().map_or(&NONE, |rare| &rare.links)
    }

    /// The top-level `jsonapi` member.
    #[must_use]
    pub fn jsonapi(&self) -> Option<&JsonApiObject> {
        self.rare.as_ref()?.jsonapi.as_ref()
    }

    /// What reading found at the top level and could not use, under its original names.
    ///
    /// It is never written, and plays no part in `==`.
    ///
    /// ```
    /// use jsonapi_error::ErrorDocument;
    ///
    /// let document = ErrorDocument::from_slice(br#"{"errors": ["Sold out"], "trace": "a1"}"#)?;
    /// assert_eq!(document.extra()["trace"], "a1");
    /// # Ok::<(), jsonapi_error::ReadError>(())
    /// ```
    #[must_use]
    pub fn extra(&self) -> &Map<String, Value> {
        self.rare.as_ref().map_or(meta::empty(), |rare| &rare.extra)
    }

    /// The status that the errors share; else 500 if any is 5xx; else 400.
    ///
    /// Errors without a status have no say. If none has one, it is 500.
    ///
    /// ```
    /// use jsonapi_error::{ErrorDocument, ErrorObject};
    ///
    /// let status = |of: [u16; 2]| ErrorDocument::from_iter(of.map(ErrorObject::new)).status();
    /// assert_eq!(status([422, 422]), 422);
    /// assert_eq!(status([404, 422]), 400);
    /// assert_eq!(status([404, 503]), 500);
    /// ```
    #[must_use]
    pub fn status(&self) -> StatusCode {
        status::combine(self.errors.iter().filter_map(ErrorObject::status))
    }

    /// Ends a round of collecting errors, for `?`.
    ///
    /// ```
    /// use jsonapi_error::{ErrorDocument, ErrorObject};
    ///
    /// let mut errors = ErrorDocument::new();
    /// assert!(errors.clone().into_result().is_ok());
    /// errors.push(ErrorObject::new(422));
    /// assert!(errors.into_result().is_err());
    /// ```
    ///
    /// # Errors
    ///
    /// This document, if it has any errors.
    pub fn into_result(self) -> Result<(), Self> {
        if self.is_empty() { Ok(()) } else { Err(self) }
    }

    pub(crate) fn with_errors(errors: Vec<ErrorObject>) -> Self {
        Self { errors, ..Self::default() }
    }

    pub(crate) fn with_extra(mut self, extra: Meta) -> Self {
        self.rare().extra = extra;
        self
    }

    /// Makes `cause` the first cause, with any others inside it.
    pub(crate) fn caused_by(mut self, cause: Cause) -> Self {
        self.causes_mut().wrap(cause);
        self
    }

    pub(crate) fn causes(&self) -> &Causes {
        &self.attachments.causes
    }

    pub(crate) fn causes_mut(&mut self) -> &mut Causes {
        &mut self.attachments.causes
    }

    pub(crate) fn errors_mut(&mut self) -> &mut Vec<ErrorObject> {
        &mut self.errors
    }

    pub(crate) fn attachments(&self) -> &Attachments {
        &self.attachments
    }

    pub(crate) fn attachments_mut(&mut self) -> &mut Attachments {
        &mut self.attachments
    }

    /// The level of the log event: the highest that any of the errors asks for.
    pub(crate) fn level(&self) -> Level {
        self.level_if_sent_as(self.status())
    }

    /// As `level`, for a response with this HTTP status. A 5xx that none of its errors accounts for
    /// is logged as an error, whatever they ask for.
    pub(crate) fn level_if_sent_as(&self, status: StatusCode) -> Level {
        let is_5xx = |error: &ErrorObject| error.is_server_error_in(status);
        if status.is_server_error() && !self.errors.iter().any(is_5xx) {
            return Level::Error;
        }
        let level =
            |error: &ErrorObject| error.levels().choose(status.is_server_error() && is_5xx(error));
        self.errors.iter().map(level).max().unwrap_or(Level::Error)
    }

    /// The errors, without those that are empty or equal to an earlier one. `None` if there are no
    /// such errors to leave out.
    pub(crate) fn without_redundant_errors(&self) -> Option<Vec<&ErrorObject>> {
        if matches!(self.errors(), [only] if !only.is_empty()) {
            return None;
        }
        let mut seen = HashSet::new();
        let distinct: Vec<&ErrorObject> =
            self.errors.iter().filter(|&error| !error.is_empty() && seen.insert(error)).collect();
        if distinct.len() < self.errors.len() { Some(distinct) } else { None }
    }

    /// Moves `other` in. Where both set a top-level member, or a header other than a cookie, the
    /// first stays.
    pub(crate) fn append(&mut self, mut other: Self) {
        let is_quiet = !other.level().needs_full_cause();
        self.errors.append(&mut other.errors);
        self.attachments.append(other.attachments, is_quiet);
        let Some(other) = other.rare else { return };
        let own = self.rare();
        meta::add_absent(&mut own.meta, other.meta);
        meta::add_absent(&mut own.extra, other.extra);
        for (name, link) in other.links {
            own.links.entry(name).or_insert(link);
        }
        own.jsonapi = own.jsonapi.take().or(other.jsonapi);
    }

    fn rare(&mut self) -> &mut RareMembers {
        self.rare.get_or_insert_default()
    }
}

impl PartialEq for ErrorDocument {
    fn eq(&self, other: &Self) -> bool {
        self.errors() == other.errors()
            && self.meta() == other.meta()
            && self.links() == other.links()
            && self.jsonapi() == other.jsonapi()
    }
}

impl Eq for ErrorDocument {}

/// Gives the errors, and drops all else: the top-level members, response headers and causes. To join
/// two documents and keep those, use [`push`](ErrorDocument::push).
///
/// ```
/// use jsonapi_error::{ErrorDocument, ErrorObject};
///
/// let document = ErrorDocument::from_iter([404, 409, 404].map(ErrorObject::new));
/// let conflicts: ErrorDocument =
///     document.into_iter().filter(|error| error.status().is_some_and(|it| it == 409)).collect();
/// assert_eq!(conflicts.errors(), [ErrorObject::new(409)]);
/// ```
impl IntoIterator for ErrorDocument {
    type Item = ErrorObject;
    type IntoIter = std::vec::IntoIter<ErrorObject>;

    fn into_iter(self) -> Self::IntoIter {
        self.errors.into_iter()
    }
}

#[expect(clippy::into_iter_without_iter, reason = "`errors()` gives a slice, which has `iter`")]
impl<'a> IntoIterator for &'a ErrorDocument {
    type Item = &'a ErrorObject;
    type IntoIter = std::slice::Iter<'a, ErrorObject>;

    fn into_iter(self) -> Self::IntoIter {
        self.errors.iter()
    }
}

impl From<ErrorObject> for ErrorDocument {
    fn from(error: ErrorObject) -> Self {
        Self::with_errors(vec![error])
    }
}
