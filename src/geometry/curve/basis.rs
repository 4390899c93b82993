//! Basis matrices of cubic curves.
//!
//! Four points `P` give the cubic `[1 t t^2 t^3] * M * P` for t from 0 to 1. The matrix `M` is all
//! that tells a Bezier curve from a B-spline or a Catmull-Rom curve. Row k holds the weights that
//! make the coefficient of `t^k`.

use crate::geometry::Point;

pub(super) struct Basis {
    rows: [[i8; 4]; 4],
    divisor: f64,
}

/// The Bernstein polynomials `(1-t)^3`, `3t(1-t)^2`, `3t^2(1-t)` and `t^3`, multiplied out.
pub(super) const BEZIER: Basis =
    Basis { rows: [[1, 0, 0, 0], [-3, 3, 0, 0], [3, -6, 3, 0], [-1, 3, -3, 1]], divisor: 1.0 };

/// The one cubic basis whose pieces agree in position, velocity and acceleration where they meet.
pub(super) const B_SPLINE: Basis =
    Basis { rows: [[1, 4, 1, 0], [-3, 0, 3, 0], [3, -6, 3, 0], [-1, 3, -3, 1]], divisor: 6.0 };

/// From `P1` to `P2`, leaving with the velocity `(P2 - P0) / 2` and arriving with `(P3 - P1) / 2`.
pub(super) const CATMULL_ROM: Basis =
    Basis { rows: [[0, 2, 0, 0], [-1, 0, 1, 0], [2, -5, 4, -1], [-1, 3, -3, 1]], divisor: 2.0 };

/// The coefficients of 1, t, t^2 and t^3.
#[derive(Clone, Copy)]
pub(super) struct Polynomial([Point; 4]);

impl Basis {
    #[inline(always)]
    pub(super) fn polynomial(&self, points: &[Point; 4]) -> Polynomial {
        let mut coefficients = [Point::ZERO; 4];
        for (coefficient, row) in coefficients.iter_mut().zip(&self.rows) {
            for (&weight, &point) in row.iter().zip(points) {
                *coefficient += point * f64::from(weight);
            }
            *coefficient /= self.divisor;
        }
        Polynomial(coefficients)
    }

    /// The Bezier control points of the piece that each four neighbouring points give.
    pub(super) fn cubics(&self, points: &[Point]) -> impl Iterator<Item = [Point; 4]> {
        points.windows(4).map(|p| self.polynomial(&[p[0], p[1], p[2], p[3]]).bezier_controls())
    }
}

impl Polynomial {
    #[inline]
    pub(super) fn at(self, t: f64) -> Point {
        let [a, b, c, d] = self.0;
        a + (b + (c + d * t) * t) * t
    }

    /// Multiplies by the inverse of the Bezier matrix.
    fn bezier_controls(self) -> [Point; 4] {
        let [a, b, c, d] = self.0;
        [a, a + b / 3.0, a + (2.0 * b + c) / 3.0, a + b + c + d]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const POINTS: [Point; 5] = [
        Point::new(3.0, 1.0),
        Point::new(-7.0, 20.0),
        Point::new(15.0, 9.0),
        Point::new(31.0, -4.0),
        Point::new(8.0, 8.0),
    ];

    fn pieces(basis: &Basis) -> [Polynomial; 2] {
        [POINTS.first_chunk(), POINTS.last_chunk()].map(|four| basis.polynomial(four.unwrap()))
    }

    #[test]
    fn the_weights_add_up_to_one_for_every_t() {
        for basis in [BEZIER, B_SPLINE, CATMULL_ROM] {
            let sums = basis.rows.map(|row| f64::from(row.iter().sum::<i8>()) / basis.divisor);
            assert_eq!(sums, [1.0, 0.0, 0.0, 0.0]);
        }
    }

    #[test]
    fn b_spline_pieces_meet_with_equal_velocity_and_acceleration() {
        let [Polynomial([a, b, c, d]), Polynomial(next)] = pieces(&B_SPLINE);
        assert!(next[0].abs_diff_eq(a + b + c + d, 1e-12));
        assert!(next[1].abs_diff_eq(b + 2.0 * c + 3.0 * d, 1e-12));
        assert!(next[2].abs_diff_eq(c + 3.0 * d, 1e-12));
    }

    #[test]
    fn catmull_rom_pieces_meet_at_the_point_with_equal_velocity() {
        let [Polynomial([a, b, c, d]), Polynomial(next)] = pieces(&CATMULL_ROM);
        assert_eq!([a + b + c + d, next[0]], [POINTS[2]; 2]);
        assert_eq!([b + 2.0 * c + 3.0 * d, next[1]], [(POINTS[3] - POINTS[1]) / 2.0; 2]);
    }

    #[test]
    fn the_bezier_matrix_and_its_inverse_cancel() {
        assert_eq!(pieces(&BEZIER)[0].bezier_controls(), POINTS[..4]);
    }
}
