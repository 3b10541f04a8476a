//! Crates that have an error enum and no web framework: with our derive, and with thiserror.

use crate::Result;
use crate::project::{Project, Target, our_crate};

#[derive(Clone, Copy)]
pub enum Derive {
    JsonApiError,
    Thiserror,
}

impl Derive {
    fn name(self) -> &'static str {
        match self {
            Self::JsonApiError => "ours",
            Self::Thiserror => "thiserror",
        }
    }

    fn dependencies(self) -> String {
        match self {
            Self::JsonApiError => our_crate(&[]),
            Self::Thiserror => PEER_DEPENDENCIES.to_owned(),
        }
    }
}

/// A library that is one enum of 1,000 variants.
pub fn library(derive: Derive) -> Result<Project> {
    let name = format!("library-{}", derive.name());
    Project::new(&name, &derive.dependencies(), Target::Library, error_enum(derive, 1000))
}

/// A program with an enum of three variants, which makes a response of one and prints it.
pub fn program(derive: Derive) -> Result<Project> {
    let main = match derive {
        Derive::JsonApiError => OUR_MAIN,
        Derive::Thiserror => PEER_MAIN,
    };
    let name = format!("program-{}", derive.name());
    Project::new(&name, &derive.dependencies(), Target::Program, error_enum(derive, 3) + main)
}

const PEER_DEPENDENCIES: &str = r#"
http = "1"
serde = { version = "1", features = ["derive"] }
serde_json = "1"
thiserror = "2"
"#;

const OUR_MAIN: &str = r#"
fn main() {
    let error = Error::V2 { field: "title".into(), min: std::env::args().count() };
    let response = jsonapi_error::ErrorResponse::from(error).into_http();
    println!("{} {}", response.status(), String::from_utf8_lossy(response.body()));
}
"#;

/// Prints the same as `OUR_MAIN`.
const PEER_MAIN: &str = r#"
#[derive(serde::Serialize)]
struct Document { errors: [Object; 1] }

#[derive(serde::Serialize)]
struct Object { status: &'static str, code: &'static str, title: &'static str, detail: String, source: Source }

#[derive(serde::Serialize)]
struct Source { pointer: &'static str }

fn main() {
    let error = Error::V2 { field: "title".into(), min: std::env::args().count() };
    let source = Source { pointer: "/data/attributes/title" };
    let object = Object { status: "422", code: "2", title: "Error 2", detail: error.to_string(), source };
    let response = http::Response::builder()
        .status(422)
        .header("content-type", "application/vnd.api+json")
        .body(serde_json::to_vec(&Document { errors: [object] }).unwrap())
        .unwrap();
    println!("{} {}", response.status(), String::from_utf8_lossy(response.body()));
}
"#;

/// Unit, tuple and named variants in turn, with the same texts for both derives.
fn error_enum(derive: Derive, variants: usize) -> String {
    let variant = |n: usize| {
        let (text, fields, pointer) = match n % 3 {
            0 => ("It failed.", "", ""),
            1 => ("Item {0} failed.", "(u32)", ""),
            _ => (
                "The {field} needs {min}.",
                " { field: String, min: usize }",
                ", attribute = \"{field}\"",
            ),
        };
        let attribute = match derive {
            Derive::Thiserror => format!("error(\"{text} ({n})\")"),
            Derive::JsonApiError => format!(
                "jsonapi(status = 422, code = \"{n}\", title = \"Error {n}\", detail = \"{text} ({n})\"{pointer})"
            ),
        };
        format!("    #[{attribute}]\n    V{n}{fields},\n")
    };
    let path = match derive {
        Derive::JsonApiError => "jsonapi_error::JsonApiError",
        Derive::Thiserror => "thiserror::Error",
    };
    format!(
        "#[derive(Debug, {path})]\npub enum Error {{\n{}}}\n",
        (0..variants).map(variant).collect::<String>()
    )
}
