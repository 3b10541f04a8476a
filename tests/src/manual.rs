//! Makes doc tests of the Rust in the README and in docs/.

macro_rules! pages {
    ($($name:ident = $path:literal,)*) => {
        /// From the root of the repository. A test checks that no page with Rust is missing.
        /// The tutorial is not here, since it has a test of its own.
        pub const COMPILED: &[&str] = &[$($path),*];

        $(
            #[cfg(doctest)]
            #[doc = include_str!(concat!("../../", $path))]
            mod $name {}
        )*
    };
}

pages! {
    readme = "README.md",
    attributes = "docs/attributes.md",
    catalog = "docs/catalog.md",
    clients = "docs/clients.md",
    extractors = "docs/extractors.md",
    formats = "docs/formats.md",
    frameworks = "docs/frameworks.md",
    languages = "docs/languages.md",
    logging = "docs/logging.md",
    migration = "docs/migration.md",
    openapi = "docs/openapi.md",
    partial_success = "docs/partial-success.md",
    queries = "docs/queries.md",
    reading = "docs/reading.md",
    responses = "docs/responses.md",
    service = "docs/service.md",
    validation = "docs/validation.md",
}
