//! The circle from its equation, about the origin.
//!
//! The code that draws: `src/raster/circle/sqrt.rs`.

use crate::lab::recording::tools::{plot4, round};

pub fn circle(r: i64) {
    for x in 0..=r {
        let square = r * r - x * x;
        let y = (square as f64).sqrt();
        plot4(x, round(y));
    }
}
