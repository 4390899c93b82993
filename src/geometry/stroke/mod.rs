//! Strokes: from a path and a style to the outline of the ink, which is then filled.
//!
//! kurbo does the offsetting, the joins, the caps and the dashes. This module gives it only what
//! is in view, in pieces that it can offset without folding, and closes the holes that remain.

mod centerline;
mod style;

use kurbo::{BezPath, PathEl};
pub use style::{Cap, Join, Stroke};

use self::centerline::Centerline;
use super::curve::Flattening;
use super::path::{Path, PathSlice};
use super::{Bounds, Point, Transform};

/// How far a stroke's border may stray, in pixels.
pub(crate) const TOLERANCE: f64 = 0.05;

/// Working memory for expanding strokes.
#[derive(Default)]
pub(crate) struct Stroker {
    centerline: Centerline,
    dashes: BezPath,
    context: kurbo::StrokeCtx,
}

impl Stroker {
    /// Replaces `ink` with the transformed stroke, right within `view`. For width 0 that is the
    /// dashes' centre lines; otherwise it is an area, to fill by the non-zero rule.
    pub(crate) fn expand(
        &mut self,
        path: PathSlice<'_>,
        stroke: &Stroke,
        transform: &Transform,
        view: Bounds,
        ink: &mut Path,
    ) {
        ink.clear();
        let everywhere = Bounds::new(Point::MIN, Point::MAX);
        let view = transform.inverse().map_or(everywhere, |inverse| view.transformed(&inverse));
        let view = view.grown(stroke.reach(path));
        let tolerance = attainable(TOLERANCE / transform.stretch(), path, view, stroke.width);
        let flattening = Flattening { tolerance, view };
        self.centerline.trace(path, stroke, flattening, &mut self.dashes);

        let place = |point| transform.apply(point);
        if stroke.width == 0.0 {
            self.dashes.iter().for_each(|element| ink.add_element(element, place));
            return;
        }
        let (style, options) = (kurbo_style(stroke), kurbo::StrokeOpts::default());
        kurbo::stroke_with(self.dashes.iter(), &style, &options, tolerance, &mut self.context);
        self.context.output().iter().for_each(|element| ink.add_element(element, place));
        for_each_corner(&self.dashes, |corner| {
            if let Some(patch) = corner.patch(stroke.width / 2.0) {
                ink.add_polyline(&patch.map(place)).close();
            }
        });
    }
}

/// Only an absurd width or stretch asks for a tolerance that would take countless pieces to meet,
/// or that is finer than floating point.
fn attainable(tolerance: f64, path: PathSlice<'_>, view: Bounds, width: f64) -> f64 {
    let bounds = Bounds::around(path.points);
    let visible = Bounds::new(view.nearest(bounds.min), view.nearest(bounds.max));
    let magnitude = visible.min.abs().max(visible.max.abs()).max_element();
    tolerance.max((visible.longer_side() + width) * 1e-7).max(magnitude * 1e-14)
}

fn kurbo_style(stroke: &Stroke) -> kurbo::Stroke {
    let join = match stroke.join {
        Join::Miter => kurbo::Join::Miter,
        Join::Round => kurbo::Join::Round,
        Join::Bevel => kurbo::Join::Bevel,
    };
    let cap = match stroke.cap {
        Cap::Butt => kurbo::Cap::Butt,
        Cap::Round => kurbo::Cap::Round,
        Cap::Square => kurbo::Cap::Square,
    };
    kurbo::Stroke::new(stroke.width)
        .with_join(join)
        .with_caps(cap)
        .with_miter_limit(stroke.miter_limit)
}

/// Where two pieces meet. Each vector has the direction of its piece there, and its length.
struct Corner {
    at: Point,
    arriving: Point,
    leaving: Point,
}

impl Corner {
    /// On the inside of a turn, kurbo's outline takes a short cut that subtracts a triangle. Long
    /// pieces overlap there and hide the loss. Short ones do not, so the triangle is put back.
    fn patch(&self, half_width: f64) -> Option<[Point; 3]> {
        let (before, after) = (self.arriving.try_normalize()?, self.leaving.try_normalize()?);
        let turn = before.perp_dot(after);
        let overlap = half_width * if before.dot(after) > 0.0 { turn.abs() } else { 1.0 };
        if self.arriving.length().min(self.leaving.length()) >= overlap {
            return None;
        }
        let [a, b] = [before, after].map(|way| self.at + way.perp() * half_width.copysign(turn));
        // Both orders wind the way that kurbo's outlines do.
        Some(if turn > 0.0 { [self.at, a, b] } else { [self.at, b, a] })
    }
}

fn for_each_corner(path: &BezPath, mut visit: impl FnMut(Corner)) {
    let point = |p: kurbo::Point| Point::new(p.x, p.y);
    let (mut start, mut at) = (Point::ZERO, Point::ZERO);
    let (mut first_leaving, mut arriving) = (None, Point::ZERO);
    for element in path {
        let [after_start, before_end, end] = match element {
            PathEl::MoveTo(to) => {
                (start, at, first_leaving, arriving) = (point(to), point(to), None, Point::ZERO);
                continue;
            }
            PathEl::LineTo(to) => [point(to), at, point(to)],
            PathEl::QuadTo(control, to) => [control, control, to].map(point),
            PathEl::CurveTo(a, b, to) => [a, b, to].map(point),
            PathEl::ClosePath => [start, at, start],
        };
        if end != at {
            let length = at.distance(end);
            let leaving = (after_start - at).normalize_or_zero() * length;
            visit(Corner { at, arriving, leaving });
            first_leaving.get_or_insert(leaving);
            (at, arriving) = (end, (end - before_end).normalize_or_zero() * length);
        }
        if let (PathEl::ClosePath, Some(leaving)) = (element, first_leaving) {
            visit(Corner { at, arriving, leaving });
        }
    }
}
