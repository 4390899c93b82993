//! The meter in the top left corner.

use rasterlab::{Color, Point};

use super::Findings;
use crate::family::{Family, Pair};
use crate::palette::{FAINT, GOLD, MINT, MUTED, PINK, SIDES, TEXT, VIOLET};
use crate::source::FRAMES_PER_SECOND;
use crate::units::{grouped, milliseconds, scaled};
use crate::window::lab::Lab;
use crate::window::meter::{HISTORY, Meter};
use crate::window::ui::{CHARACTER, LINE_HEIGHT, MARGIN, Ui};

/// Two units for each frame of the graph.
const WIDTH: f64 = 2.0 * HISTORY as f64;
const GRAPH_HEIGHT: f64 = 34.0;
const GAP: f64 = 5.0;
const STAGES: [(&str, Color); 4] =
    [("build", GOLD), ("geometry", MINT), ("raster", PINK), ("present", VIOLET)];

/// Writes rows from the top down.
struct Column<'a, 'scene> {
    ui: &'a mut Ui<'scene>,
    next: Point,
}

impl Column<'_, '_> {
    fn row(&mut self, (label_color, label): (Color, &str), (value_color, value): (Color, &str)) {
        self.ui.text(self.next, label_color, label);
        self.ui.text_ending_at(self.next + Point::X * WIDTH, value_color, value);
        self.next.y += LINE_HEIGHT;
    }

    fn plain(&mut self, label: &str, value: &str) {
        self.row((MUTED, label), (TEXT, value));
    }
}

pub fn draw(ui: &mut Ui<'_>, lab: &Lab, findings: &Findings) {
    let reading = lab.meter.reading;
    let settings = lab.settings;
    let stats = findings.stats;
    let has_lines = stats.line_shapes > 0;
    let rows = if has_lines { 20.0 } else { 16.0 };
    ui.panel(
        Point::splat(MARGIN),
        Point::new(WIDTH + 2.0 * MARGIN, rows * LINE_HEIGHT + GRAPH_HEIGHT + 4.0 * GAP + 14.0),
    );
    let column = &mut Column { ui, next: Point::splat(2.0 * MARGIN) };

    let state = if lab.is_paused {
        "paused "
    } else if lab.is_capped {
        ""
    } else {
        "uncapped "
    };
    let pace = format!("{state}{:.0} fps", reading.frames_per_second);
    let name: String = lab
        .source
        .name()
        .chars()
        .take(((WIDTH / CHARACTER.x) as usize).saturating_sub(pace.len() + 1))
        .collect();
    column.row((GOLD, &name), (TEXT, &pace));
    column.plain("primitives/s", &scaled(reading.primitives_per_second));
    if has_lines {
        duel(column, lab, findings);
    }
    column.plain("pixels/s", &scaled(reading.pixels_per_second));
    column.next.y += GAP;

    column.plain("primitives", &grouped(stats.shapes()));
    column.plain("visible", &grouped(stats.visible()));
    column.plain(
        "cut / rejected",
        &format!("{} / {}", grouped(stats.cut), grouped(stats.rejected + stats.skipped)),
    );
    column.next.y += GAP;
    for ((stage, color), time) in STAGES.into_iter().zip(reading.stage_ms) {
        column.row((color, stage), (TEXT, &format!("{time:.2} ms")));
    }
    graph(column.ui, column.next + Point::Y * (GRAPH_HEIGHT + GAP / 2.0).floor(), &lab.meter);
    column.next.y += GRAPH_HEIGHT + 2.0 * GAP;

    let name = |family: Family| family.name_in(settings.algorithms);
    column.plain("line, clip", &format!("{}, {}", name(Family::Line), name(Family::Clip)));
    column.plain("circle", name(Family::Circle));
    column.plain("fill", name(Family::Fill));
    column.plain("curve", name(Family::Curve));
    column.plain("coverage", name(Family::Coverage));
    column.plain("threads, SIMD", &format!("{}, {}", settings.threads, settings.simd.in_effect()));
}

/// DDA against Bresenham, in four rows.
fn duel(column: &mut Column<'_, '_>, lab: &Lab, findings: &Findings) {
    let names = Pair::dda_and_bresenham().names();
    let verdict = findings.verdict.for_the_winner();
    let rates = findings.primitives_per_second();
    for ((name, rate), color) in names.into_iter().zip(rates).zip(SIDES) {
        let mark = if name == Family::Line.name_in(lab.settings.algorithms) { '»' } else { ' ' };
        let rate = if verdict.interval.is_some() { scaled(rate) } else { String::new() };
        column.row((color, &format!("{mark} with {name}")), (color, &rate));
    }
    let Some(interval) = &verdict.interval else {
        column.row((FAINT, "  measuring"), (FAINT, ""));
        return column.row((FAINT, ""), (FAINT, ""));
    };
    match findings.verdict.winner() {
        Some(side) => column.row(
            (SIDES[side], &format!("  {} wins", names[side])),
            (TEXT, &format!("{:.3} times", verdict.speed_ratio)),
        ),
        None => column.plain("  within the noise", &format!("{:.3}", verdict.speed_ratio)),
    }
    column.plain("  95% interval", &format!("{:.3} to {:.3}", interval.start(), interval.end()));
}

/// A stacked bar for each frame. The top is a sixtieth of a second, and grey is the other work.
fn graph(ui: &mut Ui<'_>, bottom_left: Point, meter: &Meter) {
    let height_of =
        |ms: f64| (ms * FRAMES_PER_SECOND / 1e3 * GRAPH_HEIGHT).round().min(GRAPH_HEIGHT);
    ui.rectangle(bottom_left - Point::Y * GRAPH_HEIGHT, Point::new(WIDTH, 1.0), FAINT);
    for (index, sample) in meter.history.iter().enumerate() {
        let built = sample.build;
        let placed = built + sample.stats.geometry;
        let drawn = placed + sample.stats.raster;
        let tops = [
            (sample.busy, FAINT),
            (drawn + sample.present, STAGES[3].1),
            (drawn, STAGES[2].1),
            (placed, STAGES[1].1),
            (built, STAGES[0].1),
        ];
        for (time, color) in tops {
            let height = height_of(milliseconds(time));
            ui.rectangle(
                bottom_left + Point::new(2.0 * index as f64, -height),
                Point::new(2.0, height),
                color,
            );
        }
    }
}
