//! One-pixel lines.
//!
//! The incremental algorithms share one set-up, in [`course`]: it folds the eight octants into one
//! case, clips, and gives a [`Walk`]. What is left for each algorithm's file is its inner loop.

mod analytic;
mod bresenham;
mod course;
pub(crate) mod courses;
mod dda;
mod dda_fixed;
pub(crate) mod fast;
mod packed;
mod run_slice;
mod walk;
mod wu;

pub(crate) use course::Course;
pub(crate) use packed::PackedWalk;
pub(crate) use walk::Walk;

use self::walk::Stepper;
use super::{Pixel, Rect, Sink};
use crate::LineAlgorithm;

/// A line between two pixels, both included.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Segment {
    pub from: Pixel,
    pub to: Pixel,
}

impl Segment {
    #[inline(always)]
    pub(crate) fn bounds(self) -> Rect {
        Rect::spanning(self.from, self.to)
    }
}

/// Draws the part of a line that is in the window.
#[inline(always)]
pub(crate) fn draw(algorithm: LineAlgorithm, segment: Segment, window: Rect, sink: &mut impl Sink) {
    // Wu's second pixel may lie just outside the line's own box.
    if segment.bounds().grown(1).intersection(window).is_empty() {
        return;
    }
    match Course::plan(algorithm, segment) {
        Some(course) => {
            let steps = course.steps_in(window);
            if !steps.is_empty() {
                follow(course.walk(steps), sink);
            }
        }
        None if algorithm == LineAlgorithm::Wu => wu::draw(segment, window, sink),
        None => analytic::draw(segment, window, sink),
    }
}

/// Runs the scalar inner loop that a walk was planned for. A fast walk, which [`fast::draw`] takes
/// in vectors, is a fixed-point one.
#[inline(always)]
pub(crate) fn follow(walk: Walk, sink: &mut impl Sink) {
    match walk.stepper {
        Stepper::Bresenham => bresenham::draw(walk, sink),
        Stepper::RunSlice => run_slice::draw(walk, sink),
        Stepper::Dda => dda::draw(walk, sink),
        Stepper::DdaFixed | Stepper::Fast => dda_fixed::draw(walk, sink),
    }
}
