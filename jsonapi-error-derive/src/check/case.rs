//! The case styles, under serde's names for them, and `as_written`.

use heck::{
    ToKebabCase, ToLowerCamelCase, ToShoutyKebabCase, ToShoutySnakeCase, ToSnakeCase,
    ToUpperCamelCase,
};
use syn::LitStr;

use crate::mistakes::{Mistakes, advice};

pub(super) type Case = fn(&str) -> String;

const CASES: [(&str, Case); 9] = [
    ("lowercase", str::to_lowercase),
    ("UPPERCASE", str::to_uppercase),
    ("PascalCase", str::to_upper_camel_case),
    ("camelCase", str::to_lower_camel_case),
    ("snake_case", str::to_snake_case),
    ("SCREAMING_SNAKE_CASE", str::to_shouty_snake_case),
    ("kebab-case", str::to_kebab_case),
    ("SCREAMING-KEBAB-CASE", str::to_shouty_kebab_case),
    ("as_written", str::to_owned),
];

pub(super) fn check(literal: &LitStr, mistakes: &mut Mistakes) -> Option<Case> {
    let wanted = literal.value();
    let unknown =
        || format!("unknown case `{wanted}`; {}", advice(&wanted, &CASES.map(|(name, _)| name)));
    mistakes.accept(literal, by_name(&wanted).ok_or_else(unknown))
}

pub(super) fn by_name(wanted: &str) -> Option<Case> {
    CASES.iter().find(|(name, _)| *name == wanted).map(|&(_, case)| case)
}
