//! From the sums in the accumulation buffer to coverage.
//!
//! The sweep visits the touched blocks in reading order, and adds up their carries on the way.
//! Between two of them, every pixel has the sum of the carries. So such a gap is outside, or is a
//! run, or has one coverage all along.

use fearless_simd::{i32x8, prelude::*, u8x64, u32x8};

use super::buffer::{Accumulator, Gap, MARKS, Sums, WHOLE};
use crate::raster::fill::FillRule;
use crate::raster::output::{Block, BlocksAndRuns, Lists, Run};
use crate::raster::{Grid, Rect, set_bits};
use crate::simd::{LANES, Level, lane_numbers, with_simd};

impl Accumulator<'_> {
    /// Lists the pixels that are covered under a fill rule, and clears the buffer.
    #[inline]
    pub(in crate::raster) fn sweep(
        self,
        level: Level,
        rule: FillRule,
        grid: Grid,
        lists: &mut Lists,
    ) -> BlocksAndRuns<'_> {
        with_simd!(level, |simd| self.sweep_with(simd, rule, grid, lists))
    }

    #[inline(always)]
    fn sweep_with<S: Simd>(
        self,
        simd: S,
        rule: FillRule,
        grid: Grid,
        lists: &mut Lists,
    ) -> BlocksAndRuns<'_> {
        let Self { scissor, blocks_in_row, sums, carries, marks, gaps } = self;
        let mut blocks = lists.blocks.start(marks.len());
        let mut runs = lists.runs.start(marks.len());
        let layout = Layout::new(scissor, blocks_in_row, grid);
        // A pixel is outside if these bits of its sum are all zero.
        let significant_bits = if rule == FillRule::EvenOdd { 2 * WHOLE - 1 } else { !0 };
        // The last block of each row may reach beyond the scissor.
        let is_ragged = !scissor.column_count().is_multiple_of(LANES);
        let in_last_block = lane_numbers(simd)
            .simd_lt((scissor.column_count() % LANES) as i32)
            .to_vector()
            .cast_unsigned();
        let mut gap_count = 0;
        let mut carry = 0;
        let mut next_block = 0;

        let marks = marks.as_chunks_mut::<MARKS>().0.iter_mut();
        let groups =
            marks.zip(carries.as_chunks_mut::<MARKS>().0).zip(sums.as_chunks_mut::<MARKS>().0);
        for (group, ((marks, carries), sums)) in groups.enumerate() {
            let touched = u8x64::load_array_ref(simd, marks).simd_ne(0).to_bitmask();
            *marks = [0; MARKS];
            for index in set_bits(touched).map(|index| index % MARKS) {
                let block = (group * MARKS + index) as u32;
                // Whether a gap comes before a block is hard to foresee. So each is written down,
                // and only counted if it has pixels inside.
                gaps[gap_count] = Gap { first: next_block, end: block, sum: carry };
                gap_count += usize::from((carry & significant_bits != 0) & (block != next_block));
                next_block = block + 1;

                let Sums(own) = std::mem::take(&mut sums[index]);
                let mut coverage = coverage(i32x8::load_array(simd, own) + carry, rule);
                carry = carry.wrapping_add(std::mem::take(&mut carries[index]));
                if is_ragged && layout.row(block + 1) != layout.row(block) {
                    coverage &= in_last_block;
                }
                blocks.push(Block::from_lanes(layout.address(block), coverage));
            }
        }

        for &Gap { first, end, sum } in &gaps[..gap_count] {
            let address = layout.address(first);
            if is_wholly_inside(sum, rule) {
                runs.push(Run { address, length: (end - first) * LANES as u32 });
                continue;
            }
            let mut block = Block::from_lanes(address, coverage(i32x8::splat(simd, sum), rule));
            for _ in first..end {
                blocks.push(block);
                block.address += LANES as u32;
            }
        }
        BlocksAndRuns { blocks: blocks.finish(), runs: runs.finish() }
    }
}

/// Where the numbered blocks lie in a grid.
struct Layout {
    first: u32,
    /// From the end of one row of blocks to the start of the next. It wraps around if it is negative.
    row_skip: u32,
    /// `2^40` over the blocks in a row, to divide by multiplying.
    reciprocal: u64,
}

impl Layout {
    #[inline(always)]
    fn new(scissor: Rect, blocks_in_row: usize, grid: Grid) -> Self {
        Self {
            first: grid.address32(scissor.corner()),
            row_skip: grid.stride32().wrapping_sub((blocks_in_row * LANES) as u32),
            reciprocal: (1u64 << 40).div_ceil(blocks_in_row as u64),
        }
    }

    #[inline(always)]
    fn row(&self, block: u32) -> u32 {
        ((u64::from(block) * self.reciprocal) >> 40) as u32
    }

    #[inline(always)]
    fn address(&self, block: u32) -> u32 {
        (self.first + block * LANES as u32)
            .wrapping_add(self.row(block).wrapping_mul(self.row_skip))
    }
}

#[inline(always)]
fn is_wholly_inside(sum: i32, rule: FillRule) -> bool {
    match rule {
        FillRule::NonZero => sum.unsigned_abs() >= WHOLE as u32,
        FillRule::EvenOdd => sum & (2 * WHOLE - 1) == WHOLE,
    }
}

/// The coverage of eight pixels with these sums, from 0 to 255.
#[inline(always)]
pub(in crate::raster) fn coverage<S: Simd>(sums: i32x8<S>, rule: FillRule) -> u32x8<S> {
    let inside = match rule {
        FillRule::NonZero => sums.unsigned_abs().min(WHOLE as u32),
        // This is a triangle wave: up to 1 at each odd number, and down to 0 at each even one.
        FillRule::EvenOdd => (((sums + WHOLE) & (2 * WHOLE - 1)) - WHOLE).unsigned_abs(),
    };
    (inside * 255 + WHOLE as u32 / 2) >> WHOLE.ilog2()
}
