//! The anti-aliased fill by supersampling: draw larger, then average.
//!
//! Each pixel has 16 x 16 samples. The scan-line fill finds those that are inside, exactly as it
//! would for a polygon 16 times the size. So the fill rule applies to each sample before any
//! average is taken, and a shape may overlap or abut itself.
//!
//! Listing: `src/lab/listings/supersample.rs`.

use super::chain::Chain;
use crate::pool::Selection;
use crate::raster::accumulation::{Accumulator, WHOLE};
use crate::raster::fill::classic::edge_table::{self, EdgeLists};
use crate::raster::fill::{Edge, FillRule, Polygon};
use crate::raster::subpixel::{SUBPIXELS, Subpixel};
use crate::raster::{Address, Grid, Pixel, Rect, Sink, Span};

/// How many samples lie along each side of a pixel.
const SAMPLES: i32 = 16;
const ONE_SAMPLE: i32 = WHOLE / (SAMPLES * SAMPLES);

/// Working memory.
#[derive(Default)]
pub(super) struct Scratch {
    magnified: Vec<Edge>,
    lists: EdgeLists,
}

/// Adds each sample that is inside the polygon to its pixel's sum in the accumulation buffer.
pub(super) fn add(
    chains: &Selection<'_, Chain>,
    rule: FillRule,
    scratch: &mut Scratch,
    accumulator: &mut Accumulator<'_>,
) {
    let Scratch { magnified, lists } = scratch;
    let magnify_edge = |edge: Edge| Edge { from: magnify(edge.from), to: magnify(edge.to) };
    magnified.clear();
    magnified.extend(chains.iter().flat_map(Chain::edges).map(magnify_edge));
    let polygon = Polygon { edges: magnified, rule };

    let Rect { left, top, right, bottom } = accumulator.scissor;
    let corner = Pixel::new(left, top) * SAMPLES;
    let scissor = Rect::between(corner, Pixel::new(right, bottom) * SAMPLES);
    let mut counter = Counter { grid: Grid::of(scissor), accumulator: accumulator.reborrow() };
    edge_table::draw(polygon, scissor, lists, &mut counter);
}

/// Moves a vertex to a grid whose pixels are the samples. Those of pixel (0, 0) are numbers 0 to 15.
fn magnify(vertex: Subpixel) -> Subpixel {
    (vertex + SUBPIXELS / 2) * SAMPLES - SUBPIXELS / 2
}

/// A sink that adds each sample to its pixel's sum in the accumulation buffer.
struct Counter<'a> {
    grid: Grid,
    accumulator: Accumulator<'a>,
}

impl Counter<'_> {
    /// Adds an amount for each sample of a row, from one on.
    fn add_from(&mut self, sample: Pixel, amount: i32) {
        let pixel = sample / SAMPLES;
        let before = sample.x % SAMPLES;
        self.accumulator.add_from(pixel, (SAMPLES - before) * amount);
        self.accumulator.add_from(pixel + Pixel::X, before * amount);
    }
}

impl Sink for Counter<'_> {
    fn grid(&self) -> Grid {
        self.grid
    }

    fn plot(&mut self, at: Address) {
        self.span(Span::of(self.grid.pixel(at)));
    }

    fn span(&mut self, Span { y, left, right }: Span) {
        self.add_from(Pixel::new(left, y), ONE_SAMPLE);
        self.add_from(Pixel::new(right, y), -ONE_SAMPLE);
    }
}
