//! Four error types as services have them, each moved over with attributes alone.
//!
//! docs/migration.md has a short form of each.

use jsonapi_error::{ErrorResponse, JsonApiError};
use jsonapi_error_tests::openapi::assert_fits_openapi;
use jsonapi_error_tests::{logs, only_error};
use serde_json::{Value, json};

/// The only error, once it is seen that `secret` is in the log and not in the body.
#[track_caller]
fn hiding(secret: &str, error: impl JsonApiError) -> Value {
    logs::record();
    let sent = only_error(error);
    assert!(!sent.to_string().contains(secret), "{sent}");
    logs::only(secret);
    sent
}

mod methods {
    use std::io;
    use std::num::ParseIntError;
    use std::time::Duration;

    use jsonapi_error::http::StatusCode;

    use super::*;

    #[derive(Debug, thiserror::Error, JsonApiError)]
    #[jsonapi(axum, actix_web, status = self.status(), code = self.code(), detail = "{self}")]
    #[jsonapi(meta(retryable = self.is_retryable()))]
    enum StorageError {
        #[error("no bucket {0}")]
        NoBucket(String),
        #[error("no object {key} in {bucket}")]
        NoObject { bucket: String, key: String },
        #[error("no upload {0}")]
        NoUpload(uuid::Uuid),
        #[error("bucket {0} exists")]
        BucketExists(String),
        #[error("bucket {0} is not empty")]
        BucketNotEmpty(String),
        #[error("the object is locked until {0}")]
        Locked(chrono::NaiveDate),
        #[error("the part number is invalid")]
        PartNumber(#[from] ParseIntError),
        #[error("the key has {0} bytes")]
        KeyTooLong(usize),
        #[error("{size} bytes are over the limit of {limit}")]
        TooLarge { size: u64, limit: u64 },
        #[error("the ETag does not match")]
        Precondition,
        #[error("the signature is wrong")]
        Signature,
        #[error("access is denied")]
        Denied,
        #[error("slow down")]
        #[jsonapi(args(seconds = _0.as_secs()), response_headers("Retry-After" = "{seconds}"))]
        SlowDown(Duration),
        #[error("no quorum among {0}")]
        NoQuorum(String),
        #[error("the disk failed")]
        Disk(#[from] io::Error),
        #[error(transparent)]
        Other(#[from] anyhow::Error),
    }

    impl StorageError {
        fn status(&self) -> StatusCode {
            match self {
                Self::NoBucket(_) | Self::NoObject { .. } | Self::NoUpload(_) => {
                    StatusCode::NOT_FOUND
                }
                Self::BucketExists(_) | Self::BucketNotEmpty(_) | Self::Locked(_) => {
                    StatusCode::CONFLICT
                }
                Self::PartNumber(_) | Self::KeyTooLong(_) => StatusCode::BAD_REQUEST,
                Self::TooLarge { .. } => StatusCode::PAYLOAD_TOO_LARGE,
                Self::Precondition => StatusCode::PRECONDITION_FAILED,
                Self::Signature | Self::Denied => StatusCode::FORBIDDEN,
                Self::SlowDown(_) => StatusCode::TOO_MANY_REQUESTS,
                Self::NoQuorum(_) => StatusCode::SERVICE_UNAVAILABLE,
                Self::Disk(_) | Self::Other(_) => StatusCode::INTERNAL_SERVER_ERROR,
            }
        }

        fn code(&self) -> &'static str {
            match self {
                Self::NoBucket(_) => "no_bucket",
                Self::NoObject { .. } => "no_object",
                Self::NoUpload(_) => "no_upload",
                Self::BucketExists(_) => "bucket_exists",
                Self::BucketNotEmpty(_) => "bucket_not_empty",
                Self::Locked(_) => "locked",
                Self::PartNumber(_) | Self::KeyTooLong(_) => "invalid_argument",
                Self::TooLarge { .. } => "too_large",
                Self::Precondition => "precondition_failed",
                Self::Signature | Self::Denied => "denied",
                Self::SlowDown(_) => "slow_down",
                Self::NoQuorum(_) | Self::Disk(_) | Self::Other(_) => "internal",
            }
        }

        fn is_retryable(&self) -> bool {
            matches!(self, Self::SlowDown(_) | Self::NoQuorum(_))
        }
    }

    fn client_errors() -> [StorageError; 13] {
        use StorageError::*;
        [
            NoBucket("b".into()),
            NoObject { bucket: "b".into(), key: "k".into() },
            NoUpload(uuid::Uuid::nil()),
            BucketExists("b".into()),
            BucketNotEmpty("b".into()),
            Locked(chrono::NaiveDate::MAX),
            "x".parse::<u8>().unwrap_err().into(),
            KeyTooLong(2000),
            TooLarge { size: 9, limit: 8 },
            Precondition,
            Signature,
            Denied,
            SlowDown(Duration::from_secs(3)),
        ]
    }

    #[test]
    fn each_client_error_says_what_its_methods_say() {
        for error in client_errors() {
            assert_eq!(actix_web::ResponseError::status_code(&error), error.status().as_u16());
            let expected = json!({
                "status": error.status().as_str(),
                "code": error.code(),
                "title": error.status().canonical_reason(),
                "detail": error.to_string(),
                "meta": {"retryable": error.is_retryable()},
            });
            assert_eq!(only_error(error), expected);
        }
        client_errors().into_iter().for_each(assert_fits_openapi);
        let slow = ErrorResponse::from(StorageError::SlowDown(Duration::from_secs(3)));
        assert_eq!(slow.headers()["retry-after"], "3");
    }

    #[test]
    fn a_server_error_has_only_its_code() {
        let internal =
            json!({"status": "500", "code": "internal", "title": "Internal Server Error"});
        assert_eq!(
            hiding("moved-disk", StorageError::from(io::Error::other("moved-disk"))),
            internal
        );
        assert_eq!(hiding("moved-any", StorageError::from(anyhow::anyhow!("moved-any"))), internal);
        assert_eq!(
            hiding("moved-node", StorageError::NoQuorum("moved-node".into()))["status"],
            "503"
        );
    }

    #[test]
    fn the_catalog_promises_no_status_and_no_code() {
        let meta = json!({"retryable": {"type": "any", "required": false}});
        let expected = json!([{"meta": meta, "headers": ["Retry-After"]}]);
        assert_eq!(json!(StorageError::catalog())["errors"], expected);
    }
}

mod second_enum {
    use super::*;

    #[derive(Clone, Copy, Debug, JsonApiError)]
    #[jsonapi(code_case = "snake_case", type_base = "https://example.com/errors#")]
    enum Code {
        /// No index has this name.
        #[jsonapi(status = 404)]
        IndexNotFound,
        #[jsonapi(status = 400, parameter = "filter")]
        InvalidFilter,
        #[jsonapi(status = 500)]
        Internal,
    }

    #[derive(Debug, thiserror::Error, JsonApiError)]
    #[jsonapi(axum, transparent = self.code(), detail = "{self}")]
    enum SearchError {
        #[error("no index {0}")]
        NoIndex(String),
        #[error("{0} cannot be filtered")]
        NotFilterable(String),
        #[error("the filter ends too early")]
        FilterSyntax,
        #[error("the store failed")]
        Store(#[from] rusqlite::Error),
    }

    impl SearchError {
        fn code(&self) -> Code {
            match self {
                Self::NoIndex(_) => Code::IndexNotFound,
                Self::NotFilterable(_) | Self::FilterSyntax => Code::InvalidFilter,
                Self::Store(_) => Code::Internal,
            }
        }
    }

    #[test]
    fn the_code_gives_the_error_and_the_enum_its_detail() {
        assert_eq!(
            only_error(SearchError::NotFilterable("price".into())),
            json!({
                "status": "400", "code": "invalid_filter", "title": "Bad Request",
                "detail": "price cannot be filtered", "source": {"parameter": "filter"},
                "links": {"type": "https://example.com/errors#invalid_filter"},
            }),
        );
        let database = rusqlite::Connection::open_in_memory().unwrap();
        let failure = database.execute_batch("SELECT * FROM moved_table").unwrap_err();
        assert_eq!(hiding("moved_table", SearchError::from(failure))["code"], "internal");
    }

    #[test]
    fn the_catalog_is_exactly_that_of_the_codes() {
        assert_eq!(SearchError::catalog().iter().len(), 3);
        assert_eq!(SearchError::catalog().to_openapi(), Code::catalog().to_openapi());
        assert_fits_openapi(SearchError::NoIndex("books".into()));
        assert_fits_openapi(SearchError::FilterSyntax);
    }
}

mod error_stack_report {
    use error_stack::{Report, ResultExt};

    use super::*;

    #[derive(Debug, thiserror::Error, JsonApiError)]
    #[jsonapi(code_case = "snake_case")]
    enum Billing {
        #[error("card declined")]
        #[jsonapi(status = 402, detail = "{self}")]
        Declined,
        #[error("the processor failed")]
        #[jsonapi(status = 502)]
        Processor,
    }

    #[derive(Debug, JsonApiError)]
    #[jsonapi(axum, actix_web, transparent = _0.current_context())]
    struct WebError<C: JsonApiError + Send + Sync + 'static>(Report<C>);

    fn failing(context: Billing, secret: &'static str) -> WebError<Billing> {
        let failed = Err::<(), _>(std::io::Error::other(format!("{secret}-io")));
        WebError(failed.change_context(context).attach(format!("{secret}-attached")).unwrap_err())
    }

    #[test]
    fn the_client_gets_the_context_and_the_log_the_whole_report() {
        assert_eq!(
            hiding("moved-report", failing(Billing::Processor, "moved-report")),
            json!({"status": "502", "code": "processor", "title": "Bad Gateway"}),
        );
        let fields = logs::only("moved-report").fields;
        assert_eq!(fields["cause"], "the processor failed: moved-report-io");
        assert!(fields["debug"].contains("moved-report-attached"));
        assert_eq!(
            hiding("moved-card", failing(Billing::Declined, "moved-card")),
            json!({"status": "402", "code": "declined", "title": "Payment Required", "detail": "card declined"}),
        );
    }

    #[test]
    fn the_catalog_is_that_of_the_context() {
        assert_eq!(WebError::<Billing>::catalog().iter().len(), 2);
        assert_eq!(WebError::<Billing>::catalog(), Billing::catalog());
    }
}

mod trait_object {
    use std::error::Error;

    use super::*;

    /// The service's own trait, which knows nothing of this crate.
    trait AppError: Error + Send + Sync {
        fn status(&self) -> u16;
        fn code(&self) -> Option<&str>;
    }

    #[derive(Debug, thiserror::Error, JsonApiError)]
    #[error("{0}")]
    #[jsonapi(axum, status = _0.status(), code = _0.code(), detail = "{0}")]
    struct ByMethods(Box<dyn AppError>);

    /// A trait whose implementors derive their errors.
    trait PluginError: JsonApiError + Send + Sync {}

    #[derive(Debug, JsonApiError)]
    #[jsonapi(axum)]
    enum ByForwarding {
        #[jsonapi(transparent = _0)]
        Boxed(Box<dyn PluginError>),
        #[jsonapi(transparent = _0.as_ref())]
        Shared(std::sync::Arc<dyn PluginError>),
    }

    #[derive(Debug, thiserror::Error, JsonApiError)]
    enum Crates {
        #[error("no crate {0}")]
        #[jsonapi(status = 404, code = "no_crate", detail = "{self}")]
        NoCrate(&'static str),
        #[error("the index failed")]
        #[jsonapi(status = 500)]
        Index(#[source] std::io::Error),
    }

    impl PluginError for Crates {}

    impl AppError for Crates {
        fn status(&self) -> u16 {
            if matches!(self, Self::NoCrate(_)) { 404 } else { 500 }
        }

        fn code(&self) -> Option<&str> {
            matches!(self, Self::NoCrate(_)).then_some("no_crate")
        }
    }

    #[test]
    fn a_client_error_comes_through_the_box() {
        let expected = json!({"status": "404", "code": "no_crate", "title": "Not Found", "detail": "no crate x"});
        assert_eq!(only_error(ByMethods(Box::new(Crates::NoCrate("x")))), expected);
        assert_eq!(only_error(ByForwarding::Boxed(Box::new(Crates::NoCrate("x")))), expected);
        assert_eq!(
            only_error(ByForwarding::Shared(std::sync::Arc::new(Crates::NoCrate("x")))),
            expected
        );
        assert_fits_openapi(ByMethods(Box::new(Crates::NoCrate("x"))));
    }

    #[test]
    fn a_server_errors_chain_is_only_in_the_log() {
        let index = |secret: &str| Box::new(Crates::Index(std::io::Error::other(secret)));
        let expected = json!({"status": "500", "title": "Internal Server Error"});
        assert_eq!(hiding("moved-box-1", ByMethods(index("moved-box-1"))), expected);
        assert_eq!(hiding("moved-box-2", ByForwarding::Boxed(index("moved-box-2"))), expected);
        assert!(
            logs::only("moved-box-2").fields["cause"].contains("the index failed: moved-box-2")
        );
    }
}
