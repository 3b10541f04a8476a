//! One error of a catalog.

use std::hash::{Hash, Hasher};

use http::StatusCode;
use serde_json::Value;

use super::meta::{MetaMember, MetaMembers};
use crate::core::model::link::Link;
use crate::core::model::meta::Meta;
use crate::core::model::object::ErrorObject;
use crate::core::model::status::IntoStatus;
use crate::core::model::text::{Text, non_empty};

/// One error of a [`Catalog`](crate::Catalog).
///
/// Collect these to write [`catalog`](crate::JsonApiError::catalog) by hand.
/// [`default`](Self::default) is an error whose status varies. Its `meta` types and headers
/// play no part in `==`, so that an entry that was stored without them is still equal.
///
/// ```
/// use jsonapi_error::{Catalog, CatalogEntry};
///
/// let catalog: Catalog = [CatalogEntry::new(409).with_code("out_of_stock")].into_iter().collect();
/// assert_eq!(catalog.iter().next().and_then(CatalogEntry::title), Some("Conflict"));
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct CatalogEntry {
    /// The members that every occurrence shares.
    shared: ErrorObject,
    description: Option<Text>,
    /// The `detail` of each of its variants, where that is fixed text or a constant.
    fixed_details: Vec<Text>,
    /// The members of `meta` that are literals or constants, from its first variant.
    literal_meta: Meta,
    meta: MetaMembers,
    headers: Vec<String>,
    /// Whether the error has nothing that this entry does not show. If not, as for an entry that
    /// was written by hand, it may have a code where this has none.
    is_fully_known: bool,
    /// Whether an expression gives the code.
    has_computed_code: bool,
    /// Whether it may be sent in a list with errors of other statuses, and so in a 400 or a 500.
    is_sent_in_lists: bool,
}

impl CatalogEntry {
    /// An entry with this status, and its reason phrase as the title.
    pub fn new(status: impl IntoStatus) -> Self {
        Self { shared: ErrorObject::new(status), ..Self::default() }
    }

    /// Sets the code.
    pub fn with_code(self, code: impl Into<String>) -> Self {
        Self { shared: self.shared.with_code(code), ..self }
    }

    /// Sets the title.
    pub fn with_title(self, title: impl Into<String>) -> Self {
        Self { shared: self.shared.with_title(title), ..self }
    }

    /// Sets the URL of `links.type`.
    pub fn with_type(self, href: impl AsRef<str>) -> Self {
        Self { shared: self.shared.with_type(Link::new(href)), ..self }
    }

    /// Sets the description, which is plain text.
    pub fn with_description(self, description: impl Into<String>) -> Self {
        Self { description: non_empty(description.into()), ..self }
    }

    /// The status, or `None` if it comes from a field or an expression.
    #[must_use]
    pub fn status(&self) -> Option<StatusCode> {
        self.shared.status()
    }

    /// The code, unless it comes from an expression.
    #[must_use]
    pub fn code(&self) -> Option<&str> {
        self.shared.code()
    }

    /// The title, unless it comes from an expression.
    #[must_use]
    pub fn title(&self) -> Option<&str> {
        self.shared.title()
    }

    /// `links.type`, unless it depends on a field or an expression.
    #[must_use]
    pub fn type_link(&self) -> Option<&Link> {
        self.shared.type_link()
    }

    /// The variant's `description`, or else its doc comment.
    #[must_use]
    pub fn description(&self) -> Option<&str> {
        self.description.as_deref()
    }

    /// An error with all that is known to be fixed.
    #[inline]
    pub(super) fn example(&self) -> ErrorObject {
        let detail = self.fixed_details.first().cloned().unwrap_or_default();
        let mut error = self.shared.clone().with_detail(detail);
        error.meta_mut().clone_from(&self.literal_meta);
        error
    }

    pub(super) fn meta(&self) -> &MetaMembers {
        &self.meta
    }

    pub(super) fn headers(&self) -> &[String] {
        &self.headers
    }

    pub(super) fn is_fully_known(&self) -> bool {
        self.is_fully_known
    }

    pub(super) fn has_computed_code(&self) -> bool {
        self.has_computed_code
    }

    pub(super) fn with_computed_code(self) -> Self {
        Self { has_computed_code: true, ..self }
    }

    pub(super) fn shared_mut(&mut self) -> &mut ErrorObject {
        &mut self.shared
    }

    pub(super) fn is_sent_in_lists(&self) -> bool {
        self.is_sent_in_lists
    }

    pub(crate) fn fully_known(self) -> Self {
        Self { is_fully_known: true, ..self }
    }

    pub(super) fn sent_in_lists(self) -> Self {
        Self { is_sent_in_lists: true, ..self }
    }

    /// After a `with` function, which may have set a code and removed members.
    #[inline]
    pub(super) fn after_with_function(mut self) -> Self {
        self.meta = self.meta.into_iter().map(|(name, it)| (name, it.optional())).collect();
        Self { is_fully_known: false, ..self }
    }

    /// Replaces the entry's `detail`. Give `None` for one that differs from error to error.
    #[inline]
    pub(super) fn with_fixed_detail(self, detail: Option<Text>) -> Self {
        Self { fixed_details: detail.into_iter().filter(|it| !it.is_empty()).collect(), ..self }
    }

    /// As [`or_meta`](Self::or_meta), for a member whose value is known.
    #[inline]
    pub(super) fn or_literal_meta(mut self, name: &str, member: MetaMember, value: Value) -> Self {
        if !self.meta.contains_key(name) {
            self.literal_meta.insert(name.to_owned(), value);
        }
        self.or_meta(name, member)
    }

    /// Adds a member that an outer `transparent` variant sends, where the error itself does not.
    #[inline]
    pub(super) fn or_meta(mut self, name: &str, member: MetaMember) -> Self {
        let member = match self.meta.get(name) {
            Some(own) if own.is_required => return self,
            Some(own) => MetaMember { is_required: member.is_required, ..own.either(&member) },
            None => member,
        };
        self.meta.insert(name.to_owned(), member);
        self
    }

    #[inline]
    pub(super) fn with_response_header(mut self, name: &str) -> Self {
        if !self.headers.iter().any(|known| known.eq_ignore_ascii_case(name)) {
            self.headers.push(name.to_owned());
        }
        self
    }

    /// Entries for which this is equal are the same error. Without a code, the description counts
    /// too.
    #[inline]
    pub(super) fn identity(&self) -> (ErrorObject, Option<Text>) {
        (self.shared.clone(), self.description.clone().filter(|_| self.code().is_none()))
    }

    /// Merges another entry for the same error into this, so that this is true of both.
    #[inline]
    pub(super) fn absorb(&mut self, other: &Self) {
        let mut paragraphs: Vec<&str> = self.paragraphs().collect();
        let new: Vec<&str> = other.paragraphs().filter(|new| !paragraphs.contains(new)).collect();
        paragraphs.extend(new);
        self.description = non_empty(paragraphs.join("\n\n"));
        for detail in &other.fixed_details {
            if !self.fixed_details.contains(detail) {
                self.fixed_details.push(detail.clone());
            }
        }

        let names: Vec<String> = self.meta.keys().chain(other.meta.keys()).cloned().collect();
        for name in names {
            let member = match (self.meta.get(&name), other.meta.get(&name)) {
                (Some(own), Some(other)) => own.either(other),
                (Some(only), None) | (None, Some(only)) => only.clone().optional(),
                (None, None) => continue,
            };
            self.meta.insert(name, member);
        }
        *self = other
            .headers
            .iter()
            .fold(std::mem::take(self), |it, name| it.with_response_header(name));
        self.is_fully_known &= other.is_fully_known;
        self.has_computed_code |= other.has_computed_code;
        self.is_sent_in_lists |= other.is_sent_in_lists;
    }

    /// The paragraphs that explain the error to a reader: its description, or else its fixed `detail`.
    #[inline]
    pub(super) fn explanation(&self) -> Vec<&str> {
        match self.description {
            Some(_) => self.paragraphs().collect(),
            None => self.fixed_details.iter().map(AsRef::as_ref).collect(),
        }
    }

    #[inline]
    fn paragraphs(&self) -> impl Iterator<Item = &str> {
        self.description().into_iter().flat_map(|text| text.split("\n\n"))
    }
}

impl PartialEq for CatalogEntry {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        (&self.shared, &self.description) == (&other.shared, &other.description)
    }
}

impl Eq for CatalogEntry {}

impl Hash for CatalogEntry {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (&self.shared, &self.description).hash(state);
    }
}
