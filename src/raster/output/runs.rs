//! The sink that lists runs.

use super::Run;
use crate::raster::{Address, Grid, Sink, Span};

/// Collects what a classic algorithm draws, as runs that are not empty.
pub(crate) struct RunSink<'a> {
    grid: Grid,
    runs: &'a mut Vec<Run>,
}

impl<'a> RunSink<'a> {
    /// Starts an empty list, in the memory of `runs`.
    pub(crate) fn new(grid: Grid, runs: &'a mut Vec<Run>) -> Self {
        runs.clear();
        Self { grid, runs }
    }

    /// Keeps each run only once.
    pub(crate) fn remove_repeats(&mut self) {
        self.runs.sort_unstable();
        self.runs.dedup();
    }

    pub(crate) fn finish(self) -> &'a [Run] {
        self.runs
    }
}

impl Sink for RunSink<'_> {
    fn grid(&self) -> Grid {
        self.grid
    }

    fn plot(&mut self, at: Address) {
        self.runs.push(Run { address: at as u32, length: 1 });
    }

    #[inline(always)]
    fn span(&mut self, span: Span) {
        if span.left < span.right {
            self.runs.push(Run {
                address: self.grid.address32(span.first()),
                length: (span.right - span.left) as u32,
            });
        }
    }
}
