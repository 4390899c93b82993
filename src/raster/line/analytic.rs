//! The line straight from its equation: `y = m*x + b` for each x.
//!
//! It costs a multiplication for each pixel, and it has a flaw. A steep line climbs several rows
//! between one column and the next, and those rows get no pixel. A vertical line has no `m` at
//! all, and needs a case of its own.
//!
//! Listing: `src/lab/listings/analytic.rs`.

use super::Segment;
use crate::geometry::Point;
use crate::raster::{Event, Pixel, Rect, Sink, round_point};

pub(super) fn draw(segment: Segment, scissor: Rect, sink: &mut impl Sink) {
    let visible = segment.bounds().intersection(scissor);
    let Segment { from, to } = segment;
    if from.x == to.x {
        for y in visible.rows() {
            sample(Pixel::new(from.x, y).as_dvec2(), visible, sink);
        }
        return;
    }

    let left = if from.x < to.x { from } else { to }.as_dvec2();
    let delta = to.as_dvec2() - from.as_dvec2();
    let m = delta.y / delta.x;
    let b = left.y - m * left.x;
    for x in columns(visible, m, b).map(f64::from) {
        sample(Point::new(x, m * x + b), visible, sink);
    }
}

fn sample(point: Point, visible: Rect, sink: &mut impl Sink) {
    let pixel = round_point(point);
    if visible.contains(pixel) {
        sink.observe(|| Event::Sample { point, pixel });
        sink.pixel(pixel);
    }
}

/// The columns in which the line is near the rows of `visible`.
fn columns(visible: Rect, m: f64, b: f64) -> std::ops::Range<i32> {
    if m == 0.0 {
        return visible.columns();
    }
    let [p, q] = [visible.top - 1, visible.bottom].map(|y| (f64::from(y) - b) / m);
    visible.left.max((p.min(q) - 1.0) as i32)..visible.right.min((p.max(q) + 2.0) as i32)
}
