//! Makes the window's picture: the scene in the chosen view, and the overlay on top.

use anyhow::Result;
use rasterlab::{Color, Framebuffer, Renderer, Scene, Size};

use super::lab::{Lab, View};
use super::meter::Sample;
use super::overlay::{self, Findings};
use super::referee::Referee;
use crate::difference;

pub struct Compositor {
    renderer: Renderer,
    frame: Framebuffer<'static>,
    /// Windows repaints from the last buffer that it was given, so that one outlives a resize.
    previous_frame: Option<Framebuffer<'static>>,
    pub referee: Referee,
    overlay: Scene,
    overlay_renderer: Renderer,
}

impl Compositor {
    pub fn new(size: Size) -> Result<Self> {
        let mut overlay_renderer = Renderer::new();
        overlay_renderer.settings_mut().threads = 1;
        Ok(Self {
            renderer: Renderer::new(),
            frame: Framebuffer::new(size)?,
            previous_frame: None,
            referee: Referee::new(size)?,
            overlay: Scene::new(),
            overlay_renderer,
        })
    }

    pub fn picture(&self) -> &Framebuffer<'static> {
        &self.frame
    }

    /// Makes the next picture, and gives what the scene alone cost.
    pub fn draw(&mut self, lab: &mut Lab) -> Result<Sample> {
        self.previous_frame = None;
        if self.frame.size() != lab.size {
            self.previous_frame =
                Some(std::mem::replace(&mut self.frame, Framebuffer::new(lab.size)?));
            self.referee = Referee::new(lab.size)?;
        }
        let mut sample = Sample::default();
        let mut findings = Findings::default();
        if lab.inspector.is_none() {
            *self.renderer.settings_mut() = lab.settings;
            sample.build = lab.source.build(lab.seconds, &mut self.renderer);
            let scene = lab.source.scene();
            self.referee.follow(lab);
            sample.stats = match lab.view {
                View::Single => self.renderer.render(scene, &mut self.frame),
                View::Split | View::Difference => self.referee.compare(lab),
            };
            findings = Findings {
                stats: sample.stats,
                verdict: self.referee.verdict(),
                inner_loops: self.referee.inner_loops(),
                own_pixels: [0; 2],
            };
            let pictures = self.referee.pictures();
            if lab.view == View::Split {
                split(pictures, lab.divider, &mut self.frame);
            } else if lab.view == View::Difference {
                let background = scene.background().unwrap_or(Color::BLACK);
                findings.own_pixels = difference::paint(pictures, background, &mut self.frame);
            }
        }
        overlay::draw(&mut self.overlay, lab, &findings, &self.frame);
        self.overlay_renderer.render(&self.overlay, &mut self.frame);
        Ok(sample)
    }
}

/// A on the left of the divider, and B on its right.
fn split([a, b]: [&Framebuffer<'_>; 2], divider: f64, picture: &mut Framebuffer<'_>) {
    let width = picture.size().width();
    let column = (divider * width as f64) as usize;
    let sources = a.pixels().chunks(width).zip(b.pixels().chunks(width));
    for (row, (a, b)) in picture.pixels_mut().chunks_mut(width).zip(sources) {
        row[..column].copy_from_slice(&a[..column]);
        row[column..].copy_from_slice(&b[column..]);
    }
}
