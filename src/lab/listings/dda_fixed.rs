//! DDA in fixed point. The line goes rightward, and is no steeper than the diagonal.
//!
//! The code that draws: `src/raster/line/dda_fixed.rs`.

use crate::lab::recording::tools::{plot, ratio};

pub fn line(x0: i64, y0: i64, x1: i64, y1: i64) {
    let dx = x1 - x0;
    let dy = y1 - y0;
    let slope = (ratio(dy, dx) * ONE as f64) as i64;
    // Half a pixel ahead, so that a shift rounds.
    let mut sum = y0 * ONE + ONE / 2;
    for x in x0..=x1 {
        let y = sum >> 32;
        plot(x, y);
        sum += slope;
    }
}

const ONE: i64 = 1 << 32;
