//! The labels of the split and difference views.

use rasterlab::{Bounds, Point};

use super::ui::{Align, TextStyle, Ui, area, size_of, take_left, take_top};
use super::{Findings, hud};
use crate::lab::family::Family;
use crate::lab::layout::SceneArea;
use crate::lab::measure::Verdict;
use crate::lab::palette::{MUTED, SIDES, TEXT};
use crate::lab::state::{LabState, View};
use crate::lab::units::{extent, grouped, scaled};

/// A on the left, B on the right, and the verdict between them.
pub fn header(ui: &mut Ui<'_>, lab: &LabState, findings: &Findings) {
    let mut rest = hud::bar(ui);
    let width = size_of(rest).x;
    let left = take_left(&mut rest, 0.27 * width);
    let middle = take_left(&mut rest, 0.46 * width);
    side(ui, left, 0, lab, findings);
    side(ui, rest, 1, lab, findings);

    let [finding, certainty] = match lab.view {
        View::Difference if findings.own_pixels == [0, 0] => {
            ["no pixel differs".into(), "they agree, or the scene uses neither".into()]
        }
        View::Difference => {
            [format!("{} pixels differ", grouped(findings.own_pixels.iter().sum())), String::new()]
        }
        _ if lab.pair.family() == Family::Line && findings.stats.line_shapes == 0 => {
            ["no one-pixel lines here".into(), String::new()]
        }
        _ => verdict_in_two_lines(&findings.verdict, lab.pair.names()),
    };
    let pause = if lab.is_paused { ", paused" } else { "" };
    let mut rest = middle;
    line(
        ui,
        &mut rest,
        Align::Center,
        TextStyle::sans(17.0, MUTED),
        &format!("{} algorithms{pause}", lab.pair.family()),
    );
    line(ui, &mut rest, Align::Center, TextStyle::sans(19.0, TEXT), &finding);
    line(ui, &mut rest, Align::Center, TextStyle::sans(16.0, MUTED), &certainty);
}

fn verdict_in_two_lines(verdict: &Verdict, names: [&str; 2]) -> [String; 2] {
    let Verdict { speed_ratio, interval: Some(interval), .. } = verdict.for_the_winner() else {
        return ["measuring".into(), String::new()];
    };
    let finding = match verdict.winner() {
        Some(side) => format!("{} is {speed_ratio:.3} times as fast", names[side]),
        None => format!("ratio {speed_ratio:.3}: within the noise"),
    };
    [finding, format!("95% within {:.3} to {:.3}", interval.start(), interval.end())]
}

fn side(ui: &mut Ui<'_>, mut rest: Bounds, side: usize, lab: &LabState, findings: &Findings) {
    let figure = match lab.view {
        View::Difference => format!("{} own pixels", grouped(findings.own_pixels[side])),
        _ if findings.verdict.interval.is_none() => String::new(),
        _ => format!("{} primitives/s", scaled(findings.primitives_per_second()[side])),
    };
    let inner_loop = match lab.pair.family() {
        Family::Line if findings.inner_loops[side] > 0.0 => {
            format!("inner loop {:.2} ns/pixel", findings.inner_loops[side])
        }
        _ => String::new(),
    };
    let title = format!("{}: {}", ["A", "B"][side], lab.pair.names()[side]);
    let align = [Align::Left, Align::Right][side];
    line(ui, &mut rest, align, TextStyle::sans(24.0, SIDES[side]), &title);
    line(ui, &mut rest, align, TextStyle::sans(19.0, TEXT), &figure);
    line(ui, &mut rest, align, TextStyle::sans(16.0, MUTED), &inner_loop);
}

fn line(ui: &mut Ui<'_>, rest: &mut Bounds, align: Align, style: TextStyle, text: &str) {
    let place = take_top(rest, 32.0);
    let style = if ui.layout.is_cramped { TextStyle { size: 24.5, ..style } } else { style };
    ui.text(place, align, style, text);
}

/// A line with a grip in the two sides' colours.
pub fn divider(ui: &mut Ui<'_>, scene_area: SceneArea, share: f64) {
    let pixel = ui.layout.scale.recip();
    let size = extent(scene_area.size);
    let top = (scene_area.corner() + Point::X * (size.x * share).floor()) * pixel;
    ui.fill(area(top, Point::new(1.0, size.y) * pixel), TEXT);
    for (color, offset) in SIDES.into_iter().zip([-7.0, pixel]) {
        ui.fill(area(top + Point::new(offset, size.y * pixel / 2.0 - 22.0), [7.0, 44.0]), color);
    }
}
