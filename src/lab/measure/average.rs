//! Timing what is too short for the clock.
//!
//! One time may be wrong by a tick either way. Those errors cancel in a sum, so rounds are added up
//! until they are long enough. With a fine clock, one is.

use crate::lab::clock;
use crate::lab::units::milliseconds;

/// The milliseconds that A and B took.
pub type Round = [f64; 2];

const FEWEST_TICKS: f64 = 64.0;

pub struct Average {
    shortest_ms: f64,
    sum: Round,
    rounds: u32,
}

impl Average {
    pub fn for_ticks_of(tick_ms: f64) -> Self {
        Self { shortest_ms: FEWEST_TICKS * tick_ms, sum: [0.0; 2], rounds: 0 }
    }

    /// Gives the mean of the rounds so far if it can be trusted, and then starts afresh.
    pub fn add(&mut self, [a, b]: Round) -> Option<Round> {
        self.sum[0] += a;
        self.sum[1] += b;
        self.rounds += 1;
        if self.sum.iter().any(|&sum| sum < self.shortest_ms) {
            return None;
        }
        let mean = self.sum.map(|sum| sum / f64::from(self.rounds));
        self.sum = [0.0; 2];
        self.rounds = 0;
        Some(mean)
    }
}

impl Default for Average {
    fn default() -> Self {
        Self::for_ticks_of(milliseconds(clock::tick()))
    }
}

#[cfg(test)]
mod tests {
    use super::super::Quartiles;
    use super::*;

    #[test]
    fn a_fine_clock_needs_one_round() {
        assert_eq!(Average::for_ticks_of(0.0001).add([0.3, 0.4]), Some([0.3, 0.4]));
    }

    #[test]
    fn a_clock_of_whole_milliseconds_tells_three_tenths_from_four() {
        let mut random = fastrand::Rng::with_seed(1);
        let mut timed = |time: f64| (random.f64() + time).floor();
        let mut average = Average::for_ticks_of(1.0);
        let means = (0..20_000).filter_map(|_| average.add([timed(0.3), timed(0.4)]));
        let ratio = Quartiles::of(means.map(|[a, b]| b / a)).median;
        assert!((1.28..1.38).contains(&ratio), "{ratio}");
    }
}
