//! The value of `log`: one level, or one each for a 4xx and a 5xx.

use syn::Lit;

use super::defaults::claim;
use crate::attr::entry::{Entry, Value};
use crate::attr::key::Key;
use crate::attr::tokens::{literal, stream};
use crate::attr::{Attributes, list};
use crate::mistakes::{Mistakes, advice};
use crate::model::Levels;

const LEVELS: [(&str, &str); 6] = [
    ("error", "Error"),
    ("warn", "Warn"),
    ("info", "Info"),
    ("debug", "Debug"),
    ("trace", "Trace"),
    ("off", "Off"),
];

pub(super) fn check(attrs: &Attributes, mistakes: &mut Mistakes) -> Levels {
    let Some(entry) = attrs.get(Key::Log) else { return Levels::default() };
    if let Value::List(_) = entry.value {
        return by_status(entry, mistakes);
    }
    let both = level(entry, mistakes);
    Levels { client: both, server: both }
}

/// `log(client = "…", server = "…")`, or one of the two.
fn by_status(entry: &Entry, mistakes: &mut Mistakes) -> Levels {
    const FORMS: &str = "write `client = \"warn\"` for a 4xx, or `server = \"warn\"` for a 5xx";
    if matches!(&entry.value, Value::List(options) if options.is_empty()) {
        mistakes.add(&entry.key, format!("this list is empty; {FORMS}"));
    }
    let (mut taken, mut levels) = (Vec::new(), Levels::default());
    for option in entry.list(list::split, "client = \"warn\"", mistakes) {
        let name = &option.name;
        let chosen = match name.as_str() {
            "client" => &mut levels.client,
            "server" => &mut levels.server,
            _ => {
                mistakes.add(&option.key, format!("unknown option `{name}`; {FORMS}"));
                continue;
            }
        };
        claim(&mut taken, name, &option.key, mistakes);
        *chosen = level(&option, mistakes);
    }
    levels
}

/// The name of the runtime's `Level`.
fn level(entry: &Entry, mistakes: &mut Mistakes) -> Option<&'static str> {
    let (key, tokens) = (&entry.key, entry.assigned("\"warn\"", mistakes)?);
    let Some(Lit::Str(quoted)) = literal(tokens) else {
        let fix = format!("as in `{key} = \"warn\"` or `{key} = \"off\"`");
        mistakes.add(stream(tokens), format!("expected a level in quotes, {fix}"));
        return None;
    };
    let wanted = quoted.value();
    let level = LEVELS.iter().find_map(|&(name, level)| (name == wanted).then_some(level));
    let unknown =
        || format!("unknown level `{wanted}`; {}", advice(&wanted, &LEVELS.map(|(name, _)| name)));
    mistakes.accept(&quoted, level.ok_or_else(unknown))
}
