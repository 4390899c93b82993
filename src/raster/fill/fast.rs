//! The exact fill with no sorting.
//!
//! A tile is 16 rows of 32 pixels: one SIMD lane for each row, one bit for each pixel. An edge
//! changes the winding number of every pixel from its crossing to the right, so it flips the bits
//! `!0 << x` in all 16 rows at once. When every edge has had its turn, the bits are the masks to
//! store with. For the non-zero rule, five tiles hold the five binary digits of each winding number.
//!
//! Every edge visits every tile of its rows, so polygons with many edges use [`Cells`] instead.
//!
//! [`Cells`]: super::cells::Cells

use fearless_simd::{f64x8, i32x16, prelude::*, u32x16};

use super::cells::Unit;
use super::{Crossing, Edge, FillRule, Polygon, SUBPIXELS, Scratch};
use crate::raster::grid::ROUNDER;
use crate::raster::{BLOCK, Pixel, Rect, Sink, for_each_bit};

const TILE_ROWS: i32 = 16;
const TILE_COLUMNS: i32 = 32;
const WINDING_DIGITS: usize = 5;
/// Edges run up as often as down, so these cannot wind 32 times, which five digits would take for 0.
const MOST_EDGES: usize = 48;
/// How far from the origin `f64` finds crossings exactly, in subpixels. See [`Slope`].
const NEAR: u32 = 1 << 23;

pub(super) struct Slopes {
    edges: [Slope; MOST_EDGES + 1],
    /// For the edges that cross the current 16 rows: where they do, and which way they run.
    crossings: [[i32; 16]; MOST_EDGES + 1],
    upward: [u32; MOST_EDGES + 1],
}

impl Default for Slopes {
    fn default() -> Self {
        const N: usize = MOST_EDGES + 1;
        Self { edges: [Slope::default(); N], crossings: [[0; 16]; N], upward: [0; N] }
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
    fn of(edge: Edge, top: i32) -> Self {
        let (delta, rows) = ((edge.to - edge.from).as_dvec2(), edge.rows());
        let (unit, inverse) = (f64::from(SUBPIXELS), 1.0 / delta.y);
        let slope = delta.x * inverse;
        let at_top = f64::from(edge.from.x) + slope * f64::from(top * SUBPIXELS - edge.from.y);
        let x = (at_top - inverse.abs() / 2.0) / unit + 0.5;
        let upward = (edge.winding() >> 1) as u32;
        Self { x, slope, first_row: rows.start - top, end_row: rows.end - top, upward }
    }
}

#[inline(always)]
pub(super) fn draw(
    simd: impl Simd,
    polygon: Polygon<'_>,
    window: Rect,
    scratch: &mut Scratch,
    sink: &mut impl Sink,
) {
    let slopes = &mut scratch.slopes;
    let Some(count) = gather(polygon.edges, window, slopes) else {
        return by_cells(simd, polygon, window, scratch, sink);
    };
    if polygon.rule == FillRule::EvenOdd || polygon.edges.len() <= 4 {
        by_tiles::<1, _>(simd, count, window, slopes, sink);
    } else {
        by_tiles::<WINDING_DIGITS, _>(simd, count, window, slopes, sink);
    }
}

/// Lists the edges that cross the window's rows. Gives up if they are too many or too far.
#[inline(always)]
fn gather(edges: &[Edge], window: Rect, slopes: &mut Slopes) -> Option<usize> {
    let (mut count, mut farthest) = (0, 0);
    for &edge in edges {
        farthest |= edge.from.x.unsigned_abs() | edge.from.y.unsigned_abs();
        if farthest >= NEAR || edge.to.abs().max_element() >= NEAR as i32 {
            return None;
        }
        let rows = edge.rows();
        *slopes.edges.get_mut(count)? = Slope::of(edge, window.top);
        count += usize::from(rows.start.max(window.top) < rows.end.min(window.bottom));
    }
    (count <= MOST_EDGES).then_some(count)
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
            let crosses = rows.simd_ge(edge.first_row) & rows.simd_lt(edge.end_row.min(height));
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
            paint(inside & in_window, Pixel::new(column, window.top + first_row), sink);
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

#[inline(always)]
fn paint<S: Simd>(tile: u32x16<S>, corner: Pixel, sink: &mut impl Sink) {
    let masks = tile.bitcast::<fearless_simd::u16x32<S>>();
    let bits = masks.to_array();
    for_each_bit(
        masks.simd_ne(0).to_bitmask(),
        #[inline(always)]
        |i| {
            sink.mask(corner + Pixel::new((i % 2 * BLOCK) as i32, i as i32 / 2), bits[i % 32]);
        },
    );
}

/// Each crossing adds its winding to one cell, and a running sum along the row does the rest.
#[inline(always)]
fn by_cells(
    simd: impl Simd,
    polygon: Polygon<'_>,
    window: Rect,
    scratch: &mut Scratch,
    sink: &mut impl Sink,
) {
    let mut cells = scratch.cells.over(window);
    for &edge in polygon.edges {
        let Some(mut crossing) = Crossing::first(edge, window) else { continue };
        for y in crossing.rows.clone() {
            let x = crossing.x.clamp(window.left.into(), window.right.into());
            cells.add(Pixel::new(x as i32, y), [crossing.winding, 0]);
            crossing.next_row();
        }
    }
    cells.sweep(simd, Unit::Winding, polygon.rule, sink);
}
