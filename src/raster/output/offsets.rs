//! The pixels of one line or circle, which lie apart.

use fearless_simd::{prelude::*, u32x8};

use crate::simd::{LANES, lane_numbers};

/// A list of pixels that lie apart, by how far their addresses are from an origin. The sums wrap around
/// at 32 bits.
#[derive(Clone, Copy)]
pub(crate) struct Offsets<'a> {
    pub origin: u32,
    pub count: u32,
    /// The offsets, and after them any numbers that make the last vector whole.
    pub padded: &'a [u32],
}

/// A stamp whose pixels lie apart.
pub(crate) trait Scattered: Copy {
    fn pixel_count(self) -> usize;

    /// Gives `take` the addresses, eight at a time. Lanes past the last pixel repeat it.
    fn for_each_group<S: Simd>(self, simd: S, take: impl FnMut(u32x8<S>));
}

impl Scattered for Offsets<'_> {
    #[inline(always)]
    fn pixel_count(self) -> usize {
        self.count as usize
    }

    #[inline(always)]
    fn for_each_group<S: Simd>(self, simd: S, mut take: impl FnMut(u32x8<S>)) {
        let Some(&last) = self.padded.get((self.count as usize).wrapping_sub(1)) else { return };
        let last = u32x8::splat(simd, last);
        let mut indices = lane_numbers(simd);
        for offsets in &self.padded.as_chunks().0[..self.count.div_ceil(LANES as u32) as usize] {
            let is_pixel = indices.simd_lt(self.count as i32);
            take(is_pixel.select(u32x8::load_array_ref(simd, offsets), last) + self.origin);
            indices += LANES as i32;
        }
    }
}
