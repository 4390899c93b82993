//! The window: input changes the [`Lab`], and the [`Compositor`] turns the lab into a picture.

mod camera;
mod capacity;
mod compositor;
mod display;
mod input;
mod inspector;
mod lab;
mod meter;
mod overlay;
mod referee;
mod ui;

use std::time::Instant;

use anyhow::Result;
use rasterlab::{Framebuffer, Settings};

use self::compositor::Compositor;
use self::display::Display;
use self::lab::{Effect, Lab};
use self::meter::Sample;
use crate::source::{Source, default_size};
use crate::{image, output};

pub struct Window(Display);

impl Window {
    /// Opens at the size that was asked for, or at a scene file's own if that suits a window.
    pub fn open(source: &Source) -> Result<Self> {
        let size = source.size();
        let is_handy =
            (640..=1920).contains(&size.width()) && (480..=1080).contains(&size.height());
        let keeps_size = match source {
            Source::Demo(_) => true,
            Source::File(document) if document.is_svg => document.svg_size.is_some(),
            Source::File(_) => is_handy,
        };
        let size = if keeps_size { size } else { default_size() };
        Display::open(size).map(Self)
    }

    /// Runs until the user quits, or for a number of frames.
    pub fn show(self, source: Source, settings: Settings, frames: Option<usize>) -> Result<()> {
        let Self(mut display) = self;
        let mut lab = Lab::new(source, settings, display.size());
        let mut compositor = Compositor::new(display.size())?;
        let (mut previous, mut wants_screenshot) = (Instant::now(), false);
        for _ in 0..frames.unwrap_or(usize::MAX) {
            for input in display.take_input() {
                match lab.handle(input) {
                    Some(Effect::Quit) => return Ok(()),
                    Some(Effect::Screenshot) => wants_screenshot = true,
                    None => {}
                }
            }
            let start = Instant::now();
            let interval = start - std::mem::replace(&mut previous, start);
            lab.advance(interval);
            let scene_cost = compositor.draw(&mut lab)?;
            let drawn = Instant::now();
            display.present(compositor.picture(), &lab.title())?;
            let sample =
                Sample { present: drawn.elapsed(), busy: start.elapsed(), interval, ..scene_cost };
            compositor.referee.use_spare_time(&lab, &sample);
            lab.record(sample);
            if std::mem::take(&mut wants_screenshot) {
                lab.notify(
                    screenshot(compositor.picture())
                        .unwrap_or_else(|error| format!("The screenshot failed: {error:#}")),
                );
            }
            if lab.is_capped {
                display.wait_for_next_frame();
            }
        }
        Ok(())
    }
}

fn screenshot(frame: &Framebuffer<'_>) -> Result<String> {
    let names = (1..).map(|number| format!("rasterlab-{number:03}.png"));
    let message =
        format!("Saved {}", output::create_file(names, |file| image::write_png(frame, file))?);
    output::say(&message);
    Ok(message)
}
