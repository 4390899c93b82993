//! A sink that takes a pixel any number of times, and hands it on once.
//!
//! A polyline meets itself at its joints and where it crosses. Drawn here first, it is still
//! blended only once at each pixel.

use crate::raster::{Address, Grid, Pixel, Rect, Sink};

/// All zero between shapes: draining clears what was drawn.
#[derive(Default)]
pub(crate) struct Stencil {
    coverage: Vec<u8>,
    touched: Vec<u32>,
    origin: Pixel,
    /// The stride is a power of two, so that an address comes apart without a division.
    stride_bits: u32,
}

impl Stencil {
    pub(crate) fn lay_over(&mut self, window: Rect) {
        self.origin = window.corner();
        self.stride_bits = window.columns().len().next_power_of_two().ilog2();
        self.coverage.resize(self.coverage.len().max(window.rows().len() << self.stride_bits), 0);
    }

    /// Visits each pixel that was drawn, with the most coverage that it got.
    #[inline(always)]
    pub(crate) fn drain(&mut self, mut visit: impl FnMut(Pixel, u8)) {
        for at in self.touched.drain(..) {
            let (x, y) = (at % (1 << self.stride_bits), at >> self.stride_bits);
            visit(
                self.origin + Pixel::new(x as i32, y as i32),
                std::mem::take(&mut self.coverage[at as usize]),
            );
        }
    }

    #[inline(always)]
    fn cover(&mut self, at: Address, coverage: u8) {
        let so_far = &mut self.coverage[at as usize];
        if *so_far == 0 && coverage > 0 {
            self.touched.push(at as u32);
        }
        *so_far = coverage.max(*so_far);
    }
}

impl Sink for Stencil {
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
