//! Bands: runs of whole rows that stay in a core's cache, and that one thread has to itself.

use std::ops::Range;

use fearless_simd::Level;

use super::{Color, Framebuffer, PixelFormat};
use crate::raster::line::MOST_ROWS;
use crate::raster::{Grid, Pixel, Rect};
use crate::simd::with_simd;

/// How many pixels a band should hold: 320 KiB, which leaves room in a small second-level cache.
const BAND_PIXELS: usize = 80 * 1024;
/// Addresses within a band must fit the 32-bit lanes of a vector.
const MOST_ADDRESSES: usize = i32::MAX as usize;

/// How a framebuffer is cut into bands.
#[derive(Clone, Copy, Default)]
pub(crate) struct Bands {
    rows: u32,
    count: usize,
    /// `2^32 / rows`, rounded up, to divide by multiplying.
    reciprocal: u64,
}

impl Bands {
    /// Bands of even height, in a number that the threads can share equally.
    pub(crate) fn of(frame: &Framebuffer<'_>, threads: usize) -> Self {
        let height = frame.size().height().max(1);
        let tallest = (BAND_PIXELS / frame.size().width().max(1)).clamp(32, MOST_ROWS);
        // A picture may be busy in only some of its rows, so threads need several bands each.
        let fewest = if threads == 1 { 1 } else { (3 * threads).max(16) };
        let wanted = height.div_ceil(tallest).max(fewest).next_multiple_of(threads);
        Self::with_rows(height.div_ceil(wanted).max(16), frame)
    }

    /// Few bands, for one shape: it gains nothing from the cache.
    pub(crate) fn tall(frame: &Framebuffer<'_>) -> Self {
        Self::with_rows(MOST_ROWS, frame)
    }

    fn with_rows(wanted: usize, frame: &Framebuffer<'_>) -> Self {
        let rows = wanted.min(MOST_ADDRESSES / frame.stride().max(1)).max(1);
        Self {
            rows: rows as u32,
            count: frame.size().height().max(1).div_ceil(rows),
            reciprocal: (1u64 << 32).div_ceil(rows as u64),
        }
    }

    pub(crate) fn count(self) -> usize {
        self.count
    }

    /// The band that holds a row of the framebuffer.
    #[inline(always)]
    pub(crate) fn index_of(self, y: i32) -> usize {
        ((y as u64 * self.reciprocal) >> 32) as usize
    }

    #[inline(always)]
    pub(crate) fn rows(self, index: usize) -> Range<i32> {
        let top = index as i32 * self.rows as i32;
        top..top + self.rows as i32
    }

    pub(crate) fn split<'a>(
        self,
        frame: &'a mut Framebuffer<'_>,
    ) -> impl DoubleEndedIterator<Item = Band<'a>> + ExactSizeIterator {
        let whole = frame.size().rect();
        let stride = frame.stride();
        let format = frame.format();
        let parts = frame.pixels_mut().chunks_mut((self.rows as usize * stride).max(1));
        parts.enumerate().map(move |(index, pixels)| {
            let Range { start: top, end } = self.rows(index);
            Band {
                pixels,
                stride,
                format,
                index,
                rect: Rect { top, bottom: end.min(whole.bottom), ..whole },
            }
        })
    }
}

pub(crate) struct Band<'a> {
    pub(super) pixels: &'a mut [u32],
    stride: usize,
    pub format: PixelFormat,
    /// Which of the frame's bands it is, from the top.
    pub index: usize,
    pub rect: Rect,
}

impl Band<'_> {
    #[inline(always)]
    pub(crate) fn grid(&self) -> Grid {
        Grid { origin: self.rect.corner(), stride: self.stride as isize }
    }

    /// A local copy, whose fields a loop can keep in registers.
    #[inline(always)]
    pub(crate) fn reborrow(&mut self) -> Band<'_> {
        Band { pixels: self.pixels, ..*self }
    }

    /// One of its rows, as a band.
    #[inline(always)]
    pub(crate) fn row(&mut self, y: i32) -> Band<'_> {
        let first = self.grid().address(Pixel::new(0, y)) as usize;
        let pixels = &mut self.pixels[first..][..self.rect.right as usize];
        Band { pixels, rect: Rect { top: y, bottom: y + 1, ..self.rect }, ..*self }
    }

    /// The pixels from one to the end of its row.
    #[inline(always)]
    pub(crate) fn rest_of_row(&self, first: Pixel) -> &[u32] {
        &self.pixels[self.grid().address(first) as usize..][..(self.rect.right - first.x) as usize]
    }

    pub(crate) fn clear(&mut self, level: Level, color: Color) {
        let width = self.rect.right as usize;
        let stride = self.stride;
        let pixel = self.format.background(color);
        let pixels = &mut *self.pixels;
        with_simd!(level, _simd => {
            if stride == width {
                return pixels.fill(pixel);
            }
            for row in pixels.chunks_mut(stride) {
                row[..width].fill(pixel);
            }
        });
    }
}

impl Framebuffer<'_> {
    /// All the rows as one band, for spans. Its addresses may be too large for a vector's lanes.
    #[inline(always)]
    pub(crate) fn whole(&mut self) -> Band<'_> {
        Band {
            stride: self.stride(),
            format: self.format(),
            index: 0,
            rect: self.size().rect(),
            pixels: self.pixels_mut(),
        }
    }

    /// All the rows as one band, unless their addresses are too large.
    #[inline(always)]
    pub(crate) fn as_one_band(&mut self) -> Option<Band<'_>> {
        Some(self.whole()).filter(|band| band.pixels.len() <= MOST_ADDRESSES)
    }
}
