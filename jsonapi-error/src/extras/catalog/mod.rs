//! The list of errors that a type can give, and its published forms.

mod changes;
#[doc(hidden)]
pub(crate) mod derived;
mod entry;
mod json;
mod markdown;
mod meta;
pub(crate) mod openapi;
mod unlisted;

use std::collections::{BTreeMap, HashMap};
use std::fmt;

use http::StatusCode;

pub use self::changes::BreakingChange;
pub use self::entry::CatalogEntry;
pub(crate) use self::unlisted::Unlisted;

/// Every error that a type can give, from [`JsonApiError::catalog`](crate::JsonApiError::catalog).
///
/// Each error is listed once. Entries with the same status, code, title and
/// type link are one error, and their descriptions are joined. Without a code,
/// the descriptions must be the same too.
///
/// ```
/// use jsonapi_error::JsonApiError;
///
/// #[derive(Debug, JsonApiError)]
/// #[jsonapi(code_case = "snake_case")]
/// enum ArticleError {
///     /// No article has this id.
///     #[jsonapi(status = 404)]
///     NotFound,
/// }
///
/// let catalog = ArticleError::catalog();
/// assert_eq!(catalog.iter().next().and_then(|entry| entry.code()), Some("not_found"));
/// assert!(catalog.to_markdown().contains("No article has this id."));
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Catalog {
    entries: Vec<CatalogEntry>,
    unlisted: Unlisted,
}

/// Only the entries count, since a stored catalog has nothing else.
impl PartialEq for Catalog {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.entries == other.entries
    }
}

impl Eq for Catalog {}

impl Catalog {
    /// A catalog with no entries.
    pub fn new() -> Self {
        Self::default()
    }

    /// The entries: a type's own variants in order, then those it forwards to.
    pub fn iter(&self) -> std::slice::Iter<'_, CatalogEntry> {
        self.entries.iter()
    }

    /// The entries of both catalogs.
    ///
    /// ```
    /// use jsonapi_error::{Catalog, CatalogEntry};
    ///
    /// let orders = Catalog::from_iter([CatalogEntry::new(404), CatalogEntry::new(409)]);
    /// let users = Catalog::from_iter([CatalogEntry::new(404)]);
    /// assert_eq!(orders.merge(users).iter().count(), 2);
    /// ```
    #[inline]
    pub fn merge(self, other: Self) -> Self {
        Self::merge_all(vec![self, other])
    }

    #[inline]
    pub(crate) fn merge_all(catalogs: Vec<Self>) -> Self {
        let unlisted = catalogs.iter().fold(Unlisted::default(), |all, it| all.and(it.unlisted));
        Self { unlisted, ..catalogs.into_iter().flatten().collect() }
    }

    /// A catalog with no entries, for a type that gives errors all the same.
    #[inline]
    pub(crate) fn of_unlisted(unlisted: Unlisted) -> Self {
        Self { entries: Vec::new(), unlisted }
    }

    /// For a type that can hold any error, such as a forwarded `ErrorResponse`.
    #[inline]
    pub(crate) fn unknown() -> Self {
        Self::of_unlisted(Unlisted::UNKNOWN)
    }

    /// Each status and code that stands under more than one title.
    ///
    /// The derive refuses that within one enum. This finds it across enums. [`Conflict`] has an example.
    #[must_use]
    #[inline]
    pub fn conflicts(&self) -> Vec<Conflict> {
        let mut groups = BTreeMap::<(Option<StatusCode>, &str), Vec<CatalogEntry>>::new();
        // With a status and no title, the title comes from an expression and may be any.
        for entry in self.iter().filter(|it| it.title().is_some() || it.status().is_none()) {
            if let Some(code) = entry.code() {
                groups.entry((entry.status(), code)).or_default().push(entry.clone());
            }
        }
        (groups.into_values().map(|entries| Conflict { entries }))
            .filter(|group| {
                group
                    .entries
                    .windows(2)
                    .any(|pair| matches!(pair, [a, b] if a.title() != b.title()))
            })
            .collect()
    }

    /// For errors that may be sent several at a time.
    #[inline]
    pub(crate) fn in_lists(self) -> Self {
        self.map_entries(&CatalogEntry::sent_in_lists)
    }

    #[inline]
    fn map_entries(self, change: &dyn Fn(CatalogEntry) -> CatalogEntry) -> Self {
        Self { entries: self.entries.into_iter().map(change).collect(), ..self }
    }

    /// In order of status, with the entries that have none last.
    #[inline]
    fn by_status(&self) -> impl Iterator<Item = (Option<StatusCode>, Vec<&CatalogEntry>)> {
        let mut groups = BTreeMap::<_, Vec<_>>::new();
        for entry in self {
            groups.entry((entry.status().is_none(), entry.status())).or_default().push(entry);
        }
        groups.into_iter().map(|((_, status), entries)| (status, entries))
    }
}

/// The heading of a group from [`Catalog::by_status`].
#[inline]
fn heading(status: Option<StatusCode>) -> String {
    match status.map(|status| (status.as_u16(), status.canonical_reason())) {
        Some((number, Some(reason))) => format!("{number} {reason}"),
        Some((number, None)) => number.to_string(),
        None => "Status varies".to_owned(),
    }
}

impl FromIterator<CatalogEntry> for Catalog {
    fn from_iter<I: IntoIterator<Item = CatalogEntry>>(all: I) -> Self {
        let mut entries = Vec::<CatalogEntry>::new();
        let mut positions = HashMap::new();
        for entry in all {
            let position = *positions.entry(entry.identity()).or_insert(entries.len());
            match entries.get_mut(position) {
                Some(same) => same.absorb(&entry),
                None => entries.push(entry),
            }
        }
        Self { entries, unlisted: Unlisted::default() }
    }
}

impl IntoIterator for Catalog {
    type Item = CatalogEntry;
    type IntoIter = std::vec::IntoIter<CatalogEntry>;

    fn into_iter(self) -> Self::IntoIter {
        self.entries.into_iter()
    }
}

impl<'a> IntoIterator for &'a Catalog {
    type Item = &'a CatalogEntry;
    type IntoIter = std::slice::Iter<'a, CatalogEntry>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

/// Entries that share a status and a code, but not a title.
///
/// ```
/// use jsonapi_error::{Catalog, CatalogEntry};
///
/// let entry = |title| CatalogEntry::new(409).with_code("taken").with_title(title);
/// let conflicts = Catalog::from_iter([entry("Name taken"), entry("Seat taken")]).conflicts();
/// assert_eq!(
///     conflicts[0].to_string(),
///     r#"code "taken" (409 Conflict) has the titles ["Name taken", "Seat taken"]"#,
/// );
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Conflict {
    entries: Vec<CatalogEntry>,
}

impl Conflict {
    /// The entries that disagree.
    pub fn entries(&self) -> &[CatalogEntry] {
        &self.entries
    }
}

impl fmt::Display for Conflict {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Some(first) = self.entries.first() else { return Ok(()) };
        let (code, status) = (first.code().unwrap_or_default(), heading(first.status()));
        let titles: Vec<&str> =
            self.entries.iter().map(|entry| entry.title().unwrap_or_default()).collect();
        write!(f, "code {code:?} ({status}) has the titles {titles:?}")
    }
}
