//! One error, with its JSON:API members and a few notes that are never written.

use std::borrow::Cow;
use std::fmt::{self, Display};
use std::hash::{Hash, Hasher};

use http::StatusCode;
use serde::Serialize;
use serde_json::{Map, Value};

use super::level::Levels;
use super::link::Link;
use super::meta::{self, Meta};
use super::pointer::Pointer;
use super::status::{IntoStatus, error_status, is_error};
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
#[derive(Clone, Default)]
#[must_use]
pub struct ErrorObject {
    status: Option<StatusCode>,
    /// The status that was given, if it was outside 400 to 599. The log reports it.
    refused_status: Option<u16>,
    /// From the key `log`.
    levels: Levels,
    pointer_basis: PointerBasis,
    /// Whether the detail is the application's own, and says more than the code does. A translation
    /// for the code then does not replace it.
    has_custom_detail: bool,
    /// Whether an expression gave the title. It may then hold internals, so a 5xx does not send it
    /// without `expose`.
    has_title_from_expression: bool,
    code: Option<Text>,
    title: Option<Text>,
    detail: Option<Text>,
    pointer: Option<Pointer>,
    /// Boxed so that `Result<T, ErrorObject>` stays small.
    rare: Option<Box<RareMembers>>,
}

/// What a pointer was made from. One from a Rust value may not fit the request, and the
/// `ErrorHandler` then takes more freedom in repairing it.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) enum PointerBasis {
    /// Whoever wrote it had the request's JSON in mind.
    #[default]
    Request,
    /// The names of Rust's fields, and the keys of maps, as garde reports them.
    RustNames,
    /// As `RustNames`, but a map's entries are numbered in Rust's order, as validator reports them.
    RustNamesAndOrder,
}

/// The members that most errors lack.
#[derive(Clone, Default)]
struct RareMembers {
    id: Option<Text>,
    parameter: Option<Text>,
    header: Option<Text>,
    about: Option<Link>,
    type_link: Option<Link>,
    meta: Meta,
    extra: Meta,
}

impl ErrorObject {
    /// An error with this status, and its reason phrase as the title.
    ///
    /// A status outside 400 to 599 becomes 500, and the log says so.
    pub fn new(status: impl IntoStatus) -> Self {
        Self::with_static_texts(status.number(), None, None)
    }

    /// Sets `status` alone, and leaves the title as it is.
    ///
    /// ```
    /// use jsonapi_error::ErrorObject;
    ///
    /// let error = ErrorObject::new(404).with_status(410);
    /// assert_eq!(error.status().unwrap(), 410);
    /// assert_eq!(error.title(), Some("Not Found"));
    /// ```
    pub fn with_status(mut self, status: impl IntoStatus) -> Self {
        (self.status, self.refused_status) = sent_and_refused(status.number());
        self
    }

    /// Sets `id`, which identifies this occurrence of the problem.
    pub fn with_id(mut self, id: impl Display) -> Self {
        self.set_id(displayed(id).unwrap_or_default().into());
        self
    }

    /// Sets `code`, which clients match on.
    pub fn with_code(mut self, code: impl Into<String>) -> Self {
        self.set_code(code.into());
        self
    }

    /// Sets `title`, the summary that all occurrences share.
    pub fn with_title(mut self, title: impl Into<String>) -> Self {
        self.set_title(title.into());
        self
    }

    /// Sets `detail`, which explains this occurrence.
    pub fn with_detail(mut self, detail: impl Into<String>) -> Self {
        self.set_detail(Cow::Owned(detail.into()));
        self
    }

    /// Sets `source.pointer`.
    pub fn with_pointer(mut self, pointer: Pointer) -> Self {
        (self.pointer, self.pointer_basis) = (Some(pointer), PointerBasis::Request);
        self
    }

    /// Sets `source.parameter`, the name of a query parameter.
    pub fn with_parameter(mut self, name: impl Into<String>) -> Self {
        self.set_parameter(Cow::Owned(name.into()));
        self
    }

    /// Sets `source.header`, the name of the request's header that caused the error.
    ///
    /// To send a header with the response, use
    /// [`ErrorResponse::with_header`](crate::ErrorResponse::with_header).
    ///
    /// ```
    /// use jsonapi_error::ErrorObject;
    ///
    /// let error = ErrorObject::new(412).with_header("If-Match");
    /// assert_eq!(serde_json::json!(error)["source"]["header"], "If-Match");
    /// ```
    pub fn with_header(mut self, name: impl Into<String>) -> Self {
        self.set_header(Cow::Owned(name.into()));
        self
    }

    /// Sets `links.about`, which leads to more about this occurrence.
    pub fn with_about(mut self, link: impl Into<Link>) -> Self {
        self.set_about(link.into());
        self
    }

    /// Sets `links.type`, which leads to more about this kind of error.
    ///
    /// ```
    /// use jsonapi_error::ErrorObject;
    ///
    /// let error = ErrorObject::new(402).with_type("https://example.com/errors#declined");
    /// assert_eq!(serde_json::json!(error)["links"]["type"], "https://example.com/errors#declined");
    /// ```
    pub fn with_type(mut self, link: impl Into<Link>) -> Self {
        self.set_type(link.into());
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
    ///
    /// ```
    /// use jsonapi_error::ErrorObject;
    ///
    /// let error: ErrorObject = serde_json::from_str(r#"{"code": "sold_out", "sku": "tea"}"#)?;
    /// assert_eq!(error.extra()["sku"], "tea");
    /// # Ok::<(), serde_json::Error>(())
    /// ```
    #[must_use]
    pub fn extra(&self) -> &Map<String, Value> {
        self.rare.as_ref().map_or(meta::empty(), |rare| &rare.extra)
    }

    /// An error whose code and title need no allocation. Without a title, it has the reason phrase.
    pub(crate) fn with_static_texts(
        status: u16,
        code: Option<&'static str>,
        title: Option<&'static str>,
    ) -> Self {
        let (status, refused_status) = sent_and_refused(status);
        Self {
            status,
            refused_status,
            code: code.and_then(non_empty),
            title: title.and_then(non_empty).or_else(|| non_empty(status?.canonical_reason()?)),
            ..Self::default()
        }
    }

    /// An error as another service sent it, whose status may be any.
    pub(crate) fn received(status: Option<StatusCode>) -> Self {
        let refused_status = status.filter(|&it| !is_error(it)).map(|it| it.as_u16());
        Self { status, refused_status, ..Self::default() }
    }

    pub(crate) fn with_received_status(self, status: StatusCode) -> Self {
        let Self { status, refused_status, .. } = Self::received(Some(status));
        Self { status, refused_status, ..self }
    }

    pub(crate) fn with_extra(mut self, extra: Meta) -> Self {
        self.rare().extra = extra;
        self
    }

    /// Sets a member of `meta`, unless the application has set it.
    pub(crate) fn or_meta(self, name: &str, value: impl Serialize) -> Self {
        if self.meta().contains_key(name) { self } else { self.with_meta(name, value) }
    }

    pub(crate) fn set_id(&mut self, id: Text) {
        self.rare().id = non_empty(id);
    }

    pub(crate) fn set_code(&mut self, code: String) {
        self.code = non_empty(code);
    }

    pub(crate) fn set_title(&mut self, title: String) {
        self.title = non_empty(title);
        self.has_title_from_expression = false;
    }

    pub(crate) fn set_detail(&mut self, detail: Text) {
        self.detail = non_empty(detail);
    }

    pub(crate) fn set_parameter(&mut self, name: Text) {
        self.rare().parameter = non_empty(name);
    }

    pub(crate) fn set_header(&mut self, name: Text) {
        self.rare().header = non_empty(name);
    }

    pub(crate) fn set_about(&mut self, link: Link) {
        self.rare().about = link.non_empty();
    }

    pub(crate) fn set_type(&mut self, link: Link) {
        self.rare().type_link = link.non_empty();
    }

    pub(crate) fn pointer_mut(&mut self) -> &mut Option<Pointer> {
        &mut self.pointer
    }

    pub(crate) fn pointer_basis(&self) -> PointerBasis {
        self.pointer_basis
    }

    pub(crate) fn with_pointer_basis(self, pointer_basis: PointerBasis) -> Self {
        Self { pointer_basis, ..self }
    }

    pub(crate) fn has_custom_detail(&self) -> bool {
        self.has_custom_detail
    }

    pub(crate) fn with_custom_detail(self, has_custom_detail: bool) -> Self {
        Self { has_custom_detail, ..self }
    }

    pub(crate) fn has_title_from_expression(&self) -> bool {
        self.has_title_from_expression
    }

    pub(crate) fn set_title_from_expression(&mut self, title: String) {
        self.set_title(title);
        self.has_title_from_expression = true;
    }

    pub(crate) fn levels(&self) -> Levels {
        self.levels
    }

    /// Sets each level that the error does not have yet.
    pub(crate) fn set_missing_levels(&mut self, levels: Levels) {
        self.levels = self.levels.or(levels);
    }

    pub(crate) fn take_refused_status(&mut self) -> Option<u16> {
        self.refused_status.take()
    }

    fn rare(&mut self) -> &mut RareMembers {
        self.rare.get_or_insert_default()
    }

    pub(crate) fn has_source(&self) -> bool {
        self.pointer.is_some() || self.parameter().is_some() || self.header().is_some()
    }

    pub(crate) fn has_links(&self) -> bool {
        self.about().is_some() || self.type_link().is_some()
    }

    /// Whether it has no member. JSON:API forbids such an error, so it is not written.
    pub(crate) fn is_empty(&self) -> bool {
        self.status.is_none() && *self == Self::default()
    }

    /// Whether this counts as a 5xx. An error with no status of its own goes by that of its
    /// `response`.
    pub(crate) fn is_server_error_in(&self, response: StatusCode) -> bool {
        !self.status.unwrap_or(response).is_client_error()
    }

    /// The members that are written. Two errors are equal if these are.
    fn written(&self) -> impl Eq + Hash + '_ {
        (
            (self.id(), self.status, self.code(), self.title(), self.detail()),
            (self.pointer(), self.parameter(), self.header()),
            (self.about(), self.type_link(), self.meta()),
        )
    }
}

/// The `status` and the `refused_status` of an error that is given this status.
fn sent_and_refused(given: u16) -> (Option<StatusCode>, Option<u16>) {
    let sent = error_status(given);
    (Some(sent), if sent == given { None } else { Some(given) })
}

/// Only the members that are there, since this is part of a wrapping error's log event.
impl fmt::Debug for ErrorObject {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "ErrorObject {}", serde_json::to_string(self).unwrap_or_default())?;
        if self.extra().is_empty() { Ok(()) } else { write!(f, " extra {:?}", self.extra()) }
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
