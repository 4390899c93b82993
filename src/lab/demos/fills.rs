//! The same polygons under both fill rules, and flood fills where the mouse clicks.

use rand::RngExt;
use rasterlab::lab::{Demo, Frame, Mouse};
use rasterlab::{Connectivity, FillRule, Point, Renderer, Scene, Shape};

use super::palette::{self, MUTED, NIGHT};
use super::{FrameExt, direction, pose, star};

pub fn start(frame: Frame) -> Fills {
    Fills { count: frame.count(), hue: frame.random().random(), seeds: Vec::new() }
}

/// Each flood may cover the frame, so old ones give way.
const MOST_SEEDS: usize = 8;

pub struct Fills {
    count: usize,
    hue: f64,
    /// As shares of the frame's size.
    seeds: Vec<Point>,
}

/// Stars that cross themselves, a concave one, and a curve with loops.
fn polygon(index: usize, frame: Frame) -> Vec<Point> {
    let skipping = |corners: usize, skip: usize| {
        (0..corners).map(|i| direction((i * skip) as f64 / corners as f64)).collect()
    };
    let round = index / 4;
    match index % 4 {
        0 => skipping(5 + 2 * round, 2),
        1 => star(7 + round, 0.42 + 0.12 * frame.wave(6.0, 0.0)),
        2 => skipping(11 + 2 * round, 4),
        _ => {
            let loops = 0.42 + 0.08 * frame.wave(9.0, 0.0);
            let turns = (0..180).map(|i| f64::from(i) / 180.0);
            turns
                .map(|turns| {
                    direction(turns) * (1.0 - loops) + direction(turns * (6 + round) as f64) * loops
                })
                .collect()
        }
    }
}

impl Demo for Fills {
    const CAPTION: &str = "The rules differ where an outline winds twice. Click to flood a region; right-click clears.";
    const COUNT: usize = 4;
    const MOST_COUNT: usize = 256;

    fn draw(&mut self, scene: &mut Scene, frame: Frame, _: &mut Renderer) {
        let left = frame.extent().x * 0.02;
        let cell = frame.extent() * Point::new(0.96 / self.count as f64, 0.41);
        for (y, rule, name) in
            [(0.28, FillRule::EvenOdd, "even-odd"), (0.76, FillRule::NonZero, "non-zero")]
        {
            let y = frame.extent().y * y;
            frame.label(scene, Point::new(frame.extent().x / 2.0, y - cell.y * 0.54), MUTED, name);
            for index in 0..self.count {
                let color = palette::wheel(self.hue + index as f64 / self.count as f64);
                let at = Point::new(left + cell.x * (index as f64 + 0.5), y);
                let vertices = polygon(index, frame);
                scene.scoped(|scene| {
                    scene
                        .transform(pose(
                            at,
                            4.0 * frame.seconds() - 90.0,
                            cell.min_element() * 0.46,
                        ))
                        .set_fill_rule(rule);
                    scene.set_color(color.mix(NIGHT, 0.45)).add(Shape::fill_polygon(&vertices));
                    scene.set_color(color).add(Shape::polygon(&vertices));
                });
            }
        }
        for (index, &seed) in self.seeds.iter().enumerate() {
            scene.set_color(palette::wheel(index as f64 * 0.38).with_alpha(170));
            scene.add(Shape::flood_fill(seed * frame.extent(), Connectivity::Four));
        }
    }

    fn mouse(&mut self, action: Mouse, at: Point, frame: Frame) {
        match action {
            Mouse::Press => self.seeds.push(at / frame.extent()),
            Mouse::RightPress => self.seeds.clear(),
            _ => {}
        }
        if self.seeds.len() > MOST_SEEDS {
            self.seeds.remove(0);
        }
    }
}
