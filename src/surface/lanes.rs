//! Reading and writing pixels that lie apart. This is the library's only `unsafe` code.
//!
//! A bounds check for each lane would be a third of the work of a line. So one vector operation
//! keeps all eight addresses within the pixels.

#![allow(unsafe_code)]

use fearless_simd::{i32x8, mask32x16, prelude::*, u32x8, u32x16, u64x4};

use crate::raster::{BLOCK, LANES};
use crate::simd::inline_with_vectors;

/// The first `count` addresses, with the first one again in the other lanes. To paint a pixel twice
/// at once does no harm, and costs less than a loop whose end is hard to foresee.
#[inline(always)]
pub(super) fn first_of<S: Simd>(simd: S, addresses: [u32; LANES], count: usize) -> u32x8<S> {
    inline_with_vectors!(simd => {
        let addresses = u32x8::load_array(simd, addresses);
        let is_wanted = i32x8::from_fn(simd, |lane| lane as i32).simd_lt(count as i32);
        is_wanted.select(addresses, u32x8::splat(simd, addresses[0]))
    })
}

/// The texels at these indices. One too large stands for the last.
#[inline(always)]
pub(super) fn gather<S: Simd>(texels: &[u32], indices: u32x8<S>) -> u32x8<S> {
    let within = at_most(indices, texels.len().checked_sub(1));
    // SAFETY: every index is less than the length of `texels`.
    u32x8::from_fn(indices.token(), |lane| unsafe { *texels.get_unchecked(within[lane] as usize) })
}

/// The same, and then the texel after each.
#[inline(always)]
pub(super) fn gather_pairs<S: Simd>(texels: &[u32], indices: u32x8<S>) -> [u32x8<S>; 2] {
    let within = at_most(indices, texels.len().checked_sub(2));
    // SAFETY: every index leaves room for two texels.
    let pair = |lane: usize| unsafe {
        texels.as_ptr().add(within[lane] as usize).cast::<u64>().read_unaligned()
    };
    let low: u32x8<S> = u64x4::from_fn(indices.token(), pair).bitcast();
    let high: u32x8<S> = u64x4::from_fn(indices.token(), |lane| pair(lane + 4)).bitcast();
    low.deinterleave(high).into()
}

#[inline(always)]
fn at_most<S: Simd>(indices: u32x8<S>, last: Option<usize>) -> [u32; LANES] {
    let last = u32::try_from(last.expect("there are pixels to address")).unwrap_or(u32::MAX);
    debug_assert!(indices.reduce_max() <= last);
    indices.min(last).to_array()
}

/// Replaces the pixels at these addresses with what `change` makes of them. All are read before
/// any is written, so an address may be repeated. One too large stands for the last pixel.
#[inline(always)]
pub(super) fn update<S: Simd>(
    pixels: &mut [u32],
    addresses: u32x8<S>,
    change: impl FnOnce(u32x8<S>) -> u32x8<S>,
) {
    let indices = at_most(addresses, pixels.len().checked_sub(1));
    // SAFETY: every index is less than the length of `pixels`.
    let old = u32x8::from_fn(addresses.token(), |lane| unsafe {
        *pixels.get_unchecked(indices[lane] as usize)
    });
    let new = change(old).to_array();
    for lane in 0..LANES {
        // SAFETY: as above.
        unsafe { *pixels.get_unchecked_mut(indices[lane] as usize) = new[lane] };
    }
}

/// The same for blocks of neighbouring pixels. Of the blocks that start at these addresses, it
/// takes those that `chosen` names. It changes the `wanted` pixels, and stores the others back.
#[inline(always)]
pub(super) fn update_blocks<S: Simd, const COUNT: usize>(
    pixels: &mut [u32],
    mut addresses: [u32; COUNT],
    chosen: impl Iterator<Item = usize>,
    wanted: impl Fn(usize) -> mask32x16<S>,
    change: impl Fn(u32x16<S>) -> u32x16<S>,
) {
    let last = pixels.len().checked_sub(BLOCK).expect("there is a block to address");
    let last = u32::try_from(last).unwrap_or(u32::MAX);
    for address in &mut addresses {
        *address = last.min(*address);
    }
    for index in chosen {
        let first = addresses[index % COUNT] as usize;
        // SAFETY: `first` is at most `last`, so the block ends within `pixels`.
        let block = unsafe { pixels.get_unchecked_mut(first..first + BLOCK) };
        let wanted = wanted(index % COUNT);
        let old = u32x16::from_slice(wanted.token(), block);
        wanted.select(change(old), old).store_slice(block);
    }
}
