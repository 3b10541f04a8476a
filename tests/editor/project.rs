//! A crate that depends on the working tree by git URL. rust-analyzer treats a path dependency as
//! the user's own code, so only this shows what a user gets.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use url::Url;

pub fn repository_root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).ancestors().nth(2).unwrap()
}

/// Returns the crate's folder. Its `target` is kept between runs.
pub fn create() -> PathBuf {
    let scratch = Path::new(env!("CARGO_TARGET_TMPDIR")).join("editor");
    let url = commit_working_tree(&scratch.join("library.git"));
    let folder = scratch.join("app");
    fs::create_dir_all(folder.join("src")).unwrap();
    let manifest = format!(
        r#"
        [workspace]
        [package]
        name = "app"
        edition = "2024"
        [dependencies]
        jsonapi-error = {{ git = "{url}" }}
        serde = {{ version = "1", features = ["derive"] }}
        thiserror = "2"
        "#
    );
    fs::write(folder.join("Cargo.toml"), manifest).unwrap();
    fs::write(folder.join("src/lib.rs"), "").unwrap();
    // This pins the other dependencies, and drops the commit of the previous run.
    fs::copy(repository_root().join("Cargo.lock"), folder.join("Cargo.lock")).unwrap();
    run(Command::new(env!("CARGO")).args(["fetch", "--quiet"]).current_dir(&folder));
    folder
}

fn commit_working_tree(repository: &Path) -> Url {
    _ = fs::remove_dir_all(repository);
    run(Command::new("git").args(["init", "--quiet", "--bare"]).arg(repository));
    let git = |arguments: &[&str]| {
        let mut git = Command::new("git");
        git.current_dir(repository_root()).env("GIT_DIR", repository).env("GIT_WORK_TREE", ".");
        // With fixed dates, unchanged sources have the same hash and are not built again.
        for role in ["AUTHOR", "COMMITTER"] {
            git.env(format!("GIT_{role}_NAME"), "test");
            git.env(format!("GIT_{role}_EMAIL"), "test@localhost");
            git.env(format!("GIT_{role}_DATE"), "2020-01-01T00:00:00Z");
        }
        run(git.env_remove("GIT_INDEX_FILE").args(arguments));
    };
    git(&["add", "Cargo.toml", "jsonapi-error", "jsonapi-error-derive", "jsonapi-error-search"]);
    git(&["commit", "--quiet", "--no-gpg-sign", "--no-verify", "--message", "The working tree"]);
    Url::from_file_path(repository).unwrap()
}

fn run(command: &mut Command) {
    assert!(command.status().unwrap().success(), "{command:?} failed");
}
