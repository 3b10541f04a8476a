//! What the attributes on a type say to each of its variants.

use super::case::{self, Case};
use super::text::{self, Rules, Unresolved};
use super::{grammar, level, status};
use crate::attr::Attributes;
use crate::attr::key::{Key, Place};
use crate::mistakes::Mistakes;

#[derive(Default)]
pub(super) struct Settings {
    pub(super) code_case: Option<Case>,
    pub(super) code_prefix: String,
    pub(super) type_base: Option<String>,
    pub(super) rename_all: Option<Case>,
    pub(super) has_private_docs: bool,
    /// Whether the enum has `args`, which has been reported.
    pub(super) has_misplaced_args: bool,
    pub(super) defaults: Defaults,
}

/// `status`, `title`, `detail` and `log`, from an enum or from one variant.
#[derive(Default)]
pub(super) struct Defaults {
    pub(super) status: Option<u16>,
    /// True for a status that was refused too, which must not be called missing as well.
    pub(super) mentions_status: bool,
    pub(super) title: Option<String>,
    pub(super) detail: Option<Unresolved>,
    pub(super) level: Option<&'static str>,
}

impl Settings {
    pub(super) fn check(attrs: &Attributes, place: Place, mistakes: &mut Mistakes) -> Self {
        let mut case = |key| case::check(&attrs.string(key, mistakes)?, mistakes);
        let (code_case, rename_all) = (case(Key::CodeCase), case(Key::RenameAll));
        let has_private_docs = attrs.flag(Key::PrivateDocs, mistakes).is_some();
        let mut fixed = |key, rules| text::fixed(attrs.get(key)?, rules, mistakes);
        Self {
            code_case,
            rename_all,
            has_private_docs,
            has_misplaced_args: place == Place::Enum && attrs.mentions(Key::Args),
            code_prefix: fixed(Key::CodePrefix, Rules::TEXT).unwrap_or_default(),
            type_base: fixed(Key::TypeBase, Rules::braces(grammar::link)),
            // A struct's own are checked with the rest of its members.
            defaults: match place {
                Place::Enum => Defaults::check(attrs, mistakes),
                _ => Defaults::default(),
            },
        }
    }
}

impl Defaults {
    pub(super) fn check(attrs: &Attributes, mistakes: &mut Mistakes) -> Self {
        Self {
            status: attrs.get(Key::Status).and_then(|entry| status::check(entry, mistakes)),
            mentions_status: attrs.mentions(Key::Status) || attrs.mentions(Key::Transparent),
            title: attrs
                .get(Key::Title)
                .and_then(|entry| text::fixed(entry, Rules::TEXT, mistakes)),
            detail: (attrs.get(Key::Detail))
                .and_then(|entry| text::template(entry, Rules::TEXT, mistakes)),
            level: level::check(attrs, mistakes),
        }
    }
}
