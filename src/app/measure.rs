//! Timing: medians with their spread, and fair contests between two algorithms.

use std::collections::VecDeque;

use anyhow::Result;
use rasterlab::{Framebuffer, Renderer, Scene, Settings, Size, Stats};

use crate::units::{milliseconds, per_second};

/// The quartiles of some samples. A busy machine's outliers do not move them.
#[derive(Clone, Copy, Default)]
pub struct Quartiles {
    pub lower: f64,
    pub median: f64,
    pub upper: f64,
}

impl Quartiles {
    pub fn of(samples: impl IntoIterator<Item = f64>) -> Self {
        let mut sorted: Vec<f64> = samples.into_iter().collect();
        sorted.sort_by(f64::total_cmp);
        let at = |quarter: usize| sorted.get(sorted.len() * quarter / 4).copied().unwrap_or(0.0);
        Self { lower: at(1), median: at(2), upper: at(3) }
    }

    /// Half the distance between the outer quartiles, as a percentage of the median.
    pub fn spread(self) -> f64 {
        50.0 * (self.upper - self.lower) / self.median.max(f64::MIN_POSITIVE)
    }
}

/// Two renderers that draw the same scenes, round by round.
pub struct Duel {
    renderer: Renderer,
    /// The latest picture of each side.
    pub frames: [Framebuffer<'static>; 2],
    /// The milliseconds that each side took, in the latest rounds.
    rounds: VecDeque<[f64; 2]>,
    kept_rounds: usize,
    sides: Option<[Settings; 2]>,
    shapes: usize,
    first: usize,
}

impl Duel {
    pub fn new(size: Size, kept_rounds: usize) -> Result<Self> {
        Ok(Self {
            renderer: Renderer::new(),
            frames: [Framebuffer::new(size)?, Framebuffer::new(size)?],
            rounds: VecDeque::new(),
            kept_rounds,
            sides: None,
            shapes: 0,
            first: fastrand::usize(..2),
        })
    }

    /// Draws the scene both ways, and gives B's statistics. The sides take turns to go first, since
    /// the second finds the scene in the cache.
    pub fn round(&mut self, scene: &Scene, sides: [Settings; 2]) -> Stats {
        let contest = |sides: [Settings; 2]| {
            sides.map(|side| (side.algorithms, side.threads, side.antialias, side.wireframe))
        };
        if self.sides.map(contest) != Some(contest(sides))
            || self.shapes.abs_diff(scene.len()) > scene.len() / 4
        {
            self.rounds.clear();
        }
        (self.sides, self.shapes, self.first) = (Some(sides), scene.len(), 1 - self.first);
        let mut stats = [Stats::default(); 2];
        for side in [self.first, 1 - self.first] {
            *self.renderer.settings_mut() = sides[side];
            stats[side] = self.renderer.render(scene, &mut self.frames[side]);
        }
        if self.rounds.len() == self.kept_rounds {
            self.rounds.pop_front();
        }
        self.rounds.push_back(stats.map(|stats| milliseconds(stats.time())));
        stats[1]
    }

    pub fn outcome(&self) -> Outcome {
        let frame_ms =
            [0, 1].map(|side| Quartiles::of(self.rounds.iter().map(|round| round[side])).median);
        let ratio = Quartiles::of(self.rounds.iter().map(|[a, b]| b / a.max(f64::MIN_POSITIVE)));
        Outcome {
            frame_ms,
            primitives_per_second: frame_ms.map(|time| per_second(self.shapes as f64, time)),
            speed_ratio: ratio.median,
            within_noise: self.rounds.len() < 5 || (ratio.lower..=ratio.upper).contains(&1.0),
        }
    }
}

#[derive(Clone, Copy, Default)]
pub struct Outcome {
    pub frame_ms: [f64; 2],
    pub primitives_per_second: [f64; 2],
    /// How many times as fast A is as B: the median of the rounds' ratios.
    pub speed_ratio: f64,
    /// Neither side won three rounds in four.
    pub within_noise: bool,
}

impl Outcome {
    pub fn verdict(&self, names: [&str; 2]) -> String {
        let (winner, ratio) = if self.speed_ratio >= 1.0 {
            (0, self.speed_ratio)
        } else {
            (1, 1.0 / self.speed_ratio)
        };
        if self.within_noise {
            format!("ratio {ratio:.2}: within the noise")
        } else {
            format!("{} is {ratio:.2} times as fast", names[winner])
        }
    }
}

/// The processor's name, where the system tells it.
pub fn processor() -> String {
    let from_linux = std::fs::read_to_string("/proc/cpuinfo").ok().and_then(|info| {
        Some(
            info.lines()
                .find(|line| line.starts_with("model name"))?
                .split_once(':')?
                .1
                .trim()
                .to_owned(),
        )
    });
    from_linux
        .or_else(|| std::env::var("PROCESSOR_IDENTIFIER").ok())
        .unwrap_or_else(|| std::env::consts::ARCH.into())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn outcome(rounds: &[[f64; 2]]) -> Outcome {
        let mut duel = Duel::new(Size::new(1, 1).unwrap(), 10).unwrap();
        duel.rounds.extend(rounds);
        duel.outcome()
    }

    #[test]
    fn a_steady_gap_names_the_winner_despite_an_outlier() {
        let rounds = [[2.0, 1.0], [2.0, 1.0], [2.0, 9.0], [4.0, 2.0], [2.0, 1.0], [2.0, 1.0]];
        assert_eq!(outcome(&rounds).verdict(["a", "b"]), "b is 2.00 times as fast");
    }

    #[test]
    fn a_gap_that_changes_sides_is_noise() {
        let rounds = [[1.0, 1.1], [1.1, 1.0], [1.0, 1.1], [1.1, 1.0], [1.0, 1.1], [1.1, 1.0]];
        assert_eq!(outcome(&rounds).verdict(["a", "b"]), "ratio 1.10: within the noise");
    }
}
