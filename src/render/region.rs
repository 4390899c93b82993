//! Region fills, which read the frame and so run alone, between batches.

use fearless_simd::{Level, prelude::*, u32x16};

use super::Stats;
use crate::geometry::Point;
use crate::raster::region::{self, Terrain, WORD};
use crate::raster::{Address, BLOCK, Grid, Pixel, Rect, Sink, Span, round_point};
use crate::scene::Region;
use crate::simd::with_simd;
use crate::surface::{Brush, Color, Framebuffer, Translucent};

pub(super) type Scratch = region::Scratch;

/// A region fill in the frame's coordinates.
pub(super) struct RegionFill {
    pub seed: Point,
    pub region: Region,
    pub color: Color,
    pub clip: Rect,
}

impl RegionFill {
    pub(super) fn paint(
        self,
        level: Level,
        frame: &mut Framebuffer<'_>,
        scratch: &mut Scratch,
    ) -> Stats {
        let Self { seed, region, color, clip } = self;
        let mut stats = Stats::default();
        if !seed.is_finite() {
            stats.skipped = 1;
            return stats;
        }
        let pixel = round_point(seed);
        let is_inside = clip.centers().grown(1.0).contains(seed) && clip.contains(pixel);
        let Some(seed_color) = frame.pixel(pixel).filter(|_| is_inside) else {
            stats.rejected = 1;
            return stats;
        };
        let test = match region.boundary {
            Some([red, green, blue]) => Test::IsNot(Color::rgb(red, green, blue)),
            None => Test::Is(seed_color),
        };
        stats.drawn = 1;
        stats.pixels = with_simd!(level, simd => {
            let mut band = frame.whole();
            let mut terrain = Painted { simd, brush: Brush::new(simd, &mut band, color), test };
            region::fill(pixel, region.connectivity, clip, scratch, &mut terrain);
            terrain.brush.painted()
        });
        stats
    }
}

/// What a pixel's colour must be, to belong to the region.
#[derive(Clone, Copy)]
enum Test {
    Is(Color),
    IsNot(Color),
}

struct Painted<'a, S> {
    simd: S,
    brush: Brush<'a, S, Translucent>,
    test: Test,
}

impl<S: Simd> Painted<'_, S> {
    /// A bit for each pixel of a word that has this colour.
    #[inline(always)]
    fn matches(&self, first: Pixel, color: Color) -> u32 {
        let row = self.brush.rest_of_row(first);
        let mut bits = 0;
        if let Some(word) = row.first_chunk::<{ WORD as usize }>() {
            for (index, block) in word.as_chunks::<BLOCK>().0.iter().enumerate() {
                let colors = u32x16::load_array_ref(self.simd, block) & 0xff_ffff;
                bits |= colors.simd_eq(color.to_pixel()).to_bitmask() << (index * BLOCK);
            }
        } else {
            for (index, &pixel) in row.iter().enumerate() {
                bits |= u64::from(Color::from_pixel(pixel) == color) << index;
            }
        }
        bits as u32
    }
}

impl<S: Simd> Terrain for Painted<'_, S> {
    #[inline(always)]
    fn admitted(&self, first: Pixel) -> u32 {
        match self.test {
            Test::Is(color) => self.matches(first, color),
            Test::IsNot(color) => !self.matches(first, color),
        }
    }
}

impl<S: Simd> Sink for Painted<'_, S> {
    fn grid(&self) -> Grid {
        self.brush.grid()
    }

    fn plot(&mut self, at: Address) {
        self.brush.plot(at);
    }

    #[inline(always)]
    fn span(&mut self, span: Span) {
        self.brush.span(span);
    }
}
