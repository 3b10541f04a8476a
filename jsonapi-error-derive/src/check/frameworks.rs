//! The keys that ask for a framework's impl, such as `axum`.

use proc_macro2::Span;

use crate::attr::entry::{Entry, Value};
use crate::attr::key::Key;
use crate::attr::{Attributes, list};
use crate::mistakes::Mistakes;
use crate::model::Framework;

const WITHOUT_OPTIONS: [(Key, Framework); 5] = [
    (Key::Axum, Framework::Axum),
    (Key::Rocket, Framework::Rocket),
    (Key::Poem, Framework::Poem),
    (Key::Aide, Framework::Aide),
    (Key::Utoipa, Framework::Utoipa),
];

/// Each framework that is asked for, with the span of its key.
pub(super) fn check(attrs: &Attributes, mistakes: &mut Mistakes) -> Vec<(Framework, Span)> {
    let mut frameworks = Vec::new();
    for (key, framework) in WITHOUT_OPTIONS {
        if let Some(entry) = attrs.flag(key, mistakes) {
            frameworks.push((framework, entry.key.span()));
        }
    }
    if let Some(entry) = attrs.get(Key::ActixWeb) {
        frameworks.push((actix_web(entry, mistakes), entry.key.span()));
    }
    frameworks
}

/// `actix_web`, or `actix_web(response_error)`.
fn actix_web(entry: &Entry, mistakes: &mut Mistakes) -> Framework {
    if matches!(entry.value, Value::Absent) {
        return Framework::ActixWeb { response_error: false };
    }
    for option in entry.list(list::split, "response_error", mistakes) {
        if option.name == "response_error" {
            option.expect_flag(mistakes);
        } else {
            let message =
                format!("unknown option `{}`; the only one is `response_error`", option.name);
            mistakes.add(&option.key, message);
        }
    }
    Framework::ActixWeb { response_error: true }
}
