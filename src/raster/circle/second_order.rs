//! The midpoint circle with second-order differences.
//!
//! The two amounts that the midpoint algorithm adds to `d` are linear in x and y, so they change
//! by constants themselves. Keep them in variables, and the loop has nothing left but additions.
//!
//! Listing: `src/lab/listings/second_order_circle.rs`.

use super::midpoint::Start;
use super::mirror::Mirror;
use crate::raster::Sink;

pub(super) fn draw(radius: i64, mirror: &mut Mirror<'_, impl Sink>) {
    let Start { mut x, mut y, mut d, last_x } = Start::of(radius, mirror);
    let mut if_straight = 2 * x + 3;
    let mut if_diagonal = 2 * (x - y) + 5;

    while x <= y && x <= last_x {
        mirror.observe_decision(x, y, d);
        mirror.eight(x, y);
        if d < 0 {
            d += if_straight;
            if_diagonal += 2;
        } else {
            d += if_diagonal;
            if_diagonal += 4;
            y -= 1;
        }
        if_straight += 2;
        x += 1;
    }
}
