//! Setting up lines and circles for an algorithm that is a [plain function](crate::function).
//!
//! Such a function cannot start in the middle of its shape, as a band would need. So it is called here,
//! once for each shape, and its pixels are binned as points. The raster stage knows nothing of it.

use super::lines::cut_first;
use super::{Setup, within};
use crate::geometry::{Bounds, Point};
use crate::raster::circle::Circle;
use crate::raster::line::Segment;
use crate::raster::round_point;
use crate::render::command::Primitive;
use crate::render::stats::CullResult;
use crate::surface::ColoredPixel;
use crate::{CircleFunction, Error, LineFunction, Pixel};

/// Working memory.
#[derive(Default)]
pub(in crate::render) struct Plotted {
    pixels: Vec<Pixel>,
    /// Why the first call that was stopped was.
    pub error: Option<Error>,
}

impl Plotted {
    fn note(&mut self, outcome: Result<(), Error>) {
        self.error = self.error.take().or(outcome.err());
    }
}

impl Setup<'_> {
    /// Sets up the scratch's contours as one shape of lines. Tells whether any is near the clip.
    #[inline(never)]
    pub(super) fn lines_by(&mut self, function: LineFunction) -> bool {
        let reach = f64::from(LineFunction::REACH);
        let window = if self.style.clips_exactly() {
            Bounds::new([-reach; 2], [reach; 2])
        } else {
            self.style.clip.centers()
        };
        let plotted = &mut self.scratch.plotted;
        let mut is_near = false;
        for &ends in self.scratch.contours.iter().flat_map(<[Point]>::array_windows) {
            let Some([from, to]) = cut_first(ends, window, self.style.algorithms.clip) else {
                continue;
            };
            let segment = Segment { from: round_point(from), to: round_point(to) };
            if !segment.bounds().intersection(self.style.clip).is_empty() {
                let outcome = function.append(segment, &mut plotted.pixels);
                plotted.note(outcome);
                is_near = true;
            }
        }
        self.bin_plotted();
        is_near
    }

    /// Sets up a circle's outline. `None` if it is beyond the function's reach.
    #[inline(never)]
    pub(super) fn circle_by(
        &mut self,
        function: CircleFunction,
        circle: Circle,
    ) -> Option<CullResult> {
        if !(within(circle.center.as_dvec2(), CircleFunction::REACH.into())
            && circle.radius <= CircleFunction::REACH)
        {
            return None;
        }
        if circle.bounds().intersection(self.style.clip).is_empty() {
            return Some(CullResult::Rejected);
        }
        let outcome = function.append(circle, &mut self.scratch.plotted.pixels);
        self.scratch.plotted.note(outcome);
        self.bin_plotted();
        Some(if self.style.clip.encloses(circle.bounds()) {
            CullResult::Inside
        } else {
            CullResult::Cut
        })
    }

    fn bin_plotted(&mut self) {
        let may_repeat_pixels = self.has_plain_colors() && self.color.is_opaque();
        let pixels = &mut self.scratch.plotted.pixels;
        pixels.retain(|&pixel| self.style.clip.contains(pixel));
        // A shape blends each of its pixels once.
        if !may_repeat_pixels {
            pixels.sort_unstable_by_key(|pixel| [pixel.y, pixel.x]);
            pixels.dedup();
        }
        self.bins.add_points(pixels.drain(..).map(|pixel| ColoredPixel::new(pixel, self.color)));
        self.claim_clipped::<ColoredPixel>(Primitive::Points);
    }
}
