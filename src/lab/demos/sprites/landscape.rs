//! Dusk, hills and a lake, all of gradients. They are laid out in a unit square.

use rand::RngExt;
use rasterlab::lab::Frame;
use rasterlab::{BlendMode, Color, Paint, Point, Scene, Shape, Transform};

use super::super::palette;
use super::super::{FrameExt, Random, direction, pose};

const HORIZON: f64 = 0.72;
const STARS: usize = 220;
const RIPPLES: usize = 90;

pub(super) struct Landscape {
    sky: Paint,
    lake: Paint,
    halo: Paint,
    ridges: Vec<Ridge>,
    stars: Vec<Point>,
    ripples: Vec<Point>,
}

struct Ridge {
    outline: Vec<Point>,
    paint: Paint,
}

impl Landscape {
    pub(super) fn new(random: &mut Random) -> Self {
        let mut scattered =
            |count| (0..count).map(|_| Point::new(random.random(), random.random())).collect();
        let stars = scattered(STARS);
        let ripples = scattered(RIPPLES);
        let halo = [150, 70, 30, 10, 0].map(|alpha| Color::from_pixel(0xffa860).with_alpha(alpha));
        Self {
            sky: downward(
                0.0,
                HORIZON,
                &[0x04061a, 0x0a0d30, 0x171549, 0x3a1f62, 0x8a3670, 0xf0806a],
            ),
            lake: downward(HORIZON, 1.0, &[0xb85868, 0x50265f, 0x1c1446, 0x0b0b2a, 0x05061a]),
            halo: Paint::radial_gradient(Point::ZERO, 1.0, halo).expect("it has enough stops"),
            ridges: vec![
                Ridge::new(0.22, [0x33205e, 0x8c3c70], random),
                Ridge::new(0.14, [0x1c1546, 0x58285f], random),
                Ridge::new(0.075, [0x0a0a26, 0x25164a], random),
            ],
            stars,
            ripples,
        }
    }

    pub(super) fn draw(&self, scene: &mut Scene, frame: Frame) {
        scene.scoped(|scene| {
            scene.transform(Transform::scaling(frame.extent()));
            scene.set_paint(&self.sky).add(Shape::fill_rect(Point::ZERO, [1.0, HORIZON]));
            self.draw_stars(scene, frame);
            scene.set_paint(&self.lake).add(Shape::fill_rect([0.0, HORIZON], [1.0, 1.0 - HORIZON]));
            self.draw_ridges(scene.set_antialias(true));
            self.draw_water(scene, frame);
        });
        scene.scoped(|scene| {
            let flattened = Transform::scaling([1.0, 0.3]);
            scene.transform(pose(super::spring(frame), 0.0, 0.7 * frame.unit()) * flattened);
            scene.set_blend_mode(BlendMode::Add).set_paint(&self.halo);
            scene.add(Shape::fill_circle(Point::ZERO, 1.0));
        });
    }

    fn draw_stars(&self, scene: &mut Scene, frame: Frame) {
        for star in &self.stars {
            let twinkle = 0.6 + 0.4 * direction(97.0 * star.x + 0.3 * frame.seconds()).x;
            scene.set_color(palette::TEXT.with_alpha((230.0 * twinkle * (1.0 - star.y)) as u8));
            scene.add(Shape::point([star.x, star.y * HORIZON]));
        }
    }

    fn draw_ridges(&self, scene: &mut Scene) {
        for ridge in &self.ridges {
            scene.set_paint(&ridge.paint).add(Shape::fill_polygon(&ridge.outline));
        }
    }

    fn draw_water(&self, scene: &mut Scene, frame: Frame) {
        scene.scoped(|scene| {
            scene.transform(Transform::scaling([1.0, -0.7]).about([0.0, HORIZON]));
            self.draw_ridges(scene.layer(0.7).expect("no other layer is open"));
        });
        for ripple in &self.ripples {
            let nearness = ripple.y * ripple.y;
            let swell = direction(31.0 * ripple.x + 0.12 * frame.seconds());
            let center =
                Point::new(ripple.x + 0.01 * swell.y, HORIZON + (1.0 - HORIZON) * nearness);
            let radii = Point::new(0.02, 0.0006) * (1.0 + 2.0 * nearness);
            scene.set_color(palette::PINK.with_alpha((18.0 * (1.0 + swell.x)) as u8));
            scene.add(Shape::fill_ellipse(center, radii));
        }
    }
}

impl Ridge {
    /// A sum of zigzags, that sinks to a valley in the middle.
    fn new(height: f64, colors: [u32; 2], random: &mut Random) -> Self {
        const STEPS: u32 = 160;
        let phases: [f64; 4] = random.random();
        let peak = |step| {
            let x = f64::from(step) / f64::from(STEPS);
            let zigzag =
                |(phase, waves): (&f64, f64)| ((phase + waves * x).fract() - 0.5).abs() / waves;
            let roughness: f64 = phases.iter().zip([3.1, 7.3, 16.7, 37.0]).map(zigzag).sum();
            let valley = (2.0 * x - 1.0).abs().min(0.8);
            Point::new(
                1.02 * x - 0.01,
                HORIZON - height * (0.06 + valley) * (0.5 + 3.0 * roughness),
            )
        };
        let foot = [Point::new(1.01, HORIZON), Point::new(-0.01, HORIZON)];
        let outline = (0..=STEPS).map(peak).chain(foot).collect();
        Self { outline, paint: downward(HORIZON - height, HORIZON, &colors) }
    }
}

fn downward(top: f64, bottom: f64, pixels: &[u32]) -> Paint {
    let stops = pixels.iter().copied().map(Color::from_pixel);
    Paint::linear_gradient([0.0, top], [0.0, bottom], stops).expect("it has enough stops")
}
