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
mod stamp;

pub(crate) use stamp::Stamp;

use self::mirror::Mirror;
use super::ellipse::Ellipse;
use super::{Pixel, Rect, Sink, Span};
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

    fn as_ellipse(self) -> Ellipse {
        Ellipse { center: self.center, radii: Pixel::splat(self.radius) }
    }

    /// The tables end at some radius. And the inexact methods cannot skip hidden arcs, so on huge
    /// circles they hand over.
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
    use CircleAlgorithm::{Bresenham, Fast, Midpoint, SecondOrder};
    matches!(algorithm, Fast | Midpoint | SecondOrder | Bresenham)
}

/// Draws the part of a circle's outline that is in the window.
#[inline(always)]
pub(crate) fn outline(
    algorithm: CircleAlgorithm,
    circle: Circle,
    window: Rect,
    sink: &mut impl Sink,
) {
    match circle.method(algorithm) {
        CircleAlgorithm::Fast => fast::outline(circle, window, sink),
        _ => classic_outline(algorithm, circle, window, sink),
    }
}

pub(crate) fn classic_outline(
    algorithm: CircleAlgorithm,
    circle: Circle,
    window: Rect,
    sink: &mut impl Sink,
) {
    let radius = i64::from(circle.radius);
    let mirror = &mut Mirror::new(circle, window, sink);
    match circle.method(algorithm) {
        CircleAlgorithm::Fast | CircleAlgorithm::Midpoint => midpoint::draw(radius, mirror),
        CircleAlgorithm::SecondOrder => second_order::draw(radius, mirror),
        CircleAlgorithm::Bresenham => bresenham::draw(radius, mirror),
        CircleAlgorithm::Sqrt => sqrt::draw(radius, mirror),
        CircleAlgorithm::Parametric => parametric::draw(radius, mirror),
        CircleAlgorithm::Rotation => rotation::draw(radius, mirror),
        CircleAlgorithm::Polygon => polygon::draw(circle, window, sink),
    }
}

/// Fills each row from the outline's leftmost pixel to its rightmost. `spans` is working memory.
#[inline(always)]
pub(crate) fn disc(
    algorithm: CircleAlgorithm,
    circle: Circle,
    window: Rect,
    spans: &mut Vec<Span>,
    sink: &mut impl Sink,
) {
    if circle.method(algorithm) == CircleAlgorithm::Fast {
        return fast::disc(circle, window, sink);
    }
    rows::of_outline(circle.method(algorithm), circle, window, spans);
    sink.spans(spans.iter().copied());
}
