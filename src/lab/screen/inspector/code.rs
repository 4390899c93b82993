//! The listing, with the line that has just run, and the variables beside it.

use rasterlab::{Bounds, Color};

use crate::lab::lessons::{Listing, Walkthrough, transposed_name};
use crate::lab::palette::{CARD, FAINT, GOLD, GRID, MUTED, SKY, TEXT};
use crate::lab::screen::ui::{Align, TextStyle, Ui, area, inset, size_of, take_left, take_top};
use crate::lab::state::Inspector;
use crate::lab::typeface::{Face, LINE_HEIGHT};

const LARGEST: f64 = 19.0;
/// A listing that would need smaller letters scrolls.
const SMALLEST: f64 = 14.0;
const PADDING: f64 = 8.0;
const VARIABLES_WIDTH: f64 = 178.0;
const KEYWORDS: &str = "as continue else for if in let loop mut return while";

/// The height that a listing's card needs at this width, with room for a dozen variables.
pub fn height(listing: &Listing, width: f64) -> f64 {
    let lines = listing.lines.len() as f64 * size_to_fit(listing, width - VARIABLES_WIDTH);
    lines.max(12.0 * SMALLEST) * LINE_HEIGHT + 2.0 * PADDING
}

/// The largest letters with which each line and its mark fit a width.
fn size_to_fit(listing: &Listing, width: f64) -> f64 {
    let longest = listing.lines.iter().map(|line| Face::Mono.width(line)).fold(0.0, f64::max);
    ((width - 44.0) / longest).min(LARGEST)
}

pub fn draw(ui: &mut Ui<'_>, card: Bounds, inspector: &Inspector, walkthrough: &Walkthrough) {
    ui.rounded(card, PADDING, CARD);
    let mut rest = inset(card, [0.0, PADDING]);
    let code = take_left(&mut rest, size_of(card).x - VARIABLES_WIDTH);
    ui.fill(take_left(&mut rest, 1.0), GRID);
    lines(ui, code, inspector, walkthrough);
    variables(ui, inset(rest, [10.0, 0.0]), inspector.moment, walkthrough);
}

fn lines(ui: &mut Ui<'_>, mut rest: Bounds, inspector: &Inspector, walkthrough: &Walkthrough) {
    let lesson = &inspector.lesson;
    let shown =
        |&line: &&str| if lesson.is_transposed() { transposed(line) } else { line.to_owned() };
    let lines: Vec<_> = lesson.method().listing.lines.iter().map(shown).collect();
    let room = size_of(rest);
    let by_height = room.y / (lines.len() as f64 * LINE_HEIGHT);
    let style = TextStyle::mono(
        by_height.max(SMALLEST).min(size_to_fit(&lesson.method().listing, room.x)),
        TEXT,
    );

    // The lines that have run since the step before show the way that this one took.
    let moments = &walkthrough.run.moments;
    let Some(now) = moments.get(inspector.moment) else { return };
    let since =
        walkthrough.stops().rfind(|&stop| stop < inspector.moment).map_or(0, |stop| stop + 1);
    let recent = &moments[since..=inspector.moment];

    let rows = ((room.y / style.height() + 1e-6) as usize).min(lines.len());
    let first = now.line.saturating_sub(rows / 2).min(lines.len() - rows);
    for (number, line) in lines.iter().enumerate().skip(first).take(rows) {
        let mut row = take_top(&mut rest, style.height());
        let is_first_of_more = number == first && first > 0;
        let is_last_of_more = number + 1 == first + rows && number + 1 < lines.len();
        let is_cut_off = (is_first_of_more || is_last_of_more) && number != now.line;
        let line = if is_cut_off { "…" } else { line };
        // What ran further down belongs to the turn of the loop before, with other values.
        let belongs_to_now = number <= now.line && !is_cut_off;
        let latest = recent.iter().rfind(|moment| moment.line == number && belongs_to_now);
        if number == now.line {
            ui.fill(row, CARD.mix(GOLD, 0.27));
            ui.fill(area(row.min(), [5.0, style.height()]), GOLD);
        } else if latest.is_some() {
            ui.fill(row, GRID);
        }
        take_left(&mut row, 14.0);
        for (word, color) in colored_words(line) {
            ui.text(
                take_left(&mut row, style.width(word)),
                Align::Left,
                style.colored(color),
                word,
            );
        }
        if let Some(outcome) = latest.and_then(|moment| moment.outcome) {
            let mark = if outcome { "✓" } else { "✗" };
            take_left(&mut row, 8.0);
            ui.text(row, Align::Left, TextStyle::sans(style.size, GOLD), mark);
        }
    }
}

fn variables(ui: &mut Ui<'_>, mut rest: Bounds, moment: usize, walkthrough: &Walkthrough) {
    let run = &walkthrough.run;
    let variables = run.variables_at(moment);
    let changed = run.moments.get(moment).map_or(&[][..], |moment| &moment.changes);
    let by_height = size_of(rest).y / (variables.len().max(1) as f64 * LINE_HEIGHT);
    let style = TextStyle::mono(by_height.min(17.0), TEXT);
    for variable in variables {
        let mut row = take_top(&mut rest, style.height());
        let is_new = changed.iter().any(|change| change.name == variable.name);
        let value = variable.value.to_string();
        let fit = size_of(row).x / style.width(&format!("{} {value}", variable.name));
        let style = TextStyle { size: style.size * fit.clamp(0.8, 1.0), ..style };
        let width = ui.text(
            row,
            Align::Left,
            style.colored(if is_new { GOLD } else { MUTED }),
            variable.name,
        );
        take_left(&mut row, width + 4.0);
        ui.text(row, Align::Right, style.colored(if is_new { GOLD } else { TEXT }), &value);
    }
}

/// Names and numbers, and what is between them.
fn words(line: &str) -> impl Iterator<Item = &str> {
    let is_in_word = |byte: &u8| byte.is_ascii_alphanumeric() || *byte == b'_';
    let chunks = line.as_bytes().chunk_by(move |a, b| is_in_word(a) == is_in_word(b));
    chunks.filter_map(|chunk| str::from_utf8(chunk).ok())
}

fn colored_words(line: &str) -> Vec<(&str, Color)> {
    if line.trim_start().starts_with("//") {
        return vec![(line, FAINT.mix(MUTED, 0.7))];
    }
    let color = |word| if KEYWORDS.split(' ').any(|keyword| keyword == word) { SKY } else { TEXT };
    words(line).map(|word| (word, color(word))).collect()
}

/// The line for a steep case: x and y change places, and so do the first arguments of a plot.
fn transposed(line: &str) -> String {
    let renamed: String = words(line).map(transposed_name).collect();
    let is_plot = ["plot(", "shade("].iter().any(|call| renamed.contains(call));
    match renamed.strip_suffix(");").and_then(|call| call.split_once('(')) {
        Some((function, arguments)) if is_plot => {
            let mut arguments: Vec<_> = arguments.split(", ").collect();
            arguments.swap(0, 1);
            format!("{function}({});", arguments.join(", "))
        }
        _ => renamed,
    }
}

#[test]
fn a_steep_line_is_shown_with_x_and_y_exchanged() {
    assert_eq!(transposed("    plot(x, round(y));"), "    plot(round(x), y);");
    assert_eq!(transposed("shade(x, y + step_y, far);"), "shade(x + step_x, y, far);");
    assert_eq!(transposed("let short = dx / dy.max(y1);"), "let short = dy / dx.max(x1);");
}
