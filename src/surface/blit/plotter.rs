//! Drawing the pixels of a line as they are worked out.
//!
//! Each pixel of a line may lie in another cache line, so the stores are what takes the time. With no
//! list in between, the processor works out the next pixels while it waits for those stores.

use fearless_simd::{prelude::*, u16x16, u32x8};

use crate::raster::line::fast::FastWalk;
use crate::raster::{Address, Grid, Sink};
use crate::surface::blend::{Blend, Over, Source};
use crate::surface::{Band, Color, lanes};

/// Draws one colour straight into a band, in the normal blend mode. It is a [`Sink`] for an opaque colour.
pub(crate) struct Plotter<'a> {
    pixels: &'a mut [u32],
    grid: Grid,
    /// The colour as an opaque pixel.
    pixel: u32,
    alpha: u32,
}

impl<'a> Plotter<'a> {
    #[inline(always)]
    pub(crate) fn new(band: &'a mut Band<'_>, color: Color) -> Self {
        Self {
            grid: band.grid(),
            pixel: band.format.encode(color),
            alpha: color.alpha(),
            pixels: band.pixels,
        }
    }

    /// Draws a walk of the `fast` algorithm, whose colour may have any alpha.
    #[inline(always)]
    pub(crate) fn fast_walk<S: Simd>(&mut self, simd: S, walk: FastWalk) {
        if self.alpha == 255 {
            return walk.for_each_group(
                simd,
                #[inline(always)]
                |addresses| lanes::fill_lanes(self.pixels, addresses, self.pixel),
            );
        }
        let source = Source {
            pixels: u32x8::splat(simd, self.pixel),
            alpha: u16x16::splat(simd, self.alpha as u16),
        };
        walk.for_each_group(
            simd,
            #[inline(always)]
            |addresses| {
                lanes::update_lanes(
                    self.pixels,
                    addresses,
                    #[inline(always)]
                    |old| Over.blend(source, old),
                );
            },
        );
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
