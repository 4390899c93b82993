//! Setting up paths, and the shapes that become paths when they are stroked or anti-aliased.

use std::mem;

use super::polygons::Filling;
use super::{Scratch, Setup, all_finite};
use crate::CurveAlgorithm;
use crate::geometry::curve::Flattening;
use crate::geometry::path::{Path, PathSlice};
use crate::geometry::stroke::Stroke;
use crate::geometry::{Affine, Point};
use crate::render::stats::CullResult;
use crate::scene::FillOrOutline;

/// How far the arcs of an ellipse may stray, and then the lines of a smooth one's fill, in pixels.
/// Together they leave an edge pixel well within 8/255 of its true share.
pub(super) const ARC_TOLERANCE: f64 = 0.005;
pub(super) const SMOOTH_ELLIPSE_TOLERANCE: f64 = 0.015;

impl Setup<'_> {
    pub(super) fn polyline(&mut self, points: &[Point], transform: &Affine) -> CullResult {
        let points = if let &[only] = points { &[only, only] } else { points };
        if self.style.stroke.is_some() {
            return self.outline_of(transform, |path| _ = path.add_polyline(points));
        }
        self.scratch.contours.clear();
        self.scratch.contours.add(points.iter().map(|&point| transform.apply(point)));
        self.contours_as_lines()
    }

    pub(super) fn polygon_outline(&mut self, vertices: &[Point], transform: &Affine) -> CullResult {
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
        transform: &Affine,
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
        transform: &Affine,
        build: impl FnOnce(&mut Path),
    ) -> CullResult {
        self.flatten(SMOOTH_ELLIPSE_TOLERANCE, transform, build);
        self.fill_contours(Filling::chosen(&self.style))
    }

    /// Sets up the outline of the path that `build` makes.
    pub(super) fn outline_of(
        &mut self,
        transform: &Affine,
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
        transform: &Affine,
        build: impl FnOnce(&mut Path),
    ) {
        let Scratch { source, transformed, .. } = self.scratch;
        source.clear();
        build(source);
        transformed.set_transformed(source.as_slice(), transform);
        self.flatten_to_fill(tolerance);
    }

    fn path_outline(&mut self, path: PathSlice<'_>, transform: &Affine) -> CullResult {
        self.scratch.transformed.set_transformed(path, transform);
        if !all_finite(&self.scratch.transformed.points) {
            return CullResult::Skipped;
        }
        let is_smooth_curve = self.style.antialias && path.has_curves();
        let frame = self.near_frame();
        match self.style.stroke {
            None if is_smooth_curve => self.stroke_transformed(&Stroke::one_pixel_wide(), false),
            None => {
                self.flatten_transformed(Flattening::QUARTER_PIXEL, self.style.algorithms.curve);
                self.contours_as_lines()
            }
            Some(stroke) if stroke.is_in_pixels => self.stroke_transformed(stroke, is_smooth_curve),
            Some(stroke) => {
                self.scratch.stroker.expand(
                    path,
                    stroke,
                    transform,
                    frame,
                    &mut self.scratch.contours,
                );
                self.expanded_stroke(stroke, is_smooth_curve)
            }
        }
    }

    /// Sets up a stroke of the scratch's transformed path, which is measured in pixels.
    pub(super) fn stroke_transformed(
        &mut self,
        stroke: &Stroke,
        is_smooth_curve: bool,
    ) -> CullResult {
        let frame = self.near_frame();
        let Scratch { transformed, stroker, contours, .. } = self.scratch;
        stroker.expand(transformed.as_slice(), stroke, &Affine::IDENTITY, frame, contours);
        self.expanded_stroke(stroke, is_smooth_curve)
    }

    /// Sets up the scratch's contours, which are the borders of a wide stroke or the dashes of a thin one.
    pub(super) fn expanded_stroke(&mut self, stroke: &Stroke, is_smooth_curve: bool) -> CullResult {
        if stroke.width > 0.0 {
            self.fill_contours(Filling::of_strokes(&self.style))
        } else {
            self.thin_contours(is_smooth_curve)
        }
    }

    /// Sets up the scratch's contours as an outline that is one pixel wide. A smooth line's brightness depends
    /// on its slope, which would show along a curve. So a smooth curve is drawn as a stroke of that width.
    fn thin_contours(&mut self, is_smooth_curve: bool) -> CullResult {
        if !is_smooth_curve {
            return self.contours_as_lines();
        }
        let Scratch { transformed, contours, .. } = self.scratch;
        transformed.clear();
        contours.iter().for_each(|points| _ = transformed.add_polyline(points));
        self.stroke_transformed(&Stroke::one_pixel_wide(), false)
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
