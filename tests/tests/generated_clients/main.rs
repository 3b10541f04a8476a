//! Clients that real generators make from an aide service and from a utoipa service.
//!
//! The tests need other programs, so they are ignored by default. docs/testing.md says what to install.

mod service;

use std::fs;
use std::path::{Path, PathBuf};

use jsonapi_error_tests::openapi;
use jsonapi_error_tests::programs::{self, Program};

use self::service::Service;

/// Calls `test` for each service, with an empty folder that has its `openapi.json`.
fn for_both_services(name: &str, test: impl Fn(&Service, &Path)) {
    for service in [service::with_aide(), service::with_utoipa()] {
        let folder =
            Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("{name}-{}", service.name));
        programs::empty_folder(&folder);
        fs::write(folder.join("openapi.json"), service.document.to_string()).unwrap();
        test(&service, &folder);
    }
}

/// Writes the client into the folder `generated`.
fn openapi_generator(language: &str, folder: &Path) {
    let arguments = ["generate", "-g", language, "-i", "openapi.json", "-o", "generated"];
    Program::python("openapi-generator-cli").succeed(&arguments, folder);
}

fn url(service: &Service) -> String {
    format!("http://{}", service.address)
}

/// Compiles `client.ts`, runs it against the service, and compiles it again with each mistake.
fn check_typescript(client: &str, service: &Service, folder: &Path) {
    let options = [
        "--strict",
        "--skipLibCheck",
        "--target",
        "es2022",
        "--module",
        "node16",
        "--outDir",
        "built",
    ];
    let compile = |client: &str| {
        fs::write(folder.join("client.ts"), client).unwrap();
        Program::node("tsc").run(&[&options[..], &["client.ts"]].concat(), folder)
    };
    let client = client.replace("SERVICE_URL", &url(service));
    assert_eq!(compile(&client), Ok(String::new()));
    assert_eq!(
        Program::on_path("node").succeed(&["built/client.js"], folder),
        "member 2 has it for 7 days\nEly has it for 7 days\nqueued: true\nattic, row 3\n"
    );

    let mistakes = [
        (r#"case "id_mismatch":"#, "", "is not assignable to type 'never'"),
        (r#"case "reserved":"#, r#"case "reserve":"#, r#"'"reserve"' is not comparable"#),
        ("days: number", "days: string", "'number' is not assignable to type 'string'"),
        ("holder.town", "holder.id", "Property 'id' does not exist"),
        (r#"room: "hall" | "attic""#, r#"room: "hall""#, r#"is not assignable to type '"hall"'"#),
        (r#"note: "please""#, "note: 1", "'number' is not assignable to type 'string'"),
    ];
    for (right, wrong, complaint) in mistakes {
        assert!(client.contains(right), "{right}");
        let output = compile(&client.replace(right, wrong)).expect_err(wrong);
        assert!(output.contains(complaint), "{wrong}: {output}");
    }
}

/// What both TypeScript clients do with an error. Each defines the type `Conflict`.
const EXPLAIN: &str = include_str!("explain.ts");

#[test]
#[ignore = "needs OPENAPI_VALIDATOR, the path of openapi-spec-validator"]
fn both_documents_are_valid() {
    for service in [service::with_aide(), service::with_utoipa()] {
        assert!(openapi::is_valid(&service.document), "{}", service.name);
    }
}

#[test]
#[ignore = "needs PYTHON_BIN, the folder that has openapi-generator-cli"]
fn the_python_client_parses_each_error_without_loss() {
    for_both_services("python", |service, folder| {
        openapi_generator("python", folder);
        fs::write(folder.join("generated/client.py"), include_str!("client.py")).unwrap();
        let arguments = ["generated/client.py", &url(service)];
        let output = Program::python("python").succeed(&arguments, folder);
        assert_eq!(output, "27 responses were parsed without loss\n");
    });
}

#[test]
#[ignore = "needs PYTHON_BIN, and NODE_BIN, the folder that has tsc"]
fn typescript_fetch_narrows_meta_by_code() {
    for_both_services("typescript-fetch", |service, folder| {
        openapi_generator("typescript-fetch", folder);
        // Each generator names the request's body after its schema.
        let body = if service.name == "aide" { "lendRequest" } else { "documentNewLoan" };
        let client = include_str!("typescript_fetch.ts").replace("REQUEST_BODY", body);
        check_typescript(&(client + EXPLAIN), service, folder);
    });
}

#[test]
#[cfg(unix)]
#[ignore = "needs NODE_BIN, the folder that has openapi-typescript and tsc"]
fn openapi_fetch_narrows_meta_by_code() {
    for_both_services("openapi-fetch", |service, folder| {
        let packages: PathBuf = programs::folder("NODE_BIN").join("..");
        std::os::unix::fs::symlink(packages, folder.join("node_modules")).unwrap();
        Program::node("openapi-typescript").succeed(&["openapi.json", "-o", "api.ts"], folder);
        check_typescript(&[include_str!("openapi_fetch.ts"), EXPLAIN].concat(), service, folder);
    });
}
