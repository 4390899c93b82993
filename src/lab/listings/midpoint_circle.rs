//! The midpoint circle, about the origin.
//!
//! The code that draws: `src/raster/circle/midpoint.rs`.

use crate::lab::recording::tools::plot8;

pub fn circle(r: i64) {
    let mut x = 0;
    let mut y = r;
    let mut d = 1 - r;
    while x <= y {
        plot8(x, y);
        if d < 0 {
            d += 2 * x + 3;
        } else {
            d += 2 * (x - y) + 5;
            y -= 1;
        }
        x += 1;
    }
}
