//! Keys that look as if they sent or withheld a `detail`, and do not.

use crate::attr::key::Key;
use crate::check::exposure::Class;
use crate::check::members::VariantChecker;

impl VariantChecker<'_, '_> {
    pub(in crate::check) fn warn_about_ineffective_expose(&mut self) {
        let attrs = self.written.attrs;
        let Some(entry) = attrs.get(Key::Expose) else { return };
        let message = if entry.is_false() {
            let inherits_detail = self.on_enum.detail.is_some() && !attrs.mentions(Key::Detail);
            // A `with` function can turn the error into a 5xx, to which `expose` then applies.
            let is_client_error =
                self.exposure.class == Class::Client && !attrs.mentions(Key::With);
            if !(inherits_detail && is_client_error) {
                return;
            }
            "`expose` applies only to a 5xx, so the enum's `detail` is still sent; \
             write `detail = false` to withhold it, or remove `expose = false`"
        } else {
            if !self.withholds_enum_detail || self.exposure.has_exposed_a_value {
                return;
            }
            "this `expose` does nothing, since it does not cover the enum's `detail`; \
             give this variant a `detail` of its own, or remove `expose`"
        };
        self.warn(Key::Expose, entry.key.span(), message);
    }

    /// For a variant with its own `transparent`.
    pub(in crate::check) fn warn_about_declined_detail(&mut self) {
        if let Some(entry) = self.written.attrs.get(Key::Detail).filter(|entry| entry.is_false()) {
            let message = "this `detail = false` does nothing, and the inner error's `detail` is \
                           still sent; remove it, or give a `detail` to send in its place";
            self.warn(Key::Detail, entry.key.span(), message);
        }
    }
}
