//! The published contract, as real tools read it.

use std::fs;
use std::path::{Path, PathBuf};

use jsonapi_error::Catalog;
use jsonapi_error_tests::openapi;
use jsonapi_error_tests::programs::{self, Program};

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
    programs::empty_folder(&folder);
    folder
}

#[test]
#[ignore = "needs NODE_BIN, the folder that has openapi-typescript and tsc"]
fn typescript_takes_the_manuals_client_and_refuses_a_missing_or_misspelt_code() {
    let folder = scratch("typescript");
    fs::write(folder.join("openapi.json"), start().openapi.to_string()).unwrap();
    Program::node("openapi-typescript").succeed(&["openapi.json", "-o", "api.ts"], &folder);

    let page = include_str!("../../../../docs/openapi.md");
    let client = page.split_once("```ts\n").unwrap().1.split_once("```").unwrap().0;
    let compile = |client: &str| {
        fs::write(folder.join("client.ts"), client).unwrap();
        Program::node("tsc").run(&["--strict", "--noEmit", "client.ts"], &folder)
    };
    assert_eq!(compile(client), Ok(String::new()));
    for (right, wrong, complaint) in [
        (r#"case "private_draft":"#, "", "'never'"),
        (
            r#"case "too_many_likes":"#,
            r#"case "too_many_like":"#,
            "too_many_like\"' is not comparable",
        ),
        ("seconds: number", "seconds: string", "'number' is not assignable to type 'string'"),
    ] {
        let output = compile(&client.replace(right, wrong)).expect_err(wrong);
        assert!(output.contains(complaint), "{wrong}: {output}");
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
    let output = Program(program.into()).succeed(&arguments, &scratch("schemathesis"));
    assert!(output.contains("Tested: 8"), "{output}");
}
