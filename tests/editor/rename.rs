use crate::client::editor;
use crate::sample::{EXPRESSIONS, TEMPLATES, with_and_without_mistakes, with_cursor, with_keys};

/// Renaming at the cursor must replace each occurrence of `name`, and change nothing else.
#[track_caller]
fn assert_renames(source: &str, name: &str) {
    for source in with_and_without_mistakes(source) {
        let expected = source.replace("$0", "").replace(name, "renamed");
        assert_eq!(editor().rename(&source, "renamed"), Ok(expected), "{source}");
    }
}

#[test]
#[ignore = "needs RUST_ANALYZER"]
fn rename_reaches_methods_functions_constants_and_fields_in_each_expression() {
    let cases = [
        ("self.http$0_status()", "fn http$0_status", "http_status"),
        ("codes::look$0up(1)", "fn look$0up", "lookup"),
        ("codes::TAKEN$0_CODE", "const TAKEN$0_CODE", "TAKEN_CODE"),
        ("log$0in.len()", "{ log$0in: String", "login"),
        ("format!(\"{log$0in}\")", "{ log$0in: String", "login"),
    ];
    for place in EXPRESSIONS {
        for (value, declaration, name) in cases {
            let from_attribute = with_keys(&place.replace('@', value));
            assert_renames(&from_attribute, name);
            assert_renames(&with_cursor(&from_attribute.replace("$0", ""), declaration), name);
        }
    }
}

#[test]
#[ignore = "needs RUST_ANALYZER"]
fn rename_reaches_a_field_in_each_template() {
    let angles = [r#"pointer = "/data/<login>""#, r#"attribute = "<login>/{login}""#];
    let formats = [r#"detail = "{login:?} {login:>9} {file:login$}""#];
    let templates = TEMPLATES.map(|place| place.replace('@', "{login}"));
    for keys in templates.iter().map(String::as_str).chain(angles).chain(formats) {
        assert_renames(&with_cursor(&with_keys(keys), "{ log$0in: String"), "login");
        assert_renames(&with_keys(&keys.replacen("login", "log$0in", 1)), "login");
    }
    assert_renames(&with_cursor(&with_keys(""), "{ ten$0ant: String"), "tenant");
}

#[test]
#[ignore = "needs RUST_ANALYZER"]
fn rename_reaches_an_expression_after_a_string_that_has_its_name_in_braces() {
    for keys in [r#"meta(route = "/{user}", user = login)"#, r#"args(a = "{user}", user = login)"#]
    {
        assert_renames(&with_cursor(&with_keys(keys), "{ log$0in: String"), "login");
    }
}

#[test]
#[ignore = "needs RUST_ANALYZER"]
fn rename_reaches_a_with_function_and_an_argument() {
    assert_renames(&with_cursor(&with_keys("with = Self::explain"), "fn exp$0lain"), "explain");
    assert_renames(&with_keys(r#"detail = "{seconds}", args(sec$0onds = 1)"#), "seconds");
    assert_renames(&with_keys(r#"args(seconds = 1), detail = "{sec$0onds}""#), "seconds");
}

#[test]
#[ignore = "needs RUST_ANALYZER"]
fn renaming_the_type_a_variant_or_a_field_type_leaves_the_derive_alone() {
    let source = with_keys(r#"with = Self::explain, detail = "{login}""#);
    for (declaration, name) in [
        ("enum Shop$0Error", "ShopError"),
        ("Sub$0ject", "Subject"),
        ("Stor$0age", "Storage"),
        ("Inhe$0rits", "Inherits"),
        ("struct Data$0base", "Database"),
        ("Storage(Data$0base", "Database"),
    ] {
        assert_renames(&with_cursor(&source, declaration), name);
    }
}

#[test]
#[ignore = "needs RUST_ANALYZER"]
fn a_variant_can_be_renamed_while_an_error_points_at_it() {
    let source = with_keys("").replace("status = self.http_status(), ", "");
    assert_renames(&with_cursor(&source, "Inhe$0rits"), "Inherits");
}

#[test]
#[ignore = "needs RUST_ANALYZER"]
fn rename_leaves_a_template_on_the_enum_that_the_variant_does_not_use() {
    for variant in [
        "#[jsonapi(detail = false)] Other { te$0nant: u8 },",
        "Other { te$0nant: u8, #[jsonapi(transparent)] inner: Database },",
    ] {
        let source = with_keys("").replace("/* after */", variant);
        assert_eq!(editor().rename(&source, "shop"), Ok(source.replace("te$0nant", "shop")));
    }
}

#[test]
#[ignore = "needs RUST_ANALYZER"]
fn rename_leaves_a_closure_parameter_that_shadows_the_field() {
    let source = with_keys("code = wait.map(|wait| wait + 1)");
    let renamed = editor().rename(&with_cursor(&source, "wa$0it: Option"), "delay").unwrap();
    assert_eq!(renamed, source.replace("wait.map", "delay.map").replace("wait: ", "delay: "));
}

#[test]
#[ignore = "needs RUST_ANALYZER"]
fn names_that_only_the_derive_declares_cannot_be_renamed() {
    for at in ["= _$00", "= se$0lf", "sta$0tus = self"] {
        let outcome = editor().rename(&with_cursor(&with_keys(""), at), "renamed");
        assert!(outcome.is_err(), "{at}: {outcome:?}");
    }
}

#[test]
#[ignore = "needs RUST_ANALYZER"]
fn rename_reaches_attributes_that_pass_through_a_macro() {
    let source = r#"
        macro_rules! errors {
            ($status:expr; $($(#[$attribute:meta])* $variant:ident { $field:ident })*) => {
                #[derive(Debug, jsonapi_error::JsonApiError)]
                #[jsonapi(status = $status)]
                enum Error { Fixed, $($(#[$attribute])* $variant { $field: String },)* }
            };
        }
        errors!(self.http_status(); #[jsonapi(code = login.len(), detail = "{login}")] Taken { login });
        impl Error { fn http_status(&self) -> u16 { 404 } }
    "#;
    assert_renames(&with_cursor(source, "fn http$0_status"), "http_status");
    assert_renames(&with_cursor(source, "{ log$0in }"), "login");
}
