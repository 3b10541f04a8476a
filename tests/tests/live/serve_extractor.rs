//! Serves one type, read by one extractor, in axum and in actix-web.

use jsonapi_error::{ErrorHandler, ErrorResponse};
use jsonapi_error_tests::client::Request;
use jsonapi_error_tests::servers;
use serde::de::DeserializeOwned;
use serde_json::{Value, json};

use crate::serve_routes::Servers;

pub type Outcome = Result<Value, ErrorResponse>;

macro_rules! serve {
    ($handler:expr, $extractor:ident $(<$ty:ty>)?, $then:expr $(, $unwrap:ident)?) => {{
        let (handler, then) = ($handler, $then);
        let in_axum = move |it: jsonapi_error::axum::$extractor$(<$ty>)?| async move { then(it$(.$unwrap())?).map(jsonapi_error::axum::Json) };
        let in_actix = move |it: jsonapi_error::actix_web::$extractor$(<$ty>)?| async move { then(it$(.$unwrap())?).map(jsonapi_error::actix_web::Json) };
        let axum = servers::axum(axum::Router::new().fallback(in_axum).layer(handler.clone()));
        let actix = servers::actix(move || {
            actix_web::App::new().default_service(actix_web::web::to(in_actix)).wrap(handler.clone())
        });
        Servers(vec![("axum", axum), ("actix-web", actix)])
    }};
}

pub fn body<T: DeserializeOwned + Send + 'static>(
    handler: ErrorHandler,
    then: fn(T) -> Outcome,
) -> Servers {
    serve!(handler, Json<T>, then, into_inner)
}

pub fn query<T: DeserializeOwned + serde::Serialize + Send + 'static>() -> Servers {
    serve!(ErrorHandler::new(), Query<T>, |value: T| -> Outcome { Ok(json!(value)) }, into_inner)
}

pub fn document(
    handler: ErrorHandler,
    then: fn(jsonapi_error::axum::RequestDocument) -> Outcome,
) -> Servers {
    serve!(handler, RequestDocument, then)
}

impl Servers {
    /// The one status and body that every server gives.
    #[track_caller]
    pub fn answer(&self, request: &Request) -> (u16, Value) {
        let answers: Vec<_> = self.answers(request).map(|(_, it)| (it.status, it.json())).collect();
        assert!(answers.iter().all(|answer| *answer == answers[0]), "{answers:#?}");
        answers[0].clone()
    }

    /// Each error as its code, its pointer or parameter, and the member that it misses.
    #[track_caller]
    pub fn faults(&self, request: &Request) -> Vec<String> {
        let (status, body) = self.answer(request);
        let errors = body["errors"].as_array().unwrap_or_else(|| panic!("{status}: {body}"));
        let line = |error: &Value| {
            let parts = [
                &error["code"],
                &error["source"]["pointer"],
                &error["source"]["parameter"],
                &error["meta"]["missing"],
            ];
            parts
                .into_iter()
                .filter_map(Value::as_str)
                .collect::<Vec<_>>()
                .join(" ")
                .replace("/data/attributes", "…")
        };
        errors.iter().map(line).collect()
    }

    #[track_caller]
    pub fn details(&self, request: &Request) -> Vec<String> {
        let errors = self.answer(request).1["errors"].take();
        errors
            .as_array()
            .unwrap()
            .iter()
            .map(|it| it["detail"].as_str().unwrap().to_owned())
            .collect()
    }
}
