//! The exact line, sixteen steps at a time.
//!
//! Bresenham's steps depend on each other, so they cannot share a vector. Fixed-point positions
//! do not, and they can be made exact. The true position across is a multiple of `1 / (2 * du)`.
//! So a value that falls short of it, but by no more than that, rounds to the same pixel, and
//! settles ties on the start's side. Rounding the slope down loses at most 2^-32 a step, and
//! keeping 27 bits of fraction in a lane loses under 2^-22: within bounds up to [`LONGEST`] steps.

use fearless_simd::{prelude::*, u32x16};

use super::walk::{Steps, Walk};
use crate::raster::{Address, BLOCK, Sink};

/// Longer lines go to Bresenham's loop.
pub(super) const LONGEST: u64 = 1 << 15;
/// Two vectors a round: most short lines then take one round, and the loop is predictable.
const ROUND: usize = 2 * BLOCK;
/// A lane gives up this much of its fraction, to count up to [`ROUND`] pixels across.
const DROPPED_BITS: u32 = ROUND.ilog2();

#[inline(always)]
pub(crate) fn draw(simd: impl Simd, walk: Walk, sink: &mut impl Sink) {
    round(simd, walk, 0, sink);
    let mut step = ROUND;
    while step < walk.count as usize {
        round(simd, walk, step, sink);
        step += ROUND;
    }
}

/// The steps from `first` on. It starts from the full 32 bits, so what lanes drop never adds up.
#[inline(always)]
fn round(simd: impl Simd, walk: Walk, first: usize, sink: &mut impl Sink) {
    let Steps { start, along, across } = walk.steps(sink.grid());
    let minor = u64::from(walk.error) + walk.rise * first as u64;
    let at = start + along * first as Address + across * (minor >> 32) as Address;
    let (slope, fraction) = ((walk.rise >> DROPPED_BITS) as u32, minor as u32 >> DROPPED_BITS);
    sink.scatter(
        simd,
        ROUND.min(walk.count as usize - first),
        #[inline(always)]
        || {
            let steps = u32x16::from_fn(simd, |lane| lane as u32);
            let mut addresses = [steps, steps + BLOCK as u32];
            for steps in &mut addresses {
                let carries = (*steps * slope + fraction) >> (32 - DROPPED_BITS);
                *steps = *steps * along as u32 + carries * across as u32 + at as u32;
            }
            addresses
        },
    );
}
