//! The midpoint circle.
//!
//! Walk the octant from (0, r) to the diagonal, one column a step. There the circle is shallow, so
//! y either stays or drops by one. `x^2 + y^2 - r^2` is negative inside the circle, and the
//! decision value `d` is that at the midpoint between the two choices, `(x + 1, y - 1/2)`, less a
//! quarter to make it an integer. It starts at `1 - r`. Moving the midpoint changes it by a
//! first-order difference, so no square is ever taken again.
//!
//! Listing: `src/lab/listings/midpoint_circle.rs`.

use super::mirror::{Mirror, height};
use crate::raster::Sink;

pub(super) fn draw(radius: i64, mirror: &mut Mirror<'_, impl Sink>) {
    let Start { mut x, mut y, mut d, last_x } = Start::of(radius, mirror);

    while x <= y && x <= last_x {
        mirror.observe_decision(x, y, d);
        mirror.eight(x, y);
        if d < 0 {
            d += 2 * x + 3;
        } else {
            d += 2 * (x - y) + 5;
            y -= 1;
        }
        x += 1;
    }
}

/// The state at the first column that can be seen. Unclipped, it is `x = 0, y = r, d = 1 - r`.
pub(super) struct Start {
    pub x: i64,
    pub y: i64,
    pub d: i64,
    pub last_x: i64,
}

impl Start {
    pub(super) fn of(radius: i64, mirror: &Mirror<'_, impl Sink>) -> Self {
        let (first_x, last_x) = mirror.octant(radius).into_inner();
        let x = first_x.min(radius + 1);
        let y = height(radius, x);
        Self { x, y, d: (x + 1) * (x + 1) + (y - radius) * (y + radius) - y, last_x }
    }
}
