//! The line from its equation. It goes rightward, or straight down.
//!
//! The code that draws: `src/raster/line/analytic.rs`.

use crate::lab::recording::tools::{plot, round};

pub fn line(x0: i64, y0: i64, x1: i64, y1: i64) {
    if x0 == x1 {
        for y in y0..=y1 {
            plot(x0, y);
        }
        return;
    }
    let m = (y1 - y0) as f64 / (x1 - x0) as f64;
    let b = y0 as f64 - m * x0 as f64;
    for x in x0..=x1 {
        let y = m * x as f64 + b;
        plot(x, round(y));
    }
}
