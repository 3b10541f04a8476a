//! Tells a literal, a constant and an expression apart, by their tokens alone.

use proc_macro2::{Delimiter, Ident, Span, TokenTree};
use syn::Lit;

use super::text::{self, Rules, Unresolved};
use crate::attr::entry::Entry;
use crate::attr::expression;
use crate::attr::tokens::{is_punct, is_word, literal, stream};
use crate::mistakes::Mistakes;
use crate::model::{Expression, Purpose};

/// The value of a key, which rustc has to compute unless it is a literal.
#[derive(Clone)]
pub(super) enum Given<T> {
    Literal(T),
    /// Its `fields` are empty here. They are filled in for each variant that evaluates it.
    Computed(Expression<'static>),
}

impl<T> Given<T> {
    pub(super) fn computed_mut(&mut self) -> Option<&mut Expression<'static>> {
        match self {
            Self::Literal(_) => None,
            Self::Computed(expression) => Some(expression),
        }
    }
}

pub(super) fn computed(tokens: &[TokenTree], purpose: Purpose) -> Expression<'static> {
    let is_constant = match purpose {
        Purpose::Status | Purpose::Text => is_constant(tokens),
        // A name in capitals may be a `static`, such as a counter, which a 5xx must not start to send.
        Purpose::Meta => is_const_block(tokens),
        Purpose::Argument | Purpose::Inner => false,
    };
    let context = tokens.first().map_or_else(Span::call_site, TokenTree::span);
    Expression {
        tokens: stream(tokens),
        context,
        purpose,
        fields: Vec::new(),
        is_constant,
        on_enum: None,
    }
}

/// The value of `code` or `title`, where a literal is fixed text.
pub(super) fn text(entry: &Entry, mistakes: &mut Mistakes) -> Option<Given<Unresolved>> {
    any_text(entry, text::fixed, mistakes)
}

/// The value of `detail`, where a literal is a template.
pub(super) fn detail(entry: &Entry, mistakes: &mut Mistakes) -> Option<Given<Unresolved>> {
    any_text(entry, text::template, mistakes)
}

/// `None` for `false`, and after a mistake.
fn any_text<T>(
    entry: &Entry,
    check_literal: fn(&Entry, Rules, &mut Mistakes) -> Option<T>,
    mistakes: &mut Mistakes,
) -> Option<Given<T>> {
    let (name, tokens) = (&entry.name, entry.assigned("\"...\"", mistakes)?);
    match literal(tokens) {
        Some(Lit::Bool(given)) if given.value => {
            let fix = format!("write `{name} = \"...\"`, or remove it to take the default");
            mistakes.add(given, format!("`{name}` cannot be `true`; {fix}"));
            None
        }
        Some(Lit::Bool(_)) => None,
        Some(_) => check_literal(entry, Rules::TEXT, mistakes).map(Given::Literal),
        None => {
            Some(Given::Computed(computed(expression::check(tokens, mistakes)?, Purpose::Text)))
        }
    }
}

/// The value of `transparent = …`.
pub(super) fn inner(entry: &Entry, mistakes: &mut Mistakes) -> Option<Expression<'static>> {
    let tokens = entry.assigned("self.kind()", mistakes)?;
    let message = match literal(tokens) {
        None => return Some(computed(expression::check(tokens, mistakes)?, Purpose::Inner)),
        Some(Lit::Str(quoted)) => {
            format!("`transparent` takes no quotes; write `transparent = {}`", quoted.value())
        }
        Some(Lit::Int(index)) => format!("a tuple field has `_` before it; write `_{index}`"),
        Some(_) => "expected an error to forward to, as in `transparent = self.kind()`".to_owned(),
    };
    mistakes.add(stream(tokens), message);
    None
}

fn is_constant(tokens: &[TokenTree]) -> bool {
    is_const_block(tokens) || is_text_macro(tokens) || is_name_of_constant(tokens)
}

/// Whether it is a path whose last segment is in capitals.
pub(super) fn is_name_of_constant(tokens: &[TokenTree]) -> bool {
    let name = last_segment(tokens).map(Ident::to_string).unwrap_or_default();
    name.contains(char::is_uppercase) && !name.contains(char::is_lowercase)
}

fn is_const_block(tokens: &[TokenTree]) -> bool {
    let [keyword, TokenTree::Group(block)] = tokens else { return false };
    is_word(keyword, "const") && block.delimiter() == Delimiter::Brace
}

/// `NAME` for the path `module::NAME`, and `None` for what is no path.
pub(super) fn last_segment(tokens: &[TokenTree]) -> Option<&Ident> {
    let Some(TokenTree::Ident(name)) = tokens.last() else { return None };
    syn::parse2::<syn::ExprPath>(stream(tokens)).is_ok().then_some(name)
}

/// Whether it is one call of the standard library's `concat!` or `stringify!`.
pub(super) fn is_text_macro(tokens: &[TokenTree]) -> bool {
    let [module @ .., name, bang, TokenTree::Group(_)] = tokens else { return false };
    let is_standard =
        |token: &TokenTree| is_punct(token, ':') || is_word(token, "std") || is_word(token, "core");
    is_punct(bang, '!')
        && (is_word(name, "concat") || is_word(name, "stringify"))
        && module.iter().all(is_standard)
}
