//! The source file that the tests edit.

const SAMPLE: &str = r##"
use jsonapi_error::{ErrorObject, JsonApiError};

mod codes {
    pub const TAKEN_CODE: &str = "taken";
    pub fn lookup<T>(_: T) -> &'static str { "text" }
}

#[derive(Debug, JsonApiError)]
#[jsonapi(status = 500)]
pub struct Database;

#[derive(Debug, JsonApiError)]
#[jsonapi(status = self.http_status(), detail = "In {tenant}")]
pub enum ShopError {
    /* before */
    Inherits { tenant: String },
    #[jsonapi(/* keys */)]
    Subject { login: String, /* field */ wait: Option<u8>, file: std::path::PathBuf },
    #[jsonapi(transparent)]
    Storage(Database),
    #[jsonapi(transparent = _0)]
    Computed(Database),
    /* after */
}

impl ShopError {
    fn http_status(&self) -> u16 { 404 }
    fn explain(&self, error: ErrorObject) -> ErrorObject { error }
}
"##;

/// Variants with mistakes, from wrong keys to values that do not parse.
const MISTAKES: &str = r#"
    #[jsonapi(staus = 404, detail = "{missing} {")] Misspelt,
    #[jsonapi(status = 200, code = self.)] Unfinished,
    #[jsonapi(status = if true, meta(a = {"max": 3}, b = match, c = 1 +))] Unparsable,
    #[jsonapi(status = 404; code = "a", with = ::<, args(type = , 1))] Separators,
    #[jsonapi] #[jsonapi = "text"] #[jsonapi("text", self, a-b)] Malformed,
"#;

/// The sample with these keys on its variant `Subject`, which does not use the enum's `detail`.
pub fn with_keys(keys: &str) -> String {
    let detail = if keys.contains("detail") { "" } else { "#[jsonapi(detail = \"Fixed\")]" };
    SAMPLE.replace("#[jsonapi(/* keys */)]", &format!("#[jsonapi({keys})] {detail}"))
}

/// The source as it is, then with mistakes in earlier variants, and then in later ones.
pub fn with_and_without_mistakes(source: &str) -> [String; 3] {
    let insert = |place| source.replace(place, MISTAKES);
    [source.to_owned(), insert("/* before */"), insert("/* after */")]
}

/// Puts the cursor into the first occurrence of a text, as in `fn http$0_status`.
pub fn with_cursor(source: &str, at: &str) -> String {
    let text = at.replace("$0", "");
    assert!(source.contains(&text), "no `{text}` in {source}");
    source.replacen(&text, at, 1)
}

/// Each place that takes an expression, with `@` for it.
pub const EXPRESSIONS: [&str; 8] = [
    "status = @",
    "code = @",
    "title = @",
    "detail = @",
    "meta(a = 1, b = @)",
    "meta(a = [1, f(@)])",
    "detail = \"{a}\", args(a = @)",
    "transparent = @",
];

/// Each place that takes a template, with `@` for a placeholder.
pub const TEMPLATES: [&str; 11] = [
    r#"detail = "No @.""#,
    r##"detail = r#"No "@"."#"##,
    r#"detail = "\u{e9}\n größe {wait}@{file}""#,
    r#"pointer = "/data/@""#,
    r#"attribute = "@""#,
    r#"relationship = "@""#,
    r#"parameter = "filter[@]""#,
    r#"header = "X-@""#,
    r#"links(about = "/a", type = "/users/@")"#,
    r#"response_headers("X-User" = "@")"#,
    r#"transparent = Database, pointer_prefix = "/@""#,
];
