//! The recipes of docs/frameworks.md, docs/logging.md and docs/migration.md, with the crates that they are for.

use std::convert::Infallible;
use std::io;
use std::sync::{Arc, Mutex};

use actix_web::dev::{ServiceRequest, ServiceResponse};
use actix_web::middleware::{Next, from_fn};
use actix_web::{App, web};
use axum::Router;
use axum::extract::multipart::{MultipartError, MultipartRejection};
use axum::extract::ws::rejection::WebSocketUpgradeRejection;
use axum::extract::{Multipart, WebSocketUpgrade};
use axum::response::sse::{Event, Sse};
use axum::routing::{get as on_get, post as on_post};
use futures_util::{StreamExt, stream};
use jsonapi_error::{ErrorHandler, ErrorResponse, JsonApiError};
use jsonapi_error_tests::client::{get, request};
use jsonapi_error_tests::{logs, servers};
use serde_json::{Value, json};
use tonic_health::pb::health_client::HealthClient;
use tonic_health::pb::health_server::{Health, HealthServer};
use tonic_health::pb::{HealthCheckRequest, HealthCheckResponse};
use tracing_subscriber::layer::SubscriberExt;

#[derive(Debug, thiserror::Error, JsonApiError)]
#[jsonapi(axum, actix_web)]
enum AppError {
    #[error("no such thing")]
    #[jsonapi(status = 404, code = "absent", detail = "{self}")]
    Absent,
    #[error("the store failed")]
    #[jsonapi(status = 500)]
    Store(#[from] io::Error),
}

#[derive(Debug, thiserror::Error, JsonApiError)]
#[jsonapi(axum, code_case = "snake_case")]
enum UploadError {
    #[error(transparent)]
    #[jsonapi(status = _0.status(), detail = "{self}")]
    NotMultipart(#[from] MultipartRejection),
    #[error(transparent)]
    #[jsonapi(status = _0.status(), detail = "{text}", args(text = _0.body_text()))]
    BrokenUpload(#[from] MultipartError),
    #[error(transparent)]
    #[jsonapi(status = _0.status(), detail = "{self}")]
    NotWebSocket(#[from] WebSocketUpgradeRejection),
}

#[test]
fn multipart_and_websocket_rejections_give_their_own_status() {
    async fn upload(parts: Result<Multipart, MultipartRejection>) -> Result<String, UploadError> {
        let (mut parts, mut length) = (parts?, 0);
        while let Some(part) = parts.next_field().await? {
            length += part.bytes().await?.len();
        }
        Ok(length.to_string())
    }
    async fn socket(
        upgrade: Result<WebSocketUpgrade, WebSocketUpgradeRejection>,
    ) -> Result<(), UploadError> {
        Ok(upgrade.map(drop)?)
    }
    let router = Router::new().route("/", on_post(upload).get(socket));
    let server = servers::axum(router.layer(axum::extract::DefaultBodyLimit::max(200)));
    let send = |content: &str, end: &str| {
        let body =
            format!("--x\r\nContent-Disposition: form-data; name=\"a\"\r\n\r\n{content}{end}");
        request("POST", "/")
            .header("content-type", "multipart/form-data; boundary=x")
            .body(body)
            .send(server)
    };

    assert_eq!(send("abc", "\r\n--x--").text(), "3");
    for (answer, status, code) in [
        (request("POST", "/").send(server), 400, "not_multipart"),
        (send("abc", ""), 400, "broken_upload"),
        (send(&"a".repeat(300), "\r\n--x--"), 413, "broken_upload"),
        (get("/").send(server), 400, "not_web_socket"),
    ] {
        let error = &answer.json()["errors"][0];
        assert_eq!((answer.status, &error["code"]), (status, &json!(code)));
        assert!(error["detail"].is_string(), "{error}");
    }
}

fn grpc_status(error: impl Into<ErrorResponse>) -> tonic::Status {
    let response: ErrorResponse = error.into();
    let message = response.to_string();
    // This is what logs the cause.
    let code = match response.into_http().status().as_u16() {
        404 => tonic::Code::NotFound,
        400..500 => tonic::Code::InvalidArgument,
        _ => tonic::Code::Internal,
    };
    tonic::Status::new(code, message)
}

struct FailingHealth;

#[tonic::async_trait]
impl Health for FailingHealth {
    type WatchStream = stream::Empty<tonic::Result<HealthCheckResponse>>;

    async fn check(
        &self,
        request: tonic::Request<HealthCheckRequest>,
    ) -> tonic::Result<tonic::Response<HealthCheckResponse>> {
        Err(grpc_status(match request.into_inner().service.as_str() {
            "absent" => AppError::Absent,
            secret => io::Error::other(secret).into(),
        }))
    }

    async fn watch(
        &self,
        _: tonic::Request<HealthCheckRequest>,
    ) -> tonic::Result<tonic::Response<Self::WatchStream>> {
        Ok(tonic::Response::new(stream::empty()))
    }
}

#[tokio::test]
async fn tonic_and_json_api_share_a_router() {
    let api = Router::new().route("/api", on_get(async || AppError::Absent));
    let handler = ErrorHandler::new().when(|request| {
        let media_type = request.headers().get("content-type");
        !media_type.is_some_and(|it| it.as_bytes().starts_with(b"application/grpc"))
    });
    let grpc = tonic::service::Routes::new(HealthServer::new(FailingHealth)).into_axum_router();
    let server = servers::axum(api.merge(grpc.reset_fallback()).layer(handler));

    let channel = tonic::transport::Endpoint::new(format!("http://{server}")).unwrap();
    let mut client = HealthClient::new(channel.connect().await.unwrap());
    let mut check = async |service: &str| {
        let status =
            client.check(HealthCheckRequest { service: service.into() }).await.unwrap_err();
        (status.code(), status.message().to_owned())
    };
    assert_eq!(
        check("absent").await,
        (tonic::Code::NotFound, "404 Not Found: absent: Not Found: no such thing".into())
    );
    assert_eq!(
        check("grpc-secret").await,
        (tonic::Code::Internal, "500 Internal Server Error".into())
    );
    assert_eq!(logs::only("grpc-secret").fields["cause"], "the store failed: grpc-secret");

    assert_eq!(get("/api").send(server).json()["errors"][0]["code"], "absent");
    assert_eq!(
        get("/nowhere").send(server).json(),
        json!({"errors": [{"status": "404", "title": "Not Found"}]})
    );
}

fn error_event(error: impl Into<ErrorResponse>) -> Event {
    let written = error.into().into_http();
    Event::default().event("error").data(String::from_utf8_lossy(written.body()))
}

#[test]
fn an_error_in_the_middle_of_an_event_stream_is_an_event_and_is_logged() {
    let events = async || {
        let rows = stream::iter([Ok("first"), Err(AppError::from(io::Error::other("sse-secret")))]);
        Sse::new(rows.map(|row| {
            Ok::<_, Infallible>(row.map_or_else(error_event, |row| Event::default().data(row)))
        }))
    };
    let server = servers::axum(Router::new().route("/", on_get(events)).layer(ErrorHandler::new()));

    let answer = get("/").send(server);
    let document = r#"{"errors":[{"status":"500","title":"Internal Server Error"}]}"#;
    assert_eq!(
        (answer.status, answer.text()),
        (200, &*format!("data: first\n\nevent: error\ndata: {document}\n\n"))
    );
    assert_eq!(logs::only("sse-secret").fields["cause"], "the store failed: sse-secret");
}

#[test]
fn actix_cors_adds_its_headers_to_the_error_of_a_middleware() {
    async fn refuse(
        _: ServiceRequest,
        _: Next<actix_web::body::BoxBody>,
    ) -> actix_web::Result<ServiceResponse> {
        Err(AppError::Absent.into())
    }
    let server = servers::actix(|| {
        App::new()
            .wrap(from_fn(refuse))
            .wrap(ErrorHandler::new())
            .wrap(actix_cors::Cors::permissive())
    });

    let answer = get("/").header("origin", "https://example.com").send(server);
    assert_eq!(answer.header("access-control-allow-origin"), "https://example.com");
    assert_eq!(answer.json()["errors"][0]["code"], "absent");
}

/// The target of each event, and the text of its fields.
#[derive(Clone, Default)]
struct AllEvents(Arc<Mutex<Vec<(String, String)>>>);

impl<S: tracing::Subscriber> tracing_subscriber::Layer<S> for AllEvents {
    fn on_event(&self, event: &tracing::Event<'_>, _: tracing_subscriber::layer::Context<'_, S>) {
        let mut text = String::new();
        event.record(&mut |_: &tracing::field::Field, value: &dyn std::fmt::Debug| {
            text += &format!("{value:?} ")
        });
        self.0.lock().unwrap().push((event.metadata().target().to_owned(), text));
    }
}

#[actix_web::test]
async fn with_log_off_only_tracing_logger_logs_the_error() {
    #[derive(Debug, thiserror::Error, JsonApiError)]
    #[jsonapi(actix_web, status = 500)]
    enum Logged {
        #[error("{0}")]
        Twice(&'static str),
        #[error("{0}")]
        #[jsonapi(log = "off")]
        Once(&'static str),
    }

    // With a global subscriber too, tracing asks each one whether it wants an event.
    logs::record();
    let events = AllEvents::default();
    let _subscriber =
        tracing::subscriber::set_default(tracing_subscriber::registry().with(events.clone()));
    let app = App::new()
        .route("/twice", web::to(async || Err::<String, _>(Logged::Twice("logged-twice"))))
        .route("/once", web::to(async || Err::<String, _>(Logged::Once("logged-once"))))
        .wrap(ErrorHandler::new())
        .wrap(tracing_actix_web::TracingLogger::default());
    let app = actix_web::test::init_service(app).await;

    for (path, text, expected) in [
        ("/twice", "logged-twice", &["jsonapi_error", "tracing_actix_web::middleware"][..]),
        ("/once", "logged-once", &["tracing_actix_web::middleware"]),
    ] {
        let request = actix_web::test::TestRequest::with_uri(path).to_request();
        let sent: Value = actix_web::test::call_and_read_body_json(&app, request).await;
        assert_eq!(sent["errors"][0]["status"], "500");
        let events = events.0.lock().unwrap();
        let targets =
            events.iter().filter(|(_, fields)| fields.contains(text)).map(|(target, _)| target);
        assert_eq!(targets.collect::<Vec<_>>(), expected);
    }
}

#[test]
fn a_middleware_gets_the_users_own_error_value() {
    #[derive(Debug, thiserror::Error, JsonApiError)]
    #[error("wrong password")]
    #[jsonapi(axum, actix_web, status = 403)]
    struct WrongPassword(&'static str);

    async fn sign_in() -> Result<&'static str, WrongPassword> {
        Err(WrongPassword("ada"))
    }
    async fn in_axum(response: axum::response::Response) -> &'static str {
        let cause = response.extensions().get::<ErrorResponse>().and_then(|it| it.causes().next());
        cause.and_then(|it| it.downcast_ref::<WrongPassword>()).map_or("unknown", |it| it.0)
    }
    async fn in_actix(
        request: ServiceRequest,
        next: Next<impl actix_web::body::MessageBody>,
    ) -> actix_web::Result<ServiceResponse<&'static str>> {
        let response = next.call(request).await?;
        let error = response.response().error().and_then(|it| it.as_error::<WrongPassword>());
        let user = error.map_or("unknown", |it| it.0);
        Ok(response.map_body(|_, _| user))
    }

    let handler = || ErrorHandler::new().own_format("text/plain", |_, _| "refused");
    let router = axum::Router::new().fallback(sign_in).layer(handler());
    let app = move || App::new().default_service(actix_web::web::to(sign_in)).wrap(handler());
    for server in [
        servers::axum(router.layer(axum::middleware::map_response(in_axum))),
        servers::actix(move || app().wrap(from_fn(in_actix))),
    ] {
        assert_eq!(get("/").send(server).text(), "ada");
    }
}
