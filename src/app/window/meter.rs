//! The figures of the HUD.

use std::collections::VecDeque;
use std::time::Duration;

use rasterlab::{LineAlgorithm, Stats};

use crate::units::{milliseconds, per_second};

/// How many frames the graph shows.
pub const HISTORY: usize = 119;
/// Figures are means over this long, so that they can be read.
const REFRESH: Duration = Duration::from_millis(400);

/// What one frame took.
#[derive(Clone, Copy, Default)]
pub struct Sample {
    pub stats: Stats,
    pub present: Duration,
    /// All the work of the frame, animation and HUD included.
    pub busy: Duration,
    /// Since the frame before, waiting included.
    pub interval: Duration,
}

#[derive(Clone, Copy, Default)]
pub struct Reading {
    pub frames_per_second: f64,
    pub primitives_per_second: f64,
    pub pixels_per_second: f64,
    /// Geometry, raster and present.
    pub stage_ms: [f64; 3],
}

#[derive(Default)]
pub struct Meter {
    pub history: VecDeque<Sample>,
    pub reading: Reading,
    /// The latest primitives a second with DDA, and with Bresenham.
    pub line_rates: [Option<f64>; 2],
    sum: Sample,
    frames: u32,
    /// The reading is from before a change, and is replaced at the next frame.
    is_stale: bool,
}

impl Meter {
    pub const COMPARED: [LineAlgorithm; 2] = [LineAlgorithm::Dda, LineAlgorithm::Bresenham];

    /// Keeps frames from before a change of line algorithm out of the next reading.
    pub fn restart(&mut self) {
        (self.sum, self.frames, self.is_stale) = (Sample::default(), 0, true);
    }

    /// After any other change, the kept rates would compare unlike work.
    pub fn forget(&mut self) {
        self.restart();
        self.line_rates = [None; 2];
    }

    /// `line` is the algorithm that the frame is a fair measure of.
    pub fn record(&mut self, sample: Sample, line: Option<LineAlgorithm>) {
        if self.history.len() == HISTORY {
            self.history.pop_front();
        }
        self.history.push_back(sample);
        self.sum.stats += sample.stats;
        self.sum.present += sample.present;
        self.sum.interval += sample.interval.max(sample.busy);
        self.frames += 1;
        if !std::mem::take(&mut self.is_stale) && self.sum.interval < REFRESH {
            return;
        }

        let (Sample { stats, present, interval, .. }, frames) =
            (std::mem::take(&mut self.sum), f64::from(std::mem::take(&mut self.frames)));
        self.reading = Reading {
            frames_per_second: per_second(frames, milliseconds(interval)),
            primitives_per_second: per_second(stats.shapes() as f64, milliseconds(stats.time())),
            pixels_per_second: per_second(stats.pixels as f64, milliseconds(stats.time())),
            stage_ms: [stats.geometry, stats.raster, present]
                .map(|time| milliseconds(time) / frames),
        };
        if let Some(side) = Self::COMPARED.iter().position(|&compared| Some(compared) == line) {
            self.line_rates[side] = Some(self.reading.primitives_per_second);
        }
    }
}
