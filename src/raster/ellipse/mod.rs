//! Ellipses. But for the [`midpoint`] walk, each row is worked out on its own, so hidden rows cost
//! nothing.

pub(crate) mod midpoint;
mod tilted;
mod upright;

pub(crate) use tilted::Tilted;
pub(crate) use upright::{Ellipse, Run};

use super::{Rect, Sink, Span};

/// The columns from `first` to `last`, both included.
#[derive(Clone, Copy)]
pub(crate) struct Columns {
    first: i64,
    last: i64,
}

/// A shape whose outline crosses each row twice.
pub(crate) trait Oval: Copy {
    /// The outline's left and right runs on a row within the shape's bounds. They may overlap.
    fn runs(self, y: i32) -> [Columns; 2];
}

/// Draws the outline. The window must lie within the shape's bounds.
pub(crate) fn outline(shape: impl Oval, window: Rect, sink: &mut impl Sink) {
    for y in window.rows() {
        let [left, right] = shape.runs(y);
        sink.span(Span::between(y, left.first, left.last, window));
        sink.span(Span::between(y, right.first.max(left.last + 1), right.last, window));
    }
}

/// Fills the outline and its inside. The window must lie within the shape's bounds.
pub(crate) fn fill(shape: impl Oval, window: Rect, sink: &mut impl Sink) {
    for y in window.rows() {
        let [left, right] = shape.runs(y);
        sink.span(Span::between(y, left.first, right.last.max(left.last), window));
    }
}
