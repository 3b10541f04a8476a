//! Finds the few values that matter among many, by testing them in batches.
//!
//! Each test runs the user's type once, so testing a long list item by item would be slow. A batch
//! doubles in size while nothing is found, and is halved when something is, until it is one value.

use std::ops::Range;

pub(super) struct Batches {
    /// The indexes that have not been tested yet.
    rest: Range<usize>,
    /// The size of the next batch.
    width: usize,
    max_width: usize,
}

impl Batches {
    pub(super) fn new(length: usize, first_width: usize) -> Self {
        Self { rest: 0..length, width: first_width.max(1), max_width: usize::MAX }
    }

    pub(super) fn at_most(self, max_width: usize) -> Self {
        Self { max_width, ..self }
    }

    /// The index of the next value that matters. `matters` tells whether any value in a batch does.
    pub(super) fn next(&mut self, matters: impl Fn(Range<usize>) -> bool) -> Option<usize> {
        while !self.rest.is_empty() {
            let width = self.width.min(self.max_width);
            let batch = self.rest.start..self.rest.end.min(self.rest.start + width);
            if !matters(batch.clone()) {
                (self.rest.start, self.width) = (batch.end, batch.len() * 2);
            } else if batch.len() > 1 {
                self.width = batch.len() / 2;
            } else {
                self.width = 1;
                return self.rest.next();
            }
        }
        None
    }
}
