//! The lines that an algorithm is tried on, and the usual mistakes in drawing them.

use std::collections::{HashMap, HashSet};
use std::fmt;

use rasterlab::{Algorithms, Error, Pixel, Shape};

use super::{Input, Kind, Outcome, Trial, drawn};

/// Every line of up to this many steps is tried, from each of a few starts.
const SMALL: i32 = 8;
/// From the first start no coordinate is negative, and from the last all are.
const STARTS: [Pixel; 3] = [Pixel::new(8, 10), Pixel::ZERO, Pixel::new(-13, -11)];
/// How far some long lines go along and across. Each is tried in every octant.
const LONG: [[i32; 2]; 5] = [[100, 37], [255, 254], [640, 480], [1001, 1], [5000, 333]];

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Line {
    from: Pixel,
    to: Pixel,
}

impl Line {
    fn offset(self) -> Pixel {
        self.to - self.from
    }

    fn steps(self) -> i32 {
        self.offset().abs().max_element()
    }

    /// 0 if it is walked along x, and 1 if along y.
    fn major_axis(self) -> usize {
        usize::from(self.offset().y.abs() > self.offset().x.abs())
    }

    /// Its octant, counted from +x toward +y, unless it lies between two.
    fn octant(self) -> Option<usize> {
        let Pixel { x, y } = self.offset();
        let quadrant = [[0, 1], [3, 2]][usize::from(y < 0)][usize::from(x < 0)];
        (x != 0 && y != 0 && x.abs() != y.abs())
            .then(|| 2 * quadrant + (self.major_axis() + quadrant) % 2)
    }

    fn is_reversed(self) -> bool {
        self.offset()[self.major_axis()] < 0
    }

    fn has_negatives(self) -> bool {
        self.from.min(self.to).min_element() < 0
    }

    /// How far the ideal line passes from a pixel along the minor axis, in halves of a pixel, times the steps.
    fn error(self, pixel: Pixel) -> i64 {
        2 * (pixel.as_i64vec2() - self.from.as_i64vec2()).perp_dot(self.offset().as_i64vec2()).abs()
    }

    /// For each major coordinate from the smallest on, the nearest pixel. At a tie there are two, and the
    /// one on the side of the smallest is first.
    fn nearest_pixels(self) -> impl Iterator<Item = Vec<Pixel>> {
        let Self { from, to } =
            if self.is_reversed() { Self { from: self.to, to: self.from } } else { self };
        let steps = self.steps().max(1);
        let mut across = (to - from).signum();
        across[self.major_axis()] = 0;
        (0..=self.steps()).map(move |step| {
            let before = from + (to - from) * step / steps;
            [before, before + across]
                .into_iter()
                .filter(|&pixel| self.error(pixel) <= steps.into())
                .collect()
        })
    }

    fn has_tie(self) -> bool {
        self.nearest_pixels().any(|nearest| nearest.first() != nearest.last())
    }
}

impl fmt::Display for Line {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "line {} {} {} {}", self.from.x, self.from.y, self.to.x, self.to.y)
    }
}

impl Input for Line {
    const KINDS: &'static [Kind<Self>] = &[
        Kind { name: "right and down, shallow", includes: |line| line.octant() == Some(0) },
        Kind { name: "right and down, steep", includes: |line| line.octant() == Some(1) },
        Kind { name: "left and down, steep", includes: |line| line.octant() == Some(2) },
        Kind { name: "left and down, shallow", includes: |line| line.octant() == Some(3) },
        Kind { name: "left and up, shallow", includes: |line| line.octant() == Some(4) },
        Kind { name: "left and up, steep", includes: |line| line.octant() == Some(5) },
        Kind { name: "right and up, steep", includes: |line| line.octant() == Some(6) },
        Kind { name: "right and up, shallow", includes: |line| line.octant() == Some(7) },
        Kind { name: "horizontal", includes: |line| line.offset().y == 0 && line.steps() > 0 },
        Kind { name: "vertical", includes: |line| line.offset().x == 0 && line.steps() > 0 },
        Kind {
            name: "diagonal",
            includes: |line| line.offset().abs().min_element() == line.steps().max(1),
        },
        Kind { name: "no length", includes: |line| line.steps() == 0 },
        Kind { name: "with a tie", includes: Self::has_tie },
        Kind { name: "reversed: from the larger coordinate", includes: Self::is_reversed },
        Kind { name: "with negative coordinates", includes: Self::has_negatives },
        Kind { name: "long", includes: |line| line.steps() > SMALL },
    ];

    fn all() -> Vec<Self> {
        let small = (-SMALL..=SMALL).flat_map(|y| (-SMALL..=SMALL).map(move |x| Pixel::new(x, y)));
        let turns = [[1, 1], [-1, 1], [1, -1], [-1, -1]].map(Pixel::from);
        let long = LONG
            .into_iter()
            .flat_map(|[a, b]| [[a, b], [b, a]])
            .flat_map(|sides| turns.map(|signs| Pixel::from(sides) * signs));
        let small = small.flat_map(|offset| STARTS.map(|from| Self { from, to: from + offset }));
        let mut all: Vec<_> = small
            .chain(long.map(|offset| Self { from: STARTS[0], to: STARTS[0] + offset }))
            .collect();
        all.sort_by_key(|line| {
            let offset = line.offset();
            (
                line.steps(),
                offset.abs().element_sum(),
                line.has_negatives(),
                line.from != Pixel::ZERO,
                -offset.element_sum(),
                -offset.x,
            )
        });
        all
    }

    fn numbers(self) -> Vec<i32> {
        vec![self.from.x, self.from.y, self.to.x, self.to.y]
    }

    fn plotted(self, algorithms: Algorithms) -> Result<Vec<Pixel>, Error> {
        let Self { from, to } = self;
        match algorithms.line_function {
            Some(function) => function.pixels(from, to),
            None => drawn(algorithms, [from.min(to), from.max(to)], |origin| {
                Shape::line(from + origin, to + origin)
            }),
        }
    }

    fn exact(self) -> HashSet<Pixel> {
        self.nearest_pixels().map(|nearest| nearest[0]).collect()
    }

    fn differs_only_at_ties(self, pixels: &HashSet<Pixel>) -> bool {
        let has_each =
            self.nearest_pixels().all(|nearest| nearest.iter().any(|pixel| pixels.contains(pixel)));
        has_each && pixels.len() == self.steps() as usize + 1
    }

    fn hints(trials: &[Trial<Self>]) -> Vec<&'static str> {
        let wrong: Vec<_> = trials.iter().filter(|trial| trial.outcome == Outcome::Wrong).collect();
        [hint_on_ends(&wrong), hint_on_directions(trials), hint_on_rounding(trials)]
            .into_iter()
            .flatten()
            .collect()
    }
}

fn hint_on_ends(wrong: &[&Trial<Line>]) -> Option<&'static str> {
    let lacks_one_end = |trial: &Trial<Line>| {
        let Line { from, to } = trial.input;
        trial.input.steps() > 1
            && trial.plotted.len() == trial.input.steps() as usize
            && trial.extra.is_empty()
            && trial.missing.len() == 1
            && (trial.missing.contains(&from) || trial.missing.contains(&to))
    };
    let is_transposed = |trial: &Trial<Line>| {
        let Line { from, to } = trial.input;
        trial.input.major_axis() == 1
            && trial.input.steps() > 2
            && [from, to].iter().all(|end| trial.extra.contains(&Pixel::new(end.y, end.x)))
    };
    if wrong.iter().any(|trial| is_transposed(trial)) {
        return Some(
            "Steep lines come out with x and y exchanged. If you swap them to walk along y, swap them back to plot.",
        );
    }
    let is_straight = |trial: &Trial<Line>| trial.input.offset().abs().min_element() == 0;
    wrong.iter().any(|trial| is_straight(trial) && lacks_one_end(trial))
        .then_some("One end is missing. Both belong to the line, so n steps plot n + 1 pixels: `..=`, not `..`.")
}

/// Looks at the octants in which the lines are cut short, or have hardly a right pixel.
fn hint_on_directions(trials: &[Trial<Line>]) -> Option<&'static str> {
    let is_lost = |trial: &Trial<Line>| {
        let length = trial.input.steps() as usize + 1;
        trial.has_failed()
            && (trial.plotted.len() + 1 < length || 4 * trial.missing.len() > 3 * length)
    };
    let lost: Vec<usize> = (0..8)
        .filter(|&octant| {
            let inputs = trials.iter().filter(|trial| {
                trial.input.octant() == Some(octant) && trial.input.steps() > SMALL
            });
            // A line that is nearly level or diagonal is almost right by chance.
            inputs.filter(|trial| is_lost(trial)).count() >= 3
        })
        .collect();
    let is_lost_in = |octants: &[usize]| octants.iter().all(|octant| lost.contains(octant));
    match lost.len() {
        0 | 8 => None,
        7 => Some(
            "It handles only one octant. Take the step along each axis from the sign of its difference, and walk along the axis with the larger one.",
        ),
        _ if is_lost_in(&[1, 2, 5, 6]) => Some(
            "Steep lines fail. Where abs(dy) > abs(dx), walk along y, and let x be the one that sometimes steps.",
        ),
        _ if is_lost_in(&[3, 4]) => Some(
            "Lines that run toward smaller coordinates fail. Swap both ends, x and y together, or step by the sign of the difference.",
        ),
        _ if is_lost_in(&[7]) => Some(
            "Lines that rise to the right fail. The minor coordinate must then step by -1, and the decision needs abs(dy).",
        ),
        _ => None,
    }
}

/// Looks at the lines that have one pixel for each step, of which some are just beside the right one.
fn hint_on_rounding(trials: &[Trial<Line>]) -> Option<&'static str> {
    let mut slips = Vec::new();
    for trial in trials.iter().filter(|trial| trial.outcome == Outcome::Wrong) {
        let line = trial.input;
        let [major, minor] = [line.major_axis(), 1 - line.major_axis()];
        let right: HashMap<_, _> =
            trial.missing.iter().map(|pixel| (pixel[major], pixel[minor])).collect();
        let slip = |pixel: &Pixel| {
            right
                .get(&pixel[major])
                .map(|&right| i64::from(pixel[minor]) - i64::from(right))
                .filter(|slip| slip.abs() == 1)
        };
        if trial.extra.len() != trial.missing.len()
            || !trial.extra.iter().all(|pixel| slip(pixel).is_some())
        {
            continue;
        }
        let heading = (trial.plotted[trial.plotted.len() - 1] - trial.plotted[0])[minor].signum();
        let beyond_ties =
            trial.extra.iter().filter(|&&pixel| line.error(pixel) > line.steps().into());
        slips.extend(beyond_ties.filter_map(slip).map(|by| Slip {
            line,
            by,
            heading: heading.into(),
        }));
    }
    slips.retain(|slip| slip.heading != 0);
    let all = |test: fn(&Slip) -> bool| !slips.is_empty() && slips.iter().all(test);
    if all(|slip| slip.line.steps() > SMALL) {
        Some(
            "Only long lines stray, so an error adds up along the way. Use integers, or f64 in place of f32.",
        )
    } else if all(|slip| slip.line.has_negatives()) {
        Some(
            "Only negative coordinates are rounded wrongly. `as i32` and `/` round toward zero: use `floor` or `div_euclid`.",
        )
    } else if all(|slip| slip.by < 0 || slip.line.has_negatives()) {
        Some(
            "Wrong pixels lie toward the smaller coordinate, whichever way the line runs. That is truncation: `as i32` drops the fraction, so round first.",
        )
    } else if all(|slip| slip.by != slip.heading) {
        Some(
            "It steps across too late. The decision variable starts too low, at other than 2 * minor - major, or a division drops its fraction.",
        )
    } else if all(|slip| slip.by == slip.heading) {
        Some(
            "It steps across too early. The decision variable starts too high: for the test d > 0, start it at 2 * minor - major.",
        )
    } else {
        None
    }
}

/// A pixel that is one beside the right one, along the minor axis.
struct Slip {
    line: Line,
    by: i64,
    /// The way that the algorithm went along that axis.
    heading: i64,
}
