//! One service, written once and served by axum and by actix-web.

use std::collections::BTreeMap;
use std::net::SocketAddr;
use std::sync::LazyLock;

use jsonapi_error::{ErrorHandler, ErrorObject, JsonApiError, Pointer, ResultExt};
use jsonapi_error_tests::client::{Answer, Request};
use jsonapi_error_tests::servers;
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use validator::{Validate, ValidationError};

pub const EXTENSION: &str = "https://example.com/ext,1";
pub const SMALL_LIMIT: usize = 256;

#[derive(Deserialize)]
pub struct Document<T> {
    data: T,
}

#[derive(Deserialize)]
pub struct Order {
    id: Option<String>,
    attributes: Attributes,
    relationships: Option<Relationships>,
}

#[derive(Deserialize)]
struct Relationships {
    author: Document<Identifier>,
}

#[derive(Deserialize)]
struct Identifier {
    id: String,
}

#[derive(Deserialize, Validate)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
#[validate(schema(function = "not_a_robot", skip_on_field_errors = false))]
pub struct Attributes {
    #[validate(length(min = 2))]
    first_name: String,
    #[serde(default)]
    #[validate(nested)]
    lines: Vec<Line>,
    #[validate(length(max = 5), must_match(other = "password_again"))]
    #[serde(default)]
    password: String,
    #[serde(default)]
    password_again: String,
    #[validate(required)]
    nick_name: Option<String>,
    #[serde(rename = "state")]
    _state: Option<State>,
    #[serde(rename = "size")]
    _size: Option<(u8, u8)>,
    #[serde(rename = "shape")]
    _shape: Option<Shape>,
    #[serde(rename = "place")]
    _place: Option<Place>,
    #[serde(rename = "labels")]
    _labels: Option<BTreeMap<String, bool>>,
    #[serde(rename = "host")]
    _host: Option<std::net::Ipv4Addr>,
}

fn not_a_robot(attributes: &Attributes) -> Result<(), ValidationError> {
    if attributes.first_name == "robot" { Err(ValidationError::new("robot")) } else { Ok(()) }
}

#[derive(Deserialize, Validate)]
struct Line {
    #[validate(length(min = 1))]
    sku: String,
    #[serde(rename = "count")]
    _count: Option<u8>,
}

#[derive(Deserialize, Serialize)]
#[serde(rename_all = "lowercase")]
enum State {
    Draft,
    Published,
}

#[derive(Deserialize, Serialize)]
#[serde(tag = "kind")]
enum Shape {
    Circle { radius: f64 },
}

#[derive(Deserialize, Serialize)]
struct Place {
    #[serde(flatten)]
    position: Position,
}

#[derive(Deserialize, Serialize)]
struct Position {
    floor: i8,
}

#[derive(Debug, JsonApiError)]
#[jsonapi(status = 422, attribute = "{0}")]
struct Refused(&'static str);

fn create(Document { data }: Document<Order>) -> jsonapi_error::Result<Value> {
    data.attributes.validate()?;
    if data.id.is_some_and(|id| id == "taken") {
        Err(Refused("id"))?;
    }
    if data.relationships.is_some_and(|all| all.author.data.id == "nobody") {
        Err(Refused("author"))?;
    }
    Ok(json!({"meta": {"name": data.attributes.first_name}}))
}

pub fn order(attributes: Value) -> Value {
    let mut order = json!({"data": {"attributes": {"firstName": "Ada", "nickName": "A"}}});
    let own = order["data"]["attributes"].as_object_mut().unwrap();
    own.extend(attributes.as_object().unwrap().clone());
    order
}

#[derive(Deserialize, Serialize)]
pub struct Listing {
    #[serde(rename = "page[size]")]
    size: Option<u8>,
    filter: Option<Filter>,
    #[serde(default)]
    include: Vec<String>,
    #[serde(default)]
    fields: BTreeMap<String, Vec<String>>,
}

#[derive(Deserialize, Serialize)]
struct Filter {
    state: State,
    #[serde(default)]
    years: Vec<u16>,
    #[serde(skip_serializing_if = "Option::is_none")]
    price: Option<f64>,
}

fn fail(case: &str) -> jsonapi_error::Result<&'static str> {
    match case {
        "missing" => Err(ErrorObject::new(404).with_code("missing"))?,
        "two" => {
            let error = |name| ErrorObject::new(422).with_pointer(Pointer::attribute(name));
            Err(vec![error("a"), error("b"), error("b")])?
        }
        "several-5xx" => {
            Err(vec![ErrorObject::new(502), ErrorObject::new(503).with_id("own-id-1")])?
        }
        secret => Err(format!("cannot open /var/lib/{secret}")).or_internal(),
    }
}

#[derive(Deserialize)]
pub struct Canned {
    status: u16,
    #[serde(rename = "contentType")]
    content_type: Option<String>,
    #[serde(default)]
    text: String,
    times: Option<usize>,
}

const CANNED_HEADERS: [(&str, &str); 6] = [
    ("www-authenticate", "Bearer"),
    ("retry-after", "5"),
    ("set-cookie", "a=1"),
    ("set-cookie", "b=2"),
    ("etag", "\"old\""),
    ("content-language", "fr"),
];

impl Canned {
    fn headers(&self) -> impl Iterator<Item = (&str, &str)> {
        CANNED_HEADERS
            .into_iter()
            .chain(self.content_type.as_deref().map(|it| ("content-type", it)))
    }

    fn body(&self) -> String {
        self.text.repeat(self.times.unwrap_or(1))
    }
}

/// Its message begins with what the client sent.
#[derive(Deserialize)]
#[serde(try_from = "String")]
struct Slug;

impl TryFrom<String> for Slug {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        if text == "fine" { Ok(Self) } else { Err(format!("{text} is not a slug")) }
    }
}

/// The handlers that differ only in where the extractors come from.
macro_rules! handlers {
    ($framework:ident) => {
        use jsonapi_error::$framework::{Json, Path, Query};

        async fn orders(Json(body): Json<Document<Order>>) -> jsonapi_error::Result<Json<Value>> {
            create(body).map(Json)
        }
        async fn anything(_: Json<Value>) -> &'static str {
            "read"
        }
        async fn list(Query(listing): Query<Listing>) -> Json<Listing> {
            Json(listing)
        }
        async fn show(Path(id): Path<u32>) -> String {
            id.to_string()
        }
        async fn slug(
            Path(_): Path<Slug>,
            Query(_): Query<BTreeMap<String, Slug>>,
        ) -> &'static str {
            "a slug"
        }
        async fn miswired(_: Path<(u8, u8, u8)>) -> &'static str {
            "unreachable"
        }
        async fn failing(Path(case): Path<String>) -> jsonapi_error::Result<&'static str> {
            fail(&case)
        }
        async fn unwritable() -> Json<BTreeMap<(u8, u8), u8>> {
            Json(BTreeMap::from([((1, 2), 3)]))
        }
        async fn panicking(Path((when, marker)): Path<(String, String)>) -> &'static str {
            if when == "after" {
                tokio::task::yield_now().await;
            }
            panic!("{marker}")
        }
    };
}

pub fn router() -> axum::Router {
    use axum::routing::{get, post};
    handlers!(axum);
    async fn canned(Query(canned): Query<Canned>) -> axum::response::Response {
        let builder = axum::response::Response::builder().status(canned.status);
        let builder =
            canned.headers().fold(builder, |builder, (name, value)| builder.header(name, value));
        builder.body(canned.body().into()).unwrap()
    }
    axum::Router::new()
        .route("/orders", post(orders).get(list))
        .route("/orders/{id}", get(show))
        .route("/anything", post(anything))
        .route("/small", post(anything).layer(axum::extract::DefaultBodyLimit::max(SMALL_LIMIT)))
        .route("/slugs/{slug}", get(slug))
        .route("/miswired/{id}", get(miswired))
        .route("/fail/{case}", get(failing))
        .route("/unwritable", get(unwritable))
        .route("/panic/{when}/{marker}", get(panicking))
        .route("/canned", get(canned))
        .route("/stock", post(|_: axum::Json<Value>| async {}))
}

pub fn routes(config: &mut actix_web::web::ServiceConfig) {
    use actix_web::web::{self, JsonConfig, get, post, resource};
    handlers!(actix_web);
    async fn canned(Query(canned): Query<Canned>) -> actix_web::HttpResponse {
        let mut builder = actix_web::HttpResponse::build(canned.status.try_into().unwrap());
        canned.headers().for_each(|header| _ = builder.append_header(header));
        builder.body(canned.body())
    }
    config
        .service(resource("/orders").post(orders).get(list))
        .route("/orders/{id}", get().to(show))
        .route("/anything", post().to(anything))
        .service(
            resource("/small").app_data(JsonConfig::default().limit(SMALL_LIMIT)).post(anything),
        )
        .route("/slugs/{slug}", get().to(slug))
        .route("/miswired/{id}", get().to(miswired))
        .route("/fail/{case}", web::to(failing))
        .route("/unwritable", get().to(unwritable))
        .route("/panic/{when}/{marker}", get().to(panicking))
        .route("/canned", web::to(canned))
        .route("/stock", post().to(|_: web::Json<Value>| async { "" }));
}

pub struct Servers(pub Vec<(&'static str, SocketAddr)>);

impl Servers {
    /// The third has the handler around the whole service, as a plain tower stack does.
    pub fn with(handler: ErrorHandler) -> Self {
        let for_actix = handler.clone();
        Self(vec![
            ("axum", servers::axum(router().layer(handler.clone()))),
            (
                "actix-web",
                servers::actix(move || {
                    actix_web::App::new().configure(routes).wrap(for_actix.clone())
                }),
            ),
            ("hyper", servers::hyper(tower::Layer::layer(&handler, router()))),
        ])
    }

    pub fn answers<'a>(&'a self, request: &'a Request) -> impl Iterator<Item = (&'a str, Answer)> {
        self.0.iter().map(|&(name, address)| (name, request.send(address)))
    }

    /// Every server answers with this status and exactly these errors.
    #[track_caller]
    pub fn expect(&self, request: &Request, status: u16, errors: &Value) {
        for (name, answer) in self.answers(request) {
            let body = String::from_utf8_lossy(&request.body[..request.body.len().min(200)]);
            let context = format!("{name}: {} {:?} {body}", request.path, request.headers);
            assert_eq!(answer.json(), json!({"errors": errors}), "{context}");
            assert_eq!(answer.status, status, "{context}");
            assert_eq!(answer.header("content-type"), jsonapi_error::MEDIA_TYPE, "{context}");
        }
    }

    #[track_caller]
    pub fn expect_success(&self, request: &Request, body: &str) {
        for (name, answer) in self.answers(request) {
            assert_eq!(
                (answer.status, answer.text()),
                (200, body),
                "{name}: {:?}",
                request.headers
            );
        }
    }
}

pub static HANDLED: LazyLock<Servers> =
    LazyLock::new(|| Servers::with(ErrorHandler::new().extension(EXTENSION)));

/// The extractors give the same answers with no handler.
pub static ALL: LazyLock<Servers> = LazyLock::new(|| {
    let bare = [
        ("bare axum", servers::axum(router())),
        ("bare actix-web", servers::actix(|| actix_web::App::new().configure(routes))),
    ];
    Servers(HANDLED.0.iter().copied().chain(bare).collect())
});
