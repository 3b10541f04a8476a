//! The manual's recipes for axum 0.7 and utoipa 5, against those versions.

mod axum_07;
mod axum_recipe;
mod utoipa_5;
mod utoipa_recipe;

#[test]
fn the_manual_has_these_recipes_word_for_word() {
    let manual = include_str!("../../docs/migration.md");
    for recipe in [include_str!("axum_recipe.rs"), include_str!("utoipa_recipe.rs")] {
        assert!(manual.contains(&format!("```rust\n{recipe}```")), "{recipe}");
    }
}
