#![deny(warnings)]

use jsonapi_error::JsonApiError;

mod runtime {
    pub use jsonapi_error::*;
}

macro_rules! error {
    ($name:ident, $status:expr, $detail:literal, $extra:meta, $field:ident: $ty:ty) => {
        #[derive(Debug, thiserror::Error, $crate::runtime::JsonApiError)]
        #[jsonapi(crate = $crate::runtime)]
        enum $name {
            #[error("shown")]
            #[jsonapi(status = $status, detail = $detail, $extra)]
            Only { $field: $ty, inside: u8 },
            #[error("inner")]
            #[jsonapi(transparent)]
            #[allow(dead_code)]
            Inner($crate::runtime::ErrorDocument),
        }
    };
}

error!(Numbered, 404, "{outside:>2} {inside} {self}", meta(low = -1), outside: u8);
error!(Named, NOT_FOUND, "{id}", code = "x", id: &'static str);

fn main() {
    let numbered = Numbered::Only { outside: 1, inside: 2 }.to_document();
    assert_eq!(numbered.errors()[0].detail(), Some(" 1 2 shown"));
    assert_eq!(Named::Only { id: "a", inside: 2 }.to_document().status(), 404);
}
