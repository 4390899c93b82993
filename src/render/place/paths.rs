//! Placing paths, and the shapes that become paths when they are stroked or anti-aliased.

use std::mem;

use super::areas::{Contours, Filling};
use super::{Context, all_finite, lines};
use crate::CurveAlgorithm;
use crate::geometry::curve::Flattening;
use crate::geometry::path::{Path, PathSlice};
use crate::geometry::stroke::{Stroke, Stroker};
use crate::geometry::{Point, Transform};
use crate::render::bins::Bins;
use crate::render::stats::Fate;
use crate::scene::Part;

/// How far the arcs of an ellipse may stray, and then the lines of a smooth one's fill, in pixels.
/// Together they leave an edge pixel well within 8/255 of its true share.
pub(super) const ARC_TOLERANCE: f64 = 0.005;
const SMOOTH_ELLIPSE_TOLERANCE: f64 = 0.015;

/// One thread's working memory.
#[derive(Default)]
pub(in crate::render) struct Scratch {
    pub contours: Contours,
    /// A shape as a path.
    source: Path,
    /// A path, transformed.
    placed: Path,
    stroker: Stroker,
    stack: Vec<Point>,
}

pub(super) fn polyline(
    points: &[Point],
    context: Context<'_>,
    scratch: &mut Scratch,
    bins: &mut Bins,
) -> Fate {
    let points = if let &[only] = points { &[only, only] } else { points };
    if context.pen.stroke.is_some() {
        return outline(context, scratch, bins, |path| {
            path.add_polyline(points);
        });
    }
    let polylines = &mut scratch.contours.polylines;
    polylines.clear();
    polylines.add(points.iter().map(|&point| context.transform.apply(point)));
    lines::polylines(polylines, context, bins)
}

pub(super) fn polygon_outline(
    vertices: &[Point],
    context: Context<'_>,
    scratch: &mut Scratch,
    bins: &mut Bins,
) -> Fate {
    if context.pen.stroke.is_some() {
        return outline(context, scratch, bins, |path| {
            path.add_polyline(vertices).close();
        });
    }
    let polylines = &mut scratch.contours.polylines;
    let closed = vertices.iter().chain(vertices.first());
    polylines.clear();
    polylines.add(closed.map(|&vertex| context.transform.apply(vertex)));
    lines::polylines(polylines, context, bins)
}

/// Places the inside of the arcs that `build` makes, flattened finely.
pub(super) fn smooth_fill(
    context: Context<'_>,
    scratch: &mut Scratch,
    bins: &mut Bins,
    build: impl FnOnce(&mut Path),
) -> Fate {
    flatten(SMOOTH_ELLIPSE_TOLERANCE, context, scratch, build);
    scratch.contours.fill(Filling::chosen(context.pen), context, bins)
}

/// Makes the contours those of the path that `build` makes, transformed.
pub(super) fn flatten(
    tolerance: f64,
    context: Context<'_>,
    scratch: &mut Scratch,
    build: impl FnOnce(&mut Path),
) {
    scratch.source.clear();
    build(&mut scratch.source);
    scratch.placed.set_transformed(scratch.source.as_slice(), context.transform);
    flatten_to_fill(tolerance, context, scratch);
}

/// Places the outline of the path that `build` makes.
pub(super) fn outline(
    context: Context<'_>,
    scratch: &mut Scratch,
    bins: &mut Bins,
    build: impl FnOnce(&mut Path),
) -> Fate {
    let mut source = mem::take(&mut scratch.source);
    source.clear();
    build(&mut source);
    let fate = path(source.as_slice(), Part::Outline, context, scratch, bins);
    scratch.source = source;
    fate
}

pub(super) fn path(
    path: PathSlice<'_>,
    part: Part,
    context: Context<'_>,
    scratch: &mut Scratch,
    bins: &mut Bins,
) -> Fate {
    scratch.placed.set_transformed(path, context.transform);
    if part == Part::Inside {
        flatten_to_fill(Flattening::TENTH_PIXEL, context, scratch);
        return scratch.contours.fill(Filling::chosen(context.pen), context, bins);
    }
    if !all_finite(&scratch.placed.points) {
        return Fate::Skipped;
    }

    let pen = context.pen;
    // The frame, not the clip: where a stroke is cut must not depend on the clip.
    let frame = pen.frame.centers().grown(2.0);
    // A smooth line's ink depends on its slope, which would show along a curve.
    let is_smooth_curve = pen.antialias && path.has_curves();
    let Scratch { placed, stroker, contours, .. } = scratch;
    match pen.stroke {
        Some(stroke) => {
            stroker.expand(path, stroke, context.transform, frame, &mut contours.polylines);
            if stroke.width > 0.0 {
                return contours.fill(Filling::of_strokes(pen), context, bins);
            }
            if is_smooth_curve {
                placed.clear();
                contours.polylines.iter().for_each(|dash| _ = placed.add_polyline(dash));
            }
        }
        None if is_smooth_curve => {}
        None => flatten_placed(Flattening::QUARTER_PIXEL, pen.algorithms.curve, context, scratch),
    }

    let Scratch { placed, stroker, contours, .. } = scratch;
    if !is_smooth_curve {
        return lines::polylines(&contours.polylines, context, bins);
    }
    let stroke = Stroke::one_pixel_wide();
    stroker.expand(
        placed.as_slice(),
        &stroke,
        &Transform::IDENTITY,
        frame,
        &mut contours.polylines,
    );
    contours.fill(Filling::of_strokes(pen), context, bins)
}

/// A path that is not finite leaves a contour that is not, and so is skipped.
fn flatten_to_fill(tolerance: f64, context: Context<'_>, scratch: &mut Scratch) {
    if all_finite(&scratch.placed.points) {
        flatten_placed(tolerance, CurveAlgorithm::Matrix, context, scratch);
    } else {
        scratch.contours.polylines.move_to(Point::NAN);
    }
}

fn flatten_placed(
    tolerance: f64,
    algorithm: CurveAlgorithm,
    context: Context<'_>,
    scratch: &mut Scratch,
) {
    let Scratch { placed, stack, contours, .. } = scratch;
    let flattening = Flattening { tolerance, view: context.pen.clip.centers().grown(2.0) };
    flattening.flatten(placed.as_slice(), algorithm, stack, &mut contours.polylines);
}
