//! Coverage against true areas, and Wu's weights.

use proptest::collection::vec;
use proptest::prelude::*;
use rasterlab::*;

use crate::support::*;

fn smooth(shape: Shape<'_>) -> Framebuffer<'static> {
    render(Scene::new().set_antialias(true).add(shape), settings(|_| {}))
}

fn ink(frame: &Framebuffer<'_>) -> f64 {
    all_pixels().map(|pixel| f64::from(blue_at(frame, pixel)) / 255.0).sum()
}

fn area_in_pixel(vertices: &[Point], pixel: [i32; 2]) -> f64 {
    let center = Pixel::from(pixel).as_dvec2();
    let part = clip::polygon(vertices, &Bounds::new(center - 0.5, center + 0.5).corners()).unwrap();
    (0..part.len()).map(|i| part[i].perp_dot(part[(i + 1) % part.len()])).sum::<f64>().abs() / 2.0
}

#[test]
fn level_upright_and_diagonal_wu_lines_are_sharp() {
    for to in [[40.0, 10.0], [10.0, 40.0], [40.0, 40.0], [0.0, 20.0]] {
        let line = Shape::line([10.0, 10.0], to);
        assert_eq!(
            drawn(settings(|chosen| chosen.line = LineAlgorithm::Wu), |scene| scene.add(line)),
            pixels_of(line)
        );
    }
}

#[test]
fn smooth_circles_have_the_ink_of_the_ideal_ones() {
    let pi = std::f64::consts::PI;
    assert!(
        (ink(&smooth(Shape::fill_circle([37.2, 150.4], 30.0))) / (pi * 900.0) - 1.0).abs() < 0.004
    );
    assert!((ink(&smooth(Shape::circle([37.2, 150.4], 30.0))) / (pi * 60.0) - 1.0).abs() < 0.02);
}

proptest! {
    #![proptest_config(seeded(32))]

    #[test]
    fn wus_two_weights_add_up_to_one(top in 0..WIDTH, bottom in 0..WIDTH) {
        let frame = smooth(Shape::line([f64::from(top), 0.0], [f64::from(bottom), 200.0]));
        for y in 0..=200 {
            let weights = (0..WIDTH).map(|x| f64::from(blue_at(&frame, [x, y])));
            let middle = weights.clone().zip(0..).map(|(weight, x)| weight * f64::from(x)).sum::<f64>() / 255.0;
            prop_assert_eq!(weights.sum::<f64>(), 255.0);
            prop_assert!((middle - f64::from(top) - f64::from((bottom - top) * y) / 200.0).abs() < 0.003);
        }
    }

    #[test]
    fn coverage_is_the_true_area(center in [0.0..75.0, 130.0..170.0], radii in vec(prop_oneof![0.1..3.0, 1.0..70.0], 3..14), turn in 0.0..6.3) {
        // Going once around a centre, the outline cannot cross itself.
        let angle = |i: usize| turn + std::f64::consts::TAU * i as f64 / radii.len() as f64;
        let vertices: Vec<_> = radii.iter().enumerate().map(|(i, &radius)| Point::from(center) + Point::from_angle(angle(i)) * radius).collect();
        let frame = smooth(Shape::fill_polygon(&vertices));
        for pixel in all_pixels().filter(|[_, y]| (55..245).contains(y)) {
            prop_assert!((f64::from(blue_at(&frame, pixel)) - 255.0 * area_in_pixel(&vertices, pixel)).abs() <= 4.0, "at {:?}", pixel);
        }
    }
}
