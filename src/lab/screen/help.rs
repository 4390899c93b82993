//! The page of all keys.

use rasterlab::Bounds;

use super::ui::{Align, TextStyle, Ui, inset, size_of, take_left, take_top};
use crate::lab::layout::MARGIN;
use crate::lab::palette::{GOLD, SKY, TEXT};

/// Keys, and what they do. With no keys, it is a heading.
const COLUMNS: [&[[&str; 2]]; 2] = [
    &[
        ["", "Algorithms"],
        ["D  B", "lines by DDA, by Bresenham"],
        ["L  C  P", "next for lines, circles, ellipses"],
        ["F  X  K", "next for fills, clipping, curves"],
        ["E  O", "smooth edges; by area or by samples"],
        ["V", "view: single, split, difference"],
        ["Shift", "with L to O: change the right side"],
        ["M  W", "magnifier; wireframe"],
        ["", "Demos"],
        ["1-9  Tab", "choose one; the next one"],
        ["+  -  R", "more shapes, fewer, a new seed"],
        ["A", "the most that hold 60 frames a second"],
        ["↑  ↓", "in duel: longer, shorter lines"],
        ["Space  .", "pause; one frame on"],
        ["T  U", "one thread or all; frame cap"],
    ],
    &[
        ["", "Lessons"],
        ["I", "open, leave"],
        ["→  ←", "one step on, back"],
        ["↓  ↑", "one line of the code on, back"],
        ["Home  End", "to the start, to the end"],
        ["Space", "play"],
        ["", "Files"],
        ["Mouse  0", "drag, zoom, click to spin; reset"],
        ["", "Anywhere"],
        ["N", "the menu of demos and lessons"],
        ["[  ]", "smaller, larger text"],
        ["S", "save a screenshot"],
        ["H", "this page, then no bars, then bars"],
        ["Esc  Q", "quit"],
    ],
];

pub fn draw(ui: &mut Ui<'_>, page: Bounds) {
    let spare = (size_of(page).x - 1180.0).max(0.0);
    let mut rest = inset(page, [MARGIN + spare / 2.0, MARGIN]);
    let width = size_of(rest).x / 2.0;
    let height = (size_of(rest).y / COLUMNS[0].len() as f64).min(44.0);
    let style = TextStyle::sans((width / 29.0).min(20.0), TEXT);
    for rows in COLUMNS {
        let mut column = inset(take_left(&mut rest, width), [8.0, 0.0]);
        for [keys, action] in rows {
            let mut row = take_top(&mut column, height);
            if keys.is_empty() {
                ui.text(row, Align::Left, TextStyle::sans(1.15 * style.size, SKY), action);
            } else {
                ui.text(
                    take_left(&mut row, 6.3 * style.size),
                    Align::Left,
                    style.colored(GOLD),
                    keys,
                );
                ui.text(row, Align::Left, style, action);
            }
        }
    }
}
