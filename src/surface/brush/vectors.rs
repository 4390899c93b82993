//! The brush's work on vectors of pixels that are covered in part.

use fearless_simd::{Fallback, prelude::*, u16x16, u32x8};

use super::Brush;
use crate::raster::{Address, BLOCK, Pixel, Shades, VectorSink};
use crate::simd::{load, store};
use crate::surface::blend::{self, Blend};
use crate::surface::{Pigment, lanes};

impl<S: Simd, B: Blend> VectorSink<S> for Brush<'_, S, B> {
    #[inline(always)]
    fn whole_blocks(&mut self, first: Address, count: usize) {
        let at = first as u32 as usize;
        let mut start = at;
        // Written with two exits so that it is not unrolled, which would add mispredicted branches.
        while start < at + count
            && let Some(block) = self.pixels.get_mut(start..start + S::u32s::LEN)
        {
            B::block::<S>(self.color, S::u32s::from_slice(self.simd, block)).store_slice(block);
            start += S::u32s::LEN;
        }
        self.painted += count as u64;
    }

    #[inline(always)]
    fn shade_block(&mut self, first: Pixel, coverage: S::u32s) {
        let at = self.grid.address(first);
        if first.x <= self.width - S::u32s::LEN as i32 {
            return self.shade_inner_block(at, coverage);
        }
        self.painted += count_covered::<S>(coverage);
        self.shade_at_border(at as usize, first.x, coverage.to_array());
    }

    #[inline(always)]
    fn shade_inner_block(&mut self, first: Address, coverage: S::u32s) {
        let at = first as u32 as usize;
        let old = load(self.simd, self.pixels, at);
        store(blend::shade::<S, B>(self.color, old, coverage), self.pixels, at);
        self.painted += count_covered::<S>(coverage);
    }

    #[inline(always)]
    fn shade_strip(&mut self, corner: Pixel, rows: &[[u16; BLOCK]]) {
        let Self { simd, color, .. } = *self;
        let mut at = self.grid.address(corner) as u32;
        // A count for each column.
        let mut counts = u16x16::splat(simd, 0);
        for row in rows {
            let coverage = u16x16::load_array_ref(simd, row);
            if corner.x <= self.width - BLOCK as i32 {
                let old = load(simd, self.pixels, at as usize);
                let new = blend::mix_block(color, old, B::alpha(color, coverage));
                store(new, self.pixels, at as usize);
            } else {
                self.shade_at_border(at as usize, corner.x, row.iter().map(|&value| value.into()));
            }
            counts += coverage.min(1);
            at = at.wrapping_add(self.grid.stride as u32);
        }
        self.painted += u64::from(counts.reduce_sum());
    }

    #[inline(always)]
    fn shade_pixels(&mut self, Shades { x, y, coverage, count }: Shades<S>) {
        let simd = self.simd;
        let addresses = (y - self.grid.origin.y) * self.grid.stride as i32 + x;
        let source = u32x8::splat(simd, self.color.pixel);
        let alpha = blend::products(u32x8::splat(simd, self.color.alpha), coverage);
        lanes::update(
            self.pixels,
            addresses.cast_unsigned(),
            #[inline(always)]
            |old| blend::mix(source, old, alpha),
        );
        let covered = coverage.cast_signed().simd_gt(0).to_bitmask() & ((1 << count) - 1);
        self.painted += u64::from(covered.count_ones());
    }
}

impl<S, B> Brush<'_, S, B> {
    /// Blends the pixels from an address in column `x` to the right border, which is near.
    #[inline(always)]
    fn shade_at_border(&mut self, at: usize, x: i32, coverage: impl IntoIterator<Item = u32>) {
        shade_one_by_one(&mut self.pixels[at..][..(self.width - x) as usize], self.color, coverage);
    }
}

#[inline(always)]
fn count_covered<S: Simd>(coverage: S::u32s) -> u64 {
    coverage.cast_signed().simd_gt(0).to_bitmask().count_ones().into()
}

#[cold]
fn shade_one_by_one(pixels: &mut [u32], color: Pigment, coverage: impl IntoIterator<Item = u32>) {
    for (pixel, coverage) in pixels.iter_mut().zip(coverage) {
        let alpha = blend::product(color.alpha, coverage);
        *pixel = blend::mix_one(Fallback::new(), color.pixel, *pixel, alpha);
    }
}
