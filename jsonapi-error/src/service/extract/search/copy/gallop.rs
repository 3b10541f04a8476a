//! Finds the few values that matter in a long row, with few trials.

use std::ops::Range;

/// Tries runs of values at once. A run doubles while nothing is found, and halves when something is.
pub(super) struct Gallop {
    rest: Range<usize>,
    width: usize,
}

impl Gallop {
    pub(super) fn new(length: usize, first_width: usize) -> Self {
        Self { rest: 0..length, width: first_width.max(1) }
    }

    /// The index of the next value that matters. `matters` tells whether one in a run does.
    pub(super) fn next(&mut self, matters: impl Fn(Range<usize>) -> bool) -> Option<usize> {
        while !self.rest.is_empty() {
            let run = self.rest.start..self.rest.end.min(self.rest.start + self.width);
            if !matters(run.clone()) {
                (self.rest.start, self.width) = (run.end, run.len() * 2);
            } else if run.len() > 1 {
                self.width = run.len() / 2;
            } else {
                self.width = 1;
                return self.rest.next();
            }
        }
        None
    }
}
