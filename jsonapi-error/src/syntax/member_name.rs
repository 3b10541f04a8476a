//! Which names JSON:API 1.1 allows for a member, by its section "Member Names".

/// A name has letters, digits and characters outside ASCII. It may have `-`, `_` and spaces too,
/// but not at either end.
#[inline]
pub(crate) fn is_legal(name: &str) -> bool {
    let anywhere = |character: char| character.is_ascii_alphanumeric() || !character.is_ascii();
    name.starts_with(anywhere)
        && name.ends_with(anywhere)
        && name.chars().all(|character| anywhere(character) || "-_ ".contains(character))
}
