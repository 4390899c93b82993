//! Where a rasterizer puts its pixels.

use std::ops::Range;

use super::{Address, Event, Grid, Pixel, Span, take_lanes};

/// How many pixels that lie apart are worked on at once.
pub(crate) const LANES: usize = 8;
/// How many neighbouring pixels are worked on at once. They fill one cache line.
pub(crate) const BLOCK: usize = 16;
/// The size of a [`Sink::tile`]: a lane for each row, and a bit for each column.
pub(crate) const TILE_ROWS: usize = 16;
pub(crate) const TILE_COLUMNS: i32 = 32;

/// Takes pixels from a rasterizer: to paint them, to collect them, or to trace them.
///
/// Only [`plot`](Sink::plot) is essential. The other ways in exist so that a framebuffer can write
/// many pixels at once.
pub(crate) trait Sink {
    fn grid(&self) -> Grid;

    fn plot(&mut self, at: Address);

    #[inline(always)]
    fn pixel(&mut self, pixel: Pixel) {
        self.plot(self.grid().address(pixel));
    }

    /// `count` different pixels, at least one. Each call of `next_addresses` gives eight more, and
    /// anything at all in the lanes past the last.
    #[inline(always)]
    fn scatter(&mut self, count: usize, mut next_addresses: impl FnMut() -> [u32; LANES]) {
        for first in (0..count).step_by(LANES) {
            for &at in next_addresses().iter().take(count - first) {
                self.plot(at as Address);
            }
        }
    }

    #[inline(always)]
    fn pattern(&mut self, pattern: Pattern<'_>) {
        pattern.scatter_to(self);
    }

    /// A span, which may be empty.
    #[inline(always)]
    fn span(&mut self, span: Span) {
        span.pixels().for_each(|pixel| self.pixel(pixel));
    }

    #[inline(always)]
    fn spans(&mut self, spans: Spans) {
        for span in spans.iter() {
            self.span(span);
        }
    }

    #[inline(always)]
    fn centered_spans(&mut self, spans: CenteredSpans<'_>) {
        for span in spans.iter() {
            self.span(span);
        }
    }

    /// Rows of bits. Bit `i` stands for the pixel `i` columns right of the corner.
    #[inline(always)]
    fn tile(&mut self, corner: Pixel, rows: [u32; TILE_ROWS]) {
        for (y, bits) in (0..).zip(rows) {
            for x in set_bits(bits.into()) {
                self.pixel(corner + Pixel::new(x as i32, y));
            }
        }
    }

    /// A pixel that the shape covers in part: from 0, not at all, to 255.
    #[inline(always)]
    fn shade(&mut self, pixel: Pixel, coverage: u8) {
        if coverage > 0 {
            self.pixel(pixel);
        }
    }

    /// Tells what the algorithm is thinking, just before the pixels that follow from it. Unless
    /// the sink is a trace, the closure is never called and the compiler removes it.
    #[inline(always)]
    fn observe(&mut self, _event: impl FnOnce() -> Event) {}
}

/// Different pixels, at least one, by their offsets from an address. The sums wrap at 32 bits.
#[derive(Clone, Copy)]
pub(crate) struct Pattern<'a> {
    pub origin: Address,
    /// `count` of them, and at least a vector more.
    pub padded_offsets: &'a [u32],
    pub count: usize,
}

impl Pattern<'_> {
    #[inline(always)]
    pub(crate) fn address_at(self, offset: u32) -> u32 {
        offset.wrapping_add(self.origin as u32)
    }

    #[inline(always)]
    pub(crate) fn scatter_to(self, sink: &mut (impl Sink + ?Sized)) {
        let mut rest = self.padded_offsets;
        sink.scatter(
            self.count,
            #[inline(always)]
            || take_lanes(&mut rest).map(|offset| self.address_at(offset)),
        );
    }
}

/// A span on each of up to eight rows. Any may be empty. Lanes past the last row are unused.
#[derive(Clone)]
pub(crate) struct Spans {
    pub rows: Range<i32>,
    pub left: [i32; LANES],
    pub right: [i32; LANES],
}

impl Spans {
    #[inline(always)]
    pub(crate) fn iter(&self) -> impl Iterator<Item = Span> {
        let lanes = (0..LANES).zip(self.rows.clone());
        lanes.map(|(lane, y)| Span { y, left: self.left[lane], right: self.right[lane] })
    }
}

/// Spans that reach equally far to both sides of one column, on the rows from `top` down.
#[derive(Clone, Copy)]
pub(crate) struct CenteredSpans<'a> {
    pub top: Pixel,
    pub reaches: &'a [i32],
    /// No span reaches farther.
    pub farthest: i32,
    /// How many pixels they have in all.
    pub pixel_count: u32,
}

impl CenteredSpans<'_> {
    #[inline(always)]
    pub(crate) fn iter(self) -> impl Iterator<Item = Span> {
        let Pixel { x, y } = self.top;
        (y..).zip(self.reaches).map(move |(y, reach)| Span {
            y,
            left: x - reach,
            right: x + reach + 1,
        })
    }
}

/// The positions of the set bits, lowest first.
#[inline(always)]
pub(crate) fn set_bits(mut bits: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let lowest = (bits != 0).then_some(bits.trailing_zeros() as usize);
        bits &= bits.wrapping_sub(1);
        lowest
    })
}

/// Passes pixels on, but no events: for an algorithm that another one uses as a tool.
pub(crate) struct Silent<'a, K>(pub &'a mut K);

impl<K: Sink> Sink for Silent<'_, K> {
    fn grid(&self) -> Grid {
        self.0.grid()
    }

    fn plot(&mut self, at: Address) {
        self.0.plot(at);
    }
}
