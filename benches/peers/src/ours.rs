//! rasterlab as an entrant.

use rasterlab::*;
use vello_cpu::kurbo::{self, PathEl};

use crate::Frame;
use crate::paths::{Ink, Outline};
use crate::workload::{Item, Kind, Workload};

pub fn frame(scene: &Scene, size: Size, threads: usize, line: LineAlgorithm) -> Frame<'_> {
    let (mut renderer, mut frame) = (Renderer::new(), Framebuffer::new(size).unwrap());
    renderer.settings_mut().threads = threads;
    renderer.settings_mut().algorithms.line = line;
    Box::new(move || _ = renderer.render(scene, &mut frame))
}

pub fn shape<'a>(item: &Item, points: &'a [Point]) -> Shape<'a> {
    match item.kind {
        Kind::Line => Shape::line(points[0], points[1]),
        Kind::Circle => Shape::circle(points[0], item.radius),
        Kind::Disc => Shape::fill_circle(points[0], item.radius),
        Kind::Triangle | Kind::Polygon => Shape::fill_polygon(points),
    }
}

pub fn scene(workload: &Workload) -> Scene {
    let mut scene = Scene::new();
    scene.set_background(Color::BLACK);
    for item in &workload.items {
        scene.set_color(Color::from_rgba(item.rgba));
        if item.transform == Transform::IDENTITY {
            scene.add(shape(item, &item.points));
        } else {
            scene
                .scoped(|scene| _ = scene.transform(item.transform).add(shape(item, &item.points)));
        }
    }
    scene
}

pub fn smooth_scene(outlines: &[Outline]) -> Scene {
    let (mut scene, at) = (Scene::new(), |point: kurbo::Point| [point.x - 0.5, point.y - 0.5]);
    scene.set_background(Color::BLACK).set_antialias(true);
    for outline in outlines {
        let mut path = Path::new();
        for element in &outline.path {
            match element {
                PathEl::MoveTo(to) => path.move_to(at(to)),
                PathEl::LineTo(to) => path.line_to(at(to)),
                PathEl::QuadTo(a, to) => path.quad_to(at(a), at(to)),
                PathEl::CurveTo(a, b, to) => path.cubic_to(at(a), at(b), at(to)),
                PathEl::ClosePath => path.close(),
            };
        }
        scene.set_fill_rule(if outline.ink == Ink::NonZero {
            FillRule::NonZero
        } else {
            FillRule::EvenOdd
        });
        scene.set_color(Color::from_rgba(outline.rgba)).add(Shape::fill_path(&path));
    }
    scene
}
