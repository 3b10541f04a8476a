//! What a response's body is written from, and whether the last body still says the same.
//!
//! The `ErrorHandler` keeps a body that is still current, and with it the work of the layers in
//! between, such as compression. So it has to know of each change. The content is private to this
//! file, and [`TrackedContent::change`] is the one way to change it.

use http::StatusCode;

use crate::core::model::document::ErrorDocument;
use crate::core::write::own::AnyFormat;

#[derive(Clone)]
pub(super) struct Content {
    pub(super) errors: ErrorDocument,
    pub(super) status: StatusCode,
    /// `None`, here and in `max_errors`, leaves the choice to the `ErrorHandler`.
    pub(super) format: Option<AnyFormat>,
    pub(super) max_errors: Option<usize>,
}

/// What a change does to the body. When in doubt, choose `OtherBody`.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Effect {
    SameBody,
    OtherBody,
}

impl Effect {
    pub(super) fn of_replacing<T: PartialEq>(old: &T, new: &T) -> Self {
        if old == new { Self::SameBody } else { Self::OtherBody }
    }
}

#[derive(Clone)]
pub(super) struct TrackedContent {
    content: Content,
    last_body_length: usize,
    is_last_body_current: bool,
}

impl TrackedContent {
    pub(super) fn new(errors: ErrorDocument, status: StatusCode) -> Self {
        Self {
            content: Content { errors, status, format: None, max_errors: None },
            last_body_length: 0,
            is_last_body_current: false,
        }
    }

    pub(super) fn get(&self) -> &Content {
        &self.content
    }

    pub(super) fn into_inner(self) -> Content {
        self.content
    }

    /// Lends the content for a change that has this effect.
    pub(super) fn change(&mut self, effect: Effect) -> &mut Content {
        if effect == Effect::OtherBody {
            self.is_last_body_current = false;
        }
        &mut self.content
    }

    /// Records that a body of this length has been written from the content as it is now.
    pub(super) fn record_body(&mut self, length: usize) {
        self.last_body_length = length;
        self.is_last_body_current = true;
    }

    pub(super) fn last_body_length(&self) -> usize {
        self.last_body_length
    }

    /// Whether writing again would give the same body.
    pub(super) fn is_last_body_current(&self) -> bool {
        self.is_last_body_current
    }
}
