//! The value of `log`.

use crate::attr::Attributes;
use crate::attr::key::Key;
use crate::mistakes::{Mistakes, advice};

const LEVELS: [(&str, &str); 6] = [
    ("error", "Error"),
    ("warn", "Warn"),
    ("info", "Info"),
    ("debug", "Debug"),
    ("trace", "Trace"),
    ("off", "Off"),
];

/// The name of the runtime's `Level`.
pub(super) fn check(attrs: &Attributes, mistakes: &mut Mistakes) -> Option<&'static str> {
    let literal = attrs.string(Key::Log, mistakes)?;
    let wanted = literal.value();
    let level = LEVELS.iter().find_map(|&(name, level)| (name == wanted).then_some(level));
    let unknown =
        || format!("unknown level `{wanted}`; {}", advice(&wanted, &LEVELS.map(|(name, _)| name)));
    mistakes.accept(&literal, level.ok_or_else(unknown))
}
