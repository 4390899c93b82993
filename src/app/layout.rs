//! Sizes and magnification, shared by the demos and the window.

use rasterlab::{Point, Size, Transform};

pub fn extent(size: Size) -> Point {
    Point::new(size.width() as f64, size.height() as f64)
}

/// The whole number by which text is magnified in a picture of this extent.
pub fn zoom(extent: Point) -> f64 {
    (extent / Point::new(960.0, 540.0)).min_element().floor().max(1.0)
}

/// Makes each pixel a square of `zoom` pixels a side. The top left corner of the picture stays.
pub fn magnified(zoom: f64) -> Transform {
    Transform::scaling([zoom; 2]).about([-0.5; 2])
}
