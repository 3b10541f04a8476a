//! Tells a literal, a constant and an expression apart, by their tokens alone.

use proc_macro2::{Delimiter, Span, TokenTree};
use syn::Lit;

use super::exposure::Class;
use super::text::{self, Rules, Unresolved};
use crate::attr::entry::Entry;
use crate::attr::expression;
use crate::attr::tokens::{is_literal, is_name_of_constant, is_punct, is_word, literal, stream};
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
        if_undefined: None,
    }
}

/// The value of `code` or `title`, where a literal is fixed text.
pub(super) fn text(
    entry: &Entry,
    class: Class,
    mistakes: &mut Mistakes,
) -> Option<Given<Unresolved>> {
    any_text(entry, |mistakes| text::fixed(entry, Rules::TEXT, class, mistakes), mistakes)
}

/// The value of `detail`, where a literal is a template.
pub(super) fn detail(entry: &Entry, mistakes: &mut Mistakes) -> Option<Given<Unresolved>> {
    any_text(entry, |mistakes| text::template(entry, Rules::TEXT, mistakes), mistakes)
}

/// `None` for `false`, and after a mistake.
fn any_text(
    entry: &Entry,
    check_literal: impl FnOnce(&mut Mistakes) -> Option<Unresolved>,
    mistakes: &mut Mistakes,
) -> Option<Given<Unresolved>> {
    let (name, tokens) = (&entry.name, entry.assigned("\"...\"", mistakes)?);
    match tokens {
        [given] if is_word(given, "true") => {
            let fix = format!("write `{name} = \"...\"`, or remove it to take the default");
            mistakes.add(given, format!("`{name}` cannot be `true`; {fix}"));
            None
        }
        [given] if is_word(given, "false") => None,
        _ if is_literal(tokens) => check_literal(mistakes).map(Given::Literal),
        _ => Some(Given::Computed(computed(expression::check(tokens, mistakes)?, Purpose::Text))),
    }
}

/// The value of `transparent = …`.
pub(super) fn inner(entry: &Entry, mistakes: &mut Mistakes) -> Option<Expression<'static>> {
    let tokens = entry.assigned("self.kind()", mistakes)?;
    let message = match literal(tokens) {
        None if is_self(tokens, 1) => "this error would forward to itself and recurse forever; \
            name a field or a method, as in `transparent = self.kind()`"
            .to_owned(),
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

/// Whether the expression is `self`, borrowed, cloned, or dereferenced at most `derefs` times. One
/// more `*` would call a `Deref` impl, and so give another value.
fn is_self(tokens: &[TokenTree], derefs: usize) -> bool {
    match tokens {
        [TokenTree::Group(group)] if group.delimiter() != Delimiter::Bracket => {
            is_self(&group.stream().into_iter().collect::<Vec<_>>(), derefs)
        }
        [only] => is_word(only, "self"),
        [first, rest @ ..] if is_punct(first, '&') => is_self(rest, derefs),
        [first, rest @ ..] if is_punct(first, '*') => derefs > 0 && is_self(rest, derefs - 1),
        [receiver, dot, method, TokenTree::Group(_)] => {
            derefs > 0
                && is_word(receiver, "self")
                && is_punct(dot, '.')
                && is_word(method, "clone")
        }
        _ => false,
    }
}

fn is_constant(tokens: &[TokenTree]) -> bool {
    is_const_block(tokens) || is_text_macro(tokens) || is_name_of_constant(tokens)
}

fn is_const_block(tokens: &[TokenTree]) -> bool {
    let [keyword, TokenTree::Group(block)] = tokens else { return false };
    is_word(keyword, "const") && block.delimiter() == Delimiter::Brace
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
