//! What a `transparent` variant can hold.

use crate::core::error::JsonApiError;
use crate::core::model::document::ErrorDocument;
use crate::core::response::ErrorResponse;
use crate::extras::catalog::Catalog;

/// `ErrorResponse` cannot be a `JsonApiError`: the `From` behind `?` would overlap `From<T> for T`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` does not implement `JsonApiError`",
    label = "derive `JsonApiError` for this type, or replace `transparent` with `status = 500`"
)]
pub trait Forward {
    fn report(&self) -> ErrorDocument;
    fn catalog() -> Catalog;
}

#[diagnostic::do_not_recommend]
impl<E: JsonApiError> Forward for E {
    #[inline]
    fn report(&self) -> ErrorDocument {
        self.__report()
    }

    fn catalog() -> Catalog {
        <E as JsonApiError>::catalog()
    }
}

impl Forward for ErrorResponse {
    fn report(&self) -> ErrorDocument {
        self.clone().into()
    }

    fn catalog() -> Catalog {
        Catalog::new()
    }
}
