//! Stands in for `log` when the `tracing` feature is off.

use super::ErrorResponse;
use super::id::Id;
use crate::core::model::level::Level;

pub(crate) fn wants_debug_text(_: Level) -> bool {
    false
}

pub(super) fn draw_id() -> Option<Id> {
    None
}

pub(super) fn emit(_: &ErrorResponse, _: Option<Id>) {}
