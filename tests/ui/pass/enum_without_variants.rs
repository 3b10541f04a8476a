#![deny(warnings)]

use jsonapi_error::JsonApiError;

#[derive(Debug, JsonApiError)]
pub enum Empty {}

#[derive(Debug, JsonApiError)]
pub enum Emptied {
    #[cfg(any())]
    #[jsonapi(status = 404)]
    Gone(NoSuchType),
}

#[derive(Debug, JsonApiError)]
#[cfg_attr(all(), jsonapi(status = 400, detail = "{0}"))]
pub struct Shifted(#[cfg(any())] NoSuchType, u8);

fn main() {
    assert_eq!(Empty::catalog().merge(Emptied::catalog()).iter().len(), 0);
    assert_eq!(Shifted(1).to_document().errors()[0].detail(), Some("1"));
}
