//! The list of all keys.

use rasterlab::Point;

use crate::palette::{GOLD, PANEL, TEXT};
use crate::window::ui::{CHARACTER, Hint, LINE_HEIGHT, Ui};

const KEYS: &[Hint] = &[
    ("D  B", "draw lines with DDA, with Bresenham"),
    ("L C F X K", "next line, circle, fill, clip, curve algorithm"),
    ("E  O", "anti-aliased edges; by area or by supersampling"),
    ("W", "wireframe"),
    ("", ""),
    ("V", "view: single, split, difference"),
    ("M  Wheel", "magnifier; its zoom"),
    ("I", "inspector: step through an algorithm"),
    ("", ""),
    ("1-9  Tab", "choose a demo; next demo"),
    ("+  -", "double, halve the count"),
    ("Up  Down", "in duel: longer, shorter lines"),
    ("A", "find the most shapes that hold 60 frames a second"),
    ("R", "new seed"),
    ("Space  .", "pause; one frame on"),
    ("T  U", "one thread or all; frame cap on or off"),
    ("", ""),
    ("Mouse", "in a file: drag, wheel to zoom, click to spin"),
    ("0", "in a file: reset the view"),
    ("S", "save a screenshot"),
    ("H", "this help, then no HUD, then the HUD"),
    ("Esc  Q", "quit"),
];

pub fn draw(ui: &mut Ui<'_>) {
    let padding = Point::splat(18.0);
    let size = Point::new(62.0 * CHARACTER.x, KEYS.len() as f64 * LINE_HEIGHT) + 2.0 * padding;
    let corner = ((ui.room - size) / 2.0).floor();
    ui.rectangle(corner, size, PANEL);
    ui.panel(corner, size);
    for (row, (keys, action)) in KEYS.iter().enumerate() {
        let at = corner + padding + Point::Y * row as f64 * LINE_HEIGHT;
        ui.text(at, GOLD, keys);
        ui.text(at + Point::X * 12.0 * CHARACTER.x, TEXT, action);
    }
}
