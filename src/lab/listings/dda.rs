//! The digital differential analyser. The line goes rightward, and is no steeper than the
//! diagonal.
//!
//! The code that draws: `src/raster/line/dda.rs`.

use crate::lab::recording::tools::{plot, ratio, round};

pub fn line(x0: i64, y0: i64, x1: i64, y1: i64) {
    let dx = x1 - x0;
    let dy = y1 - y0;
    // To 32 binary places.
    let slope = ratio(dy, dx);
    let mut y = y0 as f64;
    for x in x0..=x1 {
        plot(x, round(y));
        y += slope;
    }
}
