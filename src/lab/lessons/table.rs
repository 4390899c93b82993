//! A lesson's steps in words and numbers, one row a step.

use std::collections::HashSet;

use rasterlab::trace::{self, ActiveEdge, EllipseRegion, Event, Step};
use rasterlab::{Algorithms, Error, LineAlgorithm, Pixel, Point, Transform};

use super::{Lesson, Topic};
use crate::lab::units::{brief, point_text, short};

pub struct Table {
    headers: Vec<String>,
    rows: Vec<Vec<String>>,
    /// For a polygon: a header, and a line for each entry of the edge table.
    pub edges: Vec<String>,
    /// Where DDA and Bresenham part, for a lesson on either. For a user's function, its wrong pixels.
    pub mismatches: Vec<Mismatch>,
}

/// A step at which DDA and Bresenham light different pixels.
pub struct Mismatch {
    pub step: usize,
    /// The pixel to mark: that of the algorithm that the lesson is not about, or the wrong one.
    pub other: Pixel,
}

impl Table {
    pub fn of(lesson: &Lesson, steps: &[Step]) -> Result<Self, Error> {
        let mut table = Self {
            headers: Vec::new(),
            rows: Vec::new(),
            edges: Vec::new(),
            mismatches: Vec::new(),
        };
        let is_classic =
            matches!(lesson.line_algorithm(), LineAlgorithm::Bresenham | LineAlgorithm::Dda);
        if lesson.function().is_some() {
            table.against_the_exact(lesson, steps)?;
        } else if lesson.topic == Topic::Line && is_classic {
            table.side_by_side(lesson, steps)?;
        } else {
            for (index, step) in steps.iter().enumerate() {
                table.add(lesson, step, steps.get(index + 1));
            }
        }
        Ok(table)
    }

    /// The header, then one line a step, in aligned columns.
    pub fn lines(&self) -> Vec<String> {
        let all = || [&self.headers].into_iter().chain(&self.rows);
        let width = |column: usize| {
            all().filter_map(|row| row.get(column)).map(String::len).max().unwrap_or(0)
        };
        let widths: Vec<usize> = (0..self.headers.len()).map(width).collect();
        let is_numeric = |column: usize| {
            self.rows.iter().all(|row| row[column].is_empty() || row[column].parse::<f64>().is_ok())
        };
        let numeric: Vec<bool> = (0..widths.len()).map(is_numeric).collect();
        let line = |row: &Vec<String>| {
            let cells = row.iter().zip(&widths).zip(&numeric);
            let cells = cells.map(|((cell, &width), &numeric)| {
                if numeric { format!("{cell:>width$}") } else { format!("{cell:width$}") }
            });
            cells.collect::<Vec<_>>().join("  ").trim_end().to_owned()
        };
        all().map(line).collect()
    }

    fn row<const N: usize>(&mut self, headers: [&str; N], cells: [String; N]) {
        self.headers = headers.map(String::from).into();
        self.rows.push(cells.into());
    }

    /// Marks each pixel of a user's function that the exact shape lacks.
    fn against_the_exact(&mut self, lesson: &Lesson, steps: &[Step]) -> Result<(), Error> {
        let exact = Lesson { algorithms: Algorithms::default(), ..lesson.clone() }.steps()?;
        let exact: HashSet<_> = exact.iter().flat_map(|step| &step.pixels).collect();
        for (step, pixel) in steps.iter().flat_map(|step| &step.pixels).enumerate() {
            let is_exact = exact.contains(pixel);
            self.mismatches.extend((!is_exact).then_some(Mismatch { step, other: *pixel }));
            self.row(
                ["x", "y", "exact"],
                [
                    pixel.x.to_string(),
                    pixel.y.to_string(),
                    if is_exact { "yes" } else { "no" }.into(),
                ],
            );
        }
        Ok(())
    }

    fn side_by_side(&mut self, lesson: &Lesson, steps: &[Step]) -> Result<(), Error> {
        let bresenham = trace::line(lesson.ends(), LineAlgorithm::Bresenham)?;
        let dda = trace::line(lesson.ends(), LineAlgorithm::Dda)?;
        let axis = lesson.rounded_axis();
        let mut was_tie = false;
        for (index, step) in steps.iter().enumerate() {
            let (
                &Event::Decision { pixel: exact, d, .. },
                &Event::Sample { point, pixel: rounded, .. },
            ) = (&bresenham[index].event, &dda[index].event)
            else {
                continue;
            };
            let own = step.pixels[0];
            let mut note = String::new();
            if exact != rounded {
                // At a tie, exact arithmetic would part too.
                let reason = if was_tie && rounded[axis] > exact[axis] { "tie" } else { "drift" };
                let other = if own == exact { rounded } else { exact };
                note = format!("{reason} {}", point_text(other.into()));
                self.mismatches.push(Mismatch { step: index, other });
            }
            let headers = ["x", "y", "d", "add", ["DDA x", "DDA y"][axis], "parting"];
            let add = update(d, bresenham.get(index + 1));
            self.row(
                headers,
                [
                    own.x.to_string(),
                    own.y.to_string(),
                    d.to_string(),
                    add,
                    format!("{:.3}", point[axis]),
                    note,
                ],
            );
            was_tie = d == 0;
        }
        Ok(())
    }

    fn add(&mut self, lesson: &Lesson, step: &Step, next: Option<&Step>) {
        let count = step.pixels.len().to_string();
        match &step.event {
            Event::Decision { pixel, d, .. } => {
                self.row(
                    ["x", "y", "d", "add", "pixels"],
                    [
                        pixel.x.to_string(),
                        pixel.y.to_string(),
                        d.to_string(),
                        update(*d, next),
                        count,
                    ],
                );
            }
            Event::Sample { point, .. } if lesson.method().name == "wu" => {
                let shaded: Vec<_> = step.pixels.iter().zip(&step.coverages).collect();
                let weights = list(&shaded, |(pixel, weight)| {
                    format!("{}: {weight:<3} ", point_text(pixel.as_dvec2()))
                });
                self.row(
                    ["on the line", "pixels and their weights"],
                    [point_text(*point), weights],
                );
            }
            Event::Sample { point, pixel, .. } => {
                let [x, y] = point.to_array().map(|value| format!("{value:.3}"));
                self.row(
                    ["x", "y", "exact x", "exact y", "pixels"],
                    [pixel.x.to_string(), pixel.y.to_string(), x, y, count],
                );
            }
            Event::EdgeTable { edges, .. } => {
                self.row(
                    ["y", "spans", "crossings"],
                    ["start".into(), String::new(), "none yet; the edge table is made".into()],
                );
                self.edges = edges.iter().map(edge_text).collect();
                self.edges.insert(0, "edge rows   first x     step".into());
            }
            Event::Row { y, active, .. } => {
                // The fill's own order is by whole pixels.
                let mut active = active.clone();
                active.sort_by(|a, b| a.x.total_cmp(&b.x));
                self.row(
                    ["y", "spans", "crossings"],
                    [y.to_string(), spans(&step.pixels), list(&active, |edge| short(edge.x))],
                );
            }
            Event::Seed { pixel, pending, .. } => {
                let pending = list(pending, |&seed| point_text(seed.into()));
                self.row(
                    ["seed", "span", "pending seeds"],
                    [point_text((*pixel).into()), spans(&step.pixels), pending],
                );
            }
            Event::Outcodes { ends, codes, .. } => {
                let [a, b] = codes.map(|code| code.bits());
                let verdict = if a | b == 0 {
                    "accept"
                } else if a & b != 0 {
                    "reject"
                } else {
                    "cut"
                };
                let cells = [
                    point_text(ends[0]),
                    format!("[{}]", codes[0]),
                    point_text(ends[1]),
                    format!("[{}]", codes[1]),
                    verdict.into(),
                ];
                self.row(["from", "code", "to", "code", "so"], cells);
            }
            Event::Side { side, vertices, .. } => {
                self.row(
                    ["side", "vertices after it"],
                    [side_text(*side), list(vertices, |&vertex| point_text(vertex))],
                );
            }
            Event::Subdivision { controls, flat, .. } => {
                let verdict = if *flat { "draw" } else { "halve" };
                self.row(
                    ["so", "control points"],
                    [verdict.into(), list(controls, |&control| point_text(control))],
                );
            }
            Event::EllipseDecision { pixel, d, region, .. } => {
                let [region, d] = match region {
                    EllipseRegion::Shallow => ["1".into(), short(*d)],
                    EllipseRegion::Steep => ["2".into(), short(*d)],
                    _ => Default::default(),
                };
                self.row(
                    ["region", "x", "y", "d"],
                    [region, pixel.x.to_string(), pixel.y.to_string(), d],
                );
            }
            &Event::Parameters { side, p, q, enter, leave, .. } => {
                let verdict = match p {
                    _ if enter > leave || (p == 0.0 && q < 0.0) => "reject",
                    0.0 => "parallel",
                    ..0.0 => "enters",
                    _ => "leaves",
                };
                let t = if p == 0.0 { String::new() } else { short(q / p) };
                self.row(
                    ["side", "p", "q", "t", "so", "enter", "leave"],
                    [
                        side_text(side),
                        brief(p),
                        brief(q),
                        t,
                        verdict.into(),
                        short(enter),
                        short(leave),
                    ],
                );
            }
            Event::EdgeValues { pixel, values, .. } => {
                let [a, b, c] = values.map(short);
                let verdict = if step.pixels.is_empty() { "" } else { "inside" };
                self.row(
                    ["x", "y", "wa", "wb", "wc", "so"],
                    [pixel.x.to_string(), pixel.y.to_string(), a, b, c, verdict.into()],
                );
            }
            Event::Coverage { pixel, area, supersampled, .. } => {
                let cells = [pixel.x, pixel.y, (*area).into(), (*supersampled).into()];
                self.row(["x", "y", "by area", "by samples"], cells.map(|cell| cell.to_string()));
            }
            Event::Product { product, .. } => {
                let names =
                    ["start", "to origin", "change", "back", "anew: back", "change", "to origin"];
                let name = names.get(self.rows.len()).copied().unwrap_or_default();
                let pivot = point_text(product.apply(lesson.points[0]));
                self.row(
                    ["factor", "product", "pivot"],
                    [name.into(), matrix_text(product), pivot],
                );
            }
            Event::Division { transform, point, homogeneous, .. } => {
                let [x, y, w] = homogeneous.map(short);
                let seen = transform.project(*point).map_or("behind the eye".into(), point_text);
                self.row(
                    ["(u, v)", "x", "y", "w", "(x/w, y/w)"],
                    [point_text(*point), x, y, w, seen],
                );
            }
            _ => {}
        }
    }
}

/// What is added to `d` on the way to the next step.
fn update(d: i64, next: Option<&Step>) -> String {
    match next.map(|step| &step.event) {
        Some(Event::Decision { d: next, .. }) => format!("{:+}", next - d),
        _ => String::new(),
    }
}

fn side_text([from, to]: [Point; 2]) -> String {
    match (from.x == to.x, from.y == to.y) {
        (true, _) => format!("x = {}", short(from.x)),
        (_, true) => format!("y = {}", short(from.y)),
        _ => format!("from {}", point_text(from)),
    }
}

/// The upper two rows.
fn matrix_text(transform: &Transform) -> String {
    let row = |index| transform.matrix().row(index).to_array().map(brief).join(" ");
    format!("[{}; {}]", row(0), row(1))
}

fn edge_text(edge: &ActiveEdge) -> String {
    format!("{:>3}..={:<3}{:>10.2}{:>9.3}", edge.rows.start, edge.rows.end - 1, edge.x, edge.slope)
}

fn list<T>(items: &[T], text: impl Fn(&T) -> String) -> String {
    items.iter().map(text).collect::<Vec<_>>().join(" ")
}

/// Pixels of one row, as `first..=last` for each run.
fn spans(pixels: &[Pixel]) -> String {
    let runs: Vec<_> = pixels.chunk_by(|a, b| a.x + 1 == b.x).collect();
    list(&runs, |run| format!("{}..={}", run[0].x, run[run.len() - 1].x))
}
