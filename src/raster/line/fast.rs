//! The exact line, eight steps at a time.
//!
//! Bresenham's steps depend on each other, so they cannot share a vector. But what they work out
//! has a closed form: after k steps the line has moved `(error + k * dv) / du` pixels across,
//! rounded down. Each lane evaluates that for its own k, with a multiplication for the division.
//! A half added to the dividend keeps the quotient `1 / (2 * du)` clear of whole numbers, and `f32`
//! errs by less than that while the dividend is below [`LARGEST_DIVIDEND`].

use fearless_simd::{f32x8, i32x8, prelude::*, u32x8};

use super::GUARD_BAND;
use super::walk::Walk;
use crate::raster::output::Group;
use crate::simd::{LANES, lane_numbers};

/// To reach this takes a line of over 2,000 pixels.
const LARGEST_DIVIDEND: u64 = 1 << 22;
/// Within this many rows, no line inside the guard band reaches the largest dividend.
pub(crate) const MOST_ROWS: usize = (LARGEST_DIVIDEND / (2 * GUARD_BAND as u64)) as usize;

/// A [`Walk`] in the numbers that the lanes take.
#[derive(Clone, Copy)]
pub(crate) struct FastWalk {
    pub(super) start: i32,
    pub(super) along: i32,
    pub(super) across: i32,
    pub(super) count: u32,
    /// `error + 1/2`.
    pub(super) dividend: f32,
    pub(super) dv: f32,
    /// `1 / du`.
    pub(super) reciprocal: f32,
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

    #[inline(always)]
    pub(crate) fn pixel_count(self) -> usize {
        self.count as usize
    }

    /// Gives `take` the addresses of its pixels, eight at a time. Lanes past the last step repeat the first.
    #[inline(always)]
    pub(crate) fn for_each_group<S: Simd>(self, simd: S, mut take: impl FnMut(u32x8<S>)) {
        let steps = lane_numbers(simd);
        let mut dividend = steps.to_float::<f32x8<S>>() * self.dv + self.dividend;
        let mut straight = steps * self.along + self.start;
        let mut remaining = self.count as i32;
        loop {
            let moved: i32x8<S> = (dividend * self.reciprocal).to_int();
            let addresses = straight + moved * self.across;
            take(
                steps
                    .simd_lt(remaining)
                    .select(addresses, i32x8::splat(simd, addresses[0]))
                    .cast_unsigned(),
            );
            remaining -= LANES as i32;
            if remaining <= 0 {
                break;
            }
            dividend += self.dv * LANES as f32;
            straight += self.along * LANES as i32;
        }
    }

    /// Writes the addresses of its pixels into the first groups of a slice.
    #[inline(always)]
    pub(crate) fn write<S: Simd>(self, simd: S, groups: &mut [Group]) {
        let mut written = 0;
        self.for_each_group(
            simd,
            #[inline(always)]
            |addresses| {
                addresses.store_array(&mut groups[written]);
                written += 1;
            },
        );
    }
}
