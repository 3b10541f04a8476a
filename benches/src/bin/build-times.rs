//! Times builds of small generated crates: ours beside thiserror, in turns.

use std::error::Error;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Instant;

type Result<T> = std::result::Result<T, Box<dyn Error>>;

const ROUNDS: usize = 5;

#[derive(Clone, Copy)]
enum Derive {
    JsonApiError,
    Thiserror,
}

/// What is built.
#[derive(Clone, Copy)]
enum Subject {
    /// A library that is one enum of 1,000 variants.
    LargeEnum,
    /// A program with an enum of three variants, which makes a response of one.
    Program,
}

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

struct Project {
    folder: PathBuf,
    /// `src/lib.rs` or `src/main.rs`.
    file: &'static str,
    source: String,
}

impl Project {
    fn new(derive: Derive, subject: Subject) -> Result<Self> {
        let here = Path::new(env!("CARGO_MANIFEST_DIR"));
        let (name, dependencies) = match derive {
            Derive::JsonApiError => (
                "ours",
                format!("jsonapi-error = {{ path = {:?} }}", here.join("../jsonapi-error")),
            ),
            Derive::Thiserror => (
                "peer",
                "thiserror = \"2\"\nserde_json = \"1\"\nhttp = \"1\"\n\
                 serde = { version = \"1\", features = [\"derive\"] }"
                    .to_owned(),
            ),
        };
        let (kind, file, source) = match (subject, derive) {
            (Subject::LargeEnum, _) => ("library", "src/lib.rs", error_enum(derive, 1000)),
            (Subject::Program, Derive::JsonApiError) => {
                ("program", "src/main.rs", error_enum(derive, 3) + OUR_MAIN)
            }
            (Subject::Program, Derive::Thiserror) => {
                ("program", "src/main.rs", error_enum(derive, 3) + PEER_MAIN)
            }
        };
        let folder = here.join("target/build-times").join(kind).join(name);
        fs::create_dir_all(folder.join("src"))?;
        let package = format!("[workspace]\n[package]\nname = \"{name}\"\nedition = \"2024\"");
        fs::write(
            folder.join("Cargo.toml"),
            format!("{package}\n[dependencies]\n{dependencies}\n"),
        )?;
        Ok(Self { folder, file, source })
    }

    /// Runs cargo, and gives what it printed. Writing the source again makes it build that anew.
    fn cargo(&self, arguments: &[&str]) -> Result<Vec<u8>> {
        fs::write(self.folder.join(self.file), &self.source)?;
        let mut cargo = Command::new("cargo");
        cargo.args(arguments).arg("--quiet").current_dir(&self.folder).stderr(Stdio::inherit());
        let output = cargo.env("CARGO_INCREMENTAL", "0").env_remove("CARGO_TARGET_DIR").output()?;
        if !output.status.success() {
            return Err(format!("cargo {arguments:?} failed in {}", self.folder.display()).into());
        }
        Ok(output.stdout)
    }
}

/// Times the cargo command `timed`, each time after the command `before`.
fn compare(label: &str, subject: Subject, before: &[&str], timed: &[&str]) -> Result<()> {
    if std::env::args().nth(1).is_some_and(|word| !label.contains(&word)) {
        return Ok(());
    }
    let projects =
        [Project::new(Derive::JsonApiError, subject)?, Project::new(Derive::Thiserror, subject)?];
    if let (Subject::Program, [ours, peer]) = (subject, &projects) {
        assert_eq!(ours.cargo(&["run"])?, peer.cargo(&["run"])?, "both do the same work");
    }
    let mut seconds = [Vec::new(), Vec::new()];
    for _ in 0..ROUNDS {
        for (project, seconds) in projects.iter().zip(&mut seconds) {
            project.cargo(before)?;
            let start = Instant::now();
            project.cargo(timed)?;
            seconds.push(start.elapsed().as_secs_f64());
        }
    }
    let ratios = seconds[0].iter().zip(&seconds[1]).map(|(ours, peer)| ours / peer).collect();
    let [ours, peer] = seconds;
    let [ours, peer, ratio] = [ours, peer, ratios].map(|mut seconds| {
        seconds.sort_by(f64::total_cmp);
        seconds[ROUNDS / 2]
    });
    println!("{label}: {ours:.2} s against {peer:.2} s, ratio {ratio:.2}");
    Ok(())
}

fn main() -> Result<()> {
    compare("1,000 variants, debug", Subject::LargeEnum, &["build"], &["build"])?;
    compare(
        "1,000 variants, release",
        Subject::LargeEnum,
        &["build", "--release"],
        &["build", "--release"],
    )?;
    compare("cold build, debug", Subject::Program, &["clean"], &["build"])?;
    compare("cold build, release", Subject::Program, &["clean"], &["build", "--release"])
}
