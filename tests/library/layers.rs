//! Layers and clip paths.

use fastrand::Rng;
use proptest::prelude::*;
use rasterlab::*;

use crate::support::*;

const BACKGROUND: Color = Color::rgb(10, 200, 90);

fn polygon() -> impl Strategy<Value = Vec<Point>> {
    prop::collection::vec((-20.0..95.0, -20.0..320.0).prop_map(|(x, y)| Point::new(x, y)), 3..7)
}

fn path_of(corners: &[Point]) -> Path {
    let mut path = Path::new();
    path.move_to(corners[0]);
    corners[1..].iter().for_each(|&corner| _ = path.line_to(corner));
    path
}

fn add_content<'a>(scene: &'a mut Scene, corners: &[Point]) -> &'a mut Scene {
    scene.set_color(Color::rgb(255, 0, 0)).add(Shape::fill_polygon(corners));
    scene.set_color(Color::WHITE).add(Shape::line(corners[0], corners[2]));
    scene.set_color(Color::from_rgba([0, 0, 255, 99])).add(Shape::fill_circle(corners[1], 30.0))
}

/// Adds a small shape, or one in a layer or a clip path of its own, up to some depth. `before_pop` ends each of those.
fn add_small(scene: &mut Scene, depth: u32, random: &mut Rng, before_pop: fn(&mut Scene)) {
    let corners = [(); 3].map(|()| Point::new(random.f64() - 0.5, random.f64() - 0.5) * 36.0);
    let color =
        Color::from_pixel(random.u32(..)).with_alpha(random.choice([255, 255, 77]).unwrap());
    let mode =
        [BlendMode::Add, BlendMode::Erase].get(random.usize(..8)).copied().unwrap_or_default();
    scene.set_color(color).set_blend_mode(mode);
    match random.u32(..if depth == 0 { 4 } else { 12 }) {
        0 => _ = scene.add(Shape::line(corners[0], corners[1])),
        1 => _ = scene.add(Shape::fill_polygon(&corners)),
        2 => _ = scene.add(Shape::circle(corners[0] / 2.0, random.f64() * 18.0)),
        3 => _ = scene.add(Shape::fill_circle(corners[0] / 2.0, random.f64() * 18.0)),
        kind => {
            scene.push();
            if kind % 2 == 0 {
                scene.layer(random.f64())
            } else {
                scene.clip_path(&path_of(&corners))
            }
            .unwrap();
            (0..random.choice([0, 1, 1, 1, 2, 3]).unwrap())
                .for_each(|_| add_small(scene, depth - 1, random, before_pop));
            before_pop(scene);
            scene.pop().unwrap();
        }
    }
}

properties! {
    cases: 40;

    #[test]
    fn a_clip_and_a_layer_show_their_share_of_the_plain_picture(
        window in polygon(), corners in polygon(), opacity in 0.0..=1.0, antialias in any::<bool>(), threads in 1..4usize,
    ) {
        let window = path_of(&window);
        let mask = picture_of(|scene| scene.set_antialias(antialias).add(Shape::fill_path(&window)));
        let plain = picture_of(|scene| add_content(scene.set_background(BACKGROUND), &corners));

        let mut scene = Scene::new();
        scene.set_background(BACKGROUND).push().layer(opacity).unwrap();
        scene.set_antialias(antialias).clip_path(&window).unwrap().set_antialias(false);
        add_content(&mut scene, &corners).pop().unwrap().add(Shape::point([0.0, 0.0]));
        prop_assert_eq!(scene.len(), 4);
        let mut settings = Settings::default();
        settings.threads = threads;
        let frame = render_shared(&scene, settings);

        prop_assert_eq!(frame.pixel([0, 0]), Some(Color::WHITE));
        for pixel in all_pixels().skip(1) {
            let share = opacity * f64::from(blue_at(&mask, pixel)) / 255.0;
            let [over, under] = [plain.pixel(pixel).unwrap(), BACKGROUND].map(channels);
            let wanted = std::array::from_fn(|i| under[i] + (over[i] - under[i]) * share);
            assert_near(&frame, pixel, wanted, if share == 0.0 { 0.0 } else { 1.5 });
        }
    }

    /// A large invisible box is no stamp, so a layer that has one must save its backdrop and mix it back.
    #[test]
    fn small_layers_and_clips_on_stamps_are_those_on_pixels(seed in any::<u64>()) {
        let add_invisible_box = |scene: &mut Scene| {
            scene.set_color(Color::TRANSPARENT).add(Shape::fill_rect([-40.0; 2], [80.0; 2]));
        };
        let [on_stamps, on_pixels] = [(|_| {}) as fn(&mut Scene), add_invisible_box].map(|before_pop| {
            let random = &mut Rng::with_seed(seed);
            let mut scene = Scene::new();
            scene.set_background(BACKGROUND);
            for _ in 0..80 {
                scene.push().transform(Transform::translation(Pixel::new(random.i32(0..WIDTH), random.i32(0..HEIGHT))));
                add_small(&mut scene, 3, random, before_pop);
                scene.pop().unwrap();
            }
            let mut settings = Settings::default();
            settings.threads = random.usize(1..4);
            render(&scene, settings)
        });
        prop_assert!(on_stamps.pixels() == on_pixels.pixels());
    }

    #[test]
    fn nested_clips_keep_the_pixels_that_are_in_all(windows in prop::collection::vec(polygon(), 1..4), corners in polygon()) {
        let mut wanted = pixels_of(Shape::polygon(&corners));
        for window in &windows {
            wanted = &wanted & &pixels_of(Shape::fill_polygon(window));
        }
        let clipped = drawn(settings(|_| {}), |scene| {
            windows.iter().for_each(|window| _ = scene.clip_path(&path_of(window)).unwrap());
            scene.add(Shape::polygon(&corners))
        });
        prop_assert_eq!(clipped, wanted);
    }
}

#[test]
fn an_empty_clip_hides_everything() {
    let pixels =
        drawn(settings(|_| {}), |scene| scene.clip_path(&Path::new()).unwrap().add(whole_frame()));
    assert_eq!(pixels, Pixels::new());
}

#[test]
fn the_depth_is_limited_and_the_number_is_not() {
    let mut scene = Scene::new();
    for _ in 0..1000 {
        scene.push().layer(0.5).unwrap().add(Shape::point([0.0, 0.0])).pop().unwrap();
    }
    for _ in 0..Scene::MAX_LAYERS {
        scene.layer(1.0).unwrap();
    }
    assert_eq!(scene.layer(1.0).unwrap_err(), Error::TooManyLayers);
    assert_eq!(scene.clip_path(&Path::new()).unwrap_err(), Error::TooManyLayers);
    let frame = render(scene.add(Shape::point([1.0, 0.0])), Settings::default());
    assert_eq!(frame.pixels()[..3], [0xffffff, 0xffffff, 0]);
}

#[test]
fn shapes_that_other_threads_add_stay_inside_the_layer() {
    let add = |scene: &mut Scene, index: usize| {
        let at = Point::new((index % 75) as f64, (index % 301) as f64);
        scene.push().layer(0.9).unwrap().add(Shape::line(at, at + 5.0)).pop().unwrap();
    };
    let alone = picture_of(|scene| {
        scene.layer(0.5).unwrap();
        (0..9000).for_each(|index| add(scene, index));
        scene
    });
    let mut renderer = Renderer::new();
    renderer.settings_mut().threads = 3;
    let mut scene = Scene::new();
    renderer.build(scene.layer(0.5).unwrap(), 9000, add);
    assert!(render_shared(&scene, *renderer.settings()).pixels() == alone.pixels());
}

/// A region fill ends a pass, and the open layers are then packed. One with no seed draws nothing.
#[test]
fn layers_that_wait_for_a_region_fill_lose_nothing() {
    let text = "linear-gradient 0 0 70 300 navy gold\nfill-rect 0 0 75 301\nantialias on\npush\nlayer .8\ncolor #f008\nfill-circle 30 90 60\n\
                push\nclip 5 20 60 200\nlayer .7\ncolor teal\nline 0 0 70 280\npush\nclip-polygon 0 0 70 40 30 300\n@fill-circle 40 60 30\n\
                push\nlayer .5\n@color white\nfill-rect 9 9 50 150\n@pop\npop\npush\nlayer .3\nfill-circle 20 150 40\n@pop\n@pop\ncircle 30 250 30\n@";
    let [with, without] = ["flood-fill -9 -9\n", ""].map(|fill| {
        render(
            &Drawing::from_scene_file(text.replace('@', fill).as_bytes()).unwrap().scene,
            Settings::default(),
        )
    });
    assert!(with.pixels() == without.pixels());
}
