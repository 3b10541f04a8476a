//! Streams, upgrades and tower-http's layers, on either side of ours.

use std::convert::Infallible;
use std::io::Read;
use std::net::{SocketAddr, TcpStream};
use std::sync::{Arc, Mutex};
use std::time::Duration;

use axum::Router;
use axum::body::Body;
use axum::extract::WebSocketUpgrade;
use axum::extract::rejection::BytesRejection;
use axum::middleware::map_request;
use axum::routing::get as on_get;
use bytes::Bytes;
use futures_util::{Stream, StreamExt, stream};
use http_body_util::BodyExt;
use jsonapi_error::http::StatusCode;
use jsonapi_error::{ErrorHandler, ErrorResponse, MEDIA_TYPE};
use jsonapi_error_tests::client::{get, post, request};
use jsonapi_error_tests::servers;
use serde_json::{Value, json};
use tower_http::compression::{CompressionLayer, predicate::SizeAbove};
use tower_http::cors::CorsLayer;
use tower_http::limit::RequestBodyLimitLayer;
use tower_http::timeout::{RequestBodyTimeoutLayer, TimeoutLayer};

use crate::serve_routes::{order, router};

fn endless(first: &'static str) -> impl Stream<Item = Result<Bytes, Infallible>> {
    stream::iter([Ok(first.into())]).chain(stream::pending())
}

fn streaming_servers(status: u16) -> [SocketAddr; 2] {
    let code = StatusCode::from_u16(status).unwrap();
    let text = [("content-type", "text/plain")];
    let handler = move || async move { (code, text, Body::from_stream(endless("first"))) };
    let in_actix = move || async move {
        let mut response = actix_web::HttpResponse::build(status.try_into().unwrap());
        response.content_type("text/plain").streaming(endless("first"))
    };
    [
        servers::axum(Router::new().route("/", on_get(handler)).layer(ErrorHandler::new())),
        servers::actix(move || {
            actix_web::App::new().route("/", actix_web::web::to(in_actix)).wrap(ErrorHandler::new())
        }),
    ]
}

/// The streams never end, so buffering one would never answer.
#[test]
fn a_successful_stream_flows_and_a_failing_one_is_not_read() {
    for server in streaming_servers(200) {
        let agent = ureq::Agent::config_builder().proxy(None).build().new_agent();
        let mut response = agent.get(format!("http://{server}/")).call().unwrap();
        let mut first = [0; 5];
        response.body_mut().as_reader().read_exact(&mut first).unwrap();
        assert_eq!(&first, b"first");
    }
    for server in streaming_servers(409) {
        let expected = json!({"errors": [{"status": "409", "title": "Conflict"}]});
        assert_eq!(get("/").send(server).json(), expected);
    }
}

#[test]
fn a_websocket_upgrades_in_axum() {
    let echo = |upgrade: WebSocketUpgrade| async {
        upgrade.on_upgrade(|mut socket| async move {
            let message = socket.recv().await.unwrap().unwrap();
            socket.send(message).await.unwrap();
        })
    };
    let handler = ErrorHandler::new().extension("https://example.com/ext");
    let server = servers::axum(Router::new().route("/", on_get(echo)).layer(handler));
    let stream = TcpStream::connect(server).unwrap();
    let (mut socket, response) = tungstenite::client(format!("ws://{server}/"), stream).unwrap();
    assert!(!response.headers().contains_key("vary"));
    socket.send("ping".into()).unwrap();
    assert_eq!(socket.read().unwrap(), "ping".into());
}

#[test]
fn a_websocket_upgrades_in_actix_web() {
    async fn greet(request: actix_web::HttpRequest) -> actix_web::HttpResponse {
        let key = request.headers().get("sec-websocket-key").unwrap();
        let accept = tungstenite::handshake::derive_accept_key(key.as_bytes());
        let text_frame = stream::iter([Ok::<_, Infallible>(Bytes::from_static(b"\x81\x02hi"))]);
        (actix_web::HttpResponse::SwitchingProtocols().upgrade("websocket"))
            .insert_header(("sec-websocket-accept", accept))
            .streaming(text_frame.chain(stream::pending()))
    }
    let server = servers::actix(|| {
        actix_web::App::new().route("/", actix_web::web::to(greet)).wrap(ErrorHandler::new())
    });
    let stream = TcpStream::connect(server).unwrap();
    let (mut socket, _) = tungstenite::client(format!("ws://{server}/"), stream).unwrap();
    assert_eq!(socket.read().unwrap(), "hi".into());
}

/// The service with `layer` inside ours, and with it outside.
macro_rules! on_both_sides {
    ($layer:expr) => {{
        let app = || router().route("/hang", on_get(std::future::pending::<()>));
        (
            servers::axum(app().layer($layer).layer(ErrorHandler::new())),
            servers::axum(app().layer(ErrorHandler::new()).layer($layer)),
        )
    }};
}

#[test]
fn a_timeout_is_converted_when_it_is_inside() {
    let timeout = Duration::from_millis(20);
    let (inside, outside) =
        on_both_sides!(TimeoutLayer::with_status_code(StatusCode::REQUEST_TIMEOUT, timeout));
    let expected = json!({"errors": [{"status": "408", "title": "Request Timeout"}]});
    assert_eq!(get("/hang").send(inside).json(), expected);
    assert_eq!(get("/hang").send(outside).status, 408);
    assert_eq!(get("/nowhere").send(outside).header("content-type"), MEDIA_TYPE);
}

#[test]
fn a_body_limit_is_converted_when_it_is_inside_and_named_when_it_trips_the_extractor() {
    let (inside, outside) = on_both_sides!(RequestBodyLimitLayer::new(8));
    let long = post("/anything", "123456789");
    let error =
        json!({"status": "413", "title": "Payload Too Large", "detail": "length limit exceeded"});
    assert_eq!(long.send(inside).json(), json!({"errors": [error]}));
    assert_eq!(long.send(outside).status, 413);
    for server in [inside, outside] {
        let chunked = long.clone().header("transfer-encoding", "chunked").send(server);
        assert_eq!(
            (chunked.status, &chunked.json()["errors"][0]["meta"]),
            (413, &json!({"limit": 8}))
        );
    }
}

#[test]
fn a_body_over_a_limit_is_too_large_however_many_layers_wrap_it() {
    let timeout = || RequestBodyTimeoutLayer::new(Duration::from_secs(60));
    let limit = || RequestBodyLimitLayer::new(64);
    let as_io_error = map_request(async |request: axum::extract::Request| {
        request.map(|body| Body::new(body.map_err(std::io::Error::other)))
    });
    let stock = async |body: Result<Bytes, BytesRejection>| body.map_err(ErrorResponse::from);
    let app = || router().route("/bytes", axum::routing::post(stock));
    let around_the_router = tower::ServiceBuilder::new().layer(limit()).layer(timeout());

    let body = format!("{:200}", "1");
    for server in [
        servers::axum(app().layer(timeout()).layer(limit())),
        servers::axum(app().layer(timeout()).layer(timeout()).layer(timeout()).layer(limit())),
        servers::axum(app().layer(as_io_error).layer(limit())),
        servers::hyper(around_the_router.service(app())),
    ] {
        for path in ["/anything", "/bytes"] {
            let answer =
                post(path, body.as_str()).header("transfer-encoding", "chunked").send(server);
            // The only limit that the extractor knows is axum's, which is not the one at fault.
            let error = json!({
                "status": "413", "code": "body_too_large", "title": "Body too large",
                "detail": "The body is larger than the limit.",
            });
            assert_eq!((answer.status, answer.json()), (413, json!({"errors": [error]})));
        }
    }
}

#[test]
fn cors_headers_reach_the_client() {
    let (inside, outside) = on_both_sides!(CorsLayer::permissive());
    for server in [inside, outside] {
        for path in ["/nowhere", "/fail/missing"] {
            let answer = get(path).header("origin", "https://example.com").send(server);
            assert_eq!(answer.header("access-control-allow-origin"), "*");
            assert_eq!(answer.json()["errors"][0]["status"], "404");
        }
        let preflight =
            request("OPTIONS", "/orders").header("access-control-request-method", "POST");
        assert_eq!(preflight.send(server).status, 200);
    }
}

#[test]
fn compression_never_mislabels_a_body() {
    let (inside, outside) =
        on_both_sides!(CompressionLayer::new().compress_when(SizeAbove::new(1)));
    let unzipped = |answer: jsonapi_error_tests::client::Answer| -> Value {
        match answer.header("content-encoding").as_str() {
            "gzip" => serde_json::from_reader(flate2::read::GzDecoder::new(&*answer.body)).unwrap(),
            _ => answer.json(),
        }
    };
    for (server, detail) in [(inside, Value::Null), (outside, json!("no"))] {
        let invalid = post("/orders", order(json!({"firstName": ""})).to_string());
        let body = unzipped(invalid.header("accept-encoding", "gzip").send(server));
        assert_eq!(body["errors"][0]["source"]["pointer"], "/data/attributes/firstName");

        let text = get("/canned?status=403&contentType=text/plain&text=no");
        assert_eq!(text.send(server).json()["errors"][0]["detail"], "no");
        let body = unzipped(text.header("accept-encoding", "gzip").send(server));
        assert_eq!(
            (&body["errors"][0]["status"], &body["errors"][0]["detail"]),
            (&json!("403"), &detail)
        );
        assert_eq!(get("/nowhere").send(server).json()["errors"][0]["status"], "404");
    }
}

#[test]
fn a_compressed_body_is_kept_unless_the_document_changes() {
    #[derive(Debug, jsonapi_error::JsonApiError)]
    #[jsonapi(axum, status = 500)]
    struct Failed(#[jsonapi(id)] Option<u8>);

    let router = Router::new()
        .route("/own-id", on_get(async || Failed(Some(7))))
        .route("/no-id", on_get(async || Failed(None)))
        .layer(CompressionLayer::new().compress_when(SizeAbove::new(1)))
        .layer(ErrorHandler::new().offer_format(jsonapi_error::Format::Problem).identify_all());
    let server = servers::axum(router);
    let encoding = |path, accept| {
        let request = get(path).header("accept", accept).header("accept-encoding", "gzip");
        request.send(server).header("content-encoding")
    };
    assert_eq!(encoding("/own-id", MEDIA_TYPE), "gzip");
    assert_eq!(encoding("/own-id", "application/problem+json"), "");
    assert_eq!(encoding("/no-id", MEDIA_TYPE), "");
}

#[test]
fn the_layers_stack_around_ours_in_a_plain_tower_service() {
    let service = tower::ServiceBuilder::new()
        .layer(CompressionLayer::new())
        .layer(CorsLayer::permissive())
        .layer(TimeoutLayer::with_status_code(StatusCode::REQUEST_TIMEOUT, Duration::from_secs(60)))
        .layer(RequestBodyLimitLayer::new(8))
        .layer(ErrorHandler::new())
        .service(router());
    assert_eq!(get("/nowhere").send(servers::hyper(service)).header("content-type"), MEDIA_TYPE);
}

#[test]
fn outer_middleware_can_read_the_error_and_inner_middleware_can_replace_it() {
    use axum::middleware::map_response;
    use axum::response::{Html, IntoResponse, Response};
    let seen = Arc::new(Mutex::new(Vec::new()));
    let statuses = Arc::clone(&seen);
    let read = map_response(move |response: Response| {
        let error = response.extensions().get::<jsonapi_error::ErrorResponse>();
        statuses.lock().unwrap().push(error.map(|error| error.status().as_u16()));
        async { response }
    });
    let replace = map_response(|response: Response| async {
        let (mut parts, _) = response.into_parts();
        parts.headers.clear();
        (parts, Html("mine")).into_response()
    });
    let reading = servers::axum(router().layer(ErrorHandler::new()).layer(read));
    get("/fail/missing").send(reading);
    assert_eq!(*seen.lock().unwrap(), [Some(404)]);
    let replacing = servers::axum(router().layer(replace).layer(ErrorHandler::new()));
    assert_eq!(get("/fail/missing").send(replacing).text(), "mine");
}

/// Only a body that is written again would lose the capitals.
#[test]
fn a_body_is_written_once_unless_its_document_or_format_changes() {
    let shout = axum::middleware::map_response(async |response: axum::response::Response| {
        let (parts, body) = response.into_parts();
        let body = axum::body::to_bytes(body, usize::MAX).await.unwrap().to_ascii_uppercase();
        axum::response::Response::from_parts(parts, Body::from(body))
    });
    let invalid = |attributes| post("/orders", order(attributes).to_string());
    for handler in [
        ErrorHandler::new(),
        ErrorHandler::new().map_document(|document, _| document).observe(|_, _| {}),
    ] {
        let server = servers::axum(router().layer(shout.clone()).layer(handler));
        for request in [get("/fail/two"), get("/fail/x"), invalid(json!({"lines": [{"sku": ""}]}))]
        {
            assert!(request.send(server).text().contains("STATUS"), "{request:?}");
        }
        assert!(invalid(json!({"firstName": ""})).send(server).text().contains("firstName"));
    }
}

#[test]
fn a_body_that_an_inner_layer_rewrote_is_not_written_again() {
    const REDACTED: &str = r#"{"errors":[{"status":"404"}]}"#;
    let redact = axum::middleware::map_response(|response: axum::response::Response| async {
        let (mut parts, _) = response.into_parts();
        parts.headers.remove("content-length");
        axum::response::Response::from_parts(parts, Body::from(REDACTED))
    });
    let server = servers::axum(router().layer(redact).layer(ErrorHandler::new()));
    assert_eq!(get("/fail/missing").send(server).text(), REDACTED);
}
