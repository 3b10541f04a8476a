use http::StatusCode;

use crate::core::model::link::Link;
use crate::core::model::object::ErrorObject;
use crate::core::model::status::IntoStatus;
use crate::core::model::text::{Text, non_empty};

/// One error of a [`Catalog`](crate::Catalog).
///
/// Collect these to write [`catalog`](crate::JsonApiError::catalog) by hand.
/// [`default`](Self::default) is an error whose status varies.
///
/// ```
/// use jsonapi_error::{Catalog, CatalogEntry};
///
/// let catalog: Catalog = [CatalogEntry::new(409).with_code("out_of_stock")].into_iter().collect();
/// assert_eq!(catalog.iter().next().and_then(CatalogEntry::title), Some("Conflict"));
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
#[must_use]
pub struct CatalogEntry {
    /// The members that every occurrence shares.
    pub(super) example: ErrorObject,
    description: Option<Text>,
}

impl CatalogEntry {
    /// An entry with this status, and its reason phrase as the title.
    pub fn new(status: impl IntoStatus) -> Self {
        Self { example: ErrorObject::new(status), description: None }
    }

    /// Sets the code.
    pub fn with_code(self, code: impl Into<String>) -> Self {
        Self { example: self.example.with_code(code), ..self }
    }

    /// Sets the title.
    pub fn with_title(self, title: impl Into<String>) -> Self {
        Self { example: self.example.with_title(title), ..self }
    }

    /// Sets the URL of `links.type`.
    pub fn with_type(self, href: impl AsRef<str>) -> Self {
        Self { example: self.example.with_type(Link::new(href)), ..self }
    }

    /// Sets the description, which is plain text.
    pub fn with_description(self, description: impl Into<String>) -> Self {
        Self { description: non_empty(description.into()), ..self }
    }

    /// The status, or `None` if it comes from a field.
    #[must_use]
    pub fn status(&self) -> Option<StatusCode> {
        self.example.status()
    }

    /// The code.
    #[must_use]
    pub fn code(&self) -> Option<&str> {
        self.example.code()
    }

    /// The title.
    #[must_use]
    pub fn title(&self) -> Option<&str> {
        self.example.title()
    }

    /// `links.type`, unless it depends on a field.
    #[must_use]
    pub fn type_link(&self) -> Option<&Link> {
        self.example.type_link()
    }

    /// The variant's doc comment.
    #[must_use]
    pub fn description(&self) -> Option<&str> {
        self.description.as_deref()
    }

    /// Without a code, only the description tells two errors apart.
    pub(super) fn identity(&self) -> Self {
        let description = self.description.clone().filter(|_| self.code().is_none());
        Self { example: self.example.clone(), description }
    }

    pub(super) fn add_description_of(&mut self, other: &Self) {
        let mut paragraphs: Vec<&str> = self.paragraphs().collect();
        let new: Vec<&str> = other.paragraphs().filter(|new| !paragraphs.contains(new)).collect();
        paragraphs.extend(new);
        self.description = non_empty(paragraphs.join("\n\n"));
    }

    pub(super) fn paragraphs(&self) -> impl Iterator<Item = &str> {
        self.description().into_iter().flat_map(|text| text.split("\n\n"))
    }
}
