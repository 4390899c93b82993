//! Everything that is drawn over the scene.

mod comparison;
mod help;
mod hud;
mod magnifier;

use rasterlab::{Framebuffer, Scene, Shape, Stats};

use super::lab::{Lab, Overlay, View};
use super::ui::{Hint, Ui};
use crate::measure::Verdict;
use crate::palette::{CORAL, MINT, ORANGE, TEXT};
use crate::source::Source;
use crate::units::per_second;

/// What was measured in this frame, and in the paired rounds up to it.
#[derive(Default)]
pub struct Findings {
    pub stats: Stats,
    pub verdict: Verdict,
    /// Nanoseconds a pixel.
    pub inner_loops: [f64; 2],
    pub own_pixels: [usize; 2],
}

impl Findings {
    /// Of each side.
    fn primitives_per_second(&self) -> [f64; 2] {
        self.verdict.frame_ms.map(|time| per_second(self.stats.shapes() as f64, time))
    }
}

const DEMO_HINTS: &[Hint] = &[
    ("D B", "DDA, Bresenham"),
    ("L C F X", "algorithms"),
    ("V", "compare"),
    ("I", "inspect"),
    ("1-9", "demos"),
    ("+ -", "count"),
    ("Space", "pause"),
    ("H", "help"),
    ("Esc", "quit"),
];

const FILE_HINTS: &[Hint] = &[
    ("Drag", "move"),
    ("Wheel", "zoom"),
    ("Click", "spin"),
    ("Right-click", "stop"),
    ("0", "reset"),
    ("W", "wireframe"),
    ("D B", "DDA, Bresenham"),
    ("V", "compare"),
    ("H", "help"),
];

const COMPARISON_HINTS: &[Hint] = &[
    ("V", "next view"),
    ("L C F X K O", "change A"),
    ("with Shift", "change B"),
    ("M", "magnifier"),
    ("Wheel", "zoom"),
    ("Space", "pause"),
    ("H", "help"),
];

/// Replaces the contents of `scene`. `picture` is what the magnifier looks at.
pub fn draw(scene: &mut Scene, lab: &Lab, findings: &Findings, picture: &Framebuffer<'_>) {
    scene.clear();
    let ui = &mut Ui::new(scene, lab.size);
    if let Some(inspector) = &lab.inspector {
        inspector.draw(ui, lab.notice());
    } else {
        over_scene(ui, lab, findings, picture);
    }
    if lab.overlay == Overlay::Help {
        help::draw(ui);
    }
}

fn over_scene(ui: &mut Ui<'_>, lab: &Lab, findings: &Findings, picture: &Framebuffer<'_>) {
    let (mut top, mut bottom) = (0.0, ui.room.y);
    if lab.view == View::Split {
        comparison::divider(ui, lab.divider);
    }
    if lab.overlay == Overlay::Hud {
        match lab.view {
            View::Single => hud::draw(ui, lab, findings),
            View::Split | View::Difference => top = comparison::header(ui, lab, findings),
        }
        if let (Source::File(_), Some(pivot)) = (&lab.source, lab.camera.pivot) {
            ui.scene
                .set_color(ORANGE)
                .add(Shape::circle(pivot, 7.0))
                .add(Shape::fill_circle(pivot, 2.0));
        }
        bottom = footer(ui, lab);
    } else if let Some(error) = &lab.file_error {
        bottom = ui.footer(&[(CORAL, error)], &[("H", "show the HUD")]);
    }
    if let Some(pointer) = lab.pointer.filter(|_| lab.is_magnifying && lab.overlay != Overlay::Help)
    {
        magnifier::draw(ui, picture, pointer, lab.magnification, top..bottom);
    }
}

fn footer(ui: &mut Ui<'_>, lab: &Lab) -> f64 {
    let (caption, hints) = match (&lab.source, lab.view) {
        (_, View::Split) => (
            "Both sides draw the same shapes, and take turns to go first. Drag the divider.",
            COMPARISON_HINTS,
        ),
        (_, View::Difference) => ("Only the pixels that differ are in colour.", COMPARISON_HINTS),
        (Source::Demo(playing), _) => (playing.demo.caption, DEMO_HINTS),
        (Source::File(_), _) => ("Save the file, and the picture follows.", FILE_HINTS),
    };
    let line = match (&lab.file_error, lab.notice()) {
        (Some(error), _) => (CORAL, error.as_str()),
        (_, Some(notice)) => (MINT, notice),
        _ => (TEXT, caption),
    };
    ui.footer(&[line], hints)
}
