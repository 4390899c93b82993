//! The anti-aliased fill: each pixel gets the part of its square that the polygon covers.
//!
//! Within one pixel, a piece of an edge that is `h` high covers a trapezoid to its right, and a
//! strip `h` high in every pixel after it. Edges that run down add these areas, and edges that run
//! up take them away. What remains is the area inside. All of it is integer arithmetic on
//! subpixels, and each piece is found from the edge's own ends, so it is the same in any window.

use fearless_simd::Simd;

use super::cells::{Sheet, Unit};
use super::{Edge, Polygon, SUBPIXEL_BITS, SUBPIXELS, Scratch};
use crate::raster::{Pixel, Rect, Sink};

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
    for &edge in polygon.edges {
        add_edge(edge, window, &mut cells);
    }
    cells.sweep(simd, Unit::Area, polygon.rule, sink);
}

#[inline(always)]
fn add_edge(edge: Edge, window: Rect, cells: &mut Sheet<'_>) {
    // Measured from the corner of pixel (0, 0), a position's high bits are its pixel.
    let [top, bottom] = edge.downward().map(|end| end + SUBPIXELS / 2);
    let (mut y, end) = (top.y.max(window.top * SUBPIXELS), bottom.y.min(window.bottom * SUBPIXELS));
    if y >= end {
        return;
    }
    let dx = i64::from(bottom.x) - i64::from(top.x);
    let slope = (dx << SLOPE_BITS) / (i64::from(bottom.y) - i64::from(top.y));
    let x_at = |y: i32| {
        let moved = slope * (i64::from(y) - i64::from(top.y)) + (1 << (SLOPE_BITS - 1));
        (i64::from(top.x) + (moved >> SLOPE_BITS)) as i32
    };

    let mut x = x_at(y);
    while y < end {
        let row = y >> SUBPIXEL_BITS;
        let next_y = end.min((row + 1) * SUBPIXELS);
        let next_x = x_at(next_y);
        let (left, right) = (x.min(next_x), x.max(next_x));
        RowPiece { row, left, right, height: next_y - y, winding: edge.winding() }
            .add(window, cells);
        (x, y) = (next_x, next_y);
    }
}

/// The part of an edge within one row of pixels.
struct RowPiece {
    row: i32,
    left: i32,
    right: i32,
    height: i32,
    winding: i32,
}

impl RowPiece {
    #[inline(always)]
    fn add(&self, window: Rect, cells: &mut Sheet<'_>) {
        let Self { left, right, height, .. } = *self;
        // Whatever is left of the window covers a full strip, as if it ran down the border.
        let clamp = |x: i32| x.max(window.left * SUBPIXELS).min(window.right * SUBPIXELS);
        let (mut x, end) = (clamp(left), clamp(right));
        if left >> SUBPIXEL_BITS == right >> SUBPIXEL_BITS || x == end {
            return self.add_trapezoid(x, end, height, cells);
        }

        let rate = (i64::from(height) << 32) / (i64::from(right) - i64::from(left));
        let height_at =
            |x: i32| ((rate * (i64::from(x) - i64::from(left)) + (1 << 31)) >> 32) as i32;
        let mut done = 0;
        if left < x {
            done = height_at(x);
            self.add_trapezoid(x, x, done, cells);
        }
        while x < end {
            let next_x = end.min((x | (SUBPIXELS - 1)) + 1);
            let reached = height_at(next_x);
            self.add_trapezoid(x, next_x, reached - done, cells);
            (x, done) = (next_x, reached);
        }
        if end < right {
            self.add_trapezoid(end, end, height - done, cells);
        }
    }

    /// Adds a piece that stays within one pixel. Areas are doubled, which saves a halving.
    #[inline(always)]
    fn add_trapezoid(&self, left: i32, right: i32, height: i32, cells: &mut Sheet<'_>) {
        let column = left >> SUBPIXEL_BITS;
        let (height, twice_middle) = (height * self.winding, left + right - 2 * column * SUBPIXELS);
        let amounts = [height * (2 * SUBPIXELS - twice_middle), height * twice_middle];
        cells.add(Pixel::new(column, self.row), amounts);
    }
}
