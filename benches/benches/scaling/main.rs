//! Ten times the input should take about ten times the time and the memory. `worst.rs` has the most
//! expensive requests that are known, and `log.rs` the most expensive errors to log.

mod log;
mod worst;

use std::collections::HashMap;

use axum::Router;
use axum::extract::DefaultBodyLimit;
use axum::http::header::{ACCEPT, ACCEPT_LANGUAGE, CONTENT_TYPE};
use axum::response::Response;
use axum::routing::any;
use bytes::Bytes;
use jsonapi_error::axum::{Json, Query};
use jsonapi_error::{ErrorDocument, ErrorHandler, ErrorResponse, Format, Localizer, MEDIA_TYPE};
use jsonapi_error_benches::{ArticleError, Call, compare, letters, too_short};
use serde::Deserialize;
use serde::de::DeserializeOwned;
use serde_json::{Value, json};
use validator::Validate;

fn tenfold<W: FnMut() -> R, R>(label: &str, size: usize, work: impl Fn(usize) -> W) {
    compare(&format!("{label}, {} against {size}", size * 10), work(size * 10), work(size));
}

fn written(count: usize) -> Bytes {
    // Each `min` has five digits, so that every error is as long as every other.
    let errors = (10_000..10_000 + count).map(|min| ArticleError::TooShort { field: "title", min });
    ErrorResponse::from(errors.collect::<ErrorDocument>())
        .with_max_errors(usize::MAX)
        .into_http()
        .into_body()
}

#[derive(Deserialize)]
struct Document<T> {
    data: Resource<T>,
}

#[derive(Deserialize)]
struct Resource<T> {
    attributes: T,
}

#[derive(Deserialize, Validate)]
#[serde(rename_all = "camelCase")]
struct Order {
    #[validate(nested)]
    order_lines: Vec<Line>,
}

#[derive(Deserialize, Validate)]
#[serde(rename_all = "camelCase")]
struct Line {
    #[validate(length(min = 5))]
    item_code: String,
}

fn app<T: 'static>(handler: impl axum::handler::Handler<T, ()>) -> Router {
    let localizer = Localizer::new("en").unwrap().with_language("de", "a = b").unwrap();
    let errors =
        ErrorHandler::new().extension("e").offer_format(Format::Problem).localize(localizer);
    Router::new().route("/", any(handler)).layer(errors)
}

/// Many short elements around one with many parameters.
fn lopsided(short: &str, long: &str, bytes: usize) -> String {
    let shorts = format!("{short},").repeat(bytes / 4 / (short.len() + 1));
    format!("{shorts}{long}{};q=0.1,{shorts}", ";profile=p".repeat(bytes / 20))
}

fn headers() {
    let refusing = || Call::get(app(async || too_short()), "/");
    tenfold("bytes of Accept-Language", 32_000, |bytes| {
        refusing().header(ACCEPT_LANGUAGE, &lopsided("fr", "it", bytes)).expecting(422)
    });
    tenfold("bytes of Accept", 32_000, |bytes| {
        refusing().header(ACCEPT, &lopsided("a/b", MEDIA_TYPE, bytes)).expecting(422)
    });
    tenfold("bytes of Content-Type", 32_000, |bytes| {
        let line = format!(
            "{MEDIA_TYPE};ext=\"{}\"{}",
            "e ".repeat(bytes / 4),
            ";ext=e".repeat(bytes / 12)
        );
        Call::post(app(async |_: Json<Value>| ""), "1").header(CONTENT_TYPE, &line).expecting(200)
    });
}

/// A URI has 64 kB at most.
fn queries() {
    #[derive(Deserialize)]
    struct Filter {
        #[serde(rename = "f")]
        _filter: HashMap<String, Vec<u8>>,
    }
    let query = |bytes: usize, value: &str| {
        let shorts = (1000..1000 + bytes / 20).map(|n| format!("f[{n}]={value}&"));
        format!(
            "/?{}f[{}]={}1",
            shorts.collect::<String>(),
            "k".repeat(bytes / 4),
            "1,".repeat(bytes / 8)
        )
    };
    let call = |uri: String| Call::get(app(async |_: Query<Filter>| ""), &uri);
    tenfold("bytes of a good query", 6_000, |bytes| call(query(bytes, "1")).expecting(200));
    tenfold("bytes of a bad query", 6_000, |bytes| call(query(bytes, "x")).expecting(400));
}

fn flattened_queries() {
    #[derive(Deserialize)]
    struct Flattened<T> {
        #[serde(flatten)]
        _inner: T,
    }
    #[derive(Deserialize)]
    struct Filter {
        #[serde(default, rename = "ids")]
        _ids: Vec<u32>,
        #[serde(default, rename = "f")]
        _filter: HashMap<String, u32>,
    }
    fn row<T: DeserializeOwned + Send + 'static>(
        label: &str,
        status: u16,
        parameter: fn(usize) -> String,
    ) {
        tenfold(&format!("flattened query: {label}"), 600, |count| {
            let query: Vec<_> = (0..count).map(parameter).collect();
            let router = app(async |_: Query<Flattened<T>>| "");
            Call::get(router, &format!("/?{}", query.join("&"))).expecting(status)
        });
    }
    row::<Filter>("good items", 200, |n| format!("ids={}", 1000 + n));
    row::<Filter>("items of which a tenth are bad", 400, |n| {
        format!("ids={}", if n % 10 == 0 { "x" } else { "1" })
    });
    row::<Filter>("good entries", 200, |n| format!("f[{}]=1", letters(n)));
    row::<Filter>("entries of which a tenth are bad", 400, |n| {
        format!("f[{}]={}", letters(n), if n % 10 == 0 { "x" } else { "1" })
    });
    row::<HashMap<String, u32>>("names for a map", 200, |n| format!("{}[k]=1", letters(n)));
    row::<Filter>("unknown names", 400, |n| format!("{}[]", letters(n)));
    row::<Filter>("ignored names", 200, |n| format!("{}X[k]=1", letters(n)));
}

fn bodies() {
    tenfold("bytes of a body, to align a pointer", 200_000, |bytes| {
        let mut attributes: HashMap<_, _> =
            (0..bytes / 24).map(|n| (format!("a{n:06}"), json!(1))).collect();
        attributes.insert("_".repeat(bytes / 4), json!("\\".repeat(bytes / 8)));
        let body = json!({"data": {"attributes": attributes}}).to_string();
        Call::post(app(async |_: Json<Document<serde::de::IgnoredAny>>| too_short()), body)
            .expecting(422)
    });
    tenfold("items that fail validation", 10_000, |count| {
        let create = async |Json(order): Json<Document<Order>>| {
            order.data.attributes.validate().map_err(ErrorResponse::from)
        };
        let lines = vec![json!({"itemCode": "1234"}); count];
        let body = json!({"data": {"attributes": {"orderLines": lines}}}).to_string();
        Call::post(app(create), body).expecting(422)
    });
}

/// 100,000 lines are 2 MiB. Those from `first_bad` on have a number for a text.
fn order<T: DeserializeOwned + Send + 'static>(
    lines: usize,
    first_bad: usize,
) -> impl FnMut() -> Response {
    let line = |index| {
        if index < first_bad {
            json!({"itemCode": "12345"})
        } else {
            json!({"itemCode": 1_234_567})
        }
    };
    let attributes = json!({"orderLines": (0..lines).map(line).collect::<Value>()});
    let router = app(async |_: Json<Document<T>>| "").layer(DefaultBodyLimit::disable());
    let call = Call::post(router, json!({"data": {"attributes": attributes}}).to_string());
    call.expecting(if first_bad < lines { 422 } else { 200 })
}

fn faults() {
    #[derive(Deserialize)]
    struct Flattened {
        #[serde(flatten)]
        _order: Order,
    }
    for lines in [100_000, 1_000_000] {
        let good = || order::<Order>(lines, lines);
        compare(&format!("{lines} faults, against a good body"), order::<Order>(lines, 0), good());
        compare(
            &format!("{lines} lines, faults at the end"),
            order::<Order>(lines, lines - 1000),
            good(),
        );
        let label = format!("{lines} faults under flatten");
        compare(&label, order::<Flattened>(lines, 0), order::<Flattened>(lines, lines));
    }
    tenfold("lines with as many faults", 100_000, |lines| order::<Order>(lines, 0));

    #[derive(Deserialize)]
    struct Nest {
        _n: u8,
        _inner: Vec<Nest>,
    }
    tenfold("lines below 60 faulty levels", 10_000, |lines| {
        let bottom = json!(vec![json!({"_n": 1, "_inner": []}); lines]);
        let nest = (0..60).fold(bottom, |inner, _| json!([{"_inner": inner}]));
        let router = app(async |_: Json<Vec<Nest>>| "").layer(DefaultBodyLimit::disable());
        Call::post(router, nest.to_string()).expecting(422)
    });
}

fn main() {
    tenfold("errors written", 1_000, |count| move || written(count));
    tenfold("errors read", 1_000, |count| {
        let body = written(count);
        move || assert_eq!(ErrorDocument::from_slice(&body).unwrap().errors().len(), count)
    });
    headers();
    queries();
    flattened_queries();
    bodies();
    faults();
    worst::queries();
    worst::bodies();
    // Last, since a subscriber stays.
    log::events();
}
