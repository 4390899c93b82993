//! Curved shapes under any matrix, against a test of each pixel in the shape's own plane.
//!
//! Small ones are drawn as conics and masks, and larger ones as paths. The sizes lie on both sides of that limit.

use fastrand::Rng;
use proptest::prelude::*;
use rasterlab::*;

use crate::support::*;

/// How far a border may stray, in pixels: that of a small shape, and that of any.
const SMALL_TOLERANCE: f64 = 0.01;
const TOLERANCE: f64 = 0.12;

/// A size in the shape's plane, and a matrix that takes that plane to the frame.
#[derive(Debug)]
struct Case {
    radius: f64,
    pose: Transform,
    /// Is a shape of that radius well under the limit, in the frame?
    is_small: bool,
}

impl Case {
    fn new(random: &mut Rng) -> Self {
        let radius = random
            .choice([0.3, 1.0, 3.0, 7.0, 14.5, 20.0, 31.0, 32.0, 46.0, 48.0, 3000.0])
            .unwrap();
        let radius = radius + random.choice([0.0, random.clone().f64()]).unwrap();
        let mut turn = || Transform::rotation(random.f64() * 360.0);
        let [first, last] = [turn(), turn()];
        let tilt =
            Transform::from_rows([[1.0, 0.0, 0.0], [0.0, 0.7, 0.0], [0.0, 0.3 / radius, 1.0]]);
        let squeezed = |factor| last * Transform::scaling([1.0, factor]) * first;
        let own = [
            Transform::IDENTITY,
            first,
            squeezed(-0.6),
            squeezed(0.1),
            squeezed(0.004),
            last * tilt * first,
        ];
        let own = random.choice(own).unwrap();
        let at = Point::new(random.f64() * 75.0, 100.0 + random.f64() * 100.0);
        // Of a huge shape, it is the border that must be in the frame.
        let at = if radius > 99.0 { at - own.apply([radius, 0.0]) } else { at };
        let at = random.choice([at, at.floor()]).unwrap();
        Self { radius, pose: Transform::translation(at) * own, is_small: radius < 16.0 }
    }

    /// Holds an aliased shape to a test of whether a point of its plane is inside.
    #[track_caller]
    fn assert_fills(
        &self,
        shape: Shape<'_>,
        stroke: &Stroke,
        is_exact: bool,
        is_inside: impl Fn(Point) -> bool,
    ) {
        let pixels = drawn(settings(|_| {}), |scene| {
            scene.set_stroke(stroke.clone()).add_transformed(shape, self.pose)
        });
        let tolerance = if self.is_small && is_exact { SMALL_TOLERANCE } else { TOLERANCE };
        let inverse = self.pose.inverse().unwrap();
        for pixel in all_pixels() {
            let agrees_at = |offset: Point| {
                inverse.project(Pixel::from(pixel).as_dvec2() + offset).is_some_and(&is_inside)
                    == pixels.contains(&pixel)
            };
            // A thin shape may pass between any two probes, so they lie close together.
            let mut probes = (0..40_000).map(|i| {
                (Point::new(f64::from(i % 200), f64::from(i / 200)) / 99.5 - 1.0) * tolerance
            });
            assert!(
                agrees_at(Point::ZERO) || probes.any(agrees_at),
                "{pixel:?} of {shape:?}, {stroke:?}, {self:?}"
            );
        }
    }

    /// The share of a pixel that a disc covers: the mean of the lengths that it covers on many level lines.
    fn share_of(&self, radius: f64, [x, y]: [i32; 2]) -> f64 {
        let inverse = self.pose.inverse().unwrap().matrix();
        let length_on = |line: i32| {
            let start = inverse
                * Point::new(x.into(), f64::from(y) + (f64::from(line) - 127.5) / 256.0)
                    .extend(1.0);
            // A point (x, y, w) is inside if `x^2 + y^2 - (r w)^2` is negative. Along the line that is a quadratic.
            let form = |p: glam::DVec3, q: glam::DVec3| {
                p.x * q.x + p.y * q.y - radius * radius * p.z * q.z
            };
            let [a, b, c] = [
                form(inverse.x_axis, inverse.x_axis),
                form(start, inverse.x_axis),
                form(start, start),
            ];
            let root = (b * b - a * c).max(0.0).sqrt();
            ((root - b) / a).clamp(-0.5, 0.5) - ((-root - b) / a).clamp(-0.5, 0.5)
        };
        (0..256).map(length_on).sum::<f64>() / 256.0
    }
}

fn wide(width: f64) -> Stroke {
    Stroke::default().with_width(width).unwrap()
}

/// How far a point is outside a box around the origin, or inside it as a negative number.
fn distance_from_box(point: Point, reach: Point, radius: f64) -> f64 {
    let beyond = point.abs() - (reach - radius);
    beyond.max(Point::ZERO).length() + beyond.max_element().min(0.0) - radius
}

properties! {
    cases: 60;

    #[test]
    fn a_wide_circle_arc_or_dash_has_the_pixels_whose_centres_are_in_it(seed in any::<u64>()) {
        let random = &mut Rng::with_seed(seed);
        let case @ Case { radius, .. } = &Case::new(random);
        let width = random.choice([0.4, 1.0, 2.0, 5.0]).unwrap();
        let is_in_ring = |point: Point| (point.length() - radius).abs() < width / 2.0;
        let circle = Shape::circle(Point::ZERO, *radius);
        case.assert_fills(circle, &wide(width), *radius > width, is_in_ring);
        prop_assume!(width < *radius && *radius < 99.0);

        let [start, sweep] = [random.f64() * 720.0 - 360.0, random.f64() * 700.0 - 350.0];
        let degrees_from = |start: f64, point: Point| ((point.to_angle().to_degrees() - start) * sweep.signum()).rem_euclid(360.0);
        let arc = Shape::arc(Point::ZERO, *radius, start, sweep);
        case.assert_fills(arc, &wide(width), true, |point| is_in_ring(point) && degrees_from(start, point) < sweep.abs());

        let [on, off, offset] = [0.7, 0.3, random.f64() * 9.0 - 4.0].map(|share| share * radius);
        let dashed = wide(width).with_dash(&[on, off]).unwrap().with_dash_offset(offset).unwrap();
        case.assert_fills(arc, &dashed, true, |point| {
            let degrees = degrees_from(start, point);
            is_in_ring(point) && degrees < sweep.abs() && (degrees.to_radians() * radius + offset).rem_euclid(on + off) < on
        });
    }

    #[test]
    fn a_round_stroke_has_the_pixels_near_its_polyline(seed in any::<u64>()) {
        let random = &mut Rng::with_seed(seed);
        let case = Case::new(random);
        let width = random.choice([0.2, 0.5, 1.0]).unwrap() * case.radius.min(20.0);
        let vertex = |_| Point::from_angle(random.f64() * 7.0) * (random.f64() * case.radius * 0.8);
        let vertices: Vec<_> = (0..2 + seed % 4).map(vertex).collect();
        let stroke = wide(width).with_cap(Cap::Round).with_join(Join::Round);
        case.assert_fills(Shape::polyline(&vertices), &stroke, true, |point| {
            vertices.windows(2).any(|ends| distance_to_segment(point, ends[0], ends[1]) < width / 2.0)
        });
    }

    #[test]
    fn a_box_with_round_corners_is_filled_and_outlined_by_one_border(seed in any::<u64>()) {
        let random = &mut Rng::with_seed(seed);
        let case = Case::new(random);
        let reach = Point::new(1.0, 0.3 + random.f64() * 0.7) * case.radius;
        let corner_radius = reach.y * random.choice([0.1, 0.5, 1.0]).unwrap();
        let [filled, outlined] = [Shape::fill_rounded_rect, Shape::rounded_rect].map(|shape| shape(-reach, reach * 2.0, corner_radius));
        let pixels_of = |shape| drawn(settings(|_| {}), |scene| scene.transform(case.pose).add(shape));
        let inside = pixels_of(filled);
        let rim = pixels_of(outlined);
        for [x, y] in all_pixels().filter(|&[x, y]| x > 0 && y > 0 && x < WIDTH - 1 && y < HEIGHT - 1) {
            let is_enclosed = [[x - 1, y], [x + 1, y], [x, y - 1], [x, y + 1]].iter().all(|it| inside.contains(it));
            prop_assert_eq!(rim.contains(&[x, y]), inside.contains(&[x, y]) && !is_enclosed, "{:?}", [x, y]);
        }

        // A box is measured between the pixels' corners.
        let shifted = Case { pose: Transform::translation([-0.5; 2]) * case.pose, ..case };
        let assert_fills = |shape, stroke: &Stroke, is_inside: &dyn Fn(f64) -> bool| {
            let undone = shifted.pose.inverse().unwrap() * case.pose;
            case.assert_fills(shape, stroke, true, |point| is_inside(distance_from_box(undone.apply(point), reach, corner_radius)))
        };
        assert_fills(filled, &Stroke::default(), &|distance| distance < 0.0);
        let width = reach.y.min(5.0) * random.f64();
        assert_fills(outlined, &wide(width), &|distance| distance.abs() < width / 2.0);
    }

    #[test]
    fn a_one_pixel_circle_follows_its_curve_with_or_without_dashes(seed in any::<u64>()) {
        let case @ Case { radius, pose, .. } = Case::new(&mut Rng::with_seed(seed));
        prop_assume!(radius < 99.0);
        let curve: Vec<_> = (0..=300).map(|i| pose.apply(Point::from_angle(f64::from(i) * 0.021) * radius)).collect();
        let pixels_with = |stroke| drawn(settings(|_| {}), |scene| scene.set_stroke(stroke).add_transformed(Shape::circle(Point::ZERO, radius), pose));
        let solid = pixels_with(Stroke::default());
        // The centre and the radius of a true circle are rounded first.
        assert_follows(&solid, &curve, if case.is_small && pose.matrix().y_axis.z != 0.0 { 1.0 } else { 1.8 });

        let dashed = pixels_with(Stroke::default().with_dash(&[radius * 0.6, radius * 0.4]).unwrap());
        let distance = |pixel: [i32; 2], part: &[Point]| {
            part.windows(2).map(|ends| distance_to_segment(Pixel::from(pixel).as_dvec2(), ends[0], ends[1])).fold(f64::MAX, f64::min)
        };
        let dashes = || (0..7).map(|dash| &curve[(f64::from(dash) / 0.021) as usize..301.min(((f64::from(dash) + 0.6) / 0.021) as usize + 2)]);
        prop_assert!(dashed.iter().all(|&pixel| dashes().any(|dash| distance(pixel, dash) <= 1.5)));
        for dash in dashes().filter(|dash| dash.iter().all(|point| (2.0..72.0).contains(&point.x))) {
            prop_assert!(dashed.iter().any(|&pixel| distance(pixel, dash) <= 1.5), "a dash is missing in {case:?}");
        }
    }

    #[test]
    fn a_smooth_disc_or_ring_covers_its_true_share_of_each_pixel(seed in any::<u64>()) {
        let random = &mut Rng::with_seed(seed);
        let case @ Case { radius, pose, is_small } = &Case::new(random);
        let width = random.choice([0.0, 0.3, 2.0]).unwrap();
        prop_assume!(width == 0.0 || *is_small && width < *radius);
        let shape = if width == 0.0 { Shape::fill_circle } else { Shape::circle };
        let frame = picture_of(|scene| scene.set_antialias(true).set_stroke(wide(width)).add_transformed(shape(Point::ZERO, *radius), *pose));
        let near = Bounds::new([0.0, 40.0], [75.0, 260.0]);
        let [mut got_area, mut true_area] = [0.0; 2];
        for pixel in all_pixels().filter(|&pixel| near.contains(Pixel::from(pixel).as_dvec2())) {
            let got = f64::from(blue_at(&frame, pixel));
            let hole = if width == 0.0 { 0.0 } else { case.share_of(radius - width / 2.0, pixel) };
            let wanted = 255.0 * (case.share_of(radius + width / 2.0, pixel) - hole);
            prop_assert!((got - wanted).abs() <= if *is_small { 3.0 } else { 8.0 }, "{pixel:?} has {got}, not {wanted}, in {case:?}");
            (got_area, true_area) = (got_area + got / 255.0, true_area + wanted / 255.0);
        }
        prop_assert!(!is_small || (got_area - true_area).abs() <= 0.01 * true_area + 0.1);
    }
}

#[test]
fn a_wide_circle_on_whole_numbers_is_symmetric() {
    let pixels = drawn(settings(|_| {}), |scene| {
        scene.set_stroke(wide(2.0)).add(Shape::circle([4.0, 4.0], 4.0))
    });
    let top = ["..#####..", ".#######.", "##.....##", "##.....##"];
    assert_picture(
        &pixels,
        &[&top[..], &["##.....##"], &[top[3], top[2], top[1], top[0]]].concat(),
    );
}
