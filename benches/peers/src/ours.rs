//! rasterlab as an entrant.

use rasterlab::*;
use vello_cpu::kurbo::{self, PathEl};

use crate::Frame;
use crate::paths::{Ink, Outline};
use crate::workload::{Item, Kind, Way, Workload};

pub fn frame(scene: &Scene, size: Size, threads: usize) -> Frame<'_> {
    let mut frame = Framebuffer::new(size).unwrap();
    let mut renderer = Renderer::new();
    renderer.settings_mut().threads = threads;
    Box::new(move || _ = renderer.render(scene, &mut frame))
}

#[inline(always)]
pub fn shape<'a>(item: &Item, points: &'a [Point]) -> Shape<'a> {
    match item.kind {
        Kind::Line => Shape::line(points[0], points[1]),
        Kind::Circle => Shape::circle(points[0], item.radius),
        Kind::Disc => Shape::fill_circle(points[0], item.radius),
        Kind::Triangle | Kind::Polygon => Shape::fill_polygon(points),
    }
}

/// One frame of a workload, handed over in the workload's way.
pub fn entrant(workload: &Workload, threads: usize, line: LineAlgorithm) -> Frame<'_> {
    let mut renderer = Renderer::new();
    renderer.settings_mut().threads = threads;
    renderer.settings_mut().algorithms.line = line;
    let algorithms = renderer.settings().algorithms;
    let mut frame = Framebuffer::new(workload.size).unwrap();
    let mut scene = Scene::new();
    let items = &workload.items;
    match workload.way {
        Way::Ready => {
            scene.set_background(Color::BLACK);
            for item in items {
                scene.set_color(Color::from_rgba(item.rgba)).add(shape(item, &item.points));
            }
            Box::new(move || _ = renderer.render(&scene, &mut frame))
        }
        Way::Live => Box::new(move || {
            scene.clear();
            renderer.build(scene.set_background(Color::BLACK), items.len(), |scene, index| {
                let item = &items[index];
                scene.set_color(Color::from_rgba(item.rgba));
                scene.add_transformed(shape(item, &item.points), item.transform);
            });
            renderer.render(&scene, &mut frame);
        }),
        Way::Direct => Box::new(move || {
            frame.clear(Color::BLACK);
            for item in items {
                frame.draw_with(shape(item, &item.points), Color::from_rgba(item.rgba), algorithms);
            }
        }),
    }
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
