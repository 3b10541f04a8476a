//! anyhow reads `RUST_LIB_BACKTRACE` once, so each case is a process of its own.

use jsonapi_error::{JsonApiError, ResultExt};
use jsonapi_error_tests::{body, logs};

const TEST: &str = "anyhows_backtrace_is_in_debug_and_its_chain_alone_is_not";

#[derive(Debug, JsonApiError)]
#[jsonapi(status = 500)]
struct Web(anyhow::Error);

#[test]
fn anyhows_backtrace_is_in_debug_and_its_chain_alone_is_not() {
    let Ok(case) = std::env::var("BACKTRACE_CASE") else {
        for case in ["0", "1"] {
            let mut child = std::process::Command::new(std::env::current_exe().unwrap());
            let child = child.env("BACKTRACE_CASE", case).env("RUST_LIB_BACKTRACE", case);
            let output = child.arg(TEST).output().unwrap();
            assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stdout));
        }
        return;
    };
    logs::record();
    let error = anyhow::anyhow!("disk").context("saving").context("paying");
    body(Err::<(), _>(error).or_internal().unwrap_err());
    let fields = logs::only("paying: saving: disk").fields;
    assert_eq!(fields.get("debug").map(|it| it.contains(TEST)), (case == "1").then_some(true));

    body(Web(anyhow::anyhow!("cable").context("sending")));
    body(Box::new(Web(anyhow::anyhow!("cable").context("receiving"))));
    for cause in ["sending: cable", "receiving: cable"] {
        let fields = logs::only(cause).fields;
        assert_eq!(fields["cause"], cause);
        assert_eq!(fields["debug"].contains(TEST), case == "1");
    }
}
