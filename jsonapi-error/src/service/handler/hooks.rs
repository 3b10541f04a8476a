//! The steps that an application can add to each error response: `map_document`, translation,
//! `debug` and `observe`. `exchange.rs` calls them in that order.

use std::any::Any;
use std::mem;
use std::panic::{AssertUnwindSafe, catch_unwind};

use super::request::RequestInfo;
use super::{DocumentHook, Settings, failure};
use crate::core::cause::budget::Budget;
use crate::core::response::ErrorResponse;
use crate::core::response::log::causes::CauseFields;
use crate::core::response::log::line;

impl Settings {
    pub(super) fn map_document(
        &self,
        response: ErrorResponse,
        request: &RequestInfo<'_>,
    ) -> ErrorResponse {
        self.document_hooks
            .iter()
            .fold(response, |response, change| apply(response, &**change, request))
    }

    #[cfg_attr(not(feature = "fluent"), expect(unused_variables, clippy::unused_self))]
    pub(super) fn translate(&self, response: &mut ErrorResponse, request: &RequestInfo<'_>) {
        #[cfg(feature = "fluent")]
        if let Some(localizer) = &self.localizer {
            localizer.translate(response, request.headers().get_all(http::header::ACCEPT_LANGUAGE));
        }
    }

    pub(super) fn add_debug_causes(&self, response: &mut ErrorResponse) {
        if self.shows_causes {
            let mut budget = Budget::new();
            let causes: Vec<String> = response
                .causes()
                .flat_map(|error| budget.messages(error))
                .map(|(_, message)| message)
                .collect();
            if !causes.is_empty() {
                response.document_mut().meta_mut().entry("causes").or_insert(causes.into());
            }
        }
    }

    pub(super) fn observe(&self, response: &ErrorResponse, request: &RequestInfo<'_>) {
        for observe in &self.observers {
            if let Err(payload) = catch_unwind(AssertUnwindSafe(|| observe(response, request))) {
                report_panic(&*payload);
            }
        }
    }
}

/// Runs one `map_document` hook. It gets the document without its headers and causes, so that it
/// cannot lose them by returning a new one.
fn apply(
    response: ErrorResponse,
    change: &DocumentHook,
    request: &RequestInfo<'_>,
) -> ErrorResponse {
    let mut document = response.document().clone();
    let mut attachments = mem::take(document.attachments_mut());
    match catch_unwind(AssertUnwindSafe(|| change(document, request))) {
        Ok(mut changed) => {
            // A 5xx has been logged already, so the causes that the hook added would be lost.
            if response.is_server_error() {
                let needs_full_cause = false;
                if let Some(added) = CauseFields::new(changed.causes(), needs_full_cause).cause {
                    warn("hook added an error", &added);
                }
            }
            let is_quiet = false;
            attachments.append(mem::take(changed.attachments_mut()), is_quiet);
            *changed.attachments_mut() = attachments;
            response.with_document(changed)
        }
        Err(payload) => {
            report_panic(&*payload);
            response
        }
    }
}

fn report_panic(payload: &(dyn Any + Send)) {
    warn("hook skipped", &failure::panic_message("a hook", payload));
}

/// A warning, since the response has its own event and is still sent.
pub(super) fn warn(message: &str, cause: &str) {
    tracing::warn!(target: "jsonapi_error", cause = %line::field(cause), "{message}");
}
