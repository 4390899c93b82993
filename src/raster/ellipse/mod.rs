//! Ellipses. But for the [`midpoint`] walk, each row is worked out on its own, so hidden rows cost
//! nothing.

pub(crate) mod midpoint;
mod tilted;
mod upright;

pub(crate) use tilted::Tilted;
pub(crate) use upright::{Ellipse, Reach};

use super::{Rect, Sink, Span};

/// The columns from `first` to `last`, both included.
#[derive(Clone, Copy)]
pub(crate) struct Columns {
    first: i64,
    last: i64,
}

/// An ellipse of either kind. Its outline crosses each row twice.
pub(crate) trait Sides: Copy {
    /// The outline's left and right sides on a row within the shape's bounds. They may overlap.
    fn sides(self, y: i32) -> [Columns; 2];
}

/// Draws the outline. The scissor must lie within the shape's bounds.
pub(crate) fn outline(shape: impl Sides, scissor: Rect, sink: &mut impl Sink) {
    for y in scissor.rows() {
        let [left, right] = shape.sides(y);
        sink.span(Span::between(y, left.first, left.last, scissor));
        sink.span(Span::between(y, right.first.max(left.last + 1), right.last, scissor));
    }
}

/// Fills the outline and its inside. The scissor must lie within the shape's bounds.
pub(crate) fn fill(shape: impl Sides, scissor: Rect, sink: &mut impl Sink) {
    for y in scissor.rows() {
        let [left, right] = shape.sides(y);
        sink.span(Span::between(y, left.first, right.last.max(left.last), scissor));
    }
}
