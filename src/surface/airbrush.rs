//! The sink that paints with any [`Paint`]: eight pixels at a time, each in its own colour.

use fearless_simd::{i32x8, prelude::*, u32x8};

use super::{Band, Paint, Size, blend, lanes};
use crate::raster::{Address, Grid, LANES, Pixel, Sink};
use crate::simd::inline_with_vectors;

/// Its addresses are `y << ROW_BITS | x`, so they come apart without a division.
const ROW_BITS: u32 = Size::MAX_SIDE.ilog2();

pub(crate) struct Airbrush<'a, S, P> {
    simd: S,
    paint: P,
    band: Band<'a>,
    painted: u64,
}

impl<'a, S: Simd, P: Paint> Airbrush<'a, S, P> {
    #[inline(always)]
    pub(crate) fn new(simd: S, band: &'a mut Band<'_>, paint: P) -> Self {
        Self { simd, paint, band: band.reborrow(), painted: 0 }
    }

    #[inline(always)]
    pub(crate) fn painted(&self) -> u64 {
        self.painted
    }

    /// Paints the first `count` of these pixels. Each other lane repeats one of those.
    #[inline(always)]
    pub(super) fn spray(&mut self, x: i32x8<S>, y: i32x8<S>, coverage: u32x8<S>, count: usize) {
        inline_with_vectors!(self.simd => {
            let colors = self.paint.colors(x, y);
            let alpha = blend::products(colors >> 24, coverage);
            let grid = self.band.grid();
            let addresses = (y - grid.origin.y) * grid.stride as i32 + x;
            lanes::update(
                self.band.pixels,
                addresses.cast_unsigned(),
                #[inline(always)]
                |old| blend::mix(colors & 0xff_ffff, old, alpha),
            );
            self.painted += count as u64;
        })
    }
}

impl<S: Simd, P: Paint> Sink for Airbrush<'_, S, P> {
    #[inline(always)]
    fn grid(&self) -> Grid {
        Grid { origin: Pixel::ZERO, stride: 1 << ROW_BITS }
    }

    fn plot(&mut self, at: Address) {
        self.scatter(1, || [at as u32; LANES]);
    }

    #[inline(always)]
    fn scatter(&mut self, count: usize, mut next_addresses: impl FnMut() -> [u32; LANES]) {
        let whole = u32x8::splat(self.simd, 255);
        for first in (0..count).step_by(LANES) {
            let remaining = count - first;
            let addresses = lanes::first_of(self.simd, next_addresses(), remaining).cast_signed();
            let x = addresses & ((1 << ROW_BITS) - 1);
            self.spray(x, addresses >> ROW_BITS, whole, remaining.min(LANES));
        }
    }
}
