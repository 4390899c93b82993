//! The loops that write memory: lists of pixels, lists of masked blocks, and spans.
//!
//! A colour here is `0xAARRGGBB`. With `OPAQUE` it is `0x00RRGGBB`, and painting is a plain store.

use std::ops::Range;

use fearless_simd::{mask32x16, prelude::*, u32x16};

use super::{blend, prefetch};
use crate::raster::{BLOCK, for_each_bit};

const RGB: u32 = 0xff_ffff;

#[inline(always)]
pub(super) fn pixel<const OPAQUE: bool>(color: u32, pixel: &mut u32) {
    *pixel = if OPAQUE { color } else { blend::pixel(color & RGB, *pixel, color >> 24) };
}

/// Gives the number of pixels written.
#[inline(never)]
pub(super) fn pixels<const OPAQUE: bool>(
    addresses: &[u32],
    colors: &[u32],
    pixels: &mut [u32],
) -> u32 {
    let count = addresses.len() as u32;
    let mut write = |addresses: &[u32], colors: &[u32]| {
        for (&address, &color) in addresses.iter().zip(colors) {
            pixel::<OPAQUE>(color, &mut pixels[address as usize]);
        }
    };
    // In groups of eight, which the compiler unrolls.
    let (addresses, colors) = (addresses.as_chunks::<8>(), colors.as_chunks::<8>());
    addresses.0.iter().zip(colors.0).for_each(|(addresses, colors)| write(addresses, colors));
    write(addresses.1, colors.1);
    count
}

/// Gives the number of pixels written.
#[inline(always)]
pub(super) fn blocks<const OPAQUE: bool>(
    simd: impl Simd,
    addresses: &[u32],
    masks: &[u32],
    colors: &[u32],
    pixels: &mut [u32],
) -> u32 {
    let mut done = 0;
    // In groups of four, which the compiler unrolls. A block that passes the end stops the groups.
    let groups = addresses
        .as_chunks::<4>()
        .0
        .iter()
        .zip(masks.as_chunks::<4>().0)
        .zip(colors.as_chunks::<4>().0);
    'groups: for ((addresses, masks), colors) in groups {
        for i in 0..4 {
            let first = addresses[i] as usize;
            let Some(block) = pixels.get_mut(first..first + BLOCK) else { break 'groups };
            masked_block::<OPAQUE>(simd, colors[i], masks[i] as u16, block);
            done += 1;
        }
    }
    for ((&address, &mask), &color) in addresses.iter().zip(masks).zip(colors).skip(done) {
        masked::<OPAQUE>(simd, color, mask as u16, address as usize, pixels);
    }
    masks.iter().map(|mask| mask.count_ones()).sum()
}

/// The ragged ends, and whole blocks between them. The range is not empty.
#[inline(always)]
pub(super) fn span<const OPAQUE: bool>(
    simd: impl Simd,
    color: u32,
    Range { start, end }: Range<usize>,
    row: &mut [u32],
) {
    if end - start <= BLOCK {
        return masked::<OPAQUE>(simd, color, u16::MAX >> (BLOCK - (end - start)), start, row);
    }
    // Blocks that start on a cache line are stored fastest.
    let (first, last) = (start / BLOCK * BLOCK + BLOCK, (end - 1) / BLOCK * BLOCK);
    masked::<OPAQUE>(simd, color, u16::MAX << (start % BLOCK), first - BLOCK, row);
    // The next span is likely to be just below, which is a width on unless rows are padded.
    let width = row.len();
    prefetch(row.as_ptr().wrapping_add(width + start));
    prefetch(row.as_ptr().wrapping_add(width + last));
    // Written with two exits so that it is not unrolled, which would add mispredicted branches.
    let mut at = first;
    while at < last
        && let Some(block) = row.get_mut(at..at + BLOCK)
    {
        over::<OPAQUE, _>(color, u32x16::from_slice(simd, block)).store_slice(block);
        prefetch(block.as_ptr().wrapping_add(width));
        at += BLOCK;
    }
    masked::<OPAQUE>(simd, color, u16::MAX >> (last + BLOCK - end), last, row);
}

#[inline(always)]
pub(super) fn masked<const OPAQUE: bool>(
    simd: impl Simd,
    color: u32,
    mask: u16,
    first: usize,
    pixels: &mut [u32],
) {
    match pixels.get_mut(first..first + BLOCK) {
        Some(block) => masked_block::<OPAQUE>(simd, color, mask, block),
        None => one_by_one::<OPAQUE>(color, mask, first, pixels),
    }
}

/// With AVX-512 the compiler makes this one masked store.
#[inline(always)]
fn masked_block<const OPAQUE: bool>(simd: impl Simd, color: u32, mask: u16, block: &mut [u32]) {
    let old = u32x16::from_slice(simd, block);
    mask32x16::from_bitmask(simd, mask.into())
        .select(over::<OPAQUE, _>(color, old), old)
        .store_slice(block);
}

/// For a block that would reach past the end.
#[cold]
fn one_by_one<const OPAQUE: bool>(color: u32, mask: u16, first: usize, pixels: &mut [u32]) {
    for_each_bit(mask.into(), |i| pixel::<OPAQUE>(color, &mut pixels[first + i]));
}

#[inline(always)]
fn over<const OPAQUE: bool, S: Simd>(color: u32, old: u32x16<S>) -> u32x16<S> {
    let simd = old.token();
    if OPAQUE {
        u32x16::splat(simd, color)
    } else {
        blend::block(color & RGB, old, u32x16::splat(simd, color >> 24))
    }
}
