//! `self` and the fields are visible to an expression, whichever macro its tokens come from.

#![deny(warnings)]

use jsonapi_error::JsonApiError;

macro_rules! error {
    ($name:ident, $method:ident, $body:expr, $($(#[$attribute:meta])* $variant:ident)*) => {
        #[derive(Debug, JsonApiError)]
        #[jsonapi(status = self.$method())]
        enum $name {
            #[jsonapi(code = count.map(|number| $body))]
            Inside { count: Option<u8> },
            $($(#[$attribute])* $variant { count: u8 },)*
        }
    };
}

error!(
    Error,
    status,
    number + 1,
    #[jsonapi(code = [1].map(|one| format!("{self:?}{one}{count}")).concat())]
    Outside
);

/// `width` is mentioned only inside a format specification.
#[derive(Debug, JsonApiError)]
#[jsonapi(status = 400, code = format!("E{number:0width$}"))]
struct Padded {
    number: u8,
    width: usize,
}

impl Error {
    fn status(&self) -> u16 {
        409
    }
}

fn main() {
    assert_eq!(Padded { number: 7, width: 3 }.to_document().errors()[0].code(), Some("E007"));
    let inside = Error::Inside { count: Some(1) }.to_document();
    assert_eq!((inside.status().as_u16(), inside.errors()[0].code()), (409, Some("2")));
    let outside = Error::Outside { count: 2 }.to_document();
    assert_eq!(outside.errors()[0].code(), Some("Outside { count: 2 }12"));
}
