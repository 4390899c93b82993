//! One side of a convex window.

use crate::Error;
use crate::geometry::{Bounds, Point, sides};

/// The points whose dot product with `inward`, a unit vector, is at least `offset`.
#[derive(Clone, Copy)]
pub(crate) struct HalfPlane {
    pub(super) inward: Point,
    offset: f64,
}

impl HalfPlane {
    pub(super) fn depth(self, point: Point) -> f64 {
        self.inward.dot(point) - self.offset
    }

    /// Takes out the rounding error of a crossing, which is large when its ends are far away.
    pub(super) fn onto_border(self, point: Point) -> Point {
        point - self.inward * self.inward.dot(point) + self.inward * self.offset
    }

    fn through(point: Point, inward: Point) -> Self {
        Self { inward, offset: inward.dot(point) }
    }

    pub(crate) fn of_bounds(Bounds { min, max }: Bounds) -> [Self; 4] {
        [(min, Point::Y), (max, Point::NEG_X), (max, Point::NEG_Y), (min, Point::X)]
            .map(|(corner, inward)| Self::through(corner, inward))
    }

    pub(crate) fn of_window(window: &[Point]) -> Result<Vec<Self>, Error> {
        let area: f64 = sides(window).map(|[a, b]| (a - window[0]).perp_dot(b - window[0])).sum();
        let borders: Vec<Self> = sides(window)
            .filter_map(|[from, to]| {
                Some(Self::through(from, (to - from).try_normalize()?.perp() * area.signum()))
            })
            .collect();
        let slack = 1e-9 * Bounds::around(window).longer_side();
        let holds_window =
            |border: &Self| window.iter().all(|&point| border.depth(point) >= -slack);
        if area.is_normal() && borders.iter().all(holds_window) {
            Ok(borders)
        } else {
            Err(Error::NotConvex)
        }
    }
}
