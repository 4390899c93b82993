//! The natural cubic spline: through every point, with continuous curvature.
//!
//! Let `V[i]` be the velocity at `P[i]`. Equal acceleration on both sides of each inner point
//! means `V[i-1] + 4 V[i] + V[i+1] = 3 (P[i+1] - P[i-1])`, and no acceleration at the ends gives
//! two more equations like it. Each has only three unknowns, so one pass of elimination and one of
//! substitution solve them all.

use crate::geometry::Point;

/// The Bezier control points of each piece. Needs two points or more.
pub(super) fn cubics(points: &[Point]) -> impl Iterator<Item = [Point; 4]> {
    let velocities = velocities(points);
    (1..points.len()).map(move |i| {
        let from = points[i - 1];
        let to = points[i];
        [from, from + velocities[i - 1] / 3.0, to - velocities[i] / 3.0, to]
    })
}

fn velocities(points: &[Point]) -> Vec<Point> {
    let last = points.len() - 1;
    let mut velocities = Vec::with_capacity(points.len());
    // After elimination, equation i reads `V[i] + couplings[i] * V[i+1] = velocities[i]`.
    let mut couplings = Vec::with_capacity(points.len());
    let mut velocity = Point::ZERO;
    let mut coupling = 0.0;
    for i in 0..=last {
        let diagonal = if i == 0 || i == last { 2.0 } else { 4.0 };
        let right_side = 3.0 * (points[(i + 1).min(last)] - points[i.saturating_sub(1)]);
        coupling = 1.0 / (diagonal - coupling);
        velocity = (right_side - velocity) * coupling;
        couplings.push(coupling);
        velocities.push(velocity);
    }
    for i in (0..last).rev() {
        velocity = velocities[i] - couplings[i] * velocity;
        velocities[i] = velocity;
    }
    velocities
}
