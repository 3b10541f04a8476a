//! Calls the function that a variant names with the key `with`.
//!
//! The function gets each error that the other keys have built, and returns any number in its
//! place. It may put internals into them, so a 5xx is protected in two ways, unless the variant has
//! `expose`: the function is not called for one, and if it makes one, that loses its values.

use crate::core::cause::Cause;
use crate::core::error::JsonApiError;
use crate::core::model::document::ErrorDocument;
use crate::core::model::object::ErrorObject;

pub fn apply_with(
    mut document: ErrorDocument,
    is_exposed: bool,
    function: &dyn Fn(ErrorObject) -> ErrorDocument,
) -> ErrorDocument {
    let (status, errors) = (document.status(), std::mem::take(document.errors_mut()));
    for error in errors {
        let is_withheld = error.is_server_error_in(status) && !is_exposed;
        let mut made = if is_withheld { ErrorDocument::new() } else { function(error.clone()) };
        if made.errors().iter().all(ErrorObject::is_empty) {
            *made.errors_mut() = vec![error];
        } else {
            for made_error in made.errors_mut() {
                made_error.set_missing_levels(error.levels());
            }
            if !is_exposed {
                withhold_values(&mut made);
            }
        }
        document.append(made);
    }
    document
}

#[diagnostic::on_unimplemented(
    message = "a `with` function cannot return `{Self}`",
    label = "return an `ErrorObject`, a `Vec` of them, or any other `JsonApiError`"
)]
pub trait WithResult {
    fn to_errors(&self) -> ErrorDocument;
}

#[diagnostic::do_not_recommend]
impl<E: JsonApiError> WithResult for E {
    fn to_errors(&self) -> ErrorDocument {
        [self].into_iter().collect()
    }
}

/// It takes a `dyn`, so that the compile error for a wrong return type points at the function.
pub fn errors_of(errors: &dyn WithResult) -> ErrorDocument {
    errors.to_errors()
}

/// Moves the detail, the `meta` and a computed title of each 5xx from the document to the log.
fn withhold_values(document: &mut ErrorDocument) {
    let (status, mut withheld) = (document.status(), Vec::new());
    for error in document.errors_mut().iter_mut().filter(|it| it.is_server_error_in(status)) {
        let has_value_in_title = error.has_title_from_expression();
        if error.detail().is_some() || !error.meta().is_empty() || has_value_in_title {
            withheld.push(format!("{error:?}"));
            if has_value_in_title {
                let reason = error.status().unwrap_or(status).canonical_reason();
                *error = std::mem::take(error).with_title(reason.unwrap_or_default());
            }
            *error = std::mem::take(error).with_detail("");
            error.meta_mut().clear();
        }
    }
    if status.is_server_error() && !document.meta().is_empty() {
        withheld.push(format!("{:?}", std::mem::take(document.meta_mut())));
    }
    if !withheld.is_empty() {
        let note = format!("without `expose`, the values of {} were not sent", withheld.join(", "));
        document.causes_mut().push(Cause::from_message(note));
    }
}
