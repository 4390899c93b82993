//! The set-up that the incremental line algorithms share.
//!
//! After k steps, each of them has moved `(rise * k + bias) / run` pixels across, rounded down.
//! They differ only in those three numbers and in how they reach the result without dividing.
//! With the formula, a walk can start at any step, so clipping moves no pixel and hidden steps
//! cost nothing. Nothing overflows: `rise` and `run` are at most 2^32, and k is below it.

use std::hint::select_unpredictable;
use std::ops::Range;

use super::walk::{Heading, ONE, Stepper, Walk, half};
use super::{Segment, fast};
use crate::LineAlgorithm;
use crate::raster::{Pixel, Rect};

/// A whole line, as one algorithm sees it.
#[derive(Clone, Copy)]
pub(crate) struct Course {
    /// The first pixel, as (major, minor).
    origin: [i64; 2],
    pub(super) heading: Heading,
    stepper: Stepper,
    /// How far the last pixel is along and across.
    length: u64,
    height: u64,
    pub(super) rise: u64,
    run: u64,
    bias: u64,
}

impl Course {
    /// Gives `None` for the algorithms that do not walk one pixel a step.
    #[inline(always)]
    pub(crate) fn plan(algorithm: LineAlgorithm, segment: Segment) -> Option<Self> {
        let (stepper, exact) = (Stepper::of(algorithm)?, Self::exact(segment));
        Some(match stepper {
            Stepper::Bresenham | Stepper::RunSlice => Self { stepper, ..exact },
            Stepper::Dda | Stepper::DdaFixed => Self { stepper, ..exact.rounded() },
            Stepper::Fast if exact.length <= fast::LONGEST => exact.truncated(),
            Stepper::Fast => exact,
        })
    }

    /// The slope as a fraction. The bias is just under a half, so a tie stays on the start's side.
    #[inline(always)]
    pub(super) fn exact(Segment { from, to }: Segment) -> Self {
        let [from, to] = [from, to].map(|end| [i64::from(end.x), i64::from(end.y)]);
        let steep = from[1].abs_diff(to[1]) > from[0].abs_diff(to[0]);
        let axes = Heading { steep, falling: false };
        let ([u0, v0], [u1, v1]) = (axes.swap(from), axes.swap(to));
        let reversed = u1 < u0;
        let origin = [u0.min(u1), select_unpredictable(reversed, v1, v0)];
        let heading = Heading { steep, falling: select_unpredictable(reversed, v0 < v1, v1 < v0) };
        let (length, height) = (u0.abs_diff(u1), v0.abs_diff(v1));
        let (rise, run, stepper) = (height, length.max(1), Stepper::Bresenham);
        Self { origin, heading, stepper, length, height, rise, run, bias: (run - 1) / 2 }
    }

    /// The slope rounded to a multiple of 2^-32. Its sums are exact in `f64` and in fixed point.
    #[inline(always)]
    pub(super) fn rounded(self) -> Self {
        let rise = (self.height * ONE + self.run / 2) / self.run;
        Self { stepper: Stepper::Dda, rise, run: ONE, bias: half(self.heading), ..self }
    }

    /// The slope rounded down, which [`fast`] shows to give the exact pixels.
    #[inline(always)]
    fn truncated(self) -> Self {
        let rise = self.height * ONE / self.run;
        Self { stepper: Stepper::Fast, rise, run: ONE, bias: ONE / 2 - 1, ..self }
    }

    #[inline(always)]
    pub(crate) fn all_steps(&self) -> Range<u64> {
        0..self.length + 1
    }

    /// The steps whose pixels are in the window.
    #[inline(always)]
    pub(crate) fn steps_in(&self, window: Rect) -> Range<u64> {
        let [u, v] = self.origin;
        let [u_first, v_first] = self.heading.swap([window.left, window.top]).map(i64::from);
        let [u_end, v_end] = self.heading.swap([window.right, window.bottom]).map(i64::from);
        let (enter, leave) = select_unpredictable(
            self.heading.falling,
            (v + 1 - v_end, v + 1 - v_first),
            (v_first - v, v_end - v),
        );
        let along = |bound: i64| (bound - u).max(0) as u64;
        along(u_first).max(self.first_across(enter))..along(u_end).min(self.first_across(leave))
    }

    /// The first step that is at least `distance` pixels across, or the step after the last.
    #[inline(always)]
    fn first_across(&self, distance: i64) -> u64 {
        if distance <= 0 {
            0
        } else if distance as u64 > self.height {
            self.length + 1
        } else {
            (distance as u64 * self.run - self.bias).div_ceil(self.rise)
        }
    }

    /// The first step past a band of rows that the line enters. It may be past the line's end.
    #[inline(always)]
    pub(crate) fn leaves(&self, rows: Range<i32>) -> u64 {
        let ([u, v], top, end) = (self.origin, i64::from(rows.start), i64::from(rows.end));
        // Working out both cases costs less than mispredicting which one holds.
        let across = select_unpredictable(self.heading.falling, v + 1 - top, end - v) as u64;
        let gathered = across.wrapping_mul(self.run).wrapping_sub(self.bias + 1);
        let if_shallow = select_unpredictable(self.rise == 0, ONE, gathered / self.rise.max(1));
        select_unpredictable(self.heading.steep, (end - u) as u64, if_shallow.wrapping_add(1))
    }

    /// The state of the inner loop at the first of these steps.
    #[inline(always)]
    pub(crate) fn walk(&self, steps: Range<u64>) -> Walk {
        let total = self.rise * steps.start + self.bias;
        let across = if self.run == ONE { total / ONE } else { total / self.run };
        Walk {
            start: self.pixel(steps.start, across as i64),
            count: (steps.end - steps.start) as u32,
            heading: self.heading,
            stepper: self.stepper,
            rise: self.rise,
            error: (total - across * self.run) as u32,
            length: self.length.max(1) as u32,
        }
    }

    #[inline(always)]
    pub(super) fn pixel(&self, along: u64, across: i64) -> Pixel {
        let [u, v] = self.origin;
        let [x, y] = self.heading.swap([u + along as i64, v + across * self.heading.sign()]);
        Pixel::new(x as i32, y as i32)
    }
}
