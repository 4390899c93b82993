//! The matrix that takes the unit square to a quadrilateral, and what it does to some points of that square.
//!
//! The code that draws: `src/geometry/transform.rs`.

use rasterlab::Point;

use crate::lab::recording::tools::SQUARE_POINTS;

pub fn square_onto(a: Point, b: Point, c: Point, d: Point) {
    // Times their w, the corners are a
    // parallelogram in space. Let a's be 1.
    let wb = area(a, c, d) / area(b, c, d);
    let wd = area(a, b, c) / area(b, c, d);
    let x_row = [wb * b.x - a.x, wd * d.x - a.x, a.x];
    let y_row = [wb * b.y - a.y, wd * d.y - a.y, a.y];
    let w_row = [wb - 1.0, wd - 1.0, 1.0];

    for [u, v] in SQUARE_POINTS {
        let x = dot(x_row, [u, v, 1.0]);
        let y = dot(y_row, [u, v, 1.0]);
        let w = dot(w_row, [u, v, 1.0]);
        if w <= 0.0 {
            // It is behind the eye.
            continue;
        }
        let seen = Point::new(x / w, y / w);
    }
}

/// Twice a triangle's area, with a sign for the way round.
fn area(a: Point, b: Point, c: Point) -> f64 {
    (b - a).perp_dot(c - a)
}

fn dot(row: [f64; 3], column: [f64; 3]) -> f64 {
    row[0] * column[0] + row[1] * column[1] + row[2] * column[2]
}
