//! The parametric circle: `(r cos a, r sin a)` at each of 360 angles.
//!
//! The points are evenly spaced, but their number ignores the radius. A small circle plots the same
//! pixels many times, and above a radius of about 57 the points stop touching.
//!
//! Listing: `src/lab/listings/parametric_circle.rs`.

use super::mirror::Mirror;
use crate::geometry::Point;
use crate::raster::Sink;

pub(super) fn draw(radius: i64, mirror: &mut Mirror<'_, impl Sink>) {
    for degrees in 0..360 {
        let direction = Point::from_angle(f64::from(degrees).to_radians());
        let [x, y] = mirror.round(direction * radius as f64);
        mirror.one(x, y);
    }
}
