use std::collections::{BTreeMap, HashSet};
use std::sync::LazyLock;

use http::{HeaderMap, StatusCode};
use serde::Serialize;
use serde_json::{Map, Value};

use super::cause::Cause;
use super::jsonapi_object::JsonApiObject;
use super::link::{Link, LinkName};
use super::list::ErrorList;
use super::meta::{self, Meta};
use super::object::ErrorObject;
use super::status;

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
    pub(crate) errors: ErrorList,
    /// The value that this was made from. It is formatted only if someone asks.
    pub(crate) origin: Option<Cause>,
    /// Boxed so that `Result<T, ErrorDocument>` stays small.
    rare: Option<Box<RareMembers>>,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct RareMembers {
    pub(crate) meta: Meta,
    pub(crate) links: BTreeMap<LinkName, Link>,
    pub(crate) jsonapi: Option<JsonApiObject>,
    pub(crate) extra: Meta,
    pub(crate) headers: HeaderMap,
    /// Recorded as each 5xx error arrives, since its value may not outlive that call.
    pub(crate) causes: Vec<Cause>,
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
    pub fn with_link(mut self, name: LinkName, link: impl Into<Link>) -> Self {
        match link.into().non_empty() {
            Some(link) => self.rare().links.insert(name, link),
            None => self.rare().links.remove(&name),
        };
        self
    }

    /// Sets the top-level `jsonapi` member.
    pub fn with_jsonapi(mut self, jsonapi: JsonApiObject) -> Self {
        self.rare().jsonapi = Some(jsonapi).filter(|jsonapi| *jsonapi != JsonApiObject::new());
        self
    }

    /// Replaces each error with what `change` makes of it.
    ///
    /// Returning [`ErrorObject::default`] leaves that error out when writing.
    pub fn map_errors(mut self, change: impl FnMut(ErrorObject) -> ErrorObject) -> Self {
        self.errors = self.errors.into_vec().into_iter().map(change).collect();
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
    #[must_use]
    pub fn extra(&self) -> &Map<String, Value> {
        self.rare.as_ref().map_or(meta::empty(), |rare| &rare.extra)
    }

    /// The status that the errors share; else 500 if any is 5xx; else 400.
    ///
    /// Errors without a status have no say. If none has one, it is 500.
    #[inline]
    #[must_use]
    pub fn status(&self) -> StatusCode {
        match self.errors() {
            [ErrorObject { status: Some(only), .. }] => status::error_status(*only),
            errors => status::combine(errors.iter().filter_map(ErrorObject::status)),
        }
    }

    /// Ends a round of collecting errors, for `?`.
    ///
    /// # Errors
    ///
    /// This document, if it has any errors.
    pub fn into_result(self) -> Result<(), Self> {
        if self.is_empty() { Ok(()) } else { Err(self) }
    }

    pub(crate) fn with_errors(errors: ErrorList) -> Self {
        Self { errors, origin: None, rare: None }
    }

    pub(crate) fn rare(&mut self) -> &mut RareMembers {
        self.rare.get_or_insert_default()
    }

    pub(crate) fn has_rare_members(&self) -> bool {
        self.rare.is_some()
    }

    pub(crate) fn headers(&self) -> &HeaderMap {
        static NONE: LazyLock<HeaderMap> = LazyLock::new(HeaderMap::new);
        self.rare.as_ref().map_or(&NONE, |rare| &rare.headers)
    }

    /// The errors that are written: none empty, and exact repeats once.
    pub(crate) fn distinct_errors(&self) -> impl Iterator<Item = &ErrorObject> {
        let mut seen = HashSet::with_capacity(self.errors.len());
        self.errors.iter().filter(move |&error| !error.is_empty() && seen.insert(error))
    }

    /// Moves `other` in. Where both set a header or a top-level member, the first stays.
    pub(crate) fn append(&mut self, other: Self) {
        match other.errors {
            ErrorList::Owned(mut errors) => self.errors.to_mut().append(&mut errors),
            ErrorList::Fixed(fixed) => self.errors.to_mut().push(fixed.error.clone()),
        }
        let Some(other) = other.rare else { return };
        let own = self.rare();
        for (name, value) in other.meta {
            own.meta.entry(name).or_insert(value);
        }
        for (name, value) in other.extra {
            own.extra.entry(name).or_insert(value);
        }
        for (name, link) in other.links {
            own.links.entry(name).or_insert(link);
        }
        own.jsonapi = own.jsonapi.take().or(other.jsonapi);
        for name in other.headers.keys() {
            if !own.headers.contains_key(name) {
                for value in other.headers.get_all(name) {
                    // A full map refuses the header, where `append` would panic.
                    _ = own.headers.try_append(name, value.clone());
                }
            }
        }
        own.causes.extend(other.causes);
    }

    /// A copy without the headers and causes.
    #[cfg(any(feature = "tower", feature = "actix-web"))]
    pub(crate) fn public_part(&self) -> Self {
        let mut copy = Self { origin: None, ..self.clone() };
        copy.rare().headers.clear();
        copy.rare().causes.clear();
        copy
    }

    /// Takes the errors and top-level members of `other`, and adds its headers and causes.
    #[cfg(any(feature = "tower", feature = "actix-web"))]
    pub(crate) fn replace_public_part(&mut self, other: Self) {
        let RareMembers { headers, causes, .. } = std::mem::take(self.rare());
        *self.rare() = RareMembers { headers, causes, ..RareMembers::default() };
        self.errors = ErrorList::default();
        self.append(other);
    }

    /// Whether a 5xx is among the errors, or is what they would be sent as.
    #[inline]
    pub(crate) fn needs_cause(&self) -> bool {
        self.status().is_server_error()
    }

    /// Records `outer`, the error that wraps or yields those in this document.
    pub(crate) fn record_cause(&mut self, outer: Cause) {
        let causes = &mut self.rare().causes;
        // Comparing with one cause only keeps the work linear in the number of errors.
        if matches!(causes.as_slice(), [inner] if outer.covers(inner)) {
            causes.clear();
        }
        causes.insert(0, outer);
    }

    /// The origin, then the recorded causes that add to it.
    pub(crate) fn causes(&self) -> impl Iterator<Item = &Cause> {
        let recorded = self.rare.as_ref().map_or(&[][..], |rare| &rare.causes);
        let recorded = match (&self.origin, recorded) {
            (Some(origin), [first, rest @ ..]) if origin.covers(first) => rest,
            _ => recorded,
        };
        self.origin.iter().chain(recorded)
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

impl From<ErrorObject> for ErrorDocument {
    fn from(error: ErrorObject) -> Self {
        Self::with_errors(ErrorList::Owned(vec![error]))
    }
}
