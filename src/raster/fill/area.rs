//! The anti-aliased fill: each pixel gets the part of its square that the polygon covers.
//!
//! Within one pixel, a piece of an edge that is `h` high covers a trapezoid to its right, and a
//! strip `h` high in every pixel after it. Edges that run down add these areas, and edges that run
//! up take them away. What remains is the area inside. All of it is integer arithmetic on
//! subpixels, and each piece is found from the edge's own ends, so it is the same in any window.

use fearless_simd::Simd;

use super::cells::{Sheet, Unit};
use super::{Edge, Polygon, SUBPIXEL_BITS, SUBPIXELS, Scratch, Subpixel};
use crate::raster::{Rect, Sink};

/// Bits of fraction in a slope.
const SLOPE_BITS: u32 = 31;

#[inline(always)]
pub(crate) fn draw(
    simd: impl Simd,
    polygon: Polygon<'_>,
    window: Rect,
    scratch: &mut Scratch,
    sink: &mut impl Sink,
) {
    let mut cells = scratch.cells.over(window);
    let inside = window.left * SUBPIXELS..window.right * SUBPIXELS;
    for &edge in polygon.edges {
        let Some(walk) = EdgeWalk::of(edge, window) else { continue };
        if inside.contains(&walk.top.x) && inside.contains(&walk.bottom.x) {
            walk.for_each_row(
                #[inline(always)]
                |piece| piece.add(piece.left, piece.right, &mut cells),
            );
        } else {
            add_clipped(walk, window, &mut cells);
        }
    }
    cells.sweep(simd, Unit::Area, polygon.rule, sink);
}

/// Whatever is left of the window covers a full strip, as if it ran down the border.
#[inline(never)]
fn add_clipped(walk: EdgeWalk, window: Rect, cells: &mut Sheet<'_>) {
    let clamp = |x: i32| x.clamp(window.left * SUBPIXELS, window.right * SUBPIXELS);
    walk.for_each_row(|piece| piece.add(clamp(piece.left), clamp(piece.right), cells));
}

/// An edge, measured from the corner of pixel (0, 0), so that a position's high bits are its pixel.
#[derive(Clone, Copy)]
struct EdgeWalk {
    top: Subpixel,
    bottom: Subpixel,
    /// The part of its height that is in the window.
    first_y: i32,
    end_y: i32,
    winding: i32,
}

impl EdgeWalk {
    #[inline(always)]
    fn of(edge: Edge, window: Rect) -> Option<Self> {
        let [top, bottom] = edge.downward().map(|end| end + SUBPIXELS / 2);
        let (first_y, end_y) =
            (top.y.max(window.top * SUBPIXELS), bottom.y.min(window.bottom * SUBPIXELS));
        (first_y < end_y).then_some(Self { top, bottom, first_y, end_y, winding: edge.winding() })
    }

    #[inline(always)]
    fn for_each_row(self, mut visit: impl FnMut(RowPiece)) {
        let Self { top, bottom, first_y: mut y, end_y, winding } = self;
        let (dx, dy) =
            (i64::from(bottom.x) - i64::from(top.x), i64::from(bottom.y) - i64::from(top.y));
        if top.y >> SUBPIXEL_BITS == (bottom.y - 1) >> SUBPIXEL_BITS {
            // Most edges of a flattened curve stay within one row, and need no slope.
            let (left, right) = (top.x.min(bottom.x), top.x.max(bottom.x));
            return visit(RowPiece {
                row: y >> SUBPIXEL_BITS,
                left,
                right,
                height: dy as i32 * winding,
            });
        }
        let slope = (dx << SLOPE_BITS) / dy;
        let mut position = (i64::from(top.x) << SLOPE_BITS)
            + (1 << (SLOPE_BITS - 1))
            + slope * (i64::from(y) - i64::from(top.y));
        while y < end_y {
            let (x, height) =
                ((position >> SLOPE_BITS) as i32, end_y.min((y | (SUBPIXELS - 1)) + 1) - y);
            position += slope * i64::from(height);
            let next_x = (position >> SLOPE_BITS) as i32;
            visit(RowPiece {
                row: y >> SUBPIXEL_BITS,
                left: x.min(next_x),
                right: x.max(next_x),
                height: height * winding,
            });
            y += height;
        }
    }
}

/// The part of an edge within one row of pixels.
#[derive(Clone, Copy)]
struct RowPiece {
    row: i32,
    left: i32,
    right: i32,
    /// Negative if the edge runs up.
    height: i32,
}

impl RowPiece {
    /// Adds the piece, with whatever is outside the columns from `x` to `end` moved onto them.
    #[inline(always)]
    fn add(self, mut x: i32, end: i32, cells: &mut Sheet<'_>) {
        let Self { row, left, right, height } = self;
        let first_cell = cells.row(row);
        // A part within one pixel. Areas are doubled, which saves a halving.
        let mut add_trapezoid = |from: i32, to: i32, height: i32| {
            let beyond = height * (2 * (from & (SUBPIXELS - 1)) + to - from);
            cells.add(
                first_cell + (from >> SUBPIXEL_BITS) as isize,
                [2 * SUBPIXELS * height - beyond, beyond],
            );
        };
        if left >> SUBPIXEL_BITS == right >> SUBPIXEL_BITS || x == end {
            return add_trapezoid(x, end, height);
        }

        let rate = (i64::from(height) << 32) / i64::from(right.wrapping_sub(left) as u32);
        let height_at =
            |x: i32| ((rate * i64::from(x.wrapping_sub(left) as u32) + (1 << 31)) >> 32) as i32;
        let mut done = 0;
        if left < x {
            done = height_at(x);
            add_trapezoid(x, x, done);
        }
        while x < end {
            let next_x = end.min((x | (SUBPIXELS - 1)) + 1);
            let reached = height_at(next_x);
            add_trapezoid(x, next_x, reached - done);
            (x, done) = (next_x, reached);
        }
        if end < right {
            add_trapezoid(end, end, height - done);
        }
    }
}
