//! The exact fill with no sorting.
//!
//! A tile is 16 rows of 32 pixels: one SIMD lane for each row, one bit for each pixel. An edge
//! changes the winding number of every pixel from its crossing to the right, so it flips the bits
//! `!0 << x` in all 16 rows at once. When every edge has had its turn, the bits are the masks to
//! store with. For the non-zero rule, five tiles hold the five binary digits of each winding number.
//!
//! Every edge visits every tile of its rows, so this suits polygons with few edges.

use std::ops::Range;

use fearless_simd::{i32x16, prelude::*, u32x16};

use super::slopes::{MOST_EDGES, NEAR, Slopes};
use super::{FillRule, Polygon, Scratch};
use crate::raster::{BLOCK, Pixel, Rect, Sink, TILE_COLUMNS, TILE_ROWS, set_bits};
use crate::simd::inline_with_vectors;

/// Edges run up as often as down, so [`MOST_EDGES`] cannot wind 32 times, which would count as 0.
const WINDING_DIGITS: usize = 5;

/// Can a polygon with this many edges and this box be drawn here?
#[inline(always)]
pub(crate) fn applies(edges: usize, bounds: Rect) -> bool {
    edges <= MOST_EDGES && NEAR.encloses(bounds)
}

/// Working memory.
pub(super) struct Tiles {
    slopes: Slopes,
    /// Where each edge crosses the current 16 rows.
    crossings: [[i32; TILE_ROWS]; MOST_EDGES],
}

impl Default for Tiles {
    fn default() -> Self {
        Self { slopes: Slopes::default(), crossings: [[0; TILE_ROWS]; MOST_EDGES] }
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
    let tiles = &mut scratch.tiles;
    tiles.slopes.set(simd, polygon.edges, window);
    // Four edges cannot wind twice, so the rules agree.
    let needs_one_digit = polygon.rule == FillRule::EvenOdd || polygon.edges.len() <= 4;
    let mut top = window.top;
    while top < window.bottom {
        let rows = Rect { top, ..window };
        if needs_one_digit {
            tiles.draw_rows::<1, _>(simd, rows, sink);
        } else {
            tiles.draw_rows::<WINDING_DIGITS, _>(simd, rows, sink);
        }
        top += TILE_ROWS as i32;
    }
}

impl Tiles {
    /// Draws the first 16 rows of a window. Columns count from the window's left.
    #[inline(always)]
    fn draw_rows<const DIGITS: usize, S: Simd>(
        &mut self,
        simd: S,
        window: Rect,
        sink: &mut impl Sink,
    ) {
        let width = window.right - window.left;
        let edges = self.slopes.edges_in_tile(simd, window.top);
        if width <= TILE_COLUMNS {
            let mut windings = Windings::<DIGITS, S>::new(simd);
            for edge in set_bits(edges) {
                let crossing = self.slopes.crossing(simd, edge, window.top);
                windings.cross(crossing.or(width), self.slopes.upward(edge));
            }
            return windings.hand_to(sink, 0, window);
        }

        let crossed = self.find_crossings(simd, edges, window);
        // Masks that start on a cache line are stored fastest.
        let mut column = ((window.left + crossed.start) & -(BLOCK as i32)) - window.left;
        while column < crossed.end {
            let mut windings = Windings::<DIGITS, S>::new(simd);
            for edge in set_bits(edges) {
                let x = i32x16::load_array_ref(simd, &self.crossings[edge]);
                windings.cross(x - column, self.slopes.upward(edge));
            }
            windings.hand_to(sink, column, window);
            column += TILE_COLUMNS;
        }
    }

    /// Keeps the edges' crossings, which serve many tiles. Gives the columns that lie between them.
    #[inline(always)]
    fn find_crossings(&mut self, simd: impl Simd, edges: u64, window: Rect) -> Range<i32> {
        let width = window.right - window.left;
        let mut leftmost = i32x16::splat(simd, width);
        let mut rightmost = i32x16::splat(simd, 0);
        for edge in set_bits(edges) {
            let crossing = self.slopes.crossing(simd, edge, window.top);
            // A crossing at the right border changes nothing, and so stands for none.
            crossing.or(width).store_array(&mut self.crossings[edge]);
            leftmost = leftmost.min(crossing.or(width));
            rightmost = rightmost.max(crossing.or(0));
        }
        leftmost.reduce_min().max(0)..rightmost.reduce_max().min(width)
    }
}

/// The winding numbers of a tile's pixels, as one tile of bits for each binary digit.
struct Windings<const DIGITS: usize, S: Simd> {
    digits: [u32x16<S>; DIGITS],
}

impl<const DIGITS: usize, S: Simd> Windings<DIGITS, S> {
    #[inline(always)]
    fn new(simd: S) -> Self {
        Self { digits: [u32x16::splat(simd, 0); DIGITS] }
    }

    /// Adds 1 from column `x` of each row on, or subtracts it if `upward` is all ones.
    #[inline(always)]
    fn cross(&mut self, x: i32x16<S>, upward: u32) {
        inline_with_vectors!(x.token() => {
            let x = x.max(0).cast_unsigned();
            let none = u32x16::splat(x.token(), 0);
            let mut carry = x.simd_lt(TILE_COLUMNS as u32).select(!none << x, none);
            for digit in &mut self.digits {
                let next_carry = (*digit ^ upward) & carry;
                *digit ^= carry;
                carry = next_carry;
            }
        })
    }

    /// Hands on the pixels in the window whose winding number is not a multiple of `2^DIGITS`.
    #[inline(always)]
    fn hand_to(self, sink: &mut impl Sink, column: i32, window: Rect) {
        let mut inside = self.digits[0];
        for &digit in &self.digits[1..] {
            inside |= digit;
        }
        let corner = Pixel::new(window.left + column, window.top);
        let from_left = u32::MAX << (window.left - corner.x).max(0);
        let to_right = u32::MAX >> (corner.x + TILE_COLUMNS - window.right).max(0);
        sink.tile(corner, (inside & (from_left & to_right)).to_array());
    }
}
