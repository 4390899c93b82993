//! Points in, points out: transforms, clippers, curves and strokes. Nothing here knows of pixels.

mod bounds;
pub mod clip;
pub(crate) mod curve;
pub(crate) mod glyph;
pub(crate) mod path;
pub(crate) mod polylines;
pub(crate) mod stroke;
mod transform;

pub use bounds::Bounds;
pub use transform::Transform;

/// A position or an offset: glam's `DVec2`. Pixel (x, y) is centred on the point (x, y), and y
/// grows downward.
pub type Point = glam::DVec2;

/// Each item with the next, and the last with the first: the sides of a polygon.
pub(crate) fn sides<T: Copy>(vertices: &[T]) -> impl Iterator<Item = [T; 2]> + Clone {
    let following = vertices.iter().skip(1).chain(vertices.first());
    vertices.iter().zip(following).map(|(&from, &to)| [from, to])
}
