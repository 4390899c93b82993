//! DDA in fixed point.
//!
//! The minor coordinate is an integer that counts 2^-32 pixels. It starts a half ahead, so
//! dropping its 32 bits of fraction rounds it. The pixels are those of the floating-point DDA.
//!
//! Listing: `src/lab/listings/dda_fixed.rs`.

use super::walk::{ONE, Walk, half};
use crate::raster::{Address, Event, Sink};

#[inline]
pub(super) fn draw(walk: Walk, sink: &mut impl Sink) {
    let grid = sink.grid();
    let Walk { start: mut at, along, across, .. } = walk;
    let mut minor = u64::from(walk.error);

    for step in 0..walk.count {
        let rounded = at + (minor >> 32) as Address * across;
        sink.observe(|| {
            let unbiased = (minor as f64 - half(walk.heading) as f64) / ONE as f64;
            Event::Sample { point: walk.point(grid, step, unbiased), pixel: grid.pixel(rounded) }
        });
        sink.plot(rounded);
        at += along;
        minor += walk.rise;
    }
}
