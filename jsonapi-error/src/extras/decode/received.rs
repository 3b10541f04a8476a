//! An error that was received, as one type sees it.
//!
//! A *forwarder* is a `transparent` variant. It may add members to its inner error and put a prefix
//! before the pointer. The inner type must not take those for its own.

use http::StatusCode;
use serde_json::Value;

use super::fields::{FromId, FromMeta, FromPointer, FromStatus};
use crate::core::error::JsonApiError;
use crate::core::model::object::ErrorObject;
use crate::core::model::pointer::Pointer;
use crate::core::model::status::is_error;

/// More than this means that types forward to each other in a circle.
const MAX_FORWARDERS: usize = 64;

/// A member that both a forwarder and its inner error can write. The inner error's value wins.
#[derive(Clone, Copy, PartialEq)]
pub enum SharedMember {
    Id,
    Meta(&'static str),
}

/// A member that a variant writes.
#[derive(Clone, Copy)]
pub struct Written {
    pub member: SharedMember,
    /// False for a constant or an expression, which decoding has no need of.
    pub is_field: bool,
}

/// What a forwarder does to its inner error.
pub struct Forwarder {
    pub writes: &'static [Written],
    /// The tokens of its `pointer_prefix`, as they are sent. `None` for one with a placeholder.
    pub prefix: &'static [Option<&'static str>],
}

#[derive(Clone)]
pub struct Received<'a> {
    error: &'a ErrorObject,
    status: StatusCode,
    code: &'a str,
    /// Those that the error came through, outermost first.
    forwarders: Vec<&'static Forwarder>,
}

impl<'a> Received<'a> {
    /// `None` for an error that no variant can match.
    pub(super) fn new(error: &'a ErrorObject) -> Option<Self> {
        let status = error.status().filter(|&it| is_error(it))?;
        Some(Self { error, status, code: error.code()?, forwarders: Vec::new() })
    }

    /// The error as the type inside `forwarder` sees it. `None` if forwarders go round in a circle.
    pub(super) fn inside(&self, forwarder: &'static Forwarder) -> Option<Self> {
        let mut inner = self.clone();
        inner.forwarders.push(forwarder);
        (inner.forwarders.len() <= MAX_FORWARDERS).then_some(inner)
    }

    #[must_use]
    pub fn has_status(&self, status: u16) -> bool {
        self.status == status
    }

    /// `code` is `None` for a constant that has no text.
    #[must_use]
    pub fn has_code(&self, prefix: &str, code: Option<&str>) -> bool {
        code.is_some() && self.code.strip_prefix(prefix) == code
    }

    /// For a variant whose status is an expression, and so is known only once there is a value.
    pub fn has_status_of(&self, value: &impl JsonApiError) -> bool {
        value.__bare_document().errors().iter().any(|it| it.status() == Some(self.status))
    }

    #[must_use]
    pub fn status<T: FromStatus>(&self) -> Option<T> {
        T::from_status(self.status)
    }

    #[must_use]
    pub fn id<T: FromId<Presence>, Presence>(&self) -> Option<T> {
        T::from_id(self.error.id())
    }

    #[must_use]
    pub fn meta<T: FromMeta>(&self, name: &'static str) -> Option<T> {
        // A field that is null is not sent.
        let unsent = || T::from_member(&Value::Null);
        let Some(member) = self.error.meta().get(name) else { return unsent() };
        let may_be_the_forwarders =
            self.written_by_forwarders().any(|it| it.member == SharedMember::Meta(name))
                && unsent().is_some();
        if may_be_the_forwarders { None } else { T::from_member(member) }
    }

    /// The pointer without the forwarders' prefixes. `None` if it does not start with them.
    #[must_use]
    pub fn pointer<T: FromPointer>(&self) -> Option<T> {
        let Some(pointer) = self.error.pointer() else { return T::from_pointer(None, true) };
        let prefix: Vec<Option<&str>> =
            self.forwarders.iter().flat_map(|it| it.prefix).copied().collect();
        let mut sent = pointer.as_str().split('/').skip(1);
        let has_prefix = prefix.iter().all(|wanted| {
            sent.next().is_some_and(|token| wanted.is_none_or(|wanted| wanted == token))
        });
        if !has_prefix {
            return None;
        }
        let own = Pointer::from_tokens(pointer.tokens().skip(prefix.len()));
        // A forwarder sends its prefix alone for an error that has no pointer.
        let may_be_absent = !prefix.is_empty() && own == Pointer::root();
        T::from_pointer(Some(own), may_be_absent)
    }

    /// Whether a variant that writes these members hides the value of a forwarder's field.
    pub(super) fn hides_a_forwarders_field(&self, writes: &[Written]) -> bool {
        let mut fields = self.written_by_forwarders().filter(|it| it.is_field);
        fields.any(|field| writes.iter().any(|it| it.member == field.member))
    }

    fn written_by_forwarders(&self) -> impl Iterator<Item = &Written> {
        self.forwarders.iter().flat_map(|it| it.writes)
    }
}
