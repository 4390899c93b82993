//! The midpoint circle with second-order differences, about the origin.
//!
//! The code that draws: `src/raster/circle/second_order.rs`.

use crate::lab::recording::tools::plot8;

pub fn circle(r: i64) {
    let [mut x, mut y] = [0, r];
    let mut d = 1 - r;
    let mut straight = 3;
    let mut diagonal = 5 - 2 * r;
    while x <= y {
        plot8(x, y);
        if d < 0 {
            d += straight;
            diagonal += 2;
        } else {
            d += diagonal;
            diagonal += 4;
            y -= 1;
        }
        straight += 2;
        x += 1;
    }
}
