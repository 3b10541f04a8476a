//! `?` in a handler gives the same answer in every framework, with no other set-up.

use std::io;
use std::net::SocketAddr;

use jsonapi_error::{ErrorObject, JsonApiError, MEDIA_TYPE};
use jsonapi_error_tests::client::get;
use jsonapi_error_tests::{logs, servers};
use serde_json::json;
use tracing::Level;

#[derive(Debug, thiserror::Error, JsonApiError)]
#[jsonapi(axum, actix_web, rocket, poem)]
enum ArticleError {
    #[error("no article")]
    #[jsonapi(status = 404, code = "not_found")]
    NotFound,
    #[error("invalid")]
    #[jsonapi(transparent)]
    Invalid(Vec<TooShort>),
    #[error("slow down")]
    #[jsonapi(status = 429, response_headers("Retry-After" = "{0}", "X-Who" = "{1}"))]
    Limited(u8, &'static str),
    #[error("storage failed")]
    #[jsonapi(status = 500)]
    Storage(#[from] io::Error),
}

#[derive(Debug, JsonApiError)]
#[jsonapi(status = 422, attribute = "{0}")]
struct TooShort(&'static str);

/// Neither an `Error` nor `Display`.
#[derive(Debug, JsonApiError)]
#[jsonapi(axum, actix_web, rocket, poem, transparent)]
struct Bare(#[allow(dead_code)] ArticleError);

impl From<ArticleError> for Bare {
    fn from(error: ArticleError) -> Self {
        Self(error)
    }
}

fn work(case: &str) -> Result<&'static str, ArticleError> {
    match case {
        "fine" => Ok("fine"),
        "missing" => Err(ArticleError::NotFound),
        "invalid" => Err(ArticleError::Invalid(vec![TooShort("title"), TooShort("body")])),
        "limited" => Err(ArticleError::Limited(30, "Zoë\r\nX-Forged: 1")),
        secret => Err(io::Error::other(format!("/var/lib/{secret}.db")).into()),
    }
}

fn handle<E: From<ArticleError>>(case: &str) -> Result<&'static str, E> {
    let text = work(case)?;
    Ok(text)
}

fn check(framework: &str, server: SocketAddr) {
    for style in ["own", "mixed", "bare"] {
        let ask = |case: &str| get(&format!("/{style}/{case}")).send(server);
        assert_eq!(ask("fine").text(), "fine");

        let answer = ask("missing");
        assert_eq!((answer.status, answer.header("content-type").as_str()), (404, MEDIA_TYPE));
        let expected = r#"{"errors":[{"status":"404","code":"not_found","title":"Not Found"}]}"#;
        assert_eq!(answer.text(), expected);

        let answer = ask("invalid");
        assert_eq!(answer.status, 422);
        let error = |name: &str| {
            let source = json!({"pointer": format!("/data/attributes/{name}")});
            json!({"status": "422", "title": "Unprocessable Entity", "source": source})
        };
        assert_eq!(answer.json(), json!({"errors": [error("title"), error("body")]}));

        let answer = ask("limited");
        assert_eq!((answer.status, answer.header("retry-after").as_str()), (429, "30"));
        assert_eq!(answer.header("x-who"), "Zoë  X-Forged: 1");

        let secret = format!("secret-{framework}-{style}");
        let answer = ask(&secret);
        assert_eq!((answer.status, answer.header("content-type").as_str()), (500, MEDIA_TYPE));
        assert_eq!(
            answer.text(),
            r#"{"errors":[{"status":"500","title":"Internal Server Error"}]}"#
        );
        let event = logs::only(&secret);
        assert_eq!(event.level, Level::ERROR);
        assert!(event.fields["cause"].ends_with(&format!("storage failed: /var/lib/{secret}.db")));
    }
}

#[test]
fn in_axum() {
    use axum::extract::Path;
    use axum::routing::get;
    async fn handler<E: From<ArticleError>>(Path(case): Path<String>) -> Result<&'static str, E> {
        handle(&case)
    }
    let router = axum::Router::new()
        .route("/own/{case}", get(handler::<ArticleError>))
        .route("/mixed/{case}", get(handler::<jsonapi_error::ErrorResponse>))
        .route("/bare/{case}", get(handler::<Bare>));
    check("axum", servers::axum(router));
}

#[test]
fn in_actix_web() {
    use actix_web::web::{Path, get};
    async fn handler<E: From<ArticleError>>(case: Path<String>) -> Result<&'static str, E> {
        handle(&case)
    }
    let server = servers::actix(|| {
        actix_web::App::new()
            .route("/own/{case}", get().to(handler::<ArticleError>))
            .route("/mixed/{case}", get().to(handler::<jsonapi_error::ErrorResponse>))
            .route("/bare/{case}", get().to(handler::<Bare>))
    });
    check("actix", server);
    assert_eq!(actix_web::ResponseError::status_code(&ArticleError::NotFound), 404);
}

#[test]
fn in_rocket() {
    #[rocket::get("/own/<case>")]
    fn own(case: &str) -> Result<&'static str, ArticleError> {
        handle(case)
    }
    #[rocket::get("/mixed/<case>")]
    fn mixed(case: &str) -> jsonapi_error::Result<&'static str> {
        handle(case)
    }
    #[rocket::get("/bare/<case>")]
    fn bare(case: &str) -> Result<&'static str, Bare> {
        handle(case)
    }
    #[rocket::catch(default)]
    fn catcher(status: rocket::http::Status, _: &rocket::Request<'_>) -> ErrorObject {
        ErrorObject::new(status.code)
    }
    let app = rocket::build().mount("/", rocket::routes![own, mixed, bare]);
    let server = servers::rocket(app.register("/", rocket::catchers![catcher]));
    check("rocket", server);
    let no_route = json!({"errors": [{"status": "404", "title": "Not Found"}]});
    assert_eq!(get("/nowhere").send(server).json(), no_route);
}

#[test]
fn in_poem() {
    use poem::web::Path;
    #[poem::handler]
    fn own(Path(case): Path<String>) -> Result<&'static str, ArticleError> {
        handle(&case)
    }
    #[poem::handler]
    fn mixed(Path(case): Path<String>) -> jsonapi_error::Result<&'static str> {
        handle(&case)
    }
    #[poem::handler]
    fn bare(Path(case): Path<String>) -> poem::Result<&'static str> {
        Ok(handle::<Bare>(&case)?)
    }
    let routes = poem::Route::new().at("/own/:case", own).at("/mixed/:case", mixed);
    check("poem", servers::poem(routes.at("/bare/:case", bare)));
}

#[test]
fn on_hyper_through_into_http() {
    let service = tower::service_fn(|request: hyper::Request<_>| async move {
        let case = request.uri().path().rsplit('/').next().unwrap();
        let response = match handle::<jsonapi_error::ErrorResponse>(case) {
            Ok(text) => hyper::Response::new(text.into()),
            Err(error) => error.into_http(),
        };
        Ok::<_, io::Error>(response.map(http_body_util::Full::new))
    });
    check("hyper", servers::hyper(service));
}
