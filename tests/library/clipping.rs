//! The textbook clippers.

use proptest::collection::vec;
use proptest::prelude::*;
use rasterlab::*;

use crate::support::*;

fn point() -> impl Strategy<Value = Point> {
    [-30.0..100.0, -30.0..100.0].prop_map(Point::from)
}

fn window() -> Bounds {
    Bounds::new([10.1, 10.3], [60.7, 50.9])
}

#[test]
fn a_window_with_a_dent_or_no_area_is_refused() {
    let triangle = points(&[[0, 0], [9, 0], [0, 9]]);
    for window in [&[[0, 0], [8, 0], [2, 2], [0, 8]][..], &[[0, 0], [4, 4], [8, 8]], &[]] {
        assert_eq!(clip::polygon(&triangle, &points(window)), Err(Error::NotConvex));
    }
}

#[test]
fn shapes_far_beyond_the_exact_range_stay_within_a_pixel() {
    let through = Point::new(30.0, 140.0);
    let way = Point::new(0.3, 1.0);
    let ends = [through - way * 1e12, through + way * 1e12];
    assert_follows(
        &pixels_of(Shape::line(ends[0], ends[1])),
        &[through - way * 400.0, through, through + way * 400.0],
        1.0,
    );

    let half_plane = pixels_of(Shape::fill_polygon(&[ends[0], ends[1], Point::new(1e12, 0.0)]));
    let disc = pixels_of(Shape::fill_circle(through - way.perp().normalize() * 1e12, 1e12));
    for pixel in all_pixels() {
        let side = (Pixel::from(pixel).as_dvec2() - through).perp_dot(way.normalize());
        assert!(
            side.abs() <= 1.0
                || [&half_plane, &disc].iter().all(|shape| shape.contains(&pixel) == (side > 0.0)),
            "{pixel:?}"
        );
    }
    assert_eq!(
        pixels_of(Shape::fill_polygon(&Bounds::new(Point::MIN, Point::MAX).corners())).len(),
        all_pixels().count()
    );
}

properties! {
    cases: 256;

    #[test]
    fn each_line_clipper_keeps_just_what_is_inside(from in point(), to in point(), is_level in any::<bool>()) {
        let ends = [from, if is_level { to.with_y(from.y) } else { to }];
        let by_normals = clip::cyrus_beck(ends, &window().corners()).unwrap();
        for kept in [clip::line(ends, window()), clip::liang_barsky(ends, window()), by_normals] {
            for sample in (0..=50).map(|i| from.lerp(ends[1], f64::from(i) / 50.0)) {
                prop_assert_eq!(kept.is_some_and(|[a, b]| distance_to_segment(sample, a, b) < 1e-9), window().contains(sample));
            }
        }
    }

    #[test]
    fn cyrus_beck_takes_a_diamond_either_way_round(from in point(), to in point(), is_reversed in any::<bool>()) {
        let mut diamond = points(&[[35, 0], [70, 35], [35, 70], [0, 35]]);
        if is_reversed {
            diamond.reverse();
        }
        let kept = clip::cyrus_beck([from, to], &diamond).unwrap();
        for sample in (0..=50).map(|i| from.lerp(to, f64::from(i) / 50.0)) {
            let is_inside = (sample - 35.0).abs().element_sum() <= 35.0;
            prop_assert_eq!(kept.is_some_and(|[a, b]| distance_to_segment(sample, a, b) < 1e-9), is_inside);
        }
    }

    #[test]
    fn the_parametric_clippers_draw_the_textbooks_pixels(from in point(), to in point(), far in prop_oneof![Just(1.0), Just(1e11)]) {
        let [textbook, others @ ..] = [ClipAlgorithm::Textbook, ClipAlgorithm::LiangBarsky, ClipAlgorithm::CyrusBeck].map(|clip| {
            drawn(settings(|chosen| chosen.clip = clip), |scene| scene.clip(Rect::new(10, 12, 50, 40)).add(Shape::line(from.lerp(to, far), from)))
        });
        prop_assert!(others.iter().all(|pixels| *pixels == textbook));
    }

    #[test]
    fn cohen_sutherland_ends_on_lines_that_graze_a_corner(corner in 0..4usize, way in point(), reach in 0..300) {
        let corner = window().corners()[corner];
        let way = way * 10f64.powi(reach % 17 * (reach / 17));
        let kept = clip::line([corner - way, corner + way * 0.7], window());
        prop_assert!(kept.into_iter().flatten().all(|end| window().contains(end)));
    }

    #[test]
    fn sutherland_hodgman_gives_what_polygon_and_window_share(vertices in vec(point(), 3..9), sides in 3..8, turn in 0.0..6.3, way in prop_oneof![Just(1.0), Just(-1.0)]) {
        let corner = |i| Point::from_angle(turn + way * std::f64::consts::TAU * f64::from(i) / f64::from(sides)) * 30.0 + 35.0;
        let window: Vec<_> = (0..sides).map(corner).collect();
        let [polygon, inside, clipped] =
            [&vertices, &window, &clip::polygon(&vertices, &window).unwrap()].map(|points| pixels_of(Shape::fill_polygon(points)));
        // New vertices are rounded to 1/256 pixel, which may tip a centre that is all but on an edge.
        prop_assert!((&polygon & &inside).symmetric_difference(&clipped).count() <= 3);
    }
}
