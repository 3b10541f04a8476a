//! The most expensive errors to log that are known, each against a 500 with one short source.

use std::error::Error;
use std::sync::Arc;
use std::{fmt, io};

use jsonapi_error::prelude::*;
use jsonapi_error::{ErrorDocument, ErrorResponse};
use jsonapi_error_benches::compare;

/// The error is shared, so that building and dropping it are not measured.
#[derive(Debug, JsonApiError)]
#[jsonapi(status = 500)]
struct Web(Arc<anyhow::Error>);

#[derive(Debug, thiserror::Error)]
#[error("level {0}")]
struct Level(usize, #[source] Box<dyn Error + Send + Sync>);

/// Its field is not its source, so the log reaches that only through `{:?}` and `{:#?}`.
#[derive(Debug, thiserror::Error)]
#[error("hidden")]
struct Hidden(anyhow::Error);

#[derive(Debug)]
struct Loop;

impl fmt::Display for Loop {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("again")
    }
}

impl Error for Loop {
    fn source(&self) -> Option<&(dyn Error + 'static)> {
        Some(self)
    }
}

fn nested(depth: usize) -> anyhow::Error {
    (1..depth).fold(Level(0, "root".into()), |error, n| Level(n, error.into())).into()
}

pub fn events() {
    tracing_subscriber::fmt().with_writer(io::sink).init();
    let plain = Arc::new(anyhow::Error::new(Level(0, "root".into())));
    let log = |error: &Arc<anyhow::Error>| ErrorResponse::from(Web(Arc::clone(error))).into_http();
    let contexts = (0..1000).fold(anyhow::anyhow!("root"), |error, n| error.context(n));
    let errors = [
        ("a looping chain", Loop.into()),
        ("a chain 30 deep", nested(30)),
        ("a chain 1,000 deep", nested(1000)),
        ("that chain in a field that is no source", Hidden(nested(1000)).into()),
        ("1,000 anyhow contexts", contexts),
        ("a message of 10 MB", io::Error::other("a".repeat(10_000_000)).into()),
        ("2 MB of invalid UTF-8", String::from_utf8(vec![0xff; 2_000_000]).unwrap_err().into()),
    ];
    for (label, error) in errors {
        let error = Arc::new(error);
        compare(&format!("log event, kept: {label}"), || log(&error), || log(&plain));
        let copy = || ErrorResponse::from(&Web(Arc::clone(&error))).into_http();
        compare(&format!("log event, copied: {label}"), copy, || log(&plain));
    }

    let in_contexts = |count| {
        let failure = Err::<(), _>(Web(Arc::clone(&plain)).into());
        (0..count).fold(failure, ResultContext::log_context).unwrap_err().into_http()
    };
    compare(
        "log event: 1,000 calls of log_context against 100",
        || in_contexts(1000),
        || in_contexts(100),
    );
    let list = |count| {
        let errors = (0..count).map(|n| Web(Arc::new(Level(n, "root".into()).into())));
        ErrorResponse::from(errors.collect::<ErrorDocument>()).into_http()
    };
    compare("log event: 1,000 errors against 100", || list(1000), || list(100));
}
