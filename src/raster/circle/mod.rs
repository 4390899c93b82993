//! Circles and discs.
//!
//! An algorithm works out one octant or quadrant around the origin. [`Mirror`] copies that to the
//! rest of the circle, and tells the algorithm which part of its arc can be seen at all.

mod bresenham;
pub(crate) mod fast;
mod midpoint;
mod mirror;
mod parametric;
mod polygon;
mod rotation;
mod rows;
mod second_order;
mod sqrt;

pub(crate) use rows::disc;

use self::mirror::Mirror;
use super::ellipse::Ellipse;
use super::{Pixel, Rect, Sink};
use crate::CircleAlgorithm;

#[derive(Clone, Copy)]
pub(crate) struct Circle {
    pub center: Pixel,
    /// Not negative.
    pub radius: i32,
}

impl Circle {
    #[inline(always)]
    pub(crate) fn bounds(self) -> Rect {
        Rect::around(self.center, Pixel::splat(self.radius))
    }

    pub(super) fn as_ellipse(self) -> Ellipse {
        Ellipse { center: self.center, radii: Pixel::splat(self.radius) }
    }

    /// The algorithm that really draws this circle. The tables of `fast` end at some radius. And the
    /// inexact methods cannot skip hidden arcs, so on huge circles they hand over.
    #[inline(always)]
    fn method(self, algorithm: CircleAlgorithm) -> CircleAlgorithm {
        match algorithm {
            CircleAlgorithm::Fast if self.radius > fast::LARGEST_RADIUS => {
                CircleAlgorithm::Bresenham
            }
            _ if !is_exact(algorithm) && self.radius > 65_536 => CircleAlgorithm::Midpoint,
            _ => algorithm,
        }
    }
}

/// The exact algorithms give each pixel once. The others may repeat some.
#[inline(always)]
pub(crate) fn is_exact(algorithm: CircleAlgorithm) -> bool {
    use CircleAlgorithm::*;
    match algorithm {
        Fast | Midpoint | SecondOrder | Bresenham => true,
        Sqrt | Parametric | Rotation | Polygon => false,
    }
}

/// Draws the part of a circle's outline that is in the scissor, by a method that needs no table.
pub(crate) fn outline(
    algorithm: CircleAlgorithm,
    circle: Circle,
    scissor: Rect,
    sink: &mut impl Sink,
) {
    let radius = i64::from(circle.radius);
    let mirror = &mut Mirror::new(circle, scissor, sink);
    match circle.method(algorithm) {
        CircleAlgorithm::Fast | CircleAlgorithm::Midpoint => midpoint::draw(radius, mirror),
        CircleAlgorithm::SecondOrder => second_order::draw(radius, mirror),
        CircleAlgorithm::Bresenham => bresenham::draw(radius, mirror),
        CircleAlgorithm::Sqrt => sqrt::draw(radius, mirror),
        CircleAlgorithm::Parametric => parametric::draw(radius, mirror),
        CircleAlgorithm::Rotation => rotation::draw(radius, mirror),
        CircleAlgorithm::Polygon => polygon::draw(circle, scissor, sink),
    }
}
