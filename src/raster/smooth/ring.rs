//! The anti-aliased one-pixel circle.
//!
//! A pixel whose centre is on the ideal circle is wholly covered, and coverage falls to nothing one
//! pixel away. That is Wu's rule, with the distance taken along the radius.

use fearless_simd::prelude::*;

use super::{Chord, larger, slabs};
use crate::raster::fill::{SUBPIXELS, Subpixel, pixels_between};
use crate::raster::{Pixel, Rect, VectorSink};
use crate::simd::lane_numbers;

#[derive(Clone, Copy)]
pub(crate) struct SmoothRing {
    pub center: Subpixel,
    /// In pixels.
    pub radius: f32,
}

impl SmoothRing {
    /// Up to here, `f32` gives the distance to within 1/1000 pixel.
    pub(crate) const LARGEST_RADIUS: f64 = 4096.0;

    #[inline(always)]
    pub(crate) fn bounds(self) -> Rect {
        let reach = ((self.radius + 0.5) * SUBPIXELS as f32) as i32 + 1;
        pixels_between(self.center - reach, self.center + reach)
    }

    #[inline(always)]
    pub(crate) fn draw<S: Simd>(self, simd: S, window: Rect, sink: &mut impl VectorSink<S>) {
        let lanes = lane_numbers(simd);
        let offsets: S::f32s = lanes.to_float();
        let center = self.center.as_vec2() / SUBPIXELS as f32;
        let outside = self.radius + 1.0;
        let inside = larger(self.radius - 1.0, 0.0);
        let far = S::f32s::splat(simd, 2.0 * outside);
        for rows in slabs(window, S::f32s::LEN) {
            let top = rows.start as f32 - center.y;
            let bottom = (rows.end - 1) as f32 - center.y;
            let nearest = larger(larger(top, -bottom), 0.0);
            let farthest = larger(-top, bottom);
            // A chord counts by the pixels' squares, and here their centres count.
            let outer = half_width(outside, nearest) - SUBPIXELS / 2 + 2;
            let inner = half_width(inside, farthest) + SUBPIXELS / 2 - 2;
            let chord = Chord::new(self.center.x, outer, inner, window);

            let mut x = chord.outer.start;
            while x < chord.outer.end {
                // Pixels past the window count as far away.
                let is_visible = lanes.simd_lt(window.right - x);
                let dx = is_visible.select(offsets + (x as f32 - center.x), far);
                let mut dy = S::f32s::splat(simd, top);
                for y in rows.clone() {
                    let distance = (dx * dx + dy * dy).sqrt();
                    let lacking = (distance - self.radius).abs().min(1.0);
                    let coverage: S::i32s = (lacking * -255.0 + 255.5).to_int();
                    sink.shade_block(Pixel::new(x, y), coverage.cast_unsigned());
                    dy += 1.0;
                }
                x += S::f32s::LEN as i32;
                x = chord.inner_from(x, 0).map_or(x, |hole| hole.end);
            }
        }
    }
}

/// Half of a circle's chord, in subpixels.
#[inline(always)]
fn half_width(radius: f32, dy: f32) -> i32 {
    (larger((radius - dy) * (radius + dy), 0.0).sqrt() * SUBPIXELS as f32) as i32
}
