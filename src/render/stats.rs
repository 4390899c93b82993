//! What a frame cost.

use std::ops::AddAssign;
use std::time::Duration;

/// The counts and times of one [`Renderer::render`](crate::Renderer::render). Each shape is in
/// exactly one of the first four counts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Stats {
    /// Shapes that lay wholly inside their clip.
    pub drawn: usize,
    /// Shapes whose box crossed the border of their clip.
    pub cut: usize,
    /// Shapes that were found to be wholly outside.
    pub rejected: usize,
    /// Shapes with a NaN or an infinity.
    pub skipped: usize,
    /// Pixels written by shapes. A pixel counts again each time that it is painted over.
    pub pixels: u64,
    /// The time to transform, clip and bin.
    pub geometry: Duration,
    /// The time to clear and rasterize.
    pub raster: Duration,
}

/// What became of one shape.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Fate {
    Drawn,
    Cut,
    Rejected,
    Skipped,
}

impl Stats {
    /// The render time: from the untransformed shape list to finished pixels.
    pub fn time(&self) -> Duration {
        self.geometry + self.raster
    }

    /// The number of shapes in the scene.
    pub fn shapes(&self) -> usize {
        self.drawn + self.cut + self.rejected + self.skipped
    }

    /// From the number of shapes with each fate.
    pub(super) fn of([drawn, cut, rejected, skipped]: [usize; 4]) -> Self {
        Self { drawn, cut, rejected, skipped, ..Self::default() }
    }
}

impl AddAssign for Stats {
    fn add_assign(&mut self, other: Self) {
        self.drawn += other.drawn;
        self.cut += other.cut;
        self.rejected += other.rejected;
        self.skipped += other.skipped;
        self.pixels += other.pixels;
        self.geometry += other.geometry;
        self.raster += other.raster;
    }
}
