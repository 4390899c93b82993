//! The circle as a regular polygon.
//!
//! A few sines and cosines give the corners, and Bresenham's lines join them. There are no gaps,
//! but with a fixed number of sides a large circle shows its facets.
//!
//! Listing: `src/lab/listings/polygon_circle.rs`.

use std::f64::consts::TAU;

use super::Circle;
use crate::geometry::Point;
use crate::raster::line::{self, Segment, Walker};
use crate::raster::{Event, Rect, Silent, Sink, round_point};

const SIDES: usize = 24;

pub(super) fn draw(circle: Circle, scissor: Rect, sink: &mut impl Sink) {
    let corner =
        |i: usize| Point::from_angle(TAU * i as f64 / SIDES as f64) * f64::from(circle.radius);
    for side in 0..SIDES {
        sink.observe(|| Event::Sample { point: corner(side), pixel: round_point(corner(side)) });
        let [from, to] = [side, (side + 1) % SIDES]
            .map(|i| circle.center.saturating_add(round_point(corner(i))));
        line::draw_by(Walker::Bresenham, Segment { from, to }, scissor, &mut Silent(sink));
    }
}
