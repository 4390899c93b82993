//! The circle as a regular polygon, about the origin.
//!
//! The code that draws: `src/raster/circle/polygon.rs`.

use std::f64::consts::TAU;

use rasterlab::Point;

use crate::lab::recording::tools::line;

pub fn circle(r: f64) {
    for side in 0..24 {
        let p = r * corner(side);
        let q = r * corner((side + 1) % 24);
        line(p, q);
    }
}

fn corner(number: i32) -> Point {
    Point::from_angle(TAU * f64::from(number) / 24.0)
}
