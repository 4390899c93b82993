//! The exact line, eight steps at a time.
//!
//! Bresenham's steps depend on each other, so they cannot share a vector. But what they work out
//! has a closed form: after k steps the line has moved `(error + k * dv) / du` pixels across,
//! rounded down. Each lane evaluates that for its own k, with a multiplication for the division.
//! A half added to the dividend keeps the quotient `1 / (2 * du)` clear of whole numbers, and `f32`
//! errs by less than that while the dividend is below [`LARGEST_DIVIDEND`].

use fearless_simd::{f32x8, i32x8, prelude::*};

use super::bresenham;
use super::walk::Walk;
use crate::raster::{LANES, Sink};

/// Beyond it, which takes a line of over 2,000 pixels, Bresenham's loop takes over.
const LARGEST_DIVIDEND: u64 = 1 << 22;

#[inline(always)]
pub(super) fn draw<S: Simd>(simd: S, walk: Walk, sink: &mut impl Sink) {
    if u64::from(walk.error) + u64::from(walk.count) * walk.rise >= LARGEST_DIVIDEND {
        return bresenham::draw(walk, sink);
    }
    let dv = f32x8::splat(simd, walk.rise as i32 as f32);
    let reciprocal = f32x8::splat(simd, walk.reciprocal);
    let along = i32x8::splat(simd, walk.along as i32);
    let across = i32x8::splat(simd, walk.across as i32);

    let mut dividend = f32x8::from_fn(simd, |k| k as f32) * dv + (walk.error as i32 as f32 + 0.5);
    let mut straight = i32x8::from_fn(simd, |k| k as i32) * along + walk.start as i32;
    sink.scatter(
        walk.count as usize,
        #[inline(always)]
        move || {
            let moved: i32x8<S> = (dividend * reciprocal).to_int();
            let addresses = straight + moved * across;
            dividend += dv * LANES as f32;
            straight += along * LANES as i32;
            addresses.cast_unsigned().to_array()
        },
    );
}
