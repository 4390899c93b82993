//! Everything on the screen but the scene itself.

use rasterlab::{Bounds, Framebuffer, Point, Rect, Shape};

use super::footer::{self, HELP, MENU};
use super::ui::{TextStyle, Ui, area, inset};
use super::{Findings, comparison, help, hud, inspector, magnifier, menu};
use crate::lab::demo::{Button, Press};
use crate::lab::layout::MARGIN;
use crate::lab::palette::{CORAL, MINT, NIGHT, ORANGE, PANEL, TEXT};
use crate::lab::source::Source;
use crate::lab::state::{Key, LabState, Page, View};
use crate::lab::units::extent;

const DDA: Button = Button::letter("D", "DDA");
const BRESENHAM: Button = Button::letter("B", "Bresenham");
const COMPARE: Button = Button::letter("V", "Compare");

const FOR_DEMOS: &[Button] = &[
    MENU,
    Button::letter("I", "Lessons"),
    DDA,
    BRESENHAM,
    COMPARE,
    Button::letter("E", "Smooth"),
    Button::letter("+", "More"),
    Button::letter("-", "Fewer"),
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
];
const FOR_PAGES: &[Button] = &[
    Button::key("Esc", "Back", Key::Escape),
    Button::letter("[", "Smaller text"),
    Button::letter("]", "Larger text"),
];

/// For the main keys of the page that is on show.
pub fn buttons(lab: &LabState) -> Vec<Button> {
    let last = [Button::space(if lab.is_paused { "Play" } else { "Pause" }), HELP];
    match (lab.page(), &lab.inspector, &lab.source) {
        (Page::Help | Page::Menu, ..) => FOR_PAGES.into(),
        (Page::Lesson, Some(inspector), _) => inspector::buttons(inspector),
        _ if lab.view != View::Single => {
            // A family's key with Shift changes side B, and a phone has no Shift.
            let side_b = Button {
                key: "Shift",
                action: "Side B",
                press: Press::Character(lab.pair.family().key()),
            };
            [FOR_COMPARISONS, &[side_b], &last].concat()
        }
        (.., Source::Demo(playing)) => [FOR_DEMOS, playing.demo.buttons, &last].concat(),
        (.., Source::File(_)) => FOR_FILES.into(),
    }
}

/// `picture` is the scene area, for the magnifier to look at.
pub(super) fn draw(
    ui: &mut Ui<'_>,
    lab: &LabState,
    findings: &Findings,
    picture: &Framebuffer<'_>,
) {
    ui.pointer = lab.pointer.map(|pointer| pointer / ui.layout.scale);
    let page = Bounds::new(Point::ZERO, [ui.layout.room.x, footer::place(ui).min().y]);
    let footer = |ui: &mut Ui<'_>, caption: &str| match lab.notice() {
        Some(notice) => footer::draw(ui, MINT, notice, &buttons(lab)),
        None => footer::draw(ui, TEXT, caption, &buttons(lab)),
    };
    match (lab.page(), &lab.inspector, lab.menu) {
        (Page::Help, ..) => {
            ui.panel(page, NIGHT, |ui| help::draw(ui, page));
            footer(
                ui,
                "Esc goes back. H goes on to the bare scene, and H again brings the bars back.",
            );
        }
        (Page::Menu, _, Some(selected)) => {
            ui.panel(page, NIGHT, |ui| menu::draw(ui, page, selected));
            footer(ui, &selected.caption());
        }
        (Page::Lesson, Some(inspector), _) => {
            ui.panel(page, NIGHT, |ui| inspector::draw(ui, page, inspector));
            footer(ui, inspector::caption(inspector));
        }
        _ => {
            if lab.has_bars {
                match lab.view {
                    View::Single => hud::draw(ui, lab, findings),
                    View::Split | View::Difference => comparison::header(ui, lab, findings),
                }
                footer(ui, caption(lab));
            }
            over_scene(ui, lab, picture);
        }
    }
}

fn caption(lab: &LabState) -> &'static str {
    match (&lab.source, lab.view) {
        (_, View::Split) if let Some(terms) = lab.pair.terms() => terms,
        (_, View::Split) => {
            "Drag the divider. An algorithm's key changes the left side, and with Shift the right."
        }
        (_, View::Difference) => "Only the pixels that differ are in colour.",
        (Source::Demo(playing), _) => playing.demo.caption,
        (Source::File(_), _) => {
            "Drag to move, scroll to zoom, click to spin and right-click to stop. Edits show at once."
        }
    }
}

/// Draws what lies on top of the scene: the divider, the pivot, an error message and the magnifier.
fn over_scene(ui: &mut Ui<'_>, lab: &LabState, picture: &Framebuffer<'_>) {
    let scene_area = lab.scene_area();
    ui.keep_within(Rect::new(
        0,
        scene_area.top as i32,
        scene_area.size.width() as u32,
        scene_area.size.height() as u32,
    ));
    if lab.view == View::Split {
        comparison::divider(ui, scene_area, lab.divider);
    }
    if let (Source::File(_), Some(pivot), true) = (&lab.source, lab.camera.pivot, lab.has_bars) {
        let at = scene_area.corner() + pivot;
        let radius = 7.0 * ui.layout.scale;
        ui.draw(|scene| {
            scene.set_antialias(true).set_color(ORANGE);
            scene.add(Shape::circle(at, radius)).add(Shape::fill_circle(at, radius / 3.0));
        });
    }
    if let Some(error) = lab.file_error.as_ref().or(lab.algorithm_error.as_ref()) {
        let style = TextStyle::mono(16.0, CORAL);
        let width = ui.layout.room.x;
        let height = style.wrap(error, width - 2.0 * MARGIN).len() as f64 * style.height() + 18.0;
        let bottom = (scene_area.corner() + extent(scene_area.size)).y / ui.layout.scale;
        let panel = area([0.0, bottom - height], [width, height]);
        ui.fill(panel, PANEL);
        ui.paragraph(&mut inset(panel, [MARGIN, 8.0]), style, error);
    }
    let in_scene = lab.pointer.map(|pointer| pointer - scene_area.corner());
    if let Some(pointer) =
        in_scene.filter(|pointer| lab.is_magnifying && picture.pixel(pointer.as_ivec2()).is_some())
    {
        magnifier::draw(ui, scene_area, picture, pointer, lab.magnification);
    }
}
