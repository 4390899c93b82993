//! Binning one-pixel lines.

use super::Binner;
use crate::ClipAlgorithm;
use crate::geometry::clip::HalfPlane;
use crate::geometry::polylines::Polylines;
use crate::geometry::{Bounds, Point, clip};
use crate::pool::keep;
use crate::raster::line::{self, GUARD_BAND, LineSetup, Segment, Walker};
use crate::raster::output::MaskSink;
use crate::raster::smooth::{self, SmoothLine};
use crate::raster::{Rect, round_point};
use crate::render::record::{Primitive, Record, RecordKind};
use crate::render::setup::style::LineMethod;
use crate::render::setup::{has_pixel, within};
use crate::render::stats::CullResult;

/// A line with an end beyond `i32` is first cut to this distance from the origin. The place of
/// the cut does not depend on the clip, so clipping still moves no pixel.
const FAR_CUT: f64 = (1 << 30) as f64;

/// Rounds a transformed line. `None` if an end lies outside the guard band.
#[inline(always)]
pub(in crate::render) fn round_line([from, to]: [Point; 2]) -> Option<Segment> {
    let is_in_guard_band = within(from, GUARD_BAND.into()) & within(to, GUARD_BAND.into());
    is_in_guard_band.then_some(Segment { from: round_point(from), to: round_point(to) })
}

impl Binner<'_> {
    /// Bins a line in the guard band as a shape of its own.
    #[inline]
    pub(in crate::render::setup) fn line(
        &mut self,
        walker: Walker,
        segment: Segment,
    ) -> CullResult {
        let Some(visible) = visible_part(walker, segment, self.style.clip) else {
            return CullResult::Rejected;
        };
        let record = Record::of_line(segment).with_color(self.color);
        self.stamp_bins().add(&record, visible.rows());
        self.tally.line_shapes += 1;
        self.style.place_of(segment.bounds())
    }

    /// Bins some polylines as one shape.
    pub(in crate::render::setup) fn lines(&mut self, polylines: &Polylines) -> CullResult {
        let points = polylines.points();
        let result = self.style.cull(points);
        let has_pixels = match self.style.line_method {
            _ if result == CullResult::Skipped => return result,
            // Past its ends, a smooth line may reach a little into a clip that they miss.
            LineMethod::Smooth => {
                let if_visible =
                    if result == CullResult::Inside { result } else { CullResult::Cut };
                return if self.smooth_lines(polylines) {
                    if_visible
                } else {
                    CullResult::Rejected
                };
            }
            _ if result == CullResult::Rejected => return result,
            LineMethod::Stamps(walker)
                if result == CullResult::Inside
                    || points.iter().all(|&point| within(point, GUARD_BAND.into())) =>
            {
                self.walked_lines(walker, polylines, result)
            }
            LineMethod::Function(function) => self.lines_by(function, polylines),
            LineMethod::Stamps(_) | LineMethod::Segments => self.segments(polylines),
        };
        self.tally.line_shapes += usize::from(has_pixels);
        if has_pixels { result } else { CullResult::Rejected }
    }

    /// Bins polylines in the guard band. Tells whether any has a pixel inside the clip.
    #[inline(never)]
    fn walked_lines(&mut self, walker: Walker, polylines: &Polylines, place: CullResult) -> bool {
        let clip = self.style.clip;
        // Where opaque lines meet, it does no harm that each draws the pixel.
        if self.replaces_pixels() || polylines.points().len() == 2 {
            let color = self.color;
            let mut bins = self.stamp_bins();
            let mut has_pixels = false;
            for_each_segment(polylines, |segment| {
                let Segment { from, to } = segment;
                let rows = match place {
                    CullResult::Inside => Some(from.y.min(to.y)..from.y.max(to.y) + 1),
                    _ => visible_part(walker, segment, clip).map(Rect::rows),
                };
                if let Some(rows) = rows {
                    bins.add(&Record::of_line(segment).with_color(color), rows);
                    has_pixels = true;
                }
            });
            return has_pixels;
        }
        let Bounds { min, max } = Bounds::around(polylines.points());
        let visible = Rect::spanning(round_point(min), round_point(max)).intersection(clip);
        if self.suits_masks(visible) {
            return self.lines_as_masks(walker, polylines, visible);
        }
        let mut all = Rect::NOTHING;
        for_each_segment(polylines, |segment| {
            if let Some(visible) = visible_part(walker, segment, clip) {
                all = all.union(visible);
                let index = keep(segment, &mut self.bins.pools.segments);
                self.bins.add(RecordKind::Part, index, visible);
            }
        });
        self.primitive(Primitive::Segments, all).is_visible()
    }

    /// Draws small polylines into masks, which have each pixel only once.
    fn lines_as_masks(&mut self, walker: Walker, polylines: &Polylines, visible: Rect) -> bool {
        let first = self.bins.pools.masks.len();
        let masks = self.bins.pools.masks.append(visible.row_count(), 0);
        masks.fill(0);
        let sink = &mut MaskSink { corner: visible.corner(), masks };
        for_each_segment(polylines, |segment| line::draw_by(walker, segment, visible, sink));
        let has_pixels = masks.iter().any(|&mask| mask != 0);
        self.stamp(RecordKind::Masks, first, visible);
        has_pixels
    }

    /// Bins polylines whose ends may be anywhere. Tells whether any is near the clip.
    fn segments(&mut self, polylines: &Polylines) -> bool {
        let clip = self.style.clip;
        let mut all = Rect::NOTHING;
        let first = self.bins.pools.segments.len();
        for &ends in polylines.iter().flat_map(<[Point]>::array_windows) {
            let cut = match self.style.algorithms.clip {
                ClipAlgorithm::Exact => within_reach(ends),
                classic => cut_first(ends, clip.centers(), classic),
            };
            let Some([from, to]) = cut.map(|ends| ends.map(round_point)) else { continue };
            let segment = Segment { from, to };
            if !segment.bounds().intersection(clip.grown(1)).is_empty() {
                all = all.union(segment.bounds());
                self.bins.pools.segments.push(segment);
            }
        }
        for index in first..self.bins.pools.segments.len() {
            // Wu's second pixel may lie just outside the line's own box.
            let near = self.bins.pools.segments[index].bounds().grown(1);
            let visible = near.intersection(all).intersection(clip);
            if !visible.is_empty() {
                self.bins.add(RecordKind::Part, index as u32, visible);
            }
        }
        self.primitive(Primitive::Segments, all);
        !all.is_empty()
    }

    /// Bins anti-aliased polylines. Tells whether any is near the clip.
    fn smooth_lines(&mut self, polylines: &Polylines) -> bool {
        let clip = self.style.clip;
        let limits = if self.style.clips_exactly { smooth::RANGE } else { clip.centers() };
        let mut all = Rect::NOTHING;
        for &ends in polylines.iter().flat_map(<[Point]>::array_windows) {
            let is_inside = limits.contains(ends[0]) & limits.contains(ends[1]);
            let cut = if is_inside {
                Some(ends)
            } else {
                cut_first(ends, limits, self.style.algorithms.clip)
            };
            let Some([from, to]) = cut else { continue };
            let line = SmoothLine { from: from.as_vec2(), to: to.as_vec2() };
            let visible = line.bounds().intersection(clip);
            if !visible.is_empty() {
                all = all.union(visible);
                let index = keep(line, &mut self.bins.pools.smooth_lines);
                self.bins.add(RecordKind::Part, index, visible);
            }
        }
        self.primitive(Primitive::SmoothLines, all).is_visible()
    }
}

/// Shows `visit` the lines of some polylines, with their ends rounded.
#[inline(always)]
fn for_each_segment(polylines: &Polylines, mut visit: impl FnMut(Segment)) {
    for points in polylines.iter() {
        let mut pixels = points.iter().map(|&point| round_point(point));
        let Some(mut from) = pixels.next() else { continue };
        for to in pixels {
            visit(Segment { from, to });
            from = to;
        }
    }
}

/// The box around the pixels that a line in the guard band has inside the clip, if it has any.
#[inline(always)]
fn visible_part(
    walker: Walker,
    segment @ Segment { from, to }: Segment,
    clip: Rect,
) -> Option<Rect> {
    let bounds = Rect::between(from.min(to), from.max(to) + 1);
    if clip.encloses(bounds) { Some(bounds) } else { cut_part(walker, segment, clip) }
}

#[inline(never)]
fn cut_part(walker: Walker, segment: Segment, clip: Rect) -> Option<Rect> {
    if segment.bounds().intersection(clip).is_empty() {
        return None;
    }
    let line = LineSetup::new(walker, segment);
    let steps = Some(line.steps_in(clip)).filter(|steps| !steps.is_empty())?;
    Some(Rect::spanning(line.pixel_at(steps.start), line.pixel_at(steps.end - 1)))
}

/// Cuts a line so that its ends round to pixels with `i32` coordinates. `None` if nothing is left.
fn within_reach(ends: [Point; 2]) -> Option<[Point; 2]> {
    if has_pixel(ends[0]) & has_pixel(ends[1]) {
        return Some(ends);
    }
    clip::line(ends, Bounds::new([-FAR_CUT; 2], [FAR_CUT; 2]))
}

/// Cuts a line to a window by one of the classic clippers. Those with a parameter t first get a line
/// that is within reach, since t has too few digits for a longer one.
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
