//! Anti-aliased shapes whose coverage follows from a formula, with no edges to add up.
//!
//! Each pixel's value depends on nothing but its own place, and on no fused or approximate
//! operation. So it is the same in any window and at any SIMD level.

mod disc;
mod line;
mod ring;

pub(crate) use disc::{Borders, SmoothDisc};
pub(crate) use line::SmoothLine;
pub(crate) use ring::SmoothRing;

use std::ops::Range;

use super::Rect;
use super::fill::{SUBPIXEL_BITS, SUBPIXELS};
use crate::geometry::{Bounds, Point};

/// Smooth lines and polygons are cut to this box, which holds any frame. Within it, `f32` is good
/// to 1/500 pixel.
pub(crate) const RANGE: Bounds = Bounds { min: Point::splat(-2048.0), max: Point::splat(18_432.0) };

const TALLEST_SLAB: usize = 20;

/// Cuts a round shape's window into slabs of a few rows. Within a slab, pixels are worked out in
/// upright strips. A narrow shape has no inside to skip, so its slabs are taller.
#[inline(always)]
fn slabs(window: Rect, strip_width: usize) -> impl Iterator<Item = Range<i32>> {
    let is_narrow = window.columns().len() <= TALLEST_SLAB;
    let height = if is_narrow { TALLEST_SLAB } else { strip_width / 2 } as i32;
    let mut top = window.top;
    std::iter::from_fn(move || {
        let rows = top..window.bottom.min(top + height);
        top = rows.end;
        (!rows.is_empty()).then_some(rows)
    })
}

/// The columns of a round shape in one slab. Only the two ends need working out.
struct Chord {
    /// No pixel outside these columns is touched.
    outer: Range<i32>,
    /// The pixels in these columns are all alike: wholly covered, or not at all.
    inner: Range<i32>,
}

impl Chord {
    /// The centre and the two half widths are in subpixels.
    #[inline(always)]
    fn new(center: i32, outer: i32, inner: i32, window: Rect) -> Self {
        let column = |x: i32| (x + SUBPIXELS / 2) >> SUBPIXEL_BITS;
        let outer = column(center - outer)..column(center + outer) + 1;
        let inner = column(center - inner) + 1..column(center + inner);
        Self {
            outer: outer.start.max(window.left)..outer.end.min(window.right),
            inner: inner.start..inner.end.min(window.right),
        }
    }

    /// The inner columns from `x` on, if there are at least this many.
    #[inline(always)]
    fn inner_from(&self, x: i32, least: i32) -> Option<Range<i32>> {
        ((x >= self.inner.start) & (self.inner.end - x >= least)).then_some(x..self.inner.end)
    }
}

/// One instruction, where `max` takes several to look for a NaN.
#[inline(always)]
fn larger(a: f32, b: f32) -> f32 {
    if a > b { a } else { b }
}
