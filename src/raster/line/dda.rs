//! The digital differential analyser.
//!
//! Step along the major axis, add the slope to a floating-point minor coordinate, and round it.
//! It differs from Bresenham's line in two ways. A tie rounds to the larger coordinate, whichever
//! end that is. And a slope such as 1/6 has no exact binary form, so the sum drifts a little, and
//! may meet a tie from the wrong side.
//!
//! Listing: `src/lab/listings/dda.rs`.

use super::walk::{ONE, Walk, half};
use crate::raster::grid::ROUNDER;
use crate::raster::{Address, Event, Sink};

#[inline]
pub(super) fn draw(walk: Walk, sink: &mut impl Sink) {
    let grid = sink.grid();
    let Walk { start: mut at, along, across, .. } = walk;
    let slope = walk.rise as i64 as f64 / ONE as f64;
    let mut minor = (i64::from(walk.error) - half(walk.heading) as i64) as f64 / ONE as f64;
    let nudge = walk.heading.sign() as f64 * NUDGE;

    for step in 0..walk.count {
        let rounded = at + round(minor + nudge) * across;
        sink.observe(|| Event::Sample {
            point: walk.point(grid, step, minor),
            pixel: grid.pixel(rounded),
        });
        sink.plot(rounded);
        at += along;
        minor += slope;
    }
}

/// Tips a tie toward the larger coordinate. It is too small to tip anything else.
const NUDGE: f64 = 0.5 / ONE as f64;

/// The nearest integer, by one addition. `f64::round` and a cast take several times as long.
#[inline]
fn round(value: f64) -> Address {
    (value + ROUNDER).to_bits() as i32 as Address
}
