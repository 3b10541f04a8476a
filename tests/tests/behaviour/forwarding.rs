//! `transparent = expression`, and `detail` beside `transparent`.

use std::rc::Rc;
use std::sync::Mutex;

use jsonapi_error::{ErrorObject, ErrorResponse, JsonApiError, ResultExt};
use jsonapi_error_tests::{body, logs, only_error};
use serde_json::{Value, json};
use tracing::Level;

#[derive(Debug, JsonApiError)]
#[jsonapi(code_case = "snake_case")]
enum Kind {
    #[jsonapi(status = 404, detail = "From the kind.")]
    Absent,
    #[jsonapi(status = 500)]
    Broken,
}

fn absent() -> Value {
    json!({"status": "404", "code": "absent", "title": "Not Found", "detail": "From the kind."})
}

fn codes<E: JsonApiError>() -> Vec<String> {
    E::catalog().iter().filter_map(|entry| entry.code()).map(Into::into).collect()
}

#[test]
fn the_value_may_be_owned_borrowed_or_behind_a_pointer() {
    #[derive(Debug)]
    struct Holder {
        kind: Kind,
    }

    #[derive(Debug, JsonApiError)]
    enum Outer<'a> {
        #[jsonapi(transparent = Kind::Absent)]
        Owned,
        #[jsonapi(transparent = _0)]
        Borrowed(&'a Kind),
        #[jsonapi(transparent = holder.kind)]
        Place { holder: Holder },
        #[jsonapi(transparent = _0)]
        Counted(Rc<Kind>),
        #[jsonapi(transparent = &_0.try_lock().unwrap().kind, detail = "{again}")]
        #[jsonapi(args(again = _0.try_lock().map(|_| "From the kind.").unwrap()))]
        InTemporary(Mutex<Holder>),
        #[jsonapi(transparent = r#type.as_slice())]
        List { r#type: Vec<Kind> },
    }

    let holder = || Holder { kind: Kind::Absent };
    for error in [
        Outer::Owned,
        Outer::Borrowed(&Kind::Absent),
        Outer::Place { holder: holder() },
        Outer::Counted(Rc::new(Kind::Absent)),
        Outer::InTemporary(Mutex::new(holder())),
        Outer::List { r#type: vec![Kind::Absent] },
    ] {
        assert_eq!(only_error(error), absent());
    }
    assert_eq!(json!(Outer::catalog()), json!(Kind::catalog()));
}

#[test]
fn the_catalog_is_the_values_and_the_expression_does_not_run_for_it() {
    fn never<T>(_: &impl Sized) -> T {
        panic!("it ran")
    }

    #[derive(Debug, JsonApiError)]
    #[jsonapi(transparent = never::<E>(self), meta(wrapped = true))]
    struct Generic<E: JsonApiError>(E);

    #[derive(Debug, JsonApiError)]
    #[jsonapi(transparent = _0)]
    struct Counted(Rc<Kind>);

    #[derive(Debug, JsonApiError)]
    #[expect(dead_code)]
    enum Recursive {
        #[jsonapi(status = 409, code = "leaf")]
        Leaf,
        #[jsonapi(transparent = _0.as_ref())]
        Node(Box<Self>),
    }

    assert_eq!(codes::<Generic<Kind>>(), ["absent", "broken"]);
    let wrapped = json!({"wrapped": {"type": "boolean", "required": true}});
    assert_eq!(json!(Generic::<Kind>::catalog())["errors"][0]["meta"], wrapped);
    assert_eq!(Counted::catalog().to_openapi(), Kind::catalog().to_openapi());
    assert_eq!(codes::<Recursive>(), ["leaf"]);
}

#[derive(Debug, snafu::Snafu, JsonApiError)]
#[jsonapi(transparent = self.kind(), detail = "{self}", log = "warn", code = "own")]
enum Search {
    #[snafu(display("no index {name}"))]
    NoIndex { name: String },
    #[snafu(display("no field {name}"))]
    #[jsonapi(detail = "Not {name}.", pointer_prefix = "/fields/{name}")]
    NoField { name: String },
    #[snafu(display("busy"))]
    #[jsonapi(status = 429)]
    Busy,
    #[snafu(display("refused"))]
    Refused {
        #[jsonapi(status)]
        status: u16,
    },
    #[snafu(display("not the inner detail {marker}"))]
    Wrapped {
        #[jsonapi(transparent)]
        inner: ErrorObject,
        marker: String,
    },
}

impl Search {
    fn kind(&self) -> Kind {
        assert!(matches!(self, Self::NoIndex { .. } | Self::NoField { .. }));
        Kind::Absent
    }
}

#[test]
fn an_enum_forwards_each_variant_that_has_no_status_or_transparent_of_its_own() {
    logs::record();
    assert_eq!(
        only_error(Search::NoIndex { name: "fwd-books".into() }),
        json!({"status": "404", "code": "absent", "title": "Not Found", "detail": "no index fwd-books"}),
    );
    let event = logs::only("fwd-books");
    assert_eq!((event.level, &*event.fields["cause"]), (Level::WARN, "no index fwd-books"));

    let no_field = only_error(Search::NoField { name: "a/b".into() });
    assert_eq!(no_field["detail"], "Not a/b.");
    assert_eq!(no_field["source"], json!({"pointer": "/fields/a~1b"}));
    assert_eq!(
        only_error(Search::Busy),
        json!({"status": "429", "code": "own", "title": "Too Many Requests", "detail": "busy"}),
    );
    assert_eq!(only_error(Search::Refused { status: 403 })["status"], "403");
    assert_eq!(codes::<Search>(), ["own", "own", "absent", "broken"]);
}

#[test]
fn an_enums_detail_and_log_skip_a_variant_that_has_its_own_transparent() {
    logs::record();
    let error = Search::Wrapped { inner: ErrorObject::new(410), marker: "fwd-skipped".into() };
    assert_eq!(only_error(error), json!({"status": "410", "title": "Gone"}));
    assert_eq!(logs::only("fwd-skipped").level, Level::DEBUG);
}

#[test]
fn detail_replaces_that_of_each_inner_error_unless_it_has_no_value() {
    #[derive(Debug, JsonApiError)]
    #[jsonapi(transparent, detail = "In {place}.")]
    struct Placed {
        source: Vec<ErrorObject>,
        place: Option<&'static str>,
    }

    let source = vec![ErrorObject::new(404).with_detail("Inner."), ErrorObject::new(409)];
    assert_eq!(
        body(Placed { source: source.clone(), place: Some("the cart") }),
        json!({"errors": [
            {"status": "404", "title": "Not Found", "detail": "In the cart."},
            {"status": "409", "title": "Conflict", "detail": "In the cart."},
        ]}),
    );
    assert_eq!(body(Placed { source: source.clone(), place: None }), body(source));
}

#[test]
fn the_outer_value_is_the_cause_and_an_inner_chain_is_not_lost() {
    #[derive(Debug, thiserror::Error, JsonApiError)]
    #[error("the disk said fwd-inner-{}", 1)]
    #[jsonapi(status = 500)]
    struct Disk;

    #[derive(Debug, thiserror::Error, JsonApiError)]
    #[error("saving failed")]
    enum Saving {
        #[jsonapi(transparent = Kind::Broken)]
        Kind,
        #[jsonapi(transparent = _0)]
        Disk(Disk),
        #[jsonapi(transparent = _0)]
        Response(ErrorResponse),
    }

    let causes = |error| {
        let response = ErrorResponse::from(error);
        assert!(response.causes().next().unwrap().is::<Saving>());
        response.causes().map(ToString::to_string).collect::<Vec<_>>()
    };
    assert_eq!(causes(Saving::Kind), ["saving failed"]);
    assert_eq!(causes(Saving::Disk(Disk)), ["saving failed", "the disk said fwd-inner-1"]);
    let response = Err::<(), _>("no quota").or_internal().unwrap_err();
    assert_eq!(causes(Saving::Response(response)), ["saving failed", "no quota"]);
}
