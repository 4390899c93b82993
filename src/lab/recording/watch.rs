//! Recording a listing as it runs.

use std::cell::RefCell;

use rasterlab::{Pixel, Point};

use super::value::Value;

/// A longer run is cut off.
const MOST_MOMENTS: usize = 1_000_000;

/// All that a listing did.
#[derive(Default)]
pub struct Run {
    pub parameters: Vec<Variable>,
    pub moments: Vec<Moment>,
    pub dots: Vec<Dot>,
    /// What a line clipper kept.
    pub accepted: Option<[Point; 2]>,
}

/// One line has just run.
pub struct Moment {
    pub line: usize,
    pub changes: Vec<Variable>,
    /// If the line is a condition, whether it held.
    pub outcome: Option<bool>,
    /// How many dots there are by now.
    pub dots: usize,
}

pub struct Variable {
    pub name: &'static str,
    pub value: Value,
}

#[derive(Clone, Copy)]
pub struct Dot {
    pub pixel: Pixel,
    pub coverage: u8,
}

thread_local! {
    /// A listing calls a plain `plot(x, y)`, so there is no argument to carry this.
    pub static RUN: RefCell<Run> = RefCell::default();
}

impl Run {
    pub fn of(listing: impl FnOnce()) -> Self {
        listing();
        RUN.take()
    }

    pub fn is_over_limit(&self) -> bool {
        self.moments.len() >= MOST_MOMENTS
    }

    pub fn record(&mut self, line: usize, changes: Vec<Variable>, outcome: Option<bool>) {
        if !self.is_over_limit() {
            self.moments.push(Moment { line, changes, outcome, dots: self.dots.len() });
        }
    }

    /// The latest value of each variable at a moment, in the order in which they first got one.
    pub fn variables_at(&self, moment: usize) -> Vec<&Variable> {
        let changes = self.moments.iter().take(moment + 1).flat_map(|moment| &moment.changes);
        let mut latest: Vec<&Variable> = Vec::new();
        for variable in self.parameters.iter().chain(changes) {
            match latest.iter_mut().find(|earlier| earlier.name == variable.name) {
                Some(earlier) => *earlier = variable,
                None => latest.push(variable),
            }
        }
        latest
    }
}

// `src/lab/build.rs` puts these into the watched copies.

macro_rules! variables {
    ($($name:ident),*) => {
        vec![$($crate::lab::recording::watch::Variable {
            name: stringify!($name),
            value: $crate::lab::recording::tools::Watched::value(&$name),
        }),*]
    };
}

macro_rules! with_run {
    ($action:expr) => {
        $crate::lab::recording::watch::RUN.with_borrow_mut($action)
    };
}

macro_rules! given {
    ($($name:ident),*) => {
        with_run!(|run| run.parameters = variables!($($name),*))
    };
}

macro_rules! ran {
    ($line:literal; $($name:ident),*) => {
        with_run!(|run| run.record($line, variables!($($name),*), None))
    };
}

macro_rules! decided {
    ($line:literal; $condition:expr) => {{
        let outcome = $condition;
        with_run!(|run| run.record($line, Vec::new(), Some(outcome)));
        outcome
    }};
}

macro_rules! stop_if_over_limit {
    () => {
        if with_run!(|run| run.is_over_limit()) {
            return;
        }
    };
}
