//! The table of steps, up to the current one.

use rasterlab::Bounds;
use rasterlab::trace::Event;

use crate::lab::lessons::Walkthrough;
use crate::lab::palette::{GRID, MUTED, SKY, TEXT, VERMILION};
use crate::lab::screen::ui::{Align, TextStyle, Ui, inset, size_of, take_top};

const STYLE: TextStyle = TextStyle::mono(16.0, MUTED);

pub fn draw(ui: &mut Ui<'_>, mut rest: Bounds, walkthrough: &Walkthrough, moment: usize) {
    let table = &walkthrough.table;
    let step = walkthrough.step_at(moment);
    let rows = (size_of(rest).y / STYLE.height()) as usize;
    let width = size_of(rest).x - 16.0;
    let is_edge_table =
        step.is_some_and(|step| matches!(walkthrough.steps[step].event, Event::EdgeTable { .. }));
    let lines = if is_edge_table { table.edges.clone() } else { table.lines() };
    let [header, body @ ..] = &lines[..] else { return };
    if rows < 2 {
        return;
    }
    // All rows shrink alike, to stay in their columns. One that is still too wide is folded.
    let widest = lines.iter().max_by_key(|line| line.len()).map_or(0.0, |line| STYLE.width(line));
    let style = TextStyle { size: STYLE.size * (width / widest).clamp(0.85, 1.0), ..STYLE };
    let folded = |row: &String| {
        if style.width(row) <= width + 0.01 { vec![row.clone()] } else { style.wrap(row, width) }
    };

    let count = if is_edge_table { rows - 1 } else { step.map_or(0, |step| step + 1) };
    let numbered = body.iter().enumerate().take(count).rev().take(rows);
    let mut shown: Vec<_> = numbered
        .flat_map(|(index, row)| folded(row).into_iter().rev().map(move |line| (index, line)))
        .collect();
    shown.truncate(rows - 1);

    ui.text(
        inset(take_top(&mut rest, STYLE.height()), [8.0, 0.0]),
        Align::Left,
        style.colored(SKY),
        header,
    );
    for (index, line) in shown.iter().rev() {
        let row = take_top(&mut rest, STYLE.height());
        let is_current = !is_edge_table && Some(*index) == step;
        if is_current {
            ui.fill(row, GRID);
        }
        let color = match table.mismatches.iter().any(|parting| parting.step == *index) {
            true => VERMILION,
            false if is_current || is_edge_table => TEXT,
            false => MUTED,
        };
        ui.text(inset(row, [8.0, 0.0]), Align::Left, style.colored(color), line);
    }
}
