//! The anti-aliased fill: each pixel gets the part of its square that the polygon covers.
//!
//! Cut each edge into a [piece](super::piece) for each row. Edges that run down add the area on a
//! piece's right to the [cells](super::cells), and edges that run up take it away. What remains is
//! the area inside.
//!
//! Listing: `src/app/lab/listings/area.rs`.

use fearless_simd::{i32x8, prelude::*};

use super::cells::Sheet;
use super::piece::{self, Edges, Pieces, in_pixels};
use super::{Chain, SUBPIXEL_BITS};
use crate::raster::{LANES, set_bits};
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
        let lanes = i32x8::from_fn(simd, |lane| lane as i32);
        let height = sheet.window.bottom - sheet.window.top;
        let mut count = 0;
        for chain in chains {
            let edges = Edges::of(simd, chain, sheet.window);
            let mut first_rows = edges.rows().start.max(0);
            let end_rows = edges.rows().end.min(height);

            // Where most edges stay within a row, one vector takes the first piece of all eight.
            if (end_rows - first_rows).simd_eq(1).to_bitmask().count_ones() >= LANES as u32 / 2 {
                let rows = first_rows.min(height - 1);
                count = batch.append(count, LANES, edges.pieces(rows), rows, sheet);
                first_rows += 1;
            }

            for lane in set_bits(first_rows.simd_lt(end_rows).to_bitmask()).map(|bit| bit % LANES) {
                let edge = edges.only(lane);
                let mut row = first_rows[lane];
                loop {
                    let rows = lanes + row;
                    let rows_left = (end_rows[lane] - row) as usize;
                    count = batch.append(count, rows_left.min(LANES), edge.pieces(rows), rows, sheet);
                    if rows_left <= LANES {
                        break;
                    }
                    row += LANES as i32;
                }
            }
        }
        batch.add_to(sheet, count);
    });
}

/// Working memory: an entry of each field for each piece.
pub(super) struct Batch {
    /// The blocks that it passes through. Those outside the window count as the nearest inside.
    first_block: [u32; BATCH + LANES],
    last_block: [u32; BATCH + LANES],
    /// From its left end to the left side of its first block, in pixels.
    start: [f32; BATCH + LANES],
    width: [f32; BATCH + LANES],
    height: [i32; BATCH + LANES],
    steepness: [f32; BATCH + LANES],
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
    /// Puts the first `used` pieces after the `count` that it has, and gives its new count. A full
    /// batch is added to the cells.
    #[inline(always)]
    fn append<S: Simd>(
        &mut self,
        count: usize,
        used: usize,
        pieces: Pieces<S>,
        rows: i32x8<S>,
        sheet: &mut Sheet<'_, S>,
    ) -> usize {
        let index = count % BATCH;
        let block_bits = SUBPIXEL_BITS as u32 + Sheet::<S>::WIDTH.ilog2();
        let last_in_row = sheet.blocks_in_row as i32 - 1;
        let first = (pieces.left >> block_bits).max(0).min(last_in_row);
        let last = (pieces.right >> block_bits).max(0).min(last_in_row);
        let row_start = rows * sheet.blocks_in_row as i32;

        store((row_start + first).cast_unsigned(), &mut self.first_block, index);
        store((row_start + last).cast_unsigned(), &mut self.last_block, index);
        store(in_pixels((first << block_bits) - pieces.left), &mut self.start, index);
        store(pieces.width, &mut self.width, index);
        store(pieces.height, &mut self.height, index);
        store(pieces.steepness, &mut self.steepness, index);
        if count + used < BATCH {
            return count + used;
        }
        self.add_to(sheet, count + used);
        0
    }

    #[inline(always)]
    fn add_to<S: Simd>(&self, sheet: &mut Sheet<'_, S>, count: usize) {
        let lanes: S::f32s = lane_numbers(sheet.simd).to_float();
        for index in 0..count.min(BATCH + LANES) {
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
