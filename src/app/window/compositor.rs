//! Makes the window's picture: the scene in the chosen view, and the overlay on top.

use anyhow::Result;
use rasterlab::{Color, Framebuffer, Renderer, Scene, Size, Stats};

use super::lab::{Lab, View};
use super::overlay::{self, Findings};
use crate::difference;
use crate::measure::Duel;

/// A comparison looks back over this many frames.
const DUEL_ROUNDS: usize = 120;

pub struct Compositor {
    renderer: Renderer,
    frame: Framebuffer<'static>,
    /// Windows repaints from the last buffer that it was given, so that one outlives a resize.
    previous_frame: Option<Framebuffer<'static>>,
    duel: Option<Duel>,
    overlay: Scene,
    overlay_renderer: Renderer,
}

impl Compositor {
    pub fn new(size: Size) -> Result<Self> {
        let mut overlay_renderer = Renderer::new();
        overlay_renderer.settings_mut().threads = 1;
        let (renderer, frame) = (Renderer::new(), Framebuffer::new(size)?);
        Ok(Self {
            renderer,
            frame,
            previous_frame: None,
            duel: None,
            overlay: Scene::new(),
            overlay_renderer,
        })
    }

    /// Gives the picture, and what the scene alone cost.
    pub fn draw(&mut self, lab: &mut Lab) -> Result<(&Framebuffer<'static>, Stats)> {
        self.previous_frame = None;
        if self.frame.size() != lab.size {
            self.previous_frame =
                Some(std::mem::replace(&mut self.frame, Framebuffer::new(lab.size)?));
            self.duel = None;
        }
        let (mut stats, mut findings) = (Stats::default(), Findings::default());
        if lab.inspector.is_none() {
            let scene = lab.source.scene_at(lab.seconds);
            if lab.view == View::Single {
                self.duel = None;
                *self.renderer.settings_mut() = lab.settings;
                stats = self.renderer.render(scene, &mut self.frame);
            } else {
                let duel = match &mut self.duel {
                    Some(duel) => duel,
                    none => none.insert(Duel::new(lab.size, DUEL_ROUNDS)?),
                };
                stats = duel.round(scene, lab.pair.settings(lab.settings));
                findings.outcome = duel.outcome();
                if lab.view == View::Split {
                    split(&duel.frames, lab.divider, &mut self.frame);
                } else {
                    let background = scene.background().unwrap_or(Color::BLACK);
                    findings.own_pixels =
                        difference::paint(&duel.frames, background, &mut self.frame);
                }
            }
        }
        overlay::draw(&mut self.overlay, lab, &findings, &self.frame);
        self.overlay_renderer.render(&self.overlay, &mut self.frame);
        Ok((&self.frame, stats))
    }
}

/// A on the left of the divider, and B on its right.
fn split([a, b]: &[Framebuffer<'_>; 2], divider: f64, picture: &mut Framebuffer<'_>) {
    let width = picture.size().width();
    let column = (divider * width as f64) as usize;
    let sources = a.pixels().chunks(width).zip(b.pixels().chunks(width));
    for (row, (a, b)) in picture.pixels_mut().chunks_mut(width).zip(sources) {
        row[..column].copy_from_slice(&a[..column]);
        row[column..].copy_from_slice(&b[column..]);
    }
}
