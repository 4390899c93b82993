//! The sink that paints: one colour into one band.

use fearless_simd::{Level, prelude::*, u32x16};

use super::queue::Kind;
use super::simd::with_simd;
use super::{Band, Color, Queue, blend, writers};
use crate::raster::{Address, BLOCK, Grid, Masks, Pixel, Sink, Span, for_each_bit, for_each_pixel};

/// `OPAQUE` promises that the colour is, so that painting is a plain store.
pub(crate) struct Brush<'a, const OPAQUE: bool> {
    level: Level,
    pixels: &'a mut [u32],
    grid: Grid,
    width: i32,
    queue: &'a mut Queue,
    pub color: Color,
    /// How many pixels it has written itself. The queue counts its own.
    pub painted: u64,
}

impl<'a, const OPAQUE: bool> Brush<'a, OPAQUE> {
    /// What it gets through `scatter` and `tile` waits in the queue. So the queue
    /// must be flushed between those and any later shape that comes in another way.
    #[inline(always)]
    pub(crate) fn new(
        level: Level,
        band: &'a mut Band<'_>,
        queue: &'a mut Queue,
        color: Color,
    ) -> Self {
        let (grid, width) = (band.grid(), band.rect.right);
        Self { level, pixels: band.pixels, grid, width, queue, color, painted: 0 }
    }

    #[inline(always)]
    pub(crate) fn flush(&mut self) {
        self.queue.flush(self.level, self.pixels);
    }

    #[inline(always)]
    pub(crate) fn read(&self, pixel: Pixel) -> Color {
        Color::from_pixel(self.pixels[self.grid.address(pixel) as usize])
    }

    /// A block rewrites the pixels outside its mask with their own values. Padding is spared that.
    #[inline(always)]
    fn nears_padding(&self, end_column: i32) -> bool {
        self.grid.stride != self.width as isize && end_column > self.width
    }

    /// Paints at once what would otherwise be queued.
    #[inline(always)]
    fn one_by_one(&mut self) -> impl FnMut(Pixel) {
        self.flush();
        let (ink, grid, pixels, painted) =
            (self.ink(), self.grid, &mut *self.pixels, &mut self.queue.painted);
        move |pixel| {
            writers::pixel::<OPAQUE>(ink, &mut pixels[grid.address(pixel) as usize]);
            *painted += 1;
        }
    }

    /// The colour as the writers take it.
    #[inline(always)]
    fn ink(&self) -> u32 {
        if OPAQUE { self.color.to_pixel() } else { self.color.to_bits() }
    }
}

impl<const OPAQUE: bool> Sink for Brush<'_, OPAQUE> {
    #[inline(always)]
    fn grid(&self) -> Grid {
        self.grid
    }

    #[inline(always)]
    fn plot(&mut self, at: Address) {
        writers::pixel::<OPAQUE>(self.ink(), &mut self.pixels[at as usize]);
        self.painted += 1;
    }

    /// A function of its own, so that its few values stay in registers.
    #[inline(never)]
    fn plot_all(&mut self, addresses: impl Iterator<Item = Address>) {
        let (ink, pixels) = (self.ink(), &mut *self.pixels);
        self.painted += addresses.fold(0, move |count, at| {
            writers::pixel::<OPAQUE>(ink, &mut pixels[at as usize]);
            count + 1
        });
    }

    #[inline(always)]
    fn scatter<S: Simd>(
        &mut self,
        simd: S,
        count: usize,
        addresses: impl FnOnce() -> [u32x16<S>; 2],
    ) {
        let entries = self.queue.reserve(simd, Kind::Pixels, self.color, self.pixels);
        let [first, second] = addresses();
        first.store_slice(&mut entries.addresses[..BLOCK]);
        second.store_slice(&mut entries.addresses[BLOCK..]);
        entries.keep(count);
    }

    /// Out of line, so that one copy for each SIMD level serves all the algorithms.
    #[inline(never)]
    fn span(&mut self, span: Span) {
        self.spans([span].into_iter());
    }

    #[inline(always)]
    fn spans(&mut self, spans: impl Iterator<Item = Span>) {
        let (ink, grid, width, pixels) =
            (self.ink(), self.grid, self.width as usize, &mut *self.pixels);
        self.painted += with_simd!(self.level, simd => {
            let mut painted = 0;
            for Span { y, left, right } in spans {
                if left < right {
                    let row = &mut pixels[grid.address(Pixel::new(0, y)) as usize..][..width];
                    writers::span::<OPAQUE>(simd, ink, left as u16 as usize..right as u16 as usize, row);
                    painted += (right - left) as u64;
                }
            }
            painted
        });
    }

    #[inline(always)]
    fn masks(&mut self, simd: impl Simd, Masks { first, rows, pixel_count }: Masks<'_>) {
        if self.nears_padding(first.x + BLOCK as i32) {
            return for_each_pixel(first, rows, self.one_by_one());
        }
        let (ink, mut at) = (self.ink(), self.grid.address(first) as u32);
        for &mask in rows {
            writers::masked::<OPAQUE>(simd, ink, mask, at as usize, self.pixels);
            at = at.wrapping_add(self.grid.stride as u32);
        }
        self.painted += u64::from(pixel_count);
    }

    #[inline(always)]
    fn tile<S: Simd>(&mut self, corner: Pixel, rows: u32x16<S>) {
        if self.nears_padding(corner.x + 2 * BLOCK as i32) {
            return for_each_pixel(corner, &rows.to_array(), self.one_by_one());
        }
        let (simd, mut count) = (rows.token(), 0);
        let left = u32x16::from_fn(simd, |lane| lane as u32) * self.grid.stride as u32
            + self.grid.address(corner) as u32;
        let entries = self.queue.reserve(simd, Kind::Blocks, self.color, self.pixels);
        for (addresses, masks) in [(left, rows & 0xffff), (left + BLOCK as u32, rows >> 16)] {
            let kept = masks.simd_ne(0);
            addresses.compress(kept).store_slice(&mut entries.addresses[count..][..BLOCK]);
            masks.compress(kept).store_slice(&mut entries.masks[count..][..BLOCK]);
            count += (kept.to_bitmask() as u16).count_ones() as usize;
        }
        entries.keep(count);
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
    fn shade_block<S: Simd>(&mut self, first: Pixel, coverage: u32x16<S>) {
        let covered = coverage.simd_ne(0).to_bitmask();
        if first.x + BLOCK as i32 > self.width {
            let coverage = coverage.to_array();
            return for_each_bit(
                covered,
                #[inline(always)]
                |i| self.shade(first + Pixel::X * i as i32, coverage[i] as u8),
            );
        }
        let block = &mut self.pixels[self.grid.address(first) as usize..][..BLOCK];
        let alpha = if OPAQUE { coverage } else { blend::products(self.color.alpha(), coverage) };
        blend::block(self.color.to_pixel(), u32x16::from_slice(coverage.token(), block), alpha)
            .store_slice(block);
        self.painted += u64::from(covered.count_ones());
    }
}
