//! Setting up a path under perspective: flattening or stroking it in its own plane, and projecting that to
//! outlines in the frame.

use std::mem;

use super::paths::{ARC_TOLERANCE, SMOOTH_ELLIPSE_TOLERANCE};
use super::polygons::Filling;
use super::{Scratch, Setup};
use crate::geometry::curve::Flattening;
use crate::geometry::path::{Closing, Path, PathSlice};
use crate::geometry::polylines::Polylines;
use crate::geometry::projection::{Cutter, Projection};
use crate::geometry::stroke::Stroke;
use crate::geometry::{Affine, Bounds, Point};
use crate::raster::line::GUARD_BAND;
use crate::render::stats::CullResult;
use crate::scene::FillOrOutline;

/// Areas and wide strokes that pass behind the eye are cut to this box, in which fills are exact.
const FAR_BOX: Bounds = Bounds { min: Point::splat(-2e6), max: Point::splat(2e6) };
/// One-pixel lines are cut to the guard band, in which they are set up eight at a time.
const LINE_BOX: Bounds =
    Bounds { min: Point::splat(-GUARD_BAND as f64), max: Point::splat(GUARD_BAND as f64) };

/// A stroke is expanded as finely as if it were at most this many pixels wide. All that is up to the horizon is
/// in view, so the view does not bound the number of points in a round cap.
const WIDEST_STROKE: f64 = 1e5;

/// Working memory.
#[derive(Default)]
pub(super) struct PlaneScratch {
    /// A shape in its own plane, as a path and as polylines.
    path: Path,
    flattened: Polylines,
    cutter: Cutter,
}

impl Setup<'_> {
    /// Sets up the path that `build` makes.
    pub(super) fn with_path(
        &mut self,
        build: impl FnOnce(&mut Path),
        set_up: impl FnOnce(&mut Self, PathSlice<'_>) -> CullResult,
    ) -> CullResult {
        let mut path = mem::take(&mut self.scratch.plane.path);
        path.clear();
        build(&mut path);
        let result = set_up(self, path.as_slice());
        self.scratch.plane.path = path;
        result
    }

    /// `tolerance` is for a fill, in pixels.
    pub(super) fn projected_path(
        &mut self,
        path: PathSlice<'_>,
        drawn: FillOrOutline,
        tolerance: f64,
        projection: &Projection,
    ) -> CullResult {
        if self.style.shown(drawn) == FillOrOutline::Outline {
            return self.projected_outline(path, projection);
        }
        self.project_to_fill(path, tolerance, projection);
        self.fill_contours(Filling::chosen(&self.style))
    }

    #[inline(never)]
    pub(super) fn projected_outline(
        &mut self,
        path: PathSlice<'_>,
        projection: &Projection,
    ) -> CullResult {
        if !projection.keeps_finite(path.points) {
            return CullResult::Skipped;
        }
        let is_smooth_curve = self.style.antialias && path.has_curves();
        match self.style.stroke {
            None if is_smooth_curve => {
                let stroke = &Stroke::one_pixel_wide();
                self.project_centerline(path, stroke, projection);
                self.stroke_transformed(stroke, false)
            }
            None => {
                let flattening =
                    Flattening { tolerance: Flattening::QUARTER_PIXEL, view: self.near_frame() };
                self.flatten_in_plane(path, flattening, projection);
                self.project_flattened(Closing::Open, projection);
                self.contours_as_lines()
            }
            Some(stroke) if stroke.is_in_pixels => {
                self.project_centerline(path, stroke, projection);
                self.stroke_transformed(stroke, is_smooth_curve)
            }
            Some(stroke) => self.stroke_in_plane(path, stroke, is_smooth_curve, projection),
        }
    }

    /// Expands a stroke in the shape's own plane, as finely as its nearest visible part asks, and projects that.
    fn stroke_in_plane(
        &mut self,
        path: PathSlice<'_>,
        stroke: &Stroke,
        is_smooth_curve: bool,
        projection: &Projection,
    ) -> CullResult {
        let view = self.near_frame();
        let Scratch { stroker, plane, .. } = self.scratch;
        let within_reach = Bounds::around(path.points).grown(stroke.reach(path));
        let Some(visible) = projection.visible_part(within_reach, view, &mut plane.cutter) else {
            return CullResult::Rejected;
        };
        let factor = visible.stretch.min(WIDEST_STROKE / stroke.width).max(f64::MIN_POSITIVE);
        let zoom = Affine::scaling(Point::splat(factor));
        stroker.expand(
            path,
            stroke,
            &zoom,
            visible.bounds.transformed(&zoom).grown(2.0),
            &mut plane.flattened,
        );
        let projection = &projection.after(Affine::scaling(Point::splat(factor.recip())));
        self.project_flattened(
            if stroke.width > 0.0 { Closing::Closed } else { Closing::Open },
            projection,
        );
        self.expanded_stroke(stroke, is_smooth_curve)
    }

    /// Makes the scratch's transformed path the projected one, for a stroke that is measured in pixels.
    fn project_centerline(
        &mut self,
        path: PathSlice<'_>,
        stroke: &Stroke,
        projection: &Projection,
    ) {
        // A part that is out of view becomes a chord, which is shorter, and would move the dashes after it.
        let view = if stroke.is_dashed() { LINE_BOX } else { self.near_frame() };
        // The wider the stroke, the more its caps show an error in a chord's direction.
        let tolerance = (0.2 / stroke.width).clamp(0.001, 0.05);
        let view = view.grown(stroke.reach(path).min(FAR_BOX.max.x));
        self.flatten_in_plane(path, Flattening { tolerance, view }, projection);

        let Scratch { plane, contours, transformed, .. } = self.scratch;
        transformed.clear();
        for (points, closing) in plane.flattened.iter().zip(path.closings()) {
            contours.clear();
            contours.add(projection.outline(points, closing, FAR_BOX, &mut plane.cutter));
            transformed.add_polyline(contours.points());
            if closing == Closing::Closed && !contours.points().is_empty() {
                transformed.close();
            }
        }
    }

    /// Makes the scratch's contours those of a projected path. A path that is not finite leaves a contour
    /// that is not, and so is skipped.
    pub(super) fn project_to_fill(
        &mut self,
        path: PathSlice<'_>,
        tolerance: f64,
        projection: &Projection,
    ) {
        if !projection.keeps_finite(path.points) {
            return self.scratch.contours.move_to(Point::NAN);
        }
        self.flatten_in_plane(path, Flattening { tolerance, view: self.near_frame() }, projection);
        self.project_flattened(Closing::Closed, projection);
    }

    fn flatten_in_plane(
        &mut self,
        path: PathSlice<'_>,
        flattening: Flattening,
        projection: &Projection,
    ) {
        let Scratch { plane, spare_points: [stack, _], .. } = self.scratch;
        projection.flatten(path, flattening, stack, &mut plane.flattened);
    }

    /// Makes the scratch's contours the projections of its flattened ones. Open ones are for one-pixel lines.
    fn project_flattened(&mut self, closing: Closing, projection: &Projection) {
        let is_for_lines = closing == Closing::Open && LINE_BOX.encloses(self.near_frame());
        let far_box = if is_for_lines { LINE_BOX } else { FAR_BOX };
        let Scratch { plane, contours, .. } = self.scratch;
        contours.clear();
        for points in plane.flattened.iter() {
            contours.add(projection.outline(points, closing, far_box, &mut plane.cutter));
        }
    }

    /// How far the cubics of an arc within a box may stray, in the shape's own units.
    pub(super) fn arc_tolerance(&mut self, bounds: Bounds, projection: &Projection) -> f64 {
        let width = self
            .style
            .stroke
            .filter(|stroke| !stroke.is_in_pixels)
            .map_or(0.0, |stroke| stroke.width);
        let view = self.near_frame();
        let visible =
            projection.visible_part(bounds.grown(width), view, &mut self.scratch.plane.cutter);
        visible.map_or(bounds.longer_side(), |visible| ARC_TOLERANCE / visible.stretch)
    }

    pub(super) fn ellipse_tolerance(&self) -> f64 {
        if self.style.antialias { SMOOTH_ELLIPSE_TOLERANCE } else { Flattening::TENTH_PIXEL }
    }
}
