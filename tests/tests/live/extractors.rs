//! One table of requests and answers for `Json`, `Query` and `Path`, run against every server.

use std::io::Write;

use jsonapi_error::MEDIA_TYPE;
use jsonapi_error_tests::client::{get, post, request};
use jsonapi_error_tests::logs;
use serde_json::{Value, json};

use crate::serve_routes::{ALL, SMALL_LIMIT, order};

const CREATED: &str = r#"{"meta":{"name":"Ada"}}"#;

#[test]
fn a_body_that_is_not_json_is_a_400_with_its_position() {
    for (body, fault, line, column) in [
        ("", "it ends early", 1, 0),
        ("{\"data\":\r\n {", "it ends early", 2, 2),
        ("{\"data\": nope}", "expected a value", 1, 11),
        ("{\"data\": 1, \"meta\": ]", "expected a value", 1, 21),
        ("{\"data\": 1} x", "trailing characters", 1, 13),
        (r#"{"data":{"attributes":{"firstName":"A"}}} x"#, "trailing characters", 1, 43),
    ] {
        let error = json!({
            "status": "400", "code": "invalid_json", "title": "Invalid JSON",
            "detail": format!("The body is not JSON: {fault} at line {line}, column {column}."),
            "meta": {"line": line, "column": column},
        });
        ALL.expect(&post("/orders", body), 400, &json!([error]));
    }
}

#[test]
fn a_body_as_tools_save_it_gives_the_clean_answer() {
    let clean = serde_json::to_string_pretty(&order(json!({}))).unwrap();
    for saved in
        [format!("\u{feff}{clean}"), clean.replace('\n', "\r\n"), format!("\n\t{clean}\n\n")]
    {
        ALL.expect_success(&post("/orders", saved), CREATED);
    }
    for name in ["Zoë", "明子", "مريم", "👩‍💻"] {
        let body = order(json!({"firstName": name})).to_string();
        ALL.expect_success(&post("/orders", body), &json!({"meta": {"name": name}}).to_string());
    }
}

#[test]
fn another_encoding_is_named() {
    let utf16 = |text: &str, unit: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(unit).collect();
    let utf32 = "\u{feff}{}".chars().flat_map(|it| u32::from(it).to_le_bytes()).collect();
    let cases: [(Vec<u8>, &str); 6] = [
        (utf16("\u{feff}{}", u16::to_le_bytes), "UTF-16, and JSON must be UTF-8"),
        (utf16("\u{feff}{}", u16::to_be_bytes), "UTF-16, and JSON must be UTF-8"),
        (utf16("{}", u16::to_le_bytes), "UTF-16, and JSON must be UTF-8"),
        (utf32, "UTF-32, and JSON must be UTF-8"),
        (b"{\n\"a\": \"Zo\xEB\"}".to_vec(), "not valid UTF-8 at line 2, column 9"),
        (gzip(b"{}"), "compressed with gzip, and not UTF-8 text"),
    ];
    for (body, encoding) in cases {
        let error = json!({
            "status": "400", "code": "invalid_encoding", "title": "Invalid encoding",
            "detail": format!("The body is {encoding}."),
        });
        ALL.expect(&post("/orders", body), 400, &json!([error]));
    }
}

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

#[test]
fn actix_web_still_decompresses_a_body() {
    let body = gzip(order(json!({})).to_string().as_bytes());
    let request = post("/orders", body).header("content-encoding", "gzip");
    let (_, answer) = ALL.answers(&request).find(|(name, _)| *name == "actix-web").unwrap();
    assert_eq!(answer.text(), CREATED);
}

fn unprocessable(code: &str, pointer: &str, detail: &str) -> Value {
    let title = match code {
        "invalid_type" => "Wrong type",
        "invalid_value" => "Invalid value",
        "unknown_member" => "Unknown member",
        _ => "Missing member",
    };
    json!({"status": "422", "code": code, "title": title, "detail": detail, "source": {"pointer": pointer}})
}

#[test]
fn a_wrong_member_is_a_422_in_terms_of_json() {
    let (wrong_type, wrong_value) = ("invalid_type", "invalid_value");
    let byte = "Expected an integer from 0 to 255.";
    let lines = json!([{"sku": "a"}, {"sku": "b"}, {"sku": "c", "count": 256}]);
    for (attributes, code, path, detail) in [
        (json!({"firstName": 7}), wrong_type, "firstName", "Expected a string."),
        (json!({"firstName": null}), wrong_type, "firstName", "Expected a string."),
        (json!({"lines": "secret, expected u8"}), wrong_type, "lines", "Expected an array."),
        (json!({"lines": [true]}), wrong_type, "lines/0", "Expected an object."),
        (json!({"lines": [[]]}), wrong_type, "lines/0", "Expected an object."),
        (json!({"lines": lines}), wrong_value, "lines/2/count", byte),
        (
            json!({"state": "x`, expected y"}),
            wrong_value,
            "state",
            "Expected `draft` or `published`.",
        ),
        (json!({"state": 1}), wrong_type, "state", "Expected `draft` or `published`."),
        (json!({"size": [1]}), wrong_value, "size", "Expected an array of length 2."),
        (json!({"size": [1, 2, 3]}), wrong_value, "size", "Expected an array of length 2."),
        (json!({"host": "secret"}), wrong_value, "host", "Expected an IPv4 address."),
        (json!({"labels": {"a/b~": 1}}), wrong_type, "labels/a~1b~0", "Expected true or false."),
        (json!({"age": 3}), "unknown_member", "age", "This member is not allowed."),
        (
            json!({"shape": {"kind": "Circle", "radius": "x"}}),
            wrong_type,
            "shape/radius",
            "Expected a number.",
        ),
        (
            json!({"place": {"floor": "x"}}),
            wrong_type,
            "place/floor",
            "Expected an integer from -128 to 127.",
        ),
    ] {
        let error = unprocessable(code, &format!("/data/attributes/{path}"), detail);
        ALL.expect(&post("/orders", order(attributes).to_string()), 422, &json!([error]));
    }
    let root = unprocessable(wrong_type, "", "Expected an object.");
    ALL.expect(&post("/orders", "7"), 422, &json!([root]));
    let twice = unprocessable(wrong_value, "/data", "The member `id` is given twice.");
    let body = r#"{"data":{"id":"1","id":"2","attributes":{"firstName":""}}}"#;
    ALL.expect(&post("/orders", body), 422, &json!([twice]));
}

#[test]
fn a_missing_member_points_at_its_parent() {
    for (body, parent, name) in [
        (json!({}), "", "data"),
        (json!({"data": {"attributes": {}}}), "/data/attributes", "firstName"),
        (order(json!({"lines": [{}]})), "/data/attributes/lines/0", "sku"),
    ] {
        let detail = format!("The member `{name}` is required.");
        let mut error = unprocessable("missing_member", parent, &detail);
        error["meta"] = json!({"missing": name});
        ALL.expect(&post("/orders", body.to_string()), 422, &json!([error]));
    }
}

#[test]
fn the_frameworks_own_size_limit_is_obeyed_and_named() {
    ALL.expect_success(&post("/small", format!("{:SMALL_LIMIT$}", 1)), "read");
    let error = json!([{
        "status": "413", "code": "body_too_large", "title": "Body too large",
        "detail": "The body is larger than the limit of 256 bytes.", "meta": {"limit": 256},
    }]);
    let too_long = post("/small", format!("{:SMALL_LIMIT$} ", 1));
    ALL.expect(&too_long, 413, &error);
    ALL.expect(&too_long.header("transfer-encoding", "chunked"), 413, &error);
}

#[test]
fn nesting_stops_past_128_even_in_an_ignored_member() {
    let nested = |depth| "[".repeat(depth) + &"]".repeat(depth);
    ALL.expect_success(&post("/anything", nested(128)), "read");
    ALL.expect_success(&post("/anything", json!(format!("\"{}", nested(200))).to_string()), "read");
    let error = json!([{
        "status": "400", "code": "nested_too_deeply", "title": "Nested too deeply",
        "detail": "The body is nested more than 128 levels deep.", "meta": {"limit": 128},
    }]);
    ALL.expect(&post("/anything", nested(129)), 400, &error);
    ALL.expect(&post("/orders", format!("{{\"ignored\": {}}}", nested(100_000))), 400, &error);
}

#[test]
fn only_json_media_types_are_read() {
    let bare = || request("POST", "/anything").body("1");
    for accepted in
        ["application/json", "Application/JSON; charset=utf-8", "APPLICATION/vnd.api+json"]
    {
        ALL.expect_success(&bare().header("content-type", accepted), "read");
    }
    let error = |detail: &str| {
        json!([{
            "status": "415", "code": "unsupported_media_type", "title": "Unsupported Media Type",
            "detail": detail, "source": {"header": "Content-Type"},
        }])
    };
    let wrong = error("Send the body as application/vnd.api+json or application/json.");
    ALL.expect(&bare(), 415, &wrong);
    ALL.expect(&bare().header("content-type", "text/plain"), 415, &wrong);
    ALL.expect(&bare().header("content-type", "application/ld+json"), 415, &wrong);
    ALL.expect(
        &bare().header("content-type", &format!("{MEDIA_TYPE}; charset=utf-8")),
        415,
        &error("application/vnd.api+json takes only the parameters `ext` and `profile`. Remove `charset`."),
    );
}

#[test]
fn json_responds_with_the_media_type_or_a_logged_500() {
    for (name, answer) in ALL.answers(&post("/orders", order(json!({})).to_string())) {
        assert_eq!(answer.header("content-type"), MEDIA_TYPE, "{name}");
    }
    for (name, answer) in ALL.answers(&get("/unwritable")) {
        assert_eq!(
            (answer.status, answer.json()["errors"][0].get("detail")),
            (500, None),
            "{name}"
        );
    }
    assert_eq!(logs::mentioning("key must be a string").len(), ALL.0.len());
}

#[test]
fn a_query_fills_flat_names_families_and_lists() {
    let query = "page%5Bsize%5D=5&filter[state]=draft&filter[years][]=2020&filter[years][]=2021\
                 &include=author,comments.author&fields[people]=first+name&fields[tags]=&cacheKey=1&utm_source=x";
    let expected = concat!(
        r#"{"page[size]":5,"filter":{"state":"draft","years":[2020,2021]},"#,
        r#""include":["author","comments.author"],"fields":{"people":["first name"],"tags":[]}}"#,
    );
    ALL.expect_success(&get(&format!("/orders?{query}")), expected);
}

#[test]
fn a_bad_query_is_a_400_that_names_the_parameter() {
    let error = |code: &str, title: &str, parameter: &str, detail: &str| {
        let source = json!({"parameter": parameter});
        json!({"status": "400", "code": code, "title": title, "detail": detail, "source": source})
    };
    let invalid =
        |name, detail| error("invalid_parameter", "Invalid query parameter", name, detail);
    let unknown = |name| {
        let detail = "This endpoint does not take this parameter.";
        error("unknown_parameter", "Unknown query parameter", name, detail)
    };
    let required = "This parameter is required.";
    let byte = "Expected an integer from 0 to 255.";
    let deep = format!("fields{}", "[a]".repeat(33));
    for (query, errors) in [
        ("page[size]=secret", vec![invalid("page[size]", byte)]),
        ("page%5Bsize%5D=256", vec![invalid("page[size]", byte)]),
        (
            "page[size]=1&page[size]=2",
            vec![invalid("page[size]", "This parameter is given more than once.")],
        ),
        ("filter[state]=x", vec![invalid("filter[state]", "Expected `draft` or `published`.")]),
        (
            "filter[state]=draft&filter[years]=1,x",
            vec![invalid("filter[years]", "Expected an integer from 0 to 65535.")],
        ),
        (
            "include=%FF",
            vec![invalid("include", "This parameter is not valid UTF-8 once decoded.")],
        ),
        (
            "filter[state]=draft&filter[price]=NaN",
            vec![invalid("filter[price]", "Expected a number.")],
        ),
        (&deep, vec![invalid(&deep, "This name has more than 32 pairs of brackets.")]),
        (
            "filter[years]=1",
            vec![error("missing_parameter", "Missing query parameter", "filter[state]", required)],
        ),
        ("sort=title&_=1&sort=x", vec![unknown("sort"), unknown("_")]),
        ("page[number]=1&page[size]=x", vec![unknown("page[number]"), invalid("page[size]", byte)]),
        ("filter[state]=draft&filter[colour]=red", vec![unknown("filter[colour]")]),
    ] {
        ALL.expect(&get(&format!("/orders?{query}")), 400, &json!(errors));
    }
}

#[test]
fn a_path_that_does_not_parse_is_a_404_and_a_miswired_one_a_500() {
    ALL.expect_success(&get("/orders/7"), "7");
    let error = json!([{
        "status": "404", "code": "invalid_path", "title": "Not Found", "detail": "No resource has this path.",
    }]);
    for segment in ["seven", "-1", "%FF"] {
        ALL.expect(&get(&format!("/orders/{segment}")), 404, &error);
    }
    ALL.expect(&get("/fail/a%FF"), 404, &error);
    for (name, answer) in ALL.answers(&get("/miswired/1")) {
        assert_eq!(
            (answer.status, answer.json()["errors"][0].get("detail")),
            (500, None),
            "{name}"
        );
    }
}

#[test]
fn an_applications_own_message_is_logged_and_never_taken_for_the_frameworks() {
    for (target, status, message) in [
        ("/slugs/not%20supported%20slug-1", 404, "slug-1 is not a slug"),
        ("/slugs/missing%20field%20%60slug-2%60", 404, "slug-2` is not a slug"),
        ("/slugs/fine?after=slug-3", 400, "slug-3 is not a slug"),
    ] {
        for (earlier, (name, answer)) in ALL.answers(&get(target)).enumerate() {
            assert_eq!((answer.status, answer.text().contains("slug-")), (status, false), "{name}");
            assert_eq!(logs::mentioning(message).len(), earlier + 1, "{name}");
        }
    }
}

#[test]
fn strings_nested_under_serde_jsons_private_key_get_an_ordinary_answer() {
    let hidden = jsonapi_error_tests::nested_raw_values();
    let wrong_type = format!(r#"{{"ignored": {hidden}, "data": 7}}"#);
    let refused =
        format!(r#"{{"ignored": {hidden}, "data": {{"attributes": {{"firstName": ""}}}}}}"#);
    for body in [wrong_type, refused] {
        for (name, answer) in ALL.answers(&post("/orders", body)) {
            assert_eq!(answer.status, 422, "{name}: {}", answer.text());
        }
    }
}
