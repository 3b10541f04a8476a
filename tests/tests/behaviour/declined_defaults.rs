//! `code = false`, `title = false` and `detail = false`, and codes that are names as written.

use jsonapi_error::JsonApiError;
use jsonapi_error_tests::only_error;
use serde_json::json;

#[derive(Debug, JsonApiError)]
#[jsonapi(status = 500, code = "internal", title = "Oops", detail = "Something broke.")]
#[jsonapi(type_base = "https://example.com/errors#")]
enum App {
    Broken,
    #[jsonapi(status = 404, code = false, title = false, detail = false)]
    Missing,
    #[jsonapi(status = 409, title = false)]
    Untitled,
}

#[test]
fn a_variant_declines_each_default_by_itself() {
    let link = json!({"type": "https://example.com/errors#internal"});
    assert_eq!(
        only_error(App::Broken),
        json!({"status": "500", "code": "internal", "title": "Oops", "detail": "Something broke.", "links": link})
    );
    assert_eq!(only_error(App::Missing), json!({"status": "404", "title": "Not Found"}));
    assert_eq!(
        only_error(App::Untitled),
        json!({"status": "409", "code": "internal", "title": "Conflict", "detail": "Something broke.", "links": link})
    );
}

#[test]
fn an_outer_type_and_the_catalog_show_what_was_declined() {
    #[derive(Debug, JsonApiError)]
    #[jsonapi(transparent, code_case = "snake_case")]
    struct Outer(App);

    assert_eq!(only_error(Outer(App::Missing)), json!({"status": "404", "title": "Not Found"}));
    let catalog = Outer::catalog();
    let missing = catalog.iter().find(|it| it.status().unwrap() == 404).unwrap();
    assert_eq!(
        (missing.code(), missing.title(), missing.type_link()),
        (None, Some("Not Found"), None)
    );
    assert_eq!(catalog.to_markdown().matches("Something broke").count(), 2);
}

#[test]
fn a_declined_expression_is_not_run_and_a_declined_template_needs_no_field() {
    #[derive(Debug, JsonApiError)]
    #[jsonapi(status = 404, code = self.text(), title = self.text(), detail = "No user {id}.")]
    enum Lookup {
        #[jsonapi(code = false, title = false, detail = false)]
        Nobody,
    }

    impl Lookup {
        fn text(&self) -> &str {
            panic!("it was run")
        }
    }

    assert_eq!(only_error(Lookup::Nobody), json!({"status": "404", "title": "Not Found"}));
}

#[test]
fn a_variant_that_the_enum_forwards_keeps_the_inner_detail() {
    #[derive(Debug, JsonApiError)]
    #[jsonapi(status = 404, detail = "From inside.")]
    struct Inner;

    #[derive(Debug, JsonApiError)]
    #[jsonapi(transparent = Inner, detail = "From outside.")]
    enum Outer {
        Replaced,
        #[jsonapi(detail = false)]
        Kept,
    }

    assert_eq!(only_error(Outer::Replaced)["detail"], "From outside.");
    assert_eq!(only_error(Outer::Kept)["detail"], "From inside.");
}

#[test]
fn as_written_keeps_each_name_and_false_stops_it() {
    #[derive(Debug, JsonApiError)]
    #[jsonapi(status = 400, code_case = "as_written", code_prefix = "net.")]
    #[expect(non_camel_case_types)]
    enum Network {
        TLSRequired,
        S3Bucket,
        r#type,
        #[jsonapi(code = false)]
        Other,
    }

    #[derive(Debug, JsonApiError)]
    #[jsonapi(status = 400, code_case = "as_written")]
    struct IOError;

    #[derive(Debug, JsonApiError)]
    #[jsonapi(status = 400, code_case = "as_written", code = false, title = false, detail = false)]
    struct Nameless;

    let sent = [Network::TLSRequired, Network::S3Bucket, Network::r#type, Network::Other]
        .map(|error| only_error(error)["code"].take());
    assert_eq!(json!(sent), json!(["net.TLSRequired", "net.S3Bucket", "net.type", null]));
    let catalog = Network::catalog();
    let mut listed: Vec<_> = catalog.iter().map(|entry| entry.code()).collect();
    listed.sort();
    assert_eq!(listed, [None, Some("net.S3Bucket"), Some("net.TLSRequired"), Some("net.type")]);

    assert_eq!(only_error(IOError)["code"], "IOError");
    assert_eq!(only_error(Nameless), json!({"status": "400", "title": "Bad Request"}));
}
