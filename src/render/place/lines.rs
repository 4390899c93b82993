//! Placing points and one-pixel lines.

use super::{Context, NEAR, Pen, has_pixel, smooth, within};
use crate::ClipAlgorithm;
use crate::geometry::clip::HalfPlane;
use crate::geometry::polylines::Polylines;
use crate::geometry::{Bounds, Point, clip};
use crate::pool::Slot;
use crate::raster::line::{Course, NearLine, NearSegment, Segment, Walker};
use crate::raster::{Rect, round_point};
use crate::render::bins::{Bins, ColoredLine};
use crate::render::primitive::{Ink, Primitive};
use crate::render::stats::Fate;
use crate::surface::Color;
use crate::surface::paint::{LineShader, Shader};

/// A line with an end beyond `i32` is first cut to this distance from the origin. The place of
/// the cut does not depend on the clip, so clipping still moves no pixel.
const FAR_CUT: f64 = (1 << 30) as f64;

pub(super) fn point(at: Point, context: Context<'_>, bins: &mut Bins) -> Fate {
    let at = context.transform.apply(at);
    if !at.is_finite() {
        return Fate::Skipped;
    }
    let pixel = round_point(at);
    if !(within(at, NEAR) && context.pen.clip.contains(pixel)) {
        return Fate::Rejected;
    }
    let segment = Segment { from: pixel, to: pixel };
    let Ink::Flat(color) = context.ink else {
        let primitive = Primitive::Line(NearSegment::new(segment), Walker::Bresenham);
        return context.file(primitive, segment.bounds(), bins);
    };
    let line = NearLine::new(segment, NearLine::ALL_STEPS);
    bins.file_line(ColoredLine { line, color }, pixel.y, pixel.y);
    Fate::Drawn
}

/// Rounds a transformed line. `None` if an end is far away.
#[inline(always)]
pub(in crate::render) fn near_segment([from, to]: [Point; 2]) -> Option<Segment> {
    let is_near = within(from, NearSegment::REACH.into()) & within(to, NearSegment::REACH.into());
    is_near.then_some(Segment { from: round_point(from), to: round_point(to) })
}

/// `None` if an end is far away, or the algorithm does not walk.
#[inline(always)]
pub(super) fn near_line(
    [from, to]: [Point; 2],
    color: Color,
    context: Context<'_>,
    bins: &mut Bins,
) -> Option<Fate> {
    let walker = Walker::of(context.pen.algorithms.line)?;
    let segment = near_segment([context.transform.apply(from), context.transform.apply(to)])?;
    let clip = context.pen.clip;
    if !(clip.contains(segment.from) & clip.contains(segment.to)) {
        return Some(cut_line(segment, walker, color, clip, bins));
    }
    let Segment { from, to } = segment;
    let line = NearLine::new(segment, NearLine::ALL_STEPS);
    bins.file_line(ColoredLine { line, color }, from.y.min(to.y), from.y.max(to.y));
    Some(Fate::Drawn)
}

/// Files the steps of a near line that are inside the clip.
#[inline(never)]
fn cut_line(segment: Segment, walker: Walker, color: Color, clip: Rect, bins: &mut Bins) -> Fate {
    if segment.bounds().intersection(clip).is_empty() {
        return Fate::Rejected;
    }
    let course = Course::plan(walker, segment);
    let steps = course.steps_in(clip);
    if steps.is_empty() {
        return Fate::Rejected;
    }
    let first = course.pixel_at(steps.start);
    let last = course.pixel_at(steps.end - 1);
    let line = NearLine::new(segment, steps);
    bins.file_line(ColoredLine { line, color }, first.y.min(last.y), first.y.max(last.y));
    Fate::Cut
}

/// `None` if an end is far away, or the algorithm does not walk.
#[inline(never)]
pub(super) fn near_gradient_line(
    [from, to]: [Point; 2],
    colors: [Color; 2],
    context: Context<'_>,
    bins: &mut Bins,
) -> Option<Fate> {
    let walker = Walker::of(context.pen.algorithms.line)?;
    let segment = near_segment([context.transform.apply(from), context.transform.apply(to)])?;
    let shader = LineShader::by_steps([segment.from.into(), segment.to.into()], colors);
    let primitive = Primitive::Line(NearSegment::new(segment), walker);
    Some(context.with_shader(Shader::Line(shader), bins).file(primitive, segment.bounds(), bins))
}

/// The colours of any gradient line.
pub(super) fn gradient(ends: [Point; 2], colors: [Color; 2], context: Context<'_>) -> LineShader {
    let ends = ends.map(|end| context.transform.apply(end));
    if context.pen.stroke.is_some_and(|stroke| stroke.width > 0.0) {
        LineShader::by_distance(ends, colors)
    } else {
        LineShader::by_steps(ends.map(|end| (end + 0.5).floor()), colors)
    }
}

/// Places transformed polylines as one shape.
pub(super) fn polylines(polylines: &Polylines, context: Context<'_>, bins: &mut Bins) -> Fate {
    let pen = context.pen;
    if pen.has_smooth_lines() {
        return smooth::polylines(polylines, context, bins);
    }
    let fate = pen.foresee(polylines.points());
    if !fate.is_visible() {
        return fate;
    }
    let pool = &mut bins.pools.segments;
    let first = pool.len();
    let near_clip = pen.clip.grown(1);
    let mut bounds = Rect::NOTHING;
    for points in polylines.iter() {
        for &ends in points.array_windows() {
            if let Some(segment) = rounded(ends, pen)
                && !segment.bounds().intersection(near_clip).is_empty()
            {
                bounds = bounds.union(segment.bounds());
                pool.push(segment);
            }
        }
    }
    if bounds.is_empty() {
        return Fate::Rejected;
    }
    let segments = Slot::new(first..pool.len());
    context.file(Primitive::Lines { segments, algorithm: pen.algorithms.line }, bounds, bins);
    fate
}

/// Rounds a transformed line, after cutting it if it must be. `None` if nothing is left.
#[inline(always)]
fn rounded(mut ends: [Point; 2], pen: &Pen<'_>) -> Option<Segment> {
    ends = match pen.algorithms.clip {
        ClipAlgorithm::Exact => within_reach(ends)?,
        classic => cut_first(ends, pen.clip.centers(), classic)?,
    };
    Some(Segment { from: round_point(ends[0]), to: round_point(ends[1]) })
}

#[inline(always)]
fn within_reach(ends: [Point; 2]) -> Option<[Point; 2]> {
    if has_pixel(ends[0]) & has_pixel(ends[1]) {
        return Some(ends);
    }
    clip::line(ends, Bounds::new([-FAR_CUT; 2], [FAR_CUT; 2]))
}

/// By one of the classic clippers. A parameter t has too few digits for a very long line.
pub(super) fn cut_first(
    ends: [Point; 2],
    window: Bounds,
    algorithm: ClipAlgorithm,
) -> Option<[Point; 2]> {
    match algorithm {
        ClipAlgorithm::LiangBarsky => clip::liang_barsky(within_reach(ends)?, window),
        ClipAlgorithm::CyrusBeck => {
            let inside = clip::cyrus_beck::observed(
                within_reach(ends)?,
                &HalfPlane::of_bounds(window),
                |_, _| {},
            )?;
            Some(inside.map(|end| window.nearest(end)))
        }
        ClipAlgorithm::Exact | ClipAlgorithm::Textbook => clip::line(ends, window),
    }
}
