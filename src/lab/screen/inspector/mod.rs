//! The page of a lesson: the pixels on the left, and the code that makes them on the right.

mod board;
mod code;
mod detail;
mod sketch;
mod steps;

use rasterlab::{Bounds, Framebuffer, Renderer, Scene};

use self::board::Board;
use super::footer::{HELP, MENU};
use super::ui::{Align, TextStyle, Ui, inset, size_of, take_left, take_top};
use crate::lab::demo::Button;
use crate::lab::layout::{Layout, MARGIN};
use crate::lab::lessons::{Topic, nearest_pixel};
use crate::lab::palette::{CORAL, GOLD, MUTED, NIGHT, TEXT};
use crate::lab::state::{Inspector, Key};

const LEGEND: f64 = 26.0;

/// Where the parts of the page are.
struct Parts {
    title: Bounds,
    board: Bounds,
    legend: Bounds,
    detail: Bounds,
    words: Bounds,
}

impl Parts {
    fn of(page: Bounds, inspector: &Inspector) -> Self {
        let mut rest = inset(page, [MARGIN, 8.0]);
        let title = take_top(&mut rest, 44.0);
        let room = size_of(rest);
        // On a tall page, such as a phone's, the words go below the pixels.
        let mut left = if room.y > 1.25 * room.x {
            take_top(&mut rest, 0.5 * room.y)
        } else {
            let left = take_left(&mut rest, room.x - (0.56 * room.x).clamp(540.0, 760.0) - MARGIN);
            take_left(&mut rest, MARGIN);
            left
        };
        let legend_rows = if size_of(left).x < 520.0 { 2.0 } else { 1.0 };
        let detail = detail::height(&inspector.lesson).min(0.3 * size_of(left).y);
        let height = (size_of(left).y - legend_rows * LEGEND - detail).min(1.2 * size_of(left).x);
        let board = take_top(&mut left, height);
        let legend = take_top(&mut left, legend_rows * LEGEND);
        Self { title, board, legend, detail: take_top(&mut left, detail), words: rest }
    }
}

/// The page with no buttons, for a slide.
pub fn slide(inspector: &Inspector, ui_scale: f64, frame: &mut Framebuffer<'_>) {
    let mut scene = Scene::new();
    let ui = &mut Ui::new(&mut scene, Layout::new(frame.size(), ui_scale));
    ui.panel(ui.window(), NIGHT, |ui| draw(ui, ui.window(), inspector));
    Renderer::new().render(&scene, frame);
}

pub(super) fn draw(ui: &mut Ui<'_>, page: Bounds, inspector: &Inspector) {
    let parts = Parts::of(page, inspector);
    let method = inspector.lesson.method();
    title(ui, parts.title, method.title, inspector);
    let board = Board::new(parts.board, inspector.view);
    ui.lesson_grid = Some(board.grid);
    let pointer = ui.pointer.filter(|&pointer| parts.board.contains(pointer));
    let pointed = pointer.map(|pointer| board.grid.nearest_point(pointer));
    sketch::draw(ui, board, inspector);
    if let (Topic::FillTriangle | Topic::Coverage, Some(pointed)) =
        (inspector.lesson.topic, pointed)
    {
        board.outline_cell(ui, nearest_pixel(pointed), TEXT);
    }
    sketch::legend(ui, parts.legend, &inspector.lesson);

    let mut rest = parts.words;
    let walkthrough = match &inspector.walkthrough {
        Ok(walkthrough) => walkthrough,
        Err(error) => {
            return ui.paragraph(&mut rest, TextStyle::sans(19.0, CORAL), &error.to_string());
        }
    };
    detail::draw(ui, parts.detail, inspector, walkthrough, pointed);
    // Where room is short, the code comes first, then the words, then the table.
    let code_height =
        code::height(&method.listing, size_of(rest).x).min((size_of(rest).y - 150.0).max(340.0));
    if size_of(rest).y > code_height + 90.0 {
        ui.paragraph(&mut rest, TextStyle::sans(17.0, TEXT), &method.explanation);
        take_top(&mut rest, 10.0);
    }
    code::draw(ui, take_top(&mut rest, code_height), inspector, walkthrough);
    take_top(&mut rest, 8.0);
    steps::draw(ui, rest, walkthrough, inspector.moment);
}

fn title(ui: &mut Ui<'_>, mut row: Bounds, name: &str, inspector: &Inspector) {
    let progress = inspector.walkthrough.as_ref().map_or(String::new(), |walkthrough| {
        let step = walkthrough.step_at(inspector.moment).map_or(0, |step| step + 1);
        format!("step {step} of {}", walkthrough.starts.len())
    });
    let taken = ui.text(row, Align::Left, TextStyle::sans(27.0, GOLD), name);
    let width = size_of(row).x;
    let mut middle = take_left(&mut row, width - 190.0);
    ui.text(row, Align::Right, TextStyle::sans(20.0, TEXT), &progress);

    take_left(&mut middle, taken + 24.0);
    let style = TextStyle::mono(16.0, MUTED);
    let call = format!("{} {}", inspector.lesson.topic.name(), inspector.lesson.numbers());
    if style.width(&call) <= size_of(middle).x {
        ui.text(middle, Align::Left, style, &call);
    }
}

pub(super) fn caption(inspector: &Inspector) -> &'static str {
    match inspector.lesson.topic {
        _ if inspector.lesson.is_transposed() => {
            "This line is steep, so x and y have changed places in the code. Drag the rings."
        }
        Topic::FillTriangle => "Point at a pixel to see its barycentric weights. Drag the rings.",
        Topic::Coverage => "Point at a pixel to see its samples. Drag the rings.",
        Topic::Circle | Topic::Ellipse => {
            "Each step also lights its mirror images. Drag the rings."
        }
        _ => "Drag the rings to change the numbers.",
    }
}

pub(super) fn buttons(inspector: &Inspector) -> Vec<Button> {
    let own: &[Button] = match inspector.lesson.topic {
        Topic::Line => &[Button::letter("L", "Algorithm")],
        Topic::Circle => &[Button::letter("C", "Algorithm")],
        Topic::ClipLine => &[Button::letter("X", "Algorithm")],
        Topic::FillPolygon => &[Button::letter("F", "Fill rule")],
        Topic::Coverage => &[Button::letter("O", "Algorithm"), Button::letter("F", "Fill rule")],
        Topic::FloodFill => &[Button::letter("F", "4 or 8")],
        Topic::Rotate | Topic::Scale => &[Button::letter("+", "More"), Button::letter("-", "Less")],
        _ => &[],
    };
    let stepping = [
        MENU,
        Button::key("←", "Step back", Key::Left),
        Button::key("→", "Step", Key::Right),
        Button::key("↑", "Line back", Key::Up),
        Button::key("↓", "Line", Key::Down),
        Button::space(if inspector.is_playing() { "Pause" } else { "Play" }),
    ];
    [&stepping, own, &[Button::letter("I", "Leave"), HELP]].concat()
}
