//! What a catalog lists, and its JSON, Markdown and OpenAPI.

use jsonapi_error::utoipa::Responses;
use jsonapi_error::{Catalog, CatalogEntry, ErrorDocument, JsonApiError};
use jsonapi_error_tests::openapi;
use pulldown_cmark::{Event, Options, Parser, Tag};
use serde_json::{Value, json};
use utoipa::{IntoResponses, OpenApi};

#[derive(Debug, JsonApiError)]
#[jsonapi(code_case = "snake_case", type_base = "https://example.com/errors#")]
#[expect(dead_code, reason = "only catalogued")]
enum ApiError {
    /// No article has this id.
    /// It may be deleted.
    #[jsonapi(status = 404)]
    NoArticle,
    #[doc = concat!("Ask again", " later.")]
    #[jsonapi(status = 404, code = "no_article")]
    NoArticleYet,
    #[jsonapi(status = 404, title = "No such author")]
    NoAuthor,
    Upstream(#[jsonapi(status)] u16),
    #[jsonapi(transparent)]
    Auth(std::sync::Arc<AuthError>),
    #[jsonapi(transparent)]
    Many(Vec<Self>),
    #[jsonapi(transparent)]
    Unknown(Box<dyn JsonApiError>),
}

#[derive(Debug, JsonApiError)]
#[jsonapi(status = 401)]
#[expect(dead_code, reason = "only catalogued")]
enum AuthError {
    /// The token has expired.
    Expired,
    /// There is no token.
    #[jsonapi(links(type = "/errors/{0}"))]
    Absent(u8),
    #[jsonapi(transparent)]
    Back(Box<ApiError>),
}

#[test]
fn a_catalog_lists_each_error_once_and_a_stored_one_opens_whole() {
    let stored: Value = serde_json::from_str(include_str!("../../stored/catalog-v1.json")).unwrap();
    assert_eq!(json!(ApiError::catalog()), stored);
    assert_eq!(serde_json::from_value::<Catalog>(stored).unwrap(), ApiError::catalog());
    assert_eq!(ApiError::catalog().merge(AuthError::catalog()), ApiError::catalog());
    assert_eq!(AuthError::catalog().iter().len(), 5);
    let catalog = ApiError::catalog();
    let first = catalog.iter().next().unwrap();
    assert_eq!(first.type_link().unwrap().href(), "https://example.com/errors#no_article");
}

#[test]
fn a_bad_catalog_is_refused_with_the_cause() {
    for (stored, cause) in [
        (
            json!({"version": 2, "errors": []}),
            "the catalog has version 2, and this release reads version 1",
        ),
        (json!({"version": 1}), "missing field `errors`"),
        (json!({"version": 1, "errors": [{"status": "200"}]}), "\"200\" is not an error status"),
        (json!({"version": 1, "errors": [{"code": 1}]}), "an entry's `code` must be a string"),
    ] {
        assert_eq!(serde_json::from_value::<Catalog>(stored).unwrap_err().to_string(), cause);
    }
}

#[test]
fn a_cycle_through_a_hand_written_catalog_ends() {
    #[derive(Debug, JsonApiError)]
    #[jsonapi(transparent)]
    struct Derived(Box<ByHand>);

    #[derive(Debug)]
    struct ByHand;

    impl JsonApiError for ByHand {
        fn to_document(&self) -> ErrorDocument {
            ErrorDocument::new()
        }

        fn catalog() -> Catalog {
            Derived::catalog().merge(Catalog::from_iter([CatalogEntry::new(410)]))
        }
    }

    assert_eq!(Derived::catalog(), Catalog::from_iter([CatalogEntry::new(410)]));
}

#[test]
fn conflicts_are_found_across_enums() {
    #[derive(Debug, JsonApiError)]
    #[jsonapi(status = 404, code = "no_author", title = "Nobody")]
    struct Other;

    assert!(ApiError::catalog().merge(Catalog::built_in()).conflicts().is_empty());
    let conflicts = ApiError::catalog().merge(Other::catalog()).conflicts();
    assert_eq!(
        conflicts.iter().map(ToString::to_string).collect::<Vec<_>>(),
        [r#"code "no_author" (404 Not Found) has the titles ["No such author", "Nobody"]"#]
    );
}

#[test]
fn markdown_has_a_table_for_each_status_and_an_anchor_for_each_code() {
    let header = "| Code | Title | Description |\n|---|---|---|";
    let expected = format!(
        "## 401 Unauthorized\n\n{header}\n\
         |  | Unauthorized | The token has expired. |\n\
         |  | Unauthorized | There is no token. |\n\n\
         ## 404 Not Found\n\n{header}\n\
         | <a id=\"no_article\"></a>`no_article` | Not Found | \
         No article has this id. It may be deleted.<br>Ask again later. |\n\
         | <a id=\"no_author\"></a>`no_author` | No such author |  |\n\n\
         ## Status varies\n\n{header}\n\
         | <a id=\"upstream\"></a>`upstream` |  |  |\n"
    );
    assert_eq!(ApiError::catalog().to_markdown(), expected);
}

const AWKWARD: &str =
    "1. a | b \\| <script>alert(1)</script> &amp; *c* _d_ `e` [f](g) ![h](i) ~~j~~ $k$\r\n# l";

#[test]
fn awkward_text_stays_text_in_markdown() {
    let entry =
        CatalogEntry::new(400).with_code(AWKWARD).with_title(AWKWARD).with_description(AWKWARD);
    let catalog = Catalog::from_iter([entry]);
    let (mut cells, mut html) = (Vec::<String>::new(), Vec::new());
    let markdown = catalog.to_markdown();
    for event in Parser::new_ext(&markdown, Options::all() - Options::ENABLE_SMART_PUNCTUATION) {
        match (event, cells.last_mut()) {
            (Event::Start(Tag::TableCell), _) => cells.push(String::new()),
            (Event::Text(text), Some(cell)) => cell.push_str(&text),
            (Event::InlineHtml(tag) | Event::Html(tag), _) => html.push(tag),
            _ => {}
        }
    }
    let shown = AWKWARD.replace("\r\n", " ");
    assert_eq!(cells[3..], [&*shown; 3]);
    assert!(
        html.len() == 2 && html[0].starts_with("<a id=\"1.&#32;a") && &*html[1] == "</a>",
        "{html:?}"
    );

    let example =
        &catalog.to_openapi()["400"]["content"][jsonapi_error::MEDIA_TYPE]["examples"][AWKWARD];
    let mut rendered = String::new();
    pulldown_cmark::html::push_html(
        &mut rendered,
        Parser::new(example["description"].as_str().unwrap()),
    );
    assert_eq!(
        rendered,
        format!(
            "<p>{}</p>\n",
            shown.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
        )
    );
}

#[test]
fn openapi_has_an_example_for_each_error_of_a_status() {
    let responses = ApiError::catalog().to_openapi();
    let names = |status: &str| -> Vec<String> {
        let content = &responses[status]["content"][jsonapi_error::MEDIA_TYPE];
        let schema = jsonschema::validator_for(&content["schema"]).unwrap();
        let examples = content["examples"].as_object().unwrap();
        assert!(examples.values().all(|example| schema.is_valid(&example["value"])));
        let mut full = json!(crate::built_documents::every_member());
        // `ApiError` forwards to a trait object, which may have any code.
        assert_eq!(schema.is_valid(&full), status == "default");
        assert!(!schema.is_valid(&json!({})));
        full["errors"][0]["code"] = json!("upstream");
        assert!(schema.is_valid(&full));
        examples.keys().cloned().collect()
    };
    assert_eq!(names("401"), ["Unauthorized", "Unauthorized (2)"]);
    assert_eq!(names("404"), ["no_article", "no_author"]);
    assert_eq!(names("default"), ["error", "upstream"]);
    assert_eq!(json!(Responses::<ApiError>::responses()), responses);
}

#[utoipa::path(get, path = "/articles", responses((status = 200, description = "OK"), Responses<ApiError>))]
#[expect(dead_code, reason = "only described")]
fn list() {}

#[derive(OpenApi)]
#[openapi(paths(list))]
struct Api;

#[test]
#[ignore = "needs OPENAPI_VALIDATOR, the path of openapi-spec-validator"]
fn openapi_passes_a_real_validator() {
    let mut document = json!(Api::openapi());
    assert!(document["paths"]["/articles"]["get"]["responses"]["404"].is_object());
    assert!(openapi::is_valid(&document));

    let responses = "/paths/~1articles/get/responses";
    *document.pointer_mut(responses).unwrap() =
        ApiError::catalog().merge(Catalog::built_in()).to_openapi();
    assert!(openapi::is_valid(&document));
    document.pointer_mut(responses).unwrap()["404"]["content"] = json!(1);
    assert!(!openapi::is_valid(&document));
}

fn descriptions<E: JsonApiError>() -> Vec<String> {
    E::catalog().iter().map(|entry| entry.description().unwrap().to_owned()).collect()
}

#[test]
fn the_stars_of_a_block_comment_are_no_text_and_those_of_a_list_are() {
    #[derive(Debug, JsonApiError)]
    #[jsonapi(status = 400)]
    #[expect(dead_code)]
    #[rustfmt::skip]
    enum Commented {
        /**
         * First.
         *
         * Second, with **stress**:
         * * an item
         */
        Margin,
        /** On the first line,
         * and the next. */
        Tight,
        /**
        **Bold** and no margin.
        */
        NoMargin,
        /// Causes:
        /// * one
        Lines,
        #[doc = "Causes:\n * two"]
        Attribute,
    }

    assert_eq!(
        descriptions::<Commented>(),
        [
            "First.\n\nSecond, with **stress**:\n* an item",
            "On the first line,\nand the next.",
            "**Bold** and no margin.",
            "Causes:\n* one",
            "Causes:\n* two",
        ],
    );
}

/// docs/migration.md warns of both.
#[test]
fn displaydoc_comments_are_published_raw_and_digits_do_not_start_a_word() {
    use convert_case::{Case, Casing};

    #[derive(Debug, displaydoc::Display, JsonApiError)]
    #[jsonapi(status = 404, code_case = "snake_case", detail = "{self}")]
    enum Moved {
        /// no bucket {0}
        S3BucketV2(u8),
    }

    assert_eq!(descriptions::<Moved>(), ["no bucket {0}"]);
    let sent = jsonapi_error_tests::only_error(Moved::S3BucketV2(7));
    assert_eq!((&sent["code"], &sent["detail"]), (&json!("s3_bucket_v2"), &json!("no bucket 7")));
    assert_eq!("S3BucketV2".to_case(Case::Snake), "s_3_bucket_v_2");
}

#[test]
fn an_example_has_the_fixed_detail_and_the_literal_meta() {
    #[derive(Debug, JsonApiError)]
    #[jsonapi(status = 409, code_case = "snake_case")]
    #[expect(dead_code, reason = "only described")]
    enum Fixed {
        #[jsonapi(detail = "Pay {{*first*}}.", meta(retry = false, plans = ["gold"]))]
        Unpaid(#[jsonapi(meta = "due")] u8),
        /// The shop is closed.
        #[jsonapi(detail = "Come back tomorrow.")]
        Closed,
        #[jsonapi(detail = "Only {0} are left.")]
        Few(u8),
    }
    #[derive(Debug, JsonApiError)]
    #[jsonapi(detail = "Order {1} failed.", meta(retry = true))]
    struct Outer(#[jsonapi(transparent)] Fixed, u8);

    let examples = |catalog: Catalog| {
        catalog.to_openapi()["409"]["content"][jsonapi_error::MEDIA_TYPE]["examples"].take()
    };
    let example = |description: Option<&str>, error: Value| {
        let mut example = json!({"summary": error["code"], "value": {"errors": [error]}});
        if let Some(description) = description {
            example["description"] = description.into();
        }
        example
    };
    assert_eq!(
        examples(Fixed::catalog()),
        json!({
            "unpaid": example(Some(r"Pay {\*first\*}."), jsonapi_error_tests::only_error(Fixed::Unpaid(1))),
            "closed": example(Some("The shop is closed."), jsonapi_error_tests::only_error(Fixed::Closed)),
            "few": example(None, json!({"status": "409", "code": "few", "title": "Conflict"})),
        })
    );
    let forwarded = examples(Outer::catalog())["unpaid"]["value"]["errors"][0].take();
    assert_eq!((forwarded.get("detail"), &forwarded["meta"]["retry"]), (None, &json!(false)));

    let markdown = Fixed::catalog().to_markdown();
    assert!(markdown.contains(r"| Pay {\*first\*}. |") && !markdown.contains("tomorrow"));
    // The stored form has no such stand-in, so a catalog from an earlier release is still equal.
    assert_eq!(json!(Fixed::catalog())["errors"][0].get("description"), None);
}
