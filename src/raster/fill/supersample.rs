//! The anti-aliased fill by supersampling: draw larger, then average.
//!
//! Each pixel has 16 x 16 samples. The scan-line fill finds those that are inside, exactly as it
//! would for a polygon 16 times the size. So the fill rule applies to each sample before any
//! average is taken, and a shape may overlap or abut itself.
//!
//! Listing: `src/app/lab/listings/supersample.rs`.

use fearless_simd::Simd;

use super::cells::Sheet;
use super::sweep::WHOLE;
use super::{Chain, Edge, Polygon, SUBPIXELS, SmoothPolygon, Subpixel, edge_table};
use crate::raster::{Address, Grid, Pixel, Rect, Sink, Span};
use crate::simd::in_level;

/// Along each side of a pixel.
const SAMPLES: i32 = 16;
const ONE_SAMPLE: i32 = WHOLE / (SAMPLES * SAMPLES);

/// Adds the samples that are inside to their pixels' cells. `magnified` is working memory.
#[inline(never)]
pub(super) fn add<S: Simd>(
    polygon: SmoothPolygon<'_>,
    magnified: &mut Vec<Edge>,
    lists: &mut edge_table::Lists,
    sheet: &mut Sheet<'_, S>,
) {
    let magnify_edge = |edge: Edge| Edge { from: magnify(edge.from), to: magnify(edge.to) };
    magnified.clear();
    magnified.extend(polygon.chains.iter().flat_map(Chain::edges).map(magnify_edge));
    let polygon = Polygon { edges: magnified, rule: polygon.rule };

    let Rect { left, top, right, bottom } = sheet.window;
    let corner = Pixel::new(left, top) * SAMPLES;
    let window = Rect::between(corner, Pixel::new(right, bottom) * SAMPLES);
    let simd = sheet.simd;
    in_level!(simd => {
        let mut counter = Counter { grid: Grid::of(window), sheet: sheet.reborrow() };
        edge_table::scan(polygon, window, lists, &mut counter);
    });
}

/// To a grid whose pixels are the samples. Those of pixel (0, 0) are numbers 0 to 15.
fn magnify(vertex: Subpixel) -> Subpixel {
    (vertex + SUBPIXELS / 2) * SAMPLES - SUBPIXELS / 2
}

/// A sink that adds each sample to its pixel's cell.
struct Counter<'a, S> {
    grid: Grid,
    sheet: Sheet<'a, S>,
}

impl<S: Simd> Counter<'_, S> {
    /// Adds an amount for each sample of a row, from one on.
    #[inline(always)]
    fn add_from(&mut self, sample: Pixel, amount: i32) {
        let pixel = sample / SAMPLES;
        let before = sample.x % SAMPLES;
        self.sheet.add_from(pixel, (SAMPLES - before) * amount);
        self.sheet.add_from(pixel + Pixel::X, before * amount);
    }
}

impl<S: Simd> Sink for Counter<'_, S> {
    fn grid(&self) -> Grid {
        self.grid
    }

    fn plot(&mut self, at: Address) {
        self.span(Span::of(self.grid.pixel(at)));
    }

    #[inline(always)]
    fn span(&mut self, Span { y, left, right }: Span) {
        self.add_from(Pixel::new(left, y), ONE_SAMPLE);
        self.add_from(Pixel::new(right, y), -ONE_SAMPLE);
    }
}
