//! A span in each of eight neighbouring rows, with one row in each lane.

use fearless_simd::{f64x8, i32x8, prelude::*, u32x8};

use super::grid_lanes::nearest_integers;
use super::{Rect, Span};

/// The columns from `left` up to `right`, within a scissor. A span is empty if `right` is not the greater.
#[derive(Clone, Copy)]
pub(crate) struct Spans<S: Simd> {
    pub left: i32x8<S>,
    pub right: i32x8<S>,
}

/// The y of eight rows from one down.
#[inline(always)]
pub(crate) fn rows_from<S: Simd>(simd: S, top: i32) -> f64x8<S> {
    f64x8::from_fn(simd, |lane| lane as f64) + f64::from(top)
}

impl<S: Simd> Spans<S> {
    /// The columns from `first` to `last`, both included. They are whole numbers, and may lie anywhere.
    #[inline(always)]
    pub(crate) fn between(first: f64x8<S>, last: f64x8<S>, scissor: Rect) -> Self {
        Self { left: within(first, scissor), right: within(last + 1.0, scissor) }
    }

    /// A bit for each pixel, from the scissor's left side on. The scissor has at most 32 columns.
    #[inline(always)]
    pub(crate) fn masks(self, scissor: Rect) -> u32x8<S> {
        let count = self.right - self.left;
        let ones =
            (count.simd_gt(0).to_vector().cast_unsigned()) >> ((-count + 32) & 31).cast_unsigned();
        ones << ((self.left - scissor.left) & 31).cast_unsigned()
    }

    #[inline(always)]
    pub(crate) fn get(self, lane: usize, y: i32) -> Span {
        Span { y, left: self.left[lane], right: self.right[lane] }
    }
}

/// Each column, or else the nearest side of the scissor. That is the left one for a NaN.
#[inline(always)]
fn within<S: Simd>(columns: f64x8<S>, scissor: Rect) -> i32x8<S> {
    let left = f64x8::splat(columns.token(), scissor.left.into());
    nearest_integers(columns.simd_gt(left).select(columns, left).min(f64::from(scissor.right)))
}
