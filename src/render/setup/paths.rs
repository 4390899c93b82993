//! Setting up shapes as paths, which works for any style and any transform. A shape comes here if nothing
//! quicker suits it.

use std::ops::Range;

use super::outliner::SMOOTH_ELLIPSE_TOLERANCE;
use super::{Placement, Setup};
use crate::geometry::curve::Flattening;
use crate::geometry::path::{Closing, PathSlice};
use crate::geometry::{Bounds, Point};
use crate::render::stats::CullResult;
use crate::scene::{Ellipse, FillOrOutline};

impl Setup<'_> {
    pub(super) fn path(
        &mut self,
        path: PathSlice<'_>,
        drawn: FillOrOutline,
        placement: Placement<'_>,
    ) -> CullResult {
        self.binner.outline(self.outliner.path(path, drawn, Flattening::TENTH_PIXEL, placement))
    }

    pub(super) fn polyline_as_path(
        &mut self,
        points: &[Point],
        placement: Placement<'_>,
    ) -> CullResult {
        let points = if let &[only] = points { &[only, only] } else { points };
        if let Some(result) = self.small_round_stroke(points, Closing::Open, placement) {
            return result;
        }
        let path = self.path.as_polyline(points);
        self.binner.outline(self.outliner.path(
            path,
            FillOrOutline::Outline,
            Flattening::TENTH_PIXEL,
            placement,
        ))
    }

    pub(super) fn polygon_as_path(
        &mut self,
        vertices: &[Point],
        drawn: FillOrOutline,
        placement: Placement<'_>,
    ) -> CullResult {
        if self.style.shown(drawn) == FillOrOutline::Outline
            && let Some(result) = self.small_round_stroke(vertices, Closing::Closed, placement)
        {
            return result;
        }
        let path = self.path.cleared().add_polyline(vertices).close().as_slice();
        self.binner.outline(self.outliner.path(path, drawn, Flattening::TENTH_PIXEL, placement))
    }

    /// Sets up an ellipse, or its arc or pie within some degrees.
    pub(super) fn ellipse_as_path(
        &mut self,
        ellipse @ &Ellipse { center, radii }: &Ellipse,
        degrees: Option<Range<f64>>,
        drawn: FillOrOutline,
        placement: Placement<'_>,
    ) -> CullResult {
        if let Some(result) = self.small_ellipse(ellipse, degrees.clone(), drawn, placement) {
            return result;
        }
        let tolerance =
            self.outliner.arc_tolerance(Bounds::new(center - radii, center + radii), placement);
        let path = self.path.cleared();
        match degrees {
            None => path.add_ellipse(center, radii, tolerance),
            Some(degrees) if self.style.shown(drawn) == FillOrOutline::Fill => {
                path.move_to(center).arc_to(center, radii, degrees, tolerance)
            }
            Some(degrees) => path.arc_to(center, radii, degrees, tolerance),
        };
        let flatness =
            if self.style.antialias { SMOOTH_ELLIPSE_TOLERANCE } else { Flattening::TENTH_PIXEL };
        self.binner.outline(self.outliner.path(path.as_slice(), drawn, flatness, placement))
    }
}
