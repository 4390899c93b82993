//! Placing paths, and the shapes that become paths when they are stroked or anti-aliased.

use std::mem;

use super::areas::{Contours, Filling};
use super::{Context, all_finite, lines};
use crate::CurveAlgorithm;
use crate::geometry::curve::Flattening;
use crate::geometry::path::{Path, PathSlice};
use crate::geometry::stroke::{Stroke, Stroker, TOLERANCE};
use crate::geometry::{Point, Transform};
use crate::render::bins::Bins;
use crate::render::stats::Fate;
use crate::scene::Part;

/// One thread's working memory.
#[derive(Default)]
pub(in crate::render) struct Scratch {
    pub contours: Contours,
    /// A shape as a path.
    source: Path,
    /// A path, transformed or stroked.
    placed: Path,
    /// The stroke around a smooth one-pixel curve.
    widened: Path,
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
        return as_path(Part::Outline, context, scratch, bins, |path| {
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
        return as_path(Part::Outline, context, scratch, bins, |path| {
            path.add_polyline(vertices).close();
        });
    }
    let polylines = &mut scratch.contours.polylines;
    let closed = vertices.iter().chain(vertices.first());
    polylines.clear();
    polylines.add(closed.map(|&vertex| context.transform.apply(vertex)));
    lines::polylines(polylines, context, bins)
}

pub(super) fn ellipse(
    center: Point,
    radii: Point,
    part: Part,
    context: Context<'_>,
    scratch: &mut Scratch,
    bins: &mut Bins,
) -> Fate {
    let tolerance = TOLERANCE / 4.0 / context.transform.stretch();
    as_path(part, context, scratch, bins, |path| path.add_ellipse(center, radii, tolerance))
}

fn as_path(
    part: Part,
    context: Context<'_>,
    scratch: &mut Scratch,
    bins: &mut Bins,
    build: impl FnOnce(&mut Path),
) -> Fate {
    let mut source = mem::take(&mut scratch.source);
    source.clear();
    build(&mut source);
    let fate = path(source.as_slice(), part, context, scratch, bins);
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
    if !all_finite(&scratch.placed.points) {
        return Fate::Skipped;
    }
    let pen = context.pen;
    if part == Part::Inside {
        return fill_placed(Filling::chosen(pen), context, scratch, bins);
    }

    // The frame, not the clip: where a stroke is cut must not depend on the clip.
    let frame = pen.frame.centers().grown(2.0);
    let Scratch { placed, widened, stroker, .. } = scratch;
    if let Some(stroke) = pen.stroke {
        stroker.expand(path, stroke, context.transform, frame, placed);
        if !all_finite(&placed.points) {
            return Fate::Skipped;
        }
        if stroke.width > 0.0 {
            return fill_placed(Filling::of_strokes(pen), context, scratch, bins);
        }
    }
    if pen.antialias && path.has_curves() {
        // Wu's lines run between whole pixels, and would make a curve wobble.
        let stroke = Stroke::one_pixel_wide();
        stroker.expand(placed.as_slice(), &stroke, &Transform::IDENTITY, frame, widened);
        if !all_finite(&widened.points) {
            return Fate::Skipped;
        }
        mem::swap(placed, widened);
        return fill_placed(Filling::of_strokes(pen), context, scratch, bins);
    }
    flatten_placed(Flattening::QUARTER_PIXEL, pen.algorithms.curve, context, scratch);
    lines::polylines(&scratch.contours.polylines, context, bins)
}

fn fill_placed(
    filling: Filling,
    context: Context<'_>,
    scratch: &mut Scratch,
    bins: &mut Bins,
) -> Fate {
    flatten_placed(Flattening::TENTH_PIXEL, CurveAlgorithm::Matrix, context, scratch);
    scratch.contours.fill(filling, context, bins)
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
