//! Bresenham's line. The line goes rightward, and is no steeper than the diagonal.
//!
//! The code that draws: `src/raster/line/bresenham.rs`.

use crate::lab::recording::tools::plot;

pub fn line(x0: i64, y0: i64, x1: i64, y1: i64) {
    let dx = x1 - x0;
    let dy = (y1 - y0).abs();
    let step_y = (y1 - y0).signum();
    let mut d = 2 * dy - dx;
    let mut y = y0;
    for x in x0..=x1 {
        plot(x, y);
        if d > 0 {
            y += step_y;
            d += 2 * (dy - dx);
        } else {
            d += 2 * dy;
        }
    }
}
