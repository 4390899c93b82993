//! Where a classic algorithm puts its pixels.

use super::{Address, Event, Grid, Pixel, Span};

/// Takes pixels from a rasterizer one by one: to list them for a blitter, to plot them, or to trace them.
pub(crate) trait Sink {
    /// How this sink numbers its pixels.
    fn grid(&self) -> Grid;

    /// Takes a wholly covered pixel by its number in the grid.
    fn plot(&mut self, at: Address);

    /// Takes a wholly covered pixel by its column and row.
    #[inline]
    fn pixel(&mut self, pixel: Pixel) {
        self.plot(self.grid().address(pixel));
    }

    /// Takes the pixels of a span, which may be empty.
    #[inline]
    fn span(&mut self, span: Span) {
        span.pixels().for_each(|pixel| self.pixel(pixel));
    }

    /// Takes a pixel with its coverage: from 0, for none of it, to 255. A sink that has no use for
    /// coverage takes the whole pixel.
    #[inline]
    fn partial_pixel(&mut self, pixel: Pixel, coverage: u8) {
        if coverage > 0 {
            self.pixel(pixel);
        }
    }

    /// Tells the algorithm's state, just before the pixels that follow from it. Unless the sink is
    /// a trace, the closure is never called and the compiler removes it.
    #[inline]
    fn observe(&mut self, _event: impl FnOnce() -> Event) {}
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
