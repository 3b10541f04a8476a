use crate::client::editor;
use crate::sample::{EXPRESSIONS, TEMPLATES, with_and_without_mistakes, with_keys};

#[track_caller]
fn assert_offers(source: &str, expected: &[&str]) {
    for source in with_and_without_mistakes(source) {
        let offered = editor().completions(&source);
        for name in expected {
            assert!(offered.contains(&name.to_string()), "no `{name}` in {offered:?} for {source}");
        }
        let generated: Vec<_> = offered.iter().filter(|name| name.contains("__")).collect();
        assert!(generated.is_empty(), "{generated:?} for {source}");
    }
}

#[test]
#[ignore = "needs RUST_ANALYZER"]
fn completion_works_in_each_expression() {
    let cases: [(&str, &[&str]); 7] = [
        ("$0", &["self", "login", "wait", "codes"]),
        ("lo$0", &["login"]),
        ("self.$0", &["http_status"]),
        ("self.h$0", &["http_status"]),
        ("codes::$0", &["TAKEN_CODE", "lookup"]),
        ("login.$0", &["len"]),
        ("codes::lookup(wait.$0)", &["is_some"]),
    ];
    for place in EXPRESSIONS {
        for (value, expected) in cases {
            assert_offers(&with_keys(&place.replace('@', value)), expected);
        }
    }
    assert_offers(&with_keys("with = Self::$0"), &["explain"]);
    assert_offers(&with_keys("code = self.$0, status = 404"), &["http_status"]);
    assert_offers(&with_keys("").replace("= _0", "= $0"), &["_0"]);
    assert_offers(&with_keys("").replace("self.http_status()", "self.$0"), &["http_status"]);
}

#[test]
#[ignore = "needs RUST_ANALYZER"]
fn completion_offers_fields_in_each_template() {
    for place in TEMPLATES {
        for placeholder in ["{$0}", "{lo$0}", "{$0"] {
            assert_offers(&with_keys(&place.replace('@', placeholder)), &["login", "wait", "file"]);
        }
    }
    assert_offers(&with_keys(r#"detail = "{$0}", args(seconds = 1)"#), &["seconds"]);
    // A template on the enum gets the fields of the first variant that inherits it.
    assert_eq!(
        editor().completions(&with_keys("").replace("{tenant}", "{$0}")),
        ["self", "tenant"]
    );
}

#[test]
#[ignore = "needs RUST_ANALYZER"]
fn completion_offers_status_names_where_they_are_valid() {
    for status in ["$0", "NOT_$0", "StatusCode::$0", "StatusCode::NOT$0"] {
        assert_offers(&with_keys(&format!("status = {status}")), &["NOT_FOUND", "BAD_GATEWAY"]);
    }
    for keys in ["code = $0", "status = if true { $0 } else { 404 }"] {
        assert!(
            !editor().completions(&with_keys(keys)).contains(&"NOT_FOUND".to_owned()),
            "{keys}"
        );
    }
}

#[test]
#[ignore = "needs RUST_ANALYZER"]
fn ordinary_code_is_offered_no_generated_name() {
    for (code, expected) in [
        ("error.$0", "explain"),
        ("error.e$0", "explain"),
        ("ShopError::e$0", "explain"),
        ("S$0", "ShopError"),
    ] {
        assert_offers(
            &format!("{} fn f(error: ShopError) {{ {code} }}", with_keys("")),
            &[expected],
        );
    }
}
