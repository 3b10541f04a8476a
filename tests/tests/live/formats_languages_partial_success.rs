//! Formats, languages and partial success through `ErrorHandler`.

use jsonapi_error::{
    ErrorHandler, ErrorObject, ErrorResponse, Format, Localizer, MEDIA_TYPE, PARTIAL_SUCCESS,
    PartialSuccess,
};
use jsonapi_error_tests::client::get;
use jsonapi_error_tests::servers;
use serde_json::json;

use crate::serve_routes::Servers;

const PROBLEM: &str = "application/problem+json";

#[test]
fn a_fixed_format_applies_to_every_failure_unless_a_response_has_its_own() {
    let handler = ErrorHandler::new().format(Format::Plain);
    for (name, answer) in Servers::with(handler.clone()).answers(&get("/panic/after/in-plain")) {
        let message = "Internal Server Error";
        assert_eq!(
            answer.json(),
            json!({"message": message, "errors": [{"message": message}]}),
            "{name}"
        );
        assert_eq!(answer.header("vary"), "");
    }
    let own = || async { ErrorResponse::from(ErrorObject::new(404)).with_format(Format::Problem) };
    let server = servers::axum(axum::Router::new().fallback(own).layer(handler));
    assert_eq!(get("/").send(server).header("content-type"), PROBLEM);
}

#[test]
fn accept_chooses_among_offered_formats() {
    let handler = ErrorHandler::new().offer_format(Format::Problem).offer_format(Format::Google);
    let servers = Servers::with(handler);
    for (accept, media_type) in [
        ("*/*", MEDIA_TYPE),
        ("text/html", MEDIA_TYPE),
        ("application/json, application/vnd.api+json", MEDIA_TYPE),
        ("application/problem+json, application/json", PROBLEM),
        ("application/json, text/plain, */*", "application/json"),
        ("application/problem+json;q=0.5, application/*", MEDIA_TYPE),
        ("application/vnd.api+json;q=0, */*", PROBLEM),
    ] {
        for (name, answer) in servers.answers(&get("/fail/missing").header("accept", accept)) {
            assert_eq!(
                (answer.status, answer.header("content-type").as_str()),
                (404, media_type),
                "{name} {accept}"
            );
            assert_eq!(answer.header("vary"), "Accept");
        }
    }
}

#[test]
fn the_handler_translates() {
    let german = "missing = Fehlt\nstatus-404 = Nicht gefunden";
    let localizer = Localizer::new("en").unwrap().with_language("de", german).unwrap();
    let servers =
        Servers::with(ErrorHandler::new().localize(localizer).profile("https://example.com/p"));
    for (path, title) in [("/fail/missing", "Fehlt"), ("/nowhere", "Nicht gefunden")] {
        for (name, answer) in servers.answers(&get(path).header("accept-language", "de-CH")) {
            assert_eq!(answer.json()["errors"][0]["title"], title, "{name}");
            assert_eq!(answer.header("content-language"), "de");
            assert_eq!(answer.header("vary"), "Accept-Language, Accept");
        }
    }
}

#[test]
fn a_handler_returns_partial_success_in_every_framework() {
    fn outcome(accept: impl IntoIterator<Item = impl AsRef<[u8]>>) -> PartialSuccess<u8> {
        PartialSuccess::from_iter([Ok(1), Err(ErrorObject::new(403))]).with_accept(accept)
    }
    #[poem::handler]
    fn in_poem(request: &poem::Request) -> PartialSuccess<u8> {
        outcome(request.headers().get_all("accept"))
    }
    #[rocket::get("/")]
    fn in_rocket(accept: &rocket::http::Accept) -> PartialSuccess<u8> {
        outcome([accept.to_string()])
    }
    let handler = || ErrorHandler::new().extension(PARTIAL_SUCCESS);
    let in_axum =
        |headers: axum::http::HeaderMap| async move { outcome(headers.get_all("accept")) };
    let in_actix = |request: actix_web::HttpRequest| async move {
        outcome(request.headers().get_all("accept"))
    };
    for server in [
        servers::axum(axum::Router::new().fallback(in_axum).layer(handler())),
        servers::actix(move || {
            actix_web::App::new().route("/", actix_web::web::to(in_actix)).wrap(handler())
        }),
        servers::poem(in_poem),
        servers::rocket(rocket::build().mount("/", rocket::routes![in_rocket])),
    ] {
        let partial = format!("{MEDIA_TYPE}; ext=partialsuccess");
        let answer = get("/").header("accept", &partial).send(server);
        assert_eq!((answer.status, answer.header("content-type")), (200, partial));
        assert_eq!(
            (&answer.json()["data"], answer.header("vary").as_str()),
            (&json!([1]), "Accept")
        );
        assert_eq!(get("/").header("accept", MEDIA_TYPE).send(server).status, 403);
    }
}
