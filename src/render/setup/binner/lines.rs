//! Binning one-pixel lines.

use super::{Binner, suits_masks};
use crate::ClipAlgorithm;
use crate::geometry::polylines::Polylines;
use crate::geometry::{Bounds, Point, clip};
use crate::pool::keep;
use crate::raster::line::short::{self, ShortLines};
use crate::raster::line::{self, GUARD_BAND, Segment, Walker};
use crate::raster::output::MaskSink;
use crate::raster::smooth::{self, SmoothLine};
use crate::raster::{Rect, round_point};
use crate::render::record::{Primitive, Record, RecordKind};
use crate::render::setup::style::LineMethod;
use crate::render::setup::within;
use crate::render::stats::CullResult;

/// Polylines count as made of short lines if they have more lines than this, and their box's width and height
/// add up to at most a few pixels for each point. One stamp of masks is then quicker than a stamp for each line.
const FEW_LINES: usize = 4;
const MEAN_STEP: usize = 5;

impl Binner<'_> {
    /// Bins a line in the guard band as a shape of its own.
    #[inline]
    pub(in crate::render::setup) fn line(
        &mut self,
        walker: Walker,
        segment: Segment,
    ) -> CullResult {
        let Some(visible) = segment.visible_part(walker, self.style.clip) else {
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
        let points = polylines.points();
        // Where opaque lines meet, it does no harm that each draws the pixel.
        let may_be_apart = self.replaces_pixels() || points.len() == 2;
        let may_use_table = walker == Walker::Fast && place == CullResult::Inside;
        if !may_be_apart || may_use_table && polylines.line_count() > FEW_LINES {
            let Bounds { min, max } = Bounds::around(points);
            let visible = Rect::spanning(round_point(min), round_point(max)).intersection(clip);
            let are_short =
                visible.column_count() + visible.row_count() <= MEAN_STEP * points.len();
            if suits_masks(visible) && (are_short || !may_be_apart) {
                let table = may_use_table.then(ShortLines::get);
                return self.lines_as_masks(walker, table, polylines, visible);
            }
        }
        if may_be_apart {
            let color = self.color;
            let mut bins = self.stamp_bins();
            let mut has_pixels = false;
            for_each_segment(polylines, |segment| {
                let Segment { from, to } = segment;
                let rows = match place {
                    CullResult::Inside => Some(from.y.min(to.y)..from.y.max(to.y) + 1),
                    _ => segment.visible_part(walker, clip).map(Rect::rows),
                };
                if let Some(rows) = rows {
                    bins.add(&Record::of_line(segment).with_color(color), rows);
                    has_pixels = true;
                }
            });
            return has_pixels;
        }
        let mut all = Rect::NOTHING;
        for_each_segment(polylines, |segment| {
            if let Some(visible) = segment.visible_part(walker, clip) {
                all = all.union(visible);
                let index = keep(segment, &mut self.bins.pools.segments);
                self.bins.add(RecordKind::Part, index, visible);
            }
        });
        self.primitive(Primitive::Segments, all).is_visible()
    }

    /// Draws small polylines into masks, which have each pixel only once. The table is only for lines that are
    /// wholly visible.
    fn lines_as_masks(
        &mut self,
        walker: Walker,
        table: Option<&ShortLines>,
        polylines: &Polylines,
        visible: Rect,
    ) -> bool {
        let first = self.bins.pools.masks.len();
        let masks = self.bins.pools.masks.append(visible.row_count(), short::SIDE);
        masks.fill(0);
        let sink = &mut MaskSink { corner: visible.corner(), masks };
        let mut has_short_line = false;
        for_each_segment(polylines, |segment| match table.and_then(|it| it.masks(segment)) {
            Some(masks) => {
                has_short_line = true;
                sink.add_masks(segment.from.min(segment.to), masks);
            }
            None => line::draw_by(walker, segment, visible, sink),
        });
        let has_pixels = has_short_line || masks.iter().any(|&mask| mask != 0);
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
                ClipAlgorithm::Exact => clip::within_reach(ends),
                classic => classic.cut(ends, clip.centers()),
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
            let cut =
                if is_inside { Some(ends) } else { self.style.algorithms.clip.cut(ends, limits) };
            let Some([from, to]) = cut else { continue };
            let line = SmoothLine { from: from.as_vec2(), to: to.as_vec2() };
            let visible = line.bounds().intersection(clip);
            if polylines.points().len() == 2 {
                return self.primitive(Primitive::SmoothLine(line), visible).is_visible();
            }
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
