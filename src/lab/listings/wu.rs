//! Wu's anti-aliased line. The line goes rightward, and is no steeper than the diagonal.
//!
//! The code that draws: `src/raster/line/wu.rs`.

use crate::lab::recording::tools::{ratio, round, shade};

pub fn line(x0: i64, y0: i64, x1: i64, y1: i64) {
    let dx = x1 - x0;
    let dy = (y1 - y0).abs();
    let step_y = (y1 - y0).signum();
    let slope = ratio(dy, dx);
    let mut rise: f64 = 0.0;
    for x in x0..=x1 {
        let y = y0 + step_y * rise as i64;
        let far = round(255.0 * rise.fract());
        let near = 255 - far;
        shade(x, y, near);
        shade(x, y + step_y, far);
        rise += slope;
    }
}
