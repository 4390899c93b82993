//! The exact fill with no sorting.
//!
//! A tile is 16 rows of 32 pixels: one SIMD lane for each row, one bit for each pixel. An edge
//! changes the winding number of every pixel from its crossing to the right, so it flips the bits
//! `!0 << x` in all 16 rows at once. When every edge has had its turn, the bits are the masks to
//! store with. For the non-zero rule, five tiles hold the five binary digits of each winding number.
//!
//! Every edge visits every tile of its rows, so this suits polygons with few edges.

use fearless_simd::{i32x16, prelude::*, u32x16};

use super::slopes::{MOST_EDGES, NEAR, Slopes};
use super::{FillRule, Polygon, Scratch};
use crate::raster::{BLOCK, Pixel, Rect, Sink, TILE_COLUMNS, TILE_ROWS, set_bits};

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
    if polygon.rule == FillRule::EvenOdd || polygon.edges.len() <= 4 {
        tiles.draw::<1, _>(simd, window, sink);
    } else {
        tiles.draw::<WINDING_DIGITS, _>(simd, window, sink);
    }
}

impl Tiles {
    #[inline(always)]
    fn draw<const DIGITS: usize, S: Simd>(&mut self, simd: S, window: Rect, sink: &mut impl Sink) {
        let Self { slopes, crossings } = self;
        let width = window.right - window.left;
        let mut top = window.top;
        while top < window.bottom {
            let active = slopes.edges_in_tile(simd, top);
            // Columns count from the window's left. Its right border stands for no crossing.
            let none = i32x16::splat(simd, width);
            let mut column = 0;
            let mut end = width;
            let mut windings = Windings::<DIGITS, S>::new(simd);
            if width <= TILE_COLUMNS {
                for edge in set_bits(active) {
                    let crossing = slopes.crossing(simd, edge, top);
                    windings.cross(crossing.crosses.select(crossing.x, none), slopes.upward(edge));
                }
            } else {
                // The crossings serve many tiles, and tell which tiles need not be looked at.
                let mut leftmost = none;
                let mut rightmost = i32x16::splat(simd, 0);
                for edge in set_bits(active) {
                    let crossing = slopes.crossing(simd, edge, top);
                    let x = crossing.crosses.select(crossing.x, none);
                    leftmost = leftmost.min(x);
                    rightmost = rightmost.max(crossing.x & crossing.crosses.to_vector());
                    x.store_array(&mut crossings[edge]);
                }
                // Masks that start on a cache line are stored fastest.
                column =
                    ((window.left + leftmost.reduce_min().max(0)) & -(BLOCK as i32)) - window.left;
                end = rightmost.reduce_max().min(width);
            }

            while column < end {
                if width > TILE_COLUMNS {
                    windings = Windings::new(simd);
                    for edge in set_bits(active) {
                        let x = i32x16::load_array_ref(simd, &crossings[edge]);
                        windings.cross(x - column, slopes.upward(edge));
                    }
                }
                let in_window = u32::MAX << (-column).max(0)
                    & u32::MAX >> (TILE_COLUMNS + column - width).max(0);
                let corner = Pixel::new(window.left + column, top);
                sink.tile(corner, (windings.inside() & in_window).to_array());
                column += TILE_COLUMNS;
            }
            top += TILE_ROWS as i32;
        }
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
        let x = x.max(0).cast_unsigned();
        let none = u32x16::splat(x.token(), 0);
        let mut carry = x.simd_lt(TILE_COLUMNS as u32).select(!none << x, none);
        for digit in &mut self.digits {
            let next_carry = (*digit ^ upward) & carry;
            *digit ^= carry;
            carry = next_carry;
        }
    }

    /// The pixels whose winding number is not a multiple of `2^DIGITS`.
    #[inline(always)]
    fn inside(&self) -> u32x16<S> {
        let mut inside = self.digits[0];
        for &digit in &self.digits[1..] {
            inside |= digit;
        }
        inside
    }
}
