//! A service of 30 endpoints, each with a nested body type and a query type of its own.
//!
//! Its source is put together from the files in `parts/`. All versions have the same endpoints, and
//! differ only in where the extractors come from, and in how the error enum becomes a response.

use std::io::{BufRead, BufReader};
use std::path::Path;
use std::process::{Child, Command, Stdio};

use serde_json::{Value, json};

use crate::Result;
use crate::project::{Project, Target, our_crate};

const ENDPOINTS: usize = 30;

#[derive(Clone, Copy)]
pub enum Framework {
    Axum,
    ActixWeb,
}

/// How much of this library the service uses.
#[derive(Clone, Copy)]
pub enum Usage {
    /// The derive, our `Json` and `Query`, and `ErrorHandler`.
    Extractors,
    /// The derive, with the framework's own extractors.
    DeriveOnly,
    /// The framework's own extractors, and a hand-written response.
    None,
}

const COMMON_DEPENDENCIES: &str = r#"
serde = { version = "1", features = ["derive"] }
serde_json = "1"
thiserror = "2"
tracing = "0.1"
"#;

const AXUM_DEPENDENCIES: &str = r#"
axum = "0.8"
tokio = { version = "1", features = ["macros", "net", "rt-multi-thread"] }
"#;

const ACTIX_WEB_DEPENDENCIES: &str = r#"
actix-web = { version = "4", default-features = false, features = ["macros"] }
"#;

pub fn project(framework: Framework, usage: Usage) -> Result<Project> {
    let (name, feature) = match (framework, usage) {
        (Framework::Axum, Usage::Extractors) => ("axum-ours", Some("axum")),
        (Framework::Axum, Usage::DeriveOnly) => ("axum-derive-only", Some("axum-core")),
        (Framework::Axum, Usage::None) => ("axum-thiserror", None),
        (Framework::ActixWeb, Usage::Extractors) => ("actix-ours", Some("actix-web")),
        (Framework::ActixWeb, Usage::DeriveOnly) => ("actix-derive-only", Some("actix-web")),
        (Framework::ActixWeb, Usage::None) => ("actix-thiserror", None),
    };
    let of_framework = match framework {
        Framework::Axum => AXUM_DEPENDENCIES,
        Framework::ActixWeb => ACTIX_WEB_DEPENDENCIES,
    };
    let ours = feature.map(|feature| our_crate(&[feature])).unwrap_or_default();
    let dependencies = [COMMON_DEPENDENCIES, of_framework, &ours].concat();
    let source = [main(framework, usage), error_enum(framework, usage), endpoints()].concat();
    Project::new(name, &dependencies, Target::Program, source)
}

fn main(framework: Framework, usage: Usage) -> String {
    let (extractors, layer) = match (framework, usage) {
        (Framework::Axum, Usage::Extractors) => {
            ("jsonapi_error::axum", ".layer(jsonapi_error::ErrorHandler::new())")
        }
        (Framework::ActixWeb, Usage::Extractors) => {
            ("jsonapi_error::actix_web", ".wrap(jsonapi_error::ErrorHandler::new())")
        }
        (Framework::Axum, _) => ("axum::extract", ""),
        (Framework::ActixWeb, _) => ("actix_web::web", ""),
    };
    let template = match framework {
        Framework::Axum => include_str!("parts/axum_main.txt"),
        Framework::ActixWeb => include_str!("parts/actix_main.txt"),
    };
    let route = |n| format!(".route(\"/things-{n}\", post(endpoint_{n}::create))");
    let routes: String = (0..ENDPOINTS).map(route).collect();
    template.replace("$EXTRACTORS", extractors).replace("$ROUTES", &routes).replace("$LAYER", layer)
}

fn error_enum(framework: Framework, usage: Usage) -> String {
    let (key, response) = match framework {
        Framework::Axum => ("axum", include_str!("parts/axum_response.txt")),
        Framework::ActixWeb => ("actix_web", include_str!("parts/actix_response.txt")),
    };
    match usage {
        Usage::None => [include_str!("parts/error_by_hand.txt"), response].concat(),
        _ => include_str!("parts/error_derived.txt").replace("$FRAMEWORK", key),
    }
}

fn endpoints() -> String {
    let endpoint = |n: usize| include_str!("parts/endpoint.txt").replace("$N", &n.to_string());
    (0..ENDPOINTS).map(endpoint).collect()
}

/// Stops the service when it is dropped.
struct Running(Child);

impl Drop for Running {
    fn drop(&mut self) {
        _ = self.0.kill();
        _ = self.0.wait();
    }
}

/// Starts the service, and gives what each endpoint answers to a good request and to one that its
/// handler refuses.
pub fn answers(program: &Path) -> Result<Vec<u8>> {
    let mut service = Running(Command::new(program).stdout(Stdio::piped()).spawn()?);
    let stdout = service.0.stdout.take().ok_or("the service has no output")?;
    let address = BufReader::new(stdout).lines().next().ok_or("the service has not started")??;
    let config = ureq::Agent::config_builder().http_status_as_error(false).proxy(None);
    let agent = config.build().new_agent();

    let mut answers = Vec::new();
    for n in 0..ENDPOINTS {
        for (title, status) in [("Hello", 200), ("Hi", 422)] {
            let url = format!("http://{address}/things-{n}?page%5Bsize%5D=5&sort=title");
            let request = agent.post(url).content_type("application/vnd.api+json");
            let mut response = request.send(document(n, title).to_string())?;
            let body = response.body_mut().read_to_vec()?;
            if response.status() != status {
                return Err(format!("endpoint {n}: {}", String::from_utf8_lossy(&body)).into());
            }
            answers.extend(body);
        }
    }
    Ok(answers)
}

fn document(n: usize, title: &str) -> Value {
    let address = json!({"street": "A street", format!("city_{n}"): "A city"});
    let line = json!({format!("sku_{n}"): "a", "quantity": 2, "price": 1.5});
    let attributes = json!({
        "title": title, format!("count_{n}"): 1, "is_public": true, "tags": ["a"],
        "state": "draft", "address": address, "lines": [line],
    });
    json!({"data": {"type": "things", "attributes": attributes}})
}
