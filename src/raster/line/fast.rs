//! The exact line, eight steps at a time.
//!
//! Bresenham's steps depend on each other, so they cannot share a vector. But what they work out
//! has a closed form: after k steps the line has moved `(error + k * dv) / du` pixels across,
//! rounded down. Each lane evaluates that for its own k, with a multiplication for the division.
//! A half added to the dividend keeps the quotient `1 / (2 * du)` clear of whole numbers, and `f32`
//! errs by less than that while the dividend is below [`LARGEST_DIVIDEND`].

use fearless_simd::{f32x8, i32x8, prelude::*, u32x8};

use super::GUARD_BAND;
use super::setup_lanes::Walks;
use super::walk::Walk;
use crate::raster::output::Scattered;
use crate::simd::{LANES, lane_numbers, store};

/// To reach this takes a line of over 2,000 pixels.
const LARGEST_DIVIDEND: u64 = 1 << 22;
/// Within this many rows, no line inside the guard band reaches the largest dividend.
pub(crate) const MOST_ROWS: usize = (LARGEST_DIVIDEND / (2 * GUARD_BAND as u64)) as usize;

/// A [`Walk`] in the numbers that the lanes take.
#[derive(Clone, Copy)]
pub(crate) struct FastWalk {
    start: i32,
    along: i32,
    across: i32,
    count: u32,
    /// `error + 1/2`.
    dividend: f32,
    dv: f32,
    /// `1 / du`.
    reciprocal: f32,
}

impl FastWalk {
    /// `None` if the walk is too long for `f32`.
    #[inline(always)]
    pub(crate) fn of(walk: Walk) -> Option<Self> {
        let last_dividend = u64::from(walk.error) + u64::from(walk.count) * walk.rise;
        (last_dividend < LARGEST_DIVIDEND).then_some(Self {
            start: walk.start as i32,
            along: walk.along as i32,
            across: walk.across as i32,
            count: walk.count,
            dividend: walk.error as i32 as f32 + 0.5,
            dv: walk.rise as i32 as f32,
            reciprocal: (walk.length as f32).recip(),
        })
    }
}

impl Scattered for FastWalk {
    #[inline(always)]
    fn pixel_count(self) -> usize {
        self.count as usize
    }

    #[inline(always)]
    fn for_each_group<S: Simd>(self, simd: S, mut take: impl FnMut(u32x8<S>)) {
        let last = self.count as i32 - 1;
        let mut next_steps = lane_numbers(simd);
        let mut first = 0;
        while first <= last {
            let steps = next_steps.min(last);
            let dividend = steps.to_float::<f32x8<S>>() * self.dv + self.dividend;
            let moved: i32x8<S> = (dividend * self.reciprocal).to_int();
            take((steps * self.along + moved * self.across + self.start).cast_unsigned());
            next_steps += LANES as i32;
            first += LANES as i32;
        }
    }
}

/// Some [`FastWalk`]s, with an entry of each field for each.
#[repr(align(32))]
pub(super) struct FastWalks<const COUNT: usize> {
    start: [i32; COUNT],
    along: [i32; COUNT],
    across: [i32; COUNT],
    count: [i32; COUNT],
    dividend: [f32; COUNT],
    dv: [f32; COUNT],
    reciprocal: [f32; COUNT],
}

impl<const COUNT: usize> Default for FastWalks<COUNT> {
    fn default() -> Self {
        let ([start, along, across, count], [dividend, dv, reciprocal]) =
            ([[0; _]; 4], [[0.0; _]; 3]);
        Self { start, along, across, count, dividend, dv, reciprocal }
    }
}

impl<const COUNT: usize> FastWalks<COUNT> {
    /// Sets eight of them, from an index on. The walks must lie within [`MOST_ROWS`].
    #[inline(always)]
    pub(super) fn set<S: Simd>(&mut self, first: usize, walks: &Walks<S>) {
        store(walks.start, &mut self.start, first);
        store(walks.along, &mut self.along, first);
        store(walks.across, &mut self.across, first);
        store(walks.count, &mut self.count, first);
        store(walks.error.to_float::<f32x8<S>>() + 0.5, &mut self.dividend, first);
        store(walks.line.dv.to_float::<f32x8<S>>(), &mut self.dv, first);
        store(walks.line.du.to_float::<f32x8<S>>().recip(), &mut self.reciprocal, first);
    }

    #[inline(always)]
    pub(super) fn get(&self, index: usize) -> FastWalk {
        FastWalk {
            start: self.start[index],
            along: self.along[index],
            across: self.across[index],
            count: self.count[index] as u32,
            dividend: self.dividend[index],
            dv: self.dv[index],
            reciprocal: self.reciprocal[index],
        }
    }
}
