//! What some lessons show under their grid: weights, samples, parameters or matrices.

use rasterlab::trace::{Event, Step};
use rasterlab::{Bounds, ClipAlgorithm, Color, Pixel, Point, Transform};

use crate::lab::lessons::{Lesson, Topic, Walkthrough, nearest_pixel};
use crate::lab::palette::{CARD, FAINT, GOLD, GRID, MUTED, SKY, TEXT, VERMILION};
use crate::lab::recording::tools::{is_inside, sample, winding};
use crate::lab::screen::ui::{Align, TextStyle, Ui, area, inset, size_of, take_left, take_top};
use crate::lab::state::Inspector;
use crate::lab::units::{brief, point_text, short};

const WORDS: TextStyle = TextStyle::sans(17.0, TEXT);

pub fn height(lesson: &Lesson) -> f64 {
    match lesson.topic {
        Topic::Coverage => 170.0,
        Topic::FillTriangle | Topic::Rotate | Topic::Scale | Topic::Perspective => 120.0,
        Topic::ClipLine | Topic::ClipConvex
            if lesson.clip_algorithm() != ClipAlgorithm::Textbook =>
        {
            86.0
        }
        _ => 0.0,
    }
}

/// Draws the details of one step: that of the pixel under the pointer if it has one, or else the current
/// step.
pub fn draw(
    ui: &mut Ui<'_>,
    place: Bounds,
    inspector: &Inspector,
    walkthrough: &Walkthrough,
    pointed: Option<Point>,
) {
    let is_pointed = |step: &&Step| match step.event {
        Event::EdgeValues { pixel, .. } | Event::Coverage { pixel, .. } => {
            pointed.map(nearest_pixel) == Some(pixel)
        }
        _ => false,
    };
    let index = walkthrough.step_at(inspector.moment).unwrap_or(0);
    let step = walkthrough.steps.iter().find(is_pointed).or(walkthrough.steps.get(index));
    let Some(step) = step.filter(|_| size_of(place).y > 0.0) else { return };
    ui.rounded(place, 8.0, CARD);
    let place = inset(place, [12.0, 6.0]);
    match step.event {
        Event::EdgeValues { pixel, values, .. } => weights(ui, place, pixel, values),
        Event::Coverage { pixel, area, supersampled, .. } => {
            samples(ui, place, &inspector.lesson, pixel, [area, supersampled]);
        }
        Event::Parameters { enter, leave, .. } => parameters(ui, place, [enter, leave]),
        Event::Product { factor, product, .. } => {
            let starts_anew = index == 0 || index == 4;
            let before = match walkthrough.steps[index.saturating_sub(1)].event {
                Event::Product { product, .. } if !starts_anew => product,
                _ => Transform::IDENTITY,
            };
            let terms = [
                Term::matrix(factor, GOLD, "×"),
                Term::matrix(before, TEXT, "="),
                Term::matrix(product, SKY, ""),
            ];
            equation(ui, place, &terms);
        }
        Event::Division { transform, point, homogeneous: [x, y, w], .. } => {
            let mut terms = vec![
                Term::matrix(transform, SKY, "×"),
                Term::column([point.x, point.y, 1.0], TEXT, "="),
                Term::column([x, y, w], GOLD, if w > 0.0 { "÷w" } else { "" }),
            ];
            terms.extend((w > 0.0).then(|| Term::column([x / w, y / w, 1.0], VERMILION, "")));
            equation(ui, place, &terms);
        }
        _ => {}
    }
}

fn weights(ui: &mut Ui<'_>, mut rest: Bounds, pixel: Pixel, values: [f64; 3]) {
    let height = size_of(rest).y / 4.0;
    let heading = format!("Barycentric weights of {}", point_text(pixel.into()));
    ui.text(take_top(&mut rest, height), Align::Left, WORDS, &heading);
    let sum: f64 = values.iter().sum();
    for (name, value) in ["a", "b", "c"].into_iter().zip(values) {
        let mut row = take_top(&mut rest, height);
        let weight = value / sum;
        let words = format!("{name} {:>4}/{} = {weight:6.3}", short(value), short(sum));
        let width = size_of(row).x;
        ui.text(
            take_left(&mut row, (0.8 * width).min(220.0)),
            Align::Left,
            TextStyle::mono(16.0, TEXT),
            &words,
        );
        let bar = inset(row, [4.0, height / 4.0]);
        ui.fill(bar, GRID);
        let length = size_of(bar) * Point::new(weight.abs().min(1.0), 1.0);
        ui.fill(area(bar.min(), length), if weight < 0.0 { VERMILION } else { SKY });
    }
}

fn samples(
    ui: &mut Ui<'_>,
    mut rest: Bounds,
    lesson: &Lesson,
    pixel: Pixel,
    [by_area, by_samples]: [u8; 2],
) {
    let side = size_of(rest).y.min(0.4 * size_of(rest).x);
    let square = take_left(&mut rest, side);
    let polygon = lesson.snapped();
    let mut hits = 0;
    for spot in (0..256).map(|index| Pixel::new(index % 16, index / 16)) {
        let at = sample(pixel.x.into(), pixel.y.into(), spot.x, spot.y);
        let is_hit = is_inside(winding(&polygon, at), lesson.rule);
        hits += u32::from(is_hit);
        let place = area(square.min() + spot.as_dvec2() * side / 16.0, Point::splat(side / 16.0));
        let margin = side / if is_hit { 160.0 } else { 48.0 };
        ui.rounded(inset(place, [margin; 2]), side, if is_hit { SKY } else { FAINT });
    }
    take_left(&mut rest, 14.0);
    let height = size_of(rest).y / 4.0;
    let lines = [
        (GOLD, format!("Pixel {}", point_text(pixel.into()))),
        (MUTED, format!("{hits} of 256 inside")),
        (TEXT, format!("by samples: {by_samples}")),
        (TEXT, format!("by area: {by_area}")),
    ];
    for (color, line) in lines {
        ui.text(take_top(&mut rest, height), Align::Left, WORDS.colored(color), &line);
    }
}

fn parameters(ui: &mut Ui<'_>, mut rest: Bounds, [enter, leave]: [f64; 2]) {
    let height = size_of(rest).y;
    let mut words = take_top(&mut rest, 0.45 * height);
    let half = size_of(words).x / 2.0;
    ui.text(
        take_left(&mut words, half),
        Align::Left,
        WORDS.colored(GOLD),
        &format!("enter {}", short(enter)),
    );
    ui.text(words, Align::Right, WORDS.colored(GOLD), &format!("leave {}", short(leave)));
    ui.text(rest, Align::Left, WORDS.colored(MUTED), "t = 0");
    ui.text(rest, Align::Right, WORDS.colored(MUTED), "1");
    take_left(&mut rest, 30.0);
    let bar = inset(rest, [22.0, size_of(rest).y / 2.0 - 5.0]);
    ui.fill(bar, GRID);
    let [from, to] = [enter, leave].map(|t| bar.min().x + t.clamp(0.0, 1.0) * size_of(bar).x);
    ui.fill(
        Bounds::new([from, bar.min().y], [to, bar.max().y]),
        if enter <= leave { GOLD } else { VERMILION },
    );
}

/// A matrix or a column of an equation, and the sign that follows it.
struct Term {
    rows: [String; 3],
    color: Color,
    sign: &'static str,
}

impl Term {
    fn matrix(transform: Transform, color: Color, sign: &'static str) -> Self {
        let cells = [0, 1, 2].map(|row| transform.matrix().row(row).to_array().map(brief));
        let width = |column: usize| cells.iter().map(|row| row[column].len()).max().unwrap_or(0);
        let [a, b, c] = [0, 1, 2].map(width);
        Self {
            rows: cells.clone().map(|[x, y, z]| format!("{x:>a$} {y:>b$} {z:>c$}")),
            color,
            sign,
        }
    }

    fn column(numbers: [f64; 3], color: Color, sign: &'static str) -> Self {
        let cells = numbers.map(brief);
        let width = cells.iter().map(String::len).max().unwrap_or(0);
        Self { rows: cells.map(|cell| format!("{cell:>width$}")), color, sign }
    }
}

fn equation(ui: &mut Ui<'_>, mut rest: Bounds, terms: &[Term]) {
    let ems = |text: &str| TextStyle::mono(1.0, TEXT).width(text);
    let all_ems: f64 = terms.iter().map(|term| ems(&term.rows[0]) + ems(term.sign) + 1.6).sum();
    let size = (size_of(rest).x / (all_ems - 0.6)).min(17.0);
    for Term { rows, color, sign } in terms {
        let style = TextStyle::mono(size, *color);
        let place = take_left(&mut rest, style.width(&rows[0]) + size);
        let mut lines = inset(place, [0.0, (size_of(place).y - 3.0 * style.height()) / 2.0]);
        for left in [lines.min().x, lines.max().x - 2.0] {
            ui.fill(area([left, lines.min().y], [2.0, size_of(lines).y]), FAINT);
        }
        for row in rows {
            ui.text(take_top(&mut lines, style.height()), Align::Center, style, row);
        }
        ui.text(
            take_left(&mut rest, (ems(sign) + 0.6) * size),
            Align::Center,
            style.colored(TEXT),
            sign,
        );
    }
}
