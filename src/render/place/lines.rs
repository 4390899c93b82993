//! Placing points and one-pixel lines.

use super::{Fate, Placer, has_pixel};
use crate::geometry::{Bounds, Point, clip};
use crate::raster::line::{Course, Segment};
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
        if !has_pixel(at) {
            return self.foresee(&[at]);
        }
        let segment = Segment { from: round_point(at), to: round_point(at) };
        self.walks(LineAlgorithm::Fast, segment).unwrap_or(Fate::Rejected)
    }

    #[inline(always)]
    pub(super) fn line(&mut self, ends: [Point; 2]) -> Fate {
        if self.style.stroke.is_none() && !self.style.antialias {
            let (from, to) =
                (self.style.transform.apply(ends[0]), self.style.transform.apply(ends[1]));
            if let Some(segment) = self.segment([from, to])
                && let Some(fate) = self.walks(self.algorithms.line, segment)
            {
                let was_cut_first = self.algorithms.clip == ClipAlgorithm::Textbook;
                return if was_cut_first { self.foresee(&[from, to]) } else { fate };
            }
        }
        self.polyline(&ends)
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
    #[inline(always)]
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
    /// does not wait for the one before, leaves the raster stage only inner loops. Gives `None`
    /// if the algorithm does not walk.
    #[inline(always)]
    fn walks(&mut self, algorithm: LineAlgorithm, segment: Segment) -> Option<Fate> {
        let (course, bands, bounds) =
            (Course::plan(algorithm, segment)?, self.stage.bands, segment.bounds());
        let mut file = |band: usize, walk| {
            self.bins.by_band[band]
                .push(Command { color: self.color, primitive: Primitive::Walk(walk) });
        };
        let (mut steps, mut fate) = (course.all_steps(), Fate::Drawn);
        if !self.style.clip.encloses(bounds) {
            (steps, fate) = (course.steps_in(self.style.clip), Fate::Cut);
            if steps.is_empty() {
                return Some(Fate::Rejected);
            }
        } else if bands.index_of(bounds.top) == bands.index_of(bounds.bottom - 1) {
            file(bands.index_of(bounds.top), course.walk(steps));
            return Some(fate);
        }
        while !steps.is_empty() {
            let mut walk = course.walk(steps.clone());
            let band = bands.index_of(walk.start.y);
            let end = course.leaves(bands.rows(band)).min(steps.end);
            walk.count = (end - steps.start) as u32;
            file(band, walk);
            steps.start = end;
        }
        Some(fate)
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
