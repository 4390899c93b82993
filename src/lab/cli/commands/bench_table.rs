//! `rasterlab bench` with no scene: every algorithm, at several shape sizes.

use std::fmt;

use anyhow::Result;
use rasterlab::{Choice, Framebuffer, Renderer, Scene, Settings, Size};
use serde_json::{Value, json};

use super::workloads::{self, AddShape, CONTESTS, OTHER_METHODS};
use crate::lab::cli::machine::processor;
use crate::lab::cli::output::progress_bar;
use crate::lab::measure::Quartiles;
use crate::lab::units::{milliseconds, per_second, scaled};

/// How many pixels across the shapes are.
const SIZES: [usize; 3] = [8, 64, 512];
/// Each scene has this many shapes, divided by their size.
const BUDGET: usize = 160_000;

pub struct Table {
    frame: Size,
    settings: Settings,
    rounds: usize,
    rows: Vec<Row>,
}

struct Row {
    shape: &'static str,
    algorithm: &'static str,
    /// One for each size.
    cells: Vec<Cell>,
}

struct Cell {
    primitives: usize,
    pixels: u64,
    time: Quartiles,
}

/// One way to draw a kind of shape.
struct Candidate {
    name: &'static str,
    settings: Settings,
}

pub fn measure(settings: Settings, rounds: usize, seed: u64) -> Result<Table> {
    let size = Size::new(1920, 1080)?;
    let mut renderer = Renderer::new();
    let mut frame = Framebuffer::new(size)?;
    let mut rows = Vec::new();
    let progress = progress_bar((CONTESTS.len() + OTHER_METHODS.len()) * SIZES.len());
    let mut measure = |shape, add: AddShape, candidates: &[Candidate]| -> Result<()> {
        let first = rows.len();
        rows.extend(candidates.iter().map(|candidate| Row {
            shape,
            algorithm: candidate.name,
            cells: Vec::new(),
        }));
        progress.set_message(shape);
        for across in SIZES {
            let scene = workloads::scene(add, size, across, BUDGET / across, seed)?;
            let cells = race(&scene, candidates, rounds, &mut renderer, &mut frame);
            for (row, cell) in rows[first..].iter_mut().zip(cells) {
                row.cells.push(Cell { primitives: BUDGET / across, ..cell });
            }
            progress.inc(1);
        }
        Ok(())
    };

    for contest in CONTESTS {
        // The user's functions are run in another way, so their times have no place beside these.
        let built_in = contest
            .family
            .each(settings.algorithms)
            .filter(|&each| contest.family.function_in(each).is_none());
        let candidates = built_in.map(|algorithms| {
            let mut candidate = Candidate { name: contest.family.name_in(algorithms), settings };
            candidate.settings.algorithms = algorithms;
            candidate
        });
        measure(contest.shape, contest.add, &candidates.collect::<Vec<_>>())?;
    }
    for method in OTHER_METHODS {
        measure("other", method.add, &[Candidate { name: method.name, settings }])?;
    }
    progress.finish_and_clear();
    Ok(Table { frame: size, settings, rounds, rows })
}

/// Each round times every entrant once, in a new order, so that drift hits all alike.
fn race(
    scene: &Scene,
    candidates: &[Candidate],
    rounds: usize,
    renderer: &mut Renderer,
    frame: &mut Framebuffer<'_>,
) -> Vec<Cell> {
    let mut render = |candidate: &Candidate| {
        *renderer.settings_mut() = candidate.settings;
        renderer.render(scene, frame)
    };
    let warm_up: Vec<_> = candidates.iter().map(&mut render).collect();
    let mut times = vec![Vec::new(); candidates.len()];
    let mut order: Vec<_> = (0..candidates.len()).collect();
    for _ in 0..rounds {
        fastrand::shuffle(&mut order);
        for &index in &order {
            times[index].push(milliseconds(render(&candidates[index]).time()));
        }
    }
    let cells = warm_up.iter().zip(times);
    cells
        .map(|(stats, times)| Cell {
            primitives: stats.shapes(),
            pixels: stats.pixels,
            time: Quartiles::of(times),
        })
        .collect()
}

impl Cell {
    fn primitive_rate(&self) -> f64 {
        per_second(self.primitives as f64, self.time.median)
    }

    fn pixel_rate(&self) -> f64 {
        per_second(self.pixels as f64, self.time.median)
    }
}

impl Table {
    pub fn to_json(&self) -> Value {
        let results = self.rows.iter().flat_map(|row| {
            row.cells.iter().zip(SIZES).map(|(cell, size)| {
                json!({
                    "shape": row.shape,
                    "algorithm": row.algorithm,
                    "size": size,
                    "primitives": cell.primitives,
                    "frame_ms": cell.time.median,
                    "spread_percent": cell.time.spread(),
                    "primitives_per_second": cell.primitive_rate(),
                    "pixels_per_second": cell.pixel_rate(),
                })
            })
        });
        json!({
            "processor": processor(),
            "threads": self.settings.threads,
            "simd": self.settings.simd.in_effect().name(),
            "width": self.frame.width(),
            "height": self.frame.height(),
            "frames": self.rounds,
            "results": results.collect::<Value>(),
        })
    }
}

impl fmt::Display for Table {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Settings { threads, simd, .. } = self.settings;
        writeln!(out, "{}, threads {threads}, SIMD {}", processor(), simd.in_effect())?;
        writeln!(
            out,
            "The median of {} frames of {}, clearing included; ± is half the interquartile range.",
            self.rounds, self.frame
        )?;
        write!(out, "\n{:20}", "")?;
        SIZES.iter().try_for_each(|size| write!(out, "{:>26}", format!("{size} pixels across")))?;
        for rows in self.rows.chunk_by(|a, b| a.shape == b.shape) {
            write!(
                out,
                "\n\n{:20}{}",
                rows[0].shape,
                "   shapes/s  pixels/s    ±".repeat(SIZES.len())
            )?;
            for row in rows {
                write!(out, "\n  {:18}", row.algorithm)?;
                for cell in &row.cells {
                    write!(
                        out,
                        "{:>11}{:>10}{:>4.0}%",
                        scaled(cell.primitive_rate()),
                        scaled(cell.pixel_rate()),
                        cell.time.spread()
                    )?;
                }
            }
        }
        Ok(())
    }
}
