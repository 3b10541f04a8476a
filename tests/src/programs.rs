//! Other people's programs, which the ignored tests run. docs/testing.md says what to install.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

pub struct Program(pub PathBuf);

impl Program {
    /// One in the Python environment that `PYTHON_BIN` names.
    pub fn python(name: &str) -> Self {
        Self(folder("PYTHON_BIN").join(name))
    }

    /// One of the npm packages that `NODE_BIN` names.
    pub fn node(name: &str) -> Self {
        Self(folder("NODE_BIN").join(name))
    }

    pub fn on_path(name: &str) -> Self {
        Self(name.into())
    }

    /// All that it prints, as `Err` if it fails.
    pub fn run(&self, arguments: &[&str], folder: &Path) -> Result<String, String> {
        let mut command = Command::new(&self.0);
        let command = command.args(arguments).current_dir(folder).env("NO_PROXY", "127.0.0.1");
        let Output { status, stdout, stderr } = command.output().expect("the program starts");
        let output = String::from_utf8_lossy(&[stdout, stderr].concat()).into_owned();
        if status.success() { Ok(output) } else { Err(output) }
    }

    #[track_caller]
    pub fn succeed(&self, arguments: &[&str], folder: &Path) -> String {
        match self.run(arguments, folder) {
            Ok(output) => output,
            Err(output) => panic!("{} failed in {}:\n{output}", self.0.display(), folder.display()),
        }
    }
}

pub fn folder(variable: &str) -> PathBuf {
    std::env::var_os(variable).unwrap_or_else(|| panic!("{variable} must be set")).into()
}

pub fn empty_folder(folder: &Path) {
    _ = fs::remove_dir_all(folder);
    fs::create_dir_all(folder).unwrap();
}
