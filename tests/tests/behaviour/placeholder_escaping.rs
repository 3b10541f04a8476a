//! Any string in any placeholder stays that string.

use fluent_uri::UriRef;
use jsonapi_error::{ErrorResponse, JsonApiError, Link};
use jsonapi_error_tests::{only_error, property};
use percent_encoding::percent_decode_str;
use proptest::prelude::*;
use serde_json::json;

#[derive(Debug, JsonApiError)]
#[jsonapi(status = 400)]
enum Error {
    #[jsonapi(detail = "<{0}>", parameter = "p{0}")]
    Text(#[jsonapi(meta = "value")] String),
    #[jsonapi(header = "h{0}")]
    Header(#[jsonapi(id)] String),
    #[jsonapi(attribute = "<0>")]
    Pointer(String),
    #[jsonapi(transparent, pointer_prefix = "/{key}")]
    Prefixed { key: String, source: Box<Self> },
    #[jsonapi(links(about = "https://example.com/a/{0}?q={0}#{0}", type = r"{0}/x"))]
    Link(String),
    #[jsonapi(response_headers("X-Bare" = "v={0};", "X-Quoted" = r#"a="\"", b="{0}", c={0}."#))]
    ResponseHeader(String),
}

/// Each gives what its namesake in `Error` gives.
#[derive(Debug, JsonApiError)]
#[jsonapi(status = 400)]
enum Indirect {
    #[jsonapi(detail = "<{0}>", parameter = "p{a}", args(a = _0), meta(value = _0))]
    Text(Option<String>),
    #[jsonapi(header = "h{a}", args(a = _0.as_deref()))]
    Header(#[jsonapi(id)] Option<String>),
    #[jsonapi(attribute = "<a>", args(a = _0.clone()))]
    Pointer(Option<String>),
    #[jsonapi(links(about = "https://example.com/a/{0}?q={a}#{0}", type = r"{a}/x"), args(a = _0))]
    Link(Option<String>),
    #[jsonapi(response_headers("X-Bare" = "v={0};", "X-Quoted" = r#"a="\"", b="{a}", c={0}."#))]
    #[jsonapi(args(a = _0.as_ref().map(std::path::Path::new)))]
    ResponseHeader(Option<String>),
}

/// Reads a quoted string of RFC 9110 whose opening quote is gone, and returns the rest too.
fn unquote(text: &str) -> (String, &str) {
    let (mut value, mut characters) = (String::new(), text.chars());
    loop {
        match characters.next().expect("the string is closed") {
            '"' => return (value, characters.as_str()),
            '\\' => value.extend(characters.next()),
            character => value.push(character),
        }
    }
}

proptest! {
    #![proptest_config(property::config(512))]

    #[test]
    fn in_json_it_reads_back(value in property::text()) {
        let error = only_error(Error::Text(value.clone()));
        prop_assert_eq!(&error["detail"], &format!("<{value}>"));
        prop_assert_eq!(&error["source"]["parameter"], &format!("p{value}"));
        prop_assert_eq!(&error["meta"]["value"], &value);
        let error = only_error(Error::Header(value.clone()));
        prop_assert_eq!(&error["source"]["header"], &format!("h{value}"));
        prop_assert_eq!(error["id"].as_str().unwrap_or_default(), value);
    }

    #[test]
    fn in_a_pointer_it_resolves_to_that_key(outer in property::text(), inner in property::text()) {
        let request = json!({&outer: {"data": {"attributes": {&inner: "found"}}}});
        let error = only_error(Error::Prefixed { key: outer, source: Box::new(Error::Pointer(inner)) });
        let pointer = error["source"]["pointer"].as_str().unwrap();
        prop_assert_eq!(request.pointer(pointer), Some(&json!("found")));
    }

    #[test]
    fn in_a_link_it_stays_in_its_part(value in property::text()) {
        let error = only_error(Error::Link(value.clone()));
        let about = UriRef::parse(error["links"]["about"].as_str().unwrap()).unwrap();
        let parts = [
            about.path().as_str().strip_prefix("/a/").unwrap(),
            about.query().unwrap().as_str().strip_prefix("q=").unwrap(),
            about.fragment().unwrap().as_str(),
        ];
        for part in parts {
            prop_assert!(!part.contains(['/', '&', '=', '+']));
            prop_assert_eq!(percent_decode_str(part).decode_utf8().unwrap(), value.as_str());
        }
        let relative = UriRef::parse(error["links"]["type"].as_str().unwrap()).unwrap();
        prop_assert!(!relative.has_scheme() && !relative.has_authority());
    }

    #[test]
    fn in_a_header_it_stays_one_value(value in property::text()) {
        let clean = value.replace(char::is_control, " ");
        let response = ErrorResponse::from(Error::ResponseHeader(value)).into_http();
        let header = |name| std::str::from_utf8(response.headers()[name].as_bytes()).unwrap();
        prop_assert_eq!(header("x-bare"), format!("v={clean};"));
        let (quoted, rest) = unquote(header("x-quoted").strip_prefix(r#"a="\"", b=""#).unwrap());
        prop_assert_eq!(rest, format!(", c={clean}."));
        prop_assert_eq!(quoted, clean);
    }

    #[test]
    fn through_args_or_an_option_it_is_the_same_and_none_leaves_the_member_out(value in property::text()) {
        let direct = [Error::Text, Error::Header, Error::Pointer, Error::Link, Error::ResponseHeader];
        let indirect = [Indirect::Text, Indirect::Header, Indirect::Pointer, Indirect::Link, Indirect::ResponseHeader];
        for (direct, indirect) in direct.into_iter().zip(indirect) {
            let expected = ErrorResponse::from(direct(value.clone())).into_http();
            let sent = ErrorResponse::from(indirect(Some(value.clone()))).into_http();
            prop_assert_eq!((sent.headers(), sent.body()), (expected.headers(), expected.body()));

            let bare = ErrorResponse::from(indirect(None)).into_http();
            prop_assert_eq!(bare.body(), r#"{"errors":[{"status":"400","title":"Bad Request"}]}"#);
            prop_assert_eq!(bare.headers().len(), 1);
        }
    }

    #[test]
    fn any_text_makes_a_valid_link(start in "(|//|a:|https://)", rest in property::text()) {
        let link = Link::new(start + &rest);
        prop_assert!(UriRef::parse(link.href()).is_ok(), "{}", link.href());
        prop_assert_eq!(Link::new(link.href()), link);
    }
}
