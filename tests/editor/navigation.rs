use crate::client::editor;
use crate::sample::{EXPRESSIONS, TEMPLATES, with_and_without_mistakes, with_cursor, with_keys};

/// Go-to must lead to one place, where the text starts with `declaration`.
#[track_caller]
fn assert_goes_to(source: &str, declaration: &str) {
    for source in with_and_without_mistakes(source) {
        let found = editor().definitions(&source);
        let is_right = matches!(found.as_slice(), [only] if only.starts_with(declaration));
        assert!(is_right, "expected `{declaration}`, found {found:?} in {source}");
    }
}

#[test]
#[ignore = "needs RUST_ANALYZER"]
fn go_to_works_in_each_expression() {
    for place in EXPRESSIONS {
        for (value, declaration) in [
            ("self.http$0_status()", "http_status(&self)"),
            ("codes::look$0up(1)", "lookup<T>"),
            ("co$0des::TAKEN_CODE", "codes {"),
            ("codes::TAKEN$0_CODE", "TAKEN_CODE: &str"),
            ("log$0in.len()", "login: String"),
        ] {
            assert_goes_to(&with_keys(&place.replace('@', value)), declaration);
        }
    }
    assert_goes_to(&with_keys("with = Self::exp$0lain"), "explain(&self");
    assert_goes_to(&with_cursor(&with_keys(""), "self.http$0_status"), "http_status(&self)");
    assert_goes_to(&with_cursor(&with_keys(""), "= _$00"), "Database),");
}

#[test]
#[ignore = "needs RUST_ANALYZER"]
fn go_to_works_in_each_template() {
    for place in TEMPLATES {
        assert_goes_to(&with_keys(&place.replace('@', "{log$0in}")), "login: String");
    }
    assert_goes_to(&with_keys(r#"pointer = "/data/<log$0in>""#), "login: String");
    assert_goes_to(&with_cursor(&with_keys(""), "{ten$0ant}"), "tenant: String");
    // An argument hides the field.
    assert_goes_to(&with_keys(r#"detail = "{log$0in}", args(login = 1)"#), "login = 1");
}

#[test]
#[ignore = "needs RUST_ANALYZER"]
fn a_status_name_has_a_definition_and_shows_its_number() {
    assert_goes_to(&with_keys("status = NOT$0_FOUND"), "NOT_FOUND: u16 = 404");
    for status in ["NOT$0_FOUND", "StatusCode::NOT$0_FOUND"] {
        let hover = editor().hover(&with_keys(&format!("status = {status}")));
        assert!(hover.contains("404 Not Found"), "{hover}");
    }
    // Only a whole value is a registered name.
    let own = with_keys("status = if true { GO$0NE } else { 404 }") + "const GONE: u16 = 499;";
    assert_goes_to(&own, "GONE: u16 = 499");
}

#[test]
#[ignore = "needs RUST_ANALYZER"]
fn hover_shows_the_type_of_a_field() {
    for keys in [r#"detail = "{wa$0it}""#, "code = wa$0it"] {
        let hover = editor().hover(&with_keys(keys));
        assert!(hover.contains("wait: &Option<u8>"), "{hover}");
    }
}
