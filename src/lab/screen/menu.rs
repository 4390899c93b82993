//! The page of all demos and lessons.

use rasterlab::Bounds;

use super::ui::{Align, TextStyle, Ui, inset, size_of, take_left, take_top};
use crate::lab::layout::MARGIN;
use crate::lab::palette::{CARD, FAINT, GOLD, SKY, TEXT};
use crate::lab::state::{Entry, Input};

pub fn draw(ui: &mut Ui<'_>, page: Bounds, selected: Entry) {
    let spare = (size_of(page).x - 1200.0).max(0.0);
    let mut rest = inset(page, [MARGIN + spare / 2.0, MARGIN]);
    let columns = Entry::columns();
    let width = size_of(rest).x / 10.0;
    let height = (size_of(rest).y / (columns[0].len().max(columns[1].len()) + 1) as f64).min(64.0);
    for ((entries, heading), tenths) in
        columns.iter().zip(["Demos", "Lessons", ""]).zip([2.6, 3.7, 3.7])
    {
        let mut column = inset(take_left(&mut rest, tenths * width), [8.0, 0.0]);
        ui.text(take_top(&mut column, height), Align::Left, TextStyle::sans(26.0, SKY), heading);
        for &entry in entries {
            let card = inset(take_top(&mut column, height), [0.0, 3.0]);
            ui.hotspot(card, Input::Open(entry));
            ui.rounded(card, 8.0, if entry == selected { FAINT } else { CARD });
            let mut label = inset(card, [12.0, 0.0]);
            let style = TextStyle::sans(20.0, TEXT);
            // The number keys go by the kind of entry that is selected.
            let is_alike = std::mem::discriminant(&entry) == std::mem::discriminant(&selected);
            let key = entry
                .number_key()
                .filter(|_| is_alike)
                .map(|key| key.to_string())
                .unwrap_or_default();
            ui.text(take_left(&mut label, 26.0), Align::Left, style.colored(GOLD), &key);
            ui.text(label, Align::Left, style, entry.title());
        }
    }
}
