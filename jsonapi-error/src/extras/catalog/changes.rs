//! Compares a catalog with a released one, to find changes that would break a client.

use std::fmt;

use super::{Catalog, CatalogEntry, heading};

/// A promise of a released [`Catalog`] that is no longer kept. Its `Display` says which.
///
/// ```
/// use jsonapi_error::{Catalog, CatalogEntry};
///
/// let with = |status| Catalog::from_iter([CatalogEntry::new(status).with_code("old")]);
/// let changes = with(410).breaking_changes(&with(404));
/// assert_eq!(changes[0].to_string(), r#"code "old" has lost the status 404 Not Found"#);
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct BreakingChange(String);

impl fmt::Display for BreakingChange {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl Catalog {
    /// Each code of `released` that is gone or has lost a status, and each `meta` member that
    /// is gone, has another type, or has become optional.
    ///
    /// A new error, a new member and new wording are no breaks.
    ///
    /// ```
    /// use jsonapi_error::{Catalog, JsonApiError};
    ///
    /// #[derive(Debug, JsonApiError)]
    /// #[jsonapi(status = 404, code_case = "snake_case")]
    /// struct NoArticle;
    ///
    /// let released: Catalog =
    ///     serde_json::from_str(r#"{"version": 1, "errors": [{"status": "404", "code": "gone"}]}"#)?;
    /// let changes = NoArticle::catalog().breaking_changes(&released);
    /// assert_eq!(changes[0].to_string(), r#"code "gone" is gone"#);
    /// # Ok::<(), serde_json::Error>(())
    /// ```
    #[must_use]
    #[inline]
    pub fn breaking_changes(&self, released: &Self) -> Vec<BreakingChange> {
        let mut changes = Vec::new();
        for change in released.iter().flat_map(|old| self.changes_to(old)).map(BreakingChange) {
            if !changes.contains(&change) {
                changes.push(change);
            }
        }
        changes
    }

    /// A message for each way in which this catalog breaks the promise of the entry `old`.
    #[inline]
    fn changes_to(&self, old: &CatalogEntry) -> Vec<String> {
        let same_code = || self.iter().filter(|new| new.code() == old.code());
        // A status that varies may be any.
        let has_status = |new: &&CatalogEntry| {
            new.status().zip(old.status()).is_none_or(|(new, old)| new == old)
        };
        let successors: Vec<&CatalogEntry> = same_code().filter(has_status).collect();
        let subject = match old.code() {
            Some(code) if same_code().next().is_none() => {
                return vec![format!("code {code:?} is gone")];
            }
            Some(code) if successors.is_empty() => {
                return vec![format!(
                    "code {code:?} has lost the status {}",
                    heading(old.status())
                )];
            }
            Some(code) => format!("code {code:?}"),
            None if successors.is_empty() => return Vec::new(),
            None => format!("the error without a code ({})", heading(old.status())),
        };
        let changed = old.meta().iter().filter_map(|(name, was)| {
            let members = || successors.iter().filter_map(|new| new.meta().get(name));
            let is_kept = members().any(|it| {
                it.json_type.is_within(&was.json_type) && it.is_required >= was.is_required
            });
            Some(match members().next() {
                _ if is_kept => return None,
                Some(member) => {
                    format!("{subject} has the meta member {name:?} as {member}, not {was}")
                }
                None => format!("{subject} has lost the meta member {name:?}"),
            })
        });
        changed.collect()
    }
}
