//! `code`, `meta`, `response_headers` and `log` on an enum, and headers that repeat.

use jsonapi_error::{ErrorObject, ErrorResponse, JsonApiError};
use jsonapi_error_tests::{logs, only_error};
use serde_json::json;
use tracing::Level;

#[derive(Debug, thiserror::Error, JsonApiError)]
#[error("in the shop")]
#[jsonapi(status = 409, code = "shop", meta(service = "shop", retry = self.can_retry()))]
#[jsonapi(response_headers("Cache-Control" = "no-store", "Link" = "</a>", "Link" = "</b>"))]
enum Shop<T> {
    Plain,
    #[jsonapi(code = "own", meta(retry = "never"), response_headers("link" = "</own>"))]
    Own {
        #[jsonapi(meta)]
        service: T,
    },
    #[jsonapi(transparent)]
    Inner(ErrorObject),
}

impl<T> Shop<T> {
    fn can_retry(&self) -> bool {
        matches!(self, Self::Plain)
    }
}

/// The lines of a header, from both writers.
fn lines(error: impl Into<ErrorResponse>, name: &str) -> Vec<String> {
    let response = error.into();
    let written = response.clone().into_http();
    assert_eq!(written.headers().get_all(name), response.headers().get_all(name));
    written.headers().get_all(name).iter().map(|it| it.to_str().unwrap().into()).collect()
}

#[test]
fn a_variant_gets_the_enums_code_members_and_headers() {
    assert_eq!(
        only_error(Shop::<u8>::Plain),
        json!({
            "status": "409", "code": "shop", "title": "Conflict",
            "meta": {"service": "shop", "retry": true},
        }),
    );
    assert_eq!(lines(Shop::<u8>::Plain, "link"), ["</a>", "</b>"]);
}

#[test]
fn a_variants_own_of_the_same_name_wins() {
    assert_eq!(
        only_error(Shop::Own { service: 7 }),
        json!({
            "status": "409", "code": "own", "title": "Conflict",
            "meta": {"service": 7, "retry": "never"},
        }),
    );
    assert_eq!(lines(Shop::Own { service: 7 }, "link"), ["</own>"]);
    assert_eq!(lines(Shop::Own { service: 7 }, "cache-control"), ["no-store"]);
}

#[test]
fn a_transparent_variant_adds_the_members_and_headers_but_not_the_code() {
    let inner = || Shop::<u8>::Inner(ErrorObject::new(404).with_meta("service", "inner"));
    assert_eq!(
        only_error(inner()),
        json!({"status": "404", "title": "Not Found", "meta": {"service": "inner", "retry": false}}),
    );
    assert_eq!(lines(inner(), "link"), ["</a>", "</b>"]);
}

#[test]
fn the_catalog_has_the_enums_members_and_headers() {
    assert_eq!(
        json!(Shop::<u8>::catalog())["errors"][0],
        json!({
            "status": "409", "code": "shop", "title": "Conflict",
            "meta": {
                "retry": {"type": "any", "required": false},
                "service": {"type": "string", "required": true},
            },
            "headers": ["Cache-Control", "Link"],
        }),
    );
}

#[derive(Debug, JsonApiError)]
#[jsonapi(status = 401, response_headers("Set-Cookie" = "sid=", "set-cookie" = "{0}="))]
#[jsonapi(meta(cookies = 2))]
struct SignedOut(&'static str);

#[derive(Debug, JsonApiError)]
#[jsonapi(status = 401)]
#[jsonapi(response_headers("WWW-Authenticate" = "{0}", "WWW-Authenticate" = "Basic"))]
struct Challenge(&'static str);

#[test]
fn a_list_keeps_each_distinct_cookie_and_the_first_errors_other_headers() {
    assert_eq!(lines(SignedOut("csrf"), "set-cookie"), ["sid=", "csrf="]);
    assert_eq!(lines([SignedOut("a"), SignedOut("b")], "set-cookie"), ["sid=", "a=", "b="]);
    assert_eq!(
        lines([Challenge("Bearer"), Challenge("DPoP")], "www-authenticate"),
        ["Bearer", "Basic"]
    );
}

#[test]
fn a_wrapper_adds_its_cookies_once_and_leaves_those_that_the_inner_error_sets() {
    #[derive(Debug, JsonApiError)]
    #[jsonapi(transparent, response_headers("Set-Cookie" = "sid=outer", "Set-Cookie" = "cart="))]
    struct Wrapper(Vec<SignedOut>);

    let wrapper = Wrapper(vec![SignedOut("a"), SignedOut("b")]);
    assert_eq!(lines(wrapper, "set-cookie"), ["sid=", "a=", "b=", "cart="]);
}

#[test]
fn append_header_adds_a_line_and_with_header_replaces_all() {
    let response = || ErrorResponse::from(SignedOut("a")).append_header("Set-Cookie", "b=");
    assert_eq!(lines(response(), "set-cookie"), ["sid=", "a=", "b="]);
    assert_eq!(lines(response().with_header("Set-Cookie", "c="), "set-cookie"), ["c="]);

    let refused = response().append_header("Set-Cookie", "line\nbreak");
    assert!(refused.causes().any(|it| it.to_string().contains("`set-cookie` is invalid")));
    assert_eq!(lines(refused, "set-cookie").len(), 3);
}

#[derive(Debug, thiserror::Error, JsonApiError)]
#[jsonapi(status = 500, log = "off")]
enum Quiet {
    #[error("{0}")]
    Off(&'static str),
    #[error("{0}")]
    #[jsonapi(log = "warn")]
    Loud(&'static str),
}

#[test]
fn log_off_gives_no_event_and_keeps_the_cause_for_the_services_own_log() {
    logs::record();
    for response in [Quiet::Off("off-alone").into(), ErrorResponse::from([Quiet::Off("off-alone")])]
    {
        let written = response.into_http();
        let attached = written.extensions().get::<ErrorResponse>().unwrap();
        assert_eq!(attached.causes().map(ToString::to_string).collect::<Vec<_>>(), ["off-alone"]);
    }
    assert!(logs::mentioning("off-alone").is_empty());
}

#[test]
fn log_off_does_not_silence_another_error_of_the_list() {
    logs::record();
    _ = ErrorResponse::from([Quiet::Off("x"), Quiet::Loud("off-first")]).into_http();
    _ = ErrorResponse::from([Quiet::Loud("off-last"), Quiet::Off("x")]).into_http();
    assert_eq!([logs::only("off-first").level, logs::only("off-last").level], [Level::WARN; 2]);
}
