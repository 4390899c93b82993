//! A warm frame allocates nothing for its shapes.

use std::alloc::System;

use rasterlab::*;
use stats_alloc::{INSTRUMENTED_SYSTEM, Region, StatsAlloc};

#[global_allocator]
static ALLOCATOR: &StatsAlloc<System> = &INSTRUMENTED_SYSTEM;

fn scene(rounds: u32) -> Scene {
    let (mut scene, zigzag) =
        (Scene::new(), [[0.0, 0.0], [40.0, 9.0], [3.0, 50.0], [60.0, 70.0]].map(Point::from));
    let curve = Path::bezier(&zigzag).unwrap();
    for round in 0..rounds {
        scene.push().transform(Transform::rotation(f64::from(round)).about([300.0, 300.0]));
        scene
            .set_color(Color::WHITE.with_alpha(255 - (round % 2) as u8))
            .set_antialias(round % 3 == 0);
        scene.set_stroke(Stroke::default().with_width(f64::from(round % 5)).unwrap());
        scene
            .add(Shape::line(zigzag[0], zigzag[3]))
            .add(Shape::polygon(&zigzag))
            .add(Shape::fill_polygon(&zigzag));
        scene
            .add(Shape::circle(zigzag[3], 9.0))
            .add(Shape::fill_circle(zigzag[3], 30.0))
            .add(Shape::ellipse(zigzag[3], [9.0, 4.0]));
        scene.add(Shape::path(&curve)).add(Shape::text(zigzag[3], "ab")).pop().unwrap();
    }
    scene
}

/// One test, since the count is of the whole process.
#[test]
fn a_warm_frame_allocates_nothing_for_its_shapes() {
    let (scene, mut frame) = (scene(1000), Framebuffer::new(Size::new(600, 600).unwrap()).unwrap());
    // Handing a stage to a second thread takes one allocation, and its memory warms up by chance.
    for (threads, allowed) in [(1, 0), (2, 20)] {
        let mut renderer = Renderer::new();
        renderer.settings_mut().threads = threads;
        let counts = [(); 4].map(|()| {
            let region = Region::new(ALLOCATOR);
            renderer.render(&scene, &mut frame);
            region.change().allocations + region.change().reallocations
        });
        assert!(
            counts[0] > 20 && counts.iter().any(|&count| count <= allowed),
            "{threads} threads: {counts:?}"
        );
    }
}
