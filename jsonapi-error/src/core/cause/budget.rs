//! Bounds the formatting of users' errors, whose `Display` or `Debug` may be huge or endless.

use std::error::Error;
use std::fmt::{self, Write};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::ptr;

use super::{catch_panic, chain};

/// The size limit of each field of a log event, including [`TRUNCATED`].
const MAX_FIELD_BYTES: usize = 64 * 1024;

/// How much stack a recursive `Debug` may use. It could overflow before it has filled a field.
const MAX_STACK_BYTES: usize = 256 * 1024;

/// Ends a string that was cut short.
pub(crate) const TRUNCATED: &str = "… (truncated)";

/// The number of bytes that may still be formatted for one field.
///
/// Output counts even if it is later dropped as a repetition, so this bounds the time too.
#[derive(Clone)]
pub(crate) struct Budget {
    remaining: usize,
    /// Whether a string has been truncated for lack of room.
    pub(crate) is_spent: bool,
}

impl Budget {
    pub(crate) fn new() -> Self {
        Self::with_limit(MAX_FIELD_BYTES - TRUNCATED.len())
    }

    /// Enough for the start of a `Debug` text.
    pub(crate) fn for_type_name() -> Self {
        Self::with_limit(128)
    }

    pub(crate) fn with_limit(bytes: usize) -> Self {
        Self { remaining: bytes, is_spent: false }
    }

    /// Returns `None` if the budget was already spent, or if formatting fails or panics.
    pub(crate) fn format(&mut self, arguments: fmt::Arguments<'_>) -> Option<String> {
        if self.is_spent {
            return None;
        }
        let mut writer = Writer {
            budget: self,
            text: String::with_capacity(128),
            stack_start: stack_position(),
            is_cut: false,
        };
        let result = catch_unwind(AssertUnwindSafe(|| writer.write_fmt(arguments)));
        match result {
            _ if writer.is_cut => Some(writer.text + TRUNCATED),
            Ok(Ok(())) => Some(writer.text),
            _ => None,
        }
    }

    /// `error` and its sources with their messages, until the budget is spent.
    pub(crate) fn messages<'a>(&mut self, error: &'a dyn Error) -> Vec<(&'a dyn Error, String)> {
        let (mut messages, mut errors) = (Vec::new(), chain(error));
        while !self.is_spent {
            let Some(error) = errors.next() else { break };
            messages.push((error, self.message(error)));
        }
        messages
    }

    fn message(&mut self, error: &dyn Error) -> String {
        // error-stack's `Report` has no `source()`, and prints its chain only with `{:#}`. But a
        // `Display` that forwards to `Debug` would then spread over many lines.
        if catch_panic(&|| error.source()).is_none() {
            let mut trial = self.clone();
            if let Some(line) =
                trial.format(format_args!("{error:#}")).filter(|text| !text.contains('\n'))
            {
                *self = trial;
                return line;
            }
        }
        self.format(format_args!("{error}"))
            .or_else(|| self.format(format_args!("{error:?}")))
            .unwrap_or_else(|| "(an error that failed to format)".to_owned())
    }
}

/// Fails at either limit, which makes the `Display` or `Debug` that is writing return.
struct Writer<'a> {
    budget: &'a mut Budget,
    text: String,
    stack_start: usize,
    is_cut: bool,
}

impl Write for Writer<'_> {
    fn write_str(&mut self, piece: &str) -> fmt::Result {
        // Under AddressSanitizer, addresses do not measure the stack, so short output is not checked.
        self.is_cut |=
            self.text.len() > 1024 && self.stack_start.abs_diff(stack_position()) > MAX_STACK_BYTES;
        if self.is_cut {
            return Err(fmt::Error);
        }
        let mut lengths = (0..=piece.len().min(self.budget.remaining)).rev();
        let fitting = lengths.find_map(|length| piece.get(..length)).unwrap_or_default();
        self.text.push_str(fitting);
        self.budget.remaining -= fitting.len();
        if fitting.len() < piece.len() {
            self.budget.is_spent = true;
            self.is_cut = true;
            return Err(fmt::Error);
        }
        Ok(())
    }
}

fn stack_position() -> usize {
    let local = 0_u8;
    ptr::from_ref(&local).addr()
}
