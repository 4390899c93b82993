//! The exact line, sixteen steps at a time.
//!
//! Bresenham's steps depend on each other, so they cannot share a vector. Fixed-point positions
//! do not, and they can be made exact. The true position across is a multiple of `1 / (2 * du)`.
//! So a value that falls short of it, but by no more than that, rounds to the same pixel, and
//! settles ties on the start's side. Rounding the slope down loses at most 2^-32 a step, and
//! keeping 28 bits of fraction in a lane loses under 2^-24: within bounds up to [`LONGEST`] steps.

use fearless_simd::{prelude::*, u32x16};

use super::walk::{Steps, Walk};
use crate::raster::{BLOCK, Sink};

/// Longer lines go to Bresenham's loop.
pub(super) const LONGEST: u64 = 1 << 15;

#[inline(always)]
pub(super) fn draw<S: Simd>(simd: S, walk: Walk, sink: &mut impl Sink) {
    let Steps { start, along, across } = walk.steps(sink.grid());
    let (along, across) = (along as u32, across as u32);
    let lanes = u32x16::from_fn(simd, |lane| lane as u32);
    let (lanes_along, lanes_across) = (lanes * along, lanes * (walk.rise >> 4) as u32);

    let (mut at, mut minor) = (start as u32, u64::from(walk.error));
    let mut remaining = walk.count as usize;
    loop {
        // Two vectors a round: most short lines then take one round, and the loop is predictable.
        let mut addresses = [0; 2 * BLOCK];
        for block in addresses.as_chunks_mut::<BLOCK>().0 {
            let first = at.wrapping_add(((minor >> 32) as u32).wrapping_mul(across));
            let carries = (lanes_across + (minor as u32 >> 4)) >> 28;
            (lanes_along + carries * across + first).store_array(block);
            at = at.wrapping_add(along.wrapping_mul(BLOCK as u32));
            minor += walk.rise * BLOCK as u64;
        }
        sink.scatter(&addresses, remaining.min(2 * BLOCK));
        if remaining <= 2 * BLOCK {
            break;
        }
        remaining -= 2 * BLOCK;
    }
}
