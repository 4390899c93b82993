//! The anti-aliased one-pixel line: Wu's two pixels a step, between ends that are not rounded.
//!
//! A line includes both its ends, as the aliased one does. So a step at an end has its full weight,
//! and the weight falls to nothing one step beyond. The line can then move by any fraction of a
//! pixel. Where the lines of a polyline meet, the stronger coverage is the true one.

use std::hint::select_unpredictable;
use std::ops::Range;

use fearless_simd::{f32x8, i32x8, prelude::*};
use glam::{Vec2, Vec2Swizzles};

use crate::raster::output::PixelList;
use crate::raster::{Grid, Pixel, Rect};
use crate::simd::{LANES, lane_numbers};

/// Both ends are within [`RANGE`](super::RANGE).
#[derive(Clone, Copy)]
pub(crate) struct SmoothLine {
    pub from: Vec2,
    pub to: Vec2,
}

impl SmoothLine {
    #[inline(always)]
    pub(crate) fn bounds(self) -> Rect {
        let min = self.from.min(self.to);
        let max = self.from.max(self.to);
        // Past an end, the line may go on for almost a pixel in both directions.
        Rect::between(min.as_ivec2() - 2, max.as_ivec2() + 3)
    }

    /// Adds the line's pixels in the scissor to a list.
    #[inline(always)]
    pub(crate) fn list<S: Simd>(self, simd: S, scissor: Rect, grid: Grid, list: &mut PixelList) {
        let offset = (self.to - self.from).abs();
        let is_steep = offset.y > offset.x;
        let level = self.to_shallow(is_steep);
        let scissor = select_unpredictable(is_steep, scissor.transposed(), scissor);
        let steps = level.steps_in(scissor);
        let stride = grid.stride as i32;
        let [along, across] = select_unpredictable(is_steep, [stride, 1], [1, stride]);
        // The address of pixel (0, 0) may wrap around, and the sums then wrap back.
        let origin = grid.address32(Pixel::ZERO) as i32;
        let mut first = steps.start;
        while first < steps.end {
            let count = (steps.end - first).min(LANES as i32);
            // Lanes past the last step repeat it.
            let major = (lane_numbers(simd) + first).min(steps.end - 1);
            for Side { minor, coverage } in level.sides(major) {
                let visible = minor.max(scissor.top).min(scissor.bottom - 1);
                let coverage = (coverage & visible.simd_eq(minor).to_vector()).cast_unsigned();
                let addresses = (major * along + visible * across + origin).cast_unsigned();
                let covered = coverage.cast_signed().simd_gt(0).to_bitmask() & ((1 << count) - 1);
                list.add_partial(
                    addresses.to_array(),
                    coverage.to_array(),
                    covered.count_ones() as usize,
                );
            }
            first += LANES as i32;
        }
    }

    /// Swaps x and y if the line is steep, and its ends if it then runs to the left.
    #[inline(always)]
    fn to_shallow(self, is_steep: bool) -> ShallowLine {
        let from = select_unpredictable(is_steep, self.from.yx(), self.from);
        let to = select_unpredictable(is_steep, self.to.yx(), self.to);
        let start = select_unpredictable(from.x <= to.x, from, to);
        let end = select_unpredictable(from.x <= to.x, to, from);
        let slope = (end.y - start.y) / (end.x - start.x).max(f32::MIN_POSITIVE);
        ShallowLine { start, end: end.x, slope }
    }
}

/// A line that runs to the right, at no more than 45 degrees.
#[derive(Clone, Copy)]
struct ShallowLine {
    start: Vec2,
    end: f32,
    slope: f32,
}

/// For each of eight steps, the pixel on one side of the line.
struct Side<S: Simd> {
    minor: i32x8<S>,
    coverage: i32x8<S>,
}

impl ShallowLine {
    /// The columns in which it may touch the scissor.
    #[inline(always)]
    fn steps_in(self, scissor: Rect) -> Range<i32> {
        let x_at = |y: f32| self.start.x + (y - self.start.y) / self.slope;
        let at_top = x_at(scissor.top as f32 - 1.01);
        let at_bottom = x_at(scissor.bottom as f32 + 0.01);
        // With no slope these are infinite, which is right, or not numbers, which `max` passes over.
        let first = at_top.min(at_bottom).max(self.start.x);
        let last = at_top.max(at_bottom).min(self.end);
        (first as i32).max(scissor.left)..(last as i32).saturating_add(2).min(scissor.right)
    }

    /// The pixels above the line, and those below it.
    #[inline(always)]
    fn sides<S: Simd>(self, columns: i32x8<S>) -> [Side<S>; 2] {
        let x: f32x8<S> = columns.to_float();
        let past_start = x - self.start.x;
        let before_end = -(x - self.end);
        let weight = (past_start.min(before_end) + 1.0).max(0.0).min(1.0) * 255.0;
        let y = past_start * self.slope + self.start.y;
        let above = y.floor();
        let both: i32x8<S> = (weight + 0.5).to_int();
        let below: i32x8<S> = (weight * (y - above) + 0.5).to_int();
        let row: i32x8<S> = above.to_int();
        [Side { minor: row, coverage: both - below }, Side { minor: row + 1, coverage: below }]
    }
}
