//! A sink that takes a pixel any number of times, and hands it on once.
//!
//! A polyline meets itself at its joints and where it crosses. Drawn here first, it is still
//! blended only once at each pixel.

use fearless_simd::Simd;

use crate::raster::{Address, Grid, Pixel, Rect, Sink, VectorSink};

/// Working memory. The coverage is all zero between shapes: handing on clears what was drawn.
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
            self.touched.resize(area + 1, 0);
        }
        let Self { coverage, touched } = self;
        Stencil { coverage, touched, count: 0, origin: window.corner(), stride_bits }
    }
}

impl Stencil<'_> {
    /// Gives each pixel that was drawn to another sink, with the most coverage that it got.
    #[inline(always)]
    pub(crate) fn hand_to(self, sink: &mut impl Sink) {
        for &at in &self.touched[..self.count] {
            let column = at & ((1 << self.stride_bits) - 1);
            let row = at >> self.stride_bits;
            let coverage = std::mem::take(&mut self.coverage[at as usize]);
            sink.shade(self.origin + Pixel::new(column as i32, row as i32), coverage);
        }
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
