//! The inspector's words: the tabs, the table of steps, and the keys.

use rasterlab::Point;
use rasterlab::trace::Event;

use super::board::panel_width;
use super::{Inspector, Trace};
use crate::lesson::Topic;
use crate::palette::{CORAL, FAINT, GOLD, GRID, MINT, MUTED, TEXT};
use crate::window::ui::{CHARACTER, Hint, LINE_HEIGHT, MARGIN, Ui, wrapped};

const TOP: f64 = 28.0;

pub fn draw(ui: &mut Ui<'_>, inspector: &Inspector, notice: Option<&str>) {
    let lesson = &inspector.lesson;
    tabs(ui, lesson.topic);
    let line = notice.map_or((TEXT, legend(lesson.topic)), |notice| (MINT, notice));
    let bottom = ui.footer(&[line], &hints(lesson.topic)) - MARGIN;

    let corner = Point::new(ui.room.x - panel_width(ui.room), TOP).floor();
    ui.panel(corner, Point::new(panel_width(ui.room) - MARGIN, bottom - TOP));
    let mut page = Page {
        next: corner + MARGIN,
        width: panel_width(ui.room) - 3.0 * MARGIN,
        bottom: bottom - 4.0,
        ui,
    };
    page.ui.text_ending_at(
        page.next + Point::X * page.width,
        TEXT,
        &format!("step {} of {}", inspector.position + 1, inspector.last() + 1),
    );
    page.write(GOLD, lesson.algorithm());
    page.paragraph(MUTED, &lesson.explanation());
    page.next.y += 6.0;
    match &inspector.trace {
        Ok(trace) => page.steps(trace, inspector.position),
        Err(error) => page.paragraph(CORAL, &error.to_string()),
    }
}

fn tabs(ui: &mut Ui<'_>, current: Topic) {
    let mut next = Point::splat(MARGIN);
    for (number, topic) in (1..).zip(Topic::ALL) {
        next = ui.text(next, GOLD, &number.to_string()) + Point::X * 3.0;
        next = ui.text(next, if topic == current { TEXT } else { FAINT }, topic.name())
            + Point::X * 11.0;
    }
}

fn legend(topic: Topic) -> &'static str {
    match topic {
        Topic::Line => {
            "Gold: the two candidates. Pink: the midpoint. Red: the other algorithm's pixel."
        }
        Topic::Circle => {
            "Gold: the candidates. Pink: the midpoint. Each step also lights its mirror images."
        }
        Topic::FillPolygon => "Gold: the active edges. Pink: the row and its crossings.",
        Topic::FloodFill => "Pink: the seed that was taken. Gold: the seeds that wait.",
        Topic::ClipLine => "Gold: what is left of the line, with the outcode of each end.",
        Topic::ClipPolygon => "Pink: the side of the window. Gold: what is left of the polygon.",
        Topic::Bezier => "Gold: a part that is halved. Green: a part that is flat enough to draw.",
    }
}

fn hints(topic: Topic) -> Vec<Hint> {
    let own: &[Hint] = match topic {
        Topic::Line => &[("D B L", "algorithm")],
        Topic::Circle => &[("C", "algorithm")],
        Topic::FillPolygon => &[("F", "fill rule")],
        Topic::FloodFill => &[("F", "4 or 8 neighbours")],
        _ => &[],
    };
    let stepping =
        [("Left Right", "step"), ("Up Down", "first, last"), ("Enter", "play"), ("Drag", "a ring")];
    [&stepping, own, &[("1-7 Tab", "shape"), ("I", "leave")]].concat()
}

/// Writes lines from the top down, as long as they fit.
struct Page<'a, 'scene> {
    ui: &'a mut Ui<'scene>,
    next: Point,
    width: f64,
    bottom: f64,
}

impl Page<'_, '_> {
    fn rows_left(&self) -> usize {
        ((self.bottom - self.next.y) / LINE_HEIGHT) as usize
    }

    fn columns(&self) -> usize {
        (self.width / CHARACTER.x) as usize
    }

    fn write(&mut self, color: rasterlab::Color, line: &str) {
        if self.rows_left() > 0 {
            self.ui.text(self.next, color, line);
            self.next.y += LINE_HEIGHT;
        }
    }

    fn paragraph(&mut self, color: rasterlab::Color, text: &str) {
        wrapped(text, self.width).iter().for_each(|line| self.write(color, line));
    }

    /// The rows up to the current one, or as many of the latest as fit.
    fn steps(&mut self, trace: &Trace, position: usize) {
        if let Some(Event::EdgeTable { edges, .. }) = trace.steps.first().map(|step| &step.event) {
            self.write(FAINT, &trace.table.edges[0]);
            let row =
                if let Event::Row { y, .. } = trace.steps[position].event { Some(y) } else { None };
            for (edge, line) in edges.iter().zip(&trace.table.edges[1..]) {
                let color = if row.is_none_or(|y| edge.rows.contains(&y)) { GOLD } else { MUTED };
                self.write(color, line);
            }
            self.next.y += 6.0;
        }

        let lines = trace.table.lines();
        let Some((header, rows)) = lines.split_first() else { return };
        self.folded(header).iter().for_each(|line| self.write(FAINT, line));
        let shown = rows.iter().enumerate().take(position + 1);
        let shown: Vec<_> = shown
            .flat_map(|(step, row)| self.folded(row).into_iter().map(move |line| (step, line)))
            .collect();
        for (step, line) in &shown[shown.len().saturating_sub(self.rows_left())..] {
            if *step == position {
                self.ui.rectangle(
                    self.next - Point::new(3.0, 1.0),
                    Point::new(self.width + 6.0, LINE_HEIGHT),
                    GRID,
                );
            }
            let is_parting = trace.table.partings.iter().any(|parting| parting.step == *step);
            self.write(
                if is_parting {
                    CORAL
                } else if *step == position {
                    TEXT
                } else {
                    MUTED
                },
                line,
            );
        }
    }

    /// A row that is too wide gives up its alignment, and goes on in indented lines.
    fn folded(&self, row: &str) -> Vec<String> {
        if row.len() <= self.columns() {
            return vec![row.into()];
        }
        let lines = wrapped(row, self.width - 2.0 * CHARACTER.x).into_iter().enumerate();
        lines.map(|(index, line)| if index == 0 { line } else { format!("  {line}") }).collect()
    }
}
