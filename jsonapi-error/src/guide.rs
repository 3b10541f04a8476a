//! The manual. Start with the [tutorial].
//!
//! The keys of `#[jsonapi(...)]` are on [the derive's page](derive@crate::JsonApiError).

// Each file in this package's `docs` is a symbolic link to a page in the repository's. Only rustdoc
// reads them. The `tests` package compiles their examples, since it has the crates that they use.
//
// A page defines its links for someone who reads the file, as in `[logging]: logging.md`. In
// Markdown the first definition wins, so `links.md` goes before the page, with rustdoc's paths.
macro_rules! pages {
    ($($name:ident = $file:literal,)*) => {$(
        #[doc = include_str!("../docs/links.md")]
        #[doc = include_str!(concat!("../docs/", $file))]
        pub mod $name {}
    )*};
}

pages! {
    catalog = "catalog.md",
    clients = "clients.md",
    codes = "codes.md",
    compatibility = "compatibility.md",
    extractors = "extractors.md",
    formats = "formats.md",
    frameworks = "frameworks.md",
    languages = "languages.md",
    limits = "limits.md",
    logging = "logging.md",
    migration = "migration.md",
    openapi = "openapi.md",
    partial_success = "partial-success.md",
    performance = "performance.md",
    queries = "queries.md",
    reading = "reading.md",
    responses = "responses.md",
    service = "service.md",
    tutorial = "tutorial.md",
    validation = "validation.md",
}
