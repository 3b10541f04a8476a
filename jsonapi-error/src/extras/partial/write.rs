//! Writes a `PartialSuccess`, as a 200 if the client has asked for the extension, and else as an
//! error response.

use bytes::Bytes;
use http::{HeaderValue, Response};
use serde::ser::{Error as _, Serialize, Serializer};
use serde_json::{Map, Value};

use super::{PARTIAL_SUCCESS, PartialSuccess};
use crate::core::model::document::ErrorDocument;
use crate::core::response::ErrorResponse;
use crate::core::write::capped::{CappedDocument, DEFAULT_MAX_ERRORS};
use crate::core::write::content_type;
use crate::core::write::serialize::{Array, object};
use crate::extras::success::success;
use crate::syntax::vary;

const PARTIAL_MEDIA_TYPE: &str = "application/vnd.api+json; ext=partialsuccess";

impl<T: Serialize> PartialSuccess<T> {
    /// Writes the response. A 5xx among the errors is logged even if it is a 200.
    #[must_use]
    pub fn into_http(self) -> Response<Bytes> {
        let mut written = self.respond().unwrap_or_else(ErrorResponse::into_http);
        vary::add(written.headers_mut(), vary::ACCEPT);
        written
    }

    /// The `Content-Type` of a 200, whether it is partial or complete.
    fn content_type(&self) -> HeaderValue {
        match (self.errors.jsonapi(), self.is_complete()) {
            (jsonapi, true) => content_type::json_api(jsonapi),
            (None, false) => HeaderValue::from_static(PARTIAL_MEDIA_TYPE),
            (Some(jsonapi), false) => {
                content_type::json_api(Some(&jsonapi.clone().with_ext(PARTIAL_SUCCESS)))
            }
        }
    }

    fn respond(self) -> Result<Response<Bytes>, ErrorResponse> {
        if self.is_complete() {
            return success(&self, self.content_type());
        }
        let mut all: ErrorDocument =
            [&self.errors].into_iter().chain(self.resource_errors.values()).collect();
        if !self.client_accepts_extension || self.data.is_empty() {
            return Err(all.into());
        }
        match success(&self, self.content_type()) {
            Ok(written) => {
                ErrorResponse::from(all).log_without_ids();
                Ok(written)
            }
            Err(failure) => {
                all.append(failure.into());
                Err(all.into())
            }
        }
    }
}

/// Writes the body of the 200, whatever the client asked for.
impl<T: Serialize> Serialize for PartialSuccess<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut resources = self.data.iter().enumerate().map(|(index, resource)| Resource {
            resource,
            errors: self.resource_errors.get(&index),
        });
        let members = if self.is_single && self.data.len() <= 1 {
            object(serializer)?.member("data", resources.next())?
        } else {
            object(serializer)?.member("data", Array(resources))?
        };
        let meta = meta_with_errors(&self.errors).map_err(S::Error::custom)?;
        members.meta(&meta)?.top_level(&self.errors)?.end()
    }
}

struct Resource<'a, T> {
    resource: &'a T,
    errors: Option<&'a ErrorDocument>,
}

impl<T: Serialize> Serialize for Resource<'_, T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Some(errors) = self.errors else { return self.resource.serialize(serializer) };
        let mut resource = serde_json::to_value(self.resource).map_err(S::Error::custom)?;
        let meta =
            resource.as_object_mut().map(|members| members.entry("meta").or_insert(Value::Null));
        let mut added = meta_with_errors(errors).map_err(S::Error::custom)?;
        match meta {
            Some(Value::Object(meta)) => meta.append(&mut added),
            Some(meta @ Value::Null) => *meta = Value::Object(added),
            _ => {
                return Err(S::Error::custom(
                    "a resource with errors, and its `meta`, must be objects",
                ));
            }
        }
        resource.serialize(serializer)
    }
}

#[inline]
fn meta_with_errors(errors: &ErrorDocument) -> serde_json::Result<Map<String, Value>> {
    let capped = CappedDocument::new(errors, DEFAULT_MAX_ERRORS);
    let mut meta = capped.meta().into_owned();
    if !errors.is_empty() {
        meta.insert("errors".to_owned(), serde_json::to_value(Array(capped.errors()))?);
    }
    Ok(meta)
}
