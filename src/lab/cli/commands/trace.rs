//! `rasterlab trace`.

use std::collections::HashSet;
use std::ffi::OsString;

use anyhow::Result;
use rasterlab::trace::{ActiveEdge, Event, MAX_STEPS, Step};
use rasterlab::{Connectivity, CurveAlgorithm, FillAlgorithm, FillRule, Pixel, Point, Transform};
use serde_json::{Value, json};

use crate::lab::cli::image::Destination;
use crate::lab::cli::options::{Options, usage_error, whole_number};
use crate::lab::cli::output::{print, print_json, say};
use crate::lab::cli::slides;
use crate::lab::family::classic_algorithms;
use crate::lab::lessons::{Lesson, Table, Topic};

/// A grid with a longer side is left out.
const LONGEST_GRID: i32 = 80;

#[derive(clap::Args)]
#[command(after_help = usage())]
pub struct Call {
    /// What to trace
    shape: Topic,
    /// Its numbers
    args: Vec<String>,
    #[command(flatten)]
    variant: Variant,
    /// Print JSON
    #[arg(long, conflicts_with = "output")]
    json: bool,
    /// Draw the lesson: its end as .png or .ppm, or all of it as .gif
    #[arg(short, long, value_name = "FILE", value_parser = Destination::parser())]
    output: Option<Destination>,
    /// With -o: stop at this step
    #[arg(long, value_name = "N", requires = "output", value_parser = whole_number(1..=MAX_STEPS))]
    step: Option<usize>,
}

#[derive(clap::Args)]
pub struct Variant {
    /// For fill-polygon and coverage: use the non-zero rule
    #[arg(long)]
    non_zero: bool,
    /// For flood-fill: spread to all eight neighbours
    #[arg(long)]
    eight: bool,
}

impl Variant {
    pub fn is_given(&self) -> bool {
        self.non_zero || self.eight
    }

    pub fn example(&self, topic: Topic, options: &Options) -> Result<Lesson> {
        self.applied_to(Lesson::example(topic, options.settings(classic_algorithms())?.algorithms))
    }

    pub fn lesson(&self, topic: Topic, words: &[String], options: &Options) -> Result<Lesson> {
        // `9 9 7,5` is not a circle with four numbers.
        if topic == Topic::Circle && words.last().is_some_and(|last| last.contains(',')) {
            return usage_error(format!("expected `{}`", topic.usage()));
        }
        let algorithms = options.settings(classic_algorithms())?.algorithms;
        self.applied_to(Lesson::parse(topic, &words.join(" "), algorithms).or_else(usage_error)?)
    }

    fn applied_to(&self, mut lesson: Lesson) -> Result<Lesson> {
        let Lesson { topic, algorithms, .. } = lesson;
        match (topic, algorithms.fill) {
            (Topic::FillPolygon, FillAlgorithm::Parity) => {
                return usage_error("the parity fill has no trace");
            }
            (Topic::FillPolygon, FillAlgorithm::EdgeFunction) if lesson.points.len() > 3 => {
                return usage_error("edge functions are traced on a triangle");
            }
            (Topic::FillPolygon, FillAlgorithm::EdgeFunction) => lesson.topic = Topic::FillTriangle,
            _ => {}
        }
        if topic == Topic::Bezier && algorithms.curve != CurveAlgorithm::Subdivision {
            return usage_error("only subdivision has a trace");
        }
        match topic {
            _ if !self.non_zero => {}
            Topic::FillPolygon | Topic::Coverage => lesson.rule = FillRule::NonZero,
            _ => return usage_error("--non-zero is for fill-polygon and coverage"),
        }
        match topic {
            _ if !self.eight => {}
            Topic::FloodFill => lesson.connectivity = Connectivity::Eight,
            _ => return usage_error("--eight is for flood-fill"),
        }
        Ok(lesson)
    }
}

/// clap takes `-1,2` and `-.5` for options, so their minus is swapped for the Unicode one.
pub fn with_coordinates_disguised(
    words: impl Iterator<Item = OsString>,
) -> impl Iterator<Item = OsString> {
    let mut is_trace = false;
    words.map(move |word| {
        is_trace |= word == "trace" || word == "--inspect";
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
    let lesson = call.variant.lesson(call.shape, &call.args, options)?;
    if let Some(destination) = &call.output {
        return slides::save(lesson, call.step, destination, options);
    }
    let steps = lesson.steps()?;
    let method = lesson.method();
    if call.json {
        let steps: Value = steps.iter().map(|step| step_json(step, &lesson)).collect();
        return print_json(
            &json!({ "shape": call.shape.name(), "algorithm": method.name, "steps": steps }),
        );
    }
    print(format_args!("{}: {}\n{}\n", call.shape.name(), method.name, method.explanation))?;
    let table = Table::of(&lesson, &steps)?;
    if !table.edges.is_empty() {
        print(format_args!("{}\n", table.edges.join("\n")))?;
    }
    print(table.lines().join("\n"))?;
    print_grid(steps.iter().flat_map(|step| step.pixels.iter().copied()).collect())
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
        Event::Plot { pixel, .. } => json!({ "x": pixel.x, "y": pixel.y }),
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
        Event::EllipseDecision { pixel, d, region, .. } => {
            json!({ "x": pixel.x, "y": pixel.y, "d": d, "region": format!("{region:?}").to_lowercase() })
        }
        Event::Parameters { side, p, q, enter, leave, .. } => {
            json!({ "side": points(side), "p": p, "q": q, "enter": enter, "leave": leave })
        }
        Event::EdgeValues { pixel, values, .. } => {
            json!({ "x": pixel.x, "y": pixel.y, "values": values })
        }
        Event::Coverage { pixel, area, supersampled, .. } => {
            json!({ "x": pixel.x, "y": pixel.y, "area": area, "supersampled": supersampled })
        }
        Event::Product { factor, product, .. } => {
            json!({ "factor": rows(factor), "product": rows(product) })
        }
        Event::Division { transform, point, homogeneous, .. } => {
            json!({ "transform": rows(transform), "point": point.to_array(), "homogeneous": homogeneous })
        }
        #[cfg(test)]
        _ => unreachable!("only a client of the library needs this arm, as `tests/lab.rs` is"),
    };
    if step.coverages.iter().any(|&coverage| coverage < 255) {
        value["coverages"] = json!(step.coverages);
    }
    value["pixels"] = pixels(&step.pixels);
    value
}

fn rows(transform: &Transform) -> [[f64; 3]; 3] {
    transform.matrix().transpose().to_cols_array_2d()
}
