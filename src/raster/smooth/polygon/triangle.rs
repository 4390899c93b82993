//! The anti-aliased fill of a small triangle, with no accumulation buffer.
//!
//! With so few edges, it is quicker to add up all their [areas](super::piece) for each block of
//! pixels at once. The sums are those of [`area`](super::area).

use fearless_simd::{f32x8, i32x8, prelude::*};

use super::piece::{self, Edges, in_pixels};
use crate::raster::accumulation::coverage;
use crate::raster::fill::FillRule;
use crate::raster::fill::fast::triangle::Triangle;
use crate::raster::output::{Block, ListMemory};
use crate::raster::subpixel::SUBPIXEL_BITS;
use crate::raster::{Pixel, Scissor};
use crate::simd::{LANES, Level, lane_numbers, with_simd};

/// In a wider triangle, too much of the work would be on the inside, which a run fills more quickly.
pub(crate) const WIDEST: i32 = 64;

#[inline]
pub(crate) fn blocks<'a>(
    level: Level,
    triangle: &Triangle,
    scissor: &Scissor,
    memory: &'a mut ListMemory<Block>,
) -> &'a [Block] {
    with_simd!(level, |simd| blocks_with(simd, *triangle, *scissor, memory))
}

#[inline(always)]
fn blocks_with<S: Simd>(
    simd: S,
    triangle: Triangle,
    scissor: Scissor,
    memory: &mut ListMemory<Block>,
) -> &[Block] {
    let Scissor { rect: scissor, grid } = scissor;
    let mut blocks = memory.start_for(scissor);
    let lanes = lane_numbers(simd);
    let width = scissor.right - scissor.left;
    let edges = Edges::of_triangle(simd, triangle, scissor);
    let edges = [edges.only(0), edges.only(1), edges.only(2)];
    let mut top = scissor.top;
    while top < scissor.bottom {
        let rows = lanes + (top - scissor.top);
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

        for (row, y) in (0..LANES).zip(top..scissor.bottom) {
            let mut column = first[row];
            while column <= last[row] {
                let columns = lanes + column;
                let sides: f32x8<S> = columns.to_float();
                let mut sums = i32x8::splat(simd, 0);
                for (pieces, start) in pieces.iter().zip(&starts) {
                    let left = sides - start[row];
                    sums += piece::areas::<S>(left, pieces.width[row], pieces.steepness[row]);
                }
                sums &= columns.simd_lt(width).to_vector();
                // A triangle winds once, so the rules agree.
                let coverage = coverage(sums, FillRule::NonZero);
                blocks.push(Block::from_lanes(
                    grid.address32(Pixel::new(scissor.left + column, y)),
                    coverage,
                ));
                column += LANES as i32;
            }
        }
        top += LANES as i32;
    }
    blocks.finish()
}
