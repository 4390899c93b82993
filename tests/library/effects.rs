//! Subtracting, erasing and blurring.

use rasterlab::*;

use crate::medley::medley;
use crate::support::*;

#[test]
fn subtracting_reaches_black_and_leaves_the_alpha() {
    let mut scene = Scene::new();
    scene.set_background(Color::rgb(128, 64, 16)).set_blend_mode(BlendMode::Subtract);
    scene.set_color(Color::from_rgba([64, 64, 64, 128])).add(whole_frame());
    let mut frame =
        Framebuffer::new(Size::new(20, 2).unwrap()).unwrap().with_format(PixelFormat::Argb);
    Renderer::new().render(&scene, &mut frame);
    assert_eq!(frame.pixels(), [0xff60_2000; 40]);
}

/// Erasing a dark layer over one colour must look like painting that colour on the dark one.
#[test]
fn every_kind_of_shape_erases_toward_what_was_under_the_layer() {
    let [under, dark] = [Color::rgb(200, 100, 0), Color::rgb(0, 0, 64)];
    let corners = points(&[[3, 5], [70, 100], [9, 280], [40, 20]]);
    let image = Image::filled(Size::new(30, 40).unwrap(), Color::WHITE.with_alpha(200)).unwrap();
    let shapes = [
        Shape::point([9.0, 9.0]),
        Shape::line(corners[0], corners[2]),
        Shape::polygon(&corners),
        Shape::fill_polygon(&corners),
        Shape::circle([40.0, 140.0], 30.0),
        Shape::fill_rect([1.5, 2.0], [70.0, 200.0]),
        Shape::image(&image, [50.0, 280.0]),
        Shape::text([3.0, 3.0], "Erase"),
        Shape::flood_fill([9.0, 9.0], Connectivity::Four),
    ];
    let window = Path::bezier(&points(&[[0, 0], [300, 0], [0, 900], [0, 0]])).unwrap();
    for (index, shape) in shapes.into_iter().enumerate() {
        for [antialias, is_clipped] in [[false, false], [true, false], [true, true]] {
            let finish = |scene: &mut Scene| {
                if is_clipped {
                    scene.clip_path(&window).unwrap();
                }
                scene.set_antialias(antialias).set_color(under.with_alpha(150)).add(shape);
            };
            let mut erased = Scene::new();
            erased.set_background(under).layer(1.0).unwrap().set_color(dark).add(whole_frame());
            finish(erased.set_blend_mode(BlendMode::Erase));
            let mut painted = Scene::new();
            finish(painted.set_background(dark));
            let [erased, painted] = [erased, painted].map(|scene| render(&scene, settings(|_| {})));
            assert!(erased.pixels() == painted.pixels(), "shape {index}");
        }
    }
}

#[test]
fn erasing_finds_its_layer_through_clip_paths_that_have_waited_for_a_pass() {
    let mut all = Path::new();
    all.arc([0.0, 0.0], 900.0, 0.0, 360.0);
    let frame = picture_of(|scene| {
        scene
            .set_background(Color::RED)
            .layer(1.0)
            .unwrap()
            .set_color(Color::LIME)
            .add(whole_frame());
        scene.layer(1.0).unwrap().set_color(Color::BLUE).add(whole_frame());
        scene.clip_path(&all).unwrap().set_color(Color::GOLD).add(whole_frame());
        scene.clip_path(&all).unwrap().blur(0.0).unwrap();
        scene.set_blend_mode(BlendMode::Erase).add(Shape::fill_rect([0.0, 0.0], [9.0, 9.0]))
    });
    assert_eq!(
        [[8, 8], [9, 9]].map(|pixel| frame.pixel(pixel).unwrap()),
        [Color::LIME, Color::GOLD]
    );
}

#[test]
fn with_no_layer_erasing_leads_to_nothing_or_to_black() {
    let mut scene = Scene::new();
    scene.set_background(Color::WHITE).set_blend_mode(BlendMode::Erase);
    scene
        .add(Shape::point([0.0, 0.0]))
        .set_color(Color::RED.with_alpha(51))
        .add(Shape::point([1.0, 0.0]));
    for (format, wanted) in
        [(PixelFormat::Rgb, [0, 0xcc_cccc]), (PixelFormat::Argb, [0, 0xcccc_cccc])]
    {
        let mut frame = Framebuffer::new(Size::new(2, 1).unwrap()).unwrap().with_format(format);
        Renderer::new().render(&scene, &mut frame);
        assert_eq!(frame.pixels(), wanted);
    }
}

/// A true Gaussian along a line whose ends go on.
fn convolved(line: &[f64], sigma: f64) -> Vec<f64> {
    let reach = (5.0 * sigma) as isize;
    let weights: Vec<_> =
        (-reach..=reach).map(|offset| (-0.5 * (offset as f64 / sigma).powi(2)).exp()).collect();
    let total: f64 = weights.iter().sum();
    let at = |center: isize| {
        let values =
            (center - reach..).map(|index| line[index.clamp(0, line.len() as isize - 1) as usize]);
        weights.iter().zip(values).map(|(weight, value)| weight * value).sum::<f64>() / total
    };
    (0..line.len() as isize).map(at).collect()
}

#[test]
fn a_blur_is_within_two_of_a_gaussian_and_keeps_to_its_clip() {
    let clip = Rect::new(3, 100, 61, 45);
    let sharp = render(&medley(1, Rect::new(0, 0, 999, 999)), settings(|_| {}));
    for sigma in [1.0, 2.5, 12.0, 1000.0] {
        let mut scene = medley(1, Rect::new(0, 0, 999, 999));
        scene.clip(clip).blur(sigma).unwrap();
        let blurred = render(&scene, settings(|_| {}));
        assert!(
            all_pixels()
                .all(|pixel| clip.contains(pixel) || blurred.pixel(pixel) == sharp.pixel(pixel))
        );

        let row = |y| (3..64).map(|x| blue_at(&sharp, [x, y]).into()).collect::<Vec<f64>>();
        let across: Vec<_> = (100..145).map(|y| convolved(&row(y), sigma)).collect();
        for (column, x) in (3..64).enumerate() {
            let down = convolved(&across.iter().map(|row| row[column]).collect::<Vec<_>>(), sigma);
            for (y, wanted) in (100..).zip(down) {
                assert!(
                    (f64::from(blue_at(&blurred, [x, y])) - wanted).abs() <= 2.0,
                    "sigma {sigma} at {x} {y}"
                );
            }
        }
    }
    assert!(Scene::new().blur(1000.1).is_err() && Scene::new().blur(f64::NAN).is_err());
}

#[test]
fn a_blur_is_the_same_on_any_threads_and_vectors_and_leaves_a_flat_colour() {
    let size = Size::new(403, 301).unwrap();
    let mut scene = medley(2, Rect::new(0, 0, 999, 999));
    scene.blur(7.0).unwrap();
    let usual = render_sized(&scene, settings(|_| {}), size);
    assert_eq!(usual.pixel([400, 9]), scene.background());
    for &simd in SimdLevel::ALL {
        let mut other = settings(|_| {});
        (other.threads, other.simd) = (3, simd);
        assert!(render_sized(&scene, other, size).pixels() == usual.pixels(), "{simd}");
    }
}
