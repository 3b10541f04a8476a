//! Error types that use every key that affects a response or its log event.

use std::cell::Cell;
use std::collections::BTreeMap;
use std::fmt::{self, Debug, Display};
use std::io;
use std::path::PathBuf;

use jsonapi_error::http::StatusCode;
use jsonapi_error::{ErrorDocument, ErrorObject, ErrorResponse, JsonApiError, Pointer};

thread_local! {
    /// How many expressions and `with` functions have run.
    pub static EVALUATIONS: Cell<usize> = const { Cell::new(0) };
}

fn counted<T>(value: T) -> T {
    EVALUATIONS.set(EVALUATIONS.get() + 1);
    value
}

/// A value whose `Display` may fail after it has written its text.
#[derive(Debug)]
pub struct Unreliable {
    pub text: String,
    pub fails: bool,
}

impl Display for Unreliable {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)?;
        if self.fails { Err(fmt::Error) } else { Ok(()) }
    }
}

#[derive(Debug, thiserror::Error, JsonApiError)]
#[error("a literal failed")]
#[jsonapi(status = 422, code_case = "snake_case", code_prefix = "shop.", rename_all = "camelCase")]
#[jsonapi(type_base = "https://example.com/errors#")]
pub enum Literal {
    Unit,
    #[jsonapi(status = 499, code = false, pointer = "")]
    NoTitle,
    #[jsonapi(code = "a \"b\"/ü", title = "\\ and \"\n", detail = "\"fixed\" {{}}")]
    #[jsonapi(meta(z = [1, 2.5, "\""], a = "\n", low = -1, yes = true), log = "warn")]
    NeedsEscapes,
    #[error("{0} is blank")]
    #[jsonapi(title = "Blank", detail = "{self}", attribute = "{0}")]
    Attribute(String),
    #[jsonapi(detail = "{name} {min:>width$} {file} {note} {note:?}", relationship = "{name}")]
    Formats {
        name: String,
        min: i64,
        width: usize,
        file: PathBuf,
        note: Option<String>,
    },
    #[jsonapi(pointer = "/data/<first>/~0/{second}", links(about = "/help/{first}?q={second}"))]
    Template {
        first: String,
        second: Option<String>,
        #[jsonapi(id)]
        id: Option<String>,
    },
    #[jsonapi(parameter = "{0}", links(about = r"{1}", type = "//[{1}]:{0}"))]
    Parameter(String, String),
    #[jsonapi(header = "{0}", links(about = "a:b/[c]%20", type = "x/y:z?[]#@"))]
    Header(String),
    #[jsonapi(status = 401, log = "info")]
    #[jsonapi(response_headers(
        "WWW-Authenticate" = "Basic realm=\"{0}\", a={0}",
        "X-A" = "{1}",
        "Set-Cookie" = "a={0}",
        "Set-Cookie" = "b=1",
    ))]
    ResponseHeaders(String, Option<String>),
    #[jsonapi(detail = "{0}", attribute = "{0}", links(about = "/{0}"))]
    #[jsonapi(response_headers("X-A" = "{0}"))]
    FailsToFormat(Unreliable, #[jsonapi(id)] Unreliable),
    #[jsonapi(meta(fixed = 1))]
    Meta {
        #[jsonapi(meta)]
        some_text: Option<String>,
        #[jsonapi(meta = "Zahl ü")]
        number: f64,
        #[jsonapi(meta)]
        small_number: f32,
        #[jsonapi(meta)]
        nested: BTreeMap<String, Vec<Option<i64>>>,
        /// Serializing a non-empty one fails, since its keys are not strings.
        #[jsonapi(meta)]
        invalid: BTreeMap<(u8, u8), u8>,
    },
    #[jsonapi(detail = "{2}", meta(fixed = true), log(client = "warn", server = "info"))]
    StatusField(
        #[jsonapi(status)] u16,
        #[jsonapi(pointer)] Option<Pointer>,
        #[jsonapi(meta = "text")] String,
    ),
    #[jsonapi(status = 500)]
    Storage(#[source] io::Error),
    #[jsonapi(status = 503, detail = "{0}", expose, log = "off")]
    Exposed(#[jsonapi(id)] String, #[jsonapi(meta = "text")] String),
}

const CODE: &str = "a/\"constant\"";
const TITLE: &str = "A \\ title";
const EMPTY: &str = "";
const GONE_STATUS: StatusCode = StatusCode::GONE;

/// Has `Display`, and does not implement `Error`.
#[derive(Debug, JsonApiError)]
#[jsonapi(status = counted(self.status()), type_base = "https://example.com/[errors]/")]
#[jsonapi(title = counted(self.to_string()), detail = "{self}", meta(shown = counted(1)))]
pub enum Computed {
    Inherited(u16),
    #[jsonapi(status = GONE_STATUS, code = CODE, title = TITLE, detail = CODE)]
    #[jsonapi(meta(limit = const { 3 }))]
    Constants,
    #[jsonapi(code = EMPTY, title = EMPTY, detail = EMPTY)]
    EmptyConstants(u16),
    #[jsonapi(code = counted(_1), title = counted(_2), detail = counted(_3))]
    Texts(u16, Option<String>, Option<String>, Unreliable),
    #[jsonapi(code = counted(_1), title = counted(_1), meta(text = counted(_1)), expose)]
    #[jsonapi(links(type = "/own"))]
    Exposed(u16, String),
    #[jsonapi(args(length = counted(_1.len())), detail = "{length} {1}")]
    #[jsonapi(response_headers("Retry-After" = "{length}"))]
    Arguments(u16, String),
    #[jsonapi(with = Self::one_for_each, code = "listed")]
    With(u16, Vec<(u16, String)>),
}

impl Computed {
    fn status(&self) -> u16 {
        match self {
            Self::Constants => 400,
            Self::Inherited(status)
            | Self::EmptyConstants(status)
            | Self::Texts(status, ..)
            | Self::Exposed(status, _)
            | Self::Arguments(status, _)
            | Self::With(status, _) => *status,
        }
    }

    fn one_for_each(&self, error: ErrorObject) -> Vec<ErrorObject> {
        let Self::With(_, entries) = counted(self) else { return Vec::new() };
        let for_entry =
            |(status, text): &(u16, String)| error.clone().with_status(*status).with_detail(text);
        entries.iter().map(for_entry).collect()
    }
}

impl Display for Computed {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "computed {}", self.status())
    }
}

#[derive(Debug, JsonApiError)]
#[jsonapi(status = *_0, code = counted(&self.1), code_prefix = "a b.", type_base = "/errors/")]
pub struct Generic<T: Debug + Display>(pub u16, pub T);

/// Implements neither `Error` nor `Display`, so it is logged as the error in its field.
#[derive(Debug, JsonApiError)]
pub enum Wrapper {
    #[jsonapi(status = 500)]
    Anyhow(anyhow::Error),
    #[jsonapi(transparent)]
    Forwarded(Box<Outer>),
    #[jsonapi(transparent, log(client = "warn"))]
    Response(ErrorResponse),
}

#[derive(Debug, thiserror::Error, JsonApiError)]
#[jsonapi(axum)]
pub enum Outer {
    #[error(transparent)]
    #[jsonapi(transparent)]
    Literal(#[from] Literal),
    #[error("{0}")]
    #[jsonapi(transparent)]
    Computed(Computed),
    #[error("a generic error")]
    #[jsonapi(transparent)]
    Generic(Generic<String>),
    #[error("a wrapper")]
    #[jsonapi(transparent)]
    Wrapper(Wrapper),
    #[error("a built document")]
    #[jsonapi(transparent)]
    Document(ErrorDocument),
    #[error("a response")]
    #[jsonapi(transparent)]
    Response(#[source] ErrorResponse),
    #[error("a source")]
    #[jsonapi(transparent)]
    Source(#[source] Box<Self>),
    #[error("quoted: {0}")]
    #[jsonapi(transparent)]
    Quoted(Box<Self>),
    #[error("a list")]
    #[jsonapi(transparent, pointer_prefix = "/rows/{row}", meta(row = counted(row)))]
    List {
        #[jsonapi(transparent)]
        errors: Vec<Self>,
        row: Option<String>,
    },
    #[error("additions")]
    #[jsonapi(transparent, detail = "{text}", meta(fixed = "outer"), log = "warn")]
    #[jsonapi(response_headers("X-A" = "{text}", "Set-Cookie" = "a=2", "Set-Cookie" = "c=3"))]
    Additions {
        source: Box<Self>,
        #[jsonapi(id)]
        id: Option<String>,
        #[jsonapi(meta)]
        text: Option<String>,
    },
    #[error("an expression")]
    #[jsonapi(transparent = counted(_0), with = Self::explain, expose)]
    Expression(Box<Self>, String),
}

impl Outer {
    fn explain(&self, error: ErrorObject) -> ErrorObject {
        match counted(self) {
            Self::Expression(_, link) => error.with_about(link.as_str()),
            _ => error,
        }
    }
}
