//! Cubic Bezier curves through their basis matrix.
//!
//! The matrix turns four control points into a polynomial, which is evaluated at n even steps. A
//! chord strays from a curve by at most an eighth of the curve's acceleration times the square of
//! the step, and that tells n in advance.

use super::subdivision::{halves, is_flat};
use super::{Flattening, basis};
use crate::geometry::polylines::Polylines;
use crate::geometry::{Bounds, Point};

/// A curve larger than this is halved first, so that its hidden parts can be passed over.
const LARGEST: f64 = 4096.0;

pub(super) fn flatten(cubic: [Point; 4], flattening: Flattening, lines: &mut Polylines) {
    let bounds = Bounds::around(&cubic);
    if flattening.view.overlaps(bounds) {
        if bounds.longer_side() <= LARGEST {
            evaluate(cubic, flattening.tolerance, lines);
        } else if !is_flat(&cubic, flattening.tolerance) {
            let [first, second] = halves(cubic);
            flatten(first, flattening, lines);
            return flatten(second, flattening, lines);
        }
    }
    lines.line_to(cubic[3]);
}

/// Adds the points between the ends.
fn evaluate(cubic: [Point; 4], tolerance: f64, lines: &mut Polylines) {
    let [p0, p1, p2, p3] = cubic;
    let bend = |a: Point, b: Point, c: Point| ((a - b) + (c - b)).length_squared();
    let bend_squared = bend(p0, p1, p2).max(bend(p1, p2, p3));
    // The acceleration is at most 6 times the bend. So n steps are enough if `6 bend / (8 n^2)` is less than
    // the tolerance. Most curves need so few that to try each n is quicker than two square roots.
    let allowed_squared = (tolerance * 8.0 / 6.0).powi(2);
    let mut steps = 1;
    while allowed_squared * f64::from(steps).powi(4) <= bend_squared {
        steps += 1;
    }
    if steps == 1 {
        return;
    }
    let polynomial = basis::BEZIER.polynomial(&cubic);
    lines.extend((1..steps).map(|step| polynomial.at(f64::from(step) / f64::from(steps))));
}
