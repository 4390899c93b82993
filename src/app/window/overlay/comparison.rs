//! The labels of the split and difference views.

use rasterlab::Point;

use super::Findings;
use crate::family::Family;
use crate::palette::{MUTED, SIDES, TEXT};
use crate::units::{grouped, scaled};
use crate::window::lab::{Lab, View};
use crate::window::ui::{LINE_HEIGHT, MARGIN, Ui, width_of};

const HEIGHT: f64 = 3.0 * LINE_HEIGHT + 12.0;

/// A on the left, B on the right, and the verdict between them. Gives the header's bottom.
pub fn header(ui: &mut Ui<'_>, lab: &Lab, findings: &Findings) -> f64 {
    let names = lab.pair.names();
    let Findings { verdict, inner_loops, own_pixels, .. } = findings;
    let row = |row: usize| 6.0 + row as f64 * LINE_HEIGHT;
    ui.panel(Point::splat(-1.0), Point::new(ui.room.x + 2.0, HEIGHT + 1.0));

    for side in 0..2 {
        let figure = match lab.view {
            View::Difference => format!("{} own pixels", grouped(own_pixels[side])),
            _ if verdict.interval.is_none() => String::new(),
            _ => format!("{} primitives/s", scaled(findings.primitives_per_second()[side])),
        };
        let title = format!("{}: {}", ["A", "B"][side], names[side]);
        let inner_loop = match lab.pair.family() {
            Family::Line => format!("inner loop {:.2} ns/pixel", inner_loops[side]),
            _ => String::new(),
        };
        let rows = [(SIDES[side], title), (TEXT, figure), (MUTED, inner_loop)];
        for (index, (color, text)) in rows.into_iter().enumerate() {
            let x = if side == 0 { MARGIN } else { ui.room.x - MARGIN - width_of(&text) };
            ui.text(Point::new(x, row(index)), color, &text);
        }
    }

    let finding = match lab.view {
        View::Difference => format!("{} pixels differ", grouped(own_pixels.iter().sum())),
        _ if lab.pair.family() == Family::Line && findings.stats.line_shapes == 0 => {
            "no one-pixel lines here".into()
        }
        _ => verdict.in_words(names),
    };
    let topic =
        format!("{} algorithms{}", lab.pair.family(), if lab.is_paused { ", paused" } else { "" });
    for (index, (color, text)) in [(MUTED, topic), (TEXT, finding)].into_iter().enumerate() {
        ui.text(Point::new((ui.room.x - width_of(&text)) / 2.0, row(index)), color, &text);
    }
    HEIGHT
}

/// A line with a grip in the two sides' colours.
pub fn divider(ui: &mut Ui<'_>, share: f64) {
    let middle = (ui.room * Point::new(share, 0.5)).floor();
    ui.rectangle(Point::new(middle.x, 0.0), Point::new(1.0, ui.room.y), TEXT);
    for (color, offset) in SIDES.into_iter().zip([-6.0, 1.0]) {
        ui.rectangle(middle + Point::new(offset, -18.0), Point::new(6.0, 36.0), color);
    }
}
