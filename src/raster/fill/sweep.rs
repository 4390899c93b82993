//! From the sums in the [cells](super::cells) to pixels.
//!
//! The sweep visits the touched blocks in reading order, and adds up their carries on the way.
//! Between two of them, every pixel has the sum of the carries, so it is skipped or painted as a span.

use fearless_simd::{prelude::*, u8x64};

use super::FillRule;
use super::cells::Sheet;
use crate::raster::{Address, Grid, Pixel, Rect, VectorSink, set_bits};
use crate::simd::{lane_numbers, load, store};

/// The [`Unit::Area`] of a pixel that the outline winds around once.
pub(super) const WHOLE: i32 = 1 << 16;
/// The sweep looks at this many blocks' marks at once.
pub(super) const MARKS: usize = 64;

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

/// Untouched blocks between two touched ones of a row, and the sum in each of their pixels.
#[derive(Clone, Copy, Default)]
pub(super) struct Gap {
    first: u32,
    end: u32,
    sum: i32,
}

impl<S: Simd> Sheet<'_, S> {
    /// Hands on the coverage, and clears the cells.
    ///
    /// Whether a gap comes before a block is hard to foresee. So the gaps are only listed on the
    /// way, with no branch, and painted afterward.
    #[inline(always)]
    pub(super) fn sweep(self, unit: Unit, rule: FillRule, sink: &mut impl VectorSink<S>) {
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
                    sink.shade_block(first, coverage & is_visible.cast_unsigned());
                } else {
                    sink.shade_inner_block(layout.address(block), coverage);
                }
            }
        }

        for &Gap { first, end, sum } in &gaps[..gap_count] {
            let at = layout.address(first);
            let count = (end - first) as usize * Self::WIDTH;
            if unit.covers_wholly(sum, rule) {
                sink.whole_blocks(at, count);
                continue;
            }
            let coverage = coverage::<S>(S::i32s::splat(simd, sum), unit, rule);
            for offset in (0..count).step_by(Self::WIDTH) {
                sink.shade_inner_block(at + offset as Address, coverage);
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
