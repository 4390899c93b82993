//! A lesson, worked out twice: in steps by the code that draws, and in lines by its listing.

use anyhow::{Result, ensure};
use rasterlab::Pixel;
use rasterlab::trace::Step;

use super::{Lesson, Table, Topic, nearest_pixel, transposed_name};
use crate::lab::recording::watch::Run;

pub struct Walkthrough {
    pub steps: Vec<Step>,
    pub table: Table,
    /// Its dots are in the lesson's coordinates.
    pub run: Run,
    /// The moment at which each step starts.
    pub starts: Vec<usize>,
}

impl Walkthrough {
    pub fn of(lesson: &Lesson) -> Result<Self> {
        let is_near = |number: f64| number.abs() <= rasterlab::trace::MAX_COORDINATE.into();
        let mut numbers =
            lesson.points.iter().flat_map(|point| point.to_array()).chain(lesson.amounts.clone());
        ensure!(numbers.all(is_near), "a lesson's numbers must be within 1,000,000 of zero");
        let steps = lesson.steps()?;
        ensure!(
            !steps.is_empty() || lesson.topic != Topic::FillTriangle,
            "the triangle has no inside"
        );

        ensure!(
            !steps.is_empty() || lesson.function().is_none(),
            "the function plots no pixel here"
        );

        let listing = lesson.method().listing;
        let mut run = Run::of(|| (listing.run)(lesson));
        ensure!(
            !run.is_over_limit(),
            "the listing would run over a million lines; try a smaller shape"
        );
        let origin = nearest_pixel(lesson.origin());
        let is_transposed = lesson.is_transposed();
        for dot in &mut run.dots {
            let Pixel { x, y } = dot.pixel;
            dot.pixel = origin + if is_transposed { Pixel::new(y, x) } else { dot.pixel };
        }
        let changes = run.moments.iter_mut().flat_map(|moment| &mut moment.changes);
        for variable in changes.chain(&mut run.parameters).filter(|_| is_transposed) {
            variable.name = transposed_name(variable.name);
        }
        let starts_step = |&index: &usize| {
            let line = listing.lines[run.moments[index].line].trim_start();
            listing.step_starts.iter().any(|start| line.starts_with(start))
        };
        // Through a corner of its window, a clipper may make one cut more or fewer by rounding.
        let starts = (0..run.moments.len()).filter(starts_step).take(steps.len()).collect();
        Ok(Self { table: Table::of(lesson, &steps)?, steps, run, starts })
    }

    pub fn last_moment(&self) -> usize {
        self.run.moments.len().saturating_sub(1)
    }

    /// The step that a moment belongs to. There is none while the listing sets itself up.
    pub fn step_at(&self, moment: usize) -> Option<usize> {
        self.starts.partition_point(|&start| start <= moment).checked_sub(1)
    }

    /// The moment at which a step is best seen: when it has drawn all its pixels.
    pub fn stop_of(&self, step: usize) -> usize {
        let Some(&start) = self.starts.get(step) else { return self.last_moment() };
        let end = self.starts.get(step + 1).copied().unwrap_or(self.run.moments.len());
        let moments = &self.run.moments[start..end];
        let all_dots = moments[moments.len() - 1].dots;
        start + moments.partition_point(|moment| moment.dots < all_dots)
    }

    pub fn stops(&self) -> impl DoubleEndedIterator<Item = usize> {
        (0..self.starts.len()).map(|step| self.stop_of(step))
    }

    /// How many dots there are before a moment.
    pub fn dots_before(&self, moment: usize) -> usize {
        let previous = moment.checked_sub(1).and_then(|index| self.run.moments.get(index));
        previous.map_or(0, |moment| moment.dots)
    }
}
