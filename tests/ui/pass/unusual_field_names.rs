#![deny(warnings)]

use jsonapi_error::JsonApiError;

#[derive(Debug, JsonApiError)]
#[jsonapi(
    status = 400,
    detail = "{type} {r#fn} {f} {error} {document} {__field0} {__document} {größe}"
)]
struct Names {
    #[jsonapi(meta)]
    r#type: u8,
    r#fn: u8,
    f: u8,
    error: u8,
    document: u8,
    __field0: u8,
    __document: u8,
    größe: u8,
}

#[derive(Debug, JsonApiError)]
#[jsonapi(status = 400, code_case = "lowercase")]
#[allow(non_camel_case_types)]
enum Keyword {
    r#Box,
}

fn main() {
    let names = Names {
        r#type: 1,
        r#fn: 2,
        f: 3,
        error: 4,
        document: 5,
        __field0: 6,
        __document: 7,
        größe: 8,
    };
    let document = names.to_document();
    assert_eq!(document.errors()[0].detail(), Some("1 2 3 4 5 6 7 8"));
    assert_eq!(document.errors()[0].meta()["type"], 1);
    assert_eq!(Keyword::Box.to_document().errors()[0].code(), Some("box"));
}
