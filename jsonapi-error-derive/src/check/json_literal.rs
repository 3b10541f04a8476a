//! The values in `meta(...)` that are written out, such as `true`, `"text"` or `[1, 2]`.

use proc_macro2::{Delimiter, TokenTree};
use quote::ToTokens;
use syn::Lit;

use super::value::is_text_macro;
use crate::attr::tokens::{literal, split_at_commas, stream};
use crate::mistakes::Mistakes;
use crate::model::JsonLiteral;

/// Whether it is a literal of JSON, a `concat!`, a `stringify!` or a list of those.
/// Anything else is an expression.
pub(crate) fn is_literal(tokens: &[TokenTree]) -> bool {
    match (items(tokens), literal(tokens)) {
        (Some(items), _) => items.iter().all(|item| is_literal(item)),
        _ if is_text_macro(tokens) => true,
        (_, literal) => {
            matches!(literal, Some(Lit::Bool(_) | Lit::Str(_) | Lit::Int(_) | Lit::Float(_)))
        }
    }
}

fn items(tokens: &[TokenTree]) -> Option<Vec<Vec<TokenTree>>> {
    let [TokenTree::Group(list)] = tokens else { return None };
    (list.delimiter() == Delimiter::Bracket).then(|| split_at_commas(list.stream()))
}

pub(super) fn check(tokens: &[TokenTree], mistakes: &mut Mistakes) -> Option<JsonLiteral> {
    if let Some(items) = items(tokens) {
        return Some(JsonLiteral::List(
            items.iter().filter_map(|it| check(it, mistakes)).collect(),
        ));
    }
    if is_text_macro(tokens) {
        return Some(JsonLiteral::Text(stream(tokens)));
    }
    let value = match literal(tokens)? {
        Lit::Bool(value) => Some(JsonLiteral::Bool(value.value)),
        Lit::Str(text) => Some(JsonLiteral::Text(text.value().to_token_stream())),
        Lit::Int(number) => (number.base10_parse().map(JsonLiteral::Unsigned))
            .or_else(|_| number.base10_parse().map(JsonLiteral::Signed))
            .ok(),
        Lit::Float(number) => {
            number.base10_parse().ok().filter(|it: &f64| it.is_finite()).map(JsonLiteral::Float)
        }
        _ => return None,
    };
    mistakes.accept(stream(tokens), value.ok_or(TOO_LARGE))
}

const TOO_LARGE: &str = "this number does not fit in 64 bits; write it as a string";
