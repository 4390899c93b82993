//! Holds the window's paired rounds: for the comparison views, and for the HUD's two rates.

use std::time::Duration;

use anyhow::Result;
use rasterlab::{Framebuffer, Size, Stats};

use super::lab::{Lab, Overlay, View};
use super::meter::Sample;
use crate::family::{Family, Pair};
use crate::measure::{Duel, InnerLoops, Verdict};
use crate::source::FRAMES_PER_SECOND;

/// A verdict looks back over this many pairs of rounds.
const KEPT_PAIRS: usize = 120;
/// The HUD's rounds take up the frames' spare time until there are this many pairs.
const EAGER_PAIRS: usize = 60;
/// Beyond that, they take one part in so many of the time.
const TIME_SHARE: u32 = 20;

pub struct Referee {
    duel: Duel,
    inner_loops: InnerLoops,
    workload: u64,
    since_last_round: Duration,
}

impl Referee {
    pub fn new(size: Size) -> Result<Self> {
        Ok(Self {
            duel: Duel::new(size, KEPT_PAIRS)?,
            inner_loops: InnerLoops::new()?,
            workload: 0,
            since_last_round: Duration::ZERO,
        })
    }

    /// Starts afresh if the work has changed.
    pub fn follow(&mut self, lab: &Lab) {
        if std::mem::replace(&mut self.workload, lab.meter.workload) != self.workload {
            self.duel.rounds.clear();
        }
    }

    /// A round for the comparison views. Gives B's statistics.
    pub fn compare(&mut self, lab: &Lab) -> Stats {
        let sides = lab.pair.settings(lab.settings);
        if lab.pair.family() == Family::Line {
            self.inner_loops.round(sides);
        }
        self.duel.round(lab.source.scene(), sides)[1]
    }

    /// After a frame is shown, has DDA and Bresenham draw it again for the HUD, if a round is due.
    pub fn use_spare_time(&mut self, lab: &Lab, frame: &Sample) {
        let is_shown = lab.view == View::Single && lab.overlay == Overlay::Hud;
        if !is_shown || frame.stats.line_shapes == 0 || lab.search.is_some() {
            return;
        }
        let cost = 2 * frame.stats.time();
        let fits = lab.is_capped && (frame.busy + cost).as_secs_f64() * FRAMES_PER_SECOND < 0.9;
        let is_eager = self.duel.rounds.pairs() < EAGER_PAIRS;
        self.since_last_round += frame.interval;
        if (fits && is_eager) || self.since_last_round >= TIME_SHARE * cost {
            self.since_last_round = Duration::ZERO;
            self.duel.round(lab.source.scene(), Pair::dda_and_bresenham().settings(lab.settings));
        }
    }

    pub fn verdict(&self) -> Verdict {
        self.duel.rounds.verdict()
    }

    /// Nanoseconds a pixel.
    pub fn inner_loops(&self) -> [f64; 2] {
        self.inner_loops.nanoseconds()
    }

    pub fn pictures(&self) -> [&Framebuffer<'static>; 2] {
        self.duel.pictures()
    }
}
