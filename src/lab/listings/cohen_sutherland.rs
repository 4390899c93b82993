//! Cohen-Sutherland line clipping.
//!
//! The code that draws: `src/geometry/clip/cohen_sutherland.rs`.

use rasterlab::clip::Outcode;
use rasterlab::{Bounds, Point};

use crate::lab::recording::tools::accept;

pub fn clip(mut p: Point, mut q: Point, window: Bounds) {
    loop {
        let code_p = Outcode::of(p, window);
        let code_q = Outcode::of(q, window);
        if code_p.bits() | code_q.bits() == 0 {
            accept(p, q);
            return;
        }
        if code_p.bits() & code_q.bits() != 0 {
            return;
        }
        if code_p.bits() != 0 {
            p = cut(p, q, code_p, window);
        } else {
            q = cut(p, q, code_q, window);
        }
    }
}

/// Where the line meets the side of the code's highest bit.
fn cut(p: Point, q: Point, code: Outcode, window: Bounds) -> Point {
    let delta = q - p;
    let at_y = |y: f64| Point::new(p.x + (y - p.y) * delta.x / delta.y, y);
    let at_x = |x: f64| Point::new(x, p.y + (x - p.x) * delta.y / delta.x);
    match code.bits() {
        0b1000.. => at_y(window.min().y),
        0b0100.. => at_y(window.max().y),
        0b0010.. => at_x(window.max().x),
        _ => at_x(window.min().x),
    }
}
