//! A Bezier curve of high degree, as a chain of cubics.
//!
//! To halve a curve of degree n takes n^2 steps, but to find one of its points takes only n. So this finds
//! some points and the velocities there, and joins each two neighbours by the Hermite cubic, which has
//! those ends and velocities. Such a cubic strays most in its middle. If it strays too far there, the
//! curve's own point at that parameter is added, and both halves are tried again.

use std::f64::consts::FRAC_PI_2;

use crate::geometry::Point;

/// The parameters of two points differ by at least this.
const SHORTEST_STEP: f64 = 1e-14;

/// Shows `visit` cubics that follow a curve, in order. `tolerance` tells how far a cubic may stray.
pub(crate) fn for_each_cubic(
    controls: &[Point],
    tolerance: impl Fn(&[Point; 4]) -> f64,
    mut visit: impl FnMut([Point; 4]),
) {
    // The first samples are evenly spaced in the angle `a`, where `t = sin(a)^2`. A curve of degree n has
    // no bend that is much narrower than `1 / sqrt(n)` in that angle, so these samples miss none.
    let count = 4 * controls.len().isqrt();
    let sample = |index: usize| {
        Sample::at(controls, libm::sin(FRAC_PI_2 * index as f64 / count as f64).powi(2))
    };
    let mut from = sample(0);
    let mut waiting: Vec<_> = (1..=count).rev().map(sample).collect();
    while let Some(&to) = waiting.last() {
        let reach = (to.t - from.t) * (controls.len() - 1) as f64 / 1.5;
        let mut cubic = [
            from.point,
            from.point + from.half_leg * reach,
            to.point - to.half_leg * reach,
            to.point,
        ];
        if !cubic.iter().all(|control| control.is_finite()) {
            cubic = [from.point, from.point, to.point, to.point];
        }
        let middle = Sample::at(controls, from.t.midpoint(to.t));
        let on_cubic = cubic[0] / 8.0 + cubic[1] * 0.375 + cubic[2] * 0.375 + cubic[3] / 8.0;
        let error = (on_cubic - middle.point).abs().element_sum();
        if error > tolerance(&cubic).max(middle.rounding_error) && to.t - from.t > SHORTEST_STEP {
            waiting.push(middle);
        } else {
            visit(cubic);
            from = to;
            waiting.pop();
        }
    }
}

/// A point of the curve.
#[derive(Clone, Copy)]
struct Sample {
    t: f64,
    point: Point,
    /// The velocity over twice the degree. Unlike the velocity, it cannot overflow.
    half_leg: Point,
    /// An upper bound on the rounding error of `point`.
    rounding_error: f64,
}

impl Sample {
    /// The legs of the control polygon are weighted by the Bernstein polynomials of one degree less. Each
    /// weight follows from its neighbour's, so they are worked out from the largest one outward.
    fn at(controls: &[Point], t: f64) -> Self {
        let last = controls.len() - 2;
        let largest = (t * last as f64).round() as usize;
        let mut sum = Self { t, point: Point::ZERO, half_leg: Point::ZERO, rounding_error: 0.0 };
        let mut total = 0.0;
        let mut add = |leg: usize, weight: f64| {
            let point = controls[leg] * (1.0 - t) + controls[leg + 1] * t;
            sum.point += point * weight;
            sum.half_leg += (controls[leg + 1] / 2.0 - controls[leg] / 2.0) * weight;
            sum.rounding_error += controls[leg].abs().max_element() * weight;
            total += weight;
        };
        // With a first weight this small, no sum overflows.
        let first_weight = 0.25 / controls.len().next_power_of_two() as f64;
        add(largest, first_weight);
        let mut weight = first_weight;
        for leg in largest + 1..=last {
            weight *= (last + 1 - leg) as f64 * t / (leg as f64 * (1.0 - t));
            if !weight.is_normal() {
                break;
            }
            add(leg, weight);
        }
        weight = first_weight;
        for leg in (0..largest).rev() {
            weight *= (leg + 1) as f64 * (1.0 - t) / ((last - leg) as f64 * t);
            if !weight.is_normal() {
                break;
            }
            add(leg, weight);
        }
        Self {
            t,
            point: sum.point / total,
            half_leg: sum.half_leg / total,
            rounding_error: sum.rounding_error / total * 1e-13,
        }
    }
}
