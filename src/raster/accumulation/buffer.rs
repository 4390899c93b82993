//! The accumulation buffer: a sum for each pixel of the scissor.
//!
//! To add to all the pixels right of an edge would take a time in step with the shape's area. So the sums
//! are grouped in blocks of eight. An edge adds to the sums of only those blocks that it passes through,
//! and leaves a *carry* that stands for the rest of the row.

use fearless_simd::{i32x8, prelude::*};

use crate::raster::{Pixel, Rect};
use crate::simd::LANES;

/// The sum in a pixel that the outline winds around once.
pub(in crate::raster) const WHOLE: i32 = 1 << 16;
/// The sweep looks at this many blocks' marks at once.
pub(super) const MARKS: usize = 64;

/// Working memory. It is all zero between polygons, since the sweep clears what it reads.
#[derive(Default)]
pub(crate) struct AccumulationBuffer {
    sums: Vec<Sums>,
    carries: Vec<i32>,
    marks: Vec<u8>,
    gaps: Vec<Gap>,
}

/// The sums of one block's eight pixels. They are aligned, so that no block lies across two cache lines.
#[derive(Clone, Copy, Default)]
#[repr(align(32))]
pub(super) struct Sums(pub [i32; LANES]);

/// Blocks that no edge has touched, between two touched ones of a row.
#[derive(Clone, Copy, Default)]
pub(super) struct Gap {
    pub first: u32,
    pub end: u32,
    /// The sum in each of their pixels.
    pub sum: i32,
}

/// The part of the buffer that lies over one scissor. Its blocks are numbered in reading order.
pub(in crate::raster) struct Accumulator<'a> {
    pub scissor: Rect,
    pub blocks_in_row: usize,
    pub(super) sums: &'a mut [Sums],
    /// For each block: what to add to the blocks after it.
    pub(super) carries: &'a mut [i32],
    /// For each block: 1 if an edge has touched it.
    pub(super) marks: &'a mut [u8],
    /// Room for the sweep's list.
    pub(super) gaps: &'a mut [Gap],
}

impl AccumulationBuffer {
    #[inline]
    pub(in crate::raster) fn over(&mut self, scissor: Rect) -> Accumulator<'_> {
        let blocks_in_row = scissor.column_count().div_ceil(LANES);
        let blocks = (scissor.row_count() * blocks_in_row).next_multiple_of(MARKS);
        if self.marks.len() < blocks {
            self.grow(blocks);
        }
        Accumulator {
            scissor,
            blocks_in_row,
            sums: &mut self.sums[..blocks],
            carries: &mut self.carries[..blocks],
            marks: &mut self.marks[..blocks],
            gaps: &mut self.gaps,
        }
    }

    #[cold]
    #[inline(never)]
    fn grow(&mut self, blocks: usize) {
        self.sums.resize(blocks, Sums::default());
        self.carries.resize(blocks, 0);
        self.marks.resize(blocks, 0);
        self.gaps.resize(blocks, Gap::default());
    }
}

impl Accumulator<'_> {
    /// A local copy, whose fields a loop can keep in registers. Its slices are seen to be equally
    /// long, so that one bounds check serves all three.
    #[inline(always)]
    pub(in crate::raster) fn reborrow(&mut self) -> Accumulator<'_> {
        let Self { scissor, blocks_in_row, .. } = *self;
        let Self { sums, carries, marks, gaps, .. } = self;
        let sums = &mut sums[..marks.len()];
        let carries = &mut carries[..marks.len()];
        Accumulator { scissor, blocks_in_row, sums, carries, marks, gaps }
    }

    /// Adds to the eight sums of one block, and marks the block as touched.
    #[inline(always)]
    pub(in crate::raster) fn add<S: Simd>(&mut self, block: usize, amounts: i32x8<S>) {
        self.marks[block] = 1;
        let Sums(sums) = &mut self.sums[block];
        (i32x8::load_array_ref(amounts.token(), sums) + amounts).store_array(sums);
    }

    /// Adds to the sums of all the row's pixels right of a block, which must be marked as touched. In the
    /// end, the carries of each row must cancel, as they do for closed contours.
    #[inline(always)]
    pub(in crate::raster) fn carry(&mut self, block: usize, amount: i32) {
        self.carries[block] = self.carries[block].wrapping_add(amount);
    }

    /// Adds to the sums of a pixel and of all on its right. That pixel may be left or right of the scissor.
    #[inline]
    pub(in crate::raster) fn add_from(&mut self, first: Pixel, amount: i32) {
        let column = first.x - self.scissor.left;
        let block = (column.max(0) as usize / LANES).min(self.blocks_in_row - 1);
        let first_lane = column - (block * LANES) as i32;
        let block = (first.y - self.scissor.top) as usize * self.blocks_in_row + block;
        self.marks[block] = 1;
        for (lane, sum) in (0..).zip(&mut self.sums[block].0) {
            *sum = sum.wrapping_add(amount & -i32::from(lane >= first_lane));
        }
        self.carry(block, amount);
    }
}
