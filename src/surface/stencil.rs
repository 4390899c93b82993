//! A sink that takes a pixel any number of times, and paints it once.
//!
//! A polyline meets itself at its joints and where it crosses. Drawn here first, it is still
//! blended only once at each pixel. And since coverage is kept apart from colour, any paint can be
//! put through it.

use fearless_simd::{prelude::*, u32x8};

use super::{Airbrush, Band, Paint, lanes};
use crate::raster::{Address, Grid, LANES, Pixel, Rect, Sink, VectorSink, take_lanes};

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
    pub(crate) fn paint<S: Simd>(self, simd: S, paint: impl Paint, band: &mut Band<'_>) -> u64 {
        let mut airbrush = Airbrush::new(simd, band, paint);
        let mut padded = &self.touched[..];
        for first in (0..self.count).step_by(LANES) {
            let remaining = self.count - first;
            let addresses = lanes::first_of(simd, take_lanes(&mut padded), remaining);
            let at = addresses.to_array();
            let coverage = u32x8::from_fn(simd, |lane| self.coverage[at[lane] as usize].into());
            for at in at {
                self.coverage[at as usize] = 0;
            }
            let x = (addresses & ((1 << self.stride_bits) - 1)).cast_signed() + self.origin.x;
            let y = (addresses >> self.stride_bits).cast_signed() + self.origin.y;
            airbrush.spray(x, y, coverage, remaining.min(LANES));
        }
        airbrush.painted()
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

impl<S: Simd> VectorSink<S> for Stencil<'_> {}
