//! The search for the most shapes that hold 60 frames a second: double, then bisect.

use std::time::Duration;

use crate::lab::measure::Quartiles;
use crate::lab::source::FRAMES_PER_SECOND;

/// Frames at each count. The first ones, which grow the buffers, fall outside the median.
const TRIALS: usize = 11;

pub struct Search {
    most: usize,
    /// The largest count that held, and the smallest that did not.
    holds: usize,
    fails: Option<usize>,
    seconds: Vec<f64>,
}

#[derive(Debug, PartialEq, Eq)]
pub enum Progress {
    Try(usize),
    Found(usize),
}

impl Search {
    pub fn new(most: usize) -> Self {
        Self { most, holds: 0, fails: None, seconds: Vec::new() }
    }

    /// Takes the whole work of one frame of `count` shapes, and tells how to go on.
    pub fn record(&mut self, count: usize, busy: Duration) -> Progress {
        self.seconds.push(busy.as_secs_f64());
        if self.seconds.len() < TRIALS {
            return Progress::Try(count);
        }
        if Quartiles::of(self.seconds.drain(..)).median * FRAMES_PER_SECOND <= 1.0 {
            self.holds = count;
        } else {
            self.fails = Some(count);
        }
        match self.fails {
            None if self.holds < self.most => Progress::Try((2 * self.holds).clamp(1, self.most)),
            Some(fails) if fails - self.holds > 1 + self.holds / 50 => {
                Progress::Try(self.holds.midpoint(fails))
            }
            _ => Progress::Found(self.holds),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn search(start: usize, nanoseconds_a_shape: u64) -> usize {
        let mut search = Search::new(1_000_000);
        let mut count = start;
        for _ in 0..1000 {
            match search.record(count, Duration::from_nanos(count as u64 * nanoseconds_a_shape)) {
                Progress::Try(next) => count = next,
                Progress::Found(most) => return most,
            }
        }
        panic!("the search did not end");
    }

    #[test]
    fn it_ends_within_two_percent_of_the_limit_from_either_side() {
        for start in [0, 10_000, 900_000] {
            assert!((163_000..=166_666).contains(&search(start, 100)), "from {start}");
        }
    }

    #[test]
    fn it_ends_at_the_ceiling_or_at_nothing() {
        assert_eq!(search(10, 1), 1_000_000);
        assert_eq!(search(10, 20_000_000), 0);
    }
}
