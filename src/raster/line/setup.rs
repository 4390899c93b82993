//! The set-up that the incremental line algorithms share.
//!
//! After k steps, each of them has moved `(rise * k + bias) / run` pixels across, rounded down.
//! They differ only in those three numbers and in how they reach the result without dividing.
//! With the formula, a walk can start at any step, so clipping moves no pixel and hidden steps
//! cost nothing. Nothing overflows: `rise` and `denominator` are at most 2^32, and k is below it.

use std::hint::select_unpredictable;
use std::ops::Range;

use super::Segment;
use super::walk::{Heading, ONE, Walk, Walker, half};
use crate::raster::{Address, Grid, Pixel, Rect};

/// A whole line, as one algorithm sees it.
#[derive(Clone, Copy)]
pub(crate) struct LineSetup {
    /// The first pixel, as (major, minor).
    origin: [i64; 2],
    pub(super) heading: Heading,
    /// How far the last pixel is along and across.
    length: u64,
    minor_length: u64,
    pub(super) rise: u64,
    denominator: u64,
    bias: u64,
}

impl LineSetup {
    #[inline(always)]
    pub(crate) fn new(walker: Walker, segment: Segment) -> Self {
        let exact = Self::exact(segment);
        if walker.rounds_the_slope() { exact.rounded() } else { exact }
    }

    /// Keeps the slope as a fraction. The bias is just under a half, so a tie stays on the start's side.
    #[inline(always)]
    pub(super) fn exact(Segment { from, to }: Segment) -> Self {
        let from = [i64::from(from.x), i64::from(from.y)];
        let to = [i64::from(to.x), i64::from(to.y)];
        let steep = from[1].abs_diff(to[1]) > from[0].abs_diff(to[0]);
        let axes = Heading { steep, falling: false };
        let [u0, v0] = axes.swap(from);
        let [u1, v1] = axes.swap(to);
        let reversed = u1 < u0;
        let origin = [u0.min(u1), select_unpredictable(reversed, v1, v0)];
        let heading = Heading { steep, falling: select_unpredictable(reversed, v0 < v1, v1 < v0) };
        let length = u0.abs_diff(u1);
        let minor_length = v0.abs_diff(v1);
        let denominator = length.max(1);
        Self {
            origin,
            heading,
            length,
            minor_length,
            rise: minor_length,
            denominator,
            bias: (denominator - 1) / 2,
        }
    }

    /// Rounds the slope to a multiple of 2^-32. Its sums are exact in `f64` and in fixed point.
    #[inline(always)]
    pub(super) fn rounded(self) -> Self {
        let rise = (self.minor_length * ONE + self.denominator / 2) / self.denominator;
        Self { rise, denominator: ONE, bias: half(self.heading), ..self }
    }

    /// The steps whose pixels are in the scissor.
    #[inline]
    pub(crate) fn steps_in(&self, scissor: Rect) -> Range<u64> {
        let [u, v] = self.origin;
        let [u_first, v_first] = self.heading.swap([scissor.left, scissor.top]).map(i64::from);
        let [u_end, v_end] = self.heading.swap([scissor.right, scissor.bottom]).map(i64::from);
        let (enter, leave) = select_unpredictable(
            self.heading.falling,
            (v + 1 - v_end, v + 1 - v_first),
            (v_first - v, v_end - v),
        );
        let along = |bound: i64| (bound - u).max(0) as u64;
        along(u_first).max(self.first_across(enter))..along(u_end).min(self.first_across(leave))
    }

    /// The first step that is at least `distance` pixels across, or the step after the last.
    #[inline]
    fn first_across(&self, distance: i64) -> u64 {
        if distance <= 0 {
            0
        } else if distance as u64 > self.minor_length {
            self.length + 1
        } else {
            (distance as u64 * self.denominator - self.bias).div_ceil(self.rise)
        }
    }

    /// The whole line, ready for an inner loop.
    #[inline(always)]
    pub(crate) fn whole_walk(&self, grid: Grid) -> Walk {
        self.walk_from(self.pixel(0, 0), self.bias, self.length + 1, grid)
    }

    /// Some steps of the line, at least one, with the state of the inner loop at the first.
    #[inline]
    pub(crate) fn walk(&self, steps: Range<u64>, grid: Grid) -> Walk {
        let error = (self.rise * steps.start + self.bias) % self.denominator;
        self.walk_from(self.pixel_at(steps.start), error, steps.end - steps.start, grid)
    }

    #[inline(always)]
    fn walk_from(&self, start: Pixel, error: u64, count: u64, grid: Grid) -> Walk {
        let [along, minor] = self.heading.swap([1, grid.stride]);
        Walk {
            start: grid.address(start),
            along,
            across: minor * self.heading.sign() as Address,
            count: count as u32,
            heading: self.heading,
            rise: self.rise,
            error: error as u32,
            length: self.length.max(1) as u32,
        }
    }

    #[inline]
    pub(crate) fn pixel_at(&self, step: u64) -> Pixel {
        self.pixel(step, ((self.rise * step + self.bias) / self.denominator) as i64)
    }

    #[inline(always)]
    pub(super) fn pixel(&self, along: u64, across: i64) -> Pixel {
        let [u, v] = self.origin;
        let [x, y] = self.heading.swap([u + along as i64, v + across * self.heading.sign()]);
        Pixel::new(x as i32, y as i32)
    }
}
