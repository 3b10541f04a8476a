//! A variant's `detail`: its own or its enum's, as a template, a constant or an expression.

use super::exposure::Sent;
use super::members::VariantChecker;
use super::text::Unresolved;
use super::value::Given;
use crate::attr::key::Key;
use crate::model::Member;

impl<'a> VariantChecker<'a, '_> {
    pub(super) fn own_detail(&mut self) {
        let Some(detail) = &self.on_variant.detail else { return };
        let member = self.detail_member(detail);
        let sent = match detail {
            _ if self.is_fixed(detail) => Sent::Always,
            Given::Literal(template) => self.exposure.own_value(
                &template.literal,
                "a placeholder in `detail`",
                self.mistakes,
            ),
            Given::Computed(expression) => self.when_sent(expression, "an expression as `detail`"),
        };
        self.members.extend(sent.apply(member));
    }

    /// The enum's `detail`, for a variant that has none and does not decline it.
    ///
    /// It reaches a 5xx only if it was written for one: the enum itself has `expose`, or it is
    /// fixed text and the variant's status comes from the enum too.
    pub(super) fn inherited_detail(&mut self, has_status_from_enum: bool) {
        let Some(detail) = &self.on_enum.detail else { return };
        if self.written.attrs.mentions(Key::Detail) {
            return;
        }
        let is_fixed = self.is_fixed(detail);
        let is_exposed = self.on_enum.expose == Some(true) && self.exposure.is_exposed;
        let sent = if is_exposed || (is_fixed && has_status_from_enum) {
            Sent::Always
        } else {
            self.exposure.unless_server_error()
        };
        self.withholds_enum_detail = sent != Sent::Always && !is_fixed;
        // A variant that never sends it need not have its fields, nor run its expression.
        if sent != Sent::Never {
            let member = self.detail_member(detail);
            self.members.extend(sent.apply(member));
        }
    }

    /// Whether it is the same for each error.
    fn is_fixed(&self, detail: &Given<Unresolved>) -> bool {
        match detail {
            Given::Literal(template) => template.parsed.placeholders.is_empty(),
            Given::Computed(expression) => self.is_constant(expression),
        }
    }

    fn detail_member(&mut self, detail: &Given<Unresolved>) -> Member<'a> {
        match detail {
            Given::Literal(template) => Member::Detail(self.resolve(Key::Detail, template.clone())),
            Given::Computed(expression) => Member::ComputedDetail(self.evaluate(expression)),
        }
    }
}
