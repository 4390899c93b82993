//! The set-up of [`LineSetup`](super::LineSetup), for eight lines at once.
//!
//! A short line costs more to set up than to draw, so every incremental algorithm gains alike. With
//! the ends inside the [guard band](super::GUARD_BAND), every number here fits a lane of 32 bits.

use std::ops::Range;

use fearless_simd::{f32x8, i32x8, mask32x8, prelude::*};

use super::Segment;
use super::fast::FastWalk;
use super::walk::{Heading, ONE, Walk, Walker};
use crate::raster::{Address, Grid, Pixel};
use crate::simd::{Division, LANES};

/// Some steps of a line that lies inside the guard band, with 16 bits for each number.
#[derive(Clone, Copy)]
pub(crate) struct PackedLine {
    from: u32,
    to: u32,
    steps: u32,
}

impl PackedLine {
    /// Packs all the steps of a line.
    #[inline(always)]
    pub(crate) fn whole(segment: Segment) -> Self {
        Self::part(segment, 0..i16::MAX as u64)
    }

    /// Packs some steps of a line. They count from the end with the smaller major coordinate.
    #[inline(always)]
    pub(crate) fn part(Segment { from, to }: Segment, steps: Range<u64>) -> Self {
        let steps = Pixel::new(steps.start as i32, steps.end as i32);
        Self { from: pair(from), to: pair(to), steps: pair(steps) }
    }

    pub(crate) fn segment(self) -> Segment {
        let end = |pair: u32| Pixel::new((pair as i16).into(), pair as i32 >> 16);
        Segment { from: end(self.from), to: end(self.to) }
    }
}

/// Two numbers of 16 bits, the first in the low half.
#[inline(always)]
fn pair(Pixel { x, y }: Pixel) -> u32 {
    (y << 16 | x & 0xffff) as u32
}

/// The walks of eight lines: a lane of each field for each.
#[derive(Clone, Copy, Default)]
#[repr(align(32))]
pub(crate) struct Walks {
    start: [i32; LANES],
    along: [i32; LANES],
    across: [i32; LANES],
    count: [i32; LANES],
    steep: [i32; LANES],
    /// For the exact algorithms this is `dv`. For DDA it is the 32 bits of the slope's fraction. A slope of
    /// 1 wraps around to 0 here, and has a 1 in `whole_rise`.
    rise: [i32; LANES],
    whole_rise: [i32; LANES],
    error: [i32; LANES],
    length: [i32; LANES],
    /// The numbers of a [`FastWalk`].
    dividend: [f32; LANES],
    dv: [f32; LANES],
    reciprocal: [f32; LANES],
}

impl Walks {
    /// Sets up the part of each line that is in some rows. Each line must have such a part.
    #[inline(always)]
    pub(crate) fn new<S: Simd>(
        simd: S,
        walker: Walker,
        line: impl Fn(usize) -> PackedLine,
        rows: Range<i32>,
        grid: Grid,
    ) -> Self {
        let zero = i32x8::splat(simd, 0);
        let [x0, y0] = halves(i32x8::from_fn(simd, |lane| line(lane).from as i32));
        let [x1, y1] = halves(i32x8::from_fn(simd, |lane| line(lane).to as i32));
        let [first, end] = halves(i32x8::from_fn(simd, |lane| line(lane).steps as i32));

        // Fold the eight octants into one.
        let steep = (y1 - y0).abs().simd_gt((x1 - x0).abs());
        let major = steep.select(y1 - y0, x1 - x0);
        let minor = steep.select(x1 - x0, y1 - y0);
        let reversed = major.simd_lt(0);
        let x = reversed.select(x1, x0);
        let y = reversed.select(y1, y0);
        let falling = reversed.select(-minor, minor).simd_lt(0);
        let du = major.abs().max(1);
        let dv = minor.abs();
        let slope = match walker.rounds_the_slope() {
            true => Some(RoundedSlope::new(du, dv, falling)),
            false => None,
        };
        let bias = match &slope {
            Some(slope) => slope.crosses_at_ties.select(du, du - 1) >> 1,
            None => (du - 1) >> 1,
        };

        // Drop the steps outside the rows.
        let enter = (falling & !steep).select(y + 1 - rows.end, -y + rows.start);
        let leave = enter + (rows.end - rows.start);
        let first = first.max(steep.select(enter, first_across(enter, du, dv, bias)));
        let end = end.min(steep.select(leave, first_across(leave, du, dv, bias)));
        let Division { quotient: moved, remainder: error } = Division::of(dv * first + bias, du);

        let stride = zero + grid.stride as i32;
        let along = steep.select(stride, zero + 1);
        let across = steep.select(zero + 1, stride);
        let across = falling.select(-across, across);
        let origin = (y - grid.origin.y) * stride + (x - grid.origin.x);
        let exact = Self {
            start: (origin + along * first + across * moved).to_array(),
            along: along.to_array(),
            across: across.to_array(),
            count: (end.min(major.abs() + 1) - first).to_array(),
            steep: steep.to_vector().to_array(),
            rise: dv.to_array(),
            whole_rise: zero.to_array(),
            error: error.to_array(),
            length: du.to_array(),
            dividend: (error.to_float::<f32x8<S>>() + 0.5).to_array(),
            dv: dv.to_float::<f32x8<S>>().to_array(),
            reciprocal: du.to_float::<f32x8<S>>().recip().to_array(),
        };
        let Some(slope) = slope else { return exact };
        let half = falling.select(zero + i32::MAX, zero + i32::MIN);
        Self {
            rise: slope.fraction.to_array(),
            whole_rise: dv.simd_eq(du).select(zero + 1, zero).to_array(),
            error: (slope.fraction * first + half).to_array(),
            ..exact
        }
    }

    /// How many pixels the eight walks have in all.
    #[inline(always)]
    pub(crate) fn pixel_count(&self) -> usize {
        self.count.iter().sum::<i32>() as usize
    }

    /// One lane's walk, for the algorithm that it was set up for.
    #[inline(always)]
    pub(crate) fn get(&self, lane: usize, walker: Walker) -> Walk {
        let whole_rise = if walker.rounds_the_slope() { self.whole_rise[lane] as u64 } else { 0 };
        Walk {
            start: self.start[lane] as Address,
            along: self.along[lane] as Address,
            across: self.across[lane] as Address,
            count: self.count[lane] as u32,
            heading: Heading { steep: self.steep[lane] != 0, falling: self.across[lane] < 0 },
            rise: whole_rise * ONE + u64::from(self.rise[lane] as u32),
            error: self.error[lane] as u32,
            length: self.length[lane] as u32,
        }
    }

    /// One lane's walk for the `fast` algorithm. The walks must have been set up for that, within
    /// [`MOST_ROWS`](super::MOST_ROWS).
    #[inline(always)]
    pub(crate) fn get_fast(&self, lane: usize) -> FastWalk {
        FastWalk {
            start: self.start[lane],
            along: self.along[lane],
            across: self.across[lane],
            count: self.count[lane] as u32,
            dividend: self.dividend[lane],
            dv: self.dv[lane],
            reciprocal: self.reciprocal[lane],
        }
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
    fn new(du: i32x8<S>, dv: i32x8<S>, falling: mask32x8<S>) -> Self {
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

/// The first step that is at least `distance` pixels across. Past the line's end, if none is.
#[inline(always)]
fn first_across<S: Simd>(
    distance: i32x8<S>,
    du: i32x8<S>,
    dv: i32x8<S>,
    bias: i32x8<S>,
) -> i32x8<S> {
    let needed = (distance.min(dv) * du - bias).max(0);
    let step = Division::of(needed + dv.max(1) - 1, dv.max(1)).quotient;
    distance.simd_gt(dv).select(du + 1, step)
}

/// The low and the high 16 bits of each lane, with their signs.
#[inline(always)]
fn halves<S: Simd>(pairs: i32x8<S>) -> [i32x8<S>; 2] {
    [pairs << 16 >> 16, pairs >> 16]
}
