//! JSON:API 1.1, "Member Names".

#[inline]
pub(crate) fn is_legal(name: &str) -> bool {
    let anywhere = |character: char| character.is_ascii_alphanumeric() || !character.is_ascii();
    name.starts_with(anywhere)
        && name.ends_with(anywhere)
        && name.chars().all(|character| anywhere(character) || "-_ ".contains(character))
}
