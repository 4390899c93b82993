//! From a path and its transform to polylines in the frame's coordinates: flattening and stroking.
//!
//! Nothing here touches the bins. Each function gives an [`Outline`], which borrows the outliner's memory.

mod projected;

use super::binner::{Filling, Outline};
use super::{ResolvedStyle, all_finite};
use crate::CurveAlgorithm;
use crate::geometry::curve::Flattening;
use crate::geometry::path::{Path, PathSlice};
use crate::geometry::polylines::Polylines;
use crate::geometry::projection::{Cutter, Placement};
use crate::geometry::stroke::{Stroke, Stroker};
use crate::geometry::{Affine, Point};
use crate::render::stats::CullResult;
use crate::scene::FillOrOutline;

/// How far the arcs of an ellipse may stray, and then the lines of a smooth one's fill, in pixels.
/// Together they leave an edge pixel well within 8/255 of its true share.
const ARC_TOLERANCE: f64 = 0.005;
pub(super) const SMOOTH_ELLIPSE_TOLERANCE: f64 = 0.015;

/// Working memory.
#[derive(Default)]
pub(super) struct Scratch {
    /// A path in the frame's coordinates.
    transformed: Path,
    /// A shape's polylines in the frame, and under perspective those in its own plane.
    polylines: Polylines,
    in_plane: Polylines,
    /// For halving curves.
    stack: Vec<Point>,
    stroker: Stroker,
    cutter: Cutter,
    smooth_dashes: SmoothDashes,
}

/// Makes the outlines of shapes in one style.
pub(super) struct Outliner<'a> {
    style: &'a ResolvedStyle<'a>,
    scratch: &'a mut Scratch,
}

impl<'a> Outliner<'a> {
    pub(super) fn new(style: &'a ResolvedStyle<'a>, scratch: &'a mut Scratch) -> Self {
        Self { style, scratch }
    }

    /// `tolerance` is for a fill, in pixels.
    pub(super) fn path(
        &mut self,
        path: PathSlice<'_>,
        drawn: FillOrOutline,
        tolerance: f64,
        placement: Placement<'_>,
    ) -> Outline<'_> {
        match self.style.shown(drawn) {
            FillOrOutline::Fill => {
                self.fill(path, placement, tolerance, Filling::chosen(self.style))
            }
            FillOrOutline::Outline => self.stroke(path, placement),
        }
    }

    /// The inside of a path, flattened to a tolerance in pixels.
    pub(super) fn fill(
        &mut self,
        path: PathSlice<'_>,
        placement: Placement<'_>,
        tolerance: f64,
        filling: Filling,
    ) -> Outline<'_> {
        let transform = match placement {
            Placement::Affine(transform) => transform,
            Placement::Projected(it) => return self.projected_fill(path, it, tolerance, filling),
        };
        let Scratch { transformed, polylines, stack, .. } = self.scratch;
        transformed.set_transformed(path, transform);
        if !all_finite(&transformed.points) {
            return Outline::Hidden(CullResult::Skipped);
        }
        let flattening = Flattening { tolerance, view: self.style.clip_squares.grown(1.5) };
        flattening.flatten(transformed.as_slice(), CurveAlgorithm::Matrix, stack, polylines);
        Outline::Area(polylines, filling)
    }

    /// The lines and curves of a path, with the style's stroke.
    pub(super) fn stroke(&mut self, path: PathSlice<'_>, placement: Placement<'_>) -> Outline<'_> {
        let transform = match placement {
            Placement::Affine(transform) => transform,
            Placement::Projected(projection) => return self.projected_stroke(path, projection),
        };
        let style = self.style;
        let Scratch { transformed, polylines, stack, stroker, smooth_dashes, .. } = self.scratch;
        if let Some(stroke) = style.stroke.filter(|stroke| !stroke.is_in_pixels) {
            if !placement.keeps_finite(path.points) {
                return Outline::Hidden(CullResult::Skipped);
            }
            stroker.expand(path, stroke, transform, style.stroke_view(), polylines);
            return smooth_dashes.outline(polylines, path, stroke, style);
        }
        transformed.set_transformed(path, transform);
        if !all_finite(&transformed.points) {
            return Outline::Hidden(CullResult::Skipped);
        }
        let one_pixel_wide;
        let stroke = match style.stroke {
            Some(stroke) => stroke,
            None if is_smooth_curve(path, style) => {
                one_pixel_wide = Stroke::one_pixel_wide();
                &one_pixel_wide
            }
            None => {
                let view = style.clip_squares.grown(1.5);
                let flattening = Flattening { tolerance: Flattening::QUARTER_PIXEL, view };
                flattening.flatten(
                    transformed.as_slice(),
                    style.algorithms.curve,
                    stack,
                    polylines,
                );
                return Outline::Lines(polylines);
            }
        };
        stroker.expand(
            transformed.as_slice(),
            stroke,
            &Affine::IDENTITY,
            style.stroke_view(),
            polylines,
        );
        smooth_dashes.outline(polylines, path, stroke, style)
    }
}

/// A smooth line's brightness depends on its slope, which would show along a curve. So a smooth curve that
/// is one pixel wide is drawn as a stroke of that width.
fn is_smooth_curve(path: PathSlice<'_>, style: &ResolvedStyle<'_>) -> bool {
    style.antialias && path.has_curves()
}

/// Working memory for stroking the dashes of a [smooth curve](is_smooth_curve).
#[derive(Default)]
struct SmoothDashes {
    centerlines: Path,
    stroker: Stroker,
    borders: Polylines,
}

impl SmoothDashes {
    /// The outline of a path whose stroke has been expanded: to borders if that is wide, and else to dashes.
    fn outline<'a>(
        &'a mut self,
        expanded: &'a Polylines,
        path: PathSlice<'_>,
        stroke: &Stroke,
        style: &ResolvedStyle<'_>,
    ) -> Outline<'a> {
        if stroke.width > 0.0 {
            return Outline::Area(expanded, Filling::of_strokes(style));
        }
        if !is_smooth_curve(path, style) {
            return Outline::Lines(expanded);
        }
        let Self { centerlines, stroker, borders } = self;
        centerlines.clear();
        expanded.iter().for_each(|points| _ = centerlines.add_polyline(points));
        let stroke = &Stroke::one_pixel_wide();
        stroker.expand(
            centerlines.as_slice(),
            stroke,
            &Affine::IDENTITY,
            style.stroke_view(),
            borders,
        );
        Outline::Area(borders, Filling::of_strokes(style))
    }
}
