//! Region fills, which read the frame and so run alone, between batches.

use fearless_simd::{Level, prelude::*, u32x16};

use super::Stats;
use crate::geometry::Point;
use crate::raster::region::{self, Terrain, WORD};
use crate::raster::{Address, BLOCK, Coverage, Grid, Pixel, Rect, Sink, Span, round_point};
use crate::scene::Region;
use crate::simd::with_simd;
use crate::surface::{Airbrush, Band, Brush, Color, Framebuffer, Translucent};

#[derive(Default)]
pub(super) struct Scratch {
    search: region::Scratch,
    coverage: Coverage,
}

/// A region fill in the frame's coordinates.
pub(super) struct RegionFill {
    pub seed: Point,
    pub region: Region,
    pub color: Color,
    /// Paints in place of the colour.
    pub airbrush: Option<Airbrush>,
    pub clip: Rect,
}

impl RegionFill {
    pub(super) fn paint(
        self,
        level: Level,
        frame: &mut Framebuffer<'_>,
        scratch: &mut Scratch,
    ) -> Stats {
        let Self { seed, region, color, airbrush, clip } = self;
        let mut stats = Stats::default();
        if !seed.is_finite() {
            stats.skipped = 1;
            return stats;
        }
        let pixel = round_point(seed);
        let is_inside = clip.centers().grown(1.0).contains(seed) && clip.contains(pixel);
        if !is_inside {
            stats.rejected = 1;
            return stats;
        }
        let band = frame.whole();
        let test = match region.boundary {
            Some([red, green, blue]) => {
                Test::IsNot(band.format.encode(Color::rgb(red, green, blue)))
            }
            None => Test::Is(band.rest_of_row(pixel)[0]),
        };
        stats.drawn = 1;
        stats.pixels = with_simd!(level, simd => {
            let Scratch { search, coverage } = scratch;
            let mut terrain = Painted { simd, band, color, airbrush, coverage, test, painted: 0 };
            region::fill(pixel, region.connectivity, clip, search, &mut terrain);
            terrain.painted
        });
        stats
    }
}

/// What a pixel must be, to belong to the region.
#[derive(Clone, Copy)]
enum Test {
    Is(u32),
    IsNot(u32),
}

struct Painted<'a, S> {
    simd: S,
    band: Band<'a>,
    color: Color,
    airbrush: Option<Airbrush>,
    coverage: &'a mut Coverage,
    test: Test,
    painted: u64,
}

impl<S: Simd> Painted<'_, S> {
    /// A bit for each pixel of a word that is like this one.
    #[inline(always)]
    fn matches(&self, first: Pixel, like: u32) -> u32 {
        let row = self.band.rest_of_row(first);
        let significant = self.band.format.encode(Color::WHITE);
        let mut bits = 0;
        if let Some(word) = row.first_chunk::<{ WORD as usize }>() {
            for (index, block) in word.as_chunks::<BLOCK>().0.iter().enumerate() {
                let colors = u32x16::load_array_ref(self.simd, block) & significant;
                bits |= colors.simd_eq(like & significant).to_bitmask() << (index * BLOCK);
            }
        } else {
            for (index, &pixel) in row.iter().enumerate() {
                bits |= u64::from((pixel ^ like) & significant == 0) << index;
            }
        }
        bits as u32
    }
}

impl<S: Simd> Terrain for Painted<'_, S> {
    #[inline(always)]
    fn admitted(&self, first: Pixel) -> u32 {
        match self.test {
            Test::Is(pixel) => self.matches(first, pixel),
            Test::IsNot(pixel) => !self.matches(first, pixel),
        }
    }
}

impl<S: Simd> Sink for Painted<'_, S> {
    fn grid(&self) -> Grid {
        self.band.grid()
    }

    fn plot(&mut self, at: Address) {
        self.span(Span::of(self.grid().pixel(at)));
    }

    #[inline(always)]
    fn span(&mut self, span: Span) {
        let Some(airbrush) = &self.airbrush else {
            let mut brush = Brush::<S, Translucent>::new(self.simd, &mut self.band, self.color);
            brush.span(span);
            self.painted += brush.painted();
            return;
        };
        let row = &mut self.band.row(span.y);
        self.coverage.start(self.simd, row.rect).span(span);
        self.painted += airbrush.paint(self.simd, self.coverage, row);
    }
}
