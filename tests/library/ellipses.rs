//! The midpoint ellipse.

use proptest::prelude::*;
use rasterlab::trace::{self, Event};
use rasterlab::*;

use crate::support::*;

fn walked(draw: impl FnOnce(&mut Scene) -> &mut Scene) -> Pixels {
    drawn(settings(|chosen| chosen.ellipse = EllipseAlgorithm::Midpoint), draw)
}

#[test]
fn a_small_one_and_its_decision_values() {
    let pixels = walked(|scene| scene.add(Shape::ellipse([4.0, 2.0], [4.0, 2.0])));
    assert_picture(&pixels, &["..#####..", ".#.....#.", "#.......#", ".#.....#.", "..#####.."]);

    let d = |step: &trace::Step| {
        if let Event::EllipseDecision { d, .. } = step.event { d } else { panic!() }
    };
    let steps = trace::ellipse(Pixel::ZERO, [8, 6]).unwrap();
    // 36 x^2 + 64 y^2 - 2304 at (1, 5.5), (2, 5.5), and so on.
    assert_eq!(
        steps[..7].iter().map(d).collect::<Vec<_>>(),
        [-332.0, -224.0, -44.0, 208.0, -108.0, 288.0, 244.0]
    );
}

#[test]
fn any_is_within_a_pixel_and_is_filled_to_its_outline() {
    let center = Point::new(37.0, 150.0);
    for a in [0, 1, 2, 3, 7, 12, 34] {
        for b in [0, 1, 2, 4, 9, 33, 140] {
            let radii = Point::new(a.into(), b.into());
            let outline = walked(|scene| scene.add(Shape::ellipse(center, radii)));
            let curve: Vec<_> = (0..=400)
                .map(|i| center + Point::from_angle(f64::from(i) / 63.6) * radii)
                .collect();
            assert_follows(&outline, &curve, 1.0);
            assert!(is_connected(&outline), "{radii}");

            let is_between = |&[x, y]: &[i32; 2]| {
                outline.iter().any(|edge| edge[1] == y && edge[0] - 37 >= (x - 37).abs())
            };
            let inside: Pixels = all_pixels()
                .filter(|&[x, y]| (x - 37).abs() <= a && (y - 150).abs() <= b)
                .filter(is_between)
                .collect();
            assert_eq!(
                walked(|scene| scene.add(Shape::fill_ellipse(center, radii))),
                inside,
                "{radii}"
            );

            let cut = walked(|scene| {
                scene.clip(Rect::new(39, 0, 99, 153)).add(Shape::ellipse(center, radii))
            });
            assert_eq!(cut, outline.into_iter().filter(|&[x, y]| x >= 39 && y < 153).collect());
        }
    }
}

properties! {
    cases: 150;

    #[test]
    fn an_arc_or_pie_keeps_the_pixels_within_its_angles_under_any_matrix(
        matrix in prop::array::uniform4(-1.0..1.0_f64), start in -400.0..400.0_f64, is_pie in any::<bool>(),
        sweep in prop_oneof![-359.0..359.0_f64, 150.0..180.0, Just(180.0), Just(-180.0)],
    ) {
        let [a, b, c, d] = matrix;
        prop_assume!((a * d - b * c).abs() > 0.02);
        let pose = Transform::from_coefficients([a, b, c, d, 37.0, 60.0]);
        let pixels = |shape| drawn(settings(|_| {}), |scene| scene.add_transformed(shape, pose));
        let (part, whole) = if is_pie {
            (pixels(Shape::fill_pie(Point::ZERO, 25.0, start, sweep)), pixels(Shape::fill_circle(Point::ZERO, 25.0)))
        } else {
            (pixels(Shape::arc(Point::ZERO, 25.0, start, sweep)), pixels(Shape::circle(Point::ZERO, 25.0)))
        };
        prop_assert!(part.is_subset(&whole));
        for pixel in whole.into_iter().filter(|&pixel| pixel != [37, 60]) {
            let degrees = pose.inverse().unwrap().apply(Pixel::from(pixel).as_dvec2()).to_angle().to_degrees();
            let turned = ((degrees - start) * sweep.signum()).rem_euclid(360.0);
            if [0.0, sweep.abs(), 360.0].iter().all(|side| (turned - side).abs() > 0.01) {
                prop_assert_eq!(part.contains(&pixel), turned < sweep.abs(), "at {:?}", pixel);
            }
        }
    }
}
