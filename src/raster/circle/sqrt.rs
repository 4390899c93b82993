//! The circle straight from its equation: `y = sqrt(r^2 - x^2)` for each x.
//!
//! It takes a square root for each column. Toward the sides the circle is steep, and one pixel a
//! column leaves gaps there.
//!
//! Listing: `src/lab/listings/sqrt_circle.rs`.

use super::mirror::Mirror;
use crate::geometry::Point;
use crate::raster::Sink;

pub(super) fn draw(radius: i64, mirror: &mut Mirror<'_, impl Sink>) {
    for x in mirror.columns().take_while(|&x| x <= radius) {
        let y = ((radius * radius - x * x) as f64).sqrt();
        let [x, y] = mirror.round(Point::new(x as f64, y));
        mirror.four(x, y);
    }
}
