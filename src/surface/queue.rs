//! A queue of small writes.
//!
//! A small shape's own loop ends at a length that the processor cannot foresee, and each wrong
//! guess costs as much as a dozen stores. So the fast rasterizers line their writes up here, with
//! vector stores and few branches, and one long loop carries them out.

use fearless_simd::{Level, Simd};

use super::simd::with_simd;
use super::{Color, writers};
use crate::raster::BLOCK;

/// The queue is emptied when it is this long. It then still fits the first-level cache.
const CAPACITY: usize = 512;
const ROOM: usize = CAPACITY + 2 * BLOCK;

/// What an entry is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Pixels,
    Blocks,
}

/// All its entries are of one kind, and all or none are opaque.
pub(crate) struct Queue {
    addresses: [u32; ROOM],
    /// With alpha only if the entries are not opaque.
    colors: [u32; ROOM],
    masks: [u32; ROOM],
    length: usize,
    kind: Kind,
    opaque: bool,
    /// How many pixels it has written.
    pub painted: u64,
}

impl Default for Queue {
    fn default() -> Self {
        let zeros = [0; ROOM];
        Self {
            addresses: zeros,
            colors: zeros,
            masks: zeros,
            length: 0,
            kind: Kind::Pixels,
            opaque: true,
            painted: 0,
        }
    }
}

/// Room for two vectors of entries at the end of the queue.
pub(super) struct Entries<'a> {
    pub addresses: &'a mut [u32],
    pub masks: &'a mut [u32],
    length: &'a mut usize,
}

impl Entries<'_> {
    #[inline(always)]
    pub(super) fn keep(self, count: usize) {
        *self.length += count;
    }
}

impl Queue {
    #[inline(always)]
    pub(super) fn reserve(
        &mut self,
        simd: impl Simd,
        kind: Kind,
        color: Color,
        pixels: &mut [u32],
    ) -> Entries<'_> {
        let opaque = color.is_opaque();
        if self.length > CAPACITY || self.kind != kind || self.opaque != opaque {
            self.flush(simd.level(), pixels);
            (self.kind, self.opaque) = (kind, opaque);
        }
        let room = self.length.min(CAPACITY)..self.length.min(CAPACITY) + 2 * BLOCK;
        self.colors[room.clone()].fill(if opaque { color.to_pixel() } else { color.to_bits() });
        Entries {
            addresses: &mut self.addresses[room.clone()],
            masks: &mut self.masks[room],
            length: &mut self.length,
        }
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
        self.painted += u64::from(match (self.kind, self.opaque) {
            (Kind::Pixels, true) => writers::pixels::<true>(addresses, colors, pixels),
            (Kind::Pixels, false) => writers::pixels::<false>(addresses, colors, pixels),
            (Kind::Blocks, true) => {
                with_simd!(level, simd => writers::blocks::<true>(simd, addresses, masks, colors, pixels))
            }
            (Kind::Blocks, false) => {
                with_simd!(level, simd => writers::blocks::<false>(simd, addresses, masks, colors, pixels))
            }
        });
    }
}
