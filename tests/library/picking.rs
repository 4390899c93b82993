//! Which shape is at a pixel, and which points are in a path.

use fastrand::Rng;
use rasterlab::*;

use crate::support::*;

fn size() -> Size {
    Size::new(WIDTH as usize, HEIGHT as usize).unwrap()
}

/// Each shape has its number in its colour, so the picture tells which is on top.
#[test]
fn the_picked_shape_is_the_one_whose_colour_shows() {
    let mut random = Rng::with_seed(1);
    let mut scene = Scene::new();
    let tilt = Transform::from_rows([[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.002, 0.001, 1.0]]);
    for index in 0..40 {
        let p = [(); 4].map(|()| point(random.f64() * 75.0, random.f64() * 301.0));
        let curve = Path::bezier(&p).unwrap();
        let stroke = Stroke::default().with_width(f64::from(random.u8(..4))).unwrap();
        let shapes = [
            Shape::line(p[0], p[1]),
            Shape::circle(p[0], 20.0),
            Shape::fill_polygon(&p),
            Shape::path(&curve),
            Shape::text(p[0], "Pick"),
        ];
        scene.push().set_stroke(stroke.with_dash(&[f64::from(random.u8(..3)) * 4.0]).unwrap());
        if index % 3 == 0 {
            scene.transform(tilt);
        }
        if index % 4 == 0 {
            scene.clip_path(&curve).unwrap();
        }
        let number = Color::rgb(0, 0, scene.len() as u8 + 1);
        scene.set_color(number).add(shapes[index % 5]).pop().unwrap();
    }
    let frame = render(&scene, settings(|_| {}));
    let renderer = Renderer::new();
    for pixel in all_pixels().step_by(17) {
        assert_eq!(
            renderer.pick(&scene, size(), pixel),
            usize::from(blue_at(&frame, pixel)).checked_sub(1),
            "{pixel:?}"
        );
    }
    assert_eq!(renderer.pick(&scene, size(), [-1, 5]), None);
}

#[test]
fn a_pick_goes_through_clear_texels_and_erased_holes() {
    let image = Image::new(Size::new(2, 1).unwrap(), &[Color::RED, Color::TRANSPARENT]).unwrap();
    let mut scene = Scene::new();
    scene.add(whole_frame()).layer(0.5).unwrap().add(Shape::image(&image, [0.0, 0.0]));
    scene
        .add(Shape::fill_rect([2.0, 0.0], [2.0, 1.0]))
        .set_blend_mode(BlendMode::Erase)
        .add(Shape::point([3.0, 0.0]));
    assert_eq!(
        [0, 1, 2, 3].map(|x| Renderer::new().pick(&scene, size(), [x, 0])),
        [1, 0, 2, 0].map(Some)
    );
}

#[test]
fn a_path_contains_the_centres_of_the_pixels_that_it_fills() {
    let mut star = Path::new();
    star.move_to([30.0, 2.0])
        .line_to([50.0, 60.0])
        .line_to([2.0, 22.0])
        .line_to([60.0, 22.0])
        .line_to([10.0, 60.0]);
    for rule in [FillRule::EvenOdd, FillRule::NonZero] {
        let inside: Pixels =
            all_pixels().filter(|&[x, y]| star.contains(point(x, y), rule)).collect();
        assert_eq!(
            inside,
            drawn(settings(|_| {}), |scene| scene.set_fill_rule(rule).add(Shape::fill_path(&star)))
        );
    }
}

#[test]
fn an_arc_has_the_box_of_its_curve() {
    let mut path = Path::new();
    path.arc([10.0, 20.0], 100.0, 45.0, -170.0);
    let bounds = path.bounds().unwrap();
    let start = 100.0 * 45_f64.to_radians().sin();
    assert!(bounds.max().abs_diff_eq(point(110, 20.0 + start), 1e-3), "{bounds:?}");
    assert!(bounds.min().abs_diff_eq(point(10.0 - 100.0 * 55_f64.to_radians().cos(), -80), 1e-3));
    path.clear();
    assert!(path.bounds().is_none() && path == Path::new());
}
