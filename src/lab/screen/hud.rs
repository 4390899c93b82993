//! The meter along the top.

use rasterlab::{Bounds, Color, Point};

use super::Findings;
use super::ui::{Align, TextStyle, Ui, area, inset, size_of, take_left, take_top};
use crate::lab::family::{Family, Pair};
use crate::lab::layout::{HEADER, MARGIN};
use crate::lab::palette::{FAINT, GOLD, GRID, MUTED, PANEL, SIDES, SIGNALS, TEXT};
use crate::lab::source::FRAMES_PER_SECOND;
use crate::lab::state::{HISTORY, Input, LabState, Meter};
use crate::lab::units::{grouped, milliseconds, scaled};

const ROW: f64 = 19.0;
const GAP: f64 = 22.0;
const SMALL: TextStyle = TextStyle::sans(14.5, MUTED);
/// In a cramped layout the bar has three rows, not five.
const LARGE: TextStyle = TextStyle::sans(24.5, MUTED);
const LARGE_ROW: f64 = 32.0;
const STAGES: [&str; 5] = ["build", "geometry", "raster", "present", "overlay"];
const STAGE_COLORS: [Color; 5] = [SIGNALS[0], SIGNALS[1], SIGNALS[2], SIGNALS[3], MUTED];

struct Row {
    label: String,
    value: String,
    label_color: Color,
    value_color: Color,
    /// What a click on it types.
    key: Option<char>,
}

fn row(label: impl Into<String>, value: impl Into<String>) -> Row {
    Row {
        label: label.into(),
        value: value.into(),
        label_color: MUTED,
        value_color: TEXT,
        key: None,
    }
}

/// The bar's ground. Gives the room within it.
pub fn bar(ui: &mut Ui<'_>) -> Bounds {
    let bar = area(Point::ZERO, [ui.layout.room.x, HEADER]);
    ui.fill(bar, PANEL);
    ui.fill(Bounds::new([0.0, HEADER - 1.0], bar.max()), GRID);
    inset(bar, [MARGIN, 6.0])
}

pub fn draw(ui: &mut Ui<'_>, lab: &LabState, findings: &Findings) {
    let mut rest = bar(ui);
    if ui.layout.is_cramped {
        return draw_main_figures(ui, rest, lab, findings);
    }
    title(ui, take_left(&mut rest, 128.0), lab);

    let [first_choices, other_choices] = choices(lab);
    let columns = [
        (215.0, rates(lab, findings)),
        (215.0, duel(lab, findings)),
        (145.0, stages(lab)),
        (165.0, first_choices),
        (175.0, other_choices),
    ];
    // A narrow window shows the first ones.
    let mut spare = size_of(rest).x;
    let mut shown = Vec::new();
    for (width, rows) in columns {
        if spare < width + GAP {
            break;
        }
        spare -= width + GAP;
        shown.push((width, rows));
    }
    for (width, rows) in &shown {
        take_left(&mut rest, GAP + spare / shown.len() as f64);
        let mut column = take_left(&mut rest, *width);
        rows.iter().for_each(|row| draw_row(ui, take_top(&mut column, ROW), SMALL, row));
    }
}

/// The name, the rates and the duel, in large type.
fn draw_main_figures(ui: &mut Ui<'_>, mut rest: Bounds, lab: &LabState, findings: &Findings) {
    let rate = frame_rate(lab);
    let name = Row {
        label_color: GOLD,
        ..row(lab.source.name(), format!("{} {}", rate.label, rate.value))
    };
    let left = [name].into_iter().chain(rates(lab, findings)).collect();
    let right = duel(lab, findings).split_off(1);
    let width = size_of(rest).x / 2.0 - GAP;
    for rows in [left, right] {
        let mut column = take_left(&mut rest, width);
        take_left(&mut rest, 2.0 * GAP);
        rows.iter()
            .take(3)
            .for_each(|row| draw_row(ui, take_top(&mut column, LARGE_ROW), LARGE, row));
    }
}

fn draw_row(ui: &mut Ui<'_>, mut place: Bounds, style: TextStyle, row: &Row) {
    if let Some(key) = row.key {
        let is_hovered = ui.hotspot(place, Input::Character(key));
        if is_hovered {
            ui.fill(place, GRID);
        }
    }
    let Row { label, value, label_color, value_color, .. } = row;
    let width = ui.text(place, Align::Left, style.colored(*label_color), label);
    take_left(&mut place, width + 6.0);
    ui.text(place, Align::Right, style.colored(*value_color), value);
}

fn title(ui: &mut Ui<'_>, mut column: Bounds, lab: &LabState) {
    let name = lab.source.name();
    let place = take_top(&mut column, 32.0);
    ui.text(place, Align::Left, TextStyle::sans(24.0, GOLD), name);
    draw_row(ui, take_top(&mut column, ROW), SMALL, &frame_rate(lab));
    take_top(&mut column, 5.0);
    graph(ui, column, &lab.meter);
}

fn frame_rate(lab: &LabState) -> Row {
    let state = match (lab.is_paused, lab.is_capped) {
        (true, _) => "paused",
        (_, false) => "no cap",
        _ => "fps",
    };
    row(state, format!("{:.0}", lab.meter.reading.frames_per_second))
}

fn rates(lab: &LabState, findings: &Findings) -> Vec<Row> {
    let reading = lab.meter.reading;
    let stats = findings.stats;
    // Until the meter has a reading, this frame's counts serve.
    let counted = reading.latest.unwrap_or(stats);
    vec![
        row("primitives/s", scaled(reading.primitives_per_second)),
        row("pixels/s", scaled(reading.pixels_per_second)),
        row("primitives", grouped(counted.shapes())),
        row("visible", grouped(counted.visible())),
        row(
            "cut, rejected",
            format!(
                "{}, {}",
                scaled_count(counted.cut),
                scaled_count(counted.rejected + counted.skipped)
            ),
        ),
    ]
}

fn scaled_count(count: usize) -> String {
    if count < 1000 { count.to_string() } else { scaled(count as f64) }
}

/// DDA against Bresenham.
fn duel(lab: &LabState, findings: &Findings) -> Vec<Row> {
    let names = Pair::dda_and_bresenham().names();
    let verdict = findings.verdict.for_the_winner();
    let note = |text| Row { label_color: FAINT, ..row(text, "") };
    let mut rows = vec![row("primitives/s with", "")];
    for ((name, rate), color) in names.into_iter().zip(findings.primitives_per_second()).zip(SIDES)
    {
        let mark = if name == Family::Line.name_in(lab.settings.algorithms) { " ◂" } else { "" };
        let rate = if verdict.interval.is_some() { scaled(rate) } else { String::new() };
        let key = name.chars().next();
        rows.push(Row {
            label_color: color,
            value_color: color,
            key,
            ..row(format!("{name}{mark}"), rate)
        });
    }
    let ratio = format!("× {:.3}", verdict.speed_ratio);
    rows.extend(match &verdict.interval {
        _ if findings.stats.line_shapes == 0 => [note("no one-pixel lines here"), note("")],
        None => [note("measuring"), note("")],
        Some(interval) => [
            match findings.verdict.winner() {
                Some(side) => {
                    Row { label_color: SIDES[side], ..row(format!("{} wins", names[side]), ratio) }
                }
                None => row("within the noise", ratio),
            },
            row("95% within", format!("{:.3} to {:.3}", interval.start(), interval.end())),
        ],
    });
    rows
}

fn stages(lab: &LabState) -> Vec<Row> {
    let stages = STAGES.into_iter().zip(STAGE_COLORS).zip(lab.meter.reading.stage_ms);
    stages
        .map(|((name, label_color), time)| Row {
            label_color,
            ..row(name, format!("{time:.2} ms"))
        })
        .collect()
}

/// In two columns.
fn choices(lab: &LabState) -> [Vec<Row>; 2] {
    let settings = lab.settings;
    let choice = |family: Family| Row {
        key: Some(family.key().to_ascii_lowercase()),
        ..row(family.to_string(), family.name_in(settings.algorithms))
    };
    let mut first: Vec<_> = Family::ALL.map(choice).into();
    let mut second = first.split_off(5);
    second.push(Row { key: Some('t'), ..row("threads", settings.threads.to_string()) });
    second.push(row("SIMD", settings.simd.in_effect().to_string()));
    [first, second]
}

/// A stacked bar for each frame. The top is a sixtieth of a second, and grey is the other work.
fn graph(ui: &mut Ui<'_>, place: Bounds, meter: &Meter) {
    let bar = size_of(place) / Point::new(HISTORY as f64, 1.0);
    // A new bar replaces the oldest, so that the others need not be drawn again.
    for (index, sample) in meter.history.iter().enumerate() {
        let column = area(place.min() + Point::X * bar.x * index as f64, bar);
        if index == meter.next_in_history {
            continue;
        }
        ui.panel(column, PANEL, |ui| {
            let built = sample.build;
            let placed = built + sample.stats.geometry;
            let drawn = placed + sample.stats.raster;
            let tops = [sample.busy, drawn + sample.present, drawn, placed, built];
            ui.fill(area(column.min(), [bar.x, 1.0]), FAINT);
            for (time, color) in tops.into_iter().zip(STAGE_COLORS.into_iter().rev()) {
                let share = (milliseconds(time) * FRAMES_PER_SECOND / 1e3).min(1.0);
                ui.fill(
                    Bounds::new(column.max() - bar * Point::new(1.0, share), column.max()),
                    color,
                );
            }
        });
    }
}
