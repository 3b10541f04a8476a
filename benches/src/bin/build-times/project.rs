//! A generated crate, with a folder and a `target` of its own.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Instant;

use crate::Result;

#[derive(Clone, Copy)]
pub enum Target {
    Library,
    Program,
}

#[derive(Clone, Copy)]
pub enum Profile {
    Debug,
    Release,
}

impl Profile {
    fn name(self) -> &'static str {
        match self {
            Self::Debug => "dev",
            Self::Release => "release",
        }
    }

    fn folder(self) -> &'static str {
        match self {
            Self::Debug => "target/debug",
            Self::Release => "target/release",
        }
    }
}

/// The line of a manifest that depends on this checkout's crate.
pub fn our_crate(features: &[&str]) -> String {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("../jsonapi-error");
    format!("jsonapi-error = {{ path = {path:?}, features = {features:?} }}\n")
}

pub struct Project {
    name: String,
    folder: PathBuf,
    file: PathBuf,
    source: String,
}

impl Project {
    pub fn new(name: &str, dependencies: &str, target: Target, source: String) -> Result<Self> {
        let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("target/build-times").join(name);
        fs::create_dir_all(folder.join("src"))?;
        let package = format!("[workspace]\n[package]\nname = \"{name}\"\nedition = \"2024\"");
        let manifest = format!("{package}\n[dependencies]\n{dependencies}");
        fs::write(folder.join("Cargo.toml"), manifest)?;
        let file = folder.join(match target {
            Target::Library => "src/lib.rs",
            Target::Program => "src/main.rs",
        });
        // Writing it again would make cargo build it again.
        if fs::read_to_string(&file).ok().as_ref() != Some(&source) {
            fs::write(&file, &source)?;
        }
        let project = Self { name: name.to_owned(), folder, file, source };
        // So that no download is timed.
        project.cargo(&["fetch"])?;
        Ok(project)
    }

    pub fn build(&self, profile: Profile) -> Result<()> {
        self.cargo(&["build", "--profile", profile.name()])
    }

    /// Builds the program if it is not up to date, and gives its path.
    pub fn program(&self, profile: Profile) -> Result<PathBuf> {
        self.build(profile)?;
        Ok(self.folder.join(profile.folder()).join(&self.name))
    }

    /// The seconds that it takes to build this crate alone, as after an edit.
    pub fn time_own_crate(&self, profile: Profile) -> Result<f64> {
        self.build(profile)?;
        fs::write(&self.file, &self.source)?;
        self.time_build(profile)
    }

    /// The seconds that it takes to build this crate and all its dependencies.
    pub fn time_cold_build(&self, profile: Profile) -> Result<f64> {
        self.cargo(&["clean", "--profile", profile.name()])?;
        self.time_build(profile)
    }

    /// The size of the release binary without its symbols.
    pub fn stripped_megabytes(&self) -> Result<f64> {
        let stripped = self.folder.join("target/stripped");
        run(Command::new("strip").arg(self.program(Profile::Release)?).arg("-o").arg(&stripped))?;
        Ok(fs::metadata(stripped)?.len() as f64 / 1e6)
    }

    fn time_build(&self, profile: Profile) -> Result<f64> {
        let start = Instant::now();
        self.build(profile)?;
        Ok(start.elapsed().as_secs_f64())
    }

    fn cargo(&self, arguments: &[&str]) -> Result<()> {
        let mut cargo = Command::new("cargo");
        cargo.args(arguments).arg("--quiet").current_dir(&self.folder);
        run(cargo.env("CARGO_INCREMENTAL", "0").env_remove("CARGO_TARGET_DIR")).map(drop)
    }
}

/// Gives what the command has printed.
pub fn run(command: &mut Command) -> Result<Vec<u8>> {
    let output = command.stderr(Stdio::inherit()).output()?;
    if output.status.success() {
        Ok(output.stdout)
    } else {
        Err(format!("{command:?} failed").into())
    }
}
