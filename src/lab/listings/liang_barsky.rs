//! Liang-Barsky line clipping, from a to b.
//!
//! The code that draws: `src/geometry/clip/liang_barsky.rs`.

use rasterlab::{Bounds, Point};

use crate::lab::recording::tools::accept;

pub fn clip(a: Point, b: Point, window: Bounds) {
    let d = b - a;
    let [mut enter, mut leave] = [0.0, 1.0];
    // Inside a side means p * t <= q.
    for [p, q] in inequalities(a, d, window) {
        let t = q / p;
        if p < 0.0 {
            enter = t.max(enter);
        } else if p > 0.0 {
            leave = t.min(leave);
        }
        if enter > leave || (p == 0.0 && q < 0.0) {
            return;
        }
    }
    accept(a + enter * d, a + leave * d);
}

/// For the left, the right, the top and the bottom.
fn inequalities(a: Point, d: Point, window: Bounds) -> [[f64; 2]; 4] {
    [
        [-d.x, a.x - window.min().x],
        [d.x, window.max().x - a.x],
        [-d.y, a.y - window.min().y],
        [d.y, window.max().y - a.y],
    ]
}
