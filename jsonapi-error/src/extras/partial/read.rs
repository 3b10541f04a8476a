//! Reads a response that may have both data and errors.

use serde::de::DeserializeOwned;
use serde_json::{Map, Value};

use super::PartialSuccess;
use crate::core::model::object::ErrorObject;
use crate::extras::read::ReadError;
use crate::extras::read::{self, Parsed, ReadErrorKind, read_top_level, take_errors};

impl<T: DeserializeOwned> PartialSuccess<T> {
    /// Reads a full success, a partial one or an error document.
    ///
    /// Errors are read as leniently as in
    /// [`ErrorDocument::from_slice`](crate::ErrorDocument::from_slice), and are
    /// taken out of each resource's `meta` before `T` sees it.
    ///
    /// ```
    /// use jsonapi_error::PartialSuccess;
    ///
    /// let body = br#"{"data": [{"id": "1"}], "meta": {"errors": [{"status": "404"}]}}"#;
    /// let outcome = PartialSuccess::<serde_json::Value>::from_slice(body)?;
    /// assert_eq!(outcome.data().len(), 1);
    /// assert_eq!(outcome.errors().status(), 404);
    /// # Ok::<(), jsonapi_error::ReadError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the input is over 16 MiB, is not JSON in UTF-8, has neither data nor
    /// errors, or has a resource that is no `T`.
    pub fn from_slice(bytes: &[u8]) -> Result<Self, ReadError> {
        let Parsed { listed_errors, mut members } = read::parse_object(read::text_of(bytes)?)?;
        let mut errors = listed_errors;
        // The parser leaves an `errors` that is no list among the members.
        errors.extend(take_errors(&mut members, "errors")?);
        errors.extend(take_meta_errors(&mut members)?);
        let (resources, is_single) = match members.remove("data") {
            Some(Value::Array(resources)) => (resources, false),
            Some(Value::Null) => (Vec::new(), true),
            Some(resource) => (vec![resource], true),
            None => {
                errors.extend(take_errors(&mut members, "error")?);
                if errors.is_empty() {
                    return Err(ReadErrorKind::NoDataOrErrors.into());
                }
                (Vec::new(), false)
            }
        };
        let mut outcome =
            Self { is_single, errors: read_top_level(members, errors), ..Self::new() };
        for (index, mut resource) in resources.into_iter().enumerate() {
            let errors = resource.as_object_mut().map(take_meta_errors).transpose()?;
            let resource = T::deserialize(resource)
                .map_err(|error| ReadErrorKind::Resource { index, error })?;
            outcome.push_incomplete(resource, errors.unwrap_or_default());
        }
        Ok(outcome)
    }
}

#[inline]
fn take_meta_errors(parent: &mut Map<String, Value>) -> Result<Vec<ErrorObject>, ReadError> {
    let Some(Value::Object(meta)) = parent.get_mut("meta") else { return Ok(Vec::new()) };
    let errors = take_errors(meta, "errors")?;
    if meta.is_empty() && !errors.is_empty() {
        parent.remove("meta");
    }
    Ok(errors)
}
