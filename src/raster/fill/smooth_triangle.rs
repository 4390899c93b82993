//! The anti-aliased fill of a small triangle, with no cells.
//!
//! With so few edges, it is quicker to add up all their [areas](super::piece) for each block of
//! pixels, and paint it at once. The sums are those of [`area`](super::area).

use fearless_simd::{f32x8, i32x8, prelude::*};

use super::piece::{self, Edges, in_pixels};
use super::sweep::{Unit, coverage};
use super::{FillRule, SUBPIXEL_BITS, Triangle};
use crate::raster::{LANES, Pixel, Rect, VectorSink};
use crate::simd::lane_numbers;

/// Beyond this, too much of the work would be on the inside, where a span does.
pub(crate) const WIDEST: i32 = 64;

#[inline(always)]
pub(crate) fn draw<S: Simd>(
    simd: S,
    triangle: Triangle,
    window: Rect,
    sink: &mut impl VectorSink<S>,
) {
    let lanes = lane_numbers(simd);
    let width = window.right - window.left;
    let edges = Edges::of_triangle(simd, triangle, window);
    let edges = [edges.only(0), edges.only(1), edges.only(2)];
    let mut top = window.top;
    while top < window.bottom {
        let rows = i32x8::from_fn(simd, |lane| lane as i32) + (top - window.top);
        let pieces = [edges[0].pieces(rows), edges[1].pieces(rows), edges[2].pieces(rows)];
        let mut first = i32x8::splat(simd, width);
        let mut last = i32x8::splat(simd, -1);
        let mut starts = [f32x8::splat(simd, 0.0); 3];
        for (pieces, start) in pieces.iter().zip(&mut starts) {
            let misses = pieces.height.simd_eq(0);
            first = misses.select(first, first.min(pieces.left >> SUBPIXEL_BITS as u32));
            last = misses.select(last, last.max(pieces.right >> SUBPIXEL_BITS as u32));
            *start = in_pixels(pieces.left);
        }
        let first = first.max(0);
        let last = last.min(width - 1);

        for (row, y) in (0..LANES).zip(top..window.bottom) {
            let mut column = first[row];
            while column <= last[row] {
                let columns = lanes + column;
                let sides: S::f32s = columns.to_float();
                let mut sums = S::i32s::splat(simd, 0);
                for (pieces, start) in pieces.iter().zip(&starts) {
                    let left = sides - start[row];
                    sums += piece::areas::<S>(left, pieces.width[row], pieces.steepness[row]);
                }
                sums &= columns.simd_lt(width).to_vector();
                // A triangle winds once, so the rules agree.
                let coverage = coverage::<S>(sums, Unit::Area, FillRule::NonZero);
                sink.shade_block(Pixel::new(window.left + column, y), coverage);
                column += S::i32s::LEN as i32;
            }
        }
        top += LANES as i32;
    }
}
