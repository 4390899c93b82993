//! Filling by sums, with no sorting.
//!
//! An edge adds to every pixel on its right. The window has a cell for each pixel, in blocks of one
//! vector. An edge adds to the cells of only those blocks that it passes through, and leaves a
//! carry for the rest of the row. The [sweep](super::sweep) then turns the sums into coverage.

use fearless_simd::prelude::*;

use super::sweep::{Gap, MARKS};
use crate::raster::{BLOCK, Pixel, Rect};
use crate::simd::{lane_numbers, load, store};

/// All zero between polygons: the sweep clears what it reads.
#[derive(Default)]
pub(super) struct Cells {
    sums: Vec<i32>,
    carries: Vec<i32>,
    marks: Vec<u8>,
    gaps: Vec<Gap>,
}

/// The cells laid over one window.
pub(super) struct Sheet<'a, S> {
    pub simd: S,
    pub window: Rect,
    pub blocks_in_row: usize,
    pub sums: &'a mut [i32],
    /// For each block: what to add to the blocks after it.
    pub carries: &'a mut [i32],
    /// For each block: has an edge touched it?
    pub marks: &'a mut [u8],
    /// Room for the sweep's list.
    pub gaps: &'a mut [Gap],
}

impl Cells {
    #[inline(always)]
    pub(super) fn over<S: Simd>(&mut self, simd: S, window: Rect) -> Sheet<'_, S> {
        let blocks_in_row = window.columns().len().div_ceil(S::i32s::LEN);
        let blocks = (window.rows().len() * blocks_in_row).next_multiple_of(MARKS);
        let cells = blocks * S::i32s::LEN;
        if self.marks.len() < blocks || self.sums.len() < cells + BLOCK {
            self.grow(blocks, cells + BLOCK);
        }
        // No block should lie across two cache lines.
        let first = self.sums.as_ptr().addr().wrapping_neg() / size_of::<i32>() % BLOCK;
        Sheet {
            simd,
            window,
            blocks_in_row,
            sums: &mut self.sums[first..][..cells],
            carries: &mut self.carries[..blocks],
            marks: &mut self.marks[..blocks],
            gaps: &mut self.gaps,
        }
    }

    #[cold]
    fn grow(&mut self, blocks: usize, cells: usize) {
        self.sums.resize(self.sums.len().max(cells), 0);
        let blocks = self.marks.len().max(blocks);
        self.carries.resize(blocks, 0);
        self.marks.resize(blocks, 0);
        self.gaps.resize(blocks, Gap::default());
    }
}

impl<S: Simd> Sheet<'_, S> {
    /// How many pixels a block has.
    pub(super) const WIDTH: usize = S::i32s::LEN;

    /// A local copy, whose fields a loop can keep in registers.
    #[inline(always)]
    pub(super) fn reborrow(&mut self) -> Sheet<'_, S> {
        let Self { simd, window, blocks_in_row, .. } = *self;
        let Self { sums, carries, marks, gaps, .. } = self;
        let carries = &mut carries[..marks.len()];
        Sheet { simd, window, blocks_in_row, sums, carries, marks, gaps }
    }

    /// Adds to the cells of a block. Blocks are numbered in reading order.
    #[inline(always)]
    pub(super) fn add(&mut self, block: usize, amounts: S::i32s) {
        self.marks[block] = 1;
        let sums: S::i32s = load(self.simd, self.sums, block * Self::WIDTH);
        store(sums + amounts, self.sums, block * Self::WIDTH);
    }

    /// Adds to all the row's cells after a block that has been added to. In the end, the carries of
    /// each row must cancel, as they do for closed contours.
    #[inline(always)]
    pub(super) fn carry(&mut self, block: usize, amount: i32) {
        self.carries[block] = self.carries[block].wrapping_add(amount);
    }

    /// Adds to a row's cells from a pixel on, which may be left or right of the window.
    #[inline(always)]
    pub(super) fn add_from(&mut self, first: Pixel, amount: i32) {
        let column = first.x - self.window.left;
        let block = (column.max(0) as usize / Self::WIDTH).min(self.blocks_in_row - 1);
        let is_reached = lane_numbers(self.simd).simd_ge(column - (block * Self::WIDTH) as i32);
        let block = (first.y - self.window.top) as usize * self.blocks_in_row + block;
        self.add(block, is_reached.to_vector() & amount);
        self.carry(block, amount);
    }
}
