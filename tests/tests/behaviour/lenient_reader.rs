//! The lenient reader, rule by rule.

use std::error::Error;

use jsonapi_error::{ErrorDocument, ErrorObject, ErrorResponse, http};
use jsonapi_error_tests::body;
use serde_json::{Value, json};

fn read(document: &Value) -> ErrorDocument {
    let read = ErrorDocument::from_slice(document.to_string().as_bytes()).unwrap();
    assert_eq!(serde_json::from_value::<ErrorDocument>(document.clone()).unwrap(), read);
    read
}

#[test]
fn each_member_is_read_or_kept_as_extra() {
    let none = json!({});
    for (found, written, extra) in [
        (
            json!({"status": 404, "code": 0, "id": -1.5}),
            json!({"status": "404", "code": "0", "id": "-1.5"}),
            &none,
        ),
        (json!({"status": "200"}), json!({"status": "200"}), &none),
        (json!({"details": "a"}), json!({"detail": "a"}), &none),
        (json!({"message": ["a", "b"]}), json!({"detail": "a; b"}), &none),
        (json!({"detail": "a", "message": "b"}), json!({"detail": "a"}), &json!({"message": "b"})),
        (json!({"detail": null, "message": "b"}), json!({"detail": "b"}), &json!({"detail": null})),
        (
            json!({"details": [{}], "message": "b"}),
            json!({"detail": "b"}),
            &json!({"details": [{}]}),
        ),
        (json!({"detail": ["a", 1]}), json!({"detail": "[\"a\",1]"}), &none),
        (json!({"detail": {"a": false}}), json!({"detail": "{\"a\":false}"}), &none),
        (json!({"source": {"pointer": ""}}), json!({"source": {"pointer": ""}}), &none),
        (
            json!({"source": {"pointer": "a~b~1~"}}),
            json!({"source": {"pointer": "/a~0b~1~0"}}),
            &none,
        ),
        (json!({"source": {"pointer": "#/a%20b"}}), json!({"source": {"pointer": "/a b"}}), &none),
        (
            json!({"source": {"header": "a", "pointer": 1, "line": 2}}),
            json!({"source": {"header": "a"}}),
            &json!({"source": {"pointer": 1, "line": 2}}),
        ),
        (
            json!({"links": {"type": [7, {"href": "/a", "x": 1}, "/b"], "about": null, "see": "/c"}}),
            json!({"links": {"type": {"href": "/a"}}}),
            &json!({"links": {"type": [7, {"x": 1}, "/b"], "about": null, "see": "/c"}}),
        ),
        (
            json!({"links": {"about": {"href": "/a b", "hreflang": ["de", 1, "fr"]}}}),
            json!({"links": {"about": {"href": "/a%20b", "hreflang": ["de", "fr"]}}}),
            &json!({"links": {"about": {"hreflang": [1]}}}),
        ),
    ] {
        let document = read(&json!({"errors": [found]}));
        assert_eq!(json!(document), json!({"errors": [written]}), "{found}");
        assert_eq!(json!(document.errors()[0].extra()), *extra, "{found}");
        assert_eq!(serde_json::from_value::<ErrorObject>(found).unwrap(), document.errors()[0]);
    }
}

#[test]
fn unusable_members_are_absent_and_kept() {
    for (name, values) in [
        (
            "status",
            json!([null, "", "Not Found", "404 ", 0, 99, 600, 65940, -404, 404.5, true, [404]]),
        ),
        ("id", json!([null, "", true, {"a": 1}])),
        ("title", json!([null, "", 1, ["a"]])),
        ("detail", json!([null, "", [], {}, [""]])),
        ("source", json!([null, "a", [1]])),
        ("links", json!([null, "a", {"about": {"title": "no href"}}])),
        ("meta", json!([null, "a", [1]])),
        ("@context", json!(["a"])),
    ] {
        for value in values.as_array().unwrap() {
            let document = read(&json!({"errors": [{"code": "x", name: value}]}));
            assert_eq!(json!(document), json!({"errors": [{"code": "x"}]}), "{name}: {value}");
            assert_eq!(json!(document.errors()[0].extra()), json!({name: value}));
        }
    }
}

#[test]
fn errors_come_in_many_shapes() {
    let at = |path: &str, detail: &str| json!({"detail": detail, "source": {"pointer": format!("/data/attributes/{path}")}});
    for (found, written) in [
        (json!({"errors": ["a", "b"]}), json!([{"detail": "a"}, {"detail": "b"}])),
        (json!({"errors": "a"}), json!([{"detail": "a"}])),
        (json!({"error": "a"}), json!([{"detail": "a"}])),
        (json!({"errors": [], "error": {"code": 1}}), json!([{"code": "1"}])),
        (json!({"errors": {"detail": "a"}}), json!([{"detail": "a"}])),
        (
            json!({"errors": {"title": "a", "detail": ["b"]}}),
            json!([{"title": "a", "detail": "b"}]),
        ),
        (json!({"errors": {"status": 404, "trace": ["a"]}}), json!([{"status": "404"}])),
        (json!({"errors": {"name": "Kind", "message": "a"}}), json!([{"detail": "a"}])),
        (
            json!({"errors": {"code": "E1", "message": "a", "fields": ["b"]}}),
            json!([{"code": "E1", "detail": "a"}]),
        ),
        (json!({"errors": {"a/b": ["x", "y"]}}), json!([at("a~1b", "x"), at("a~1b", "y")])),
        (
            json!({"errors": {"name": "x", "title": "y"}}),
            json!([at("name", "x"), at("title", "y")]),
        ),
        (
            json!({"errors": {"status": ["x"], "title": ["y"]}}),
            json!([at("status", "x"), at("title", "y")]),
        ),
        (json!({"errors": {"message": ["x"]}}), json!([at("message", "x")])),
        (json!({"errors": {"home": {"city": ["x"]}}}), json!([at("home/city", "x")])),
        (json!({"errors": {"lines": [{}, {"sku": ["x"]}]}}), json!([at("lines/1/sku", "x")])),
        (json!({"errors": {"name": [{"message": "x"}]}}), json!([at("name", "x")])),
    ] {
        assert_eq!(json!(read(&found)), json!({"errors": written}), "{found}");
    }
}

#[test]
fn a_text_as_source_is_a_pointer_only_with_a_leading_slash() {
    let zip = json!({"pointer": "/data/attributes/zip"});
    for (found, written) in [
        (json!([{"source": "/data/attributes/zip"}]), json!([{"source": zip}])),
        (
            json!([{"code": "a", "source": "/a~b"}]),
            json!([{"code": "a", "source": {"pointer": "/a~0b"}}]),
        ),
        (
            json!({"title": "a", "source": "/data/attributes/zip"}),
            json!([{"title": "a", "source": zip}]),
        ),
        (json!([{"code": "a", "source": "Billing::Service"}]), json!([{"code": "a"}])),
        (json!([{"code": "a", "source": "#/zip"}]), json!([{"code": "a"}])),
        (
            json!({"source": "/ is not allowed"}),
            json!([{"detail": "/ is not allowed", "source": {"pointer": "/data/attributes/source"}}]),
        ),
    ] {
        assert_eq!(json!(read(&json!({"errors": found}))), json!({"errors": written}), "{found}");
    }
}

#[test]
fn an_error_object_under_a_key_is_one_error_with_no_invented_pointer() {
    let book = json!({"status": "404", "title": "No such book"});
    let detailed = json!({"status": "409", "code": "taken", "detail": "It is taken."});
    let located = json!({"title": "Blank", "source": {"pointer": "/data/id"}});
    let at = |path: &str, detail: &str| json!({"detail": detail, "source": {"pointer": format!("/data/attributes/{path}")}});
    for (found, written) in [
        (json!({"first": book}), json!([book])),
        (json!({"title": book}), json!([book])),
        (json!({"0": book, "1": detailed, "2": located}), json!([book, detailed, located])),
        (json!({"shelf": [book], "year": ["is blank"]}), json!([book, at("year", "is blank")])),
        (json!({"book": {"title": "is blank"}}), json!([at("book/title", "is blank")])),
        (
            json!({"book": {"status": "is unknown", "title": "is blank"}}),
            json!([at("book/status", "is unknown"), at("book/title", "is blank")]),
        ),
        (
            json!({"isbn": {"status": 422, "message": "is taken"}}),
            json!([{"status": "422", "detail": "is taken", "source": {"pointer": "/data/attributes/isbn"}}]),
        ),
    ] {
        assert_eq!(json!(read(&json!({"errors": found}))), json!({"errors": written}), "{found}");
    }
    let keyed = json!({"errors": {"first": book}});
    assert_eq!(json!(read(&keyed).extra()), keyed, "the key is not lost");
}

#[test]
fn the_reasons_inside_an_error_are_details() {
    let reason = |detail| json!({"title": "Invalid input", "detail": detail});
    let name = json!({"pointer": "/data/attributes/name"});
    for (found, written) in [
        (
            json!({"message": "Invalid input", "errors": ["Name is blank"]}),
            json!([reason("Name is blank")]),
        ),
        (json!({"message": "Invalid input", "errors": "a"}), json!([reason("a")])),
        (
            json!({"title": "Invalid input", "errors": [{"message": "a"}, "b"]}),
            json!([reason("a"), reason("b")]),
        ),
        (
            json!({"status": 400, "code": 2001, "message": "No", "errors": {"name": ["is blank"]}}),
            json!([{"status": "400", "code": "2001", "title": "No", "detail": "is blank", "source": name}]),
        ),
        (json!({"errors": ["a"]}), json!([{"detail": "a"}])),
        (json!({"message": "No", "errors": [null]}), json!([{"detail": "No"}])),
        // What a reason cannot take over is kept in an error before it.
        (
            json!({"id": "7", "message": "Invalid input", "errors": ["a"]}),
            json!([{"id": "7", "detail": "Invalid input"}, reason("a")]),
        ),
        (
            json!({"code": "bad", "errors": [{"code": "blank"}]}),
            json!([{"code": "bad"}, {"code": "blank"}]),
        ),
    ] {
        assert_eq!(json!(read(&json!({"error": found}))), json!({"errors": written}), "{found}");
    }
    let traced = read(&json!({"error": {"message": "No", "errors": ["a"], "trace": 1}}));
    assert_eq!(json!(traced.errors()[0].extra()), json!({"errors": ["a"], "trace": 1}));
}

#[test]
fn a_long_message_is_not_copied_into_a_long_list() {
    let (message, items) = ("m".repeat(20_000), 1000);
    for found in [
        json!({"message": message, "errors": vec!["a"; items]}),
        json!({"error": {"message": message, "errors": vec!["a"; items]}}),
        json!({"error": {"code": 400, "message": message, "errors": vec![json!({"reason": "a"}); items]}}),
    ] {
        let document = read(&found);
        let texts = document.errors().iter().flat_map(|it| [it.title(), it.detail()]).flatten();
        assert!(texts.filter(|text| *text == message).count() <= 1);
    }
}

#[test]
fn the_top_level_keeps_what_it_cannot_use() {
    let document = read(&json!({
        "errors": [null, {"trace": 1}, {"code": "a"}],
        "data": null,
        "meta": [],
        "links": {"self": "/a", "docs": "/b"},
        "jsonapi": {"version": 1, "ext": ["https://example.com/a", 2]},
    }));
    assert_eq!(
        json!(document),
        json!({"errors": [{"code": "a"}], "links": {"self": "/a"}, "jsonapi": {"ext": ["https://example.com/a"]}})
    );
    assert_eq!(
        json!(document.extra()),
        json!({
            "errors": [null, {"trace": 1}], "data": null, "meta": [],
            "links": {"docs": "/b"}, "jsonapi": {"version": 1, "ext": [2]},
        })
    );
}

#[test]
fn a_refusal_names_its_cause() {
    const LIMIT: usize = 16 * 1024 * 1024;
    let padded = |length: usize| " ".repeat(length - 13) + r#"{"error":"a"}"#;
    assert!(ErrorDocument::from_slice(padded(LIMIT).as_bytes()).is_ok());
    assert!(ErrorDocument::from_slice("\u{feff}{\"error\":\"a\"}\r\n".as_bytes()).is_ok());

    let expanding = json!({"errors": {"k".repeat(100_000): vec!["a"; 1000]}}).to_string();
    let deep = format!("{{\"errors\":{}", "[".repeat(100_000));
    for (input, cause) in [
        (padded(LIMIT + 1).as_bytes(), "the document is over the limit of 16 MiB"),
        (
            expanding.as_bytes(),
            "the pointers for the document's fields are over the limit of 16 MiB",
        ),
        (b"\xFF\xFE{\0}\0", "the document is UTF-16, and JSON must be UTF-8"),
        (b"{\"error\":\"\xE9\"}", "the document is not valid UTF-8 at line 1, column 11"),
        (
            b"{\"errors\": [",
            "the document is not JSON: EOF while parsing a list at line 1 column 12",
        ),
        (
            deep.as_bytes(),
            "the document is not JSON: recursion limit exceeded at line 1 column 137",
        ),
        (b"[]", "the document is not a JSON object"),
        (b"{\"data\": null}", "the document has no errors"),
        (br#"{"error": false, "message": "Saved"}"#, "the document has no errors"),
        (b"{\"errors\": [{}, null]}", "the document has no errors"),
    ] {
        assert_eq!(ErrorDocument::from_slice(input).unwrap_err().to_string(), cause);
    }
}

#[test]
fn from_http_never_fails() {
    let answer = |status, body: &'static str| {
        let builder = http::Response::builder().status(status);
        let builder = builder.header("retry-after", "3").header("set-cookie", "session=1");
        ErrorResponse::from_http(builder.body(body).unwrap())
    };
    for text in ["", "<h1>nginx</h1>"] {
        let response = answer(502, text);
        assert!(
            response.source().unwrap().to_string().starts_with("the answer had status 502, and")
        );
        assert_eq!(body(response), json!({"errors": [{"status": "502", "title": "Bad Gateway"}]}));
    }
    let other_shape = answer(404, r#"{"detail": "No user."}"#);
    assert_eq!(json!(other_shape.document().extra()), json!({"detail": "No user."}));
    assert!(other_shape.source().unwrap().to_string().ends_with(", but says: No user."));
    assert_eq!(body(other_shape), json!({"errors": [{"status": "404", "title": "Not Found"}]}));

    let response = answer(429, r#"{"errors": [{"status": "400"}]}"#);
    assert_eq!(response.status(), 429);
    assert_eq!(response.headers().keys().collect::<Vec<_>>(), ["retry-after"]);
    assert_eq!(answer(200, r#"{"errors": [{"status": "403"}]}"#).status(), 403);
    assert_eq!(answer(200, "{}").status(), 500);
}

#[test]
fn strings_nested_under_serde_jsons_private_key_do_not_overflow_the_stack() {
    let hidden = jsonapi_error_tests::nested_raw_values();
    let text = format!(r#"{{"errors": [{{"status": 404}}], "ignored": {hidden}}}"#);
    match ErrorDocument::from_slice(text.as_bytes()) {
        Ok(document) => assert_eq!(document.status(), 404),
        Err(error) => assert!(error.to_string().starts_with("the document is not JSON"), "{error}"),
    }
}

#[test]
fn a_key_with_dots_or_brackets_is_a_path() {
    for (key, pointer) in [
        ("lines.0.note", "/data/attributes/lines/0/note"),
        ("lines[0].note", "/data/attributes/lines/0/note"),
        ("lines[0][a/b]", "/data/attributes/lines/0/a~1b"),
        ("tags[]", "/data/attributes/tags"),
        (".", "/data/attributes/."),
    ] {
        let document = read(&json!({"errors": {key: ["Give a note.", 7]}}));
        let error = json!({"detail": "Give a note.", "source": {"pointer": pointer}});
        assert_eq!(json!(document), json!({"errors": [error]}));
        assert_eq!(json!(document.extra()), json!({"errors": {key: [7]}}));
    }
}

#[test]
fn an_array_of_documents_gives_their_errors_in_order() {
    let batch =
        read(&json!([{"errors": [{"detail": "Skipped"}]}, {"errors": [{"status": "404"}]}]));
    assert_eq!(json!(batch), json!({"errors": [{"detail": "Skipped"}, {"status": "404"}]}));
    assert!(batch.extra().is_empty());

    let items = json!([
        {"data": {"id": "1"}},
        {"error": "First", "meta": {"try": 1}},
        {"errors": ["Second"], "meta": {"try": 2}},
        7,
    ]);
    let mixed = read(&items);
    let errors = json!([{"detail": "First"}, {"detail": "Second"}]);
    assert_eq!(json!(mixed), json!({"errors": errors, "meta": {"try": 1}}));
    assert_eq!(json!(mixed.extra()), json!({"documents": items}));
    let empty = ErrorDocument::from_slice(br#"[{"errors": []}]"#).unwrap_err();
    assert_eq!(empty.to_string(), "the document has no errors");
}

#[test]
fn an_array_of_documents_cannot_multiply_the_limit_on_pointers() {
    let expanding = json!({"errors": {"k".repeat(10_000): vec!["a"; 1000]}});
    let error = ErrorDocument::from_slice(json!(vec![expanding; 100]).to_string().as_bytes());
    assert_eq!(
        error.unwrap_err().to_string(),
        "the errors of the listed documents are over the limit of 16 MiB"
    );
}
