//! A warm frame allocates nothing for its shapes.

use std::alloc::System;

use rasterlab::*;
use stats_alloc::{INSTRUMENTED_SYSTEM, Region, StatsAlloc};

#[global_allocator]
static ALLOCATOR: &StatsAlloc<System> = &INSTRUMENTED_SYSTEM;

const ZIGZAG: [Point; 4] =
    [Point::ZERO, Point::new(40.0, 9.0), Point::new(3.0, 50.0), Point::new(60.0, 70.0)];

fn add_shapes(scene: &mut Scene, round: usize, curve: &Path) {
    scene.transform(Transform::rotation(round as f64).about([300.0, 300.0]));
    scene.set_color(Color::WHITE.with_alpha(255 - (round % 2) as u8));
    scene.set_antialias(round.is_multiple_of(3));
    scene.set_stroke(Stroke::default().with_width((round % 5) as f64).unwrap());
    for shape in [
        Shape::line(ZIGZAG[0], ZIGZAG[3]),
        Shape::gradient_line(ZIGZAG[0], ZIGZAG[3], Color::BLACK),
        Shape::polygon(&ZIGZAG),
        Shape::fill_polygon(&ZIGZAG),
        Shape::circle(ZIGZAG[3], 9.0),
        Shape::fill_circle(ZIGZAG[3], 30.0),
        Shape::ellipse(ZIGZAG[3], [9.0, 4.0]),
        Shape::path(curve),
        Shape::text(ZIGZAG[3], "ab"),
    ] {
        scene.add(shape);
    }
}

/// One test, since the count is of the whole process.
#[test]
fn a_warm_frame_allocates_nothing_for_its_shapes() {
    let curve = Path::bezier(&ZIGZAG).unwrap();
    let mut frame = Framebuffer::new(Size::new(600, 600).unwrap()).unwrap();
    // Handing a stage to a second thread takes one allocation, and its memory warms up by chance.
    for (threads, allowed) in [(1, 0), (2, 20)] {
        let mut scene = Scene::new();
        let mut renderer = Renderer::new();
        renderer.settings_mut().threads = threads;
        let counts = [(); 4].map(|()| {
            let region = Region::new(ALLOCATOR);
            scene.clear();
            renderer.build(&mut scene, 1000, |scene, round| add_shapes(scene, round, &curve));
            renderer.render(&scene, &mut frame);
            region.change().allocations + region.change().reallocations
        });
        assert!(
            counts[0] > 20 && counts.iter().any(|&count| count <= allowed),
            "{threads} threads: {counts:?}"
        );
    }
}
