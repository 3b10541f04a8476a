//! Validation reports as error documents.

#[cfg(feature = "garde")]
mod garde;
#[cfg(feature = "validator")]
mod validator;

use std::borrow::Cow;

use crate::core::error::JsonApiError;
use crate::core::model::document::ErrorDocument;
use crate::core::model::object::ErrorObject;
use crate::core::model::pointer::Pointer;
use crate::extras::catalog::Catalog;
use crate::extras::catalog::CatalogEntry;

/// A map key this long would be repeated in the pointer of every failure below it.
const MAX_TOKEN_BYTES: usize = 1024;

const TITLE: &str = "Invalid value";
const NOT_VALID: &str = "This value is not valid.";

/// The failures of validator or garde, with control over their pointers.
///
/// Their reports are [`JsonApiError`](trait@JsonApiError)s already, and point
/// under `/data/attributes`. Convert one to this to point somewhere else:
///
/// ```
/// # #[cfg(feature = "validator")] {
/// use jsonapi_error::{JsonApiError, Pointer, Validation};
///
/// let mut report = validator::ValidationErrors::new();
/// report.add("email", validator::ValidationError::new("email"));
///
/// let document = Validation::from(report).with_prefix(Pointer::root()).to_document();
/// assert_eq!(document.errors()[0].pointer().unwrap().as_str(), "/email");
/// # }
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Validation {
    /// Each with its path from the validated value.
    failures: Vec<(Pointer, ErrorObject)>,
}

impl Validation {
    fn new(mut failures: Vec<(Pointer, ErrorObject)>) -> Self {
        // Reports come from hash maps. The sort is stable, so one field's rules stay in order.
        failures.sort_by(|(left, _), (right, _)| order(left).cmp(order(right)));
        Self { failures }.with_prefix(Pointer::attributes())
    }

    /// Points below `prefix`, in place of `/data/attributes`.
    ///
    /// A failure of the whole value points at `prefix`, or at its resource if it
    /// ends in `/attributes`.
    #[expect(clippy::needless_pass_by_value, reason = "as every builder takes a pointer")]
    pub fn with_prefix(mut self, prefix: Pointer) -> Self {
        let resource = prefix.as_str().strip_suffix("/attributes").map(str::to_owned);
        let whole = resource.map_or_else(|| prefix.clone(), |it| Pointer::from_valid(it.into()));
        for (path, error) in &mut self.failures {
            *error.pointer_mut() =
                Some(if *path == Pointer::root() { whole.clone() } else { prefix.join(path) });
        }
        self
    }

    /// Points wherever `locate` says.
    ///
    /// It gets each failure's path from the validated value, such as
    /// `/lines/2/sku`. For a failure of the whole value, that is the root.
    ///
    /// ```
    /// # #[cfg(feature = "validator")] {
    /// use jsonapi_error::{JsonApiError, Pointer, Validation};
    ///
    /// let mut report = validator::ValidationErrors::new();
    /// report.add("size", validator::ValidationError::new("range"));
    ///
    /// let errors = Validation::from(report).with_pointers(|path| Pointer::attribute("box").join(path));
    /// let document = errors.to_document();
    /// assert_eq!(document.errors()[0].pointer().unwrap().as_str(), "/data/attributes/box/size");
    /// # }
    /// ```
    pub fn with_pointers(mut self, mut locate: impl FnMut(&Pointer) -> Pointer) -> Self {
        for (path, error) in &mut self.failures {
            *error = std::mem::take(error).with_pointer(locate(path));
        }
        self
    }

    /// Withholds the bounds of the rules at each path that `is_secret` holds for.
    ///
    /// Those failures keep their code, and get no `meta` and a general detail. The path is as
    /// in [`with_pointers`](Self::with_pointers).
    ///
    /// ```
    /// # #[cfg(feature = "validator")] {
    /// use jsonapi_error::{JsonApiError, Validation};
    ///
    /// let mut report = validator::ValidationErrors::new();
    /// report.add("bid", validator::ValidationError::new("range").with_message("Bid 90 or more.".into()));
    ///
    /// let errors = Validation::from(report).without_limits(|path| path.as_str() == "/bid");
    /// assert_eq!(errors.to_document().errors()[0].detail(), Some("This value is not valid."));
    /// # }
    /// ```
    pub fn without_limits(mut self, mut is_secret: impl FnMut(&Pointer) -> bool) -> Self {
        for (_, error) in self.failures.iter_mut().filter(|(path, _)| is_secret(path)) {
            *error = std::mem::take(error).with_detail(NOT_VALID);
            error.meta_mut().clear();
        }
        self
    }

    /// For a validated query string: each failure is a 400 with a `source.parameter`.
    ///
    /// `name` gets the path as in [`with_pointers`](Self::with_pointers), and
    /// gives the parameter. An empty name leaves the source out.
    ///
    /// ```
    /// # #[cfg(feature = "validator")] {
    /// use jsonapi_error::Validation;
    ///
    /// let mut report = validator::ValidationErrors::new();
    /// report.add("size", validator::ValidationError::new("range"));
    ///
    /// let errors = Validation::from(report)
    ///     .into_query_errors(|path| format!("page[{}]", path.tokens().next().unwrap_or_default()));
    /// assert_eq!(errors.errors()[0].parameter(), Some("page[size]"));
    /// # }
    /// ```
    pub fn into_query_errors(self, mut name: impl FnMut(&Pointer) -> String) -> ErrorDocument {
        let errors = self.failures.into_iter().map(|(path, mut error)| {
            *error.pointer_mut() = None;
            error.with_status(400).with_parameter(name(&path))
        });
        ErrorDocument::with_errors(errors.collect())
    }
}

/// Indexes in numeric order, names in text order.
fn order(path: &Pointer) -> impl Iterator<Item = (Option<usize>, Cow<'_, str>)> {
    path.tokens().map(|token| (token.parse().ok(), token))
}

/// Ends at the parent of a key that is too long to repeat.
fn pointer_from_names<'a>(tokens: impl IntoIterator<Item = &'a str>) -> Pointer {
    let tokens = tokens.into_iter().take_while(|token| token.len() <= MAX_TOKEN_BYTES);
    // Both libraries keep the `r#` of a field whose name is a keyword.
    let is_keyword = |name: &&str| name.bytes().all(|byte| byte.is_ascii_lowercase());
    Pointer::from_tokens(
        tokens.map(|token| token.strip_prefix("r#").filter(is_keyword).unwrap_or(token)),
    )
}

fn invalid_value_error(code: &str, detail: Option<String>) -> ErrorObject {
    let detail = detail.filter(|detail| !detail.is_empty());
    ErrorObject::with_static_texts(422, None, Some(TITLE))
        .with_code(code)
        .with_detail(detail.unwrap_or_else(|| NOT_VALID.to_owned()))
}

impl JsonApiError for Validation {
    fn to_document(&self) -> ErrorDocument {
        self.clone().into()
    }

    fn catalog() -> Catalog {
        let description = "A value in the request breaks a validation rule.";
        [CatalogEntry::new(422).with_title(TITLE).with_description(description)]
            .into_iter()
            .collect()
    }

    fn __is_cause(&self) -> bool {
        false
    }

    fn __into_document(self) -> ErrorDocument {
        self.into()
    }
}

impl From<Validation> for ErrorDocument {
    fn from(validation: Validation) -> Self {
        Self::with_errors(validation.failures.into_iter().map(|(_, error)| error).collect())
    }
}

/// Implements `JsonApiError` for a library's report. The report is never logged as a cause, since
/// it holds submitted values, such as passwords.
macro_rules! impl_jsonapi_error_for_report {
    ($report:ty) => {
        impl From<$report> for $crate::Validation {
            fn from(report: $report) -> Self {
                Self::from(&report)
            }
        }

        impl From<$report> for $crate::ErrorDocument {
            fn from(report: $report) -> Self {
                $crate::Validation::from(report).into()
            }
        }

        impl $crate::JsonApiError for $report {
            fn to_document(&self) -> $crate::ErrorDocument {
                $crate::Validation::from(self).into()
            }

            fn catalog() -> $crate::Catalog {
                $crate::Validation::catalog()
            }

            fn __is_cause(&self) -> bool {
                false
            }
        }
    };
}

use impl_jsonapi_error_for_report;
