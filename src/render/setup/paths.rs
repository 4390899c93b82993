//! Setting up paths, and the shapes that become paths when they are stroked or anti-aliased.

use std::mem;

use super::polygons::Filling;
use super::{Scratch, Setup, all_finite};
use crate::CurveAlgorithm;
use crate::geometry::curve::Flattening;
use crate::geometry::path::{Path, PathSlice};
use crate::geometry::stroke::Stroke;
use crate::geometry::{Point, Transform};
use crate::render::stats::CullResult;
use crate::scene::FillOrOutline;

/// How far the arcs of an ellipse may stray, and then the lines of a smooth one's fill, in pixels.
/// Together they leave an edge pixel well within 8/255 of its true share.
pub(super) const ARC_TOLERANCE: f64 = 0.005;
const SMOOTH_ELLIPSE_TOLERANCE: f64 = 0.015;

impl Setup<'_> {
    pub(super) fn polyline(&mut self, points: &[Point], transform: &Transform) -> CullResult {
        let points = if let &[only] = points { &[only, only] } else { points };
        if self.style.stroke.is_some() {
            return self.outline_of(transform, |path| _ = path.add_polyline(points));
        }
        self.scratch.contours.clear();
        self.scratch.contours.add(points.iter().map(|&point| transform.apply(point)));
        self.contours_as_lines()
    }

    pub(super) fn polygon_outline(
        &mut self,
        vertices: &[Point],
        transform: &Transform,
    ) -> CullResult {
        if self.style.stroke.is_some() {
            return self.outline_of(transform, |path| _ = path.add_polyline(vertices).close());
        }
        let closed = vertices.iter().chain(vertices.first());
        self.scratch.contours.clear();
        self.scratch.contours.add(closed.map(|&vertex| transform.apply(vertex)));
        self.contours_as_lines()
    }

    pub(super) fn path(
        &mut self,
        path: PathSlice<'_>,
        drawn: FillOrOutline,
        transform: &Transform,
    ) -> CullResult {
        if self.style.shown(drawn) == FillOrOutline::Outline {
            return self.path_outline(path, transform);
        }
        self.scratch.transformed.set_transformed(path, transform);
        self.flatten_to_fill(Flattening::TENTH_PIXEL);
        self.fill_contours(Filling::chosen(&self.style))
    }

    /// Sets up the inside of the arcs that `build` makes, flattened finely.
    pub(super) fn smooth_inside_of(
        &mut self,
        transform: &Transform,
        build: impl FnOnce(&mut Path),
    ) -> CullResult {
        self.flatten(SMOOTH_ELLIPSE_TOLERANCE, transform, build);
        self.fill_contours(Filling::chosen(&self.style))
    }

    /// Sets up the outline of the path that `build` makes.
    pub(super) fn outline_of(
        &mut self,
        transform: &Transform,
        build: impl FnOnce(&mut Path),
    ) -> CullResult {
        let mut source = mem::take(&mut self.scratch.source);
        source.clear();
        build(&mut source);
        let result = self.path_outline(source.as_slice(), transform);
        self.scratch.source = source;
        result
    }

    /// Makes the scratch's contours those of the path that `build` makes, transformed.
    pub(super) fn flatten(
        &mut self,
        tolerance: f64,
        transform: &Transform,
        build: impl FnOnce(&mut Path),
    ) {
        let Scratch { source, transformed, .. } = self.scratch;
        source.clear();
        build(source);
        transformed.set_transformed(source.as_slice(), transform);
        self.flatten_to_fill(tolerance);
    }

    fn path_outline(&mut self, path: PathSlice<'_>, transform: &Transform) -> CullResult {
        self.scratch.transformed.set_transformed(path, transform);
        if !all_finite(&self.scratch.transformed.points) {
            return CullResult::Skipped;
        }
        // Where a stroke is cut must not depend on the clip, so it is cut near the frame.
        let frame = self.style.frame.centers().grown(2.0);
        // A smooth line's brightness depends on its slope, which would show along a curve. So a
        // smooth curve is drawn as a stroke that is one pixel wide.
        let is_smooth_curve = self.style.antialias && path.has_curves();
        let Scratch { transformed, stroker, contours, .. } = self.scratch;
        match self.style.stroke {
            Some(stroke) => {
                stroker.expand(path, stroke, transform, frame, contours);
                if stroke.width > 0.0 {
                    return self.fill_contours(Filling::of_strokes(&self.style));
                }
                if is_smooth_curve {
                    transformed.clear();
                    contours.iter().for_each(|dash| _ = transformed.add_polyline(dash));
                }
            }
            None if is_smooth_curve => {}
            None => {
                self.flatten_transformed(Flattening::QUARTER_PIXEL, self.style.algorithms.curve)
            }
        }
        if !is_smooth_curve {
            return self.contours_as_lines();
        }
        let Scratch { transformed, stroker, contours, .. } = self.scratch;
        stroker.expand(
            transformed.as_slice(),
            &Stroke::one_pixel_wide(),
            &Transform::IDENTITY,
            frame,
            contours,
        );
        self.fill_contours(Filling::of_strokes(&self.style))
    }

    /// Makes the scratch's contours those of its transformed path. A path that is not finite leaves
    /// a contour that is not, and so is skipped.
    pub(super) fn flatten_to_fill(&mut self, tolerance: f64) {
        if all_finite(&self.scratch.transformed.points) {
            self.flatten_transformed(tolerance, CurveAlgorithm::Matrix);
        } else {
            self.scratch.contours.move_to(Point::NAN);
        }
    }

    fn flatten_transformed(&mut self, tolerance: f64, algorithm: CurveAlgorithm) {
        let Scratch { transformed, spare_points: [stack, _], contours, .. } = self.scratch;
        let flattening = Flattening { tolerance, view: self.style.clip_squares.grown(1.5) };
        flattening.flatten(transformed.as_slice(), algorithm, stack, contours);
    }
}
