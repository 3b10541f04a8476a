use std::fs;

use crate::client::editor;
use crate::project::repository_root;
use crate::sample::with_keys;

#[test]
#[ignore = "needs RUST_ANALYZER"]
fn the_passing_ui_cases_have_no_diagnostics() {
    let cases = fs::read_dir(repository_root().join("tests/ui/pass")).unwrap();
    let cases: Vec<_> = cases.map(|entry| entry.unwrap().path()).collect();
    assert!(!cases.is_empty());
    for case in cases {
        let source = fs::read_to_string(&case).unwrap();
        assert_eq!(editor().diagnostics(&source), [], "{}", case.display());
    }
}

#[test]
#[ignore = "needs RUST_ANALYZER"]
fn values_that_are_not_plain_rust_have_no_diagnostics() {
    for keys in [
        r#"detail = "{wait} {file} {wait:02x} {{literal}}", pointer = "/<file>""#,
        r#"meta(mixed = [1, "two", [3.0]], empty = [], large = 18446744073709551615)"#,
        r#"status = StatusCode::GONE, code = false, log = "warn", links(type = "/a")"#,
        r#"status = NOT_FOUND, with = Self::explain, code = login"#,
    ] {
        assert_eq!(editor().diagnostics(&with_keys(keys)), [], "{keys}");
    }
}

#[test]
#[ignore = "needs RUST_ANALYZER"]
fn a_mistake_is_underlined_where_it_is() {
    for (keys, token, message) in [
        ("staus = 404", "staus", "did you mean `status`?"),
        ("code = self.missing()", "missing", "no method `missing`"),
    ] {
        let found = editor().diagnostics(&with_keys(keys));
        let is_reported =
            found.iter().any(|(underlined, text)| underlined == token && text.contains(message));
        assert!(is_reported, "{found:?}");
    }
}
