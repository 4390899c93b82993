//! The figures of the HUD.

use std::time::Duration;

use rasterlab::Stats;

use crate::lab::clock;
use crate::lab::units::{milliseconds, per_second};

/// How many frames the graph shows.
pub const HISTORY: usize = 64;
/// Figures are means over this long, so that they can be read.
const REFRESH: Duration = Duration::from_millis(400);
/// With a coarse clock, they wait until the render times add up to this many of its ticks.
const FEWEST_TICKS: u32 = 16;

/// What one frame took.
#[derive(Clone, Copy, Default)]
pub struct Sample {
    /// The time to make the shape list.
    pub build: Duration,
    pub stats: Stats,
    pub overlay: Duration,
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
    /// Build, geometry, raster, present and overlay.
    pub stage_ms: [f64; 5],
    /// The statistics of the last frame in this reading.
    pub latest: Option<Stats>,
}

#[derive(Default)]
pub struct Meter {
    /// Once it is full, each frame replaces the oldest.
    pub history: Vec<Sample>,
    pub next_in_history: usize,
    pub reading: Reading,
    /// How many readings there have been.
    pub readings: u64,
    /// Goes up when the work changes, so that no comparison mixes rounds from before and after.
    pub workload: u64,
    sum: Sample,
    frames: u32,
    /// The reading is from before a change, and is replaced at the next frame.
    is_stale: bool,
}

impl Meter {
    /// Keeps frames from before a change of line algorithm out of the next reading.
    pub fn restart(&mut self) {
        self.sum = Sample::default();
        self.frames = 0;
        self.reading.latest = None;
        self.is_stale = true;
    }

    /// Restarts the meter after any other change of the work, and also ends the comparison of line
    /// algorithms.
    pub fn forget(&mut self) {
        self.restart();
        self.workload += 1;
    }

    pub fn record(&mut self, sample: Sample) {
        self.history.resize(HISTORY, Sample::default());
        self.history[self.next_in_history] = sample;
        self.next_in_history = (self.next_in_history + 1) % HISTORY;
        self.sum.overlay += sample.overlay;
        self.sum.build += sample.build;
        self.sum.stats += sample.stats;
        self.sum.present += sample.present;
        self.sum.interval += sample.interval.max(sample.busy);
        self.frames += 1;
        let is_due = self.is_stale || self.sum.interval >= REFRESH;
        if !is_due || self.sum.stats.time() < FEWEST_TICKS * clock::tick() {
            return;
        }
        self.is_stale = false;

        let Sample { build, stats, present, overlay, interval, .. } = std::mem::take(&mut self.sum);
        let frames = f64::from(std::mem::take(&mut self.frames));
        self.readings += 1;
        self.reading = Reading {
            latest: Some(sample.stats),
            frames_per_second: per_second(frames, milliseconds(interval)),
            primitives_per_second: per_second(stats.shapes() as f64, milliseconds(stats.time())),
            pixels_per_second: per_second(stats.pixels as f64, milliseconds(stats.time())),
            stage_ms: [build, stats.geometry, stats.raster, present, overlay]
                .map(|time| milliseconds(time) / frames),
        };
    }
}
