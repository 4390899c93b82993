//! Cubic Bezier curves through their basis matrix.
//!
//! The matrix turns four control points into a polynomial, which is evaluated at n even steps. A
//! chord strays from a curve by at most an eighth of the curve's acceleration times the square of
//! the step, and that tells n in advance.

use super::subdivision::{Verdict, is_flat, subdivide};
use super::{Flattening, basis};
use crate::geometry::polylines::Polylines;
use crate::geometry::{Bounds, Point};

/// A curve larger than this is halved first, so that its hidden parts can be passed over.
const LARGEST: f64 = 4096.0;

pub(super) fn flatten(
    cubic: [Point; 4],
    flattening: Flattening,
    stack: &mut Vec<Point>,
    lines: &mut Polylines,
) {
    subdivide(&cubic, stack, |part| {
        let part = [part[0], part[1], part[2], part[3]];
        let bounds = Bounds::around(&part);
        if flattening.view.overlaps(bounds) {
            if bounds.longer_side() <= LARGEST {
                evaluate(part, flattening.tolerance, lines);
            } else if !is_flat(&part, flattening.tolerance) {
                return Verdict::Halve;
            }
        }
        lines.line_to(part[3]);
        Verdict::Done
    });
}

/// Adds the points between the ends.
fn evaluate(cubic: [Point; 4], tolerance: f64, lines: &mut Polylines) {
    let [p0, p1, p2, p3] = cubic;
    let bend = |a: Point, b: Point, c: Point| ((a - b) + (c - b)).length_squared();
    let acceleration = 6.0 * bend(p0, p1, p2).max(bend(p1, p2, p3)).sqrt();
    let steps = (acceleration / (8.0 * tolerance)).sqrt() as u32 + 1;
    let polynomial = basis::BEZIER.polynomial(&cubic);
    for step in 1..steps {
        lines.line_to(polynomial.at(f64::from(step) / f64::from(steps)));
    }
}
