//! The pixels within an angle: what makes an arc of a circle, and a pie of a disc.
//!
//! An angle of up to half a turn is the overlap of half-planes, so it keeps one piece of each span.
//! A wider angle keeps all but one piece.

use std::ops::Range;

use fearless_simd::{f64x8, prelude::*, u32x8};

use super::grid::floor;
use super::spans::{Spans, rows_from};
use super::{Pixel, Rect, Span};
use crate::geometry::projection::Placement;
use crate::geometry::{Affine, Point};

/// A pixel this near a side of the angle is on it.
const TOLERANCE: f64 = 1e-6;

#[derive(Clone, Copy)]
pub(crate) struct Wedge {
    pub apex: Point,
    /// Unit vectors along its sides. The angle runs from the first to the second, in the sense from +x to
    /// +y.
    sides: [Point; 2],
    /// The direction halfway between its sides, if it is not reflex.
    middle: Point,
    is_reflex: bool,
}

impl Wedge {
    /// Some degrees of a circle, fewer than 360, as the frame sees them.
    pub(crate) fn new(
        center: Point,
        radius: f64,
        degrees: Range<f64>,
        placement: Placement<'_>,
    ) -> Self {
        // Any step has the direction of a side, but in perspective it must end in front of the eye.
        let length = if let Placement::Affine(_) = placement { 1.0 } else { radius };
        let side = |degrees| {
            placement.apply_to_step(center, Affine::rotation(degrees).apply(Point::X) * length)
        };
        let mut sides = [side(degrees.start), side(degrees.end)];
        if placement.mirrors() != (degrees.end < degrees.start) {
            sides.reverse();
        }
        let (apex, degrees) = (placement.apply(center), (degrees.end - degrees.start).abs());
        // The first way fails only if the length's square is too large or too small for floating point.
        let unit = |vector: Point| {
            let normalized = vector.try_normalize().filter(|_| vector.length_squared() > 1e-200);
            normalized.unwrap_or_else(|| (vector / vector.abs().max_element()).normalize_or_zero())
        };
        let sides @ [first, last] = sides.map(unit);
        // Both terms point halfway. The first vanishes at half a turn, and the second at none.
        let middle = ((first + last) + (first - last).perp()) / 2.0;
        Self { apex, sides, middle, is_reflex: degrees > 180.0 }
    }

    /// Is a pixel within the angle or on its sides?
    #[inline]
    pub(crate) fn contains(&self, pixel: Pixel) -> bool {
        let offset = pixel.as_dvec2() - self.apex;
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

    /// A bit for each pixel that is within the angle or on its sides, in the rows from `top` down.
    #[inline(always)]
    pub(crate) fn masks<S: Simd>(&self, simd: S, top: i32, scissor: Rect) -> u32x8<S> {
        let [first, last] = self.sides;
        let rows = rows_from(simd, top) - self.apex.y;
        let after_first = self.half_plane(rows, first.perp(), scissor);
        let before_last = self.half_plane(rows, -last.perp(), scissor);
        if self.is_reflex {
            after_first | before_last
        } else {
            after_first & before_last & self.half_plane(rows, self.middle, scissor)
        }
    }

    /// The pixels that are not behind the apex, in the direction of `normal`.
    #[inline(always)]
    fn half_plane<S: Simd>(&self, rows: f64x8<S>, normal: Point, scissor: Rect) -> u32x8<S> {
        // A level border is taken as a very slightly sloping one.
        let slope = if normal.x == 0.0 { 1e-100 } else { normal.x };
        let border = (rows * -normal.y - TOLERANCE) * slope.recip() + self.apex.x;
        let far = f64x8::splat(rows.token(), f64::from(scissor.right));
        let spans = if slope > 0.0 {
            Spans::between(border.ceil(), far, scissor)
        } else {
            Spans::between(-far, border.floor(), scissor)
        };
        spans.masks(scissor)
    }

    /// The part of a span that is at least `distance` from the apex in the direction of `normal`.
    fn beyond(&self, span: Span, normal: Point, distance: f64) -> Span {
        let missing = distance - normal.y * (f64::from(span.y) - self.apex.y);
        let border = missing / normal.x + (self.apex.x - floor(self.apex.x));
        let inside = |x: f64| ((x + floor(self.apex.x)) as i32).clamp(span.left, span.right);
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
