//! A circle's symmetry, used both ways: to copy pixels out, and to fold the scissor in.

use std::ops::RangeInclusive;

use super::Circle;
use crate::geometry::Point;
use crate::raster::{Event, Pixel, Rect, Sink, round_point};

/// Takes pixels relative to the centre, and plots those of their mirror images that are visible.
pub(super) struct Mirror<'a, K> {
    center: [i64; 2],
    scissor: Rect,
    sink: &'a mut K,
}

impl<'a, K: Sink> Mirror<'a, K> {
    pub(super) fn new(circle: Circle, scissor: Rect, sink: &'a mut K) -> Self {
        Self { center: circle.center.to_array().map(i64::from), scissor, sink }
    }

    /// How far the scissor's columns are from the centre.
    pub(super) fn columns(&self) -> RangeInclusive<i64> {
        fold(self.scissor.columns(), self.center[0])
    }

    /// How far the scissor's rows are from the centre.
    pub(super) fn rows(&self) -> RangeInclusive<i64> {
        fold(self.scissor.rows(), self.center[1])
    }

    /// The values of x in the octant `x <= y` that can have a visible image. There are never more
    /// of them than the scissor has columns or rows, however large the circle is.
    pub(super) fn octant(&self, radius: i64) -> RangeInclusive<i64> {
        let by_columns = octant_within(self.columns(), radius);
        let by_rows = octant_within(self.rows(), radius);
        *by_columns.start().max(by_rows.start())..=*by_columns.end().min(by_rows.end())
    }

    #[inline]
    pub(super) fn one(&mut self, x: i64, y: i64) {
        let x = self.center[0] + x;
        let y = self.center[1] + y;
        let scissor = self.scissor;
        let within = |value: i64, first: i32, end: i32| (first.into()..end.into()).contains(&value);
        if within(x, scissor.left, scissor.right) && within(y, scissor.top, scissor.bottom) {
            self.sink.pixel(Pixel::new(x as i32, y as i32));
        }
    }

    /// Plots the images in both axes. A pixel on an axis is its own image, and is plotted once.
    #[inline(always)]
    pub(super) fn four(&mut self, x: i64, y: i64) {
        self.one(x, y);
        if x != 0 {
            self.one(-x, y);
        }
        if y != 0 {
            self.one(x, -y);
        }
        if x != 0 && y != 0 {
            self.one(-x, -y);
        }
    }

    /// Plots the images in the diagonals too. A pixel on a diagonal is its own image there.
    #[inline]
    pub(super) fn eight(&mut self, x: i64, y: i64) {
        self.four(x, y);
        if x != y {
            self.four(y, x);
        }
    }

    #[inline]
    pub(super) fn observe_decision(&mut self, x: i64, y: i64, d: i64) {
        self.sink.observe(|| Event::Decision { pixel: Pixel::new(x as i32, y as i32), d });
    }

    /// Rounds a point of the ideal circle to a pixel, and reports both to a trace.
    #[inline]
    pub(super) fn round(&mut self, point: Point) -> [i64; 2] {
        let pixel = round_point(point);
        self.sink.observe(|| Event::Sample { point, pixel });
        pixel.to_array().map(i64::from)
    }
}

/// A range of x that holds every pixel (x, y) of the octant whose x or y is within `distances`.
fn octant_within(distances: RangeInclusive<i64>, radius: i64) -> RangeInclusive<i64> {
    let (near, far) = distances.into_inner();
    // The circle is symmetric, so `height` also tells at which x it comes down to a y.
    let first = if near == 0 || far >= radius { 0 } else { near.min(height(radius, far + 1)) };
    let last = if near == 0 { far.min(radius) } else { far.min(height(radius, near - 1)) };
    first..=last
}

fn fold(range: std::ops::Range<i32>, center: i64) -> RangeInclusive<i64> {
    let first = i64::from(range.start) - center;
    let last = i64::from(range.end) - 1 - center;
    first.max(-last).max(0)..=last.max(-first)
}

/// The y nearest to the circle in column x: where a walk starts if it cannot start at the top.
pub(super) fn height(radius: i64, x: i64) -> i64 {
    if x == 0 {
        return radius;
    }
    let square = (radius - x).max(0) * (radius + x);
    (4 * square as u64).isqrt().div_ceil(2) as i64
}
