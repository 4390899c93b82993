//! The sink that paints: one colour into one band, with SIMD where pixels come in blocks.

use fearless_simd::{mask32x16, prelude::*, u32x16};

use super::{Band, Color, Queue, blend};
use crate::raster::{Address, BLOCK, Grid, Pixel, Sink, Span, for_each_bit};

/// `OPAQUE` promises that the colour is, so that painting is a plain store.
pub(crate) struct Brush<'a, S, const OPAQUE: bool> {
    simd: S,
    pixels: &'a mut [u32],
    grid: Grid,
    width: i32,
    queue: &'a mut Queue,
    pub color: Color,
    /// How many pixels it has written.
    pub painted: u64,
}

impl<'a, S: Simd, const OPAQUE: bool> Brush<'a, S, OPAQUE> {
    /// Pixels that it scatters may wait in `queue` until the band flushes it.
    #[inline(always)]
    pub(crate) fn new(simd: S, band: &'a mut Band<'_>, queue: &'a mut Queue, color: Color) -> Self {
        let (grid, width) = (band.grid(), band.rect.right);
        Self { simd, pixels: band.pixels, grid, width, queue, color, painted: 0 }
    }

    #[inline(always)]
    pub(crate) fn read(&self, pixel: Pixel) -> Color {
        Color::from_pixel(self.pixels[self.grid.address(pixel) as usize])
    }

    #[inline(always)]
    fn over(color: Color, old: u32x16<S>) -> u32x16<S> {
        if OPAQUE {
            u32x16::splat(old.token(), color.to_pixel())
        } else {
            blend::block(color.to_pixel(), old, u32x16::splat(old.token(), color.alpha()))
        }
    }

    /// The block that starts at a pixel, unless it would reach past the end of the row.
    #[inline(always)]
    fn block(&mut self, first: Pixel) -> Option<&mut [u32; BLOCK]> {
        if first.x + BLOCK as i32 > self.width {
            return None;
        }
        self.pixels[self.grid.address(first) as usize..].first_chunk_mut()
    }
}

impl<S: Simd, const OPAQUE: bool> Sink for Brush<'_, S, OPAQUE> {
    #[inline(always)]
    fn grid(&self) -> Grid {
        self.grid
    }

    #[inline(always)]
    fn plot(&mut self, at: Address) {
        let (pixel, source) = (&mut self.pixels[at as usize], self.color.to_pixel());
        *pixel = if OPAQUE { source } else { blend::pixel(source, *pixel, self.color.alpha()) };
        self.painted += 1;
    }

    #[inline(always)]
    fn scatter(&mut self, addresses: &[u32; 2 * BLOCK], count: usize) {
        if OPAQUE {
            self.queue.push(addresses, count, self.color.to_pixel(), self.pixels);
            self.painted += count as u64;
        } else {
            for &at in &addresses[..count] {
                self.plot(at as Address);
            }
        }
    }

    /// A mask for each ragged end, and whole blocks between them.
    #[inline(always)]
    fn span(&mut self, Span { y, left, right }: Span) {
        if left >= right {
            return;
        }
        const SIDE: i32 = BLOCK as i32;
        if right - left <= SIDE {
            return self.mask(Pixel::new(left, y), u16::MAX >> (SIDE - (right - left)));
        }
        let (first, last) = (left & -SIDE, (right - 1) & -SIDE);
        self.mask(Pixel::new(first, y), u16::MAX << (left - first));
        let (start, length) = (self.grid.address(Pixel::new(first + SIDE, y)), last - first - SIDE);
        for block in self.pixels[start as usize..][..length as usize].as_chunks_mut::<BLOCK>().0 {
            Self::over(self.color, u32x16::load_array_ref(self.simd, block)).store_array(block);
        }
        self.painted += length as u64;
        self.mask(Pixel::new(last, y), u16::MAX >> (last + SIDE - right));
    }

    #[inline(always)]
    fn mask(&mut self, first: Pixel, bits: u16) {
        let (simd, color) = (self.simd, self.color);
        let Some(block) = self.block(first) else {
            return for_each_bit(bits.into(), |i| self.pixel(first + Pixel::X * i as i32));
        };
        let old = u32x16::load_array_ref(simd, block);
        mask32x16::from_bitmask(simd, bits.into())
            .select(Self::over(color, old), old)
            .store_array(block);
        self.painted += u64::from(bits.count_ones());
    }

    #[inline(always)]
    fn shade(&mut self, pixel: Pixel, coverage: u8) {
        let pixel = &mut self.pixels[self.grid.address(pixel) as usize];
        let alpha = if OPAQUE {
            coverage.into()
        } else {
            blend::product(self.color.alpha(), coverage.into())
        };
        *pixel = blend::pixel(self.color.to_pixel(), *pixel, alpha);
        self.painted += u64::from(coverage > 0);
    }

    #[inline(always)]
    fn shade_block(&mut self, first: Pixel, coverage: &[u32; BLOCK]) {
        let (simd, color) = (self.simd, self.color);
        let lanes = u32x16::load_array_ref(simd, coverage);
        let covered = lanes.simd_ne(0).to_bitmask();
        let Some(block) = self.block(first) else {
            return for_each_bit(covered, |i| {
                self.shade(first + Pixel::X * i as i32, coverage[i] as u8)
            });
        };
        let alpha = if OPAQUE { lanes } else { blend::products(color.alpha(), lanes) };
        blend::block(color.to_pixel(), u32x16::load_array_ref(simd, block), alpha)
            .store_array(block);
        self.painted += u64::from(covered.count_ones());
    }
}
