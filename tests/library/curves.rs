//! Curves against their formulas.

use proptest::collection::vec;
use proptest::prelude::*;
use rasterlab::*;

use crate::support::*;

fn controls(count: std::ops::Range<usize>) -> impl Strategy<Value = Vec<Point>> {
    vec([20.0..55.0, 50.0..250.0].prop_map(Point::from), count)
}

/// Samples `pieces` pieces, each for t from 0 to 1.
fn sampled(pieces: usize, formula: impl Fn(usize, f64) -> Point) -> Vec<Point> {
    (0..pieces)
        .flat_map(|piece| (0..=200).map(move |i| (piece, f64::from(i) / 200.0)))
        .map(|(piece, t)| formula(piece, t))
        .collect()
}

fn check(path: Result<Path, Error>, ideal: &[Point]) {
    let path = path.unwrap();
    for &algorithm in CurveAlgorithm::ALL {
        let pixels = drawn(settings(|chosen| chosen.curve = algorithm), |scene| {
            scene.add(Shape::path(&path))
        });
        assert_follows(&pixels, ideal, 1.5);
        assert!(is_connected(&pixels));
    }
}

fn hermite(points: &[Point], velocities: &[Point]) -> Vec<Point> {
    sampled(points.len() - 1, |i, t| {
        let ease = t * t * (3.0 - 2.0 * t);
        points[i].lerp(points[i + 1], ease)
            + (velocities[i] * (1.0 - t) - velocities[i + 1] * t) * t * (1.0 - t)
    })
}

#[test]
fn too_few_points_are_an_error_and_repeated_points_are_not() {
    let same = [Point::new(5.0, 5.0); 6];
    let by_count = |points: &[Point]| Path::fit(points, Fit::Count(4));
    let by_tolerance = |points: &[Point]| Path::fit(points, Fit::Tolerance(0.0));
    let makers: [fn(&[Point]) -> _; 6] =
        [Path::bezier, Path::bspline, Path::catmull_rom, Path::spline, by_count, by_tolerance];
    for make in makers {
        assert!(matches!(make(&same[..1]), Err(Error::TooFewPoints { given: 1, .. })));
        assert_eq!(pixels_of(Shape::path(&make(&same).unwrap())), Pixels::from([[5, 5]]));
    }
}

#[test]
fn a_fit_follows_the_curve_behind_noisy_points() {
    let wave = |y: f64| Point::new(37.0 + 20.0 * (y / 45.0).sin(), y);
    let noisy: Vec<_> = (0..=60)
        .map(|i| wave(30.0 + 4.0 * f64::from(i)) + Point::X * f64::from(i % 2 * 2 - 1) * 0.5)
        .collect();
    check(Path::fit(&noisy, Fit::Count(10)), &sampled(1, |_, t| wave(30.0 + 240.0 * t)));
}

#[test]
fn a_fit_with_too_few_different_points_does_not_overshoot_them() {
    let row = |columns: &[i32]| columns.iter().map(|&x| Point::new(x.into(), 2.0)).collect();
    let rows: [Vec<Point>; 4] = [
        row(&[20, 20, 60, 60, 60]),
        row(&[20, 21, 21, 60, 60]),
        row(&[20, 60, 20, 60, 20]),
        row(&[20, 20, 21, 59, 60]),
    ];
    for (index, points) in rows.iter().enumerate() {
        // The last has enough for a fit by tolerance.
        for goal in [Fit::Count(5), Fit::Tolerance(0.5)].into_iter().take(2 - index / 3) {
            let pixels = pixels_of(Shape::path(&Path::fit(points, goal).unwrap()));
            assert_eq!(pixels, (20..=60).map(|x| [x, 2]).collect(), "{points:?}, {goal:?}");
        }
    }

    let corner = points(&[[10, 10], [10, 10], [60, 10], [60, 14], [60, 14]]);
    let pixels = pixels_of(Shape::path(&Path::fit(&corner, Fit::Count(4)).unwrap()));
    assert!(pixels.contains(&[60, 10]));
    assert!(pixels.iter().all(|&pixel| Rect::new(10, 10, 51, 5).contains(pixel)));
}

#[test]
fn a_huge_curve_is_right_where_it_is_visible() {
    // The parabola y = 150 + (x - 37)^2 / 20, out to x = 37 +- 10^6.
    let reach = 1e6;
    let tip = Point::new(37.0, 150.0);
    let controls = [[-1.0, 1.0], [0.0, -1.0], [1.0, 1.0]]
        .map(|[x, y]| tip + Point::new(x * reach, y * reach * reach / 20.0));
    check(
        Path::bezier(&controls),
        &sampled(1, |_, t| tip + Point::new(80.0 * t - 40.0, (80.0 * t - 40.0).powi(2) / 20.0)),
    );
}

properties! {
    cases: 24;

    #[test]
    fn bezier_curves_follow_the_bernstein_polynomials(points in controls(3..10)) {
        let n = points.len() as i32 - 1;
        let choose = |k: i32| (0..k).fold(1.0, |so_far, i| so_far * f64::from(n - i) / f64::from(i + 1));
        let ideal = sampled(1, |_, t| (0..).zip(&points).map(|(k, &p)| p * choose(k) * t.powi(k) * (1.0 - t).powi(n - k)).sum());
        check(Path::bezier(&points), &ideal);
    }

    #[test]
    fn b_splines_follow_their_bell_curve(points in controls(4..8)) {
        let bell = |x: f64| ((2.0 - x.abs()).max(0.0).powi(3) - 4.0 * (1.0 - x.abs()).max(0.0).powi(3)) / 6.0;
        let ideal = sampled(points.len() - 3, |piece, t| (0..).zip(&points).map(|(i, &p)| p * bell(piece as f64 + 1.0 + t - f64::from(i))).sum());
        check(Path::bspline(&points), &ideal);
    }

    #[test]
    fn catmull_rom_takes_its_velocities_from_the_neighbours(points in controls(2..7)) {
        let last = points.len() - 1;
        let velocities: Vec<_> = (0..=last).map(|i| (points[last.min(i + 1)] - points[i.saturating_sub(1)]) / 2.0).collect();
        check(Path::catmull_rom(&points), &hermite(&points, &velocities));
    }

    #[test]
    fn the_spline_is_the_natural_one(points in controls(2..7)) {
        // Relaxation toward continuous second derivatives, which are zero at the ends.
        let mut bends = vec![Point::ZERO; points.len()];
        for i in (0..60).flat_map(|_| 1..points.len() - 1) {
            bends[i] = (6.0 * (points[i - 1] - 2.0 * points[i] + points[i + 1]) - bends[i - 1] - bends[i + 1]) / 4.0;
        }
        let cubic = |t: f64| (t * t * t - t) / 6.0;
        check(Path::spline(&points), &sampled(points.len() - 1, |i, t| points[i].lerp(points[i + 1], t) + bends[i] * cubic(1.0 - t) + bends[i + 1] * cubic(t)));
    }

    #[test]
    fn a_fit_by_tolerance_passes_that_near_every_point(points in controls(4..25), tolerance in 0.0..9.0) {
        let pixels = pixels_of(Shape::path(&Path::fit(&points, Fit::Tolerance(tolerance)).unwrap()));
        for point in points {
            prop_assert!(pixels.iter().any(|&pixel| point.distance(Pixel::from(pixel).into()) <= tolerance + 1.5));
        }
    }
}

/// Barry and Goldman's pyramid of interpolations, with knots a chord's square root apart.
fn centripetal_piece(p: [Point; 4], share: f64) -> Point {
    let mut knots = [0.0; 4];
    (1..4).for_each(|i| knots[i] = knots[i - 1] + p[i].distance(p[i - 1]).sqrt());
    let t = knots[1] + share * (knots[2] - knots[1]);
    let mix = |a: Point, b, from: usize, to: usize| {
        a.lerp(b, (t - knots[from]) / (knots[to] - knots[from]))
    };
    let [a, b, c] = [0, 1, 2].map(|i| mix(p[i], p[i + 1], i, i + 1));
    mix(mix(a, b, 0, 2), mix(b, c, 1, 3), 1, 2)
}

properties! {
    cases: 16;

    #[test]
    fn closed_curves_follow_their_formulas_all_the_way_round(p in controls(3..7)) {
        let count = p.len();
        let at = |i: usize| p[i % count];
        let lap: Vec<_> = (0..=count).map(at).collect();
        let chord = |i: usize| at(i + 1) - at(i + count - 1);
        check(Path::closed_catmull_rom(&p), &hermite(&lap, &(0..=count).map(|i| chord(i) / 2.0).collect::<Vec<_>>()));

        // A uniform B-spline has these positions and velocities at its knots.
        let knots: Vec<_> = (0..=count).map(|i| (at(i + count - 1) + 4.0 * at(i) + at(i + 1)) / 6.0).collect();
        check(Path::closed_bspline(&p), &hermite(&knots, &(0..=count).map(|i| chord(i) / 2.0).collect::<Vec<_>>()));

        // Relaxation solves the spline's ring of equations.
        let mut velocities = vec![Point::ZERO; count];
        for i in 0..60 * count {
            velocities[i % count] = (3.0 * chord(i) - velocities[(i + 1) % count] - velocities[(i + count - 1) % count]) / 4.0;
        }
        velocities.push(velocities[0]);
        check(Path::closed_spline(&p), &hermite(&lap, &velocities));

        check(Path::closed_centripetal(&p), &sampled(count, |i, t| centripetal_piece([0, 1, 2, 3].map(|k| at(i + k)), t)));
    }
}

#[test]
fn the_centripetal_curve_makes_no_loop_at_close_points() {
    let through = points(&[[5, 290], [35, 60], [39, 60], [69, 290]]);
    let has_loop = |path: Result<Path, Error>| {
        let inside = pixels_of(Shape::fill_path(&path.unwrap()));
        inside.iter().any(|&[_, y]| y < 50)
    };
    assert!(has_loop(Path::catmull_rom(&through)));
    assert!(!has_loop(Path::centripetal(&through)));
    let repeated = Path::centripetal(&points(&[[5, 5], [5, 5], [9, 5], [9, 5]])).unwrap();
    assert_eq!(pixels_of(Shape::path(&repeated)).len(), 5);
}
