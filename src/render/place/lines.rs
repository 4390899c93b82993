//! Placing points and one-pixel lines.

use super::{Fate, NEAR, Placer, has_pixel, within};
use crate::geometry::{Bounds, Point, clip};
use crate::raster::line::{Course, PackedWalk, Segment};
use crate::raster::{Rect, round_point};
use crate::render::bins::{Command, Figure, Primitive};
use crate::render::gradient::Gradient;
use crate::surface::Color;
use crate::{ClipAlgorithm, LineAlgorithm};

/// A line with an end beyond `i32` is first cut to this distance from the origin. The place of
/// the cut does not depend on the clip, so clipping still moves no pixel.
const FAR_CUT: f64 = (1 << 30) as f64;

impl Placer<'_> {
    pub(super) fn point(&mut self, at: Point) -> Fate {
        let at = self.style.transform.apply(at);
        if !within(at, NEAR) {
            return self.foresee(&[at]);
        }
        let segment = Segment { from: round_point(at), to: round_point(at) };
        self.walks(LineAlgorithm::Fast, segment).unwrap_or(Fate::Rejected)
    }

    #[inline(always)]
    pub(super) fn near_line(&mut self, [from, to]: [Point; 2]) -> Option<Fate> {
        let (from, to) = (self.style.transform.apply(from), self.style.transform.apply(to));
        if !within(from.abs() + to.abs(), NEAR) {
            return None;
        }
        let segment = Segment { from: round_point(from), to: round_point(to) };
        self.walks(self.algorithms.line, segment)
    }

    pub(super) fn gradient_line(&mut self, ends: [Point; 2], last_color: Color) -> Fate {
        let (placed, colors) =
            (ends.map(|end| self.style.transform.apply(end)), [self.color, last_color]);
        self.gradient = Some(if self.style.stroke.is_some_and(|stroke| stroke.width > 0.0) {
            Gradient::by_distance(placed, colors)
        } else {
            Gradient::by_steps(placed, colors)
        });
        let fate = self.polyline(&ends);
        self.gradient = None;
        fate
    }

    /// Rounds a transformed line, after cutting it if it must be. `None` if nothing is left.
    fn segment(&self, mut ends: [Point; 2]) -> Option<Segment> {
        if self.algorithms.clip == ClipAlgorithm::Textbook {
            ends = clip::line(ends, self.style.clip.centers())
                .filter(|_| !self.style.clip.is_empty())?;
        } else if !(has_pixel(ends[0]) & has_pixel(ends[1])) {
            ends = clip::line(ends, Bounds::new([-FAR_CUT; 2], [FAR_CUT; 2]))?;
        }
        Some(Segment { from: round_point(ends[0]), to: round_point(ends[1]) })
    }

    /// Files one walk for each band that the line crosses. Doing the set-up here, where one line
    /// does not wait for the one before, leaves the raster stage only inner loops. Gives `None` if
    /// the algorithm does not walk.
    fn walks(&mut self, algorithm: LineAlgorithm, segment: Segment) -> Option<Fate> {
        let (course, clip, bands) =
            (Course::plan(algorithm, segment)?, self.style.clip, self.stage.bands);
        let is_inside = clip.contains(segment.from) & clip.contains(segment.to);
        let is_in_one_band =
            is_inside && bands.index_of(segment.from.y) == bands.index_of(segment.to.y);
        let mut steps = if is_inside { course.all_steps() } else { course.steps_in(clip) };
        if steps.is_empty() {
            return Some(Fate::Rejected);
        }
        while !steps.is_empty() {
            let mut walk = course.walk(steps.clone());
            let band = bands.index_of(walk.start.y);
            let end = if is_in_one_band {
                steps.end
            } else {
                course.leaves(bands.rows(band)).min(steps.end)
            };
            walk.count = (end - steps.start) as u32;
            self.bins.by_band[band].push(Command {
                color: self.color,
                primitive: Primitive::Walk(PackedWalk::new(walk)),
            });
            steps.start = end;
        }
        Some(if is_inside { Fate::Drawn } else { Fate::Cut })
    }

    /// Files the transformed polylines that are in the scratch memory, as one shape.
    pub(super) fn file_polylines(&mut self) -> Fate {
        let fate = self.foresee(self.scratch.polylines.points());
        if matches!(fate, Fate::Skipped | Fate::Rejected) {
            return fate;
        }
        let (first, near_clip) = (self.bins.segments.len(), self.style.clip.grown(1));
        let mut bounds: Option<Rect> = None;
        for pair in self.scratch.polylines.iter().flat_map(|points| points.windows(2)) {
            let Some(segment) = self.segment([pair[0], pair[1]]) else { continue };
            if !segment.bounds().intersection(near_clip).is_empty() {
                bounds =
                    Some(bounds.map_or(segment.bounds(), |bounds| bounds.union(segment.bounds())));
                self.bins.segments.push(segment);
            }
        }
        let Some(bounds) = bounds else { return Fate::Rejected };
        let algorithm = if self.style.antialias { LineAlgorithm::Wu } else { self.algorithms.line };
        self.file_figure(Figure::Lines(first..self.bins.segments.len(), algorithm), bounds);
        fate
    }
}
