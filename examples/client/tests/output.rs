//! The example, run as a user would.

use std::process::Command;

#[test]
fn each_answer_is_understood() {
    let output = Command::new(env!("CARGO_BIN_EXE_client")).output().unwrap();
    assert_eq!(
        String::from_utf8_lossy(&output.stdout).lines().collect::<Vec<_>>(),
        [
            "tea: ordered",
            "coffee: only 2 left",
            "cake: closed for today",
            "juice: unexpected 500 Internal Server Error",
            "soup: unexpected 502 Bad Gateway",
        ]
    );
}
