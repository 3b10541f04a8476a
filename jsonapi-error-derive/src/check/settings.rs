//! What the attributes on a type say to each of its variants.

use super::case::{self, Case};
use super::defaults::{Content, Identity};
use super::exposure::Class;
use super::grammar;
use super::text::{self, Rules};
use super::value::{self, Given};
use crate::attr::Attributes;
use crate::attr::entry::{Entry, Value};
use crate::attr::key::{Key, Place};
use crate::mistakes::Mistakes;
use crate::model::Expression;

pub(super) struct Settings {
    pub(super) is_enum: bool,
    pub(super) code_case: Option<Case>,
    pub(super) code_prefix: String,
    pub(super) type_base: Option<String>,
    pub(super) rename_all: Option<Case>,
    pub(super) has_private_docs: bool,
    /// Empty for a struct, whose keys are checked as a variant's are.
    pub(super) of_enum: EnumKeys,
}

#[derive(Default)]
pub(super) struct EnumKeys {
    pub(super) identity: Identity,
    pub(super) content: Content,
    pub(super) transparent: Option<Expression<'static>>,
    /// True for a `transparent` that was refused too.
    pub(super) mentions_transparent: bool,
    /// Whether the enum has `args`, which has been reported.
    pub(super) has_misplaced_args: bool,
    /// Every expression among the keys above.
    pub(super) expressions: Vec<Expression<'static>>,
}

impl Settings {
    pub(super) fn check(attrs: &Attributes, place: Place, mistakes: &mut Mistakes) -> Self {
        let mut case = |key| case::check(&attrs.string(key, mistakes)?, mistakes);
        let (code_case, rename_all) = (case(Key::CodeCase), case(Key::RenameAll));
        let has_private_docs = attrs.flag(Key::PrivateDocs, mistakes).is_some();
        let mut fixed = |key, rules| {
            Some(text::fixed(attrs.get(key)?, rules, Class::Either, mistakes)?.parsed.text)
        };
        Self {
            is_enum: place == Place::Enum,
            code_case,
            rename_all,
            has_private_docs,
            code_prefix: fixed(Key::CodePrefix, Rules::TEXT).unwrap_or_default(),
            type_base: fixed(Key::TypeBase, Rules::braces(grammar::link)),
            of_enum: match place {
                Place::Enum => EnumKeys::check(attrs, mistakes),
                _ => EnumKeys::default(),
            },
        }
    }
}

impl EnumKeys {
    fn check(attrs: &Attributes, mistakes: &mut Mistakes) -> Self {
        for key in [Key::Code, Key::Title, Key::Detail] {
            if let Some(entry) = attrs.get(key).filter(|it| it.is_false()) {
                let message = format!(
                    "`{} = false` declines a default of the enum; move it to a variant, or remove it",
                    key.name()
                );
                mistakes.add(&entry.key, message);
            }
        }
        for (key, rival) in [(Key::Code, Key::CodeCase), (Key::Status, Key::Transparent)] {
            if let (Some(entry), Some(_)) =
                (attrs.get(key).filter(|it| !it.is_false()), attrs.get(rival))
            {
                let (key, rival) = (key.name(), rival.name());
                let message = format!(
                    "`{key}` and `{rival}` both give the {key} of a variant that has none; \
                     remove one, or move `{key}` to the variants that need it"
                );
                mistakes.add(&entry.key, message);
            }
        }
        // A variant can replace a 4xx with a 5xx, and still inherit the `code`.
        let class = |status: Option<&Given<u16>>| match status {
            Some(Given::Literal(500..)) => Class::Server,
            _ => Class::Either,
        };
        let mut identity = Identity::check(attrs, class, mistakes);
        let mut content = Content::check(attrs, mistakes);
        let mut transparent = match attrs.get(Key::Transparent) {
            Some(Entry { key, value: Value::Absent, .. }) => {
                let message = "an enum has no field to forward to; put `#[jsonapi(transparent)]` \
                               on each variant, or write `transparent = self.kind()` here";
                mistakes.add(key, message);
                None
            }
            Some(entry) => value::inner(entry, mistakes),
            None => None,
        };

        let mut expressions = Vec::new();
        for expression in
            identity.expressions_mut().chain(content.expressions_mut()).chain(&mut transparent)
        {
            expression.on_enum = Some(expressions.len());
            expressions.push(expression.clone());
        }
        Self {
            identity,
            content,
            transparent,
            mentions_transparent: attrs.mentions(Key::Transparent),
            has_misplaced_args: attrs.mentions(Key::Args),
            expressions,
        }
    }
}
