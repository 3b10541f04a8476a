//! The values in `meta(...)`.

use proc_macro2::{Delimiter, TokenTree};
use syn::Lit;

use crate::attr::entry::{literal, split_at_commas, stream};
use crate::mistakes::Mistakes;
use crate::model::Constant;

pub(super) fn check(tokens: &[TokenTree], mistakes: &mut Mistakes) -> Option<Constant> {
    let constant = match (tokens, literal(tokens)) {
        ([TokenTree::Group(list)], _) if list.delimiter() == Delimiter::Bracket => {
            let items = split_at_commas(list.stream());
            let items = items.iter().filter_map(|item| check(item, mistakes));
            return Some(Constant::List(items.collect()));
        }
        (_, Some(Lit::Bool(value))) => Ok(Constant::Bool(value.value)),
        (_, Some(Lit::Str(text))) => Ok(Constant::Text(text.value())),
        (_, Some(Lit::Int(number))) => (number.base10_parse().map(Constant::Unsigned))
            .or_else(|_| number.base10_parse().map(Constant::Signed))
            .map_err(|_| TOO_LARGE),
        (_, Some(Lit::Float(number))) => (number.base10_parse().ok())
            .filter(|number: &f64| number.is_finite())
            .map(Constant::Float)
            .ok_or(TOO_LARGE),
        _ => Err("expected a string, a number, a boolean or a list of them; \
                  for a runtime value, put `#[jsonapi(meta)]` on a field"),
    };
    mistakes.accept(stream(tokens), constant)
}

const TOO_LARGE: &str = "this number does not fit in 64 bits; write it as a string";
