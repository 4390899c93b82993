//! The circle by repeated rotation, about the origin.
//!
//! The code that draws: `src/raster/circle/rotation.rs`.

use std::f64::consts::FRAC_PI_4;

use libm::{cos, sin};

use crate::lab::recording::tools::{plot8, round};

pub fn circle(r: f64) {
    let angle = 1.0 / r.max(1.0);
    let c = cos(angle);
    let s = sin(angle);
    let mut x = 0.0;
    let mut y = r;
    for _ in 0..=round(FRAC_PI_4 / angle) {
        plot8(round(x), round(y));
        let old_x = x;
        x = c * old_x + s * y;
        y = c * y - s * old_x;
    }
}
