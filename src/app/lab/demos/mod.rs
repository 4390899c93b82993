//! The demos. A frame depends only on the time, the size, the count and the seed, and on what the
//! mouse and the keys have done. All trigonometry comes from libm, so it is the same on every
//! platform.

mod circles;
mod clipping;
mod curves;
mod duel;
mod fills;
mod lines;
mod orrery;
mod sprites;
mod storm;
mod strokes;

use std::f64::consts::TAU;
use std::sync::LazyLock;

use rand::SeedableRng;
use rasterlab::{Color, Point, Renderer, Scene, Size, Transform};

use super::palette;
use super::screen::footer::Button;
use super::typeface::{self, Face, LINE_HEIGHT};
use super::units::extent;

/// Unlike rand's `StdRng`, this generator gives the same numbers in every release.
pub type Random = rand::rngs::Xoshiro256PlusPlus;

pub const FIRST_SEED: u64 = 1;

pub const ALL: &[Demo] = &[
    storm::DEMO,
    lines::DEMO,
    circles::DEMO,
    orrery::DEMO,
    clipping::DEMO,
    fills::DEMO,
    curves::DEMO,
    strokes::DEMO,
    duel::DEMO,
    sprites::DEMO,
];

pub struct Demo {
    pub name: &'static str,
    /// What to notice.
    pub caption: &'static str,
    /// For the keys that the caption names, beside those of every demo.
    pub buttons: &'static [Button],
    /// How many of its things it starts with, and the most that it takes.
    pub count: usize,
    pub most: usize,
    start: fn(usize, &mut Random) -> Box<dyn Animation>,
}

trait Animation: Send {
    /// The renderer lends its threads to a demo that has many shapes to add.
    fn draw(&self, scene: &mut Scene, frame: Frame, renderer: &mut Renderer);

    fn mouse(&mut self, _action: Mouse, _at: Point, _frame: Frame) {}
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
struct Frame {
    size: Point,
    seconds: f64,
    /// A factor for the lines of `duel`.
    line_length: f64,
}

impl Frame {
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

    fn label_size(self) -> f64 {
        (self.size / Point::new(70.0, 32.0)).min_element()
    }

    /// The size of a character in a label.
    fn character(self) -> Point {
        Point::new(Face::Mono.width("0"), LINE_HEIGHT) * self.label_size()
    }

    /// Writes a line of text, centred on a point.
    fn label(self, scene: &mut Scene, center: Point, color: Color, text: &str) {
        let size = self.character() * Point::new(text.chars().count() as f64, 1.0);
        scene.scoped(|scene| {
            let label = Face::Mono.label(text, self.label_size());
            typeface::write(scene.set_color(color), center - size / 2.0, self.label_size(), &label);
        });
    }
}

/// The unit vector that is a share of a full turn from +x.
///
/// A frame asks for a great many. So the angle is split into a step from a table, and a rest that
/// is small enough for the first terms of the sine's and the cosine's series.
fn direction(turns: f64) -> Point {
    const STEPS: usize = 256;
    static TABLE: LazyLock<[Point; STEPS]> = LazyLock::new(|| {
        std::array::from_fn(|step| Point::from_angle(TAU * step as f64 / STEPS as f64))
    });
    let steps = turns * STEPS as f64;
    let whole = steps as i64;
    let rest = (steps - whole as f64) * (TAU / STEPS as f64);
    let square = rest * rest;
    let cosine = 1.0 - square * (1.0 / 2.0 - square * (1.0 / 24.0));
    let sine = rest * (1.0 - square * (1.0 / 6.0));
    TABLE[whole.rem_euclid(STEPS as i64) as usize].rotate(Point::new(cosine, sine))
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

/// The same, given where the unit vector along x is to go.
fn placement(origin: Point, x_axis: Point) -> Transform {
    let y_axis = x_axis.perp();
    Transform::from_coefficients([x_axis.x, x_axis.y, y_axis.x, y_axis.y, origin.x, origin.y])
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
    /// How many times the lines of `duel` have been doubled in length.
    doublings: i32,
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
            doublings: 0,
            animation: None,
            scene: Scene::new(),
            seconds: 0.0,
        }
    }

    pub fn restart(&mut self, count: usize, seed: u64) {
        let count = count.min(self.demo.most);
        if (count, seed) != (self.count, self.seed) {
            self.count = count;
            self.seed = seed;
            self.animation = None;
        }
    }

    /// Doubles the length of the lines some times, or halves it. Gives the new factor, or `None` if
    /// this demo has no such lines.
    pub fn double_lines(&mut self, times: i32) -> Option<f64> {
        (self.demo.name == duel::DEMO.name).then(|| {
            self.doublings = (self.doublings + times).clamp(-3, 5);
            self.line_length()
        })
    }

    fn line_length(&self) -> f64 {
        2.0_f64.powi(self.doublings)
    }

    /// Makes the scene of a moment.
    pub fn build(&mut self, seconds: f64, renderer: &mut Renderer) {
        self.seconds = seconds;
        let frame = self.frame();
        let mut scene = std::mem::take(&mut self.scene);
        scene.clear();
        self.animation().draw(scene.set_background(palette::NIGHT), frame, renderer);
        self.scene = scene;
    }

    pub fn scene(&self) -> &Scene {
        &self.scene
    }

    pub fn scene_mut(&mut self) -> &mut Scene {
        &mut self.scene
    }

    pub fn mouse(&mut self, action: Mouse, at: Point) {
        let frame = self.frame();
        self.animation().mouse(action, at, frame);
    }

    fn animation(&mut self) -> &mut dyn Animation {
        let start = || (self.demo.start)(self.count, &mut Random::seed_from_u64(self.seed));
        self.animation.get_or_insert_with(start).as_mut()
    }

    fn frame(&self) -> Frame {
        Frame { size: extent(self.size), seconds: self.seconds, line_length: self.line_length() }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_direction_is_the_sine_and_cosine_to_ten_places() {
        for turns in (-5000..5000).map(|i| f64::from(i) * 0.001_37) {
            assert!(direction(turns).distance(Point::from_angle(TAU * turns)) < 1e-10, "{turns}");
        }
    }
}
