//! The published contract, as real tools read it.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

use jsonapi_error::Catalog;
use jsonapi_error_tests::openapi;

use crate::start;

#[test]
fn no_change_breaks_a_client_of_the_released_catalog() {
    let released: Catalog = serde_json::from_str(include_str!("../../catalog.json")).unwrap();
    assert_eq!(articles::catalog().breaking_changes(&released), []);
}

#[test]
fn a_read_documents_no_conflict_and_the_shared_schema_is_there_once() {
    let openapi = start().openapi;
    let statuses =
        openapi["paths"]["/articles/{id}"]["get"]["responses"].as_object().unwrap().keys();
    assert_eq!(
        statuses.collect::<Vec<_>>(),
        ["200", "400", "403", "404", "406", "415", "500", "default"]
    );
    assert_eq!(openapi.to_string().matches(r#""parameter":"#).count(), 1);
}

#[test]
#[ignore = "needs OPENAPI_VALIDATOR, the path of openapi-spec-validator"]
fn its_openapi_document_is_valid() {
    assert!(openapi::is_valid(&start().openapi));
}

fn scratch(name: &str) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    _ = fs::remove_dir_all(&folder);
    fs::create_dir_all(&folder).unwrap();
    folder
}

fn run(program: impl AsRef<Path>, arguments: &[&str], folder: &Path) -> (bool, String) {
    let mut command = Command::new(program.as_ref());
    let command = command.args(arguments).current_dir(folder).env("NO_PROXY", "127.0.0.1");
    let Output { status, stdout, stderr } = command.output().expect("the program starts");
    (status.success(), String::from_utf8_lossy(&[stdout, stderr].concat()).into_owned())
}

#[test]
#[ignore = "needs NODE_BIN, the folder that has openapi-typescript and tsc"]
fn typescript_takes_the_manuals_client_and_refuses_a_missing_or_misspelt_code() {
    let programs = PathBuf::from(std::env::var_os("NODE_BIN").expect("NODE_BIN must be set"));
    let folder = scratch("typescript");
    fs::write(folder.join("openapi.json"), start().openapi.to_string()).unwrap();
    let (is_generated, output) =
        run(programs.join("openapi-typescript"), &["openapi.json", "-o", "api.ts"], &folder);
    assert!(is_generated, "{output}");

    let page = include_str!("../../../../docs/openapi.md");
    let client = page.split_once("```ts\n").unwrap().1.split_once("```").unwrap().0;
    let compile = |client: &str| {
        fs::write(folder.join("client.ts"), client).unwrap();
        run(programs.join("tsc"), &["--strict", "--noEmit", "client.ts"], &folder)
    };
    assert_eq!(compile(client), (true, String::new()));
    for (right, wrong, complaint) in [
        (r#"case "private_draft":"#, "", "'never'"),
        (
            r#"case "too_many_likes":"#,
            r#"case "too_many_like":"#,
            "too_many_like\"' is not comparable",
        ),
        ("seconds: number", "seconds: string", "'number' is not assignable to type 'string'"),
    ] {
        let (compiles, output) = compile(&client.replace(right, wrong));
        assert!(!compiles && output.contains(complaint), "{wrong}: {output}");
    }
}

#[test]
#[ignore = "needs SCHEMATHESIS, the path of that program"]
fn schemathesis_finds_no_undocumented_status_and_no_mismatch() {
    let program = std::env::var_os("SCHEMATHESIS").expect("SCHEMATHESIS must be set");
    let url = format!("http://{}/openapi.json", start().address);
    let checks = "status_code_conformance,content_type_conformance,response_headers_conformance,response_schema_conformance";
    let options = ["--checks", checks, "--max-examples", "40", "--seed", "6901", "--mode", "all"];
    let arguments =
        [&["run", &url, "--header", "Authorization: Bearer ada"], &options[..]].concat();
    let (is_clean, output) = run(program, &arguments, &scratch("schemathesis"));
    println!("{output}");
    assert!(is_clean && output.contains("Tested: 8"));
}
