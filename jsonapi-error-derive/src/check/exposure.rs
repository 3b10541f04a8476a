//! The 5xx rule: a server error shows the client no value from run time, unless it has `expose`.

use quote::ToTokens;

use crate::mistakes::Mistakes;
use crate::model::Member;

/// What is known of a variant's status at compile time.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Class {
    Client,
    Server,
    /// A field, a constant, an expression or an inner error gives the status.
    Either,
}

impl Class {
    pub(super) fn of(status: u16) -> Self {
        if status >= 500 { Self::Server } else { Self::Client }
    }
}

/// When something that a variant has is sent.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Sent {
    Always,
    OnlyIfClientError,
    Never,
}

impl Sent {
    pub(super) fn apply(self, member: Member<'_>) -> Option<Member<'_>> {
        match self {
            Self::Always => Some(member),
            Self::OnlyIfClientError => Some(Member::OnlyIfClientError(member.into())),
            Self::Never => None,
        }
    }
}

/// The rule, for one variant.
pub(super) struct Exposure {
    pub(super) class: Class,
    /// By the variant's own `expose`, or else by its enum's.
    pub(super) is_exposed: bool,
    /// Whether `expose` has let a value through.
    pub(super) has_exposed_a_value: bool,
}

impl Exposure {
    /// For what is meant for a 4xx alone.
    pub(super) fn unless_server_error(&self) -> Sent {
        match self.class {
            Class::Client => Sent::Always,
            Class::Either => Sent::OnlyIfClientError,
            Class::Server => Sent::Never,
        }
    }

    /// For a value that is written on the enum. It is left out of a 5xx, unless `expose` applies.
    pub(super) fn inherited_value(&mut self) -> Sent {
        self.has_exposed_a_value |= self.is_exposed;
        if self.is_exposed { Sent::Always } else { self.unless_server_error() }
    }

    /// For a value that is written on the variant. If it could never be sent, that is a mistake.
    pub(super) fn own_value(
        &mut self,
        tokens: impl ToTokens,
        what: &str,
        mistakes: &mut Mistakes,
    ) -> Sent {
        let sent = self.inherited_value();
        if sent == Sent::Never {
            mistakes.add(
                tokens,
                format!(
                    "{what} would show the client a runtime value of a 5xx; \
                     remove it, or add `expose` beside `status` if the value is safe to show"
                ),
            );
        }
        sent
    }
}
