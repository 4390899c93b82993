//! The sink that notes which pixels a shape covers, for a paint to colour afterward.
//!
//! With this list between them, each rasterizer works with each paint, and neither is compiled more
//! than once. It is kept in three forms, which can all be painted eight pixels at a time.

use fearless_simd::{i32x8, prelude::*, u32x8};

use super::line::MOST_ROWS;
use super::{Address, BLOCK, Grid, LANES, Pixel, Rect, Sink, Span, VectorSink};

/// No pixel is covered twice.
#[derive(Default)]
pub(crate) struct Coverage {
    /// Wholly covered. Each length is a multiple of eight.
    pub spans: Vec<Span>,
    pub strips: Vec<Strip>,
    pub dots: Vec<Dot>,
}

/// Eight neighbouring pixels of the band, each with a coverage from 0 to 255.
#[derive(Clone, Copy)]
pub(crate) struct Strip {
    pub first: Pixel,
    pub coverage: [u32; LANES],
}

/// One pixel. From the top bit down: its coverage, its row in the band, and its column.
pub(crate) type Dot = u32;
pub(crate) const DOT_COLUMN_BITS: u32 = 14;
pub(crate) const DOT_ADDRESS_BITS: u32 = 24;
const WHOLE_DOT: Dot = 255 << DOT_ADDRESS_BITS;
const _: () = assert!(MOST_ROWS << DOT_COLUMN_BITS <= 1 << DOT_ADDRESS_BITS);

pub(crate) struct CoverageSink<'a, S> {
    simd: S,
    band: Rect,
    list: &'a mut Coverage,
}

impl Coverage {
    /// Starts the list anew, for a shape in this band.
    #[inline(always)]
    pub(crate) fn start<S: Simd>(&mut self, simd: S, band: Rect) -> CoverageSink<'_, S> {
        self.spans.clear();
        self.strips.clear();
        self.dots.clear();
        CoverageSink { simd, band, list: self }
    }
}

impl<S: Simd> CoverageSink<'_, S> {
    #[inline(always)]
    fn strip(&mut self, first: Pixel, coverage: u32x8<S>) {
        let strip = Strip { first, coverage: coverage.to_array() };
        if first.x + LANES as i32 > self.band.right {
            return self.strip_as_dots(strip);
        }
        // Added in any case, and kept only if it has a pixel: no branch to mispredict.
        let kept = self.list.strips.len() + usize::from(coverage.simd_ne(0).any_true());
        self.list.strips.push(strip);
        self.list.strips.truncate(kept);
    }

    #[cold]
    fn strip_as_dots(&mut self, strip: Strip) {
        for (x, coverage) in (0..).zip(strip.coverage) {
            self.shade(strip.first + Pixel::X * x, coverage as u8);
        }
    }

    /// [`Grid::pixel`] with no division.
    #[inline(always)]
    fn pixel_at(&self, at: Address) -> Pixel {
        let column = at as i32 & ((1 << DOT_COLUMN_BITS) - 1);
        Pixel::new(column, self.band.top + (at >> DOT_COLUMN_BITS) as i32)
    }
}

impl<S: Simd> Sink for CoverageSink<'_, S> {
    #[inline(always)]
    fn grid(&self) -> Grid {
        Grid { origin: Pixel::new(0, self.band.top), stride: 1 << DOT_COLUMN_BITS }
    }

    #[inline(always)]
    fn plot(&mut self, at: Address) {
        self.list.dots.push(WHOLE_DOT | at as u32);
    }

    #[inline(always)]
    fn scatter(&mut self, count: usize, mut next_addresses: impl FnMut() -> [u32; LANES]) {
        let dots = &mut self.list.dots;
        let end = dots.len() + count;
        while dots.len() < end {
            let addresses = u32x8::load_array(self.simd, next_addresses());
            dots.extend_from_slice((addresses | WHOLE_DOT).as_slice());
        }
        dots.truncate(end);
    }

    #[inline(always)]
    fn span(&mut self, Span { y, left, right }: Span) {
        let length = (right - left).max(0);
        let rest = length % LANES as i32;
        let end = left + length - rest;
        let kept = self.list.spans.len() + usize::from(left < end);
        self.list.spans.push(Span { y, left, right: end });
        self.list.spans.truncate(kept);

        let is_covered = i32x8::from_fn(self.simd, |lane| lane as i32).simd_lt(rest);
        self.strip(Pixel::new(end, y), is_covered.to_vector().cast_unsigned() & 255);
    }

    #[inline(always)]
    fn shade(&mut self, pixel: Pixel, coverage: u8) {
        if coverage > 0 {
            let at = self.grid().address(pixel) as u32;
            self.list.dots.push(u32::from(coverage) << DOT_ADDRESS_BITS | at);
        }
    }
}

impl<S: Simd> VectorSink<S> for CoverageSink<'_, S> {
    #[inline(always)]
    fn whole_blocks(&mut self, first: Address, count: usize) {
        let Pixel { x, y } = self.pixel_at(first);
        let span = Span { y, left: x, right: x + count as i32 };
        if S::u32s::LEN >= LANES { self.list.spans.push(span) } else { self.span(span) }
    }

    #[inline(always)]
    fn shade_block(&mut self, first: Pixel, coverage: S::u32s) {
        for (index, part) in coverage.as_slice().chunks(LANES).enumerate() {
            let padded = u32x8::from_fn(self.simd, |lane| part.get(lane).copied().unwrap_or(0));
            self.strip(first + Pixel::X * (index * LANES) as i32, padded);
        }
    }

    #[inline(always)]
    fn shade_inner_block(&mut self, first: Address, coverage: S::u32s) {
        self.shade_block(self.pixel_at(first), coverage);
    }

    #[inline(always)]
    fn shade_strip(&mut self, corner: Pixel, rows: &[[u16; BLOCK]]) {
        for (y, row) in (0..).zip(rows) {
            for x in [0, LANES] {
                let coverage = u32x8::from_fn(self.simd, |lane| row[x + lane].into());
                self.strip(corner + Pixel::new(x as i32, y), coverage);
            }
        }
    }
}
