//! The exact fill of a triangle, eight rows at a time.
//!
//! Each row crosses two edges, so there is nothing to sort. One is always the long edge, from the
//! top vertex to the bottom one. The other is the upper edge down to the middle vertex, and from
//! there the lower edge. The crossings are found as in [`slopes`](super::slopes).

use std::hint::select_unpredictable;

use fearless_simd::{f64x8, i32x8, prelude::*, u64x8};

use super::slopes::NEAR;
use super::{SUBPIXELS, Subpixel, first_pixel_from, pixels_between};
use crate::raster::{LANES, ROUNDER, Rect, Sink, Spans};

#[derive(Clone, Copy)]
pub(crate) struct Triangle {
    pub vertices: [Subpixel; 3],
}

impl Triangle {
    /// How far from the origin a vertex may be, in pixels.
    pub(crate) const RANGE: f64 = NEAR.right as f64 - 1.0;

    #[inline(always)]
    pub(crate) fn bounds(self) -> Rect {
        let [a, b, c] = self.vertices;
        pixels_between(a.min(b).min(c), a.max(b).max(c))
    }

    #[inline(always)]
    pub(crate) fn draw<S: Simd>(self, simd: S, window: Rect, sink: &mut impl Sink) {
        let [top, middle, bottom] = self.downward();
        let long = Side::new(top, bottom);
        let upper = Side::new(top, middle);
        let lower = Side::new(middle, bottom);
        let middle_row = first_pixel_from(middle.y);
        let end_row = first_pixel_from(bottom.y).min(window.bottom);

        let mut y = first_pixel_from(top.y).max(window.top);
        while y < end_row {
            let rows = f64x8::from_fn(simd, |lane| lane as f64) + f64::from(y);
            let is_upper = i32x8::from_fn(simd, |lane| lane as i32).simd_lt(middle_row - y);
            let one = long.crossings(rows);
            let other = is_upper.select(upper.crossings(rows), lower.crossings(rows));
            sink.spans(Spans {
                rows: y..end_row.min(y + LANES as i32),
                left: one.min(other).max(window.left).to_array(),
                right: one.max(other).min(window.right).to_array(),
            });
            y += LANES as i32;
        }
    }

    /// The vertices from the top down.
    #[inline(always)]
    fn downward(self) -> [Subpixel; 3] {
        let in_order = |p: Subpixel, q: Subpixel| {
            [select_unpredictable(p.y <= q.y, p, q), select_unpredictable(p.y <= q.y, q, p)]
        };
        let [a, b, c] = self.vertices;
        let [a, b] = in_order(a, b);
        let [b, bottom] = in_order(b, c);
        let [top, middle] = in_order(a, b);
        [top, middle, bottom]
    }
}

/// An edge as `x + slope * row`, with `x` moved so that the nearest integer is the crossing.
#[derive(Clone, Copy)]
struct Side {
    x: f64,
    slope: f64,
}

impl Side {
    #[inline(always)]
    fn new(top: Subpixel, bottom: Subpixel) -> Self {
        let inverse = f64::from(bottom.y - top.y).recip();
        let slope = f64::from(bottom.x - top.x) * inverse;
        let at_row_zero = f64::from(top.x) - slope * f64::from(top.y);
        Self { x: (at_row_zero - inverse * 0.5) / f64::from(SUBPIXELS) + 0.5, slope }
    }

    /// The first pixel whose centre is on the edge or right of it, for the rows that it crosses.
    #[inline(always)]
    fn crossings<S: Simd>(self, rows: f64x8<S>) -> i32x8<S> {
        let (first, second) = (rows * self.slope + self.x + ROUNDER).bitcast::<u64x8<S>>().split();
        first.narrow(second).cast_signed()
    }
}
