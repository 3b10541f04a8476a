//! The `Content-Type` of a JSON:API body, which must name the extensions and profiles in use.

use http::HeaderValue;

use super::format::MEDIA_TYPE;
use super::serialize::distinct;
use crate::core::model::jsonapi_object::JsonApiObject;

/// The media type, with the `ext` and `profile` of `jsonapi` as its parameters.
pub(crate) fn json_api(jsonapi: Option<&JsonApiObject>) -> HeaderValue {
    let without_parameters = const { HeaderValue::from_static(MEDIA_TYPE) };
    let Some(jsonapi) = jsonapi else { return without_parameters };
    let mut text = MEDIA_TYPE.to_owned();
    for (parameter, uris) in [("ext", jsonapi.ext()), ("profile", jsonapi.profile())] {
        if let Some(uris) = distinct(uris) {
            // The model has encoded each URI, so none has a quote, a space or a control character.
            text.extend(["; ", parameter, "=\"", &uris.join(" "), "\""]);
        }
    }
    text.try_into().unwrap_or(without_parameters)
}
