//! Sutherland-Hodgman polygon clipping.
//!
//! A convex window is what several half-planes have in common, so clip against one at a time.
//! Walk around the polygon: keep each vertex that is inside, and add one wherever a side crosses
//! the border. A concave polygon may come out as parts joined by bridges of no width.
//!
//! Listing: `src/lab/listings/sutherland_hodgman.rs`.

use std::mem;

use super::{HalfPlane, crossing};
use crate::Error;
use crate::geometry::polylines::Polylines;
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
}

impl Polylines {
    /// Shows `visit` each polyline as a polygon, cut to a box if there is one. The vectors are working memory.
    #[inline(always)]
    pub(crate) fn for_each_cut(
        &self,
        limits: Option<Bounds>,
        [cut, spare]: &mut [Vec<Point>; 2],
        mut visit: impl FnMut(&[Point]),
    ) {
        for mut vertices in self.iter() {
            if let Some(limits) = limits {
                vertices.clone_into(cut);
                for border in HalfPlane::of_bounds(limits) {
                    border.cut(cut, spare);
                }
                cut.iter_mut().for_each(|vertex| *vertex = limits.nearest(*vertex));
                vertices = cut;
            }
            visit(vertices);
        }
    }
}
