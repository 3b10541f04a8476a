//! `or_error`, `or_error_with`, `log_context` and `with_cause`, in both handler styles and on each framework.

use std::error::Error;
use std::net::SocketAddr;
use std::{fmt, io};

use jsonapi_error::ErrorResponse;
use jsonapi_error::prelude::*;
use jsonapi_error_tests::client::get;
use jsonapi_error_tests::{logs, servers};
use serde_json::json;

#[derive(Debug, thiserror::Error, JsonApiError)]
#[jsonapi(code_case = "snake_case")]
enum UserError {
    #[error("bad token")]
    #[jsonapi(status = 401, response_headers("WWW-Authenticate" = "Bearer"))]
    BadToken,
    #[error("no user")]
    #[jsonapi(status = 404)]
    NoUser,
    #[error("the store is busy")]
    #[jsonapi(status = 503)]
    Busy,
}

#[derive(Debug, thiserror::Error, JsonApiError)]
enum ServiceError {
    #[error(transparent)]
    #[jsonapi(transparent)]
    Other(#[from] ErrorResponse),
}

/// actix-web borrows this one, and the others take it by value.
#[derive(Debug, thiserror::Error, JsonApiError)]
#[jsonapi(axum, actix_web, rocket, poem)]
enum ApiError {
    #[error(transparent)]
    #[jsonapi(transparent)]
    Service(#[from] ServiceError),
    #[error("the store is busy")]
    #[jsonapi(status = 503)]
    Awkward(#[source] anyhow::Error),
}

const FIRST_LINE: u32 = line!() + 4;

fn work<E: From<ErrorResponse>>(case: &str) -> Result<(), E> {
    match case.split('-').next() {
        Some("token") => failure(case).or_error(UserError::BadToken)?,
        Some("busy") => failure(case).or_error_with(choose).log_context("saving")?,
        Some("context") => Err(UserError::NoUser).log_context(case)?,
        _ => Err(ErrorResponse::from(UserError::NoUser).with_cause(case))?,
    }
    Ok(())
}

fn failure(message: &str) -> io::Result<()> {
    Err(io::Error::new(io::ErrorKind::TimedOut, message))
}

fn choose(error: &io::Error) -> UserError {
    if error.kind() == io::ErrorKind::TimedOut { UserError::Busy } else { UserError::NoUser }
}

const AWKWARD_CASES: [&str; 3] = ["endless", "looping", "panicking"];

/// An error that is hard to log. The message starts with one of [`AWKWARD_CASES`], which says how.
#[derive(Debug)]
struct Awkward(String);

impl fmt::Display for Awkward {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)?;
        while self.0.starts_with("endless") {
            f.write_str(" and on")?;
        }
        Ok(())
    }
}

impl Error for Awkward {
    fn source(&self) -> Option<&(dyn Error + 'static)> {
        assert!(!self.0.starts_with("panicking"), "a broken source");
        if self.0.starts_with("looping") { Some(self) } else { None }
    }
}

fn awkward(case: &str) -> Result<(), ApiError> {
    if AWKWARD_CASES.iter().any(|name| case.starts_with(name)) {
        return Err(ApiError::Awkward(Awkward(case.to_owned()).into()));
    }
    Ok(())
}

fn own(case: &str) -> Result<&'static str, ApiError> {
    awkward(case)?;
    work::<ServiceError>(case)?;
    Ok("")
}

fn mixed(case: &str) -> jsonapi_error::Result<&'static str> {
    awkward(case).or_error(UserError::Busy)?;
    work(case).map(|()| "")
}

fn check(framework: &str, server: SocketAddr) {
    check_methods(framework, server);
    check_awkward_errors(framework, server);
}

fn check_awkward_errors(framework: &str, server: SocketAddr) {
    for style in ["own", "mixed"] {
        for case in AWKWARD_CASES {
            let marker = format!("{case}-in-{framework}-{style}");
            assert_eq!(get(&format!("/{style}/{marker}")).send(server).status, 503);
            let fields = logs::only(&marker).fields;
            assert!(fields["cause"].starts_with(&format!("the store is busy: {marker}")));
            assert!(fields.values().all(|value| value.len() <= 64 * 1024));
        }
    }
}

fn check_methods(framework: &str, server: SocketAddr) {
    let cases = [
        ("token", 401, "bad_token", "Unauthorized", "bad token: SECRET"),
        ("busy", 503, "busy", "Service Unavailable", "saving: the store is busy: SECRET"),
        ("context", 404, "no_user", "Not Found", "SECRET: no user"),
        ("cause", 404, "no_user", "Not Found", "no user: SECRET"),
    ];
    for style in ["own", "mixed"] {
        for (line, (case, status, code, title, cause)) in (FIRST_LINE..).zip(cases) {
            let secret = format!("{case}-in-{framework}-{style}");
            let answer = get(&format!("/{style}/{secret}")).send(server);
            let error = json!({"status": status.to_string(), "code": code, "title": title});
            assert_eq!((answer.status, answer.json()), (status, json!({"errors": [error]})));
            assert_eq!(
                answer.header("www-authenticate"),
                if status == 401 { "Bearer" } else { "" }
            );

            let fields = logs::only(&secret).fields;
            assert_eq!(fields["cause"], cause.replace("SECRET", &secret));
            assert_eq!(
                [&fields["code"], &fields["location"]],
                [code, &format!("{}:{line}", file!())]
            );
        }
    }
}

#[test]
fn in_axum() {
    use axum::extract::Path;
    use axum::routing::get;
    let router = axum::Router::new()
        .route("/own/{case}", get(async |Path(case): Path<String>| own(&case)))
        .route("/mixed/{case}", get(async |Path(case): Path<String>| mixed(&case)));
    check("axum", servers::axum(router));
}

#[test]
fn in_actix_web() {
    use actix_web::web::{Path, get};
    let server = servers::actix(|| {
        actix_web::App::new()
            .route("/own/{case}", get().to(async |case: Path<String>| own(&case)))
            .route("/mixed/{case}", get().to(async |case: Path<String>| mixed(&case)))
    });
    check("actix", server);
}

#[test]
fn in_rocket() {
    #[rocket::get("/own/<case>")]
    fn own_route(case: &str) -> Result<&'static str, ApiError> {
        own(case)
    }
    #[rocket::get("/mixed/<case>")]
    fn mixed_route(case: &str) -> jsonapi_error::Result<&'static str> {
        mixed(case)
    }
    let app = rocket::build().mount("/", rocket::routes![own_route, mixed_route]);
    check("rocket", servers::rocket(app));
}

#[test]
fn in_poem() {
    use poem::web::Path;
    #[poem::handler]
    fn own_route(Path(case): Path<String>) -> Result<&'static str, ApiError> {
        own(&case)
    }
    #[poem::handler]
    fn mixed_route(Path(case): Path<String>) -> jsonapi_error::Result<&'static str> {
        mixed(&case)
    }
    let app = poem::Route::new().at("/own/:case", own_route).at("/mixed/:case", mixed_route);
    check("poem", servers::poem(app));
}
