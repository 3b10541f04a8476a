//! What is sent decodes equal, and nothing else decodes to a wrong variant.

use std::collections::BTreeMap;

use jsonapi_error::{ErrorObject, ErrorResponse, Format, JsonApiError, Pointer, http};
use jsonapi_error_tests::property::{config, text};
use proptest::prelude::*;
use proptest::{collection, option, sample};
use serde_json::{Value, json};

mod codes {
    pub const DECLINED: &str = "declined";
    pub const PAYMENT: u16 = 402;
    pub const LEGACY: u32 = 1021;
}

#[derive(Clone, Debug, PartialEq, JsonApiError)]
#[jsonapi(
    decode,
    code_prefix = "card.",
    rename_all = "camelCase",
    type_base = "https://example.com/#"
)]
enum Card {
    #[jsonapi(status = codes::PAYMENT, code = codes::DECLINED, detail = "{bank_says}")]
    Declined {
        #[jsonapi(meta)]
        bank_says: String,
        #[jsonapi(meta = "retry-in")]
        retry_after: Option<u64>,
    },
    #[jsonapi(status = 422, code = codes::LEGACY)]
    Invalid(#[jsonapi(pointer)] Pointer, #[jsonapi(meta = "digits")] Vec<Option<i64>>),
    #[jsonapi(status = 422, code = concat!("ex", "pired"))]
    Expired,
    #[jsonapi(code = "gateway", expose)]
    Gateway(#[jsonapi(status)] u16, #[jsonapi(meta = "headers")] BTreeMap<String, bool>),
}

#[derive(Clone, Debug, PartialEq, JsonApiError)]
#[jsonapi(decode, code_case = "kebab-case", meta(service = "billing"), expose)]
enum Billing {
    #[jsonapi(transparent, pointer_prefix = "/cards/{index}")]
    Card {
        #[jsonapi(meta)]
        index: u8,
        source: Box<Card>,
    },
    #[jsonapi(status = 409)]
    AlreadyPaid(#[jsonapi(id)] u64),
}

#[derive(Clone, Debug, PartialEq, JsonApiError)]
#[jsonapi(decode, code_case = "snake_case")]
enum Shop {
    #[jsonapi(transparent)]
    Billing(Billing),
    /// It has the code of a card's error, under another status.
    #[jsonapi(status = 410, code = "card.expired")]
    OfferExpired,
    #[jsonapi(status = 503)]
    Closed,
}

fn pointer() -> impl Strategy<Value = Pointer> {
    collection::vec(text(), 0..4)
        .prop_map(|it| it.iter().fold(Pointer::root(), |at, name| at.child(name)))
}

fn any_error() -> impl Strategy<Value = Shop> {
    let card = prop_oneof![
        (text(), any::<Option<u64>>())
            .prop_map(|(bank_says, retry_after)| Card::Declined { bank_says, retry_after }),
        (pointer(), collection::vec(any::<Option<i64>>(), 0..4))
            .prop_map(|(at, it)| Card::Invalid(at, it)),
        Just(Card::Expired),
        (400..600_u16, collection::btree_map(text(), any::<bool>(), 0..3))
            .prop_map(|(status, it)| Card::Gateway(status, it)),
    ];
    prop_oneof![
        6 => (any::<u8>(), card).prop_map(|(index, it)| Shop::Billing(Billing::Card { index, source: it.into() })),
        1 => any::<u64>().prop_map(|id| Shop::Billing(Billing::AlreadyPaid(id))),
        1 => sample::select(vec![Shop::OfferExpired, Shop::Closed]),
    ]
}

fn received(errors: impl Into<ErrorResponse>, format: Format) -> ErrorResponse {
    ErrorResponse::from_http(errors.into().with_format(format).into_http())
}

fn any_json() -> impl Strategy<Value = Value> {
    let scalar = prop_oneof![
        Just(Value::Null),
        any::<bool>().prop_map(Value::from),
        any::<i64>().prop_map(Value::from),
        any::<f64>().prop_map(Value::from),
        (0..700_u16).prop_map(Value::from),
        text().prop_map(Value::from),
        sample::select(vec![
            "closed",
            "card.expired",
            "card.1021",
            "card.gateway",
            "already-paid",
            "410",
            "422"
        ])
        .prop_map(Value::from),
    ];
    scalar.prop_recursive(2, 8, 3, |inner| {
        prop_oneof![
            collection::vec(inner.clone(), 0..3).prop_map(Value::from),
            collection::btree_map(text(), inner, 0..3).prop_map(Value::from_iter),
        ]
    })
}

const MEMBERS: [&str; 12] = [
    "/id",
    "/status",
    "/code",
    "/title",
    "/source",
    "/source/pointer",
    "/meta",
    "/meta/index",
    "/meta/bankSays",
    "/meta/retry-in",
    "/meta/digits",
    "/meta/headers",
];

proptest! {
    #![proptest_config(config(512))]

    #[test]
    fn a_value_decodes_equal_through_json_api_and_problem_details(errors in collection::vec(any_error(), 1..4)) {
        // A response has each error once.
        let is_first = |(index, error): &(usize, &Shop)| !errors[..*index].contains(error);
        let errors: Vec<Shop> = errors.iter().enumerate().filter(is_first).map(|it| it.1.clone()).collect();
        for format in [Format::JsonApi, Format::Problem] {
            prop_assert_eq!(received(errors[0].clone(), format).decode(), Some(errors[0].clone()));
            let all = received(errors.clone(), format);
            let decoded: Option<Vec<Shop>> = all.document().errors().iter().map(ErrorObject::decode).collect();
            prop_assert_eq!(decoded.as_ref(), Some(&errors));
        }
    }

    #[test]
    fn a_format_that_drops_members_gives_the_value_or_none(error in any_error()) {
        for format in [Format::Google, Format::Plain] {
            let decoded = received(error.clone(), format).decode::<Shop>();
            prop_assert!(decoded.is_none() || decoded == Some(error.clone()), "{:?}", decoded);
        }
    }

    #[test]
    fn a_spoiled_error_decodes_only_to_a_value_that_sends_what_was_received(
        error in any_error(),
        spoils in collection::vec((sample::select(&MEMBERS[..]), option::of(any_json())), 1..3),
    ) {
        let mut object = json!(error.to_document().errors()[0]);
        for (member, value) in spoils {
            let (parent, name) = member.rsplit_once('/').unwrap();
            if let Some(Value::Object(parent)) = object.pointer_mut(parent) {
                parent.remove(name);
                parent.extend(value.map(|value| (name.to_owned(), value)));
            }
        }
        let answer = http::Response::builder().status(400).body(json!({"errors": [object]}).to_string());
        let failure = ErrorResponse::from_http(answer.unwrap());
        if let Some(decoded) = failure.decode::<Shop>() {
            let (got, document) = (&failure.document().errors()[0], decoded.to_document());
            let again = &document.errors()[0];
            prop_assert_eq!((again.status(), again.code()), (got.status(), got.code()));
            for (name, value) in again.meta().iter().filter(|(name, _)| *name != "service") {
                prop_assert_eq!(Some(value), got.meta().get(name));
            }
        }
    }
}
