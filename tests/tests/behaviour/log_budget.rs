//! No error value makes logging abort, or write more than 64 KiB to a field.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::error::Error;
use std::fmt::{self, Debug, Display};
use std::io;
use std::rc::Rc;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use jsonapi_error::{ErrorObject, ErrorResponse, JsonApiError, ResultExt};
use jsonapi_error_tests::logs;

const BUDGET: usize = 64 * 1024;
const TRUNCATED: &str = "… (truncated)";

#[derive(Debug, JsonApiError)]
#[jsonapi(status = 503)]
struct Wrapper(anyhow::Error);

#[derive(Debug, thiserror::Error, JsonApiError)]
#[error(transparent)]
#[jsonapi(status = 503)]
struct Transparent(anyhow::Error);

#[derive(Debug, thiserror::Error, JsonApiError)]
#[error("upload failed")]
#[jsonapi(status = 503)]
struct WithSource(#[source] anyhow::Error);

/// Some keep the value until it is logged, and the others copy its text at once.
const ROUTES: [fn(anyhow::Error) -> ErrorResponse; 6] = [
    |error| Wrapper(error).into(),
    |error| (&Wrapper(error)).into(),
    |error| Transparent(error).into(),
    |error| WithSource(error).into(),
    |error| vec![WithSource(error)].into(),
    |error| Err::<(), _>(error).or_internal().unwrap_err().with_status(503),
];

/// The fields of the one event for a 503, each checked against the budget.
#[track_caller]
fn fields(respond: impl FnOnce() -> ErrorResponse) -> BTreeMap<&'static str, String> {
    let event = logs::only_from(|| assert_eq!(respond().into_http().status(), 503));
    for (name, value) in &event.fields {
        assert!(value.len() <= BUDGET, "`{name}` has {} bytes", value.len());
    }
    event.fields
}

#[derive(Debug)]
struct Loop(&'static str);

impl Display for Loop {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.0)
    }
}

impl Error for Loop {
    fn source(&self) -> Option<&(dyn Error + 'static)> {
        Some(self)
    }
}

#[test]
fn a_chain_that_loops_inside_anyhow_gives_one_event() {
    for respond in ROUTES {
        for message in ["again", ""] {
            let fields = fields(|| respond(Loop(message).into()));
            assert!(fields["cause"].ends_with(message), "{}", fields["cause"]);
            assert!(fields["debug"].ends_with(TRUNCATED));
        }
    }
}

#[derive(Debug, thiserror::Error)]
#[error("level {0}")]
struct Level(usize, #[source] Box<dyn Error + Send + Sync>);

#[test]
fn a_chain_1000_deep_is_logged_from_its_start() {
    let chains: [fn() -> anyhow::Error; 2] = [
        || (0..1000).fold(anyhow::anyhow!("root"), |error, n| error.context(format!("level {n}"))),
        || {
            anyhow::Error::new(
                (1..1000).fold(Level(0, "root".into()), |error, n| Level(n, error.into())),
            )
        },
    ];
    for respond in ROUTES {
        for chain in chains {
            let fields = fields(|| respond(chain()));
            assert!(fields["cause"].contains("level 999: level 998: level 997: "));
            assert!(fields["cause"].ends_with(TRUNCATED));
        }
    }
}

#[test]
fn a_message_of_10_mb_is_truncated() {
    // A line break doubles when it is escaped, and `€` can straddle the limit.
    for unit in ["a", "\n", "€", "a€"] {
        let message = unit.repeat(10_000_000 / unit.len());
        for respond in ROUTES {
            let fields = fields(|| respond(io::Error::other(message.clone()).into()));
            assert!(fields["cause"].ends_with(TRUNCATED));
            assert!(fields["cause"].len() > BUDGET - 100);
        }
    }
}

#[test]
fn a_message_that_fits_is_whole() {
    let message = "a".repeat(BUDGET - TRUNCATED.len());
    assert_eq!(fields(|| Wrapper(anyhow::anyhow!(message.clone())).into())["cause"], message);
}

#[test]
fn an_upload_inside_an_error_is_truncated_in_debug_only() {
    for respond in ROUTES {
        let fields =
            fields(|| respond(String::from_utf8(vec![0xff; 2_000_000]).unwrap_err().into()));
        assert!(fields["cause"].ends_with("invalid utf-8 sequence of 1 bytes from index 0"));
        assert!(fields["debug"].ends_with(TRUNCATED));
    }
}

#[test]
fn the_fields_that_come_from_the_document_have_the_same_budget() {
    let long = "a".repeat(1_000_000);
    let error = ErrorObject::new(503).with_id(&long).with_code(long.clone()).with_detail(long);
    let fields = fields(|| error.into());
    for name in ["code", "ids", "errors"] {
        assert!(fields[name].ends_with(TRUNCATED), "{name}");
    }
}

#[test]
fn a_debug_that_recurses_without_end_does_not_overflow_the_stack() {
    #[derive(JsonApiError)]
    #[jsonapi(status = 503)]
    struct Recursive;

    #[expect(clippy::recursive_format_impl, reason = "this is the bug that logging must survive")]
    impl Debug for Recursive {
        fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            write!(f, "({self:?})")
        }
    }

    #[derive(Debug, JsonApiError)]
    #[jsonapi(status = 503)]
    struct Node(RefCell<Option<Rc<Node>>>);

    let cycle = Rc::new(Node(RefCell::new(None)));
    cycle.0.replace(Some(Rc::clone(&cycle)));
    assert!(fields(|| Recursive.into())["cause"].ends_with(TRUNCATED));
    assert!(fields(|| (&*cycle).into())["cause"].ends_with(TRUNCATED));
}

#[test]
fn all_the_causes_of_an_event_share_one_budget() {
    /// Counts the bytes that a writer has accepted from it.
    struct Endless(Arc<AtomicUsize>);

    impl Debug for Endless {
        fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            loop {
                f.write_str("word ")?;
                self.0.fetch_add(5, Ordering::Relaxed);
            }
        }
    }

    #[derive(Debug, thiserror::Error, JsonApiError)]
    #[error("{0:?}")]
    #[jsonapi(status = 503)]
    struct Failed(Endless);

    let written = Arc::new(AtomicUsize::new(0));
    // These documents keep their values, so all the formatting happens for the event.
    let documents =
        (0..100).map(|_| jsonapi_error::ErrorDocument::from(Failed(Endless(Arc::clone(&written)))));
    fields(|| documents.collect::<Vec<_>>().into());
    assert!(
        (2 * BUDGET - 100..3 * BUDGET).contains(&written.load(Ordering::Relaxed)),
        "{written:?}"
    );
}

#[test]
fn a_source_that_panics_ends_the_chain_and_keeps_the_status() {
    #[derive(Debug, JsonApiError)]
    #[jsonapi(status = 503)]
    struct Panics;

    impl Display for Panics {
        fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            f.write_str("so far")
        }
    }

    impl Error for Panics {
        fn source(&self) -> Option<&(dyn Error + 'static)> {
            panic!("a broken source")
        }
    }

    for respond in ROUTES {
        assert!(fields(|| respond(Panics.into()))["cause"].ends_with("so far"));
        let nested = || respond(anyhow::Error::new(Panics).context("outer"));
        assert!(fields(nested)["cause"].ends_with("outer: so far"));
    }
    assert_eq!(fields(|| Panics.into())["cause"], "so far");
    assert_eq!(fields(|| (&Panics).into())["cause"], "so far");
}
