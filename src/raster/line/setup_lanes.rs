//! The set-up of [`LineSetup`](super::LineSetup), for eight lines at once.
//!
//! A short line costs more to set up than to draw, so every incremental algorithm gains alike. With
//! the ends inside the [guard band](super::GUARD_BAND), every number here fits a lane of 32 bits.

use fearless_simd::{i32x8, mask32x8, prelude::*};

use super::Segment;
use super::walk::{Heading, Walk, Walker};
use crate::raster::grid_lanes::{PackedPixel, Pixels, Rects};
use crate::raster::{Address, Rect, Scissor};
use crate::simd::{Division, LANES};

/// A line that lies inside the guard band.
#[derive(Clone, Copy, Default)]
#[repr(C)] // Four lines are then one load.
pub(crate) struct PackedLine {
    pub from: PackedPixel,
    pub to: PackedPixel,
}

impl PackedLine {
    #[inline(always)]
    pub(crate) fn new(Segment { from, to }: Segment) -> Self {
        Self { from: PackedPixel::new(from), to: PackedPixel::new(to) }
    }

    #[inline(always)]
    pub(crate) fn segment(self) -> Segment {
        Segment { from: self.from.get(), to: self.to.get() }
    }

    #[inline(always)]
    fn word(self, end: usize) -> i32 {
        [self.from, self.to][end].0 as i32
    }
}

/// Eight [walks](Walk), with one in each lane. A walk may have no pixel.
pub(super) struct Walks<S: Simd> {
    /// The first pixel, and what the two kinds of step add to its address.
    pub start: i32x8<S>,
    pub along: i32x8<S>,
    pub across: i32x8<S>,
    pub count: i32x8<S>,
    /// How many steps of the line come before the walk, and the error that they leave, in units of `1 / du`.
    skipped: i32x8<S>,
    pub error: i32x8<S>,
    pub line: Folded<S>,
    /// The 32 bits of fraction of DDA's slope. A slope of 1 wraps around to 0.
    pub slope_fraction: i32x8<S>,
}

/// Eight lines, each with its octant folded into the first.
pub(super) struct Folded<S: Simd> {
    /// The end with the smaller major coordinate.
    origin: Pixels<S>,
    steep: mask32x8<S>,
    pub falling: mask32x8<S>,
    /// How far the other end is along and across. `du` is `length`, but at least 1.
    length: i32x8<S>,
    pub du: i32x8<S>,
    pub dv: i32x8<S>,
}

impl<S: Simd> Walks<S> {
    /// Sets up the part of each line that is in the scissor.
    #[inline(always)]
    pub(super) fn new(
        simd: S,
        walker: Walker,
        lines: &[PackedLine; LANES],
        Scissor { rect, grid }: Scissor,
    ) -> Self {
        let first_four = i32x8::from_fn(simd, |word| lines[word / 2].word(word % 2));
        let last_four = i32x8::from_fn(simd, |word| lines[4 + word / 2].word(word % 2));
        let (from, to) = first_four.deinterleave(last_four);
        let [from, to] = [Pixels::unpack(from), Pixels::unpack(to)];
        let line @ Folded { origin, steep, falling, du, dv, .. } = Folded::new(from, to);
        let mut bias = (du - 1) >> 1;
        let mut slope_fraction = i32x8::splat(simd, 0);
        if walker.rounds_the_slope() {
            let slope = RoundedSlope::new(&line);
            bias = slope.crosses_at_ties.select(du >> 1, bias);
            slope_fraction = slope.fraction;
        }
        let zero = i32x8::splat(simd, 0);
        let (mut first, mut end, mut moved, mut error) = (zero, line.length + 1, zero, bias);
        if !Rects::spanning(from, to).are_within(rect).all_true() {
            Steps { first, end } = line.steps_in(rect, bias);
            Division { quotient: moved, remainder: error } = Division::of(dv * first + bias, du);
        }

        let one = i32x8::splat(simd, 1);
        let stride = i32x8::splat(simd, grid.stride as i32);
        let along = steep.select(stride, one);
        let across = steep.select(one, stride);
        let across = falling.select(-across, across);
        let origin = (origin.y - grid.origin.y) * stride + (origin.x - grid.origin.x);
        let start = origin + along * first + across * moved;
        let count = (end - first).max(0);
        Self { start, along, across, count, skipped: first, error, line, slope_fraction }
    }

    /// The whole part of DDA's slope, which is 1 only on a diagonal.
    #[inline(always)]
    pub(super) fn whole_slope(&self) -> i32x8<S> {
        self.line.dv.simd_eq(self.line.du).to_vector() & 1
    }

    /// The error of DDA at the first step, in units of 2^-32. It starts at [a half](super::walk::half).
    #[inline(always)]
    pub(super) fn rounded_error(&self) -> i32x8<S> {
        let half = self.line.falling.to_vector() + i32::MIN;
        self.slope_fraction * self.skipped + half
    }

    /// One lane's walk, for an algorithm that does not round the slope. `None` if it has no pixel.
    #[inline(always)]
    pub(super) fn exact_walk(&self, lane: usize) -> Option<Walk> {
        let Folded { steep, falling, du, dv, .. } = self.line;
        (self.count[lane] > 0).then_some(Walk {
            start: self.start[lane] as Address,
            along: self.along[lane] as Address,
            across: self.across[lane] as Address,
            count: self.count[lane] as u32,
            heading: Heading { steep: steep.test(lane), falling: falling.test(lane) },
            rise: dv[lane] as u64,
            error: self.error[lane] as u32,
            length: du[lane] as u32,
        })
    }
}

/// A range of steps in each lane.
struct Steps<S: Simd> {
    first: i32x8<S>,
    end: i32x8<S>,
}

impl<S: Simd> Folded<S> {
    #[inline(always)]
    fn new(from: Pixels<S>, to: Pixels<S>) -> Self {
        let dx = to.x - from.x;
        let dy = to.y - from.y;
        let steep = dy.abs().simd_gt(dx.abs());
        let major = steep.select(dy, dx);
        let minor = steep.select(dx, dy);
        let reversed = major.simd_lt(0);
        Self {
            origin: Pixels { x: reversed.select(to.x, from.x), y: reversed.select(to.y, from.y) },
            steep,
            falling: reversed.select(-minor, minor).simd_lt(0),
            length: major.abs(),
            du: major.abs().max(1),
            dv: minor.abs(),
        }
    }

    /// The steps whose pixels are in a rectangle, if step k is `(k * dv + bias) / du` pixels across.
    #[inline(always)]
    fn steps_in(&self, rect: Rect, bias: i32x8<S>) -> Steps<S> {
        let Self { origin, steep, falling, length, .. } = *self;
        // The rectangle's sides, as measured from the origin along each axis.
        let [left, right] = [-origin.x + rect.left, -origin.x + rect.right];
        let [top, bottom] = [-origin.y + rect.top, -origin.y + rect.bottom];
        let [u_first, u_end] = [steep.select(top, left), steep.select(bottom, right)];
        let [v_first, v_end] = [steep.select(left, top), steep.select(right, bottom)];
        let enter = falling.select(-v_end + 1, v_first);
        let leave = falling.select(-v_first + 1, v_end);
        Steps {
            first: u_first.max(self.first_across(enter, bias)).min(length + 1),
            end: u_end.min(self.first_across(leave, bias)).min(length + 1),
        }
    }

    /// The first step that is at least `distance` pixels across. It is past the line's end if none is.
    #[inline(always)]
    fn first_across(&self, distance: i32x8<S>, bias: i32x8<S>) -> i32x8<S> {
        let Self { du, dv, .. } = *self;
        let needed = (distance.min(dv) * du - bias).max(0);
        let step = Division::of(needed + dv.max(1) - 1, dv.max(1)).quotient;
        distance.simd_gt(dv).select(du + 1, step)
    }
}

/// DDA's slope. On lines this short its rounding can only tip a tie, and all ties the same way.
/// So the exact arithmetic still tells where DDA enters a row, once it knows which way that is.
struct RoundedSlope<S: Simd> {
    fraction: i32x8<S>,
    crosses_at_ties: mask32x8<S>,
}

impl<S: Simd> RoundedSlope<S> {
    /// Works the slope out by long division, in two digits of 16 bits.
    #[inline(always)]
    fn new(&Folded { du, dv, falling, .. }: &Folded<S>) -> Self {
        let half = du >> 1;
        let high = Division::of(dv << 16, du);
        let low = Division::of((high.remainder << 16) + half, du);
        let is_rounded_up = low.remainder.simd_lt(half);
        let is_exact = low.remainder.simd_eq(half);
        Self {
            fraction: (high.quotient << 16) + low.quotient,
            crosses_at_ties: is_rounded_up | is_exact & !falling,
        }
    }
}
