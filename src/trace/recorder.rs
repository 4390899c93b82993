//! The sink that records.

use super::{Event, MAX_COORDINATE, MAX_PIXELS, MAX_STEPS, Step};
use crate::raster::region::{self, Canvas};
use crate::raster::{Address, Grid, Sink};
use crate::{Bounds, Error, Pixel, Point, Rect};

/// Records an algorithm's events and pixels as steps. Past the limit on either, it only counts them.
pub(super) struct Recorder<'a> {
    pub scissor: Rect,
    steps: Vec<Step>,
    events: usize,
    pixels: usize,
    pub admits: &'a dyn Fn(Pixel) -> bool,
}

impl Recorder<'_> {
    pub(super) fn over(scissor: Rect) -> Self {
        Self { scissor, steps: Vec::new(), events: 0, pixels: 0, admits: &|_| false }
    }

    /// A recorder with room for a shape of these points.
    pub(super) fn around(points: &[Point]) -> Result<Self, Error> {
        if points.len() > MAX_STEPS {
            return Err(Error::TraceTooLong { limit: MAX_STEPS });
        }
        if !points.iter().all(|point| point.abs().cmple(Point::splat(MAX_COORDINATE.into())).all())
        {
            return Err(Error::OutOfRange {
                what: "a traced shape",
                range: "within the limit of 1,000,000 from zero",
            });
        }
        let bounds =
            if points.is_empty() { Bounds::around(&[Point::ZERO]) } else { Bounds::around(points) };
        Ok(Self::over(Rect::touching(bounds).grown(1)))
    }

    fn is_too_long(&self) -> bool {
        self.events > MAX_STEPS || self.pixels > MAX_PIXELS
    }

    pub(super) fn finish(self) -> Result<Vec<Step>, Error> {
        if self.is_too_long() {
            Err(Error::TraceTooLong { limit: MAX_STEPS })
        } else {
            Ok(self.steps)
        }
    }
}

impl Sink for Recorder<'_> {
    fn grid(&self) -> Grid {
        Grid::of(self.scissor)
    }

    fn plot(&mut self, at: Address) {
        self.partial_pixel(self.grid().pixel(at), 255);
    }

    fn partial_pixel(&mut self, pixel: Pixel, coverage: u8) {
        self.pixels += 1;
        let is_recording = coverage > 0 && !self.is_too_long();
        if let Some(step) = self.steps.last_mut().filter(|_| is_recording) {
            step.pixels.push(pixel);
            step.coverages.push(coverage);
        }
    }

    fn observe(&mut self, event: impl FnOnce() -> Event) {
        self.events += 1;
        if !self.is_too_long() {
            self.steps.push(Step { event: event(), pixels: Vec::new(), coverages: Vec::new() });
        }
    }
}

impl Canvas for Recorder<'_> {
    fn admitted(&self, first: Pixel) -> u32 {
        let admits = |&x: &i32| !self.is_too_long() && (self.admits)(first + Pixel::X * x);
        (0..region::WORD).filter(admits).map(|x| 1 << x).sum()
    }
}
