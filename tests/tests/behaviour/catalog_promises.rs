//! What a catalog promises to clients: codes, `meta` types and headers.

#![allow(dead_code, reason = "most variants are only described")]

use jsonapi_error::built_in::{DocumentErrors, PathErrors, QueryErrors, ServiceErrors};
use jsonapi_error::utoipa::{Responses, SharedSchemas};
use jsonapi_error::{Catalog, ErrorObject, JsonApiError, MEDIA_TYPE};
use jsonapi_error_tests::body;
use jsonapi_error_tests::openapi::{assert_fits_openapi, error_names, resolved};
use serde_json::{Value, json};
use utoipa::{IntoResponses, OpenApi};

type Seconds = u64;

#[derive(Debug, JsonApiError)]
enum Error<'a> {
    #[jsonapi(status = 429, code = "slow_down", meta(exact = true))]
    #[jsonapi(response_headers("Retry-After" = "{seconds}"))]
    SlowDown {
        #[jsonapi(meta)]
        seconds: Seconds,
        #[jsonapi(meta)]
        plan: Option<&'a str>,
        #[jsonapi(meta)]
        load: f32,
        #[jsonapi(meta)]
        hosts: Vec<Option<String>>,
        #[jsonapi(meta)]
        until: chrono::NaiveDate,
    },
    #[jsonapi(status = 404)]
    Missing,
    #[jsonapi(status = 500, code = "internal")]
    Internal,
}

fn slow_down() -> Error<'static> {
    Error::SlowDown {
        seconds: 1,
        plan: None,
        load: f32::NAN,
        hosts: vec![None],
        until: Default::default(),
    }
}

fn accepts(responses: &Value, status: &str, document: &Value) -> bool {
    jsonschema::validator_for(&responses[status]["content"][MEDIA_TYPE]["schema"])
        .unwrap()
        .is_valid(document)
}

#[test]
fn the_stored_sample_opens_whole_and_is_what_the_enum_gives() {
    let stored: Value =
        serde_json::from_str(include_str!("../../stored/catalog-v1-with-meta.json")).unwrap();
    assert_eq!(json!(Error::catalog()), stored);
    assert_eq!(json!(serde_json::from_value::<Catalog>(stored.clone()).unwrap()), stored);

    let mut older = stored;
    older["errors"][0]
        .as_object_mut()
        .unwrap()
        .retain(|name, _| name != "meta" && name != "headers");
    let older: Catalog = serde_json::from_value(older).unwrap();
    assert_eq!((Error::catalog().breaking_changes(&older), Error::catalog()), (vec![], older));
}

#[test]
fn a_response_is_a_union_of_its_codes_with_typed_meta_and_headers() {
    let responses = Error::catalog().to_openapi();
    assert_eq!(responses["429"]["headers"], json!({"Retry-After": {"schema": {"type": "string"}}}));
    let string = json!({"type": "string"});
    let shared = Error::catalog().to_openapi_with_refs();
    assert_eq!(
        shared["429"]["content"][MEDIA_TYPE]["schema"]["properties"]["errors"]["items"],
        json!({"title": "SlowDownError", "type": "object", "required": ["code", "meta"], "properties": {
            "code": {"type": "string", "enum": ["slow_down"], "pattern": "^slow_down$"},
            "id": string, "status": string, "title": string, "detail": string,
            "source": {"$ref": "#/components/schemas/JsonApiSource"},
            "links": {"$ref": "#/components/schemas/JsonApiLinks"},
            "meta": {"type": "object", "additionalProperties": true, "required": ["exact", "hosts", "seconds", "until"], "properties": {
                "exact": {"type": "boolean"}, "seconds": {"type": "integer"}, "load": {"type": "number"},
                "plan": string, "until": {"type": "string", "format": "date"},
                "hosts": {"type": "array", "items": {"type": ["string", "null"]}},
            }},
        }})
    );
    let components = json!({"components": {"schemas": Catalog::openapi_schemas()}});
    assert_eq!(resolved(&components, &shared), responses);
    assert!(accepts(&responses, "429", &body(slow_down())));
    assert!(accepts(
        &responses,
        "429",
        &responses["429"]["content"][MEDIA_TYPE]["examples"]["slow_down"]["value"]
    ));
    let coded = body(ErrorObject::new(404).with_code("other"));
    assert!(
        accepts(&responses, "404", &body(Error::Missing)) && !accepts(&responses, "404", &coded)
    );
    assert!(accepts(&validator::ValidationErrors::catalog().to_openapi(), "422", &coded));
}

#[test]
fn a_list_of_errors_documents_the_statuses_that_a_mix_has() {
    let responses = Vec::<Error>::catalog().to_openapi();
    assert!(accepts(&responses, "400", &body([slow_down(), Error::Missing])));
    assert!(accepts(&responses, "500", &body([Error::Internal, Error::Missing])));
    assert!(!accepts(&responses, "400", &body(Error::Internal)));
    assert_eq!(Error::catalog().to_openapi().get("400"), None);
}

#[test]
fn every_mix_with_an_open_status_fits_its_response() {
    #[derive(Clone, Copy, Debug, JsonApiError)]
    #[jsonapi(code_case = "snake_case")]
    enum Mixed<const FIXED: u16> {
        #[jsonapi(status = FIXED)]
        Fixed,
        Field(#[jsonapi(status)] u16),
        #[jsonapi(status = *_0 + 1)]
        Expression(u16),
    }
    fn check<const FIXED: u16>() {
        let open = [400, 409, 500, 502].map(|it| [Mixed::Field(it), Mixed::Expression(it)]);
        let all = [open.concat(), vec![Mixed::<FIXED>::Fixed]].concat();
        for (first, second) in all.iter().flat_map(|a| all.iter().map(move |b| (*a, *b))) {
            assert_fits_openapi(vec![first, second]);
        }
    }
    check::<400>();
    check::<404>();
    check::<503>();

    let statuses =
        |it: Catalog| it.to_openapi().as_object().unwrap().keys().cloned().collect::<Vec<_>>();
    assert_eq!(statuses(Vec::<Mixed<404>>::catalog()), ["400", "404", "500", "default"]);
    assert_eq!(statuses(Vec::<Mixed<503>>::catalog()), ["500", "503", "default"]);
}

#[test]
fn what_may_differ_between_occurrences_is_never_promised() {
    #[derive(Debug, JsonApiError)]
    #[jsonapi(status = 409, code_case = "snake_case")]
    enum Twins<T> {
        #[jsonapi(code = "twin", meta(a = 1, b = 1, c = 1))]
        First,
        #[jsonapi(code = "twin", meta(a = 2, b = "two"))]
        Second,
        #[jsonapi(meta(a = 1), with = keep)]
        Changed(#[jsonapi(meta = "t")] T),
        Varying(#[jsonapi(status)] u16, #[jsonapi(meta = "a")] u8),
        Wrapped(#[jsonapi(transparent)] Inner, #[jsonapi(meta = "a")] u8),
        Bare(#[jsonapi(transparent)] Inner),
    }
    #[derive(Debug, JsonApiError)]
    #[jsonapi(code_case = "snake_case")]
    enum Inner {
        #[jsonapi(status = 404)]
        Refused,
        #[jsonapi(status = 500)]
        Failed,
    }
    fn keep<T>(_: &Twins<T>, error: ErrorObject) -> ErrorObject {
        error
    }
    let member = |kind, required| json!({"type": kind, "required": required});
    let entries = json!(Twins::<u8>::catalog())["errors"].take();
    assert_eq!(
        entries.as_array().unwrap().iter().map(|it| it["meta"].clone()).collect::<Value>(),
        json!([
            {"a": member("integer", true), "b": member("any", true), "c": member("integer", false)},
            {"a": member("integer", false), "t": member("any", false)},
            {"a": member("integer", false)},
            {"a": member("integer", false)},
            null,
        ])
    );
}

#[test]
fn breaking_changes_are_those_that_a_client_could_trip_over() {
    #[derive(Debug, JsonApiError)]
    enum Next {
        #[jsonapi(
            status = 429,
            code = "slow_down",
            title = "New wording",
            meta(plan = "a", until = 1, new = 1)
        )]
        SlowDown(
            #[jsonapi(meta = "seconds")] String,
            #[jsonapi(meta = "exact")] Option<bool>,
            #[jsonapi(meta = "load")] f64,
        ),
        #[jsonapi(status = 503, code = "internal")]
        Internal,
        #[jsonapi(status = 410, code = "new")]
        New,
    }
    let changes = |new: Catalog, old| {
        new.breaking_changes(&old).iter().map(ToString::to_string).collect::<Vec<_>>()
    };
    assert_eq!(
        changes(Next::catalog(), Error::catalog()),
        [
            r#"code "slow_down" has the meta member "exact" as optional boolean, not boolean"#,
            r#"code "slow_down" has lost the meta member "hosts""#,
            r#"code "slow_down" has the meta member "seconds" as string, not integer"#,
            r#"code "internal" has lost the status 500 Internal Server Error"#,
        ]
    );
    assert!(
        changes(Error::catalog(), Next::catalog()).contains(&r#"code "new" is gone"#.to_owned())
    );
    assert!(changes(Error::catalog().merge(Next::catalog()), Error::catalog()).is_empty());
}

#[test]
fn markdown_shows_meta_and_headers() {
    let table = "| Code | Title | Description | Meta | Headers |\n|---|---|---|---|---|\n\
        | <a id=\"slow_down\"></a>`slow_down` | Too Many Requests |  | `exact`: boolean<br>`hosts`: string?\\[\\]<br>\
        `load`: optional number<br>`plan`: optional string<br>`seconds`: integer<br>`until`: any | `Retry-After` |\n";
    assert!(Error::catalog().to_markdown().contains(table), "{}", Error::catalog().to_markdown());
}

type All = (Vec<Error<'static>>, DocumentErrors, QueryErrors, PathErrors, ServiceErrors);

#[utoipa::path(get, path = "/", responses(Responses<All>))]
fn operation() {}

#[derive(OpenApi)]
#[openapi(paths(operation), modifiers(&SharedSchemas))]
struct Api;

#[test]
fn utoipa_gets_all_of_it_inline_or_with_components() {
    let own = [
        DocumentErrors::catalog(),
        QueryErrors::catalog(),
        PathErrors::catalog(),
        ServiceErrors::catalog(),
    ];
    let all = own.into_iter().fold(Vec::<Error>::catalog(), Catalog::merge);
    assert!(all.breaking_changes(&Catalog::built_in()).is_empty(), "each built-in code has a kind");
    assert_eq!(json!(Responses::<All>::responses()), all.to_openapi());

    let document = json!(Api::openapi());
    let responses = &document["paths"]["/"]["get"]["responses"];
    assert_eq!(resolved(&document, responses), all.to_openapi());
    assert_eq!(error_names(&responses["409"]), ["TypeMismatchError", "IdMismatchError"]);
    assert_eq!(document.to_string().matches("^slow_down$").count(), 1);
    for (name, schema) in Catalog::openapi_schemas().as_object().unwrap() {
        assert_eq!(&document["components"]["schemas"][name], schema);
    }
}

#[test]
fn a_type_that_lists_itself_documents_a_mix_too() {
    #[derive(Debug, JsonApiError)]
    #[jsonapi(code_case = "snake_case")]
    enum Nested {
        #[jsonapi(status = 409)]
        Taken,
        #[jsonapi(status = 422)]
        Blank,
        #[jsonapi(transparent, response_headers("X-Batch" = "1"))]
        Several(Vec<Self>),
    }
    let responses = Nested::catalog().to_openapi();
    assert!(accepts(&responses, "400", &body(Nested::Several(vec![Nested::Taken, Nested::Blank]))));
    assert!(responses["409"]["headers"].get("X-Batch").is_some());
}

#[test]
fn a_narrower_meta_type_is_no_break() {
    #[derive(Debug, JsonApiError)]
    #[jsonapi(status = 409, code = "a")]
    struct Wide(#[jsonapi(meta = "ids")] Vec<Option<u8>>);
    #[derive(Debug, JsonApiError)]
    #[jsonapi(status = 409, code = "a")]
    struct Narrow(#[jsonapi(meta = "ids")] Vec<u8>);

    assert_eq!(Narrow::catalog().breaking_changes(&Wide::catalog()), []);
    assert_eq!(Wide::catalog().breaking_changes(&Narrow::catalog()).len(), 1);
}

#[test]
fn with_the_key_utoipa_a_type_stands_in_responses() {
    use jsonapi_error::axum::Json;

    #[derive(Debug, JsonApiError)]
    #[jsonapi(utoipa, transparent)]
    struct OrderError<E>(E);
    type Plain = OrderError<Error<'static>>;

    #[derive(serde::Deserialize, utoipa::ToSchema)]
    struct Order {}

    #[utoipa::path(post, path = "/inferred", responses(Plain))]
    fn inferred(_body: Json<Order>) {}

    #[utoipa::path(
        post,
        path = "/named",
        request_body(content = Order, content_type = jsonapi_error::MEDIA_TYPE),
        responses(Responses<Plain>),
    )]
    fn named(_body: Json<Order>) {}

    #[derive(OpenApi)]
    #[openapi(paths(inferred, named))]
    struct Api;

    let paths = json!(Api::openapi())["paths"].take();
    for (path, media_type) in [("/inferred", "application/json"), ("/named", MEDIA_TYPE)] {
        let operation = &paths[path]["post"];
        assert_eq!(operation["responses"], Error::catalog().to_openapi());
        let content = json!({media_type: {"schema": {"$ref": "#/components/schemas/Order"}}});
        assert_eq!(operation["requestBody"]["content"], content);
    }
}
