//! One-pixel lines.
//!
//! The incremental algorithms share one set-up, in [`course`]: it folds the eight octants into one
//! case, clips, and gives a [`Walk`]. [`walks`] does the same for many lines at once. What is left
//! for each algorithm's file is its inner loop.

mod analytic;
mod bresenham;
mod course;
mod dda;
mod dda_fixed;
mod fast;
mod run_slice;
mod walk;
mod walks;
mod wu;

pub(crate) use course::Course;
pub(crate) use fast::MOST_ROWS;
pub(crate) use walk::{Walk, Walker};
pub(crate) use walks::{NearLine, NearSegment, Walks};

use fearless_simd::Simd;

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
pub(crate) fn draw(
    simd: impl Simd,
    algorithm: LineAlgorithm,
    segment: Segment,
    window: Rect,
    sink: &mut impl Sink,
) {
    // Wu's second pixel may lie just outside the line's own box.
    if segment.bounds().grown(1).intersection(window).is_empty() {
        return;
    }
    match Walker::of(algorithm) {
        Some(walker) => draw_by(simd, walker, segment, window, sink),
        None if algorithm == LineAlgorithm::Wu => wu::draw(segment, window, sink),
        None => analytic::draw(segment, window, sink),
    }
}

/// The same, for an algorithm that walks.
#[inline(always)]
pub(crate) fn draw_by(
    simd: impl Simd,
    walker: Walker,
    segment: Segment,
    window: Rect,
    sink: &mut impl Sink,
) {
    let course = Course::plan(walker, segment);
    let walk = if window.contains(segment.from) & window.contains(segment.to) {
        course.whole_walk(sink.grid())
    } else {
        let steps = course.steps_in(window);
        if steps.is_empty() {
            return;
        }
        course.walk(steps, sink.grid())
    };
    follow(simd, walker, walk, sink);
}

/// Runs the inner loop that a walk was planned for.
#[inline(always)]
pub(crate) fn follow(simd: impl Simd, walker: Walker, walk: Walk, sink: &mut impl Sink) {
    match walker {
        Walker::Fast => fast::draw(simd, walk, sink),
        Walker::Bresenham => bresenham::draw(walk, sink),
        Walker::RunSlice => run_slice::draw(walk, sink),
        Walker::Dda => dda::draw(walk, sink),
        Walker::DdaFixed => dda_fixed::draw(walk, sink),
    }
}
