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

/// Points along a Bezier curve, by de Casteljau's construction.
fn along(controls: &[Point], count: u32) -> Vec<Point> {
    let at = |t: f64| {
        let mut points = controls.to_vec();
        while points.len() > 1 {
            points = points.windows(2).map(|pair| pair[0].lerp(pair[1], t)).collect();
        }
        points[0]
    };
    (0..=count).map(|index| at(f64::from(index) / f64::from(count))).collect()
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
fn a_circle_stroked_wider_than_itself_has_no_pinhole_at_its_centre() {
    for step in 1..200 {
        let radius = f64::from(step) * 0.07;
        let mut scene = Scene::new();
        scene
            .set_stroke(wide(radius * f64::from(3 + step % 40)))
            .add(Shape::circle([1.0, 1.0], radius));
        let frame = render_sized(&scene, settings(|_| {}), Size::new(3, 3).unwrap());
        assert_eq!(blue_at(&frame, [1, 1]), 255, "radius {radius}");
    }
}

#[test]
fn a_cusp_or_a_turn_back_within_a_curve_is_round_whatever_the_join() {
    let curves = [
        points(&[[17.0, 180.0], [57.0, 140.0], [17.0, 140.0], [57.0, 180.0]]),
        points(&[[17.0, 180.0], [57.0, 140.0], [17.25, 140.0], [57.0, 180.0]]),
        points(&[[37.0, 180.0], [37.0, 100.0], [37.0, 170.0]]),
        points(&[[20.0, 170.0], [90.0, 100.0], [-10.0, 200.0], [50.0, 140.0]]),
        points(&[[37.0, 180.0], [37.0, 100.0], [37.0, 120.0], [37.0, 130.0], [37.0, 175.0]]),
    ];
    for controls in curves {
        for join in [Join::Miter, Join::Round, Join::Bevel] {
            let stroke = wide(12.0).with_join(join).with_cap(Cap::Round);
            let pixels = stroked(stroke, Shape::path(&Path::bezier(&controls).unwrap()));
            assert_round(&pixels, &along(&controls, 200), 12.0);
        }
    }
}

#[test]
fn a_curve_that_turns_back_at_a_knot_is_round_there() {
    let there_and_back = points(&[[37, 190], [37, 130], [37, 190]]);
    let stroke = wide(20.0).with_join(Join::Bevel).with_cap(Cap::Round);
    for curve in [Path::spline(&there_and_back), Path::catmull_rom(&there_and_back)] {
        assert_round(&stroked(stroke.clone(), Shape::path(&curve.unwrap())), &there_and_back, 20.0);
    }
    let flat = stroked(wide(20.0), Shape::ellipse([37.0, 150.0], [20.0, 0.0]));
    assert_round(&flat, &points(&[[17, 150], [57, 150]]), 20.0);
}

#[test]
fn a_sharp_corner_between_curves_out_of_view_leaves_no_ink() {
    let mut path = Path::new();
    path.move_to([2000.0, -100.0]).cubic_to([1000.0, -100.0], [-47.0, -11.0], [-50.0, -12.0]);
    path.cubic_to([-47.0, -10.8], [1000.0, -200.0], [2000.0, -200.0]);
    path.move_to([5.0, 250.0]).line_to([9.0, 250.0]);
    assert_eq!(stroked(wide(4.0), Shape::path(&path)).len(), 16);
}

#[test]
fn a_stroke_far_wider_than_the_frame_covers_it() {
    let mut random = fastrand::Rng::with_seed(1);
    let knots: Vec<_> = (0..50).map(|_| Point::new(random.f64(), random.f64()) * 70.0).collect();
    let curve = Path::spline(&knots).unwrap();
    for width in [1e3, 1e6, 1e12] {
        assert_eq!(stroked(wide(width), Shape::path(&curve)).len(), all_pixels().count());
    }

    // Its width in pixels is not finite.
    let mut scene = Scene::new();
    scene.set_stroke(wide(f64::MAX).with_cap(Cap::Round)).transform(Transform::scaling([1.0, 3.0]));
    let mut frame = Framebuffer::new(Size::new(9, 9).unwrap()).unwrap();
    assert_eq!(Renderer::new().render(scene.add(Shape::path(&curve)), &mut frame).skipped, 1);
}

#[test]
#[rustfmt::skip]
fn the_caps_of_a_dash_of_no_length_follow_its_line() {
    let dots = wide(3.2).with_cap(Cap::Square).with_dash(&[0.0, 100.0]).unwrap();
    assert_picture(&stroked(dots, Shape::line([2.0, 2.0], [20.0, 20.0])), &[
        "..#..",
        ".###.",
        "#####",
        ".###.",
        "..#..",
    ]);
}

#[test]
#[rustfmt::skip]
fn a_line_of_no_length_is_its_caps() {
    let by = |cap| stroked(wide(4.8).with_cap(cap), Shape::line([2.0, 2.0], [2.0, 2.0]));
    assert!(by(Cap::Butt).is_empty());
    assert_picture(&by(Cap::Square), &["#####"; 5]);
    assert_picture(&by(Cap::Round), &[".###.", "#####", "#####", "#####", ".###."]);
}

#[test]
fn an_arc_stroked_wider_than_itself_is_what_the_pen_sweeps() {
    // The upper half of a circle of radius 6. The pen reaches 31 above its centre, and 19 below.
    let center = Point::new(37.3, 150.3);
    let at = |x: f64, y: f64| center + Point::new(x, y) * 6.0;
    let handle = 0.552_284_75;
    let mut arc = Path::new();
    arc.move_to(at(-1.0, 0.0)).cubic_to(at(-1.0, -handle), at(-handle, -1.0), at(0.0, -1.0));
    arc.cubic_to(at(handle, -1.0), at(1.0, -handle), at(1.0, 0.0));
    let pixels = stroked(wide(50.0), Shape::path(&arc));
    for pixel in all_pixels() {
        let offset = Pixel::from(pixel).as_dvec2() - center;
        let outside_by = offset.length() - if offset.y < 0.0 { 31.0 } else { 19.0 };
        assert!(
            outside_by.abs() < 0.15 || pixels.contains(&pixel) == (outside_by < 0.0),
            "{pixel:?}"
        );
    }
}

#[test]
fn round_caps_and_joins_keep_their_tolerance_at_any_width() {
    let outward = Point::from_angle(0.7);
    for radius in [30.0, 1e3, 1e6, 1e9, 1e12] {
        let center = Point::new(37.0, 150.0) - outward * radius;
        let behind = |angle: f64| center - outward.rotate(Point::from_angle(angle)) * radius;
        let stroke = wide(2.0 * radius).with_join(Join::Round).with_cap(Cap::Round);
        for path in [&[behind(0.3), center][..], &[behind(0.5), center, behind(-0.4)]] {
            let pixels = stroked(stroke.clone(), Shape::polyline(path));
            for pixel in all_pixels().filter(|&[x, y]| x >= 25 && y >= 140) {
                let outside_by = center.distance(Pixel::from(pixel).into()) - radius;
                let is_right = pixels.contains(&pixel) == (outside_by < 0.0);
                assert!(outside_by.abs() < 0.05 || is_right, "{pixel:?} at radius {radius}");
            }
        }
    }
}

#[test]
fn the_last_dash_of_a_closed_outline_joins_the_first() {
    let corners = Bounds::new([20.5, 20.5], [320.5, 80.5]).corners();
    let dashed = wide(16.0).with_dash(&[40.0, 20.0]).unwrap();
    let pixels = stroked(dashed.clone().with_dash_offset(20.0).unwrap(), Shape::polygon(&corners));
    assert!(pixels.contains(&[14, 14]));
    assert!(!stroked(dashed, Shape::polygon(&corners)).contains(&[14, 14]));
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

properties! {
    cases: 48;

    /// A point that is given twice makes the line a polyline, which is cut into steps first.
    #[test]
    fn a_thin_dashed_line_has_the_dashes_of_a_polyline(
        from in [-5.0..80.0, -5.0..90.0].prop_map(Point::from), to in [0.0..75.0, 0.0..90.0].prop_map(Point::from),
        pattern in vec(prop_oneof![Just(0.0), Just(3.0), 0.0..9.0], 1..5), offset in -20.0..20.0,
    ) {
        let stroke = Stroke::default().with_dash(&pattern).unwrap().with_dash_offset(offset).unwrap();
        prop_assert_eq!(stroked(stroke.clone(), Shape::line(from, to)), stroked(stroke, Shape::polyline(&[from, to, to])));
    }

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

    #[test]
    fn a_round_stroke_is_what_lies_near_its_path_under_any_transform_and_clip(
        controls in vec([-40.0..40.0, -40.0..40.0].prop_map(Point::from), 5..9),
        width in 0.5..50.0,
        (turn, scale, tilt) in (0.0..360.0, [0.3..3.0, -3.0..-0.3], 0.0..360.0),
        (x, y, side) in (0..40, 110..150, 10..60u32),
        is_smooth in any::<bool>(),
    ) {
        // A curve of degree 2 to 5, and then two lines.
        let (curve, corners) = controls.split_at(controls.len() - 2);
        let mut path = Path::bezier(curve).unwrap();
        path.line_to(corners[0]).line_to(corners[1]);
        let ideal = [&along(curve, 200), corners].concat();

        let transform = Transform::translation([37.0, 150.0]) * Transform::rotation(turn) * Transform::scaling(scale) * Transform::rotation(tilt);
        let clip = Rect::new(x, y, side, side);
        let mut scene = Scene::new();
        scene.set_stroke(wide(width).with_join(Join::Round).with_cap(Cap::Round)).set_antialias(is_smooth);
        let frame = render(scene.clip(clip).add_transformed(Shape::path(&path), transform), settings(|_| {}));

        // A smooth pixel reaches 0.71 from its centre.
        let margin = if is_smooth { 0.85 } else { 0.14 } / Point::from(scale).abs().min_element();
        let inverse = transform.inverse().unwrap();
        for pixel in all_pixels() {
            if !clip.contains(pixel) {
                prop_assert_eq!(blue_at(&frame, pixel), 0);
                continue;
            }
            let center = inverse.apply(Pixel::from(pixel).as_dvec2());
            let distance = ideal.windows(2).map(|pair| distance_to_segment(center, pair[0], pair[1])).fold(f64::MAX, f64::min);
            let expected = if distance < width / 2.0 { 255 } else { 0 };
            prop_assert!((distance - width / 2.0).abs() < margin || blue_at(&frame, pixel) == expected, "at {:?}", pixel);
        }
    }

    #[test]
    fn a_dashed_outline_looks_the_same_when_part_of_it_is_out_of_view(
        p in vec([20.0..600.0, 20.0..600.0].prop_map(Point::from), 4),
        (width, on, off, offset) in (0.0..12.0, 0.0..40.0, 1.0..20.0, -50.0..50.0),
        cap in prop_oneof![Just(Cap::Butt), Just(Cap::Round), Just(Cap::Square)],
    ) {
        let mut path = Path::new();
        path.move_to([30.0, 100.0]).cubic_to(p[0], p[1], p[2]).line_to(p[3]).quad_to([300.0, 500.0], [40.0, 250.0]).close();
        let stroke = wide(width).with_cap(cap).with_dash(&[on, off]).unwrap().with_dash_offset(offset).unwrap();
        let mut scene = Scene::new();
        scene.set_antialias(true).set_stroke(stroke).add(Shape::path(&path));
        let part = render(&scene, settings(|_| {}));
        let whole = render_sized(&scene, settings(|_| {}), Size::new(640, 640).unwrap());
        for pixel in all_pixels() {
            prop_assert!(blue_at(&part, pixel).abs_diff(blue_at(&whole, pixel)) <= 2, "at {:?}", pixel);
        }
    }
}

#[test]
fn a_bezier_of_high_degree_is_dashed_as_the_same_curve_of_low_degree() {
    let cubic = points(&[[5, 5], [400, 90], [-300, 200], [60, 290]]);
    // Raising the degree adds a control point, and leaves the curve as it is.
    let mut raised = cubic.clone();
    while raised.len() < 1024 {
        let count = raised.len();
        let inner = (1..count)
            .map(|index| raised[index].lerp(raised[index - 1], index as f64 / count as f64));
        raised = [raised[0]].into_iter().chain(inner).chain([raised[count - 1]]).collect();
    }
    let stroke = Stroke::default().with_width(5.0).unwrap().with_dash(&[9.0, 6.0]).unwrap();
    let [low, high] = [cubic, raised].map(|controls| {
        let path = Path::bezier(&controls).unwrap();
        picture_of(|scene| {
            scene.set_antialias(true).set_stroke(stroke.clone()).add(Shape::path(&path))
        })
    });
    assert!(all_pixels().filter(|&pixel| blue_at(&low, pixel) == 255).count() > 200);
    all_pixels()
        .for_each(|pixel| assert_near(&high, pixel, channels(low.pixel(pixel).unwrap()), 64.0));
}
