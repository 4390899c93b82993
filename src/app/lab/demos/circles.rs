//! Rings that grow from three wandering sources, like ripples.

use rand::RngExt;
use rasterlab::{Renderer, Scene, Shape};

use super::{Animation, Demo, Frame, direction};
use crate::lab::palette;
use crate::lab::screen::footer::Button;

pub const DEMO: Demo = Demo {
    name: "circles",
    caption: "Press C: sqrt has gaps at the sides, parametric when large; polygon has facets.",
    buttons: &[Button::letter("C", "Circle")],
    count: 90,
    most: 20_000,
    start: |count, random| Box::new(Ripples { count, phase: random.random() }),
};

const SOURCES: usize = 3;

struct Ripples {
    count: usize,
    phase: f64,
}

impl Animation for Ripples {
    fn draw(&self, scene: &mut Scene, frame: Frame, _: &mut Renderer) {
        for ring in 0..self.count {
            let source = (ring % SOURCES) as f64 / SOURCES as f64;
            let center = frame.center()
                + direction(source + self.phase + frame.seconds / 80.0) * frame.unit() * 0.42;
            let age = (ring as f64 / self.count as f64 + frame.seconds / 30.0).fract();
            let color = palette::wheel(source + 0.3 * age);
            scene.set_color(palette::mix(color, palette::NIGHT, age * age));
            scene.add(Shape::circle(center, age * frame.size.length() * 0.42));
            if ring < SOURCES {
                scene
                    .set_color(palette::wheel(source))
                    .add(Shape::fill_circle(center, frame.unit() * 0.02));
            }
        }
    }
}
