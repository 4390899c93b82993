//! Dashes: the parts of a centre line in which the pattern is on.
//!
//! A hidden step only moves the pattern along. So the dashes in view keep their places, and a
//! dashed line costs what its visible part costs, however long it is.

use std::ops::Range;

use super::sight::{SHORTEST_PERIOD, Sight};
use super::step::{Ending, Step};
use super::{Cap, Stroke};

/// A stroke with more thin dashes than this in view is drawn solid. A wide dash counts as several.
const MOST_DASHES: f64 = 250_000.0;

/// Cuts the contours of one stroke, and keeps its memory for the next.
#[derive(Default)]
pub(super) struct Dasher {
    /// Lengths on and off in turn. Empty if the stroke is solid.
    pattern: Vec<f64>,
    period: f64,
    offset: f64,
    /// How much more of the path may be dashed.
    length_left: f64,
    dashes: Dashes,
}

/// The dashes of one contour.
#[derive(Default)]
struct Dashes {
    /// Their steps, and the index of each dash's first.
    steps: Vec<Step>,
    starts: Vec<usize>,
    /// Does the last dash go on?
    is_open: bool,
}

impl Dasher {
    /// Prepares the dash pattern of a stroke. `pixel` is the length of one pixel in the path's units, and
    /// in perspective that of the nearest.
    pub(super) fn start(&mut self, stroke: &Stroke, pixel: f64, is_in_perspective: bool) {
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
        self.period = self.pattern.iter().sum();
        self.offset = stroke.dash_offset;
        // In perspective most dashes are far narrower than the nearest. But a round cap has as many points as its.
        let is_as_wide = !is_in_perspective || stroke.cap == Cap::Round;
        let width = if is_as_wide && stroke.width > 0.0 { stroke.width / pixel } else { 0.0 };
        let weight_of_a_dash = (1.0 + width / 8.0).min(1000.0);
        let dashes_in_a_period = (stroke.dash.len() / 2) as f64;
        self.length_left = MOST_DASHES / (weight_of_a_dash * dashes_in_a_period) * period;
    }

    /// Shows `visit` each dash of a contour.
    pub(super) fn for_each_dash(
        &mut self,
        contour: &[Step],
        ending: Ending,
        sight: &Sight<'_>,
        mut visit: impl FnMut(&[Step], Ending),
    ) {
        if self.pattern.is_empty() {
            return visit(contour, ending);
        }
        let shown = contour.iter().filter(|step| !step.is_hidden);
        let merged =
            |step| sight.merged_part(step, self.period).map_or(0.0, |it| it.end - it.start);
        self.length_left -= shown.map(|step| step.length - merged(step)).sum::<f64>();
        let is_within_the_limit = self.length_left >= 0.0;
        if !is_within_the_limit {
            return visit(contour, ending);
        }
        let first = Phase::at(self.offset, &self.pattern);
        let starts_in_a_dash = first.is_on() && first.left > 0.0 && !contour[0].is_hidden;
        self.cut(contour, first, sight);

        let mut starts = &self.dashes.starts[..];
        if ending == Ending::Closed && starts_in_a_dash && self.dashes.is_open {
            // The last dash goes on into the first.
            let Some(&second) = starts.get(1) else { return visit(contour, ending) };
            self.dashes.steps.extend_from_within(..second);
            starts = &starts[1..];
        }
        let ends = starts.iter().copied().skip(1).chain([self.dashes.steps.len()]);
        for (&start, end) in starts.iter().zip(ends) {
            let dash = &self.dashes.steps[start..end];
            // One thin line is rejected as quickly when it is binned.
            if sight.width == 0.0 && dash.len() == 1 || sight.shows(dash) {
                visit(dash, Ending::Open);
            }
        }
    }

    /// Lists the dashes.
    fn cut(&mut self, contour: &[Step], mut phase: Phase, sight: &Sight<'_>) {
        self.dashes.steps.clear();
        self.dashes.starts.clear();
        self.dashes.is_open = false;
        for step in contour {
            if step.is_hidden {
                phase = phase.after(step.length, &self.pattern);
                self.dashes.is_open = false;
                continue;
            }
            let Some(merged) = sight.merged_part(step, self.period) else {
                phase = self.cut_step(step, phase, sight);
                continue;
            };
            if merged.start > 0.0 {
                phase = self.cut_step(&step.part(0.0, merged.start), phase, sight);
            }
            self.dashes.extend(step.part(merged.start, merged.end));
            phase = phase.after(merged.end - merged.start, &self.pattern);
            if merged.end < step.length {
                phase = self.cut_step(&step.part(merged.end, step.length), phase, sight);
            }
        }
    }

    /// Lists the dashes of one step. Takes the phase at its start, and gives that at its end.
    fn cut_step(&mut self, step: &Step, phase: Phase, sight: &Sight<'_>) -> Phase {
        let Self { ref pattern, period, ref mut dashes, .. } = *self;
        let mut may_go_on = phase.is_on();
        for_each_length(pattern, period, step, phase, sight, |phase, part| {
            dashes.is_open &= std::mem::take(&mut may_go_on);
            // A dash that ended just at a corner does not go round it.
            let has_ended = dashes.is_open && phase.left == 0.0;
            if phase.is_on() && !has_ended {
                dashes.extend(step.part(part.start, part.end));
            }
        })
    }

    /// Does [`for_each_dash`](Self::for_each_dash) for one line with no perspective, whose dashes need no list.
    #[inline(always)]
    pub(super) fn for_each_dash_of_line(
        &self,
        line: &Step,
        sight: &Sight<'_>,
        mut visit: impl FnMut(Step),
    ) {
        let is_dashed = !self.pattern.is_empty() && line.length <= self.length_left;
        if !is_dashed {
            return visit(*line);
        }
        let first = Phase::at(self.offset, &self.pattern);
        for_each_length(&self.pattern, self.period, line, first, sight, |phase, part| {
            if phase.is_on() {
                visit(line.part(part.start, part.end));
            }
        });
    }
}

/// Shows `visit` each dash and gap along a step: its phase, and its distances from the step's start. Takes the phase at
/// that start, and gives the phase at the step's end.
#[inline(always)]
fn for_each_length(
    pattern: &[f64],
    period: f64,
    step: &Step,
    mut phase: Phase,
    sight: &Sight<'_>,
    mut visit: impl FnMut(Phase, Range<f64>),
) -> Phase {
    let is_long = step.length > 4.0 * period;
    let shown = if is_long { sight.shown_part(step) } else { 0.0..step.length };
    // Each period's start is worked out from its number, so passing over some of them moves no other.
    let first_start = -phase.position(pattern);
    let mut periods = 0.0_f64;
    let mut done = 0.0;
    loop {
        let reaches_the_end = phase.left >= step.length - done;
        let end = if reaches_the_end { step.length } else { done + phase.left };
        visit(phase, done..end);
        if reaches_the_end {
            return Phase { left: phase.left - (step.length - done), ..phase };
        }
        phase = phase.next(pattern);
        done = end;
        if phase.index == 0 {
            periods += 1.0;
            if !shown.contains(&done) {
                let next_shown = if done < shown.start { shown.start } else { step.length };
                periods = periods.max(((next_shown - first_start) / period).floor() - 1.0);
            }
            done = (first_start + periods * period).min(step.length);
        }
    }
}

impl Dashes {
    /// Adds a step to the last dash, or starts the next dash with it.
    #[inline(always)]
    fn extend(&mut self, step: Step) {
        if !self.is_open {
            self.starts.push(self.steps.len());
        }
        self.steps.push(step);
        self.is_open = true;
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

    /// How far it is from the start of the pattern.
    fn position(self, pattern: &[f64]) -> f64 {
        pattern[..=self.index].iter().sum::<f64>() - self.left
    }

    fn after(self, distance: f64, pattern: &[f64]) -> Self {
        Self::at(self.position(pattern) + distance, pattern)
    }

    fn next(self, pattern: &[f64]) -> Self {
        let index = if self.index + 1 == pattern.len() { 0 } else { self.index + 1 };
        Self { index, left: pattern[index] }
    }

    fn is_on(self) -> bool {
        self.index.is_multiple_of(2)
    }
}
