//! The ways to get a shape to the frame: all must give the same pixels.

use proptest::collection::vec;
use proptest::prelude::*;
use rasterlab::*;

use crate::support::*;

fn renderer(threads: usize) -> Renderer {
    let mut renderer = Renderer::new();
    renderer.settings_mut().threads = threads;
    renderer
}

fn pixels(scene: &Scene) -> Vec<u32> {
    render(scene, settings(|_| {})).pixels().to_vec()
}

/// Adds none, one or two shapes, and leaves the state changed.
fn add_numbered(scene: &mut Scene, number: usize) {
    let mut random = fastrand::Rng::with_seed(number as u64);
    let at = Point::new(random.f64() * 60.0, random.f64() * 280.0);
    scene.transform(Transform::translation(at));
    match random.u16(..500) {
        0 => scene.add(Shape::flood_fill(Point::ZERO, Connectivity::Four)),
        1..50 => scene.clip(Rect::new(0, 0, 1, 1)),
        50..100 => scene.add(Shape::text(Point::ZERO, "ab")).add(Shape::point(Point::ZERO)),
        100..200 => scene.add(Shape::line([0.0, 0.0], [9.0, 4.0])),
        _ => scene
            .set_color(Color::from_pixel(random.u32(..)))
            .add(Shape::fill_circle(Point::ZERO, 4.0)),
    };
}

#[test]
fn a_scene_built_on_threads_is_the_one_built_in_a_loop() {
    let made_by = |add_many: &dyn Fn(&mut Scene, usize)| {
        let mut scene = Scene::new();
        // The second time round, it has memory from the first.
        for count in [3000, 1100] {
            scene.clear();
            scene.set_color(Color::rgb(9, 99, 199)).clip(Rect::new(3, 3, 60, 280));
            scene.set_stroke(Stroke::default().with_width(2.0).unwrap());
            scene.push().transform(Transform::rotation(3.0));
            scene.add(Shape::circle([30.0, 30.0], 20.0));
            add_many(&mut scene, count);
            scene.pop().unwrap().add(Shape::circle([30.0, 200.0], 25.0));
            add_many(&mut scene, 600);
            scene.add(Shape::line([0.0, 0.0], [70.0, 300.0]));
        }
        scene
    };
    let expected = made_by(&|scene, count| {
        (0..count).for_each(|number| _ = scene.scoped(|scene| add_numbered(scene, number)));
    });
    for threads in [1, 2, 5] {
        let built = made_by(&|scene, count| renderer(threads).build(scene, count, add_numbered));
        assert_eq!(built.len(), expected.len());
        assert!(pixels(&built) == pixels(&expected), "{threads} threads");
        assert!(pixels(&built.clone()) == pixels(&expected));
    }
}

#[test]
fn a_build_may_hold_builds() {
    let nested = |threads| {
        let mut scene = Scene::new();
        renderer(threads).build(&mut scene, 600, |scene, number| {
            add_numbered(scene, number);
            if number % 250 == 0 {
                renderer(threads).build(scene, 600, add_numbered);
            }
        });
        pixels(&scene)
    };
    assert!(nested(3) == nested(1));
}

#[test]
fn a_transform_of_its_own_acts_first_and_on_one_shape() {
    let needle = Shape::line([0.0, 0.0], [3.0, 0.0]);
    let lit = drawn(settings(|_| {}), |scene| {
        scene.transform(Transform::translation([1.0, 0.0]));
        scene.add_transformed(
            needle,
            Transform::translation([0.0, 1.0]) * Transform::rotation(90.0),
        );
        scene.add(needle)
    });
    assert_picture(&lit, &[".####", ".#...", ".#...", ".#...", ".#..."]);
}

#[test]
fn a_list_too_long_for_one_batch_is_drawn_whole_and_in_order() {
    // Each line is binned in all 16 bands.
    let mut scene = Scene::new();
    for index in 0..70_000 {
        let x = f64::from(index % 5);
        scene.set_color(Color::from_pixel(index)).add(Shape::line([x, 0.0], [x, 255.0]));
    }
    let mut frame = Framebuffer::new(Size::new(5, 256).unwrap()).unwrap();
    let stats = renderer(2).render(&scene, &mut frame);
    assert_eq!((stats.drawn, stats.pixels), (70_000, 70_000 * 256));
    assert!(frame.pixels().chunks(5).all(|row| row == [69_995, 69_996, 69_997, 69_998, 69_999]));
}

#[test]
fn the_statistics_count_the_shapes_that_the_line_algorithm_draws() {
    let corners = points(&[[1, 1], [30, 2], [9, 20]]);
    let mut scene = Scene::new();
    scene.add(Shape::line([1.0, 1.0], [900.0, 9.0])).add(Shape::polygon(&corners));
    scene.add(Shape::line([-9.0, 1.0], [-9.0, 9.0]));
    scene.add(Shape::point([1.0, 1.0])).add(Shape::circle([9.0, 9.0], 4.0));
    scene.add(Shape::fill_polygon(&corners));
    scene.scoped(|scene| _ = scene.set_antialias(true).add(Shape::polygon(&corners)));
    scene.set_stroke(Stroke::default().with_width(3.0).unwrap()).add(Shape::polygon(&corners));
    let stats =
        renderer(1).render(&scene, &mut Framebuffer::new(Size::new(40, 40).unwrap()).unwrap());
    assert_eq!([stats.shapes(), stats.visible(), stats.line_shapes], [8, 7, 2]);
}

properties! {
    cases: 128;

    /// A change of style must not reach a shape or a saved state that had the style before.
    #[test]
    fn each_shape_keeps_the_state_that_it_was_added_in(calls in vec((0..5u8, 0..70i32), 0..40)) {
        let bar = |row: usize| Shape::line([0.0, row as f64], [80.0, row as f64]);
        let mut scene = Scene::new();
        let mut expected = Pixels::new();
        let mut first_columns = vec![0];
        for (row, &(call, column)) in calls.iter().enumerate() {
            let first = *first_columns.last().unwrap();
            match call {
                0 => {
                    scene.push();
                    first_columns.push(first);
                }
                1 if scene.pop().is_ok() => _ = first_columns.pop(),
                2 | 3 => {
                    scene.clip(Rect::new(column, 0, 999, 999));
                    *first_columns.last_mut().unwrap() = first.max(column);
                }
                _ => {
                    scene.add(bar(row));
                    expected.extend((first..WIDTH).map(|x| [x, row as i32]));
                }
            }
        }
        let frame = render(&scene, settings(|_| {}));
        prop_assert_eq!(all_pixels().filter(|&pixel| blue_at(&frame, pixel) != 0).collect::<Pixels>(), expected);
    }

    #[test]
    fn lines_in_a_row_are_rounded_as_single_ones_are(
        lines in vec(([0..160, 0..600], [0..160, 0..600], 0..4usize), 40..90),
        simd in 0..SimdLevel::ALL.len(),
    ) {
        // Halves are ties, and the number just below a half must not become one.
        let point = |[x, y]: [i32; 2]| Point::new(x.into(), y.into()) / 2.0;
        let moves = [0.0, -0.5, 0.5_f64.next_down(), 0.3].map(|by| Transform::translation([by; 2]));
        let mut settings = settings(|_| {});
        settings.simd = SimdLevel::ALL[simd];
        let mut scene = Scene::new();
        let mut expected = render(&scene, settings);
        for (index, &(from, to, moved)) in (1..).zip(&lines) {
            let [from, to] = [from, to].map(|end| point(end.map(|n| if index % 5 == 0 { n / 100 } else { n })));
            let color = Color::from_pixel(index);
            scene.set_color(color).add_transformed(Shape::line(from, to), moves[moved]);
            expected.draw(Shape::line(moves[moved].apply(from), moves[moved].apply(to)), color);
        }
        prop_assert!(render(&scene, settings).pixels() == expected.pixels());
    }

    #[test]
    fn drawing_at_once_gives_what_a_scene_does(seed in any::<u64>(), width in 1..130usize, padding in 0..3usize) {
        const PADDING: u32 = 0xdead_beef;
        let mut random = fastrand::Rng::with_seed(seed);
        let size = Size::new(width, 90).unwrap();
        let stride = width + padding;
        let mut memory = vec![PADDING; stride * 90];
        let mut frame = Framebuffer::borrowed(&mut memory, size, stride).unwrap();
        frame.clear(Color::BLACK);
        let mut scene = Scene::new();
        for _ in 0..60 {
            let reach = [4.0, 30.0, 120.0][random.usize(..3)];
            let center = Point::new(random.f64() * width as f64, random.f64() * 90.0);
            let p: [Point; 5] = std::array::from_fn(|_| center + (Point::new(random.f64(), random.f64()) - 0.5) * reach);
            let shape = [
                Shape::point(p[0]),
                Shape::line(p[0], p[1]),
                Shape::gradient_line(p[0], p[1], Color::WHITE),
                Shape::circle(center, random.f64() * reach),
                Shape::fill_circle(center, random.f64() * reach),
                Shape::fill_polygon(&p[..3]),
                Shape::fill_polygon(&p),
            ][random.usize(..7)];
            let color = Color::from_pixel(random.u32(..)).with_alpha([255, 100][random.usize(..2)]);
            frame.draw(shape, color);
            scene.set_color(color).add(shape);
        }
        // The classic algorithms share no inner loop with the fast ones.
        let classic = settings(|chosen| {
            chosen.line = LineAlgorithm::Bresenham;
            chosen.circle = CircleAlgorithm::Midpoint;
            chosen.fill = FillAlgorithm::EdgeTable;
        });
        let expected = render_sized(&scene, classic, size);
        for (row, expected) in memory.chunks(stride).zip(expected.pixels().chunks(width)) {
            prop_assert_eq!(&row[..width], expected);
            prop_assert!(row[width..].iter().all(|&pixel| pixel == PADDING));
        }
    }
}

/// If a thread took up another of the pool's tasks while it waited, that task would find the renderer borrowed.
#[test]
fn a_renderer_in_the_users_own_rayon_pool_is_not_entered_twice() {
    thread_local!(static RENDERER: std::cell::RefCell<Renderer> = Default::default());
    let draw_a_frame = || {
        RENDERER.with_borrow_mut(|renderer| {
            renderer.settings_mut().threads = 2;
            let caller = std::thread::current().id();
            let mut scene = Scene::new();
            renderer.build(&mut scene, 1024, |scene, number| {
                let pause = if std::thread::current().id() == caller { 1 } else { 5 };
                if number % 256 == 0 {
                    std::thread::sleep(std::time::Duration::from_millis(pause));
                }
                scene.add(Shape::point([0.0, 0.0]));
            });
            assert_eq!(scene.len(), 1024);
        })
    };
    let pool = rayon_core::ThreadPoolBuilder::new().num_threads(2).build().unwrap();
    pool.scope(|scope| (0..16).for_each(|_| scope.spawn(|_| draw_a_frame())));
}
