//! A queue of small writes.
//!
//! A small shape's own loop ends at a length that the processor cannot foresee, and each wrong
//! guess costs as much as a dozen stores. So the fast rasterizers line their writes up here, with
//! vector stores and few branches, and one long loop carries them out.

use fearless_simd::{Level, prelude::*, u32x16};

use super::simd::with_simd;
use super::{Color, writers};
use crate::raster::BLOCK;

/// The queue is emptied when it is this long. It then still fits the first-level cache.
const CAPACITY: usize = 512;
const ROOM: usize = CAPACITY + 2 * BLOCK;

/// What all the entries are.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Kind {
    /// Blocks under a mask, or else single pixels.
    pub masked: bool,
    pub opaque: bool,
}

pub(crate) struct Queue {
    addresses: [u32; ROOM],
    /// With alpha only if the entries are not opaque.
    colors: [u32; ROOM],
    masks: [u32; ROOM],
    length: usize,
    kind: Kind,
    /// How many pixels it has written.
    pub painted: u64,
}

impl Default for Queue {
    fn default() -> Self {
        let kind = Kind { masked: false, opaque: true };
        Self {
            addresses: [0; ROOM],
            colors: [0; ROOM],
            masks: [0; ROOM],
            length: 0,
            kind,
            painted: 0,
        }
    }
}

impl Queue {
    /// Adds the first `count` of these pixels.
    #[inline(always)]
    pub(super) fn push_pixels<S: Simd>(
        &mut self,
        simd: S,
        count: usize,
        addresses: impl FnOnce() -> [u32x16<S>; 2],
        color: Color,
        pixels: &mut [u32],
    ) {
        let end = self.make_room(simd, false, color, pixels);
        let [first, second] = addresses();
        first.store_slice(&mut self.addresses[end..end + BLOCK]);
        second.store_slice(&mut self.addresses[end + BLOCK..end + 2 * BLOCK]);
        self.length = end + count;
    }

    /// Adds the blocks whose masks are not zero.
    #[inline(always)]
    pub(super) fn push_blocks<S: Simd>(
        &mut self,
        addresses: [u32x16<S>; 2],
        masks: [u32x16<S>; 2],
        color: Color,
        pixels: &mut [u32],
    ) {
        let mut end = self.make_room(addresses[0].token(), true, color, pixels);
        for half in 0..2 {
            let kept = masks[half].simd_ne(0);
            addresses[half].compress(kept).store_slice(&mut self.addresses[end..end + BLOCK]);
            masks[half].compress(kept).store_slice(&mut self.masks[end..end + BLOCK]);
            end += kept.to_bitmask().count_ones() as usize;
        }
        self.length = end;
    }

    /// Readies two vectors' worth of entries in one colour, and gives the index of the first.
    #[inline(always)]
    fn make_room(
        &mut self,
        simd: impl Simd,
        masked: bool,
        color: Color,
        pixels: &mut [u32],
    ) -> usize {
        let kind = Kind { masked, opaque: color.is_opaque() };
        if self.length > CAPACITY || self.kind != kind {
            self.flush(simd.level(), pixels);
            self.kind = kind;
        }
        let end = self.length.min(CAPACITY);
        self.colors[end..end + 2 * BLOCK].fill(if kind.opaque {
            color.to_pixel()
        } else {
            color.to_bits()
        });
        end
    }

    /// Writes what waits. This must happen before the pixels are read or written in any other way.
    #[inline(always)]
    pub(super) fn flush(&mut self, level: Level, pixels: &mut [u32]) {
        if self.length > 0 {
            self.write(level, pixels);
        }
    }

    /// Marked cold so that callers do not move their vectors out of registers in case of it.
    #[cold]
    #[inline(never)]
    fn write(&mut self, level: Level, pixels: &mut [u32]) {
        let length = std::mem::take(&mut self.length);
        let (addresses, colors, masks) =
            (&self.addresses[..length], &self.colors[..length], &self.masks[..length]);
        let painted = match self.kind {
            Kind { masked: true, opaque: true } => {
                with_simd!(level, simd => writers::blocks::<true>(simd, addresses, masks, colors, pixels))
            }
            Kind { masked: true, opaque: false } => {
                with_simd!(level, simd => writers::blocks::<false>(simd, addresses, masks, colors, pixels))
            }
            Kind { masked: false, opaque } => {
                let write = if opaque { writers::pixels::<true> } else { writers::pixels::<false> };
                write(addresses, colors, pixels);
                length as u32
            }
        };
        self.painted += u64::from(painted);
    }
}
