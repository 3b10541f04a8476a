//! A derived type that is no `Error` and has no `Display` is logged as the error that it wraps.

use std::collections::BTreeMap;
use std::error::Error;
use std::fmt::{self, Display};
use std::io;
use std::sync::Arc;

use error_stack::Report;
use jsonapi_error::{ErrorDocument, ErrorResponse, JsonApiError};
use jsonapi_error_tests::client::get;
use jsonapi_error_tests::{body, logs, servers};
use serde_json::json;

use crate::sentry_and_opentelemetry::sentry_exceptions;

#[derive(Debug, thiserror::Error, JsonApiError)]
#[error("saving failed")]
#[jsonapi(status = 500)]
struct Save(#[source] io::Error);

fn save(marker: &str) -> Save {
    Save(io::Error::other(marker))
}

#[derive(Debug, thiserror::Error, JsonApiError)]
#[error("checkout failed")]
#[jsonapi(status = 500)]
struct Checkout;

trait Custom: Error + Send + Sync {}

impl Custom for Save {}

trait Plugin: JsonApiError + Send + Sync {}

impl Plugin for Save {}

impl Plugin for Anyhow {}

/// The pattern from axum's examples. Its blanket `From` keeps it from being an `Error`.
#[derive(Debug, JsonApiError)]
#[jsonapi(axum, actix_web, status = 500)]
struct Anyhow(anyhow::Error);

impl<E: Into<anyhow::Error>> From<E> for Anyhow {
    fn from(error: E) -> Self {
        Self(error.into())
    }
}

#[derive(Debug, JsonApiError)]
#[jsonapi(status = 500)]
enum Web {
    #[jsonapi(status = 500)]
    Plain(Save),
    #[jsonapi(status = 500)]
    Named {
        error: Save,
    },
    Anyhow(anyhow::Error),
    SharedAnyhow(Arc<anyhow::Error>),
    Boxed(Box<dyn Error + Send + Sync>),
    OwnTrait(Box<dyn Custom>),
    #[jsonapi(status = 500)]
    Nested(Anyhow),
    #[jsonapi(transparent)]
    Transparent(Save),
    #[jsonapi(transparent, meta(retry = true))]
    WithAdditions(Box<Save>),
    #[jsonapi(transparent)]
    TransparentWrapper(Anyhow),
    #[jsonapi(transparent = _0)]
    Plugin(Box<dyn Plugin>),
}

const WRAPPERS: [fn(Save) -> Web; 12] = [
    Web::Plain,
    |error| Web::Named { error },
    |error| Web::Anyhow(error.into()),
    |error| Web::SharedAnyhow(Arc::new(error.into())),
    |error| Web::Boxed(error.into()),
    |error| Web::OwnTrait(Box::new(error)),
    |error| Web::Nested(error.into()),
    Web::Transparent,
    |error| Web::WithAdditions(error.into()),
    |error| Web::TransparentWrapper(error.into()),
    |error| Web::Plugin(Box::new(error)),
    |error| Web::Plugin(Box::new(Anyhow::from(error))),
];

/// The first keeps the value, and the others copy its texts.
const ROUTES: [fn(Web) -> ErrorResponse; 5] = [
    |error| error.into(),
    |error| (&error).into(),
    |error| vec![error].into(),
    |error| error.to_document().into(),
    |error| ErrorDocument::from(error).into(),
];

#[track_caller]
fn fields(marker: &str, error: impl Into<ErrorResponse>) -> BTreeMap<&'static str, String> {
    logs::record();
    assert!(!body(error).to_string().contains(marker));
    logs::only(marker).fields
}

#[test]
fn the_cause_is_the_wrapped_error_and_debug_has_the_wrapper() {
    for (wrapper, wrap) in WRAPPERS.into_iter().enumerate() {
        for (route, respond) in ROUTES.into_iter().enumerate() {
            logs::record();
            let marker = format!("wrapped-{wrapper}-{route}.");
            let error = wrap(save(&marker));
            let variant = format!("{error:?}").split(['(', ' ']).next().unwrap().to_owned();
            let response = respond(error);
            let causes: Vec<String> = response.causes().map(ToString::to_string).collect();
            assert_eq!(causes, ["saving failed"], "{marker}");

            let fields = fields(&marker, response);
            assert_eq!(fields["cause"], format!("saving failed: {marker}"));
            assert!(fields["debug"].starts_with(&variant), "{marker} {}", fields["debug"]);
        }
    }
}

#[test]
fn sentry_gets_the_exceptions_of_the_bare_error() {
    let bare = sentry_exceptions(|| save("disk is full").into());
    assert_eq!(bare, ["Custom: disk is full", "Save: saving failed"]);
    for wrap in WRAPPERS {
        for respond in ROUTES {
            assert_eq!(sentry_exceptions(|| respond(wrap(save("disk is full")))), bare);
        }
    }
}

#[test]
fn sentry_gets_each_context_of_anyhow() {
    let error = anyhow::Error::new(save("disk is full")).context("while paying");
    assert_eq!(
        sentry_exceptions(|| Anyhow(error).into()),
        ["Custom: disk is full", "Save: saving failed", "Error: while paying"]
    );
}

#[test]
fn a_report_is_logged_with_all_its_contexts_and_its_attachments_are_in_debug() {
    #[derive(Debug, JsonApiError)]
    enum Web {
        #[jsonapi(status = 500)]
        Own(Report<Checkout>),
        #[jsonapi(transparent = _0.current_context())]
        Forwarded(Report<Checkout>),
    }

    for (marker, wrap) in [("report-1", Web::Own as fn(_) -> _), ("report-2", Web::Forwarded)] {
        let report = |marker| Report::new(save(marker)).attach("order 7").change_context(Checkout);
        let fields = fields(marker, wrap(report(marker)));
        assert_eq!(fields["cause"], format!("checkout failed: saving failed: {marker}"));
        assert!(fields["debug"].contains("order 7"), "{}", fields["debug"]);
        assert_eq!(
            sentry_exceptions(|| wrap(report("disk is full")).into()),
            ["Error: checkout failed: saving failed: disk is full"]
        );
    }
}

#[test]
fn a_generic_wrapper_and_one_that_cannot_cross_threads_are_unwrapped_too() {
    #[derive(Debug, JsonApiError)]
    #[jsonapi(status = 500)]
    struct Bounded<E: Error>(E);

    #[derive(Debug, JsonApiError)]
    #[jsonapi(transparent)]
    struct Forwarding<E>(Box<E>);

    #[derive(Debug, JsonApiError)]
    #[jsonapi(status = 500)]
    struct Local(Box<dyn Error>);

    #[derive(Debug, JsonApiError)]
    #[jsonapi(transparent = _0.current_context())]
    struct Reported<C: JsonApiError + Send + Sync + 'static>(Report<C>);

    #[derive(Debug, JsonApiError)]
    #[jsonapi(status = 500)]
    struct WhereClause<C>(Report<C>)
    where
        C: 'static;

    logs::record();
    let responses: [(_, ErrorResponse); 5] = [
        ("unshared-4", Reported(Report::new(save("unshared-4"))).into()),
        ("unshared-5", WhereClause(Report::new(save("unshared-5"))).into()),
        ("unshared-1", Bounded(save("unshared-1")).into()),
        ("unshared-2", Forwarding(Box::new(save("unshared-2"))).into()),
        ("unshared-3", Local(save("unshared-3").into()).into()),
    ];
    for (marker, response) in responses {
        assert_eq!(fields(marker, response)["cause"], format!("saving failed: {marker}"));
    }
}

#[test]
fn any_other_variant_is_logged_as_its_debug_text() {
    type Text = String;

    #[derive(Debug, JsonApiError)]
    #[jsonapi(status = 500)]
    #[expect(dead_code, reason = "only `Debug` reads the fields")]
    enum Web {
        Text(Text),
        Borrowed(std::borrow::Cow<'static, str>),
        Shown(uuid::Uuid),
        Two(&'static str, fmt::Error),
    }

    let id = uuid::Uuid::from_u128(0x5ec2e7);
    for (marker, error) in [
        ("unwrapped-1", Web::Text("unwrapped-1".into())),
        ("unwrapped-2", Web::Borrowed("unwrapped-2".into())),
        (&id.to_string(), Web::Shown(id)),
        ("unwrapped-3", Web::Two("unwrapped-3", fmt::Error)),
    ] {
        let debug = format!("{error:?}");
        assert_eq!(fields(marker, error)["cause"], debug);
    }
}

#[test]
fn a_display_wins_over_the_field_and_reaches_the_log_through_a_wrapper() {
    #[derive(Debug, JsonApiError)]
    #[jsonapi(status = 500)]
    struct Worded(Save);

    impl Display for Worded {
        fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            write!(f, "in words: {}", self.0.0)
        }
    }

    #[derive(Debug, JsonApiError)]
    #[jsonapi(transparent)]
    struct Outer(Worded);

    assert_eq!(fields("spoken-1", Worded(save("spoken-1")))["cause"], "in words: spoken-1");
    assert_eq!(fields("spoken-2", Outer(Worded(save("spoken-2"))))["cause"], "in words: spoken-2");
}

#[test]
fn the_sources_of_a_wrapped_error_can_be_downcast() {
    let response = ErrorResponse::from(Anyhow(anyhow::Error::new(save("x")).context("paying")));
    assert!(response.source().unwrap().source().unwrap().is::<Save>());
}

#[test]
fn a_boxed_trait_object_reaches_question_mark_as_a_document_or_in_a_wrapper() {
    let failure = |marker| Err::<(), Box<dyn Plugin>>(Box::new(save(marker)));
    let as_document =
        || -> jsonapi_error::Result<()> { Ok(failure("plugin-1").map_err(|it| it.to_document())?) };
    let in_wrapper =
        || -> jsonapi_error::Result<()> { Ok(failure("plugin-2").map_err(Web::Plugin)?) };
    logs::record();
    for (marker, outcome) in [("plugin-1", as_document()), ("plugin-2", in_wrapper())] {
        assert_eq!(
            fields(marker, outcome.unwrap_err())["cause"],
            format!("saving failed: {marker}")
        );
    }
}

#[test]
fn question_mark_into_a_wrapper_logs_the_chain_on_axum_and_on_actix_web() {
    async fn handler() -> Result<&'static str, Anyhow> {
        Err(save("served-wrapper"))?
    }
    let in_axum = servers::axum(axum::Router::new().fallback(handler));
    let in_actix =
        servers::actix(|| actix_web::App::new().default_service(actix_web::web::to(handler)));
    for server in [in_axum, in_actix] {
        let blank = json!({"errors": [{"status": "500", "title": "Internal Server Error"}]});
        assert_eq!(get("/").send(server).json(), blank);
    }
    let events = logs::mentioning("served-wrapper");
    let causes: Vec<&str> = events.iter().map(|it| &*it.fields["cause"]).collect();
    assert_eq!(causes, ["saving failed: served-wrapper"; 2]);
}

#[test]
fn a_wrapper_that_downcasts_keeps_both_the_status_and_anyhows_context() {
    #[derive(Debug, JsonApiError)]
    #[jsonapi(transparent = self.document())]
    struct Downcasting(anyhow::Error);

    impl Downcasting {
        fn document(&self) -> ErrorDocument {
            match self.0.downcast_ref::<ErrorResponse>() {
                Some(response) => response.clone().into(),
                None => self.0.downcast_ref::<Save>().unwrap().to_document(),
            }
        }
    }

    let sent = |error: anyhow::Error| {
        let mut status = 0;
        let wrapper = Downcasting(error.context("while paying"));
        let event =
            logs::only_from(|| status = ErrorResponse::from(wrapper).into_http().status().as_u16());
        (status, event.fields["cause"].clone())
    };
    assert_eq!(sent(save("disk").into()), (500, "while paying: saving failed: disk".to_owned()));
    let gone = ErrorResponse::from(jsonapi_error::http::StatusCode::GONE).with_cause("expired");
    assert_eq!(sent(gone.into()), (410, "while paying: 410 Gone: expired".to_owned()));
}
