//! The anti-aliased fill: each pixel gets the part of its square that the polygon covers.
//!
//! Cut each edge into a [piece](super::piece) for each row. Edges that run down add the area on a
//! piece's right to the [cells](super::cells), and edges that run up take it away. What remains is
//! the area inside.

use fearless_simd::prelude::*;

use super::cells::Sheet;
use super::piece::{self, Edges, in_pixels};
use super::{Chain, SUBPIXEL_BITS};
use crate::raster::{BLOCK, LANES, set_bits};
use crate::simd::{in_level, lane_numbers, store};

/// Pieces are listed in batches of this many, and then added. Most edges have few, and a loop over
/// each edge's own would be mispredicted every time.
const BATCH: usize = 128;

/// Adds each edge's areas to the cells.
#[inline(never)]
pub(super) fn add<S: Simd>(chains: &[Chain], batch: &mut Batch, sheet: &mut Sheet<'_, S>) {
    let simd = sheet.simd;
    in_level!(simd => {
        let sheet = &mut sheet.reborrow();
        let mut count = 0;
        for chain in chains {
            let edges = Edges::of(simd, chain, sheet.window);
            for edge in set_bits(edges.in_window).map(|edge| edge % LANES) {
                let mut row = edges.first_row[edge];
                loop {
                    batch.set(count % BATCH, &edges, edge, row, sheet);
                    let rows_left = (edges.end_row[edge] - row) as usize;
                    count += rows_left.min(S::i32s::LEN);
                    if count >= BATCH {
                        batch.add_to(sheet, count);
                        count = 0;
                    }
                    if rows_left <= S::i32s::LEN {
                        break;
                    }
                    row += S::i32s::LEN as i32;
                }
            }
        }
        batch.add_to(sheet, count);
    });
}

/// Working memory: an entry of each field for each piece.
pub(super) struct Batch {
    /// The blocks that it passes through. Those outside the window count as the nearest inside.
    first_block: [u32; BATCH + BLOCK],
    last_block: [u32; BATCH + BLOCK],
    /// From its left end to the left side of its first block, in pixels.
    start: [f32; BATCH + BLOCK],
    width: [f32; BATCH + BLOCK],
    height: [i32; BATCH + BLOCK],
    steepness: [f32; BATCH + BLOCK],
}

impl Default for Batch {
    fn default() -> Self {
        Self {
            first_block: [0; _],
            last_block: [0; _],
            start: [0.0; _],
            width: [0.0; _],
            height: [0; _],
            steepness: [0.0; _],
        }
    }
}

impl Batch {
    /// Sets a vector of entries from `index` on, to an edge's pieces from `first_row` down.
    #[inline(always)]
    fn set<S: Simd>(
        &mut self,
        index: usize,
        edges: &Edges,
        edge: usize,
        first_row: i32,
        sheet: &Sheet<'_, S>,
    ) {
        let rows = lane_numbers(sheet.simd) + first_row;
        let pieces = edges.pieces::<S>(edge, rows);
        let block_bits = SUBPIXEL_BITS as u32 + Sheet::<S>::WIDTH.ilog2();
        let last_in_row = sheet.blocks_in_row as i32 - 1;
        let first = (pieces.left >> block_bits).max(0).min(last_in_row);
        let last = (pieces.right >> block_bits).max(0).min(last_in_row);
        let row_start = rows * sheet.blocks_in_row as i32;

        store((row_start + first).cast_unsigned(), &mut self.first_block, index);
        store((row_start + last).cast_unsigned(), &mut self.last_block, index);
        store(in_pixels::<S>((first << block_bits) - pieces.left), &mut self.start, index);
        store(pieces.width, &mut self.width, index);
        store(pieces.height, &mut self.height, index);
        store(pieces.steepness, &mut self.steepness, index);
    }

    #[inline(always)]
    fn add_to<S: Simd>(&self, sheet: &mut Sheet<'_, S>, count: usize) {
        let lanes: S::f32s = lane_numbers(sheet.simd).to_float();
        for index in 0..count.min(BATCH + BLOCK) {
            let mut block = self.first_block[index] as usize;
            let mut left = lanes + self.start[index];
            loop {
                sheet.add(block, piece::areas::<S>(left, self.width[index], self.steepness[index]));
                if block >= self.last_block[index] as usize {
                    break;
                }
                block += 1;
                left += Sheet::<S>::WIDTH as f32;
            }
            sheet.carry(block, self.height[index]);
        }
    }
}
