//! Setting up one-pixel lines.

use super::{Setup, has_pixel, within};
use crate::geometry::clip::HalfPlane;
use crate::geometry::{Affine, Bounds, Point, clip};
use crate::pool::Slot;
use crate::raster::line::{GUARD_BAND, LineSetup, PackedLine, Segment, Walker};
use crate::raster::smooth::{self, SmoothLine};
use crate::raster::{Rect, round_point};
use crate::render::bins::{Bins, ColoredLine};
use crate::render::command::Primitive;
use crate::render::stats::CullResult;
use crate::scene::{GradientLine, Item};
use crate::surface::shader::LineShader;
use crate::surface::{Color, PaintSource};
use crate::{BlendMode, ClipAlgorithm};

/// A line with an end beyond `i32` is first cut to this distance from the origin. The place of
/// the cut does not depend on the clip, so clipping still moves no pixel.
const FAR_CUT: f64 = (1 << 30) as f64;

/// Rounds a transformed line. `None` if an end lies outside the guard band.
#[inline(always)]
pub(in crate::render) fn round_line([from, to]: [Point; 2]) -> Option<Segment> {
    let is_in_guard_band = within(from, GUARD_BAND.into()) & within(to, GUARD_BAND.into());
    is_in_guard_band.then_some(Segment { from: round_point(from), to: round_point(to) })
}

impl Setup<'_> {
    /// Bins a batch of lines as elements.
    #[inline(never)]
    pub(super) fn lines(&mut self, mut items: &[Item<[Point; 2]>]) {
        let is_thin_and_uncut = self.style.stroke.is_none() && self.style.clips_exactly();
        let Some(walker) = self.style.walker().filter(|_| is_thin_and_uncut) else {
            return self.each(items, |setup, ends, transform| setup.polyline(ends, transform));
        };
        // The lines have their own colours, so their command needs none.
        self.set_color(Color::WHITE);
        let binning = if self.has_plain_colors() { Binning::Plain } else { Binning::ForACommand };
        while let [first, ..] = items {
            let inside = self.round_while_inside(items, |&ends| ends);
            self.tally.count(CullResult::Inside, inside);
            self.tally.line_shapes += inside;
            for (&segment, item) in self.scratch.rounded_ends[..inside].iter().zip(items) {
                binning.add_whole(self.bins, segment, item.color);
            }
            if inside == 0 {
                self.line_across_the_clip(first, walker, binning);
            }
            items = &items[inside.max(1)..];
        }
        if let Binning::ForACommand = binning {
            self.claim_clipped::<ColoredLine>(Primitive::Lines);
        }
    }

    /// Is the current shape drawn in its own colour, and in the normal blend mode?
    #[inline(always)]
    pub(super) fn has_plain_colors(&self) -> bool {
        matches!(self.source, PaintSource::Color(_)) & (self.style.blend_mode == BlendMode::Normal)
    }

    /// Sets up a line of a batch whose transformed ends are not both inside the clip.
    #[inline(never)]
    fn line_across_the_clip(&mut self, item: &Item<[Point; 2]>, walker: Walker, binning: Binning) {
        let [from, to] = item.geometry;
        let ends = self.with_transform(item.transform, |_, transform| {
            [transform.apply(from), transform.apply(to)]
        });
        if let Some(segment) = round_line(ends) {
            let result =
                binning.add_visible_steps(self.bins, segment, walker, item.color, self.style.clip);
            self.tally.count(result, 1);
            self.tally.line_shapes += usize::from(result.is_visible());
        } else {
            // It gets a command of its own, which must come after the lines so far.
            self.claim_clipped::<ColoredLine>(Primitive::Lines);
            self.each(std::slice::from_ref(item), |setup, ends, transform| {
                setup.polyline(ends, transform)
            });
        }
    }

    pub(super) fn gradient_line(&mut self, line: &GradientLine, transform: &Affine) -> CullResult {
        let ends = line.ends.map(|end| transform.apply(end));
        let colors = [self.color, line.last_color];
        let shader = if self.style.stroke.is_some_and(|stroke| stroke.width > 0.0) {
            LineShader::by_distance(ends, colors)
        } else {
            LineShader::by_steps(ends.map(|end| (end + 0.5).floor()), colors)
        };
        self.source = self.bins.pools.shaders.add_line(shader);
        self.polyline(&line.ends, transform)
    }

    /// Sets up the scratch's contours, which are transformed, as one shape of one-pixel lines.
    pub(super) fn contours_as_lines(&mut self) -> CullResult {
        let points = self.scratch.contours.points();
        let result = self.style.cull(points);
        if self.style.has_smooth_lines() && result != CullResult::Skipped {
            // Past its ends, a smooth line may reach a little into a clip that they miss.
            return self.smooth_lines(if result == CullResult::Inside {
                result
            } else {
                CullResult::Cut
            });
        }
        if !result.is_visible() {
            return result;
        }
        let is_in_guard_band = result == CullResult::Inside
            || points.iter().all(|&point| within(point, GUARD_BAND.into()));
        let has_pixels = match self.style.walker() {
            Some(walker) if is_in_guard_band && self.style.clips_exactly() => {
                self.packed_lines(walker, result)
            }
            _ if let Some(function) = self.style.algorithms.line_function => {
                self.lines_by(function)
            }
            _ => self.segments(),
        };
        self.tally.line_shapes += usize::from(has_pixels);
        if has_pixels { result } else { CullResult::Rejected }
    }

    /// Bins the contours' lines one by one. Tells whether any has a pixel inside the clip.
    #[inline(never)]
    fn packed_lines(&mut self, walker: Walker, result: CullResult) -> bool {
        let clip = self.style.clip;
        // Where opaque lines meet, it does no harm that each draws the pixel.
        let binning = if self.has_plain_colors() && self.color.is_opaque() {
            Binning::Plain
        } else {
            Binning::ForACommand
        };
        let mut has_pixels = false;
        for points in self.scratch.contours.iter() {
            if result == CullResult::Inside {
                binning.add_whole_polyline(self.bins, points, self.color);
                has_pixels |= points.len() > 1;
                continue;
            }
            let mut pixels = points.iter().map(|&point| round_point(point));
            let Some(mut from) = pixels.next() else { continue };
            for to in pixels {
                let segment = Segment { from, to };
                if clip.contains(from) & clip.contains(to) {
                    binning.add_whole(self.bins, segment, self.color);
                    has_pixels = true;
                } else {
                    has_pixels |= binning
                        .add_visible_steps(self.bins, segment, walker, self.color, clip)
                        .is_visible();
                }
                from = to;
            }
        }
        self.claim_clipped::<ColoredLine>(Primitive::Polyline);
        has_pixels
    }

    /// Keeps the contours' lines in the shared pool. Tells whether any is near the clip.
    fn segments(&mut self) -> bool {
        let pool = &mut self.bins.pools.segments;
        let first = pool.len();
        let near_clip = self.style.clip.grown(1);
        let mut bounds = Rect::NOTHING;
        for &ends in self.scratch.contours.iter().flat_map(<[Point]>::array_windows) {
            let cut = match self.style.algorithms.clip {
                ClipAlgorithm::Exact => within_reach(ends),
                classic => cut_first(ends, self.style.clip.centers(), classic),
            };
            let Some([from, to]) = cut.map(|ends| ends.map(round_point)) else { continue };
            let segment = Segment { from, to };
            if !segment.bounds().intersection(near_clip).is_empty() {
                bounds = bounds.union(segment.bounds());
                pool.push(segment);
            }
        }
        let segments = Slot::new(first..pool.len());
        self.bin(Primitive::Segments(segments), bounds);
        !bounds.is_empty()
    }

    /// Bins the contours' lines as anti-aliased ones. Gives `result`, unless none is near the clip.
    fn smooth_lines(&mut self, result: CullResult) -> CullResult {
        let clip = self.style.clip;
        let limits = if self.style.clips_exactly() { smooth::RANGE } else { clip.centers() };
        let mut has_pixels = false;
        for &ends in self.scratch.contours.iter().flat_map(<[Point]>::array_windows) {
            let is_inside = limits.contains(ends[0]) & limits.contains(ends[1]);
            let cut = if is_inside {
                Some(ends)
            } else {
                cut_first(ends, limits, self.style.algorithms.clip)
            };
            let Some([from, to]) = cut else { continue };
            let line = SmoothLine { from: from.as_vec2(), to: to.as_vec2() };
            if !line.bounds().intersection(clip).is_empty() {
                self.bins.add_bounded_element(line, line.bounds(), clip);
                has_pixels = true;
            }
        }
        self.claim::<SmoothLine>(Primitive::SmoothLines, |bounds| bounds.intersection(clip));
        if has_pixels { result } else { CullResult::Rejected }
    }
}

/// How lines go into the bins.
#[derive(Clone, Copy)]
enum Binning {
    /// Each is drawn by itself, in its own colour and the normal blend mode. It needs no command.
    Plain,
    /// They wait to be claimed by a command.
    ForACommand,
}

impl Binning {
    /// Bins a line that lies wholly inside the clip.
    #[inline(always)]
    fn add_whole(self, bins: &mut Bins, segment: Segment, color: Color) {
        self.add(bins, ColoredLine { line: PackedLine::whole(segment), color }, segment);
    }

    /// Bins the lines between some points that all lie inside the clip.
    #[inline(never)]
    fn add_whole_polyline(self, bins: &mut Bins, points: &[Point], color: Color) {
        let mut pixels = points.iter().map(|&point| round_point(point));
        let Some(mut from) = pixels.next() else { return };
        let segments = pixels.map(|to| Segment { from: std::mem::replace(&mut from, to), to });
        match self {
            Self::Plain => bins.add_plain_polyline(segments, color),
            Self::ForACommand => segments.for_each(|segment| self.add_whole(bins, segment, color)),
        }
    }

    /// Bins those steps of a line in the guard band that are inside the clip.
    fn add_visible_steps(
        self,
        bins: &mut Bins,
        segment: Segment,
        walker: Walker,
        color: Color,
        clip: Rect,
    ) -> CullResult {
        if segment.bounds().intersection(clip).is_empty() {
            return CullResult::Rejected;
        }
        let line = LineSetup::new(walker, segment);
        let steps = line.steps_in(clip);
        if steps.is_empty() {
            return CullResult::Rejected;
        }
        let visible =
            Segment { from: line.pixel_at(steps.start), to: line.pixel_at(steps.end - 1) };
        self.add(bins, ColoredLine { line: PackedLine::part(segment, steps), color }, visible);
        CullResult::Cut
    }

    /// Bins a line in the rows of its visible part.
    #[inline(always)]
    fn add(self, bins: &mut Bins, line: ColoredLine, Segment { from, to }: Segment) {
        let rows = from.y.min(to.y)..=from.y.max(to.y);
        match self {
            Self::Plain => bins.add_plain_line(line, rows),
            Self::ForACommand => bins.add_element(line, rows),
        }
    }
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
