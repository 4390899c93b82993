//! Where a rasterizer puts its pixels.

use fearless_simd::{prelude::*, u32x16};

use super::{Address, Event, Grid, Pixel, Rect, Span};

/// How many neighbouring pixels a mask covers. They fill one cache line.
pub(crate) const BLOCK: usize = 16;
/// The size of a [`Sink::tile`]: a lane for each row, and a bit for each column.
pub(crate) const TILE_ROWS: i32 = 16;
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

    #[inline(always)]
    fn plot_all(&mut self, addresses: impl Iterator<Item = Address>) {
        addresses.for_each(|at| self.plot(at));
    }

    /// The first `count` of these addresses. They are worked out only when the sink is ready for
    /// them, so that they can stay in registers.
    #[inline(always)]
    fn scatter<S: Simd>(
        &mut self,
        _simd: S,
        count: usize,
        addresses: impl FnOnce() -> [u32x16<S>; 2],
    ) {
        let addresses = addresses().map(u32x16::to_array);
        addresses.as_flattened()[..count].iter().for_each(|&at| self.plot(at as Address));
    }

    /// A span, which may be empty.
    #[inline(always)]
    fn span(&mut self, span: Span) {
        span.pixels().for_each(|pixel| self.pixel(pixel));
    }

    #[inline(always)]
    fn spans(&mut self, spans: impl Iterator<Item = Span>) {
        spans.for_each(|span| self.span(span));
    }

    #[inline(always)]
    fn masks(&mut self, _simd: impl Simd, masks: Masks<'_>) {
        for_each_pixel(masks.first, masks.rows, |pixel| self.pixel(pixel));
    }

    /// Sixteen rows of bits. Bit `i` stands for the pixel `i` columns right of the corner.
    #[inline(always)]
    fn tile<S: Simd>(&mut self, corner: Pixel, rows: u32x16<S>) {
        for_each_pixel(corner, &rows.to_array(), |pixel| self.pixel(pixel));
    }

    /// A pixel that the shape covers in part: from 0, not at all, to 255.
    #[inline(always)]
    fn shade(&mut self, pixel: Pixel, coverage: u8) {
        if coverage > 0 {
            self.pixel(pixel);
        }
    }

    /// The coverage of a block of pixels, from `first` to the right.
    #[inline(always)]
    fn shade_block<S: Simd>(&mut self, first: Pixel, coverage: u32x16<S>) {
        for (i, &coverage) in coverage.iter().enumerate().filter(|(_, coverage)| **coverage > 0) {
            self.shade(first + Pixel::X * i as i32, coverage as u8);
        }
    }

    /// Tells what the algorithm is thinking, just before the pixels that follow from it. Unless
    /// the sink is a trace, the closure is never called and the compiler removes it.
    #[inline(always)]
    fn observe(&mut self, _event: impl FnOnce() -> Event) {}
}

/// One block on each of some rows, from `first` down.
#[derive(Clone, Copy)]
pub(crate) struct Masks<'a> {
    pub first: Pixel,
    pub rows: &'a [u16],
    /// How many bits are set in all.
    pub pixel_count: u32,
}

/// Visits the pixels of some rows of bits.
#[cold]
pub(crate) fn for_each_pixel(
    corner: Pixel,
    rows: &[impl Copy + Into<u64>],
    mut visit: impl FnMut(Pixel),
) {
    for (y, &bits) in (0..).zip(rows) {
        for_each_bit(bits.into(), |x| visit(corner + Pixel::new(x as i32, y)));
    }
}

/// Visits the positions of the set bits, lowest first.
#[inline(always)]
pub(crate) fn for_each_bit(mut bits: u64, mut visit: impl FnMut(usize)) {
    while bits != 0 {
        visit(bits.trailing_zeros() as usize);
        bits &= bits - 1;
    }
}

/// A sink that lists what it gets, for algorithms that draw an outline and then read it back.
pub(crate) struct SpanList<'a> {
    grid: Grid,
    spans: &'a mut Vec<Span>,
}

impl<'a> SpanList<'a> {
    /// Replaces `spans` with what `draw` puts into the window, sorted into reading order.
    pub(crate) fn collect(window: Rect, spans: &'a mut Vec<Span>, draw: impl FnOnce(&mut Self)) {
        spans.clear();
        let mut list = Self { grid: Grid::of(window), spans };
        draw(&mut list);
        list.spans.sort_unstable();
    }
}

impl Sink for SpanList<'_> {
    fn grid(&self) -> Grid {
        self.grid
    }

    fn plot(&mut self, at: Address) {
        self.pixel(self.grid.pixel(at));
    }

    fn pixel(&mut self, pixel: Pixel) {
        self.span(Span::of(pixel));
    }

    fn span(&mut self, span: Span) {
        if span.left < span.right {
            self.spans.push(span);
        }
    }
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
