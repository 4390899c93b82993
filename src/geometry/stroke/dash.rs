//! Dashes: the stretches of a centre line in which the pattern is on.
//!
//! A hidden step only moves the pattern along. So the dashes in view keep their places, and a
//! dashed line costs what its visible part costs, however long it is.

use super::Stroke;
use super::step::{Ending, Step};

/// A stroke with more thin dashes than this in view is drawn solid. A wide dash counts as several.
const MOST_DASHES: f64 = 250_000.0;
/// A stroke whose dash pattern repeats within this many pixels is drawn solid.
const SHORTEST_PERIOD: f64 = 0.05;

/// Cuts the contours of one stroke, and keeps its memory for the next.
#[derive(Default)]
pub(super) struct Dasher {
    /// Lengths on and off in turn. Empty if the stroke is solid.
    pattern: Vec<f64>,
    offset: f64,
    /// How much more of the path may be dashed.
    length_left: f64,
    /// The steps of a contour's dashes, and the index of each dash's first.
    steps: Vec<Step>,
    starts: Vec<usize>,
}

impl Dasher {
    /// Prepares the dash pattern of a stroke. `pixel` is the length of one pixel in the path's units.
    pub(super) fn start(&mut self, stroke: &Stroke, pixel: f64) {
        self.pattern.clear();
        let period: f64 = stroke.dash.iter().sum();
        if period <= SHORTEST_PERIOD * pixel {
            return;
        }
        for &[on, off] in stroke.dash.as_chunks().0 {
            // A one-pixel line includes both its ends, so each dash is made a pixel shorter.
            let cut = if stroke.width == 0.0 { pixel.min(on) } else { 0.0 };
            self.pattern.extend([on - cut, off + cut]);
        }
        self.offset = stroke.dash_offset;
        let weight_of_a_dash = (1.0 + stroke.width / pixel / 8.0).min(1000.0);
        let dashes_in_a_period = (stroke.dash.len() / 2) as f64;
        self.length_left = MOST_DASHES / weight_of_a_dash / dashes_in_a_period * period;
    }

    /// Shows `visit` each dash of a contour.
    pub(super) fn for_each_dash(
        &mut self,
        contour: &[Step],
        ending: Ending,
        mut visit: impl FnMut(&[Step], Ending),
    ) {
        if self.pattern.is_empty() {
            return visit(contour, ending);
        }
        let shown = contour.iter().filter(|step| !step.is_hidden);
        self.length_left -= shown.map(|step| step.length).sum::<f64>();
        let is_within_the_limit = self.length_left >= 0.0;
        if !is_within_the_limit {
            return visit(contour, ending);
        }
        let first = Phase::at(self.offset, &self.pattern);
        let starts_in_a_dash = first.is_on() && first.left > 0.0 && !contour[0].is_hidden;
        let ends_in_a_dash = self.cut(contour, first);

        let mut starts = &self.starts[..];
        if ending == Ending::Closed && starts_in_a_dash && ends_in_a_dash {
            // The last dash goes on into the first.
            let Some(&second) = starts.get(1) else { return visit(contour, ending) };
            self.steps.extend_from_within(..second);
            starts = &starts[1..];
        }
        let ends = starts.iter().copied().skip(1).chain([self.steps.len()]);
        for (&start, end) in starts.iter().zip(ends) {
            visit(&self.steps[start..end], Ending::Open);
        }
    }

    /// Lists the dashes. Tells whether the last one reaches the end.
    fn cut(&mut self, contour: &[Step], mut phase: Phase) -> bool {
        self.steps.clear();
        self.starts.clear();
        let mut is_in_a_dash = false;
        for step in contour {
            if step.is_hidden {
                phase = phase.after(step.length, &self.pattern);
                is_in_a_dash = false;
                continue;
            }
            let mut done = 0.0;
            loop {
                let reaches_the_end = phase.left >= step.length - done;
                let end = if reaches_the_end { step.length } else { done + phase.left };
                // A dash that ended just at a corner does not go round it.
                let has_ended = is_in_a_dash && phase.left == 0.0;
                if phase.is_on() && !has_ended {
                    if !is_in_a_dash {
                        self.starts.push(self.steps.len());
                    }
                    self.steps.push(step.part(done, end));
                    is_in_a_dash = true;
                }
                if reaches_the_end {
                    phase.left -= step.length - done;
                    break;
                }
                phase = phase.next(&self.pattern);
                is_in_a_dash = false;
                done = end;
            }
        }
        is_in_a_dash
    }
}

/// A place in the pattern.
#[derive(Clone, Copy)]
struct Phase {
    index: usize,
    /// What is left of the length at that index.
    left: f64,
}

impl Phase {
    fn at(distance: f64, pattern: &[f64]) -> Self {
        // `max` makes 0 of the NaN that an infinite distance gives.
        let mut rest = distance.rem_euclid(pattern.iter().sum()).max(0.0);
        for (index, &length) in pattern.iter().enumerate() {
            if rest < length || rest == 0.0 {
                return Self { index, left: length - rest };
            }
            rest -= length;
        }
        Self { index: 0, left: pattern[0] }
    }

    fn after(self, distance: f64, pattern: &[f64]) -> Self {
        let position = pattern[..=self.index].iter().sum::<f64>() - self.left;
        Self::at(position + distance, pattern)
    }

    fn next(self, pattern: &[f64]) -> Self {
        let index = (self.index + 1) % pattern.len();
        Self { index, left: pattern[index] }
    }

    fn is_on(self) -> bool {
        self.index.is_multiple_of(2)
    }
}
