//! `rasterlab trace`.

use std::collections::HashSet;

use anyhow::{Result, ensure};
use rasterlab::trace::{ActiveEdge, Event, Step};
use rasterlab::{Connectivity, FillAlgorithm, FillRule, Pixel, Point};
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
    #[arg(allow_negative_numbers = true)]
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

fn usage() -> String {
    Topic::ALL.iter().fold("Shapes:".into(), |text, topic| format!("{text}\n  {}", topic.usage()))
}

pub fn run(call: &Call, options: &Options) -> Result<()> {
    let algorithms = options.settings(classic_algorithms())?.algorithms;
    if call.shape == Topic::FillPolygon && algorithms.fill == FillAlgorithm::Parity {
        return wrong_call("the parity fill has no trace; the edge table has");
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
    let is_well_formed = if call.shape == Topic::Circle {
        // A lesson's circle is its centre and a point on it.
        if let [x, y, radius] = numbers[..] {
            ensure!(radius >= 0.0, "a radius must be 0 or more");
            numbers = vec![x, y, x + radius, y];
            true
        } else {
            false
        }
    } else {
        numbers.len() % 2 == 0 && call.shape.point_counts().contains(&(numbers.len() / 2))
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
