//! The run-slice line. The line goes rightward, and is no steeper than the diagonal.
//!
//! The code that draws: `src/raster/line/run_slice.rs`.

use crate::lab::recording::tools::plot;

pub fn line(x0: i64, y0: i64, x1: i64, y1: i64) {
    let [dx, dy] = [x1 - x0, (y1 - y0).abs()];
    let short = dx / dy.max(1);
    let spare = dx % dy.max(1);
    let mut run = first_run(dx, dy);
    let mut d = spare + dx / 2 + 1 - run * dy;
    let [mut x, mut y] = [x0, y0];
    while x <= x1 {
        let end = x1.min(x + run - 1);
        for i in x..=end {
            plot(i, y);
        }
        x += run;
        y += (y1 - y0).signum();
        run = short + i64::from(d > 0);
        d += spare - (run - short) * dy;
    }
}

/// It is about half as long as the others.
fn first_run(dx: i64, dy: i64) -> i64 {
    if dy == 0 { dx + 1 } else { (dx / 2 + dy) / dy }
}
