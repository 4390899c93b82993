//! Filling by sums, with no sorting.
//!
//! An edge adds to every pixel on its right. The window has a cell for each pixel, in blocks of one
//! vector. An edge adds to the cells of only those blocks that it passes through, and leaves a
//! carry for the rest of the row. One sweep then turns the sums into coverage. Blocks that no edge
//! touched all have the value of the carry, so the sweep skips them or paints them as a span.

use fearless_simd::{prelude::*, u8x64};

use super::FillRule;
use crate::raster::{BLOCK, Pixel, Rect, Sink, Span, set_bits};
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

/// All zero between polygons: the sweep clears what it reads.
#[derive(Default)]
pub(super) struct Cells {
    sums: Vec<i32>,
    carries: Vec<i32>,
    marks: Vec<u8>,
    touched: Vec<Touched>,
    gaps: Vec<u32>,
}

/// A block that an edge has touched, and the sum of the carries before it.
#[derive(Clone, Copy, Default)]
struct Touched {
    block: u32,
    carry: i32,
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
    /// Room for the sweep's lists. A gap is named by the touched block after it.
    touched: &'a mut [Touched],
    gaps: &'a mut [u32],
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
            touched: &mut self.touched,
            gaps: &mut self.gaps,
        }
    }

    #[cold]
    fn grow(&mut self, blocks: usize, cells: usize) {
        self.sums.resize(self.sums.len().max(cells), 0);
        let blocks = self.marks.len().max(blocks);
        self.carries.resize(blocks, 0);
        self.marks.resize(blocks, 0);
        self.touched.resize(blocks, Touched::default());
        self.gaps.resize(blocks, 0);
    }
}

impl<S: Simd> Sheet<'_, S> {
    /// How many pixels a block has.
    pub(super) const WIDTH: usize = S::i32s::LEN;

    /// A local copy, whose fields a loop can keep in registers.
    #[inline(always)]
    pub(super) fn reborrow(&mut self) -> Sheet<'_, S> {
        let Self { simd, window, blocks_in_row, .. } = *self;
        let Self { sums, carries, marks, touched, gaps, .. } = self;
        let carries = &mut carries[..marks.len()];
        Sheet { simd, window, blocks_in_row, sums, carries, marks, touched, gaps }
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
    pub(super) fn sweep(mut self, unit: Unit, rule: FillRule, sink: &mut impl Sink) {
        let Counts { blocks, gaps } = self.list();
        let Self { simd, window, blocks_in_row, sums, touched, .. } = self;
        // To divide by multiplying.
        let reciprocal = (1u64 << 40).div_ceil(blocks_in_row as u64);
        let first_pixel = |block: u32| {
            let row = ((u64::from(block) * reciprocal) >> 40) as u32;
            let column = (block - row * blocks_in_row as u32) * Self::WIDTH as u32;
            window.corner() + Pixel::new(column as i32, row as i32)
        };

        for &Touched { block, carry } in &touched[..blocks] {
            let first = first_pixel(block);
            let own: S::i32s = load(simd, sums, block as usize * Self::WIDTH);
            store(S::i32s::splat(simd, 0), sums, block as usize * Self::WIDTH);
            let is_visible = lane_numbers(simd).simd_lt(window.right - first.x).to_vector();
            sink.shade_block(simd, first, coverage::<S>((own + carry) & is_visible, unit, rule));
        }

        for &index in &self.gaps[..gaps] {
            let Touched { block, carry } = touched[index as usize];
            let passed = block - touched[index as usize - 1].block - 1;
            let Pixel { x: right, y } = first_pixel(block);
            let left = right - passed as i32 * Self::WIDTH as i32;
            let coverage = coverage::<S>(S::i32s::splat(simd, carry), unit, rule);
            even_run(simd, coverage, Span { y, left, right }, sink);
        }
    }

    /// Lists the touched blocks and the gaps, and clears the marks and the carries.
    #[inline(always)]
    fn list(&mut self) -> Counts {
        let mut counts = Counts { blocks: 0, gaps: 0 };
        let mut carry = 0;
        let mut next_block = 0;
        let groups = self.marks.as_chunks_mut::<MARKS>().0.iter_mut();
        let carries = self.carries.as_chunks_mut::<MARKS>().0;
        for (group, (marks, carries)) in groups.zip(carries).enumerate() {
            let bits = u8x64::load_array_ref(self.simd, marks).simd_ne(0).to_bitmask();
            *marks = [0; MARKS];
            for bit in set_bits(bits) {
                let block = (group * MARKS + bit) as u32;
                self.touched[counts.blocks] = Touched { block, carry };
                self.gaps[counts.gaps] = counts.blocks as u32;
                counts.blocks += 1;
                counts.gaps += usize::from((carry != 0) & (block != next_block));
                carry = carry.wrapping_add(std::mem::take(&mut carries[bit]));
                next_block = block + 1;
            }
        }
        counts
    }
}

struct Counts {
    blocks: usize,
    gaps: usize,
}

/// Paints whole blocks that have the same coverage throughout.
#[inline(always)]
fn even_run<S: Simd>(simd: S, coverage: S::u32s, span: Span, sink: &mut impl Sink) {
    match coverage[0] {
        0 => {}
        255 => sink.whole_blocks(simd, span),
        _ => {
            for x in (span.left..span.right).step_by(S::u32s::LEN) {
                sink.shade_block(simd, Pixel::new(x, span.y), coverage);
            }
        }
    }
}

/// From 0 to 255.
#[inline(always)]
pub(super) fn coverage<S: Simd>(sums: S::i32s, unit: Unit, rule: FillRule) -> S::u32s {
    let whole = if unit == Unit::Area { WHOLE } else { 1 };
    let inside = match rule {
        FillRule::NonZero => sums.unsigned_abs().min(whole as u32),
        // A triangle wave: up to 1 at each odd number, and down to 0 at each even one.
        FillRule::EvenOdd => (((sums + whole) & (2 * whole - 1)) - whole).unsigned_abs(),
    };
    (inside * 255 + whole as u32 / 2) >> whole.ilog2()
}
