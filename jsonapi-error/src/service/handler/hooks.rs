//! What the application's settings do to a response, in their order.

use std::any::Any;
use std::mem;
use std::panic::{AssertUnwindSafe, catch_unwind};

use super::request::RequestInfo;
use super::{Change, Settings, conversion};
use crate::core::model::cause::{self, Cause};
use crate::core::response::ErrorResponse;
use crate::core::response::log::causes::chain;
use crate::core::response::log::line::OneLine;

impl Settings {
    pub(super) fn change(
        &self,
        response: ErrorResponse,
        request: &RequestInfo<'_>,
    ) -> ErrorResponse {
        self.changes.iter().fold(response, |response, change| apply(response, &**change, request))
    }

    #[cfg_attr(not(feature = "fluent"), expect(unused_variables))]
    pub(super) fn present(&self, response: &mut ErrorResponse, request: &RequestInfo<'_>) {
        #[cfg(feature = "fluent")]
        if let Some(localizer) = &self.localizer {
            localizer.translate(response, request.headers().get_all(http::header::ACCEPT_LANGUAGE));
        }
        if self.shows_causes {
            let causes: Vec<String> =
                response.causes().flat_map(|it| cause::messages(it)).collect();
            if !causes.is_empty() {
                response.change(|it| _ = it.meta_mut().entry("causes").or_insert(causes.into()));
            }
        }
    }

    pub(super) fn show(&self, response: &ErrorResponse, request: &RequestInfo<'_>) {
        for observe in &self.observers {
            if let Err(payload) = catch_unwind(AssertUnwindSafe(|| observe(response, request))) {
                report_panic(&*payload);
            }
        }
    }
}

/// The hook does not get the headers and causes, so it cannot lose them.
fn apply(response: ErrorResponse, change: &Change, request: &RequestInfo<'_>) -> ErrorResponse {
    let mut public = response.document().clone();
    let mut private = mem::take(public.private_mut());
    match catch_unwind(AssertUnwindSafe(|| change(public, request))) {
        Ok(mut changed) => {
            // The one event of a 5xx is out already, without these.
            for added in changed.private().causes().filter(|_| response.is_server_error()) {
                warn("hook added an error", added);
            }
            private.append(mem::take(changed.private_mut()), true);
            *changed.private_mut() = private;
            response.with_document(changed)
        }
        Err(payload) => {
            report_panic(&*payload);
            response
        }
    }
}

fn report_panic(payload: &(dyn Any + Send)) {
    warn("hook skipped", &conversion::panic_cause("a hook", payload));
}

/// A warning, since the response has its own event and is still sent.
fn warn(message: &str, cause: &Cause) {
    let text = || OneLine::from(chain(&cause::messages(cause.as_error()).collect::<Vec<_>>()));
    tracing::warn!(target: "jsonapi_error", cause = %text(), "{message}");
}
