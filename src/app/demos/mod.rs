//! The demos. A frame depends only on the time, the size, the count and the seed, and on what the
//! mouse has done. All trigonometry goes through libm, so it is the same on every platform.

mod circles;
mod clipping;
mod curves;
mod fills;
mod lines;
mod orrery;
mod storm;
mod strokes;

use std::f64::consts::TAU;

use rand::SeedableRng;
use rasterlab::{Color, Point, Scene, Shape, Size, Transform};

use crate::{layout, palette};

/// Unlike rand's `StdRng`, this generator gives the same numbers in every release.
pub type Random = rand::rngs::Xoshiro256PlusPlus;

pub const ALL: &[Demo] = &[
    storm::DEMO,
    lines::DEMO,
    circles::DEMO,
    orrery::DEMO,
    clipping::DEMO,
    fills::DEMO,
    curves::DEMO,
    strokes::DEMO,
];

pub struct Demo {
    pub name: &'static str,
    /// What to notice.
    pub caption: &'static str,
    /// How many of its things it starts with, and the most that it takes.
    pub count: usize,
    pub most: usize,
    start: fn(usize, &mut Random) -> Box<dyn Animation>,
}

trait Animation {
    fn draw(&self, scene: &mut Scene, stage: Stage);

    fn mouse(&mut self, _action: Mouse, _at: Point, _stage: Stage) {}
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mouse {
    Press,
    /// A move with the left button down.
    Drag,
    Release,
    RightPress,
}

/// Where and when a frame is drawn.
#[derive(Clone, Copy)]
struct Stage {
    size: Point,
    seconds: f64,
}

impl Stage {
    fn center(self) -> Point {
        (self.size / 2.0).floor()
    }

    /// Half the shorter side.
    fn unit(self) -> f64 {
        self.size.min_element() / 2.0
    }

    /// Goes from -1 to 1 and back once in `period` seconds.
    fn wave(self, period: f64, phase: f64) -> f64 {
        libm::sin(TAU * (self.seconds / period + phase))
    }

    /// The size of a character in a label.
    fn character(self) -> Point {
        Shape::CHARACTER_SIZE * layout::zoom(self.size)
    }

    /// Writes a line of text, centred on a point.
    fn label(self, scene: &mut Scene, center: Point, color: Color, text: &str) {
        let corner = (center
            - self.character() * Point::new(text.chars().count() as f64, 1.0) / 2.0)
            .floor();
        scene.scoped(|scene| {
            scene.transform(
                Transform::translation(corner) * layout::magnified(layout::zoom(self.size)),
            );
            scene.set_color(color).add(Shape::text(Point::ZERO, text));
        });
    }
}

/// The unit vector that is a share of a full turn from +x.
fn direction(turns: f64) -> Point {
    Point::from_angle(TAU * turns)
}

/// The corners of a star, on the unit circle and on a smaller one in turn.
fn star(tips: usize, inner: f64) -> Vec<Point> {
    (0..2 * tips)
        .map(|i| direction(i as f64 / (2 * tips) as f64) * if i % 2 == 0 { 1.0 } else { inner })
        .collect()
}

/// Moves the origin to a point, then turns and scales about it.
fn pose(at: Point, degrees: f64, scale: f64) -> Transform {
    Transform::translation(at) * Transform::rotation(degrees) * Transform::scaling([scale; 2])
}

pub fn named(name: &str) -> Option<&'static Demo> {
    ALL.iter().find(|demo| demo.name.eq_ignore_ascii_case(name))
}

/// A demo that is running.
pub struct Playing {
    pub demo: &'static Demo,
    pub count: usize,
    pub seed: u64,
    pub size: Size,
    /// Started when first needed, so that many changes of count in a row cost one start.
    animation: Option<Box<dyn Animation>>,
    scene: Scene,
    seconds: f64,
}

impl Playing {
    pub fn new(demo: &'static Demo, count: usize, seed: u64, size: Size) -> Self {
        Self {
            demo,
            count: count.min(demo.most),
            seed,
            size,
            animation: None,
            scene: Scene::new(),
            seconds: 0.0,
        }
    }

    pub fn restart(&mut self, count: usize, seed: u64) {
        let count = count.min(self.demo.most);
        if (count, seed) != (self.count, self.seed) {
            (self.count, self.seed, self.animation) = (count, seed, None);
        }
    }

    pub fn scene_at(&mut self, seconds: f64) -> &Scene {
        self.seconds = seconds;
        let (stage, mut scene) = (self.stage(), std::mem::take(&mut self.scene));
        scene.clear();
        self.animation().draw(scene.set_background(palette::NIGHT), stage);
        self.scene = scene;
        &self.scene
    }

    pub fn mouse(&mut self, action: Mouse, at: Point) {
        let stage = self.stage();
        self.animation().mouse(action, at, stage);
    }

    fn animation(&mut self) -> &mut dyn Animation {
        let start = || (self.demo.start)(self.count, &mut Random::seed_from_u64(self.seed));
        self.animation.get_or_insert_with(start).as_mut()
    }

    fn stage(&self) -> Stage {
        Stage { size: layout::extent(self.size), seconds: self.seconds }
    }
}
