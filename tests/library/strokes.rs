//! Wide and dashed outlines.

use proptest::collection::vec;
use proptest::prelude::*;
use rasterlab::*;

use crate::support::*;

fn wide(width: f64) -> Stroke {
    Stroke::default().with_width(width).unwrap()
}

fn stroked(stroke: Stroke, shape: Shape<'_>) -> Pixels {
    drawn(settings(|_| {}), |scene| scene.set_stroke(stroke).add(shape))
}

/// A round stroke is everything within half its width of the path.
fn assert_round(pixels: &Pixels, path: &[Point], width: f64) {
    for pixel in all_pixels().filter(|[_, y]| (100..200).contains(y)) {
        let distances = path
            .windows(2)
            .map(|pair| distance_to_segment(Pixel::from(pixel).into(), pair[0], pair[1]));
        let outside_by = distances.fold(f64::MAX, f64::min) - width / 2.0;
        assert!(
            outside_by.abs() < 0.3 || pixels.contains(&pixel) == (outside_by < 0.0),
            "at {pixel:?}, {outside_by} outside"
        );
    }
}

#[test]
#[rustfmt::skip]
fn joins_and_caps() {
    let corner = points(&[[1.4, 3.4], [1.4, 1.4], [3.4, 1.4]]);
    let by = |stroke| stroked(stroke, Shape::polyline(&corner));
    assert_picture(&by(wide(4.0)), &["####", "####", "####", "####"]);
    assert_picture(&by(wide(4.0).with_join(Join::Bevel).with_cap(Cap::Square)), &[
        ".#####",
        "######",
        "######",
        "######",
        "####..",
        "####..",
    ]);
}

#[test]
fn a_circle_stroked_wider_than_itself_has_no_hole() {
    let center = Point::new(37.0, 150.0);
    for join in [Join::Miter, Join::Round, Join::Bevel] {
        for (radius, width) in [(10.0, 8.0), (10.0, 19.0), (10.0, 30.0), (2.0, 60.0), (0.3, 40.0)] {
            let rim: Vec<_> = (0..=90)
                .map(|i| center + Point::from_angle(f64::from(4 * i).to_radians()) * radius)
                .collect();
            assert_round(
                &stroked(wide(width).with_join(join), Shape::circle(center, radius)),
                &rim,
                width,
            );
        }
    }
}

#[test]
fn dashes_keep_their_places_on_a_line_of_length_ten_to_the_twelve() {
    let dashed = wide(1.0).with_dash(&[3.0, 2.0]).unwrap();
    let pixels = stroked(dashed, Shape::line([-5e11 - 0.5, 7.0], [5e11, 7.0]));
    assert_eq!(pixels, (0..WIDTH).filter(|x| x % 5 < 3).map(|x| [x, 7]).collect());
}

#[test]
fn one_pixel_dashes_have_their_stated_lengths() {
    let by =
        |dash| stroked(wide(0.0).with_dash(dash).unwrap(), Shape::line([0.0, 0.0], [10.4, 0.0]));
    assert_picture(&by(&[1.0]), &["#.#.#.#.#.#"]);
    assert_picture(&by(&[3.0, 2.0]), &["###..###..#"]);
}

#[test]
fn a_stroke_is_transformed_with_its_shape() {
    let pixels = drawn(settings(|_| {}), |scene| {
        scene
            .transform(Transform::scaling([1.0, 3.0]))
            .set_stroke(wide(2.0))
            .add(Shape::line([0.0, 1.0], [2.0, 1.0]))
    });
    assert_picture(&pixels, &["##"; 6]);
}

proptest! {
    #![proptest_config(seeded(48))]

    #[test]
    fn round_polylines_have_no_holes(path in vec([25.0..50.0, 140.0..160.0].prop_map(Point::from), 2..8), width in 1.0..40.0) {
        let stroke = wide(width).with_join(Join::Round).with_cap(Cap::Round);
        assert_round(&stroked(stroke, Shape::polyline(&path)), &path, width);
    }

    #[test]
    fn round_curves_have_no_holes(p in vec([15.0..60.0, 125.0..175.0].prop_map(Point::from), 4), width in 1.0..40.0) {
        let at = |t: f64| p[0].lerp(p[1], t).lerp(p[1].lerp(p[2], t), t).lerp(p[1].lerp(p[2], t).lerp(p[2].lerp(p[3], t), t), t);
        let path: Vec<_> = (0..=60).map(|i| at(f64::from(i) / 60.0)).collect();
        let stroke = wide(width).with_join(Join::Round).with_cap(Cap::Round);
        assert_round(&stroked(stroke, Shape::path(&Path::bezier(&p).unwrap())), &path, width);
    }
}
