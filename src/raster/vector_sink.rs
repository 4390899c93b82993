//! Where a rasterizer puts the pixels that it works out in vectors, each with its coverage.

use fearless_simd::{i32x8, prelude::*, u32x8};

use super::{Address, BLOCK, Pixel, Sink};

/// A sink that takes the vectors of one SIMD level. Each method does what the same pixels would do
/// one by one. Coverage runs from 0 to 255, and is 0 for any pixel outside the window.
pub(crate) trait VectorSink<S: Simd>: Sink {
    /// Wholly covered pixels in a row. Their number is a multiple of the level's lanes.
    #[inline(always)]
    fn whole_blocks(&mut self, first: Address, count: usize) {
        (first..).take(count).for_each(|at| self.plot(at));
    }

    /// A vector of pixels, from `first` to the right.
    #[inline(always)]
    fn shade_block(&mut self, first: Pixel, coverage: S::u32s) {
        for (x, &coverage) in (0..).zip(coverage.as_slice()) {
            if coverage > 0 {
                self.shade(first + Pixel::X * x, coverage as u8);
            }
        }
    }

    /// The same, if all the vector's pixels are in the window.
    #[inline(always)]
    fn shade_inner_block(&mut self, first: Address, coverage: S::u32s) {
        self.shade_block(self.grid().pixel(first), coverage);
    }

    /// 16 pixels on each of some rows, from `corner` down.
    #[inline(always)]
    fn shade_strip(&mut self, corner: Pixel, rows: &[[u16; BLOCK]]) {
        for (y, row) in (0..).zip(rows) {
            for (x, &coverage) in (0..).zip(row).filter(|&(_, &coverage)| coverage > 0) {
                self.shade(corner + Pixel::new(x, y), coverage as u8);
            }
        }
    }

    #[inline(always)]
    fn shade_pixels(&mut self, shades: Shades<S>) {
        for lane in 0..shades.count {
            self.shade(Pixel::new(shades.x[lane], shades.y[lane]), shades.coverage[lane] as u8);
        }
    }
}

/// Up to eight different pixels of the window. The other lanes repeat one of them.
#[derive(Clone, Copy)]
pub(crate) struct Shades<S: Simd> {
    pub x: i32x8<S>,
    pub y: i32x8<S>,
    pub coverage: u32x8<S>,
    pub count: usize,
}
