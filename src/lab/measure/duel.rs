//! A fair contest between two algorithms, on whole frames.

use anyhow::Result;
use rasterlab::{
    Error, Framebuffer, PixelFormat, Renderer, Scene, Settings, Size, Stats, Transform,
};

use super::rounds::Rounds;
use crate::lab::clock::timed_renderer;
use crate::lab::units::milliseconds;

pub struct Duel {
    renderer: Renderer,
    /// One for the side that goes first, and one for the second. Memory can be quicker in one place
    /// than in another, and this way a pair of rounds evens that out too.
    frames: [Framebuffer<'static>; 2],
    /// The sides in the order of the latest round.
    order: [usize; 2],
    /// What the rounds so far were between.
    sides: Option<[Settings; 2]>,
    pub rounds: Rounds,
    /// Why one of the user's functions was stopped in the latest round.
    pub error: Option<Error>,
}

impl Duel {
    pub fn new(size: Size, format: PixelFormat, kept_pairs: usize) -> Result<Self> {
        let frame = || Framebuffer::new(size).map(|frame| frame.with_format(format));
        Ok(Self {
            renderer: timed_renderer(),
            frames: [frame()?, frame()?],
            order: [0, 1],
            sides: None,
            rounds: Rounds::keeping(kept_pairs),
            error: None,
        })
    }

    /// Draws the scene both ways, and gives each side's statistics. The first round between two
    /// sides only warms up.
    pub fn round(&mut self, scene: &Scene, sides: [Settings; 2]) -> [Stats; 2] {
        self.order = self.rounds.order();
        let mut stats = [Stats::default(); 2];
        self.error = None;
        for (side, frame) in self.order.into_iter().zip(&mut self.frames) {
            *self.renderer.settings_mut() = sides[side];
            stats[side] = self.renderer.render(scene, frame);
            self.error = self.error.take().or_else(|| self.renderer.error().cloned());
        }

        // The view may move without making it another contest.
        let contest = sides.map(|mut side| {
            side.view = Transform::IDENTITY;
            side
        });
        if self.sides == Some(contest) {
            self.rounds.record(stats.map(|stats| milliseconds(stats.time())));
        } else {
            self.rounds.clear();
        }
        self.sides = Some(contest);
        stats
    }

    /// The latest picture of A, and of B.
    pub fn pictures(&self) -> [&Framebuffer<'static>; 2] {
        self.order.map(|turn| &self.frames[turn])
    }
}
