//! The exact line, eight steps at a time.
//!
//! Bresenham's steps depend on each other, so they cannot share a vector. But what they work out
//! has a closed form: after k steps the line has moved `(error + k * dv) / du` pixels across,
//! rounded down. Each lane evaluates that for its own k, with a multiplication for the division.
//! A half added to the dividend keeps the quotient `1 / (2 * du)` clear of whole numbers, and `f32`
//! errs by less than that while the dividend is below [`LARGEST_DIVIDEND`].

use fearless_simd::{f32x8, i32x8, prelude::*};

use super::walk::Walk;
use super::{NearSegment, bresenham};
use crate::raster::{LANES, Sink};

/// Beyond it, which takes a line of over 2,000 pixels, Bresenham's loop takes over.
const LARGEST_DIVIDEND: u64 = 1 << 22;
/// A near line that keeps within this many rows stays below that.
pub(crate) const MOST_ROWS: usize = (LARGEST_DIVIDEND / (2 * NearSegment::REACH as u64)) as usize;

/// A walk in the numbers that the lanes take.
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

#[inline(always)]
pub(super) fn draw(simd: impl Simd, walk: Walk, sink: &mut impl Sink) {
    if u64::from(walk.error) + u64::from(walk.count) * walk.rise >= LARGEST_DIVIDEND {
        return bresenham::draw(walk, sink);
    }
    let walk = FastWalk {
        start: walk.start as i32,
        along: walk.along as i32,
        across: walk.across as i32,
        count: walk.count,
        dividend: walk.error as i32 as f32 + 0.5,
        dv: walk.rise as i32 as f32,
        reciprocal: (walk.length as f32).recip(),
    };
    walk.draw(simd, sink);
}

impl FastWalk {
    #[inline(always)]
    pub(crate) fn draw<S: Simd>(self, simd: S, sink: &mut impl Sink) {
        let dv = f32x8::splat(simd, self.dv);
        let along = i32x8::splat(simd, self.along);
        let mut dividend = f32x8::from_fn(simd, |k| k as f32) * dv + self.dividend;
        let mut straight = i32x8::from_fn(simd, |k| k as i32) * along + self.start;
        sink.scatter(
            self.count as usize,
            #[inline(always)]
            move || {
                let moved: i32x8<S> = (dividend * self.reciprocal).to_int();
                let addresses = straight + moved * self.across;
                dividend += dv * LANES as f32;
                straight += along * LANES as i32;
                addresses.cast_unsigned().to_array()
            },
        );
    }
}
