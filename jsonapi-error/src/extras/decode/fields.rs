//! How each kind of field is filled when an error is decoded. These are traits so that a field of a
//! wrong type gets a clear compile error.

use std::str::FromStr;

use http::StatusCode;
use serde::de::DeserializeOwned;
use serde_json::Value;

use crate::core::model::pointer::Pointer;

#[diagnostic::on_unimplemented(
    message = "`{Self}` does not implement `Deserialize`",
    label = "`decode` needs it for a `meta` field; derive `serde::Deserialize` if the type is yours, or use one that has it",
    note = "or give up decoding it: add `decode = false` to a variant, or remove `decode` from a struct"
)]
pub trait FromMeta: Sized {
    fn from_member(member: &Value) -> Option<Self>;
}

#[diagnostic::do_not_recommend]
impl<T: DeserializeOwned> FromMeta for T {
    fn from_member(member: &Value) -> Option<Self> {
        Self::deserialize(member).ok()
    }
}

/// `Presence` only keeps the two impls from overlapping. The compiler infers it.
#[diagnostic::on_unimplemented(
    message = "`{Self}` does not implement `FromStr`",
    label = "`decode` needs it for an `id` field; implement it if the type is yours, or use one that has it, such as `String`",
    note = "or give up decoding it: add `decode = false` to a variant, or remove `decode` from a struct"
)]
pub trait FromId<Presence>: Sized {
    fn from_id(id: Option<&str>) -> Option<Self>;
}

pub enum Required {}
pub enum Optional {}

#[diagnostic::do_not_recommend]
impl<T: FromStr> FromId<Required> for T {
    fn from_id(id: Option<&str>) -> Option<Self> {
        id?.parse().ok()
    }
}

#[diagnostic::do_not_recommend]
impl<T: FromStr> FromId<Optional> for Option<T> {
    fn from_id(id: Option<&str>) -> Option<Self> {
        id.map(str::parse).transpose().ok()
    }
}

#[diagnostic::on_unimplemented(
    message = "`{Self}` is not an HTTP status",
    label = "use `StatusCode` or `u16`"
)]
pub trait FromStatus: Sized {
    fn from_status(status: StatusCode) -> Option<Self>;
}

impl FromStatus for StatusCode {
    fn from_status(status: StatusCode) -> Option<Self> {
        Some(status)
    }
}

impl FromStatus for u16 {
    fn from_status(status: StatusCode) -> Option<Self> {
        Some(status.as_u16())
    }
}

#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a JSON pointer",
    label = "use `Pointer` or `Option<Pointer>`"
)]
pub trait FromPointer: Sized {
    /// `may_be_absent` if the same error would be sent for no pointer.
    fn from_pointer(pointer: Option<Pointer>, may_be_absent: bool) -> Option<Self>;
}

impl FromPointer for Pointer {
    fn from_pointer(pointer: Option<Pointer>, _: bool) -> Option<Self> {
        pointer
    }
}

impl FromPointer for Option<Pointer> {
    fn from_pointer(pointer: Option<Pointer>, may_be_absent: bool) -> Option<Self> {
        Some(pointer.filter(|_| !may_be_absent))
    }
}
