//! The pixels within an angle: what makes an arc of a circle, and a pie of a disc.
//!
//! An angle of up to half a turn is the overlap of half-planes, so it keeps one piece of each span.
//! A wider angle keeps all but one piece.

use super::grid::floor;
use super::{Pixel, Span};
use crate::geometry::Point;

/// A pixel this near a side of the angle is on it.
const TOLERANCE: f64 = 1e-6;

#[derive(Clone, Copy)]
pub(crate) struct Wedge {
    apex: Pixel,
    /// Unit vectors along its sides. The angle runs from the first to the second, in the sense from +x to
    /// +y.
    sides: [Point; 2],
    /// The direction halfway between its sides, if it is not reflex.
    middle: Point,
    is_reflex: bool,
}

impl Wedge {
    /// The directions need not be unit vectors. `degrees` is the angle before any transform.
    pub(crate) fn new(apex: Pixel, sides: [Point; 2], degrees: f64) -> Self {
        let unit = |vector: Point| (vector / vector.abs().max_element()).normalize_or_zero();
        let sides @ [first, last] = sides.map(unit);
        // Both terms point halfway. The first vanishes at half a turn, and the second at none.
        let middle = unit((first + last) + (first - last).perp());
        Self { apex, sides, middle, is_reflex: degrees > 180.0 }
    }

    /// Is a pixel within the angle or on its sides?
    #[inline]
    pub(crate) fn contains(&self, pixel: Pixel) -> bool {
        let offset = pixel.as_dvec2() - self.apex.as_dvec2();
        let [first, last] = self.sides;
        let is_after_first = first.perp_dot(offset) >= -TOLERANCE;
        let is_before_last = last.perp_dot(offset) <= TOLERANCE;
        if self.is_reflex {
            is_after_first | is_before_last
        } else {
            is_after_first & is_before_last & (self.middle.dot(offset) >= -TOLERANCE)
        }
    }

    /// The parts of a span that are within the angle or on its sides.
    pub(crate) fn cut(&self, span: Span) -> [Span; 2] {
        if span.left >= span.right {
            return [span; 2];
        }
        let [first, last] = self.sides;
        if !self.is_reflex {
            // With no third half-plane, an angle of zero would take in the opposite ray.
            let normals = [first.perp(), -last.perp(), self.middle];
            let kept = normals.iter().fold(span, |span, &to| self.beyond(span, to, -TOLERANCE));
            return [kept, Span { right: span.left, ..span }];
        }
        let normals = [-first.perp(), last.perp()];
        let gap = normals.iter().fold(span, |span, &to| self.beyond(span, to, TOLERANCE));
        [Span { right: gap.left, ..span }, Span { left: gap.right, ..span }]
    }

    /// The part of a span that is at least `distance` from the apex in the direction of `normal`.
    fn beyond(&self, span: Span, normal: Point, distance: f64) -> Span {
        let missing = distance - normal.y * (f64::from(span.y) - f64::from(self.apex.y));
        let border = missing / normal.x;
        let inside = |x: f64| ((x + f64::from(self.apex.x)) as i32).clamp(span.left, span.right);
        if normal.x > 0.0 {
            Span { left: inside(-floor(-border)), ..span }
        } else if normal.x < 0.0 {
            Span { right: inside(floor(border) + 1.0), ..span }
        } else if missing > 0.0 {
            Span { right: span.left, ..span }
        } else {
            span
        }
    }
}
