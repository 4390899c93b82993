//! Gradients, blend modes and pixel formats.

use proptest::prelude::*;
use rasterlab::*;

use crate::support::*;

const RED: Color = Color::rgb(255, 0, 0);
const BLUE: Color = Color::rgb(0, 0, 255);

fn point() -> impl Strategy<Value = Point> {
    (-20.0..95.0, -20.0..320.0).prop_map(|(x, y)| Point::new(x, y))
}

fn opaque() -> impl Strategy<Value = Color> {
    any::<u32>().prop_map(Color::from_pixel)
}

/// Of evenly spread stops.
fn exact_mix(stops: &[Color], offset: f64, spread: Spread) -> [f64; 4] {
    let offset = match spread {
        Spread::Repeat => offset.rem_euclid(1.0),
        Spread::Reflect => 1.0 - (offset.rem_euclid(2.0) - 1.0).abs(),
        _ => offset.clamp(0.0, 1.0),
    };
    let position = offset * (stops.len() - 1) as f64;
    let index = (position as usize).min(stops.len() - 2);
    let [from, to] = [stops[index], stops[index + 1]].map(channels);
    std::array::from_fn(|i| from[i] + (to[i] - from[i]) * (position - index as f64))
}

properties! {
    cases: 40;

    #[test]
    fn gradients_are_within_two_of_the_exact_mix(
        from in point(), to in point(), is_radial in any::<bool>(),
        stops in prop::collection::vec(opaque(), 2..24),
        spread in prop::sample::select(&[Spread::Pad, Spread::Repeat, Spread::Reflect][..]),
    ) {
        let paint = if is_radial {
            Paint::radial_gradient(from, from.distance(to), stops.clone())
        } else {
            Paint::linear_gradient(from, to, stops.clone())
        };
        let paint = paint.unwrap().with_spread(spread);
        let frame = picture_of(|scene| scene.set_paint(&paint).add(whole_frame()));
        for pixel in all_pixels() {
            let away = Pixel::from(pixel).as_dvec2() - from;
            let along = if is_radial { away.length() } else { away.dot((to - from).normalize()) };
            let offset = along / from.distance(to);
            // At the seam of a repeat, either side is right.
            if (offset - offset.round()).abs() > 1e-5 {
                assert_near(&frame, pixel, exact_mix(&stops, offset, spread), 2.0);
            }
        }
    }

    #[test]
    fn a_shaded_triangle_has_the_polygons_pixels_and_the_barycentric_mix(
        corners in [point(), point(), point()], colors in [opaque(), opaque(), opaque()],
    ) {
        let corners = corners.map(Point::round);
        let frame = picture_of(|scene| scene.add(Shape::gradient_triangle(corners, colors)));
        let inside = pixels_of(Shape::fill_polygon(&corners));
        for pixel in all_pixels() {
            let at = Pixel::from(pixel).as_dvec2();
            let areas = [1, 2, 3].map(|i| (corners[i % 3] - at).perp_dot(corners[(i + 1) % 3] - at));
            let mix = |channel: usize| {
                (0..3).map(|i| areas[i] * channels(colors[i])[channel]).sum::<f64>() / areas.iter().sum::<f64>()
            };
            let wanted = if inside.contains(&pixel) { std::array::from_fn(mix) } else { [0.0; 4] };
            assert_near(&frame, pixel, wanted, 1.0);
        }
    }

    #[test]
    fn blend_modes_follow_their_formulas(under in opaque(), rgba in any::<[u8; 4]>()) {
        let rounded = |product: u32| (product + 127) / 255;
        let alpha = u32::from(rgba[3]);
        let cover = |source: u32, old: u32| rounded(source * alpha + old * (255 - alpha));
        for mode in [BlendMode::Normal, BlendMode::Add, BlendMode::Multiply, BlendMode::Xor] {
            let frame = picture_of(|scene| {
                scene.set_background(under).set_blend_mode(mode);
                scene.set_color(Color::from_rgba(rgba)).add(Shape::fill_circle([20.0, 20.0], 15.0))
            });
            let wanted = std::array::from_fn(|channel| {
                let [source, old] = [rgba, under.to_rgba()].map(|color| u32::from(color[channel]));
                f64::from(match mode {
                    BlendMode::Add => (old + rounded(source * alpha)).min(255),
                    BlendMode::Multiply => cover(rounded(source * old), old),
                    BlendMode::Xor => old ^ rounded(source * alpha),
                    _ => cover(source, old),
                })
            });
            (5..=35).for_each(|x| assert_near(&frame, [x, 20], wanted, 0.0));
        }
    }

    /// Spans, strips and single pixels are coloured by different loops.
    #[test]
    fn a_paint_gives_any_shape_the_colours_of_the_whole_frame(
        corners in [point(), point(), point(), point()], offsets in prop::collection::vec(0..9u8, 2..20),
        line in prop::sample::select(&[LineAlgorithm::Fast, LineAlgorithm::Dda, LineAlgorithm::Bresenham][..]),
        fill in prop::sample::select(FillAlgorithm::ALL), width in 0..3,
    ) {
        let stop = |(red, &eighths): (u8, &u8)| Stop::new(Color::rgb(red * 13, 99, 255 - red * 13), f64::from(eighths) / 8.0);
        let paint = Paint::focal_gradient(corners[0], 3.0, corners[1], 90.0, (0..).zip(&offsets).map(stop)).unwrap();
        let everywhere = picture_of(|scene| scene.set_paint(&paint).add(whole_frame()));
        let settings = settings(|chosen| (chosen.line, chosen.fill) = (line, fill));
        let stroke = Stroke::default().with_width(f64::from(width * 3)).unwrap();
        let shapes = [
            Shape::polygon(&corners), Shape::fill_polygon(&corners), Shape::line(corners[2], corners[3]),
            Shape::circle(corners[2], 30.0), Shape::fill_ellipse(corners[3], [40.0, 9.0]), Shape::text(corners[0], "paint"),
        ];
        for shape in shapes {
            let pixels = drawn(settings, |scene| scene.set_stroke(stroke.clone()).add(shape));
            let frame = render(Scene::new().set_stroke(stroke.clone()).set_paint(&paint).add(shape), settings);
            for pixel in all_pixels() {
                let wanted = if pixels.contains(&pixel) { everywhere.pixel(pixel) } else { Some(Color::BLACK) };
                prop_assert_eq!(frame.pixel(pixel), wanted, "{:?} of {:?}", pixel, shape);
            }
        }
    }
}

#[test]
fn a_stop_out_of_order_makes_a_sharp_step() {
    let stops = [Stop::new(RED, 0.5), Stop::new(BLUE, 0.2)];
    let paint = Paint::linear_gradient([0.5, 0.0], [40.5, 0.0], stops).unwrap();
    let frame = picture_of(|scene| scene.set_paint(&paint).add(whole_frame()));
    for x in 0..WIDTH {
        assert_eq!(frame.pixel([x, 0]), Some(if x <= 20 { RED } else { BLUE }));
    }
}

#[test]
fn a_gradient_with_no_extent_has_its_last_colour() {
    let paint = Paint::linear_gradient([9.0, 9.0], [9.0, 9.0], [RED, BLUE]).unwrap();
    assert_eq!(
        picture_of(|scene| scene.set_paint(&paint).add(whole_frame())).pixel([3, 3]),
        Some(BLUE)
    );
    assert!(Paint::linear_gradient([0.0, 0.0], [9.0, 9.0], [RED]).is_err());
    assert!(Paint::radial_gradient([0.0, 0.0], f64::NAN, [RED, BLUE]).is_err());
}

#[test]
fn xor_is_undone_by_drawing_again() {
    let star = points(&[[1, 1], [68, 5], [3, 130], [60, 98]]);
    let frame = picture_of(|scene| {
        scene.set_blend_mode(BlendMode::Xor).add(Shape::polygon(&star)).add(Shape::polygon(&star))
    });
    assert!(frame.pixels().iter().all(|&pixel| pixel == 0));
}

#[test]
fn every_format_holds_the_same_picture() {
    let text = "background #123\nantialias on\ncolor #f804\nfill-circle 30 40 25\nline 0 0 70 200\npush\nlayer .7\n\
                radial-gradient 30 90 50 red #00f8\nfill-rect 0 50 70 99 9\npop\nblend multiply\ntext 3 30 colour\n\
                blend normal\nantialias off\ncolor teal\nline 0 9 70 99\nflood-fill 70 290";
    let scene = Drawing::from_scene_file(text.as_bytes()).unwrap().scene;
    let plain = render(&scene, Settings::default());

    let mut argb = Framebuffer::new(plain.size()).unwrap().with_format(PixelFormat::Argb);
    Renderer::new().render(&scene, &mut argb);
    let mut bytes = vec![0; 4 * plain.pixels().len()];
    let mut rgba = Framebuffer::borrowed_rgba(&mut bytes, plain.size(), WIDTH as usize).unwrap();
    Renderer::new().render(&scene, &mut rgba);

    for (index, &pixel) in plain.pixels().iter().enumerate() {
        assert_eq!(argb.pixels()[index], pixel | 0xff00_0000);
        assert_eq!(bytes[4 * index..][..4], Color::from_pixel(pixel).to_rgba());
    }
}

#[test]
fn alpha_builds_up_on_a_transparent_background() {
    let mut frame =
        Framebuffer::new(Size::new(3, 1).unwrap()).unwrap().with_format(PixelFormat::Argb);
    frame.draw(Shape::line([0.0, 0.0], [1.0, 0.0]), RED.with_alpha(128));
    frame.draw(Shape::point([0.0, 0.0]), RED.with_alpha(128));
    assert_eq!(frame.pixels(), [0xc0c0_0000, 0x8080_0000, 0]);
    assert_eq!(frame.pixel([1, 0]), Some(RED.with_alpha(128)));
}

#[test]
fn a_paint_with_no_extent_colours_every_kind_of_shape_alike() {
    let blue = Color::rgb(0, 0, 200);
    let gradient = Paint::linear_gradient([5.0, 5.0], [5.0, 5.0], [Color::WHITE, blue]).unwrap();
    let image = Image::new(Size::new(1, 1).unwrap(), &[Color::WHITE]).unwrap();
    let flattened = Paint::image(&image).transformed(Transform::scaling([0.0, 1.0]));
    let corners = points(&[[3, 3], [9, 3], [9, 9]]);
    for (paint, wanted) in [(gradient, blue), (flattened, Color::BLACK)] {
        for shape in [
            Shape::point(corners[0]),
            Shape::line(corners[0], corners[1]),
            Shape::polyline(&corners),
            Shape::circle([5.0, 3.0], 2.0),
            whole_frame(),
        ] {
            let frame = picture_of(|scene| scene.set_paint(&paint).add(shape));
            assert_eq!(frame.pixel([3, 3]), Some(wanted), "{shape:?}");
        }
    }
}

properties! {
    cases: 400;

    #[test]
    fn xor_is_undone_on_a_frame_with_alpha(under in any::<u32>(), rgba in any::<[u8; 4]>(), kept_bits in prop::sample::select(&[0, 0xff00_0000, 0x0100_0000, !0][..])) {
        let mut pixels = [under & kept_bits, under | 0xff00_0000];
        let before = pixels;
        let mut frame = Framebuffer::borrowed(&mut pixels, Size::new(2, 1).unwrap(), 2).unwrap().with_format(PixelFormat::Argb);
        let mut scene = Scene::new();
        scene.set_blend_mode(BlendMode::Xor).set_color(Color::from_rgba(rgba)).add(whole_frame());
        Renderer::new().render(&scene, &mut frame);
        prop_assert_eq!(frame.pixels()[1] >> 24, 255);
        if before[0] == 0 && frame.pixels()[0] != 0 {
            prop_assert_eq!(frame.pixels()[0] >> 24, u32::from(rgba[3].min(254)));
        }
        Renderer::new().render(&scene, &mut frame);
        prop_assert_eq!(pixels, before);
    }
}
