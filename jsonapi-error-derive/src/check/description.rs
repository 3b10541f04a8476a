//! A variant's description in the catalog: its `description`, or else its doc comments.

use proc_macro2::TokenStream;
use quote::ToTokens;
use syn::{Attribute, Expr, ExprLit, Lit, Meta};

/// Each value stays tokens, since it may be a macro such as `include_str!`.
pub(super) fn from_doc_comments(attrs: &[Attribute]) -> Vec<TokenStream> {
    let values = attrs.iter().filter_map(|attr| match &attr.meta {
        Meta::NameValue(doc) if doc.path.is_ident("doc") => Some(&doc.value),
        _ => None,
    });
    let tokens = |value: &Expr| match block_comment(value).as_deref().and_then(without_stars) {
        Some(text) => text.to_token_stream(),
        None => value.to_token_stream(),
    };
    values.map(tokens).collect()
}

/// The text of a `/** … */`. Only its source tells it from a `#[doc = "…"]`, whose stars are a list.
fn block_comment(value: &Expr) -> Option<String> {
    let Expr::Lit(ExprLit { lit: Lit::Str(literal), .. }) = value else { return None };
    let text = Some(literal.value()).filter(|text| text.contains('\n'))?;
    literal.span().source_text()?.starts_with("/**").then_some(text)
}

/// `None` unless each line after the first is blank or starts with a star that stands alone.
fn without_stars(comment: &str) -> Option<String> {
    let mut lines = comment.lines();
    let mut kept = vec![lines.next()?];
    for line in lines.map(str::trim) {
        kept.push(match line {
            "" | "*" => "",
            _ => line.strip_prefix('*').filter(|rest| rest.starts_with(char::is_whitespace))?,
        });
    }
    Some(kept.join("\n"))
}
