//! Storing the pixels of an opaque line as they are worked out.
//!
//! Each pixel of a line may lie in another cache line, so the stores are what takes the time. With no
//! list in between, the processor works out the next pixels while it waits for those stores.

use fearless_simd::{prelude::*, u32x8};

use crate::raster::{Address, Grid, Sink};
use crate::surface::{Band, Color, lanes};

/// A sink that stores one opaque colour straight into a band.
pub(crate) struct Plotter<'a> {
    pixels: &'a mut [u32],
    grid: Grid,
    pixel: u32,
}

impl<'a> Plotter<'a> {
    #[inline(always)]
    pub(crate) fn new(band: &'a mut Band<'_>, color: Color) -> Self {
        Self { grid: band.grid(), pixel: band.format.encode(color), pixels: band.pixels }
    }

    /// Stores at eight addresses, some of which may be the same.
    #[inline(always)]
    pub(crate) fn plot_group<S: Simd>(&mut self, addresses: u32x8<S>) {
        lanes::fill_lanes(self.pixels, addresses, self.pixel);
    }
}

impl Sink for Plotter<'_> {
    #[inline(always)]
    fn grid(&self) -> Grid {
        self.grid
    }

    #[inline(always)]
    fn plot(&mut self, at: Address) {
        self.pixels[at as usize] = self.pixel;
    }
}
