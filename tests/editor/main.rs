//! Attributes in a real rust-analyzer, which the variable `RUST_ANALYZER` names.

mod client;
mod completion;
mod diagnostics;
mod keys;
mod navigation;
mod project;
mod rename;
mod sample;
