//! Region fills, which read the frame and so run alone, between batches.

use std::time::Instant;

use fearless_simd::Level;

use super::place::Style;
use super::shape::Form;
use super::{Stats, paint};
use crate::raster::region::{self, Terrain};
use crate::raster::{Address, Grid, Pixel, Sink, round_point};
use crate::surface::{Brush, Color, Framebuffer};

pub(super) fn fill(
    form: Form<'_>,
    color: Color,
    style: &Style<'_>,
    frame: &mut Framebuffer<'_>,
    scratch: &mut paint::Scratch,
) -> Stats {
    let (mut stats, start) = (Stats::default(), Instant::now());
    let Form::Region(seed, region) = form else { return stats };
    let seed = style.transform.apply(seed);
    if !seed.is_finite() {
        stats.skipped = 1;
    } else if !style.clip.centers().grown(1.0).contains(seed)
        || !style.clip.contains(round_point(seed))
    {
        stats.rejected = 1;
    } else {
        let (seed, mut band) = (round_point(seed), frame.whole());
        let brush = Brush::new(Level::fallback(), &mut band, &mut scratch.queue, color);
        let test = match region.boundary {
            Some([red, green, blue]) => Test::IsNot(Color::rgb(red, green, blue)),
            None => Test::Is(brush.read(seed)),
        };
        let mut terrain = Painted { brush, test };
        region::fill(seed, region.connectivity, style.clip, &mut scratch.region, &mut terrain);
        stats.pixels = terrain.brush.painted;
        stats.drawn = 1;
    }
    stats.raster = start.elapsed();
    stats
}

/// What a pixel's colour must be, to belong to the region.
enum Test {
    Is(Color),
    IsNot(Color),
}

struct Painted<'a> {
    brush: Brush<'a, false>,
    test: Test,
}

impl Terrain for Painted<'_> {
    #[inline]
    fn admits(&self, pixel: Pixel) -> bool {
        match self.test {
            Test::Is(color) => self.brush.read(pixel) == color,
            Test::IsNot(color) => self.brush.read(pixel) != color,
        }
    }
}

impl Sink for Painted<'_> {
    fn grid(&self) -> Grid {
        self.brush.grid()
    }

    fn plot(&mut self, at: Address) {
        self.brush.plot(at);
    }
}
