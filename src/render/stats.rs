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
    /// How many of the drawn and cut shapes are made of one-pixel lines by the chosen line
    /// algorithm. With none, that choice changes nothing.
    pub line_shapes: usize,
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

impl Fate {
    #[inline(always)]
    pub(super) fn is_visible(self) -> bool {
        matches!(self, Self::Drawn | Self::Cut)
    }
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

    /// The number of shapes that were neither rejected nor skipped.
    pub fn visible(&self) -> usize {
        self.drawn + self.cut
    }
}

/// How many shapes have had each fate.
#[derive(Default)]
pub(super) struct Tally {
    by_fate: [usize; 4],
    /// The same for the shapes that the line algorithm draws, which are counted only here.
    lines_by_fate: [usize; 4],
}

impl Tally {
    #[inline(always)]
    pub(super) fn count(&mut self, fate: Fate) {
        self.by_fate[fate as usize] += 1;
    }

    #[inline(always)]
    pub(super) fn count_lines(&mut self, fate: Fate) {
        self.lines_by_fate[fate as usize] += 1;
    }

    #[inline(always)]
    pub(super) fn count_drawn_lines(&mut self, count: usize) {
        self.lines_by_fate[Fate::Drawn as usize] += count;
    }
}

impl From<Tally> for Stats {
    fn from(tally: Tally) -> Self {
        let lines = |fate: Fate| tally.lines_by_fate[fate as usize];
        let all = |fate: Fate| tally.by_fate[fate as usize] + lines(fate);
        Self {
            drawn: all(Fate::Drawn),
            cut: all(Fate::Cut),
            rejected: all(Fate::Rejected),
            skipped: all(Fate::Skipped),
            line_shapes: lines(Fate::Drawn) + lines(Fate::Cut),
            ..Self::default()
        }
    }
}

impl AddAssign for Stats {
    fn add_assign(&mut self, other: Self) {
        self.drawn += other.drawn;
        self.cut += other.cut;
        self.rejected += other.rejected;
        self.skipped += other.skipped;
        self.line_shapes += other.line_shapes;
        self.pixels += other.pixels;
        self.geometry += other.geometry;
        self.raster += other.raster;
    }
}
