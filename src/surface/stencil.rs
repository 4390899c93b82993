//! A sink that takes a pixel any number of times, and paints it once.
//!
//! A polyline meets itself at its joints and where it crosses. Drawn here first, it is still
//! blended only once at each pixel. And since coverage is kept apart from colour, any paint can be
//! put through it.

use fearless_simd::{i32x8, prelude::*, u32x8};

use super::{Band, Paint, blend, lanes};
use crate::raster::{Address, Grid, LANES, Pixel, Rect, Sink};

/// Working memory. The coverage is all zero between shapes: painting clears what was drawn.
#[derive(Default)]
pub(crate) struct StencilMemory {
    coverage: Vec<u8>,
    touched: Vec<u32>,
}

pub(crate) struct Stencil<'a> {
    coverage: &'a mut [u8],
    /// The addresses whose coverage is not zero are the first `count` of these.
    touched: &'a mut [u32],
    count: usize,
    origin: Pixel,
    /// The stride is a power of two, so that an address comes apart without a division.
    stride_bits: u32,
}

impl StencilMemory {
    #[inline(always)]
    pub(crate) fn over(&mut self, window: Rect) -> Stencil<'_> {
        let stride_bits = window.columns().len().next_power_of_two().ilog2();
        let area = window.rows().len() << stride_bits;
        if self.coverage.len() < area {
            self.coverage.resize(area, 0);
            self.touched.resize(area + LANES, 0);
        }
        let Self { coverage, touched } = self;
        Stencil { coverage, touched, count: 0, origin: window.corner(), stride_bits }
    }
}

impl Stencil<'_> {
    /// Paints each pixel that was drawn, with the most coverage that it got. Gives their number.
    #[inline(always)]
    pub(crate) fn paint<S: Simd>(self, simd: S, paint: &impl Paint, band: &mut Band<'_>) -> u64 {
        let Some(&last) = self.touched[..self.count].last() else { return 0 };
        // All lanes are read before any is written, so the last pixel can fill up its vector.
        self.touched[self.count..][..LANES].fill(last);
        let groups = self.touched[..self.count.next_multiple_of(LANES)].as_chunks::<LANES>().0;
        let grid = band.grid();
        for group in groups {
            let coverage = u32x8::from_fn(simd, |lane| self.coverage[group[lane] as usize].into());
            for &at in group {
                self.coverage[at as usize] = 0;
            }
            let here: i32x8<S> = u32x8::load_array_ref(simd, group).bitcast();
            let x = (here & ((1 << self.stride_bits) - 1)) + self.origin.x;
            let y = (here >> self.stride_bits) + self.origin.y;
            let colors = paint.colors(x, y);
            let alpha = blend::products(colors >> 24, coverage);

            let addresses = ((y - grid.origin.y) * grid.stride as i32 + x).cast_unsigned();
            lanes::update(
                band.pixels,
                addresses,
                #[inline(always)]
                |old| blend::mix(colors & 0xff_ffff, old, alpha),
            );
        }
        self.count as u64
    }

    #[inline(always)]
    fn cover(&mut self, at: Address, coverage: u8) {
        let so_far = &mut self.coverage[at as usize];
        // Written in any case, and kept only if it is new: no branch to mispredict.
        self.touched[self.count] = at as u32;
        self.count += usize::from((*so_far == 0) & (coverage > 0));
        *so_far = coverage.max(*so_far);
    }
}

impl Sink for Stencil<'_> {
    #[inline(always)]
    fn grid(&self) -> Grid {
        Grid { origin: self.origin, stride: 1 << self.stride_bits }
    }

    #[inline(always)]
    fn plot(&mut self, at: Address) {
        self.cover(at, 255);
    }

    #[inline(always)]
    fn shade(&mut self, pixel: Pixel, coverage: u8) {
        self.cover(self.grid().address(pixel), coverage);
    }
}
