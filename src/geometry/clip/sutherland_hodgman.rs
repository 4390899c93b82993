//! Sutherland-Hodgman polygon clipping.
//!
//! A convex window is what several half-planes have in common, so clip against one at a time.
//! Walk around the polygon: keep each vertex that is inside, and add one wherever a side crosses
//! the border. A concave polygon may come out as parts joined by bridges of no width.

use std::mem;

use super::crossing;
use crate::Error;
use crate::geometry::{Bounds, Point, sides};

/// Cuts a polygon to a convex window, by Sutherland-Hodgman. The window may run either way round.
///
/// ```
/// use rasterlab::{Bounds, Point, clip};
///
/// let square = Bounds::new([0.0, 0.0], [4.0, 4.0]).corners();
/// let triangle = [Point::new(2.0, 1.0), Point::new(6.0, 1.0), Point::new(2.0, 3.0)];
/// assert_eq!(clip::polygon(&triangle, &square)?.len(), 4);
/// # Ok::<(), rasterlab::Error>(())
/// ```
///
/// # Errors
/// If the window is not convex, or has no area.
pub fn polygon(vertices: &[Point], window: &[Point]) -> Result<Vec<Point>, Error> {
    let mut vertices = vertices.to_vec();
    for border in HalfPlane::of_window(window)? {
        border.cut(&mut vertices, &mut Vec::new());
    }
    Ok(vertices)
}

/// The points whose dot product with `inward`, a unit vector, is at least `offset`.
#[derive(Clone, Copy)]
pub(crate) struct HalfPlane {
    inward: Point,
    offset: f64,
}

impl HalfPlane {
    /// Leaves in `vertices` the part of the polygon that is inside. `spare` is working memory.
    pub(crate) fn cut(self, vertices: &mut Vec<Point>, spare: &mut Vec<Point>) {
        spare.clear();
        for side in sides(vertices) {
            let depths = side.map(|end| self.depth(end));
            if depths[0] >= 0.0 {
                spare.push(side[0]);
            }
            if depths[0].min(depths[1]) < 0.0 && depths[0].max(depths[1]) > 0.0 {
                spare.push(self.onto_border(crossing(side, depths)));
            }
        }
        mem::swap(vertices, spare);
    }

    fn depth(self, point: Point) -> f64 {
        self.inward.dot(point) - self.offset
    }

    /// Takes out the rounding error of a crossing, which is large when its ends are far away.
    fn onto_border(self, point: Point) -> Point {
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
