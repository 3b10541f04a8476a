//! Whatever errors an operation lists, each body that it sends fits its published response.
//!
//! A case is an operation with a few error types. Some are derived, and others have entries made
//! of random codes. Each form of the document is checked: `to_openapi`, aide's and utoipa's.

use std::cell::RefCell;

use aide::axum::ApiRouter;
use aide::axum::routing::get_with;
use jsonapi_error::built_in::ServiceErrors;
use jsonapi_error::utoipa::{Responses, SharedSchemas};
use jsonapi_error::{
    Catalog, CatalogEntry, ErrorDocument, ErrorObject, ErrorResponse, JsonApiError, MEDIA_TYPE,
};
use jsonapi_error_tests::openapi::{self, alternatives, assert_fits, resolved};
use jsonapi_error_tests::property;
use proptest::prelude::*;
use proptest::sample::{select, subsequence};
use serde_json::{Value, json};
use utoipa::OpenApi;

#[derive(Clone, Debug, serde::Serialize, schemars::JsonSchema, utoipa::ToSchema)]
enum Room {
    Hall,
    Numbered(u8),
}

/// Several codes stand more than once, here and in the enums below, with different `meta`.
#[derive(Clone, Debug, JsonApiError)]
#[jsonapi(status = 409)]
enum Loan {
    #[jsonapi(code = "on_loan")]
    ForDays(#[jsonapi(meta = "days")] u8),
    #[jsonapi(code = "on_loan", meta(days = "many"))]
    ForGood,
    #[jsonapi(code = "a.b")]
    Dotted(#[jsonapi(meta = "room")] Room),
    #[jsonapi(code = "a+b")]
    Plus,
    #[jsonapi(status = 404, code = "gone")]
    Gone(#[jsonapi(meta = "ids")] Vec<Option<u8>>),
    #[jsonapi(status = 503, code = "closed")]
    Closed,
}

#[derive(Clone, Debug, JsonApiError)]
#[jsonapi(status = 409)]
enum Shelf {
    #[jsonapi(code = "on_loan")]
    Lent(#[jsonapi(meta = "room")] Option<Room>),
    /// What the pattern of `a.b` would match if it were not escaped.
    #[jsonapi(code = "axb", links(about = "/help"))]
    Undotted,
    #[jsonapi(code = "^(a|b)$\\[\"'/]")]
    Special,
    #[jsonapi(status = 422, code = "gone")]
    Gone(#[jsonapi(meta = "ids")] String),
}

#[derive(Clone, Debug, JsonApiError)]
enum Uncoded {
    #[jsonapi(status = 409)]
    Conflict(#[jsonapi(meta = "days")] bool),
    #[jsonapi(status = 409, title = "Busy")]
    Busy,
    #[jsonapi(status = 422)]
    Short(#[jsonapi(meta = "min")] String),
    #[jsonapi(status = 500)]
    Failed,
}

#[derive(Clone, Debug, JsonApiError)]
enum OpenCode {
    #[jsonapi(status = 409, code = _0)]
    Any(Option<&'static str>, #[jsonapi(meta = "days")] u8),
    #[jsonapi(transparent)]
    Invalid(validator::ValidationErrors),
}

#[derive(Clone, Debug, JsonApiError)]
enum OpenStatus {
    #[jsonapi(code = "on_loan")]
    Coded(#[jsonapi(status)] u16, #[jsonapi(meta = "room")] Room),
    Uncoded(#[jsonapi(status)] u16),
}

#[derive(Clone, Debug, JsonApiError)]
enum Forwarding {
    Loan(#[jsonapi(transparent)] Loan, #[jsonapi(meta = "days")] Room),
    #[jsonapi(transparent)]
    Uncoded(Uncoded),
    #[jsonapi(transparent)]
    Unlisted(ErrorObject),
}

/// One of an operation's error types, and some of its values as they are sent.
#[derive(Clone, Debug)]
struct ErrorType {
    catalog: Catalog,
    sent: Vec<(u16, Value)>,
}

fn sent(error: impl Into<ErrorResponse>) -> (u16, Value) {
    let response = error.into().into_http();
    (response.status().as_u16(), serde_json::from_slice(response.body()).unwrap())
}

/// The type `E`, or a `Vec<E>`.
fn derived<E: JsonApiError + Clone + 'static>(values: Vec<E>) -> BoxedStrategy<ErrorType> {
    let alone =
        ErrorType { catalog: E::catalog(), sent: values.iter().cloned().map(sent).collect() };
    let lists = prop::collection::vec(prop::collection::vec(select(values), 1..4), 4);
    let in_lists = lists.prop_map(|lists| ErrorType {
        catalog: Vec::<E>::catalog(),
        sent: lists.into_iter().map(sent).collect(),
    });
    prop_oneof![Just(alone), in_lists].boxed()
}

fn with_random_codes() -> BoxedStrategy<ErrorType> {
    let code = property::text().prop_filter("an empty code is none", |code| !code.is_empty());
    let entries = prop::collection::vec((select(vec![400_u16, 409, 500]), code), 1..4);
    let error_type = |entries: Vec<(u16, String)>| {
        let entry = |(status, code): &(u16, String)| CatalogEntry::new(*status).with_code(code);
        let error = |(status, code): &(u16, String)| ErrorObject::new(*status).with_code(code);
        ErrorType {
            catalog: entries.iter().map(entry).collect(),
            sent: entries.iter().map(error).map(sent).collect(),
        }
    };
    entries.prop_map(error_type).boxed()
}

fn operation() -> impl Strategy<Value = Vec<ErrorType>> {
    let loans = vec![
        Loan::ForDays(3),
        Loan::ForGood,
        Loan::Dotted(Room::Numbered(1)),
        Loan::Plus,
        Loan::Gone(vec![Some(1), None]),
        Loan::Closed,
    ];
    let shelves = [None, Some(Room::Hall)].map(Shelf::Lent).into_iter();
    let shelves = shelves.chain([Shelf::Undotted, Shelf::Special, Shelf::Gone("a".into())]);
    let uncoded =
        vec![Uncoded::Conflict(true), Uncoded::Busy, Uncoded::Short("a".into()), Uncoded::Failed];

    #[derive(validator::Validate)]
    struct Named {
        #[validate(length(min = 3))]
        name: &'static str,
    }
    let report = validator::Validate::validate(&Named { name: "" }).unwrap_err();
    let open_codes = [None, Some("other"), Some("a.bc")].map(|code| OpenCode::Any(code, 1));
    let open_statuses = [400, 404, 406, 409, 418, 500, 503]
        .map(|status| [OpenStatus::Coded(status, Room::Hall), OpenStatus::Uncoded(status)]);
    let forwarded = (loans.iter().map(|it| Forwarding::Loan(it.clone(), Room::Hall)))
        .chain(uncoded.iter().cloned().map(Forwarding::Uncoded))
        .collect();
    // Only `default` allows such an error, so its status is one that no type lists.
    let unlisted = Forwarding::Unlisted(ErrorObject::new(451).with_code("other"));

    let all = vec![
        derived(loans),
        derived(shelves.collect()),
        derived(uncoded),
        derived([open_codes.to_vec(), vec![OpenCode::Invalid(report)]].concat()),
        derived(open_statuses.concat()),
        derived(forwarded),
        Just(ErrorType { catalog: Forwarding::catalog(), sent: vec![sent(unlisted)] }).boxed(),
        with_random_codes(),
        with_random_codes(),
    ];
    all.prop_flat_map(|all| subsequence(all, 1..5)).prop_shuffle()
}

thread_local! {
    static CHOSEN: RefCell<Catalog> = RefCell::default();
}

/// aide and utoipa take types, so this type stands for the catalog that a case has chosen.
#[derive(Debug)]
enum Chosen {}

impl JsonApiError for Chosen {
    fn to_document(&self) -> ErrorDocument {
        match *self {}
    }

    fn catalog() -> Catalog {
        CHOSEN.with_borrow(Catalog::clone)
    }
}

/// aide gets the types one by one, and merges each into the responses of those before it.
fn of_aide(types: &[ErrorType]) -> Value {
    let route = get_with(
        async || (),
        |operation| {
            types.iter().fold(operation, |operation, it| {
                CHOSEN.set(it.catalog.clone());
                jsonapi_error::aide::errors::<Chosen>(operation)
            })
        },
    );
    openapi::complete(ApiRouter::new().api_route("/", route))
}

fn of_utoipa(all: Catalog) -> Value {
    #[utoipa::path(get, path = "/", responses(Responses<Chosen>))]
    #[expect(dead_code, reason = "only described")]
    fn operation() {}
    #[derive(OpenApi)]
    #[openapi(paths(operation), modifiers(&SharedSchemas))]
    struct Api;

    CHOSEN.set(all);
    json!(Api::openapi())
}

/// Go's generated code looks only at the patterns, so those alone must tell the codes apart.
fn assert_patterns_are_exact(response: &Value) {
    let codes = alternatives(response).into_iter().map(|mut it| it["properties"]["code"].take());
    let fixed: Vec<Value> = codes.filter(|code| code.get("enum").is_some()).collect();
    for code in &fixed {
        let pattern = jsonschema::validator_for(&json!({"pattern": code["pattern"]})).unwrap();
        let matched = fixed.iter().filter(|other| pattern.is_valid(&other["enum"][0]));
        assert_eq!(matched.collect::<Vec<_>>(), [code]);
    }
}

proptest! {
    #![proptest_config(property::config(48))]

    #[test]
    fn each_body_and_each_example_fits_its_response(types in operation()) {
        let catalogs = types.iter().map(|it| it.catalog.clone());
        let all = catalogs.fold(ServiceErrors::catalog(), Catalog::merge);
        let inline = all.to_openapi();
        let [of_aide, of_utoipa] = [of_aide(&types), of_utoipa(all)]
            .map(|document| resolved(&document, &document["paths"]["/"]["get"]["responses"]));

        for responses in [&inline, &of_aide, &of_utoipa] {
            for (status, body) in types.iter().flat_map(|it| &it.sent) {
                assert_fits(responses, *status, body);
            }
        }
        for (key, response) in inline.as_object().unwrap() {
            assert_patterns_are_exact(response);
            let content = &response["content"][MEDIA_TYPE];
            let schema = jsonschema::validator_for(&content["schema"]).unwrap();
            for example in content["examples"].as_object().into_iter().flat_map(|it| it.values()) {
                prop_assert!(schema.is_valid(&example["value"]), "{key}: {example}");
            }
            // A schema that took everything would pass all of the above.
            let has_open_code = response.to_string().contains("\"Other");
            let stranger = json!({"errors": [{"code": "unheard of", "meta": {"days": 1}}]});
            prop_assert_eq!(schema.is_valid(&stranger), has_open_code, "{}", key);
        }
    }
}
