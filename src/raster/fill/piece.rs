//! An edge's piece in one row of pixels, and the area on its right.
//!
//! A piece covers a part of each pixel that it passes through, and a strip of its own height in
//! every pixel after. Each is found from its edge's own ends, and its areas are integers. So their
//! sums are the same in any window, in any order, and for vectors of any width.

use fearless_simd::{f32x8, i32x8, prelude::*};

use super::sweep::WHOLE;
use super::{Chain, SUBPIXEL_BITS, SUBPIXELS, Triangle};
use crate::raster::{LANES, Rect};
use crate::simd::load;

/// An upright piece counts as this wide, in pixels, so that there is something to divide by.
const NARROWEST: f32 = 1.0 / 4096.0;
/// Makes up for rounding error, so that a whole strip never falls short of its height.
const A_HAIR_MORE: f32 = 1.0 + 1.0 / (1 << 20) as f32;

/// The edges of a chain. They are measured from the top left corner of the window's first pixel, so
/// that a position's high bits are its column or its row there.
pub(super) struct Edges {
    top: [i32; LANES],
    bottom: [i32; LANES],
    left_x: [i32; LANES],
    left_y: [i32; LANES],
    /// How far it gets from its left end, for each unit up or down.
    run: [f32; LANES],
    /// The area of a strip one subpixel high, which is negative if the edge runs up.
    strip: [i32; LANES],
    /// The rows of the window that it passes through.
    pub first_row: [i32; LANES],
    pub end_row: [i32; LANES],
    /// A bit for each edge that has such a row.
    pub in_window: u64,
}

/// The pieces of one edge, with a row in each lane.
#[derive(Clone, Copy)]
pub(super) struct Pieces<S: Simd> {
    /// In subpixels.
    pub left: S::i32s,
    pub right: S::i32s,
    /// In pixels.
    pub width: S::f32s,
    /// The area of a whole strip. It is 0 in a row that the edge misses.
    pub height: S::i32s,
    /// The height over the width.
    pub steepness: S::f32s,
}

impl Edges {
    #[inline(always)]
    pub(super) fn of<S: Simd>(simd: S, chain: &Chain, window: Rect) -> Self {
        let xs = [load(simd, &chain.x, 0), load(simd, &chain.x, 1)];
        let ys = [load(simd, &chain.y, 0), load(simd, &chain.y, 1)];
        Self::between(xs, ys, window)
    }

    /// Only the first three are used.
    #[inline(always)]
    pub(super) fn of_triangle<S: Simd>(simd: S, triangle: Triangle, window: Rect) -> Self {
        let [a, b, c] = triangle.vertices;
        let from = |a, b, c| [a, b, c, 0, 0, 0, 0, 0];
        let xs = [from(a.x, b.x, c.x).simd_into(simd), from(b.x, c.x, a.x).simd_into(simd)];
        let ys = [from(a.y, b.y, c.y).simd_into(simd), from(b.y, c.y, a.y).simd_into(simd)];
        Self::between(xs, ys, window)
    }

    /// Takes the coordinates of their starts and of their ends.
    #[inline(always)]
    fn between<S: Simd>(xs: [i32x8<S>; 2], ys: [i32x8<S>; 2], window: Rect) -> Self {
        let origin = window.corner() * SUBPIXELS - SUBPIXELS / 2;
        let [x0, x1] = [xs[0] - origin.x, xs[1] - origin.x];
        let [y0, y1] = [ys[0] - origin.y, ys[1] - origin.y];
        let top = y0.min(y1);
        let bottom = y0.max(y1);
        let across: f32x8<S> = (x1 - x0).abs().to_float();
        let down: f32x8<S> = (bottom - top).max(1).to_float();
        let winding = ((y1 - y0) >> 31) | 1;
        let first_row = (top >> SUBPIXEL_BITS as u32).max(0);
        let end_row = (bottom + (SUBPIXELS - 1)) >> SUBPIXEL_BITS as u32;
        let end_row = end_row.min(window.bottom - window.top);
        Self {
            top: top.to_array(),
            bottom: bottom.to_array(),
            left_x: x0.min(x1).to_array(),
            left_y: x0.simd_gt(x1).select(y1, y0).to_array(),
            run: (across / down).to_array(),
            strip: (winding * (WHOLE / SUBPIXELS)).to_array(),
            first_row: first_row.to_array(),
            end_row: end_row.to_array(),
            in_window: (first_row.simd_lt(end_row) & top.simd_lt(bottom)).to_bitmask(),
        }
    }

    #[inline(always)]
    pub(super) fn pieces<S: Simd>(&self, edge: usize, rows: S::i32s) -> Pieces<S> {
        let top = (rows * SUBPIXELS).max(self.top[edge]).min(self.bottom[edge]);
        let bottom = (rows * SUBPIXELS + SUBPIXELS).max(self.top[edge]).min(self.bottom[edge]);
        let at_top = self.x_at::<S>(edge, top);
        let at_bottom = self.x_at::<S>(edge, bottom);
        let left = at_top.min(at_bottom);
        let right = at_top.max(at_bottom);
        let width = in_pixels::<S>(right - left).max(NARROWEST);
        let height = (bottom - top) * self.strip[edge];
        let steepness = height.to_float::<S::f32s>() * A_HAIR_MORE / width;
        Pieces { left, right, width, height, steepness }
    }

    /// Where an edge is at these heights.
    #[inline(always)]
    fn x_at<S: Simd>(&self, edge: usize, y: S::i32s) -> S::i32s {
        let rise: S::f32s = (y - self.left_y[edge]).abs().to_float();
        (rise * self.run[edge] + 0.5).to_int::<S::i32s>() + self.left_x[edge]
    }
}

/// What one piece covers of some pixels, whose left sides are this far right of its left end.
#[inline(always)]
pub(super) fn areas<S: Simd>(left: S::f32s, width: f32, steepness: f32) -> S::i32s {
    let right = left + 1.0;
    let enters = left.max(0.0).min(width);
    let leaves = right.max(0.0).min(width);
    // What comes before the pixel covers all its width. What is within it covers a trapezoid, from
    // the middle of that part to the pixel's right side.
    let trapezoid = (leaves - enters) * (right - (enters + leaves) * 0.5);
    ((enters + trapezoid) * steepness).to_int()
}

#[inline(always)]
pub(super) fn in_pixels<S: Simd>(subpixels: S::i32s) -> S::f32s {
    subpixels.to_float::<S::f32s>() * (1.0 / SUBPIXELS as f32)
}
