//! A reqwest client against services, and against servers that misbehave.

use std::error::Error;
use std::io::{self, BufRead, BufReader, Write};
use std::net::{Ipv4Addr, SocketAddr, TcpListener, TcpStream};
use std::thread::{self, JoinHandle};
use std::time::Duration;

use axum::routing::get;
use jsonapi_error::reqwest::ResponseExt;
use jsonapi_error::{ErrorHandler, ErrorResponse, Format, JsonApiError};
use jsonapi_error_tests::{body, logs, openapi, servers};
use serde_json::json;

const LIMIT: usize = 16 * 1024 * 1024;

#[derive(Debug, PartialEq, thiserror::Error, JsonApiError)]
#[jsonapi(axum, actix_web, decode, code_case = "snake_case")]
enum OrderError {
    #[error("out of stock")]
    #[jsonapi(status = 409, response_headers("Retry-After" = "60", "Set-Cookie" = "cart=1"))]
    OutOfStock {
        #[jsonapi(meta)]
        left: u32,
    },
}

async fn order() -> Result<&'static str, OrderError> {
    Err(OrderError::OutOfStock { left: 2 })
}

fn client() -> reqwest::ClientBuilder {
    reqwest::Client::builder().no_proxy().redirect(reqwest::redirect::Policy::none())
}

async fn send(client: reqwest::ClientBuilder, server: SocketAddr) -> reqwest::Response {
    client.build().unwrap().get(format!("http://{server}/")).send().await.unwrap()
}

async fn failure(server: SocketAddr) -> ErrorResponse {
    // Spawned, since users need the future to be `Send`.
    tokio::spawn(send(client(), server).await.error_for_document()).await.unwrap().unwrap_err()
}

/// A server that reads one request, and then writes whatever `answer` does.
fn raw<T: Send + 'static>(
    answer: impl FnOnce(&mut TcpStream) -> T + Send + 'static,
) -> (SocketAddr, JoinHandle<T>) {
    let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, 0)).unwrap();
    let address = listener.local_addr().unwrap();
    let server = thread::spawn(move || {
        let (mut stream, _) = listener.accept().unwrap();
        BufReader::new(&stream).lines().map(Result::unwrap).find(String::is_empty);
        answer(&mut stream)
    });
    (address, server)
}

fn answering(status: u16, headers: &str, body: &str) -> SocketAddr {
    let answer = format!("HTTP/1.1 {status} X\r\n{headers}\r\n\r\n{body}");
    raw(move |stream| stream.write_all(answer.as_bytes())).0
}

fn cause(failure: &ErrorResponse) -> String {
    failure.source().unwrap().to_string()
}

#[tokio::test]
async fn a_services_error_comes_back_as_its_variant() {
    for format in [Format::JsonApi, Format::Problem] {
        let handler = ErrorHandler::new().format(format);
        let axum = servers::axum(axum::Router::new().route("/", get(order)).layer(handler.clone()));
        let actix = servers::actix(move || {
            actix_web::App::new().default_service(actix_web::web::to(order)).wrap(handler.clone())
        });
        for server in [axum, actix] {
            assert_eq!(failure(server).await.decode(), Some(OrderError::OutOfStock { left: 2 }));
        }
    }
}

#[tokio::test]
async fn other_servers_shapes_are_read_from_either_framework() {
    let zip = json!({"pointer": "/data/attributes/zip"});
    for (sent, read) in [
        (
            json!({"errors": {"a": {"status": 410, "code": "gone"}}}),
            json!([{"status": "410", "code": "gone"}]),
        ),
        (json!({"errors": {"a": {"b": {"status": "503"}}}}), json!([{"status": "503"}])),
        (
            json!({"error": {"code": "bad", "errors": ["a", "b"]}}),
            json!([{"code": "bad", "detail": "a"}, {"code": "bad", "detail": "b"}]),
        ),
        (json!({"error": {"errors": {"zip": "a"}}}), json!([{"detail": "a", "source": zip}])),
        (
            json!({"error": {"message": "a", "source": "/data/attributes/zip"}}),
            json!([{"detail": "a", "source": zip}]),
        ),
        (
            json!({"errors": [{"code": "a", "source": "/"}]}),
            json!([{"code": "a", "source": {"pointer": "/"}}]),
        ),
    ] {
        let text = sent.to_string();
        let in_axum = (axum::http::StatusCode::BAD_REQUEST, text.clone());
        let in_actix =
            move || std::future::ready((text.clone(), actix_web::http::StatusCode::BAD_REQUEST));
        let axum = servers::axum(axum::Router::new().route("/", get(in_axum)));
        let actix = servers::actix(move || {
            actix_web::App::new().default_service(actix_web::web::to(in_actix.clone()))
        });
        for server in [axum, actix] {
            assert_eq!(json!(failure(server).await.document())["errors"], read, "{sent}");
        }
    }
}

#[tokio::test]
async fn a_mix_with_a_status_field_fits_its_response_from_either_framework() {
    #[derive(Clone, Copy, Debug, JsonApiError)]
    #[jsonapi(code_case = "snake_case")]
    enum Mixed {
        #[jsonapi(status = 409)]
        Taken,
        Upstream(#[jsonapi(status)] u16),
    }
    for (upstream, status) in [(429, 400), (504, 500)] {
        let errors = [Mixed::Upstream(upstream), Mixed::Taken];
        let handler = move || std::future::ready(Err::<&str, _>(ErrorResponse::from(errors)));
        let axum = servers::axum(axum::Router::new().route("/", get(handler)));
        let actix = servers::actix(move || {
            actix_web::App::new().default_service(actix_web::web::to(handler))
        });
        for server in [axum, actix] {
            let failure = failure(server).await;
            assert_eq!(failure.status(), status);
            openapi::assert_fits(
                &Vec::<Mixed>::catalog().to_openapi(),
                status,
                &json!(failure.document()),
            );
        }
    }
}

#[tokio::test]
async fn every_header_can_be_read_and_few_are_sent_on() {
    let failure = failure(servers::axum(axum::Router::new().route("/", get(order)))).await;
    assert_eq!(failure.received_headers()["set-cookie"], "cart=1");
    assert_eq!(failure.received_headers()["retry-after"], "60");
    assert!(!format!("{failure:?} {failure}").contains("cart"));

    let passed_on = failure.into_http();
    let mut names: Vec<&str> = passed_on.headers().keys().map(|name| name.as_str()).collect();
    names.sort_unstable();
    assert_eq!(names, ["content-type", "retry-after"]);
    assert!(ErrorResponse::from(OrderError::OutOfStock { left: 0 }).received_headers().is_empty());
}

#[tokio::test]
async fn a_status_below_400_is_passed_through_unread() {
    let errors = r#"{"errors": [{"status": "500"}]}"#;
    for status in [200, 302, 399] {
        let response = send(client(), answering(status, "X-Id: 7", errors)).await;
        let response = response.error_for_document().await.unwrap();
        assert_eq!((response.status().as_u16(), response.url().path()), (status, "/"));
        assert_eq!(response.headers()["x-id"], "7");
        assert_eq!(response.text().await.unwrap(), errors);
    }
}

#[tokio::test]
async fn a_proxys_page_or_an_empty_body_gives_an_error_from_the_status() {
    for (status, page, sent_as, title) in [
        (502, "<html><h1>Bad Gateway</h1></html>", "502", "Bad Gateway"),
        (404, "", "404", "Not Found"),
        (999, "", "500", "Internal Server Error"),
    ] {
        let failure = failure(answering(status, "Content-Type: text/html", page)).await;
        assert_eq!(
            json!(failure.document()),
            json!({"errors": [{"status": sent_as, "title": title}]})
        );
        assert!(
            cause(&failure).starts_with(&format!(
                "the answer had status {status}, and the document is not JSON"
            ))
        );
        assert_eq!(failure.decode::<OrderError>(), None);
    }
}

#[tokio::test]
async fn a_plain_text_and_a_western_document_are_not_lost() {
    let plain =
        failure(answering(403, "Content-Type: text/plain", "The sender is not verified")).await;
    assert_eq!(plain.received_text(), Some("The sender is not verified"));
    assert!(cause(&plain).ends_with(r#", but says: "The sender is not verified""#), "{plain:?}");

    let (server, _) = raw(|stream| {
        stream.write_all(
            b"HTTP/1.1 422 X\r\nContent-Type: application/json; charset=windows-1252\r\n\r\n",
        )?;
        stream.write_all(b"{\"errors\":[{\"code\":\"closed\",\"detail\":\"caf\xE9\"}]}")
    });
    let expected = json!({"errors": [{"code": "closed", "detail": "café"}]});
    assert_eq!(json!(failure(server).await.document()), expected);
}

#[tokio::test]
async fn the_text_of_a_5xx_that_is_passed_on_is_in_the_log_and_not_in_the_body() {
    let upstream = |secret| answering(503, "Content-Type: text/plain", secret);
    let pass_on = async |upstream| {
        send(client(), upstream).await.error_for_document().await?;
        Ok::<_, ErrorResponse>("")
    };
    let secrets = ["pool db-7 is exhausted", "pool db-8 is exhausted"];
    let [first, second] = secrets.map(upstream);
    let router = axum::Router::new().route("/", get(move || pass_on(first)));
    let axum = servers::axum(router.layer(ErrorHandler::new()));
    let actix = servers::actix(move || {
        let route = actix_web::web::to(move || pass_on(second));
        actix_web::App::new().default_service(route).wrap(ErrorHandler::new())
    });

    for (server, secret) in [axum, actix].into_iter().zip(secrets) {
        let text = send(client(), server).await.text().await.unwrap();
        let event = logs::only(secret);
        assert!(event.fields["cause"].contains(secret), "{event:?}");
        let answer: serde_json::Value = serde_json::from_str(&text).unwrap();
        let id = answer["errors"][0]["id"].as_str().unwrap();
        assert!(event.fields.values().any(|it| it.contains(id)), "{event:?}");
        let error = json!({"id": id, "status": "503", "title": "Service Unavailable"});
        assert_eq!(answer, json!({"errors": [error]}));
    }
}

#[tokio::test]
async fn a_body_that_breaks_off_has_that_failure_as_its_cause() {
    // What did arrive is a whole document, which must not be trusted.
    let document = body(OrderError::OutOfStock { left: 2 }).to_string();
    for (framing, part) in [
        ("Content-Length: 1000", document.clone()),
        ("Transfer-Encoding: chunked", format!("{:x}\r\n{document}\r\n", document.len())),
    ] {
        let failure = failure(answering(409, &format!("Retry-After: 5\r\n{framing}"), &part)).await;
        assert_eq!(
            json!(failure.document()),
            json!({"errors": [{"status": "409", "title": "Conflict"}]})
        );
        assert!(failure.source().unwrap().is::<reqwest::Error>(), "{failure:?}");
        assert_eq!(failure.headers()["retry-after"], "5");
        assert_eq!(failure.received_text(), Some(document.as_str()));
    }
}

#[tokio::test]
async fn a_body_that_stalls_ends_at_the_clients_timeout() {
    let (server, _) = raw(|stream| {
        stream.write_all(b"HTTP/1.1 503 X\r\n\r\n{").unwrap();
        io::copy(stream, &mut io::sink())
    });
    let response = send(client().timeout(Duration::from_secs(3600)), server).await;
    // The clock now skips ahead whenever there is nothing to do.
    tokio::time::pause();
    let failure = response.error_for_document().await.unwrap_err();
    assert_eq!(failure.status(), 503);
    assert!(failure.source().unwrap().downcast_ref::<reqwest::Error>().unwrap().is_timeout());
}

#[tokio::test]
async fn an_endless_body_is_read_only_to_the_limit() {
    let (server, writer) = raw(|stream| {
        stream.write_all(b"HTTP/1.1 500 X\r\n\r\n{\"errors\": [\"").unwrap();
        let chunk = [b'a'; 64 * 1024];
        // Far beyond the limit and the sockets' buffers. It ends a client that would read on.
        (0..16 * LIMIT / chunk.len()).any(|_| stream.write_all(&chunk).is_err())
    });
    let failure = failure(server).await;
    assert_eq!(
        cause(&failure),
        "the answer had status 500, and the document is over the limit of 16 MiB"
    );
    let was_cut_off = tokio::task::spawn_blocking(|| writer.join().unwrap()).await.unwrap();
    assert!(was_cut_off);
}

#[tokio::test]
async fn a_document_of_exactly_the_limit_is_read() {
    let document = r#"{"errors": [{"code": "large"}]}"#;
    let padded = " ".repeat(LIMIT - document.len()) + document;
    let failure = failure(answering(400, "X-Id: 7", &padded)).await;
    assert_eq!(failure.document().errors()[0].code(), Some("large"));
}
