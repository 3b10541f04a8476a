//! A `meta` field whose type has a schema of its own, from schemars or from utoipa.

#![allow(dead_code, reason = "some variants are only described")]

use std::collections::{BTreeMap, BTreeSet};

use aide::axum::ApiRouter;
use aide::axum::routing::get_with;
use jsonapi_error::utoipa::Responses;
use jsonapi_error::{ErrorObject, JsonApiError, MEDIA_TYPE};
use jsonapi_error_tests::body;
use jsonapi_error_tests::openapi::{self, alternatives, assert_fits, resolved};
use serde::Serialize;
use serde_json::{Value, json};
use utoipa::IntoResponses;

/// The responses of `E` from `to_openapi`, from aide and from utoipa.
fn published<E: JsonApiError>() -> [Value; 3] {
    let route = get_with(async || (), jsonapi_error::aide::errors::<E>);
    let document = openapi::complete(ApiRouter::new().api_route("/", route));
    let of_aide = resolved(&document, &document["paths"]["/"]["get"]["responses"]);
    [E::catalog().to_openapi(), of_aide, json!(Responses::<E>::responses())]
}

/// The schema of `meta` in the first error of the 409.
fn meta(responses: &Value) -> Value {
    alternatives(&responses["409"])[0]["properties"]["meta"].clone()
}

/// The body of `error` fits each form, and so does the example. With any one of the `wrong` values
/// at its pointer into `meta`, the body fits none.
#[track_caller]
fn assert_typed<E: JsonApiError>(error: E, wrong: &[(&str, Value)]) {
    let sent = body(error);
    for responses in published::<E>() {
        assert!(!responses.to_string().contains("$ref"), "{responses}");
        assert_fits(&responses, 409, &sent);
        let content = &responses["409"]["content"][MEDIA_TYPE];
        let examples = content["examples"].as_object().expect("there is an example");
        examples.values().for_each(|it| assert_fits(&responses, 409, &it["value"]));
        for (pointer, value) in wrong {
            let mut spoiled = sent.clone();
            *spoiled["errors"][0]["meta"].pointer_mut(pointer).unwrap() = value.clone();
            assert!(!jsonschema::is_valid(&content["schema"], &spoiled), "{pointer}: {content}");
        }
    }
}

/// The same tests for types that have only one of the two traits.
macro_rules! with_only {
    ($module:ident, $derive:path, $($no_recursion:meta)?) => {
        mod $module {
            use super::*;

            #[derive(Debug, Serialize, $derive)]
            #[serde(rename_all = "camelCase")]
            struct Shelf {
                row_number: u8,
                /// Where it is.
                room: Room,
                note: Option<String>,
            }

            #[derive(Debug, Serialize, $derive)]
            #[serde(rename_all = "snake_case")]
            enum Room {
                Hall,
                Attic,
            }

            #[derive(Debug, Serialize, $derive)]
            #[serde(tag = "kind")]
            enum Holder {
                Member { id: u32 },
                Branch(Shelf),
                Nobody,
            }

            fn shelf() -> Shelf {
                Shelf { row_number: 3, room: Room::Attic, note: None }
            }

            #[test]
            fn a_struct_or_an_enum_is_typed_and_required_unless_it_can_be_null() {
                #[derive(Debug, JsonApiError)]
                #[jsonapi(status = 409, code = "lent")]
                struct Lent<'a> {
                    #[jsonapi(meta)]
                    shelf: &'a Shelf,
                    #[jsonapi(meta)]
                    holders: Vec<Holder>,
                    #[jsonapi(meta)]
                    room: Option<Room>,
                    #[jsonapi(meta)]
                    absent: Option<Shelf>,
                    #[jsonapi(meta)]
                    counts: BTreeMap<u32, u8>,
                    #[jsonapi(meta)]
                    any: Option<Value>,
                }
                let error = Lent {
                    shelf: &shelf(),
                    holders: vec![Holder::Member { id: 1 }, Holder::Branch(shelf()), Holder::Nobody],
                    room: Some(Room::Hall),
                    absent: None,
                    counts: [(7, 1)].into(),
                    any: Some(json!([1])),
                };
                let wrong = [
                    ("/shelf/rowNumber", json!("3")),
                    ("/shelf/room", json!("cellar")),
                    ("/holders/0/kind", json!("Thief")),
                    ("/holders/1/room", json!(1)),
                    ("/room", json!(null)),
                    ("/counts/7", json!(true)),
                ];
                assert_typed(error, &wrong);
                for responses in published::<Lent>() {
                    assert_eq!(meta(&responses)["required"], json!(["counts", "holders", "shelf"]));
                    let room = json!({"type": "string", "enum": ["hall", "attic"]});
                    assert_eq!(meta(&responses)["properties"]["room"], room);
                }
                let stored = json!(Lent::catalog())["errors"][0]["meta"]["shelf"].take();
                assert_eq!(stored, json!({"type": "any", "required": false}));
            }

            #[test]
            fn it_needs_no_key_in_an_inner_type_or_beside_transparent() {
                #[derive(Debug, JsonApiError)]
                #[jsonapi(status = 409, code = "lent")]
                struct Inner(#[jsonapi(meta = "shelf")] Box<Shelf>);
                #[derive(Debug, JsonApiError)]
                struct Outer<E>(#[jsonapi(transparent)] E, #[jsonapi(meta = "room")] Room);

                let error = Outer(vec![Inner(shelf().into())], Room::Hall);
                assert_typed(error, &[("/shelf/room", json!(1)), ("/room", json!(1))]);
            }

            #[test]
            fn variants_that_share_a_code_promise_what_is_true_of_all() {
                #[derive(Debug, JsonApiError)]
                #[jsonapi(status = 409, code = "twin")]
                enum Twins {
                    First(#[jsonapi(meta = "same")] Room, #[jsonapi(meta = "other")] Room),
                    Second(#[jsonapi(meta = "same")] Option<Room>, #[jsonapi(meta = "other")] Shelf),
                }
                assert_typed(Twins::First(Room::Hall, Room::Hall), &[("/same", json!(1))]);
                assert_typed(Twins::Second(None, shelf()), &[]);
            }

            #[test]
            fn a_member_that_may_be_withheld_is_optional() {
                #[derive(Debug, JsonApiError)]
                #[jsonapi(code = "moved")]
                struct Open(#[jsonapi(status)] u16, #[jsonapi(meta = "room")] Room);
                #[derive(Debug, JsonApiError)]
                #[jsonapi(status = 409, code = "moved", with = without_meta)]
                struct Changed(#[jsonapi(meta = "room")] Room);
                fn without_meta(_: &Changed, _: ErrorObject) -> ErrorObject {
                    ErrorObject::new(409).with_code("moved")
                }

                openapi::assert_fits_openapi(Open(503, Room::Hall));
                openapi::assert_fits_openapi(Changed(Room::Hall));
            }

            #[test]
            fn a_type_is_open_where_it_contains_itself() {
                #[derive(Debug, Serialize, $derive)]
                struct Folder {
                    name: String,
                    $(#[$no_recursion])?
                    parent: Option<Box<Folder>>,
                }
                #[derive(Debug, JsonApiError)]
                #[jsonapi(status = 409, code = "loop")]
                struct Loop(#[jsonapi(meta = "folder")] Folder);

                let root = Folder { name: "a".into(), parent: None };
                let error = Loop(Folder { name: "b".into(), parent: Some(root.into()) });
                assert_typed(error, &[("/folder/name", json!(1))]);
            }

            #[test]
            fn flattened_members_and_tuples_are_typed() {
                #[derive(Debug, Serialize, $derive)]
                struct Place {
                    #[serde(flatten)]
                    shelf: Shelf,
                    #[serde(flatten)]
                    holder: Holder,
                    span: (u8, String),
                }
                #[derive(Debug, JsonApiError)]
                #[jsonapi(status = 409, code = "there")]
                struct There(#[jsonapi(meta = "at")] Place);

                let place = Place { shelf: shelf(), holder: Holder::Nobody, span: (1, "a".into()) };
                assert_typed(There(place), &[("/at/room", json!(1)), ("/at/span/1", json!(1))]);
            }
        }
    };
}

with_only!(with_schemars, schemars::JsonSchema,);
with_only!(with_utoipa, utoipa::ToSchema, schema(no_recursion));

#[test]
fn a_type_is_published_as_it_is_written_and_not_as_it_is_read() {
    #[derive(Debug, Serialize, schemars::JsonSchema)]
    struct Account {
        #[serde(rename(serialize = "accountId", deserialize = "id"))]
        id: uuid::Uuid,
        #[serde(skip_serializing)]
        password: String,
        since: chrono::NaiveDate,
    }
    #[derive(Debug, JsonApiError)]
    #[jsonapi(status = 409, code = "taken")]
    struct Taken(#[jsonapi(meta = "by")] Account, #[jsonapi(meta = "id")] uuid::Uuid);

    let id = uuid::Uuid::nil();
    let error = Taken(Account { id, password: "secret".into(), since: Default::default() }, id);
    assert_typed(error, &[("/by/accountId", json!(1)), ("/id", json!(1))]);
    assert!(!Taken::catalog().to_openapi().to_string().contains("password"));
}

#[test]
fn a_type_with_both_schemas_gives_each_generator_its_own() {
    #[derive(Debug, Serialize, schemars::JsonSchema, utoipa::ToSchema)]
    #[schemars(description = "schemars")]
    #[schema(description = "utoipa")]
    struct Both(u8);
    #[derive(Debug, JsonApiError)]
    #[jsonapi(status = 409)]
    struct Error(#[jsonapi(meta = "both")] Both);

    let sources =
        published::<Error>().map(|it| meta(&it)["properties"]["both"]["description"].take());
    assert_eq!(sources, ["schemars", "schemars", "utoipa"]);
}

#[test]
fn a_type_with_no_schema_stays_open_and_so_does_a_generic_one() {
    #[derive(Debug, Serialize)]
    struct Plain<'a>(&'a str);
    #[derive(Debug, JsonApiError)]
    #[jsonapi(status = 409)]
    struct Open<'a, T> {
        #[jsonapi(meta)]
        plain: Vec<Plain<'a>>,
        #[jsonapi(meta)]
        generic: T,
    }
    for responses in published::<Open<uuid::Uuid>>() {
        let open = json!({"generic": {}, "plain": {}});
        assert_eq!(
            meta(&responses),
            json!({"type": "object", "properties": open, "additionalProperties": true})
        );
    }
}

#[test]
fn unit_variants_are_one_list_of_names_and_keep_their_descriptions() {
    /// When to pay.
    #[derive(Debug, Serialize, schemars::JsonSchema)]
    enum Due {
        /// At the desk.
        Now,
        Later,
    }
    #[derive(Debug, JsonApiError)]
    #[jsonapi(status = 409)]
    struct Unpaid(#[jsonapi(meta = "due")] Option<Due>);

    assert_eq!(
        meta(&Unpaid::catalog().to_openapi())["properties"]["due"],
        json!({"type": "string", "enum": ["Later", "Now"], "description": "When to pay.\n\nNow: At the desk."})
    );
}

#[test]
fn utoipa_writes_the_same_text_each_time() {
    #[derive(Debug, JsonApiError)]
    #[jsonapi(status = 409)]
    struct Span(#[jsonapi(meta = "at")] (u8, u8));

    let text = || serde_json::to_string(&Responses::<Span>::responses()).unwrap();
    assert_eq!((0..20).map(|_| text()).collect::<BTreeSet<_>>().len(), 1);
    assert_typed(Span((1, 2)), &[("/at/1", json!("2"))]);
}

#[test]
fn an_expression_opts_out_of_a_wrong_schema() {
    #[derive(Clone, Debug, Serialize, schemars::JsonSchema)]
    #[serde(into = "String")]
    struct Money {
        cents: u32,
    }
    impl From<Money> for String {
        fn from(money: Money) -> Self {
            money.cents.to_string()
        }
    }
    #[derive(Debug, JsonApiError)]
    #[jsonapi(status = 409, meta(price = &price))]
    struct Dear {
        price: Money,
    }
    assert_typed(Dear { price: Money { cents: 1 } }, &[]);
}

#[test]
fn a_float_is_optional_since_nan_is_left_out() {
    #[derive(Debug, Serialize, schemars::JsonSchema)]
    struct Load(f32);
    #[derive(Debug, JsonApiError)]
    #[jsonapi(status = 409)]
    struct Busy(#[jsonapi(meta = "load")] Load);

    assert_typed(Busy(Load(f32::NAN)), &[]);
    assert_typed(Busy(Load(0.5)), &[("/load", json!("high"))]);
}

#[test]
fn a_name_that_utoipa_gives_to_two_types_is_left_open() {
    mod other {
        #[derive(Debug, serde::Serialize, utoipa::ToSchema)]
        pub struct Id(pub String);
        #[derive(Debug, serde::Serialize, utoipa::ToSchema)]
        pub struct Inner {
            pub id: Id,
        }
    }
    use other::Inner;
    #[derive(Debug, Serialize, utoipa::ToSchema)]
    struct Id(u8);
    #[derive(Debug, Serialize, utoipa::ToSchema)]
    struct Pair {
        id: Id,
        inner: Inner,
    }
    #[derive(Debug, JsonApiError)]
    #[jsonapi(status = 409)]
    struct Clash(#[jsonapi(meta = "pair")] Pair);

    let pair = Pair { id: Id(1), inner: Inner { id: other::Id("a".into()) } };
    assert_typed(Clash(pair), &[("/pair/inner", json!(1))]);
}

#[test]
fn an_example_keeps_to_its_bounds_or_is_left_out() {
    #[derive(Debug, Serialize, schemars::JsonSchema)]
    struct Bounded {
        #[schemars(range(min = 5))]
        high: u8,
        #[schemars(range(max = -2))]
        low: i8,
        #[schemars(length(min = 3))]
        name: String,
        #[schemars(pattern("^[A-Z]+$"), example = &"EUR")]
        currency: String,
        pair: [bool; 2],
    }
    #[derive(Debug, Serialize, schemars::JsonSchema)]
    struct Isbn(#[schemars(pattern("^[0-9]+$"))] String);
    #[derive(Debug, JsonApiError)]
    #[jsonapi(status = 409, code_case = "snake_case")]
    enum Error {
        Shown(#[jsonapi(meta = "it")] Bounded),
        LeftOut(#[jsonapi(meta = "it")] Isbn),
    }
    let value =
        json!({"high": 5, "low": -2, "name": "………", "currency": "EUR", "pair": [true, true]});
    assert_eq!(
        Error::catalog().to_openapi()["409"]["content"][MEDIA_TYPE]["examples"],
        json!({"shown": {"summary": "shown", "value": {"errors": [
            {"status": "409", "code": "shown", "title": "Conflict", "meta": {"it": value}},
        ]}}})
    );
}
