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
    docs.chain([root().join("README.md")]).collect()
}

fn read(page: &Path) -> String {
    fs::read_to_string(page).unwrap()
}

#[test]
fn every_page_with_rust_is_compiled() {
    for page in pages().into_iter().filter(|page| read(page).contains("```rust")) {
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
                let mut headings = text.lines().filter_map(|line| line.strip_prefix("## "));
                headings.any(|heading| {
                    heading.replace(' ', "-").replace([':', '\'', '`'], "") == anchor
                })
            };
            let is_found = target.exists() && (anchor.is_empty() || has_heading());
            assert!(is_found, "{link} in {}", page.display());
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
