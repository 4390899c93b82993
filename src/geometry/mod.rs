//! Points in, points out: transforms, clippers, curves and strokes. Nothing here knows of pixels.

mod affine;
mod bounds;
pub mod clip;
pub(crate) mod conic;
pub(crate) mod curve;
pub(crate) mod ellipse;
mod fill_rule;
pub(crate) mod glyph;
pub(crate) mod lanes;
mod measure;
pub(crate) mod path;
mod point;
pub(crate) mod polylines;
pub(crate) mod projection;
pub(crate) mod round_box;
pub(crate) mod stroke;
mod transform;

pub(crate) use affine::Affine;
pub use bounds::Bounds;
pub use fill_rule::FillRule;
pub use point::{Number, Point, point};
pub(crate) use point::{all_finite, has_pixel, within};
pub use transform::Transform;

/// Each item with the next, and the last with the first: the sides of a polygon.
pub(crate) fn sides<T: Copy>(vertices: &[T]) -> impl Iterator<Item = [T; 2]> + Clone {
    let following = vertices.iter().skip(1).chain(vertices.first());
    vertices.iter().zip(following).map(|(&from, &to)| [from, to])
}
