//! Bezier curves of any degree by midpoint subdivision (de Casteljau).
//!
//! Average each pair of neighbouring control points, then the averages, and so on until one point
//! is left. That point is the middle of the curve. The first points of all the rounds control the
//! first half, and the last points the second half. Halve until each part is as good as straight.
//!
//! Listing: `src/lab/listings/subdivision.rs`.

use super::Flattening;
use crate::geometry::Point;
use crate::geometry::polylines::Polylines;

/// Whether a part of a curve needs halving.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Verdict {
    Halve,
    Done,
}

/// Shows `visit` each part of the curve, in order. The chords of those that are done make up the
/// flattened curve.
pub(crate) fn flatten(
    controls: &[Point],
    flattening: Flattening,
    stack: &mut Vec<Point>,
    mut visit: impl FnMut(&[Point], Verdict),
) {
    subdivide(controls, stack, |part| {
        let done = is_flat(part, flattening.tolerance) || flattening.hides(part);
        let verdict = if done { Verdict::Done } else { Verdict::Halve };
        visit(part, verdict);
        verdict
    });
}

/// Does [`flatten`] for a quadratic or a cubic within the view, of which no part is hidden or far from the origin. It adds the
/// end of each chord to `lines`.
pub(crate) fn flatten_in_view<const ORDER: usize>(
    mut controls: [Point; ORDER],
    tolerance: f64,
    lines: &mut Polylines,
) {
    while strays(&controls, tolerance) {
        let [first, second] = halves(controls);
        flatten_in_view(first, tolerance, lines);
        controls = second;
    }
    lines.line_to(controls[ORDER - 1]);
}

/// Halves the curve for as long as `judge` asks. The parts that wait their turn are on `stack`.
pub(crate) fn subdivide(
    controls: &[Point],
    stack: &mut Vec<Point>,
    mut judge: impl FnMut(&[Point]) -> Verdict,
) {
    let order = controls.len();
    stack.clear();
    stack.extend_from_slice(controls);
    while let Some(top) = stack.len().checked_sub(order) {
        if judge(&stack[top..]) == Verdict::Done {
            stack.truncate(top);
            continue;
        }
        // The second half takes the place of the whole, and the first half goes on top.
        for round in 1..=order {
            stack.push(stack[top]);
            for i in top..top + order - round {
                stack[i] = stack[i] / 2.0 + stack[i + 1] / 2.0;
            }
        }
    }
}

/// One halving of a curve with few control points, which stay in registers.
#[inline(always)]
pub(crate) fn halves<const ORDER: usize>(controls: [Point; ORDER]) -> [[Point; ORDER]; 2] {
    let (mut first, mut second) = (controls, controls);
    for (round, control) in first.iter_mut().enumerate().skip(1) {
        for i in 0..ORDER - round {
            second[i] = second[i] / 2.0 + second[i + 1] / 2.0;
        }
        *control = second[0];
    }
    [first, second]
}

/// Is a curve within a tolerance of its chord, or as near as floating-point numbers can tell?
#[inline(always)]
pub(crate) fn is_flat(controls: &[Point], tolerance: f64) -> bool {
    let degree = controls.len() - 1;
    let largest = controls[0].abs().max(controls[degree].abs()).max_element();
    // Far from the origin, halving cannot get below the spacing of floating-point numbers.
    let spacing = largest * f64::EPSILON * (4 * degree) as f64;
    !strays(controls, tolerance.max(spacing).max(f64::MIN_POSITIVE))
}

/// The curve is a weighted mean of its control points, and its chord is the same mean of points
/// spaced evenly along the chord. So the two are no farther apart than those points are.
#[inline(always)]
fn strays(controls: &[Point], tolerance: f64) -> bool {
    let degree = controls.len() - 1;
    let is_far = |(i, &control): (usize, &Point)| {
        let on_chord = controls[0].lerp(controls[degree], i as f64 / degree as f64);
        ((control - on_chord) * tolerance.recip()).length_squared() > 1.0
    };
    controls[..degree].iter().enumerate().skip(1).fold(false, |any, control| any | is_far(control))
}
