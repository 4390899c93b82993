//! The colours of a gradient line.
//!
//! At step k of n, each channel is `round(c0 + (c1 - c0) * k / n)`. A pixel's step follows from
//! its position, so any line algorithm can draw the line, in any window.

use crate::geometry::Point;
use crate::raster::Pixel;
use crate::surface::Color;

#[derive(Clone, Copy)]
pub(super) struct Gradient {
    start: Point,
    /// A pixel's step is its offset from the start, dotted with this.
    axis: Point,
    steps: f64,
    colors: [Color; 2],
}

impl Gradient {
    /// For a one-pixel line: steps are counted along the major axis.
    pub(super) fn by_steps(ends: [Point; 2], colors: [Color; 2]) -> Self {
        let [start, end] = ends.map(|end| (end + 0.5).floor());
        let delta = end - start;
        let major = if delta.x.abs() >= delta.y.abs() { Point::X } else { Point::Y };
        Self { start, axis: major * delta.signum(), steps: delta.dot(major).abs(), colors }
    }

    /// For a wide line: the colour is the same all across it.
    pub(super) fn by_distance([start, end]: [Point; 2], colors: [Color; 2]) -> Self {
        Self { start, axis: (end - start).normalize_or_zero(), steps: start.distance(end), colors }
    }

    pub(super) fn at(&self, pixel: Pixel) -> Color {
        if self.steps == 0.0 {
            return self.colors[0];
        }
        let step = (pixel.as_dvec2() - self.start).dot(self.axis).max(0.0).min(self.steps);
        let [first, last] = self.colors.map(|color| color.to_rgba().map(f64::from));
        // One division of exact integers, so a tie is seen as a tie.
        let channel = |i: usize| first[i] + (last[i] - first[i]) * step / self.steps + 0.5;
        Color::from_rgba([0, 1, 2, 3].map(|i| channel(i) as u8))
    }
}
