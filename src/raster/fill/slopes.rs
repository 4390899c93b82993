//! Where the edges of a polygon cross the rows of a tile, in SIMD lanes and with no error.
//!
//! An edge is kept as `x + slope * row`. A true crossing is a multiple of `1 / (256 * dy)`. `x` is
//! moved right by half a pixel less half of that, so rounding to nearest gives the crossing rounded
//! up. Within [`NEAR`], floating-point error is a small part of that margin.

use fearless_simd::{f64x8, i32x8, i32x16, mask32x16, prelude::*};

use super::{Edge, SUBPIXEL_BITS, SUBPIXELS};
use crate::raster::{LANES, ROUNDER, Rect, TILE_ROWS};
use crate::simd::inline_with_vectors;

pub(super) const MOST_EDGES: usize = 6 * LANES;
pub(super) const NEAR: Rect = Rect { left: -32_768, top: -32_768, right: 32_768, bottom: 32_768 };

/// An entry of each field for each edge. Columns count from the window's left.
#[repr(align(64))]
pub(super) struct Slopes {
    x: [f64; MOST_EDGES],
    slope: [f64; MOST_EDGES],
    /// The rows of the window that the edge crosses.
    first_row: [i32; MOST_EDGES],
    end_row: [i32; MOST_EDGES],
    /// All ones if the edge runs up.
    upward: [i32; MOST_EDGES],
    /// Past the first `count`, these are left over from other polygons.
    edges: [Edge; MOST_EDGES],
    count: usize,
}

impl Default for Slopes {
    fn default() -> Self {
        Self {
            x: [0.0; _],
            slope: [0.0; _],
            first_row: [0; _],
            end_row: [0; _],
            upward: [0; _],
            edges: [Edge::default(); _],
            count: 0,
        }
    }
}

/// One edge in the rows of one tile.
#[derive(Clone, Copy)]
pub(super) struct Crossing<S: Simd> {
    /// The first pixel whose centre is on the edge or right of it.
    x: i32x16<S>,
    /// The rows in which `x` has a meaning.
    crosses: mask32x16<S>,
}

impl<S: Simd> Crossing<S> {
    /// The column for each row, with `otherwise` in the rows that the edge does not cross.
    #[inline(always)]
    pub(super) fn or(self, otherwise: i32) -> i32x16<S> {
        let simd = self.x.token();
        inline_with_vectors!(simd => self.crosses.select(self.x, i32x16::splat(simd, otherwise)))
    }
}

impl Slopes {
    #[inline(always)]
    pub(super) fn set<S: Simd>(&mut self, simd: S, edges: &[Edge], window: Rect) {
        inline_with_vectors!(simd => {
            self.count = edges.len();
            self.edges[..edges.len()].copy_from_slice(edges);
            let groups = &self.edges.as_chunks::<LANES>().0[..self.groups()];
            for (group, edges) in groups.iter().enumerate() {
                let x0 = i32x8::from_fn(simd, |lane| edges[lane].from.x);
                let y0 = i32x8::from_fn(simd, |lane| edges[lane].from.y);
                let x1 = i32x8::from_fn(simd, |lane| edges[lane].to.x);
                let y1 = i32x8::from_fn(simd, |lane| edges[lane].to.y);

                let inverse = floats(y1 - y0).recip();
                let slope = floats(x1 - x0) * inverse;
                let at_row_zero = floats(x0 - window.left * SUBPIXELS) - slope * floats(y0);
                let x = (at_row_zero - inverse.abs() * 0.5) * f64::from(SUBPIXELS).recip() + 0.5;
                let first_row = (y0.min(y1) + (SUBPIXELS - 1)) >> SUBPIXEL_BITS as u32;
                let end_row = (y0.max(y1) + (SUBPIXELS - 1)) >> SUBPIXEL_BITS as u32;

                let lanes = group * LANES..(group + 1) * LANES;
                x.store_slice(&mut self.x[lanes.clone()]);
                slope.store_slice(&mut self.slope[lanes.clone()]);
                first_row.store_slice(&mut self.first_row[lanes.clone()]);
                end_row.min(window.bottom).store_slice(&mut self.end_row[lanes.clone()]);
                ((y1 - y0) >> 31).store_slice(&mut self.upward[lanes]);
            }
        })
    }

    #[inline(always)]
    fn groups(&self) -> usize {
        self.count.div_ceil(LANES)
    }

    /// A bit for each edge that crosses a row of the tile that starts at row `top`.
    #[inline(always)]
    pub(super) fn edges_in_tile(&self, simd: impl Simd, top: i32) -> u64 {
        let mut bits = 0;
        for group in 0..self.groups() {
            let first = i32x8::load_array_ref(simd, &self.first_row.as_chunks().0[group]).max(top);
            let end = i32x8::load_array_ref(simd, &self.end_row.as_chunks().0[group]);
            let end = end.min(top + TILE_ROWS as i32);
            bits |= first.simd_lt(end).to_bitmask() << (group * LANES);
        }
        bits & !(u64::MAX << self.count)
    }

    #[inline(always)]
    pub(super) fn crossing<S: Simd>(&self, simd: S, edge: usize, top: i32) -> Crossing<S> {
        inline_with_vectors!(simd => {
            let upper_rows = f64x8::from_fn(simd, |lane| lane as f64) + f64::from(top);
            let lower_rows = upper_rows + LANES as f64;
            let upper = upper_rows * self.slope[edge] + self.x[edge] + ROUNDER;
            let lower = lower_rows * self.slope[edge] + self.x[edge] + ROUNDER;
            let rows = i32x16::from_fn(simd, |lane| lane as i32) + top;
            let crosses = !rows.simd_lt(self.first_row[edge]) & rows.simd_lt(self.end_row[edge]);
            let x = upper.bitcast::<i32x16<S>>().unzip_low(lower.bitcast::<i32x16<S>>());
            Crossing { x, crosses }
        })
    }

    #[inline(always)]
    pub(super) fn upward(&self, edge: usize) -> u32 {
        self.upward[edge] as u32
    }
}

#[inline(always)]
fn floats<S: Simd>(integers: i32x8<S>) -> f64x8<S> {
    f64x8::from_fn(integers.token(), |lane| integers[lane].into())
}
