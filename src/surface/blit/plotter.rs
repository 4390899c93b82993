//! Drawing the pixels of a single line as they are worked out.
//!
//! Each pixel of a line may lie in another cache line, so the stores are what takes the time. With no
//! list in between, the processor works out the next pixels while it waits for those stores.

use super::solid::Solid;
use crate::raster::line::fast::FastWalk;
use crate::raster::line::{self, Segment, Walk, Walker};
use crate::raster::{Address, Grid, Sink};
use crate::simd::{Level, with_simd};
use crate::surface::blend::{AnyMode, Replace};
use crate::surface::{Band, BlendMode, Color};

impl Band<'_> {
    /// Sets up one line by itself, and stores an opaque colour in its pixels.
    #[inline(always)]
    pub(crate) fn plot_line(
        &mut self,
        level: Level,
        walker: Walker,
        segment: &Segment,
        color: Color,
    ) {
        if walker != Walker::Fast {
            return self.plot_classic_line(walker, segment, color);
        }
        with_simd!(level, |simd| {
            let Some(walk) = Walk::of(Walker::Fast, *segment, self.rect, self.grid()) else {
                return;
            };
            let solid = Solid::new(color, AnyMode::straight(BlendMode::Normal, self.format));
            match FastWalk::of(walk) {
                Some(fast) => _ = super::stamps::scattered(simd, Replace, solid, self.pixels, fast),
                None => self.plot_classic_line(Walker::Bresenham, segment, color),
            }
        });
    }

    #[inline(never)]
    fn plot_classic_line(&mut self, walker: Walker, segment: &Segment, color: Color) {
        if let Some(walk) = Walk::of(walker, *segment, self.rect, self.grid()) {
            let (grid, pixel) = (self.grid(), self.format.encode(color));
            line::follow(walker, walk, &mut Plotter { pixels: self.pixels, grid, pixel });
        }
    }
}

/// A [`Sink`] that stores an opaque colour straight into a band.
struct Plotter<'a> {
    pixels: &'a mut [u32],
    grid: Grid,
    /// The colour as an opaque pixel.
    pixel: u32,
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
