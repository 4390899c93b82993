//! Bresenham's circle, about the origin.
//!
//! The code that draws: `src/raster/circle/bresenham.rs`.

use crate::lab::recording::tools::plot4;

pub fn circle(r: i64) {
    let [mut x, mut y] = [0, r];
    let mut d = 2 * (1 - r);
    while y >= 0 {
        plot4(x, y);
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
