//! Swarms of small shapes, which are set up in lanes and blitted as stamps, against the pixel rules.
//!
//! The sizes lie on both sides of each limit: the width of a vector or a mask, the radius of a table, and the most
//! rows and vertices of a lane. The places cross the borders of the frame, the clip and the bands.

use fastrand::Rng;
use proptest::prelude::*;
use rasterlab::*;

use crate::reference;
use crate::support::*;

const SIDES: [i32; 18] = [0, 1, 2, 7, 8, 9, 15, 16, 17, 24, 25, 30, 31, 32, 33, 63, 64, 65];
const RADII: [i32; 16] = [0, 1, 3, 4, 7, 8, 11, 12, 15, 16, 17, 48, 49, 254, 255, 256];
const VERTEX_COUNTS: [usize; 16] = [3, 3, 3, 3, 4, 4, 5, 5, 15, 16, 16, 17, 48, 49, 254, 255];
const KINDS: u8 = 7;

/// Adds a shape of one of the kinds, and gives the pixels that the rules ask for.
fn add_shape(scene: &mut Scene, kind: u8, rule: FillRule, random: &mut Rng) -> Pixels {
    let size = [(); 2].map(|()| random.choice(SIDES).unwrap());
    let corner =
        Pixel::new(random.i32(-size[0] - 2..WIDTH + 2), random.i32(-size[1] - 2..HEIGHT + 2));
    let mut add = |shape| _ = scene.add_transformed(shape, Transform::translation(corner));
    let moved = |offset: [i32; 2]| (corner + Pixel::from(offset)).to_array();
    let line = |ends: &[[i32; 2]]| reference::line(moved(ends[0]), moved(ends[1]));
    // The first two vertices span the whole size.
    let mut vertices = |unit: i32| {
        let mut all = vec![[0, size[1] * unit], [size[0] * unit, 0]];
        all.resize_with(random.choice(VERTEX_COUNTS).unwrap(), || {
            size.map(|side| random.i32(0..=side * unit))
        });
        all
    };
    let shape_points;
    match kind {
        0 => {
            add(Shape::point(Point::ZERO));
            line(&[[0, 0]; 2])
        }
        1 => {
            let ends = &vertices(1)[1..3];
            add(Shape::line(points(ends)[0], points(ends)[1]));
            line(ends)
        }
        2 | 3 => {
            let radius = random.choice(RADII).unwrap();
            let center = [radius * random.i32(-1..=1), 0];
            let make = if kind == 2 { Shape::circle } else { Shape::fill_circle };
            add(make(points(&[center])[0], radius.into()));
            reference::ellipse(moved(center), [radius; 2], kind == 3)
        }
        4 => {
            add(Shape::fill_rect(Point::ZERO, points(&[size])[0]));
            let rect = Rect::new(corner.x, corner.y, size[0] as u32, size[1] as u32);
            all_pixels().filter(|&pixel| rect.contains(pixel)).collect()
        }
        5 => {
            let mut outline = vertices(1);
            outline.truncate(17);
            shape_points = points(&outline);
            add(Shape::polygon(&shape_points));
            outline.push(outline[0]);
            outline.windows(2).flat_map(line).collect()
        }
        _ => {
            // Vertices on whole pixels put many centres exactly on an edge.
            let unit = [1, 256][usize::from(corner.y % 2 == 0)];
            let shift = [0, 0, 1, 255][corner.x.rem_euclid(4) as usize];
            let subpixels: Vec<_> =
                vertices(unit).iter().map(|it| it.map(|n| n * 256 / unit + shift)).collect();
            shape_points = points(&subpixels).iter().map(|&vertex| vertex / 256.0).collect();
            add(Shape::fill_polygon(&shape_points));
            let in_frame: Vec<_> =
                subpixels.iter().map(|&it| (corner * 256 + Pixel::from(it)).to_array()).collect();
            reference::polygon(&in_frame, |winding| {
                if rule == FillRule::EvenOdd { winding % 2 != 0 } else { winding != 0 }
            })
        }
    }
}

/// The rules' formulas, for one channel.
fn blended(mode: BlendMode, source: u32, alpha: u32, under: u32) -> u32 {
    let scaled = (source * alpha + 127) / 255;
    match mode {
        BlendMode::Add => (under + scaled).min(255),
        BlendMode::Xor => under ^ scaled,
        _ => (source * alpha + under * (255 - alpha) + 127) / 255,
    }
}

properties! {
    cases: 40;

    #[test]
    fn a_swarm_has_the_pixels_of_the_rules_in_order(seed in any::<u64>()) {
        let random = &mut Rng::with_seed(seed);
        let clip = random.choice([Rect::new(0, 0, WIDTH as u32, HEIGHT as u32), Rect::new(9, 30, 55, 240)]).unwrap();
        let mode = random.choice([BlendMode::Normal, BlendMode::Normal, BlendMode::Add, BlendMode::Xor]).unwrap();
        let rule = random.choice([FillRule::EvenOdd, FillRule::NonZero]).unwrap();
        let only_kind = Some(random.u8(..2 * KINDS)).filter(|&kind| kind < KINDS);
        let mut scene = Scene::new();
        scene.clip(clip).set_blend_mode(mode).set_fill_rule(rule);
        let mut wanted = vec![[0; 3]; (WIDTH * HEIGHT) as usize];
        let mut written = 0;
        for _ in 0..70 {
            let color = Color::from_pixel(random.u32(..)).with_alpha(random.choice([255, 77]).unwrap());
            let kind = only_kind.unwrap_or(random.u8(..KINDS));
            let [red, green, blue, alpha] = color.to_rgba().map(u32::from);
            for [x, y] in add_shape(scene.set_color(color), kind, rule, random) {
                if clip.contains([x, y]) {
                    let pixel = &mut wanted[(y * WIDTH + x) as usize];
                    *pixel = [0, 1, 2].map(|at| blended(mode, [red, green, blue][at], alpha, pixel[at]));
                    written += 1;
                }
            }
        }
        let wanted: Vec<u32> = wanted.iter().map(|[red, green, blue]| red << 16 | green << 8 | blue).collect();

        for &simd in SimdLevel::ALL {
            for line in [LineAlgorithm::Fast, LineAlgorithm::Bresenham, LineAlgorithm::RunSlice] {
                let mut settings = settings(|algorithms| algorithms.line = line);
                settings.simd = simd;
                // More threads make more bands.
                settings.threads = random.usize(1..4);
                let mut frame = render(&Scene::new(), settings);
                let stats = render_into(&scene, settings, &mut frame);
                prop_assert!(frame.pixels() == wanted, "{simd:?}, {line:?}");
                // An opaque outline may write a pixel again where two of its lines meet.
                prop_assert!(stats.pixels == written || stats.pixels > written && mode == BlendMode::Normal);
            }
        }
    }

    #[test]
    fn lines_by_themselves_are_those_among_other_shapes(seed in any::<u64>()) {
        let random = &mut Rng::with_seed(seed);
        let [mut alone, mut mixed] = [(); 2].map(|()| Scene::new());
        for _ in 0..random.usize(1..600) {
            let [from, to] = [(); 2].map(|()| Pixel::new(random.i32(-20..WIDTH + 20), random.i32(-20..90)));
            let color = Color::from_pixel(random.u32(..)).with_alpha(random.choice([255, 77]).unwrap());
            alone.set_color(color).add(Shape::line(from, to));
            mixed.set_color(color).add(Shape::line(from, to));
            mixed.set_color(Color::TRANSPARENT).add(Shape::fill_circle(from, 9.0));
        }
        for &line in LineAlgorithm::ALL {
            let settings = settings(|algorithms| algorithms.line = line);
            prop_assert!(render(&alone, settings).pixels() == render(&mixed, settings).pixels(), "{line:?}");
        }
    }

    #[test]
    fn wide_lines_and_outlines_in_lanes_are_those_that_are_set_up_alone(seed in any::<u64>()) {
        let random = &mut Rng::with_seed(seed);
        let stroke = Stroke::default().with_width(random.choice([0.5, 2.0, 3.0, 9.0]).unwrap()).unwrap();
        let mut together = Scene::new();
        together.set_stroke(stroke.with_cap(random.choice([Cap::Butt, Cap::Square]).unwrap()));
        let mut alone = together.clone();
        for index in 0..100 {
            let size = Point::new(random.i32(-3..25).into(), random.i32(-3..25).into());
            let shape = random.choice([Shape::line(Point::ZERO, size), Shape::rect(Point::ZERO, size)]).unwrap();
            let at = Transform::translation(Pixel::new(random.i32(-9..WIDTH), random.i32(-9..HEIGHT)));
            let pose = at * Transform::rotation(random.choice([0.0, 90.0, random.clone().f64() * 360.0]).unwrap());
            let color = Color::from_pixel(random.u32(..)).with_alpha(200);
            together.set_color(color).add_transformed(shape, pose);
            // A change of style ends a batch.
            alone.clip(Rect::new(0, 0, 999 - index, 999)).set_color(color).add_transformed(shape, pose);
        }
        let [mut got, mut wanted] = [(); 2].map(|()| render(&Scene::new(), settings(|_| {})));
        prop_assert_eq!(render_into(&together, settings(|_| {}), &mut got), render_into(&alone, settings(|_| {}), &mut wanted));
        prop_assert!(got.pixels() == wanted.pixels());
    }

    #[test]
    fn a_point_cloud_is_its_points_one_by_one(seed in any::<u64>()) {
        let random = &mut Rng::with_seed(seed);
        let mut together = Scene::new();
        together.clip(Rect::new(9, 30, 55, 240));
        let mut alone = together.clone();
        let mut index = 0;
        for count in [(); 3].map(|()| random.choice([1, 63, 64, 65, 400]).unwrap()) {
            let pose = Transform::rotation(random.choice([0.0, 7.0]).unwrap());
            together.transform(pose);
            alone.transform(pose);
            for _ in 0..count {
                let near = Point::new(random.i32(0..2 * WIDTH).into(), random.i32(0..2 * HEIGHT).into()) / 2.0;
                let beyond = [Point::NAN, near + 65_536.0, near + 2f64.powi(32), near * 1e300];
                let shape = Shape::point(*beyond.get(random.usize(..40)).unwrap_or(&near));
                let color = Color::from_pixel(random.u32(..)).with_alpha(random.choice([255, 77]).unwrap());
                together.set_color(color).add(shape);
                // A change of style ends a batch.
                index += 1;
                alone.set_sampling([Sampling::Nearest, Sampling::Bilinear][index % 2]).set_color(color).add(shape);
            }
        }
        for &simd in SimdLevel::ALL {
            let mut settings = settings(|_| {});
            settings.simd = simd;
            settings.view = Transform::scaling([random.choice([1.0, 1.5]).unwrap(); 2]);
            let [mut got, mut wanted] = [(); 2].map(|()| render(&Scene::new(), settings));
            prop_assert_eq!(render_into(&together, settings, &mut got), render_into(&alone, settings, &mut wanted));
            prop_assert!(got.pixels() == wanted.pixels());
        }
    }

    #[test]
    fn polylines_of_short_lines_have_the_pixels_of_each(seed in any::<u64>()) {
        let random = &mut Rng::with_seed(seed);
        for _ in 0..30 {
            // The table of short lines ends at 7 pixels.
            let longest = random.choice([2, 7, 9]).unwrap();
            let mut at = [random.i32(0..WIDTH), random.i32(0..HEIGHT)];
            let mut walk = vec![at];
            for _ in 0..random.usize(2..12) {
                at = at.map(|coordinate| coordinate + random.i32(-longest..=longest));
                walk.push(at);
            }
            let lines = walk.array_windows().flat_map(|&[from, to]| reference::line(from, to));
            let wanted: Pixels = lines.filter(|&[x, y]| (0..WIDTH).contains(&x) && (0..HEIGHT).contains(&y)).collect();
            prop_assert_eq!(drawn(settings(|_| {}), |scene| scene.add(Shape::polyline(&points(&walk)))), wanted);
        }
    }

    #[test]
    fn dda_in_lanes_takes_the_steps_of_a_single_line(seed in any::<u64>()) {
        let random = &mut Rng::with_seed(seed);
        for line in [LineAlgorithm::Dda, LineAlgorithm::DdaFixed] {
            let settings = settings(|algorithms| algorithms.line = line);
            let mut wanted = render(&Scene::new(), settings);
            let mut scene = Scene::new();
            for _ in 0..100 {
                let reach = random.choice([6, 40, 400, 16_000]).unwrap();
                let middle = Pixel::new(random.i32(0..WIDTH), random.i32(0..HEIGHT));
                let half = Pixel::new(random.i32(-reach..=reach), random.i32(-reach..=reach));
                let (shape, color) = (Shape::line(middle - half, middle + half), Color::from_pixel(random.u32(..)));
                scene.set_color(color).add(shape);
                wanted.draw_with(shape, color, settings.algorithms);
            }
            prop_assert!(render(&scene, settings).pixels() == wanted.pixels());
        }
    }
}

#[test]
fn a_model_that_differs_from_the_latest_in_one_number_is_kept_by_itself() {
    let square = points(&[[0, 0], [3, 0], [3, 2], [0, 2]]);
    let dented = points(&[[0, 0], [3, 0], [3, 2], [2, 2]]);
    let pixels = drawn(settings(|_| {}), |scene| {
        for (vertices, x) in
            [&square, &square, &dented, &square].into_iter().zip([0.0, 4.0, 8.0, 12.0])
        {
            scene.add_transformed(Shape::fill_polygon(vertices), Transform::translation([x, 0.0]));
        }
        scene
    });
    assert_picture(&pixels, &["###.###.###.###", "###.###..##.###"]);
}
