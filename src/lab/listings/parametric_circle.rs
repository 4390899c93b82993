//! The parametric circle, about the origin.
//!
//! The code that draws: `src/raster/circle/parametric.rs`.

use libm::{cos, sin};

use crate::lab::recording::tools::{plot, round};

pub fn circle(r: f64) {
    for degrees in 0..360 {
        let angle = f64::from(degrees).to_radians();
        let x = r * cos(angle);
        let y = r * sin(angle);
        plot(round(x), round(y));
    }
}
