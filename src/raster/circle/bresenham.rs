//! Bresenham's circle.
//!
//! Walk the quadrant from (0, r) to (r, 0). Of the three neighbours ahead, take the one where
//! `x^2 + y^2 - r^2` is nearest to zero. The decision value `d` is that for the diagonal
//! neighbour. If it is inside the circle, only the horizontal neighbour can be better; if it is
//! outside, only the vertical one. One more comparison settles it.
//!
//! Listing: `src/lab/listings/bresenham_circle.rs`.

use super::mirror::{Mirror, height};
use crate::raster::Sink;

pub(super) fn draw(radius: i64, mirror: &mut Mirror<'_, impl Sink>) {
    let columns = mirror.columns();
    let rows = mirror.rows();
    let Some([mut x, mut y]) = entry(radius, *columns.start(), *rows.end()) else { return };
    let mut d = (x + 1) * (x + 1) + (y - 1 - radius) * (y - 1 + radius);

    while y >= *rows.start() && x <= *columns.end() {
        mirror.observe_decision(x, y, d);
        mirror.four(x, y);
        if d < 0 && 2 * (d + y) - 1 <= 0 {
            x += 1;
            d += 2 * x + 1;
        } else if d > 0 && 2 * (d - x) - 1 > 0 {
            y -= 1;
            d += 1 - 2 * y;
        } else {
            x += 1;
            y -= 1;
            d += 2 * (x - y) + 2;
        }
    }
}

/// A pixel of the quadrant, at most a few steps before it enters the scissor.
fn entry(radius: i64, first_column: i64, last_row: i64) -> Option<[i64; 2]> {
    // Where the arc is steep, a column has many pixels, so start from the column before.
    let x = (first_column - 1).max(0);
    let y_there = height(radius, x);
    let row_above = last_row + 1;
    let y = if y_there < x { y_there.min(row_above) } else { row_above };
    (first_column <= radius)
        .then(|| if y_there <= y { [x, y_there] } else { [height(radius, y), y] })
}
