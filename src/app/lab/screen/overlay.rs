//! Everything on the screen but the scene itself.

use rasterlab::{Bounds, Framebuffer, Point, Rect, Shape};

use super::footer::{self, Button, HELP, MENU};
use super::layout::MARGIN;
use super::ui::{Type, Ui, area, inset};
use super::{Findings, comparison, help, hud, inspector, magnifier, menu};
use crate::lab::palette::{CORAL, MINT, NIGHT, ORANGE, PANEL, TEXT};
use crate::lab::source::Source;
use crate::lab::state::{Key, Lab, Page, View};
use crate::lab::units::extent;

const DDA: Button = Button::letter("D", "DDA");
const BRESENHAM: Button = Button::letter("B", "Bresenham");
const COMPARE: Button = Button::letter("V", "Compare");
const PAUSE: Button = Button::space("Pause");

const FOR_DEMOS: &[Button] = &[
    MENU,
    Button::letter("I", "Lessons"),
    DDA,
    BRESENHAM,
    COMPARE,
    Button::letter("E", "Smooth"),
    Button::letter("+", "More"),
    Button::letter("-", "Fewer"),
    PAUSE,
    HELP,
];
const FOR_FILES: &[Button] = &[
    MENU,
    DDA,
    BRESENHAM,
    COMPARE,
    Button::letter("E", "Smooth"),
    Button::letter("W", "Wireframe"),
    Button::letter("M", "Magnify"),
    Button::letter("0", "Reset"),
    HELP,
];
const FOR_COMPARISONS: &[Button] = &[
    MENU,
    Button::letter("V", "Next view"),
    Button::letter("L", "Line"),
    Button::letter("C", "Circle"),
    Button::letter("F", "Fill"),
    Button::letter("X", "Clip"),
    Button::letter("M", "Magnify"),
    PAUSE,
    HELP,
];
const FOR_PAGES: &[Button] = &[
    Button::key("Esc", "Back", Key::Escape),
    Button::letter("[", "Smaller text"),
    Button::letter("]", "Larger text"),
];

/// `picture` is the stage, for the magnifier to look at.
pub(super) fn draw(ui: &mut Ui<'_>, lab: &Lab, findings: &Findings, picture: &Framebuffer<'_>) {
    ui.pointer = lab.pointer.map(|pointer| pointer / ui.layout.scale);
    let page = Bounds::new(Point::ZERO, [ui.layout.room.x, footer::place(ui).min().y]);
    let footer = |ui: &mut Ui<'_>, caption: &str, buttons: &[Button]| match lab.notice() {
        Some(notice) => footer::draw(ui, MINT, notice, buttons),
        None => footer::draw(ui, TEXT, caption, buttons),
    };
    match (lab.page(), &lab.inspector, lab.menu) {
        (Page::Help, ..) => {
            ui.cell(page, NIGHT, (), |ui| help::draw(ui, page));
            footer(
                ui,
                "The keys along the bottom are buttons too, and so are the algorithms at the top.",
                FOR_PAGES,
            );
        }
        (Page::Menu, _, Some(selected)) => {
            ui.cell(page, NIGHT, selected, |ui| menu::draw(ui, page, selected));
            footer(ui, &selected.caption(), FOR_PAGES);
        }
        (Page::Lesson, Some(inspector), _) => {
            ui.cell(page, NIGHT, (lab.inputs, inspector.moment), |ui| {
                inspector::draw(ui, page, inspector)
            });
            footer(ui, inspector::caption(inspector), &inspector::buttons(inspector));
        }
        _ => {
            if lab.has_bars {
                match lab.view {
                    View::Single => hud::draw(ui, lab, findings),
                    View::Split | View::Difference => comparison::header(ui, lab, findings),
                }
                let buttons = match (&lab.source, lab.view) {
                    (Source::Demo(_), View::Single) => FOR_DEMOS,
                    (Source::File(_), View::Single) => FOR_FILES,
                    _ => FOR_COMPARISONS,
                };
                footer(ui, caption(lab), buttons);
            }
            over_stage(ui, lab, picture);
        }
    }
}

fn caption(lab: &Lab) -> &'static str {
    match (&lab.source, lab.view) {
        (_, View::Split) => {
            "Both sides draw the same shapes. Drag the divider. A key changes A, or with Shift B."
        }
        (_, View::Difference) => "Only the pixels that differ are in colour.",
        (Source::Demo(playing), _) => playing.demo.caption,
        (Source::File(_), _) => {
            "Drag to move, scroll to zoom, click to spin and right-click to stop. Edits show at once."
        }
    }
}

/// The stage is new in each frame, and so are these.
fn over_stage(ui: &mut Ui<'_>, lab: &Lab, picture: &Framebuffer<'_>) {
    let stage = lab.stage();
    ui.keep_within(Rect::new(
        0,
        stage.top as i32,
        stage.size.width() as u32,
        stage.size.height() as u32,
    ));
    if lab.view == View::Split {
        comparison::divider(ui, stage, lab.divider);
    }
    if let (Source::File(_), Some(pivot), true) = (&lab.source, lab.camera.pivot, lab.has_bars) {
        let at = stage.corner() + pivot;
        let radius = 7.0 * ui.layout.scale;
        ui.draw(|scene| {
            scene.set_antialias(true).set_color(ORANGE);
            scene.add(Shape::circle(at, radius)).add(Shape::fill_circle(at, radius / 3.0));
        });
    }
    if let Some(error) = &lab.file_error {
        let style = Type::mono(16.0, CORAL);
        let width = ui.layout.room.x;
        let height = style.wrap(error, width - 2.0 * MARGIN).len() as f64 * style.height() + 18.0;
        let bottom = (stage.corner() + extent(stage.size)).y / ui.layout.scale;
        let panel = area([0.0, bottom - height], [width, height]);
        ui.fill(panel, PANEL);
        ui.paragraph(&mut inset(panel, [MARGIN, 8.0]), style, error);
    }
    let on_stage = lab.pointer.map(|pointer| pointer - stage.corner());
    if let Some(pointer) =
        on_stage.filter(|pointer| lab.is_magnifying && picture.pixel(pointer.as_ivec2()).is_some())
    {
        magnifier::draw(ui, stage, picture, pointer, lab.magnification);
    }
}
