//! `rasterlab trace`.

use std::collections::HashSet;
use std::ffi::OsString;

use anyhow::Result;
use rasterlab::trace::{ActiveEdge, Event, Step};
use rasterlab::{Connectivity, CurveAlgorithm, FillAlgorithm, FillRule, Pixel, Point};
use serde_json::{Value, json};

use crate::lesson::{Lesson, Table, Topic};
use crate::options::{Options, classic_algorithms, wrong_call};
use crate::output::{print, print_json, say};

/// A grid with a longer side is left out.
const LONGEST_GRID: i32 = 80;

#[derive(clap::Args)]
#[command(after_help = usage())]
pub struct Call {
    /// What to trace
    #[arg(ignore_case = true, hide_possible_values = true)]
    shape: Topic,
    /// Its coordinates
    args: Vec<String>,
    /// For fill-polygon: use the non-zero rule
    #[arg(long)]
    non_zero: bool,
    /// For flood-fill: spread to all eight neighbours
    #[arg(long)]
    eight: bool,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

/// clap takes `-1,2` and `-.5` for options, so their minus is swapped for the Unicode one.
pub fn with_coordinates_disguised(
    words: impl Iterator<Item = OsString>,
) -> impl Iterator<Item = OsString> {
    let mut is_trace = false;
    words.map(move |word| {
        is_trace |= word == "trace";
        match word.to_str().and_then(|word| word.strip_prefix('-')) {
            Some(rest)
                if is_trace
                    && rest.starts_with(|next: char| next.is_ascii_digit() || next == '.') =>
            {
                format!("\u{2212}{rest}").into()
            }
            _ => word,
        }
    })
}

fn usage() -> String {
    Topic::ALL.iter().fold("Shapes:".into(), |text, topic| format!("{text}\n  {}", topic.usage()))
}

pub fn run(call: &Call, options: &Options) -> Result<()> {
    let algorithms = options.settings(classic_algorithms())?.algorithms;
    let misfits = [
        (
            call.shape == Topic::FillPolygon && algorithms.fill == FillAlgorithm::Parity,
            "the parity fill has no trace",
        ),
        (
            call.shape == Topic::Bezier && algorithms.curve != CurveAlgorithm::Subdivision,
            "only subdivision has a trace",
        ),
        (call.shape != Topic::FillPolygon && call.non_zero, "--non-zero is for fill-polygon"),
        (call.shape != Topic::FloodFill && call.eight, "--eight is for flood-fill"),
    ];
    if let Some((_, reason)) = misfits.into_iter().find(|&(applies, _)| applies) {
        return wrong_call(reason);
    }
    let lesson = Lesson {
        topic: call.shape,
        points: points(call)?,
        algorithms,
        rule: if call.non_zero { FillRule::NonZero } else { FillRule::EvenOdd },
        connectivity: if call.eight { Connectivity::Eight } else { Connectivity::Four },
    };
    let steps = lesson.steps()?;
    if call.json {
        let steps: Value = steps.iter().map(|step| step_json(step, &lesson)).collect();
        return print_json(
            &json!({ "shape": call.shape.name(), "algorithm": lesson.algorithm(), "steps": steps }),
        );
    }
    print(format_args!(
        "{}: {}\n{}\n",
        call.shape.name(),
        lesson.algorithm(),
        lesson.explanation()
    ))?;
    let table = Table::of(&lesson, &steps)?;
    if !table.edges.is_empty() {
        print(format_args!("{}\n", table.edges.join("\n")))?;
    }
    print(table.lines().join("\n"))?;
    print_grid(steps.iter().flat_map(|step| step.pixels.iter().copied()).collect())
}

fn points(call: &Call) -> Result<Vec<Point>> {
    let words = call
        .args
        .iter()
        .flat_map(|arg| arg.split([',', '(', ')', ' ']))
        .filter(|word| !word.is_empty());
    let number = |word: &str| match word.replace('\u{2212}', "-").parse::<f64>() {
        Ok(number) if number.is_finite() => Ok(number),
        _ => wrong_call(format!("`{word}` is not a number")),
    };
    let mut numbers = words.map(number).collect::<Result<Vec<_>>>()?;
    if call.shape == Topic::FloodFill && numbers.iter().any(|&number| number < 0.0) {
        return wrong_call("a flood fill needs a picture, whose coordinates start at 0");
    }
    let is_well_formed = match (call.shape, &numbers[..]) {
        (Topic::Circle, &[x, y, radius])
            if radius >= 0.0 && !call.args[call.args.len() - 1].contains(',') =>
        {
            // A lesson's circle is its centre and a point on it.
            let [x, y, radius] = [x, y, radius].map(|number| (number + 0.5).floor());
            numbers = vec![x, y, x + radius, y];
            true
        }
        (Topic::Circle, _) => false,
        _ => numbers.len() % 2 == 0 && call.shape.point_counts().contains(&(numbers.len() / 2)),
    };
    if !is_well_formed {
        return wrong_call(format!("expected `rasterlab trace {}`", call.shape.usage()));
    }
    Ok(numbers.as_chunks().0.iter().map(|&pair| Point::from(pair)).collect())
}

fn print_grid(pixels: HashSet<Pixel>) -> Result<()> {
    let corners = [Pixel::min, Pixel::max].map(|pick| pixels.iter().copied().reduce(pick));
    let [Some(min), Some(max)] = corners else { return Ok(()) };
    if (max - min).max_element() >= LONGEST_GRID {
        say(format_args!(
            "The grid is left out: it is over the limit of {LONGEST_GRID} pixels a side."
        ));
        return Ok(());
    }
    let [width, margin] =
        [0, 1].map(|axis| min[axis].to_string().len().max(max[axis].to_string().len()) + 1);
    let row = |label: String, cell: &dyn Fn(i32) -> String| {
        (min.x..=max.x)
            .fold(format!("{label:>margin$} "), |row, x| format!("{row}{:>width$}", cell(x)))
    };
    print(format_args!("\n{}", row(String::new(), &|x| x.to_string())))?;
    for y in min.y..=max.y {
        print(row(y.to_string(), &|x| {
            if pixels.contains(&Pixel::new(x, y)) { "#" } else { "." }.into()
        }))?;
    }
    Ok(())
}

fn step_json(step: &Step, lesson: &Lesson) -> Value {
    let points =
        |points: &[Point]| points.iter().map(|point| json!(point.to_array())).collect::<Value>();
    let pixels =
        |pixels: &[Pixel]| pixels.iter().map(|pixel| json!(pixel.to_array())).collect::<Value>();
    let edge = |edge: &ActiveEdge| json!({ "first_row": edge.rows.start, "last_row": edge.rows.end - 1, "x": edge.x, "slope": edge.slope, "winding": edge.winding });
    let mut value = match &step.event {
        Event::Decision { pixel, d, .. } => json!({ "x": pixel.x, "y": pixel.y, "d": d }),
        Event::Sample { point, pixel, .. } => {
            json!({ "x": pixel.x, "y": pixel.y, "d": point[lesson.rounded_axis()], "point": point.to_array() })
        }
        Event::EdgeTable { edges, .. } => {
            json!({ "edges": edges.iter().map(edge).collect::<Value>() })
        }
        Event::Row { y, active, .. } => {
            json!({ "y": y, "active": active.iter().map(edge).collect::<Value>() })
        }
        Event::Seed { pixel, pending, .. } => {
            json!({ "x": pixel.x, "y": pixel.y, "pending": pixels(pending) })
        }
        Event::Outcodes { ends, codes, .. } => {
            json!({ "ends": points(ends), "outcodes": codes.map(|code| code.to_string()) })
        }
        Event::Side { side, vertices, .. } => {
            json!({ "side": points(side), "vertices": points(vertices) })
        }
        Event::Subdivision { controls, flat, .. } => {
            json!({ "controls": points(controls), "flat": flat })
        }
        _ => json!({}),
    };
    value["pixels"] = pixels(&step.pixels);
    value
}
