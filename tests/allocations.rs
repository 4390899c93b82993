//! A warm frame allocates nothing for its shapes.

use std::alloc::System;

use rasterlab::*;
use stats_alloc::{INSTRUMENTED_SYSTEM, Region, StatsAlloc};

#[global_allocator]
static ALLOCATOR: &StatsAlloc<System> = &INSTRUMENTED_SYSTEM;

const ZIGZAG: [Point; 4] =
    [Point::ZERO, Point::new(40.0, 9.0), Point::new(3.0, 50.0), Point::new(60.0, 70.0)];

/// What a program makes once, and draws in each frame.
struct Assets {
    curve: Path,
    image: Image,
    gradient: Paint,
    #[cfg(feature = "font")]
    label: Label,
}

fn add_shapes(scene: &mut Scene, round: usize, assets: &Assets) {
    scene.add(Shape::image(&assets.image, [round as f64 / 2.0; 2]));
    #[cfg(feature = "font")]
    scene.add(Shape::label(&assets.label, [round as f64 / 3.0; 2]));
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
        Shape::path(&assets.curve),
        Shape::point(ZIGZAG[1]),
        Shape::image(&assets.image, ZIGZAG[1]),
        Shape::fill_rect(ZIGZAG[1], [9.0, 4.0]),
        Shape::text(ZIGZAG[3], "ab"),
    ] {
        scene.add(shape);
    }
    scene.set_paint(&assets.gradient).add(Shape::fill_polygon(&ZIGZAG));
    scene.add_sprite(Sprite::new(&assets.image, ZIGZAG[1]).with_turn(9.0).snapped());
    if round.is_multiple_of(50) {
        scene.transform(Transform::from_rows([
            [1.0, 0.0, 0.0],
            [0.0, 1.0, 0.0],
            [0.0, -0.05, 1.0],
        ]));
        scene.add(Shape::path(&assets.curve)).add(Shape::image(&assets.image, Point::ZERO));
    }
}

/// One test, since the count is of the whole process.
#[test]
fn a_warm_frame_allocates_nothing_for_its_shapes() {
    let assets = Assets {
        curve: Path::bezier(&ZIGZAG).unwrap(),
        image: Image::new(Size::new(3, 2).unwrap(), &[Color::WHITE; 6]).unwrap(),
        gradient: Paint::linear_gradient(ZIGZAG[0], ZIGZAG[3], [Color::BLACK, Color::WHITE])
            .unwrap(),
        #[cfg(feature = "font")]
        label: Font::new(dejavu::sans::regular()).unwrap().label("ab", 12.0),
    };
    let mut frame = Framebuffer::new(Size::new(600, 600).unwrap()).unwrap();
    // Handing a stage to a second thread takes one allocation, and its memory warms up by chance.
    for (threads, allowed) in [(1, 0), (2, 20)] {
        let mut scene = Scene::new();
        let mut renderer = Renderer::new();
        renderer.settings_mut().threads = threads;
        let counts = [(); 4].map(|()| {
            let region = Region::new(ALLOCATOR);
            scene.clear();
            renderer.build(&mut scene, 1000, |scene, round| add_shapes(scene, round, &assets));
            let models = [Shape::line(ZIGZAG[0], ZIGZAG[1]), Shape::fill_polygon(&ZIGZAG)];
            renderer.build_instances(&mut scene, &models, 1000, |number| {
                Instance::new([number as f32; 2])
                    .with_axis([0.2, 0.1])
                    .with_model(number as u16 % 2)
            });
            scene.blur(2.0).unwrap();
            renderer.render(&scene, &mut frame);
            region.change().allocations + region.change().reallocations
        });
        assert!(
            counts[0] > 20 && counts.iter().any(|&count| count <= allowed),
            "{threads} threads: {counts:?}"
        );
    }
}
