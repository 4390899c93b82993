//! Filling by a running sum.
//!
//! Each cell holds how much more of its pixel is covered than of the pixel to its left. Edges add
//! to the cells that they pass through, in any order, and one sweep along each row turns the
//! differences into coverage. Blocks that no edge touched all have the coverage that the sum has
//! reached, so the sweep skips them or paints them as a span.

use fearless_simd::{i32x16, prelude::*, u8x64};

use super::FillRule;
use crate::raster::{BLOCK, Pixel, Rect, Sink, Span};
use crate::simd::inline_with_vectors;

/// A whole pixel in [`Unit::Area`] is `2^AREA_BITS`: twice the 256 x 256 subpixels.
pub(super) const AREA_BITS: u32 = 17;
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
    values: Vec<i32>,
    /// One for each block: has an edge touched it?
    marks: Vec<u8>,
}

/// The cells laid over one window.
pub(super) struct Sheet<'a> {
    values: &'a mut [i32],
    marks: &'a mut [u8],
    window: Rect,
    /// The column of each row's first cell. It is on a block's border.
    left: i32,
    blocks_in_row: usize,
}

impl Cells {
    pub(super) fn over(&mut self, window: Rect) -> Sheet<'_> {
        let left = window.left & -(BLOCK as i32);
        // Two cells past the right border take what falls outside.
        let blocks_in_row = ((window.right + 2 - left) as usize).div_ceil(BLOCK);
        let blocks = window.rows().len() * blocks_in_row;
        self.values.resize(self.values.len().max(blocks * BLOCK), 0);
        self.marks.resize(self.marks.len().max(blocks + MARKS), 0);
        Sheet { values: &mut self.values, marks: &mut self.marks, window, left, blocks_in_row }
    }
}

impl Sheet<'_> {
    /// The index that column 0 of a row would have.
    #[inline(always)]
    pub(super) fn row(&self, y: i32) -> isize {
        (y - self.window.top) as isize * (self.blocks_in_row * BLOCK) as isize - self.left as isize
    }

    /// Adds to a cell and to the next. The cell is in the window, or just right of it.
    #[inline(always)]
    pub(super) fn add(&mut self, index: isize, amounts: [i32; 2]) {
        let index = index as u32 as usize;
        for (value, amount) in self.values[index..index + 2].iter_mut().zip(amounts) {
            *value = value.wrapping_add(amount);
        }
        self.marks[(index + 1) / BLOCK] = 1;
        self.marks[index / BLOCK] = 1;
    }

    #[inline(always)]
    pub(super) fn sweep<S: Simd>(self, simd: S, unit: Unit, rule: FillRule, sink: &mut impl Sink) {
        let Self { window, left, .. } = self;
        let lanes = i32x16::from_fn(simd, |lane| lane as i32);
        let blocks = self.values.as_chunks_mut::<BLOCK>().0.chunks_exact_mut(self.blocks_in_row);
        for (row, (y, blocks)) in window.rows().zip(blocks).enumerate() {
            let (mut sum, mut swept) = (i32x16::splat(simd, 0), left);
            for group in 0..blocks.len().div_ceil(MARKS) {
                let marks = &self.marks[row * blocks.len() + group * MARKS..][..MARKS];
                let in_row = u64::MAX >> MARKS.saturating_sub(blocks.len() - group * MARKS);
                let mut touched = u8x64::from_slice(simd, marks).simd_ne(0).to_bitmask() & in_row;
                while touched != 0 {
                    let index = group * MARKS + touched.trailing_zeros() as usize;
                    touched &= touched - 1;
                    let x = left + (index * BLOCK) as i32;
                    if swept < x && sum[0] != 0 {
                        even_run(
                            coverage(sum, unit, rule),
                            Span { y, left: swept, right: x.min(window.right) },
                            sink,
                        );
                    }
                    let sums = running_sum(i32x16::load_array_ref(simd, &blocks[index])) + sum;
                    blocks[index] = [0; BLOCK];
                    let covered = (lanes + x)
                        .simd_lt(window.right)
                        .select(coverage(sums, unit, rule), i32x16::splat(simd, 0));
                    sink.shade_block(Pixel::new(x, y), covered.cast_unsigned().to_array());
                    (sum, swept) = (i32x16::splat(simd, sums[BLOCK - 1]), x + BLOCK as i32);
                }
            }
        }
        self.marks[..window.rows().len() * self.blocks_in_row].fill(0);
    }
}

/// Paints a span that starts on a block's border and has the same coverage throughout.
#[inline(always)]
fn even_run<S: Simd>(coverage: i32x16<S>, span: Span, sink: &mut impl Sink) {
    match coverage[0] {
        0 => {}
        255 => sink.span(span),
        _ => {
            let (simd, y) = (coverage.token(), span.y);
            let (lanes, none) = (i32x16::from_fn(simd, |lane| lane as i32), i32x16::splat(simd, 0));
            for x in (span.left..span.right).step_by(BLOCK) {
                let covered = (lanes + x).simd_lt(span.right).select(coverage, none);
                sink.shade_block(Pixel::new(x, y), covered.cast_unsigned().to_array());
            }
        }
    }
}

/// Each lane plus all lanes before it.
#[inline(always)]
fn running_sum<S: Simd>(mut values: i32x16<S>) -> i32x16<S> {
    inline_with_vectors!(values.token() => {
        values += values.shift_elements_right::<1>(0);
        values += values.shift_elements_right::<2>(0);
        values += values.shift_elements_right::<4>(0);
        values + values.shift_elements_right::<8>(0)
    })
}

/// From 0 to 255.
#[inline(always)]
fn coverage<S: Simd>(sums: i32x16<S>, unit: Unit, rule: FillRule) -> i32x16<S> {
    inline_with_vectors!(sums.token() => {
        let bits = if unit == Unit::Area { AREA_BITS } else { 0 };
        let whole = 1 << bits;
        let inside = match rule {
            FillRule::NonZero => sums.unsigned_abs().min(whole as u32).cast_signed(),
            // A triangle wave: up to 1 at each odd number, and down to 0 at each even one.
            FillRule::EvenOdd => (((sums + whole) & (2 * whole - 1)) - whole).abs(),
        };
        ((inside << 8) - inside + whole / 2) >> bits
    })
}
