//! Filling by sums, with no sorting.
//!
//! An edge adds to every pixel on its right. The window has a cell for each pixel, in blocks of one
//! vector. An edge adds to the cells of only those blocks that it passes through, and leaves a
//! carry for the rest of the row. One sweep then turns the sums into coverage. Blocks that no edge
//! touched all have the value of the carry, so the sweep skips them or paints them as a span.

use fearless_simd::{prelude::*, u8x64};

use super::FillRule;
use crate::raster::{Address, BLOCK, Grid, Pixel, Rect, Sink, set_bits};
use crate::simd::{lane_numbers, load, store};

/// The [`Unit::Area`] of a pixel that the outline winds around once.
pub(super) const WHOLE: i32 = 1 << 16;
/// The sweep looks at this many blocks' marks at once.
const MARKS: usize = 64;

/// What the cells count.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Unit {
    /// Turns around the pixel's centre.
    Winding,
    /// Turns, weighted by the part of the pixel's area that they go around.
    Area,
}

impl Unit {
    /// The sum in a pixel that the outline winds around once.
    #[inline(always)]
    fn whole(self) -> i32 {
        if self == Self::Area { WHOLE } else { 1 }
    }

    #[inline(always)]
    fn covers_wholly(self, sum: i32, rule: FillRule) -> bool {
        match rule {
            FillRule::NonZero => sum.unsigned_abs() >= self.whole() as u32,
            FillRule::EvenOdd => sum & self.significant_bits(rule) == self.whole(),
        }
    }

    /// A pixel is outside if these bits of its sum are all zero.
    #[inline(always)]
    fn significant_bits(self, rule: FillRule) -> i32 {
        if rule == FillRule::EvenOdd { 2 * self.whole() - 1 } else { !0 }
    }
}

/// All zero between polygons: the sweep clears what it reads.
#[derive(Default)]
pub(super) struct Cells {
    sums: Vec<i32>,
    carries: Vec<i32>,
    marks: Vec<u8>,
    gaps: Vec<Gap>,
}

/// Untouched blocks between two touched ones of a row, and the sum in each of their pixels.
#[derive(Clone, Copy, Default)]
struct Gap {
    first: u32,
    end: u32,
    sum: i32,
}

/// The cells laid over one window.
pub(super) struct Sheet<'a, S> {
    pub simd: S,
    pub window: Rect,
    pub blocks_in_row: usize,
    sums: &'a mut [i32],
    /// For each block: what to add to the blocks after it.
    carries: &'a mut [i32],
    /// For each block: has an edge touched it?
    marks: &'a mut [u8],
    /// Room for the sweep's list.
    gaps: &'a mut [Gap],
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

    /// Hands on the coverage, and clears the cells.
    ///
    /// Whether a gap comes before a block is hard to foresee. So the gaps are only listed on the
    /// way, with no branch, and painted afterward.
    #[inline(always)]
    pub(super) fn sweep(self, unit: Unit, rule: FillRule, sink: &mut impl Sink) {
        let Self { simd, window, blocks_in_row, sums, carries, marks, gaps } = self;
        let layout = Layout::new::<S>(window, blocks_in_row, sink.grid());
        let is_ragged = !window.columns().len().is_multiple_of(Self::WIDTH);
        let significant_bits = unit.significant_bits(rule);
        let mut gap_count = 0;
        let mut carry = 0;
        let mut next_block = 0;

        let marks = marks.as_chunks_mut::<MARKS>().0.iter_mut();
        let carries = carries.as_chunks_mut::<MARKS>().0;
        let groups = marks.zip(carries).zip(sums.chunks_exact_mut(MARKS * Self::WIDTH));
        for (group, ((marks, carries), sums)) in groups.enumerate() {
            let touched = u8x64::load_array_ref(simd, marks).simd_ne(0).to_bitmask();
            *marks = [0; MARKS];
            for index in set_bits(touched).map(|index| index % MARKS) {
                let block = (group * MARKS + index) as u32;
                gaps[gap_count] = Gap { first: next_block, end: block, sum: carry };
                gap_count += usize::from((carry & significant_bits != 0) & (block != next_block));
                next_block = block + 1;

                let own: S::i32s = load(simd, sums, index * Self::WIDTH);
                store(S::i32s::splat(simd, 0), sums, index * Self::WIDTH);
                let coverage = coverage::<S>(own + carry, unit, rule);
                carry = carry.wrapping_add(std::mem::take(&mut carries[index]));
                if is_ragged && layout.row(block + 1) != layout.row(block) {
                    let x = window.left + ((blocks_in_row - 1) * Self::WIDTH) as i32;
                    let first = Pixel::new(x, window.top + layout.row(block) as i32);
                    let is_visible = lane_numbers(simd).simd_lt(window.right - x).to_vector();
                    sink.shade_block(simd, first, coverage & is_visible.cast_unsigned());
                } else {
                    sink.shade_inner_block(simd, layout.address(block), coverage);
                }
            }
        }

        for &Gap { first, end, sum } in &gaps[..gap_count] {
            let at = layout.address(first);
            let count = (end - first) as usize * Self::WIDTH;
            if unit.covers_wholly(sum, rule) {
                sink.whole_blocks(simd, at, count);
                continue;
            }
            let coverage = coverage::<S>(S::i32s::splat(simd, sum), unit, rule);
            for offset in (0..count).step_by(Self::WIDTH) {
                sink.shade_inner_block(simd, at + offset as Address, coverage);
            }
        }
    }
}

/// Where a sheet's blocks are in a sink's grid.
struct Layout {
    first: Address,
    block_width: Address,
    /// From the end of one row of blocks to the start of the next.
    row_skip: Address,
    /// `2^40` over the blocks in a row, to divide by multiplying.
    reciprocal: u64,
}

impl Layout {
    #[inline(always)]
    fn new<S: Simd>(window: Rect, blocks_in_row: usize, grid: Grid) -> Self {
        Self {
            first: grid.address(window.corner()),
            block_width: S::i32s::LEN as Address,
            row_skip: grid.stride - (blocks_in_row * S::i32s::LEN) as Address,
            reciprocal: (1u64 << 40).div_ceil(blocks_in_row as u64),
        }
    }

    #[inline(always)]
    fn row(&self, block: u32) -> Address {
        ((u64::from(block) * self.reciprocal) >> 40) as Address
    }

    #[inline(always)]
    fn address(&self, block: u32) -> Address {
        self.first + block as Address * self.block_width + self.row(block) * self.row_skip
    }
}

/// From 0 to 255.
#[inline(always)]
pub(super) fn coverage<S: Simd>(sums: S::i32s, unit: Unit, rule: FillRule) -> S::u32s {
    let whole = unit.whole();
    let inside = match rule {
        FillRule::NonZero => sums.unsigned_abs().min(whole as u32),
        // A triangle wave: up to 1 at each odd number, and down to 0 at each even one.
        FillRule::EvenOdd => (((sums + whole) & (2 * whole - 1)) - whole).unsigned_abs(),
    };
    (inside * 255 + whole as u32 / 2) >> whole.ilog2()
}
