//! Takes the place of the module `log` when the `tracing` feature is off.

use super::ErrorResponse;
use crate::core::model::id::ResponseId;

pub(super) fn draw_id() -> Option<ResponseId> {
    None
}

pub(super) fn emit(_: &ErrorResponse, _: Option<ResponseId>) {}
