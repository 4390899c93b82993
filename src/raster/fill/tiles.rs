//! The exact fill with no sorting.
//!
//! A tile is 16 rows of 32 pixels: one SIMD lane for each row, one bit for each pixel. An edge
//! changes the winding number of every pixel from its crossing to the right, so it flips the bits
//! `!0 << x` in all 16 rows at once. When every edge has had its turn, the bits are the masks to
//! store with. For the non-zero rule, five tiles hold the five binary digits of each winding number.
//!
//! Every edge visits every tile of its rows, so this suits polygons with few edges.

use fearless_simd::{f64x8, i32x16, prelude::*, u32x16};

use super::{Edge, FillRule, Polygon, SUBPIXELS, Scratch};
use crate::raster::grid::ROUNDER;
use crate::raster::{BLOCK, Pixel, Rect, Sink, TILE_COLUMNS, TILE_ROWS};

const WINDING_DIGITS: usize = 5;
/// Edges run up as often as down, so these cannot wind 32 times, which five digits would take for 0.
const MOST_EDGES: usize = 48;
/// The pixels within which `f64` finds crossings exactly. See [`Slope`].
const NEAR: Rect = Rect { left: -32_768, top: -32_768, right: 32_768, bottom: 32_768 };

/// Can a polygon with this many edges and this box be drawn here?
#[inline(always)]
pub(crate) fn applies(edges: usize, bounds: Rect) -> bool {
    edges <= MOST_EDGES && NEAR.encloses(bounds)
}

pub(super) struct Slopes {
    edges: [Slope; MOST_EDGES],
    /// For the edges that cross the current 16 rows: where they do, and which way they run.
    crossings: [[i32; 16]; MOST_EDGES],
    upward: [u32; MOST_EDGES],
}

impl Default for Slopes {
    fn default() -> Self {
        Self {
            edges: [Slope::default(); MOST_EDGES],
            crossings: [[0; 16]; MOST_EDGES],
            upward: [0; MOST_EDGES],
        }
    }
}

/// An edge as `x + slope * row`, with rows counted from the top of the window.
///
/// A true crossing is a multiple of `1 / (256 * dy)`. `x` is moved right by half a pixel less half
/// of that, so rounding to nearest gives the crossing rounded up. Within [`NEAR`], floating-point
/// error is a small part of that margin.
#[derive(Clone, Copy, Default)]
struct Slope {
    x: f64,
    slope: f64,
    first_row: i32,
    end_row: i32,
    /// All ones if the edge runs up.
    upward: u32,
}

impl Slope {
    #[inline(always)]
    fn of(edge: Edge, Rect { top, bottom, .. }: Rect) -> Self {
        let (delta, rows) = ((edge.to - edge.from).as_dvec2(), edge.rows());
        let (unit, inverse) = (f64::from(SUBPIXELS), 1.0 / delta.y);
        let slope = delta.x * inverse;
        let at_top = f64::from(edge.from.x) + slope * f64::from(top * SUBPIXELS - edge.from.y);
        let x = (at_top - inverse.abs() / 2.0) / unit + 0.5;
        let upward = (edge.winding() >> 1) as u32;
        Self {
            x,
            slope,
            first_row: rows.start.max(top) - top,
            end_row: rows.end.min(bottom) - top,
            upward,
        }
    }
}

#[inline(always)]
pub(crate) fn draw(
    simd: impl Simd,
    polygon: Polygon<'_>,
    window: Rect,
    scratch: &mut Scratch,
    sink: &mut impl Sink,
) {
    let (slopes, mut count) = (&mut scratch.slopes, 0);
    // Each edge is written, and kept only if it crosses the window's rows: no branch to mispredict.
    for &edge in polygon.edges {
        let slope = Slope::of(edge, window);
        slopes.edges[count] = slope;
        count += usize::from(slope.first_row < slope.end_row);
    }
    // Four edges cannot wind twice, so the rules agree.
    if polygon.rule == FillRule::EvenOdd || polygon.edges.len() <= 4 {
        by_tiles::<1, _>(simd, count, window, slopes, sink);
    } else {
        by_tiles::<WINDING_DIGITS, _>(simd, count, window, slopes, sink);
    }
}

#[inline(always)]
fn by_tiles<const DIGITS: usize, S: Simd>(
    simd: S,
    count: usize,
    window: Rect,
    slopes: &mut Slopes,
    sink: &mut impl Sink,
) {
    let height = window.bottom - window.top;
    let lanes = i32x16::from_fn(simd, |lane| lane as i32);
    let [left, right] = [window.left, window.right].map(|x| i32x16::splat(simd, x));
    for first_row in (0..height).step_by(TILE_ROWS as usize) {
        let rows = lanes + first_row;
        let upper = f64x8::from_fn(simd, |lane| lane as f64) + f64::from(first_row);
        let (mut leftmost, mut rightmost, mut active) = (right, left, 0);
        for edge in &slopes.edges[..count] {
            let a = (upper * edge.slope + edge.x + ROUNDER).bitcast::<i32x16<S>>();
            let b = ((upper + 8.0) * edge.slope + edge.x + ROUNDER).bitcast::<i32x16<S>>();
            let x = a.unzip_low(b).max(left).min(right);
            let crosses = rows.simd_ge(edge.first_row) & rows.simd_lt(edge.end_row);
            // A crossing at the right border changes nothing, and so stands for none.
            let x_or_none = crosses.select(x, right);
            leftmost = leftmost.min(x_or_none);
            rightmost = rightmost.max(crosses.select(x, left));
            x_or_none.store_array(&mut slopes.crossings[active]);
            slopes.upward[active] = edge.upward;
            active +=
                usize::from((edge.first_row < first_row + TILE_ROWS) & (first_row < edge.end_row));
        }

        // Masks that start on a cache line are stored fastest.
        let mut column = leftmost.reduce_min() & -(BLOCK as i32);
        let end = rightmost.reduce_max();
        while column < end {
            let inside =
                tile::<DIGITS, S>(simd, &slopes.crossings[..active], &slopes.upward, column);
            let in_window = u32::MAX >> (TILE_COLUMNS - (window.right - column)).max(0);
            sink.tile(Pixel::new(column, window.top + first_row), inside & in_window);
            column += TILE_COLUMNS;
        }
    }
}

/// The pixels of one tile whose winding number is not a multiple of `2^DIGITS`.
#[inline(always)]
fn tile<const DIGITS: usize, S: Simd>(
    simd: S,
    crossings: &[[i32; 16]],
    upward: &[u32],
    column: i32,
) -> u32x16<S> {
    let (none, all) = (u32x16::splat(simd, 0), u32x16::splat(simd, !0));
    let mut digits = [none; DIGITS];
    for (crossing, &upward) in crossings.iter().zip(upward) {
        let x = (i32x16::load_array_ref(simd, crossing) - column).max(0).cast_unsigned();
        // Add or subtract 1, with a carry or a borrow from each digit to the next.
        let mut carry = x.simd_lt(TILE_COLUMNS as u32).select(all << x, none);
        for digit in &mut digits {
            (*digit, carry) = (*digit ^ carry, (*digit ^ upward) & carry);
        }
    }
    let mut inside = none;
    for digit in digits {
        inside |= digit;
    }
    inside
}
