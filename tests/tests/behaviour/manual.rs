//! The README and docs/ stay in step with the code and with each other.

use std::fs;
use std::path::{Path, PathBuf};

use jsonapi_error::Catalog;
use jsonapi_error_tests::manual::COMPILED;
use pulldown_cmark::{Event, Options, Parser, Tag};

fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap()
}

fn pages() -> Vec<PathBuf> {
    let docs = fs::read_dir(root().join("docs")).unwrap().map(|entry| entry.unwrap().path());
    docs.chain(["README.md", "CONTRIBUTING.md"].map(|name| root().join(name))).collect()
}

fn read(page: &Path) -> String {
    fs::read_to_string(page).unwrap()
}

#[test]
fn every_page_with_rust_is_compiled() {
    let has_rust =
        |page: &PathBuf| read(page).contains("```rust") && !page.ends_with("tutorial.md");
    for page in pages().into_iter().filter(has_rust) {
        assert!(COMPILED.iter().any(|listed| root().join(listed) == page), "{}", page.display());
    }
}

#[test]
fn every_link_leads_to_a_file_and_a_heading() {
    for page in pages() {
        for event in Parser::new_ext(&read(&page), Options::ENABLE_TABLES) {
            let Event::Start(Tag::Link { dest_url: link, .. }) = event else { continue };
            if link.starts_with("https://") {
                continue;
            }
            let (file, anchor) = link.split_once('#').unwrap_or((&link, ""));
            let target = if file.is_empty() { page.clone() } else { page.with_file_name(file) };
            let has_heading = || {
                let text = read(&target).to_lowercase();
                let mut headings = text.lines().filter_map(|line| Some(line.split_once("## ")?.1));
                headings.any(|heading| {
                    heading.replace(' ', "-").replace([':', '\'', '`', '<', '>', '.', ','], "")
                        == anchor
                })
            };
            let is_found = target.exists() && (anchor.is_empty() || has_heading());
            assert!(is_found, "{link} in {}", page.display());
        }
    }
}

/// A page's links to others work in rustdoc only if they go by a label that `links.md` defines.
#[test]
fn rustdoc_has_each_page_for_users_and_a_path_for_each_link() {
    let package = root().join("jsonapi-error");
    let paths = read(&package.join("docs/links.md"));
    let included = read(&package.join("src/guide.rs")) + &read(&package.join("src/lib.rs"));
    for page in pages() {
        let name = page.file_name().unwrap().to_str().unwrap();
        if ["README.md", "CONTRIBUTING.md", "architecture.md", "testing.md"].contains(&name) {
            continue;
        }
        assert!(included.contains(&format!("{name}\"")), "{name} is not in guide.rs");
        let text = paths.clone() + &read(&page);
        for event in Parser::new_ext(&text, Options::ENABLE_TABLES) {
            let Event::Start(Tag::Link { dest_url: link, .. }) = event else { continue };
            let works = ["crate", "derive@", "#", "https://"].iter().any(|it| link.starts_with(it));
            assert!(works, "{link} in {name}");
        }
    }
}

#[test]
fn each_key_of_the_derive_is_in_the_table_for_its_place() {
    let page = read(&root().join("docs/attributes.md"));
    let keys_under = |heading: &str| {
        let section = page.split("\n## ").find(|it| it.starts_with(heading)).unwrap();
        let first_cells =
            section.lines().filter_map(|row| row.strip_prefix('|')?.split('|').next());
        let spans = first_cells.flat_map(|cell| cell.split('`').skip(1).step_by(2));
        spans.filter_map(|span| span.split([' ', '(']).next()).collect::<Vec<_>>()
    };
    // Each row is such as `Id "id" [Field]`.
    let source = read(&root().join("jsonapi-error-derive/src/attr/key.rs"));
    let rows = source.split_once("\nkeys! {\n").unwrap().1.lines().take_while(|&row| row != "}");
    for row in rows {
        let [_, key, places] = row.split('"').collect::<Vec<_>>()[..] else { panic!("{row}") };
        let tables =
            [("Variant", "On a variant"), ("Enum", "On the type"), ("Field", "On a field")];
        for (_, heading) in tables.iter().filter(|(place, _)| places.contains(place)) {
            assert!(keys_under(heading).contains(&key), "`{key}` under {heading:?}");
        }
    }
}

#[test]
fn the_table_of_codes_is_the_built_in_catalog() {
    let page = read(&root().join("docs/codes.md"));
    let rows: Vec<_> = page.lines().filter(|line| line.starts_with('|')).skip(2).collect();
    let expected = Catalog::built_in().into_iter().map(|entry| {
        let (status, code) = (entry.status().unwrap().as_u16(), entry.code().unwrap());
        let (title, meaning) = (entry.title().unwrap(), entry.description().unwrap());
        format!("| {status} | `{code}` | {title} | {meaning} |")
    });
    assert_eq!(rows, expected.collect::<Vec<_>>());
}

/// utoipa compiles a response that has no description, but its document is then invalid.
#[test]
fn each_response_that_the_manual_gives_to_utoipa_has_a_description() {
    for page in ["docs/openapi.md", "jsonapi-error/src/adapters/utoipa/mod.rs"] {
        let text = read(&root().join(page));
        let successes: Vec<&str> = text.split("(status = 2").skip(1).collect();
        assert!(!successes.is_empty(), "{page}");
        for rest in successes {
            assert!(rest.split(')').next().unwrap().contains("description = "), "{page}: {rest}");
        }
    }
}
