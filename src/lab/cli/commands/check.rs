//! `rasterlab check`.

use anyhow::{Result, bail};
use rasterlab::Algorithms;
use serde_json::{Value, json};

use crate::lab::catalog::{self, Catalog};
use crate::lab::check::{Circle, Input, Line, Report};
use crate::lab::cli::options::{Options, usage_error};
use crate::lab::cli::output::{print, print_json, say};
use crate::lab::family::Family;

#[derive(clap::Args)]
#[command(after_help = "Name the algorithm as --line NAME or --circle NAME.")]
pub struct Call {
    /// Print JSON
    #[arg(long)]
    json: bool,
}

/// The algorithm has failed, and the report has said how. The exit status for it is 1.
#[derive(Debug)]
pub struct Failed;

impl std::fmt::Display for Failed {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.write_str("the check has failed")
    }
}

impl std::error::Error for Failed {}

pub fn run(call: &Call, options: &Options) -> Result<()> {
    let algorithms = options.settings(Algorithms::default())?.algorithms;
    match [Family::Line, Family::Circle].map(|family| options.given(family) > 0) {
        [true, false] => {
            tell(&Report::<Line>::of(Family::Line.name_in(algorithms), algorithms), call)
        }
        [false, true] => {
            tell(&Report::<Circle>::of(Family::Circle.name_in(algorithms), algorithms), call)
        }
        _ => usage_error("give one algorithm to check, as --line NAME or --circle NAME"),
    }
}

fn tell<I: Input>(report: &Report<I>, call: &Call) -> Result<()> {
    let smallest = report.smallest_failure();
    if call.json {
        let kinds = report.scores().map(
            |score| json!({ "kind": score.kind, "tried": score.tried, "failed": score.failed }),
        );
        let mut value = json!({
            "algorithm": report.name,
            "passed": smallest.is_none(),
            "tried": report.trials.len(),
            "kinds": kinds.collect::<Value>(),
            "hints": report.hints(),
            "notes": report.notes(),
        });
        if let Some(smallest) = smallest {
            value["smallest"] = json!(smallest.input.numbers());
        }
        print_json(&value)?;
    } else {
        print(report.to_string().trim_end())?;
    }
    if smallest.is_some() { Err(Failed.into()) } else { Ok(()) }
}

/// Tries out the user's functions among some algorithms. One that loops without plotting cannot be
/// stopped in the middle of a frame, so it must be found beforehand.
pub fn require_that_they_return(algorithms: Algorithms) -> Result<()> {
    fn require<I: Input>(name: &'static str, algorithms: Algorithms) -> Result<()> {
        match Report::<I>::of(name, algorithms).hung_at() {
            Some(input) => bail!("`{name}` never returns from `{input}`"),
            None => Ok(()),
        }
    }
    if let Some(function) = algorithms.line_function {
        require::<Line>(function.name(), algorithms)?;
    }
    algorithms
        .circle_function
        .map_or(Ok(()), |function| require::<Circle>(function.name(), algorithms))
}

/// Takes the functions that do not return off the lists, with a warning. This is for a command that may come to use any.
pub fn leave_out_those_that_hang() {
    let returns = |choose: &dyn Fn(&mut Algorithms)| {
        let mut algorithms = Algorithms::default();
        choose(&mut algorithms);
        require_that_they_return(algorithms)
            .inspect_err(|error| say(format_args!("warning: {error}, so it is left out")))
            .is_ok()
    };
    let current = catalog::current();
    let mut rest = Catalog {
        demos: current.demos.clone(),
        lines: current.lines.clone(),
        circles: current.circles.clone(),
        ..*current
    };
    rest.lines.retain(|&line| returns(&|algorithms| algorithms.line_function = Some(line)));
    rest.circles.retain(|&circle| returns(&|algorithms| algorithms.circle_function = Some(circle)));
    Box::leak(Box::new(rest)).replace_current();
}
