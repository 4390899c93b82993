//! The bar along the bottom: a line of text, and a button for each of the main keys.

use rasterlab::{Bounds, Color};

use super::ui::{Align, TextStyle, Ui, area, inset, size_of, take_left, take_top};
use crate::lab::demo::Button;
use crate::lab::layout::{Buttons, CAPTION, MARGIN};
use crate::lab::palette::{FAINT, GOLD, GRID, PANEL, TEXT};

pub const MENU: Button = Button::letter("N", "Menu");
pub const HELP: Button = Button::letter("H", "Help");

pub fn place(ui: &Ui<'_>) -> Bounds {
    Bounds::new([0.0, ui.layout.room.y - ui.layout.footer()], ui.layout.room)
}

pub fn draw(ui: &mut Ui<'_>, color: Color, line: &str, buttons: &[Button]) {
    let bar = place(ui);
    let mut rest = inset(bar, [MARGIN, 0.0]);
    ui.fill(bar, PANEL);
    ui.fill(area(bar.min(), [size_of(bar).x, 1.0]), GRID);
    ui.text(take_top(&mut rest, CAPTION), Align::Left, TextStyle::sans(17.0, color), line);
    if ui.layout.buttons == Buttons::InFooter {
        row_of_buttons(ui, take_top(&mut rest, 30.0), buttons);
    }
}

fn row_of_buttons(ui: &mut Ui<'_>, mut row: Bounds, buttons: &[Button]) {
    const PADDING: f64 = 0.6;
    const GAP: f64 = 0.4;
    let em = TextStyle::sans(1.0, TEXT);
    let widths: Vec<_> =
        buttons.iter().map(|button| [em.width(button.key), em.width(button.action)]).collect();
    let total: f64 = widths.iter().map(|[key, action]| key + action + 2.0 * (PADDING + GAP)).sum();
    let size = (size_of(row).x / total).min(15.0);
    let style = TextStyle::sans(size, TEXT);
    for (button, [key, action]) in buttons.iter().zip(widths) {
        let place = take_left(&mut row, (key + action + 2.0 * PADDING + GAP) * size);
        take_left(&mut row, GAP * size);
        let is_hovered = ui.hotspot(place, button.into());

        ui.rounded(place, 6.0, if is_hovered { FAINT } else { GRID });
        let label = inset(place, [PADDING * size, 0.0]);
        ui.text(label, Align::Left, style.colored(GOLD), button.key);
        ui.text(label, Align::Right, style, button.action);
    }
}
