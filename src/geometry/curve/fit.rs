//! Least-squares fitting of a cubic B-spline to points.
//!
//! Each point gets a parameter: its distance along the polyline through them all. The curve at a
//! parameter is a weighted sum of four neighbouring control points, so the sum of squared misses
//! is least where a system of linear equations holds. Its matrix has only three diagonals on each
//! side of the main one, and elimination takes time in step with the number of control points.

use std::array;
use std::collections::HashSet;

use super::{join_cubics, monotone, need_points, spline};
use crate::Error;
use crate::geometry::Point;
use crate::geometry::path::Path;

/// How closely [`Path::fit`] follows its points.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Fit {
    /// With this many control points.
    Count(usize),
    /// With few control points, but enough to pass within this distance of every point.
    Tolerance(f64),
}

pub(super) fn path(points: &[Point], goal: Fit) -> Result<Path, Error> {
    need_points("a fit", 4, points)?;
    match goal {
        Fit::Count(count) if count < 4 => {
            return Err(Error::OutOfRange { what: "the count of a fit", range: "at least 4" });
        }
        Fit::Count(count) => need_points("a fit with this count", count, points)?,
        Fit::Tolerance(tolerance) if tolerance >= 0.0 => {}
        Fit::Tolerance(_) => {
            return Err(Error::OutOfRange { what: "the tolerance of a fit", range: "0 or more" });
        }
    }
    let samples = samples(points);
    if samples.is_empty() {
        // There are no distances to go by. If a point is not finite, the shape will be skipped.
        return Ok(join_cubics(spline::cubics(points)));
    }
    let most_controls = different_points(&samples);
    let fitted = match goal {
        Fit::Count(count) => (count <= most_controls).then(|| BSpline::fit(&samples, count)),
        Fit::Tolerance(tolerance) => within(&samples, tolerance, most_controls),
    };
    // A curve through the points misses none, so it serves where no fit does.
    Ok(match fitted {
        Some(curve) => join_cubics(curve.cubics()),
        None => {
            let points: Vec<_> = samples.iter().map(|sample| sample.point).collect();
            join_cubics(monotone::cubics(&points))
        }
    })
}

fn different_points(samples: &[Sample]) -> usize {
    // Adding zero makes 0 of -0.
    let bits = |sample: &Sample| (sample.point + 0.0).to_array().map(f64::to_bits);
    samples.iter().map(bits).collect::<HashSet<_>>().len()
}

/// Doubles the number of control points until the fit is close enough, then bisects.
fn within(samples: &[Sample], tolerance: f64, most_controls: usize) -> Option<BSpline> {
    if most_controls < 4 {
        return None;
    }
    let attempt = |count| {
        let curve = BSpline::fit(samples, count);
        let is_near = |sample: &Sample| curve.at(sample.t).distance(sample.point) <= tolerance;
        samples.iter().all(is_near).then_some(curve)
    };
    let mut too_few = 3;
    let mut enough = 4;
    let mut best = loop {
        match attempt(enough) {
            Some(curve) => break curve,
            None if enough == most_controls => return None,
            None => {
                too_few = enough;
                enough = most_controls.min(2 * enough);
            }
        }
    };
    while too_few + 1 < enough {
        let count = too_few.midpoint(enough);
        match attempt(count) {
            Some(curve) => {
                best = curve;
                enough = count;
            }
            None => too_few = count,
        }
    }
    Some(best)
}

struct Sample {
    t: f64,
    point: Point,
}

/// Leaves out a point that repeats the one before. Gives nothing if a distance is not finite.
fn samples(points: &[Point]) -> Vec<Sample> {
    let mut samples = vec![Sample { t: 0.0, point: points[0] }];
    let mut t = 0.0;
    for pair in points.windows(2) {
        let before = t;
        t += pair[0].distance(pair[1]);
        if t > before * (1.0 + 1e-12) {
            samples.push(Sample { t, point: pair[1] });
        }
    }
    if t.is_finite() { samples } else { Vec::new() }
}

/// Piece `i` runs from `knots[i + 3]` to `knots[i + 4]` and depends on `controls[i..i + 4]`.
struct BSpline {
    knots: Vec<f64>,
    controls: Vec<Point>,
}

impl BSpline {
    fn fit(samples: &[Sample], count: usize) -> Self {
        let controls = vec![Point::ZERO; count];
        let mut curve = Self { knots: knots(samples, count), controls };
        // `band[i][k]` is the entry in row i and column i + k of the symmetric matrix.
        let mut band = vec![[0.0; 4]; count];
        for sample in samples {
            let piece = curve.piece_at(sample.t);
            let weights = curve.weights(piece, [sample.t; 3]);
            for row in 0..4 {
                curve.controls[piece + row] += weights[row] * sample.point;
                for column in row..4 {
                    band[piece + row][column - row] += weights[row] * weights[column];
                }
            }
        }
        solve(&mut band, &mut curve.controls);
        curve
    }

    fn piece_at(&self, t: f64) -> usize {
        self.knots[4..self.controls.len()].partition_point(|&knot| knot <= t)
    }

    /// The weights of a piece's four control points, by de Boor's three rounds of interpolation.
    /// Each round has its own parameter. Three equal ones give a point of the curve.
    fn weights(&self, piece: usize, parameters: [f64; 3]) -> [f64; 4] {
        let mut mixes = [0, 1, 2, 3].map(|i| glam::DVec4::AXES[i]);
        for (round, t) in parameters.into_iter().enumerate() {
            for i in 0..3 - round {
                let low = self.knots[piece + i + round + 1];
                let high = self.knots[piece + i + 4];
                mixes[i] = mixes[i].lerp(mixes[i + 1], (t - low) / (high - low));
            }
        }
        mixes[0].to_array()
    }

    fn mix(&self, piece: usize, parameters: [f64; 3]) -> Point {
        let weights = self.weights(piece, parameters);
        weights.iter().zip(&self.controls[piece..]).map(|(&weight, &point)| weight * point).sum()
    }

    fn at(&self, t: f64) -> Point {
        self.mix(self.piece_at(t), [t; 3])
    }

    /// Mixing a piece's two end parameters gives its Bezier control points.
    fn cubics(&self) -> impl Iterator<Item = [Point; 4]> {
        (0..self.controls.len() - 3).map(|piece| {
            let a = self.knots[piece + 3];
            let b = self.knots[piece + 4];
            [[a, a, a], [a, a, b], [a, b, b], [b, b, b]].map(|mixed| self.mix(piece, mixed))
        })
    }
}

/// Knots that follow the density of the samples, so that every control point has some to fit.
fn knots(samples: &[Sample], count: usize) -> Vec<f64> {
    let last = samples.len() - 1;
    let site = |i: usize| samples[(i as u64 * last as u64 / (count as u64 - 1)) as usize].t;
    let inner = (1..count - 3).map(|i| (site(i) + site(i + 1) + site(i + 2)) / 3.0);
    [0.0; 4].into_iter().chain(inner).chain([samples[last].t; 4]).collect()
}

/// Gaussian elimination within the band. Turns the right-hand sides into the solution.
fn solve(band: &mut [[f64; 4]], sides: &mut [Point]) {
    let count = sides.len();
    let below = |row: usize| 1..4.min(count - row);
    for row in 0..count {
        let pivots = band[row];
        let side = sides[row];
        for k in below(row) {
            let factor = pivots[k] / pivots[0];
            let shifted: [f64; 4] = array::from_fn(|j| pivots.get(k + j).map_or(0.0, |&p| p));
            band[row + k] = array::from_fn(|j| band[row + k][j] - factor * shifted[j]);
            sides[row + k] -= factor * side;
        }
    }
    for row in (0..count).rev() {
        let known: Point = below(row).map(|k| band[row][k] * sides[row + k]).sum();
        sides[row] = (sides[row] - known) / band[row][0];
    }
}
