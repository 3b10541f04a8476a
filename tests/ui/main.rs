//! After changing a message, run with `TRYBUILD=overwrite` and read the diff as a user would.

#[test]
fn mistakes_are_compile_errors_and_awkward_inputs_are_not() {
    let cases = trybuild::TestCases::new();
    cases.compile_fail("fail/*.rs");
    cases.pass("pass/*.rs");
}
