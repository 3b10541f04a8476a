//! Times builds of small generated crates: ours beside thiserror, in turns.

use std::error::Error;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;

type Result<T> = std::result::Result<T, Box<dyn Error>>;

const ROUNDS: usize = 5;

#[derive(Clone, Copy)]
enum Derive {
    JsonApiError,
    Thiserror,
}

/// Unit, tuple and named variants in turn, with the same texts for both derives.
fn source(derive: Derive, variants: usize) -> String {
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
    source: String,
}

impl Project {
    fn new(derive: Derive, variants: usize) -> Result<Self> {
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
        let folder = here.join("target/build-times").join(name);
        fs::create_dir_all(folder.join("src"))?;
        let package = format!("[workspace]\n[package]\nname = \"{name}\"\nedition = \"2024\"");
        fs::write(
            folder.join("Cargo.toml"),
            format!("{package}\n[dependencies]\n{dependencies}\n"),
        )?;
        Ok(Self { folder, source: source(derive, variants) })
    }

    fn cargo(&self, arguments: &[&str]) -> Result<f64> {
        fs::write(self.folder.join("src/lib.rs"), &self.source)?;
        let mut cargo = Command::new("cargo");
        cargo.args(arguments).arg("--quiet").current_dir(&self.folder);
        cargo.env("CARGO_INCREMENTAL", "0").env_remove("CARGO_TARGET_DIR");
        let start = Instant::now();
        if !cargo.status()?.success() {
            return Err(format!("cargo {arguments:?} failed in {}", self.folder.display()).into());
        }
        Ok(start.elapsed().as_secs_f64())
    }
}

fn compare(label: &str, variants: usize, before: &[&str], timed: &[&str]) -> Result<()> {
    if std::env::args().nth(1).is_some_and(|word| !label.contains(&word)) {
        return Ok(());
    }
    let projects =
        [Project::new(Derive::JsonApiError, variants)?, Project::new(Derive::Thiserror, variants)?];
    let mut seconds = [Vec::new(), Vec::new()];
    for _ in 0..ROUNDS {
        for (project, seconds) in projects.iter().zip(&mut seconds) {
            project.cargo(before)?;
            seconds.push(project.cargo(timed)?);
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
    compare("1,000 variants, debug", 1000, &["build"], &["build"])?;
    compare("1,000 variants, release", 1000, &["build", "--release"], &["build", "--release"])?;
    compare("cold build, debug", 3, &["clean"], &["build"])?;
    compare("cold build, release", 3, &["clean"], &["build", "--release"])
}
