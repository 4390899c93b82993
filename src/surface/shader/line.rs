//! The colours of a gradient line.
//!
//! At step k of n, each channel is `round(c0 + (c1 - c0) * k / n)`. A pixel's step follows from
//! its position, so any line algorithm can draw the line, in any window.

use fearless_simd::{f64x8, prelude::*, u32x8, u64x8};

use super::mapping::Points;
use crate::geometry::Point;
use crate::raster::ROUNDER;
use crate::simd::{LANES, Level, with_simd};
use crate::surface::Color;

#[derive(Clone, Copy)]
pub(crate) struct LineShader {
    start: Point,
    /// A pixel's step is its offset from the start, dotted with this.
    axis: Point,
    steps: f64,
    colors: [Color; 2],
}

impl LineShader {
    /// For a one-pixel line between whole pixels: steps are counted along the major axis.
    pub(crate) fn by_steps([start, end]: [Point; 2], colors: [Color; 2]) -> Self {
        let delta = end - start;
        let is_shallow = delta.x.abs() >= delta.y.abs();
        let major = Point::new(is_shallow.into(), (!is_shallow).into());
        Self { start, axis: major * delta.signum(), steps: delta.dot(major).abs(), colors }
    }

    /// For a wide line: the colour is the same all across it.
    pub(crate) fn by_distance([start, end]: [Point; 2], colors: [Color; 2]) -> Self {
        Self { start, axis: (end - start).normalize_or_zero(), steps: start.distance(end), colors }
    }

    pub(super) fn is_opaque(&self) -> bool {
        self.colors.iter().all(|&color| color.is_opaque())
    }

    /// Gives a colour to each point, which is a pixel of the frame.
    pub(super) fn shade(&self, level: Level, points: Points<'_>, colors: &mut [[u32; LANES]]) {
        with_simd!(level, |simd| {
            for ((x, y), colors) in points.x.iter().zip(&*points.y).zip(colors) {
                self.colors(simd, x, y).store_array(colors);
            }
        });
    }

    #[inline(always)]
    fn colors<S: Simd>(&self, simd: S, x: &[f32; LANES], y: &[f32; LANES]) -> u32x8<S> {
        let x = f64x8::from_fn(simd, |lane| x[lane].into()) - self.start.x;
        let y = f64x8::from_fn(simd, |lane| y[lane].into()) - self.start.y;
        let step = x * self.axis.x + y * self.axis.y;
        let share = (step * self.steps.recip()).max_precise(0.0).min(1.0);
        // A true channel is a multiple of `1 / (2 * n)`. A nudge that is less than that, but more
        // than the error of the arithmetic, sends a tie up and changes nothing else.
        const NUDGE: f64 = 1.0 / (1u64 << 36) as f64;

        let [first, last] = self.colors.map(Color::to_bits);
        let mut colors = u64x8::splat(simd, 0);
        for shift in [0, 8, 16, 24] {
            let from = f64::from(first >> shift & 255);
            let to = f64::from(last >> shift & 255);
            let channel = share * (to - from) + (from + NUDGE) + ROUNDER;
            colors |= channel.bitcast::<u64x8<S>>() << shift;
        }
        let (low, high) = colors.split();
        low.narrow(high)
    }
}
