//! Which keys the 5xx rule covers, and which send their values all the same. docs/attributes.md has
//! both lists, and this holds them to what is sent.

use jsonapi_error::{ErrorObject, ErrorResponse, JsonApiError, Pointer};

const PAGE: &str = include_str!("../../../docs/attributes.md");
const VALUE: &str = "s3cret";

/// With the literal 500, the first five do not compile: see `tests/ui/fail/value_in_server_error.rs`.
const INTERNAL: u16 = 500;

#[derive(Debug, JsonApiError)]
#[jsonapi(status = INTERNAL)]
enum Covered {
    #[jsonapi(title = _0)]
    Title(&'static str),
    #[jsonapi(detail = "{0}")]
    Detail(&'static str),
    #[jsonapi(detail = _0)]
    ComputedDetail(&'static str),
    #[jsonapi(meta(text = _0))]
    Meta(#[jsonapi(meta = "field")] &'static str),
    #[jsonapi(with = Self::show_all)]
    With(#[expect(dead_code, reason = "only `Debug` reads it")] &'static str),
}

impl Covered {
    fn show_all(&self, error: ErrorObject) -> ErrorObject {
        error.with_code(format!("{self:?}"))
    }
}

#[derive(Debug, JsonApiError)]
#[jsonapi(status = 500)]
enum NotCovered {
    #[jsonapi(code = _0)]
    Code(&'static str),
    Id(#[jsonapi(id)] &'static str),
    #[jsonapi(pointer = "/{0}")]
    Pointer(&'static str),
    WholePointer(#[jsonapi(pointer)] Pointer),
    #[jsonapi(attribute = "{0}")]
    Attribute(&'static str),
    #[jsonapi(relationship = "{0}")]
    Relationship(&'static str),
    #[jsonapi(parameter = "{0}")]
    Parameter(&'static str),
    #[jsonapi(header = "{0}")]
    Header(&'static str),
    #[jsonapi(pointer_prefix = "/{0}")]
    Prefix(&'static str, #[jsonapi(transparent)] ErrorObject),
    #[jsonapi(links(about = "/{0}"))]
    Links(&'static str),
    #[jsonapi(response_headers("X-Reason" = "{0}"))]
    ResponseHeaders(&'static str),
    Transparent(#[jsonapi(transparent)] ErrorObject),
}

/// The keys in the first column of the table's rows that give this answer to "On a 5xx".
fn keys_on_page(answer: &str) -> Vec<&'static str> {
    let section = PAGE.split("\n## ").find(|it| it.starts_with("The 5xx rule")).unwrap();
    let rows = section.lines().filter(|row| row.contains(&format!("| {answer}")));
    rows.flat_map(|row| row.split('|').nth(1).unwrap().split('`').skip(1).step_by(2)).collect()
}

fn sends_the_value(error: impl Into<ErrorResponse>) -> bool {
    let (head, body) = error.into().into_http().into_parts();
    assert_eq!(head.status, 500);
    format!("{:?} {body:?}", head.headers).contains(VALUE)
}

#[test]
fn a_5xx_withholds_and_sends_what_the_manual_lists() {
    let covered = [
        ("title", Covered::Title(VALUE)),
        ("detail", Covered::Detail(VALUE)),
        ("detail", Covered::ComputedDetail(VALUE)),
        ("meta", Covered::Meta(VALUE)),
        ("with", Covered::With(VALUE)),
    ];
    let not_covered = [
        ("code", NotCovered::Code(VALUE)),
        ("id", NotCovered::Id(VALUE)),
        ("pointer", NotCovered::Pointer(VALUE)),
        ("pointer", NotCovered::WholePointer(Pointer::attribute(VALUE))),
        ("attribute", NotCovered::Attribute(VALUE)),
        ("relationship", NotCovered::Relationship(VALUE)),
        ("pointer_prefix", NotCovered::Prefix(VALUE, ErrorObject::new(500))),
        ("parameter", NotCovered::Parameter(VALUE)),
        ("header", NotCovered::Header(VALUE)),
        ("links", NotCovered::Links(VALUE)),
        ("response_headers", NotCovered::ResponseHeaders(VALUE)),
        ("transparent", NotCovered::Transparent(ErrorObject::new(500).with_detail(VALUE))),
    ];

    let (mut withheld, mut sent) = (Vec::new(), Vec::new());
    let covered = covered.map(|(key, error)| (key, sends_the_value(error)));
    let not_covered = not_covered.map(|(key, error)| (key, sends_the_value(error)));
    for (key, is_sent) in covered.into_iter().chain(not_covered) {
        if is_sent { sent.push(key) } else { withheld.push(key) }
    }
    withheld.dedup();
    sent.dedup();
    assert_eq!(withheld, keys_on_page("Withheld"));
    assert_eq!(sent, keys_on_page("**Sent**"));
}
