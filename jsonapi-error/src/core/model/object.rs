use std::borrow::Cow;
use std::fmt::Display;
use std::hash::{Hash, Hasher};

use http::StatusCode;
use serde::Serialize;
use serde_json::{Map, Value};

use super::link::Link;
use super::meta::{self, Meta};
use super::pointer::Pointer;
use super::status::{IntoStatus, error_status};
use super::text::{Text, displayed, non_empty};

/// One error of a document, with every member of JSON:API 1.1.
///
/// [`default`](Self::default) has no members. Setting a member to an empty
/// string removes it.
///
/// ```
/// use jsonapi_error::{ErrorObject, Pointer};
/// use serde_json::json;
///
/// let error = ErrorObject::new(422)
///     .with_code("too_short")
///     .with_pointer(Pointer::attribute("title"))
///     .with_meta("min", 3);
///
/// assert_eq!(json!(error), json!({
///     "status": "422",
///     "code": "too_short",
///     "title": "Unprocessable Entity",
///     "source": {"pointer": "/data/attributes/title"},
///     "meta": {"min": 3},
/// }));
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct ErrorObject {
    pub(crate) status: Option<StatusCode>,
    pub(crate) code: Option<Text>,
    pub(crate) title: Option<Text>,
    pub(crate) detail: Option<Text>,
    pub(crate) pointer: Option<Pointer>,
    /// Boxed so that `Result<T, ErrorObject>` stays small.
    rare: Option<Box<RareMembers>>,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct RareMembers {
    pub(crate) id: Option<Text>,
    pub(crate) parameter: Option<Text>,
    pub(crate) header: Option<Text>,
    pub(crate) about: Option<Link>,
    pub(crate) type_link: Option<Link>,
    pub(crate) meta: Meta,
    pub(crate) extra: Meta,
}

pub(crate) fn default_title(status: StatusCode) -> Option<Text> {
    status.canonical_reason().map(Cow::Borrowed)
}

impl ErrorObject {
    /// An error with this status, and its reason phrase as the title.
    ///
    /// A status outside 400 to 599 becomes 500.
    pub fn new(status: impl IntoStatus) -> Self {
        let status = error_status(status);
        Self { status: Some(status), title: default_title(status), ..Self::default() }
    }

    /// Sets `status` alone, and leaves the title as it is.
    pub fn with_status(mut self, status: impl IntoStatus) -> Self {
        self.status = Some(error_status(status));
        self
    }

    /// Sets `id`, which identifies this occurrence of the problem.
    pub fn with_id(mut self, id: impl Display) -> Self {
        self.rare().id = displayed(id).and_then(non_empty);
        self
    }

    /// Sets `code`, which clients match on.
    pub fn with_code(mut self, code: impl Into<String>) -> Self {
        self.code = non_empty(code.into());
        self
    }

    /// Sets `title`, the summary that all occurrences share.
    pub fn with_title(mut self, title: impl Into<String>) -> Self {
        self.title = non_empty(title.into());
        self
    }

    /// Sets `detail`, which explains this occurrence.
    pub fn with_detail(mut self, detail: impl Into<String>) -> Self {
        self.detail = non_empty(detail.into());
        self
    }

    /// Sets `source.pointer`.
    pub fn with_pointer(mut self, pointer: Pointer) -> Self {
        self.pointer = Some(pointer);
        self
    }

    /// Sets `source.parameter`, the name of a query parameter.
    pub fn with_parameter(mut self, name: impl Into<String>) -> Self {
        self.rare().parameter = non_empty(name.into());
        self
    }

    /// Sets `source.header`, the name of a request header.
    pub fn with_header(mut self, name: impl Into<String>) -> Self {
        self.rare().header = non_empty(name.into());
        self
    }

    /// Sets `links.about`, which leads to more about this occurrence.
    pub fn with_about(mut self, link: impl Into<Link>) -> Self {
        self.rare().about = link.into().non_empty();
        self
    }

    /// Sets `links.type`, which leads to more about this kind of error.
    pub fn with_type(mut self, link: impl Into<Link>) -> Self {
        self.rare().type_link = link.into().non_empty();
        self
    }

    /// Sets a member of `meta`, as given. A value that fails to serialize is left out.
    pub fn with_meta(mut self, name: impl Into<String>, value: impl Serialize) -> Self {
        meta::insert(&mut self.rare().meta, name, value);
        self
    }

    /// `id`
    #[must_use]
    pub fn id(&self) -> Option<&str> {
        self.rare.as_ref()?.id.as_deref()
    }

    /// `status`
    #[must_use]
    pub fn status(&self) -> Option<StatusCode> {
        self.status
    }

    /// `code`
    #[must_use]
    pub fn code(&self) -> Option<&str> {
        self.code.as_deref()
    }

    /// `title`
    #[must_use]
    pub fn title(&self) -> Option<&str> {
        self.title.as_deref()
    }

    /// `detail`
    #[must_use]
    pub fn detail(&self) -> Option<&str> {
        self.detail.as_deref()
    }

    /// `source.pointer`
    #[must_use]
    pub fn pointer(&self) -> Option<&Pointer> {
        self.pointer.as_ref()
    }

    /// `source.parameter`
    #[must_use]
    pub fn parameter(&self) -> Option<&str> {
        self.rare.as_ref()?.parameter.as_deref()
    }

    /// `source.header`
    #[must_use]
    pub fn header(&self) -> Option<&str> {
        self.rare.as_ref()?.header.as_deref()
    }

    /// `links.about`
    #[must_use]
    pub fn about(&self) -> Option<&Link> {
        self.rare.as_ref()?.about.as_ref()
    }

    /// `links.type`
    #[must_use]
    pub fn type_link(&self) -> Option<&Link> {
        self.rare.as_ref()?.type_link.as_ref()
    }

    /// `meta`
    #[must_use]
    pub fn meta(&self) -> &Map<String, Value> {
        self.rare.as_ref().map_or(meta::empty(), |rare| &rare.meta)
    }

    /// `meta`, to change or remove members.
    pub fn meta_mut(&mut self) -> &mut Map<String, Value> {
        &mut self.rare().meta
    }

    /// What reading found in this error and could not use, under its original names.
    ///
    /// It is never written, and plays no part in `==`.
    #[must_use]
    pub fn extra(&self) -> &Map<String, Value> {
        self.rare.as_ref().map_or(meta::empty(), |rare| &rare.extra)
    }

    pub(crate) fn rare(&mut self) -> &mut RareMembers {
        self.rare.get_or_insert_default()
    }

    pub(crate) fn has_rare_members(&self) -> bool {
        self.rare.is_some()
    }

    pub(crate) fn has_source(&self) -> bool {
        self.pointer.is_some() || self.parameter().is_some() || self.header().is_some()
    }

    pub(crate) fn has_links(&self) -> bool {
        self.about().is_some() || self.type_link().is_some()
    }

    /// An error object must have at least one member.
    #[inline]
    pub(crate) fn is_empty(&self) -> bool {
        self.status.is_none() && self.equals_default()
    }

    fn equals_default(&self) -> bool {
        *self == Self::default()
    }

    pub(crate) fn is_server_error(&self) -> bool {
        self.status.is_some_and(|status| !status.is_client_error())
    }

    /// Everything that is written, so that equal errors are exact repeats.
    fn written(&self) -> impl Eq + Hash + '_ {
        (
            (self.id(), self.status, self.code(), self.title(), self.detail()),
            (self.pointer(), self.parameter(), self.header()),
            (self.about(), self.type_link(), self.meta()),
        )
    }
}

impl PartialEq for ErrorObject {
    fn eq(&self, other: &Self) -> bool {
        self.written() == other.written()
    }
}

impl Eq for ErrorObject {}

impl Hash for ErrorObject {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.written().hash(state);
    }
}
