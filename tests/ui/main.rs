//! What the derive refuses to compile, and what it must accept.
//!
//! After changing a message, run with `TRYBUILD=overwrite` and read the diff as a user would.

/// The expected errors hold rustc's own wording, which differs between its versions. `.ci/run`
/// reads the version from the next line, and uses that Rust.
#[rustversion::attr(not(stable(1.95)), ignore = "the wording was recorded with Rust 1.95")]
#[test]
fn each_mistake_gives_its_recorded_compile_error() {
    let cases = trybuild::TestCases::new();
    cases.compile_fail("fail/*.rs");
    // With no case that passes, trybuild runs only `cargo check`, which skips generic constants.
    cases.pass("pass/enum_without_variants.rs");
}

#[test]
fn awkward_inputs_compile_and_run() {
    trybuild::TestCases::new().pass("pass/*.rs");
}
