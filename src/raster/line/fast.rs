//! The exact line, sixteen steps at a time.
//!
//! Bresenham's steps depend on each other, so they cannot share a vector. Fixed-point positions
//! do not, and they can be made exact. The true position across is a multiple of `1 / (2 * du)`.
//! So a value that falls short of it, but by no more than that, rounds to the same pixel, and
//! settles ties on the start's side. Rounding the slope down loses at most 2^-32 a step, and
//! keeping 27 bits of fraction in a lane loses under 2^-22: within bounds up to [`LONGEST`] steps.

use fearless_simd::{prelude::*, u32x16};

use super::walk::{Steps, Walk};
use crate::raster::{BLOCK, Sink};

/// Longer lines go to Bresenham's loop.
pub(super) const LONGEST: u64 = 1 << 15;
/// Two vectors a round: most short lines then take one round, and the loop is predictable.
const ROUND: usize = 2 * BLOCK;
/// A lane gives up this much of its fraction, to count up to [`ROUND`] pixels across.
const DROPPED_BITS: u32 = ROUND.ilog2();

#[inline(always)]
pub(crate) fn draw<S: Simd>(simd: S, walk: Walk, sink: &mut impl Sink) {
    let Steps { start, along, across } = walk.steps(sink.grid());
    let (along, across) = (along as u32, across as u32);
    let lanes = u32x16::from_fn(simd, |lane| lane as u32);
    let lanes = [lanes, lanes + BLOCK as u32];
    let slope = (walk.rise >> DROPPED_BITS) as u32;

    let (mut at, mut fraction, mut remaining) = (start as u32, walk.error, walk.count as usize);
    loop {
        let mut addresses = lanes;
        for steps in &mut addresses {
            let carries = (*steps * slope + (fraction >> DROPPED_BITS)) >> (32 - DROPPED_BITS);
            *steps = *steps * along + carries * across + at;
        }
        sink.scatter(addresses, remaining.min(ROUND));
        if remaining <= ROUND {
            break;
        }
        // The next round starts from the full 32 bits, so what the lanes drop never adds up.
        let minor = u64::from(fraction) + walk.rise * ROUND as u64;
        at = at
            .wrapping_add(along.wrapping_mul(ROUND as u32))
            .wrapping_add(across.wrapping_mul((minor >> 32) as u32));
        (fraction, remaining) = (minor as u32, remaining - ROUND);
    }
}
