//! Recording a listing as it runs.

use std::cell::RefCell;
use std::ops::ControlFlow;

use rasterlab::Pixel;

use super::value::{Value, Variable, Variables};

/// A run is cut off after so many lines, or after so many pixels and values of variables.
const MOST_MOMENTS: usize = 1_000_000;
const MOST_WORK: usize = 200_000_000;

/// All that a listing did.
#[derive(Default)]
pub struct Run {
    pub moments: Vec<Moment>,
    pub dots: Vec<Dot>,
    latest: Variables,
    work: usize,
}

/// One line has just run.
pub struct Moment {
    pub line: usize,
    /// How many variables are in scope, and those of them that are new or have a new value.
    pub in_scope: usize,
    pub changes: Vec<Change>,
    /// If the line is a condition, whether it held.
    pub outcome: Option<bool>,
    /// How many dots there are by now.
    pub dots: usize,
}

/// A variable's new value.
pub struct Change {
    pub variable: Variable,
    /// A list of points is kept without so many of its first ones, which have not changed.
    unchanged: usize,
}

impl Change {
    fn new(variable: &Variable, before: Option<&Variable>) -> Self {
        match (&variable.value, before.map(|before| &before.value)) {
            (Value::Points(new), Some(Value::Points(old))) => {
                let unchanged = new.iter().zip(old).take_while(|(new, old)| new == old).count();
                let value = Value::Points(new[unchanged..].into());
                Self { variable: Variable { value, ..*variable }, unchanged }
            }
            _ => Self { variable: variable.clone(), unchanged: 0 },
        }
    }

    /// Variables come into scope and leave it in the order of a stack, and a moment's changes are in that order too.
    fn apply(&self, variables: &mut Vec<Variable>) {
        let Some(old) = variables.get_mut(self.variable.place) else {
            return variables.push(self.variable.clone());
        };
        old.name = self.variable.name;
        match (&mut old.value, &self.variable.value) {
            (Value::Points(points), Value::Points(end)) => {
                drop(points.splice(self.unchanged.., end.clone()))
            }
            (value, new) => value.clone_from(new),
        }
    }
}

/// A pixel that a listing has drawn.
#[derive(Clone, Copy)]
pub struct Dot {
    pub pixel: Pixel,
    pub coverage: u8,
}

thread_local! {
    /// A listing calls `plot(x, y)` as a textbook does, so there is no argument to carry the run.
    pub static RUN: RefCell<Run> = RefCell::default();
}

impl Run {
    pub fn of(listing: impl FnOnce()) -> Self {
        listing();
        RUN.take()
    }

    pub fn is_over_limit(&self) -> bool {
        self.moments.len() >= MOST_MOMENTS || self.work + 200 * self.dots.len() >= MOST_WORK
    }

    /// Ends a run that asks for more than a lesson can show.
    pub fn give_up(&mut self) {
        self.work = MOST_WORK;
    }

    fn record(&mut self, line: usize, variables: Variables, outcome: Option<bool>) {
        self.work += variables.0.iter().map(|variable| variable.value.length()).sum::<usize>();
        let is_changed = |variable: &&Variable| self.latest.0.get(variable.place) != Some(variable);
        let changed = variables.0.iter().filter(is_changed);
        let changes: Vec<_> =
            changed.map(|it| Change::new(it, self.latest.0.get(it.place))).collect();
        // What is kept costs memory too.
        self.work += 20 * changes.iter().map(|it| it.variable.value.length() - 1).sum::<usize>();
        self.moments.push(Moment {
            line,
            in_scope: variables.0.len(),
            changes,
            outcome,
            dots: self.dots.len(),
        });
        self.latest = variables;
    }

    /// The variables that are in scope at each of some moments, which are in order.
    pub fn variables_at_each(&self, moments: &[usize]) -> Vec<Variables> {
        let mut latest = Vec::new();
        let mut next = 0;
        let replay = |&wanted: &usize| {
            for moment in self.moments.iter().take(wanted + 1).skip(next) {
                latest.truncate(moment.in_scope);
                moment.changes.iter().for_each(|change| change.apply(&mut latest));
            }
            next = wanted + 1;
            Variables(latest.clone())
        };
        moments.iter().map(replay).collect()
    }

    pub fn variables_at(&self, moment: usize) -> Variables {
        self.variables_at_each(&[moment]).remove(0)
    }
}

/// Records a line of the current run, and tells whether the listing may go on.
pub fn record_line(line: usize, variables: Variables, outcome: Option<bool>) -> ControlFlow<()> {
    RUN.with_borrow_mut(|run| {
        run.record(line, variables, outcome);
        if run.is_over_limit() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    })
}

// `src/lab/build.rs` puts the last two of these into the watched copies.

macro_rules! record {
    ($line:literal; $outcome:expr; $($name:ident),*) => {{
        use $crate::lab::recording::value::{Variables, Watched};
        let variables = Variables::of(vec![$((stringify!($name), Watched::value(&$name))),*]);
        if $crate::lab::recording::watch::record_line($line, variables, $outcome).is_break() {
            return;
        }
    }};
}

macro_rules! ran {
    ($line:literal; $($name:ident),*) => {
        record!($line; None; $($name),*)
    };
}

macro_rules! decided {
    ($line:literal; $condition:expr; $($name:ident),*) => {{
        let outcome = $condition;
        record!($line; Some(outcome); $($name),*);
        outcome
    }};
}
