//! The edges of a polygon with few of them, set up to find their crossings eight rows at a time.

use fearless_simd::{i32x4, i32x8, mask32x8, prelude::*};

use super::slopes::{self, Slope, Slopes, floats, rows_from};
use crate::raster::fill::Edge;
use crate::raster::subpixel::{SUBPIXEL_BITS, SUBPIXELS};
use crate::raster::{Pixel, Rect};
use crate::simd::{LANES, lane_numbers, load, store};

/// Each edge is looked at for every eight rows, so with more edges another method is quicker.
pub(super) const MOST_EDGES: usize = 48;

/// Does a polygon with this many edges and this box fit into a [`FewEdges`]?
#[inline]
pub(crate) fn are_few(edges: usize, bounds: Rect) -> bool {
    edges <= MOST_EDGES && are_near(bounds)
}

/// Are the edges within this box near enough to the origin for exact crossings?
#[inline]
pub(crate) fn are_near(bounds: Rect) -> bool {
    Rect::around(Pixel::ZERO, Pixel::splat(slopes::REACH)).encloses(bounds)
}

/// Working memory: an entry of each field for each edge.
#[repr(align(32))]
pub(crate) struct FewEdges {
    x: [f64; MOST_EDGES],
    slope: [f64; MOST_EDGES],
    /// The rows of the scissor that the edge crosses.
    first_row: [i32; MOST_EDGES],
    end_row: [i32; MOST_EDGES],
    /// All ones if the edge runs up, and else 0.
    pub(super) upward: [i32; MOST_EDGES],
    count: usize,
}

impl Default for FewEdges {
    fn default() -> Self {
        Self {
            x: [0.0; _],
            slope: [0.0; _],
            first_row: [0; _],
            end_row: [0; _],
            upward: [0; _],
            count: 0,
        }
    }
}

/// One edge in eight rows.
pub(super) struct Crossings<S: Simd> {
    /// The first pixel whose centre is on the edge or right of it. One that lies beside the scissor
    /// is moved to that side, which leaves every pixel beyond it outside.
    pub x: i32x8<S>,
    /// The rows that the edge crosses. In the others, `x` has no meaning.
    pub crosses: mask32x8<S>,
}

impl FewEdges {
    #[inline(always)]
    pub(super) fn set<S: Simd>(&mut self, simd: S, edges: &[Edge], scissor: Rect) {
        self.count = edges.len();
        let mut first = 0;
        while first < edges.len().min(MOST_EDGES) {
            // The last four may overlap those before them.
            first = first.min(edges.len().saturating_sub(4));
            let edge = |lane: usize| edges[(first + lane).min(edges.len() - 1)];
            let [a, b, c, d] = edges[first..]
                .first_chunk()
                .copied()
                .unwrap_or_else(|| [edge(0), edge(1), edge(2), edge(3)]);
            let x = i32x4::load_array(simd, [a.from.x, b.from.x, c.from.x, d.from.x]);
            let y = i32x4::load_array(simd, [a.from.y, b.from.y, c.from.y, d.from.y]);
            let end_x = i32x4::load_array(simd, [a.to.x, b.to.x, c.to.x, d.to.x]);
            let end_y = i32x4::load_array(simd, [a.to.y, b.to.y, c.to.y, d.to.y]);
            let slopes =
                Slopes::new([floats(x), floats(y)], [floats(end_x - x), floats(end_y - y)]);
            store(slopes.x, &mut self.x, first);
            store(slopes.slope, &mut self.slope, first);
            let first_row = (y.min(end_y) + (SUBPIXELS - 1)) >> SUBPIXEL_BITS as u32;
            let end_row = (y.max(end_y) + (SUBPIXELS - 1)) >> SUBPIXEL_BITS as u32;
            store(first_row, &mut self.first_row, first);
            store(end_row.min(scissor.bottom), &mut self.end_row, first);
            store((end_y - y) >> 31, &mut self.upward, first);
            first += 4;
        }
    }

    /// A bit for each edge that crosses one of the eight rows from `top` down.
    #[inline(always)]
    pub(super) fn active<S: Simd>(&self, simd: S, top: i32) -> u64 {
        let mut bits = 0;
        let mut first = 0;
        while first < self.count.min(MOST_EDGES) {
            let start = load::<S, i32x8<S>>(simd, &self.first_row, first).max(top);
            let end = load::<S, i32x8<S>>(simd, &self.end_row, first).min(top + LANES as i32);
            bits |= start.simd_lt(end).to_bitmask() << first;
            first += LANES;
        }
        bits & !(u64::MAX << self.count)
    }

    /// Where an edge crosses the eight rows from `top` down.
    #[inline(always)]
    pub(super) fn crossings<S: Simd>(
        &self,
        simd: S,
        edge: usize,
        top: i32,
        scissor: Rect,
    ) -> Crossings<S> {
        let x = Slope { x: self.x[edge], slope: self.slope[edge] }.crossings(rows_from(simd, top));
        let rows = lane_numbers(simd) + top;
        let crosses = !rows.simd_lt(self.first_row[edge]) & rows.simd_lt(self.end_row[edge]);
        Crossings { x: x.max(scissor.left).min(scissor.right), crosses }
    }
}
