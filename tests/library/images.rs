//! Images, as sprites and as paint.

use proptest::prelude::*;
use rasterlab::*;

use crate::support::*;

const SIDE: i32 = 6;

fn texel(x: i32, y: i32) -> Color {
    Color::from_rgba([50 * x, 50 * y, 255 * ((x + y) % 2), 255 - 40 * (x * y % 5)].map(|n| n as u8))
}

fn image() -> Image {
    let colors: Vec<_> = (0..SIDE * SIDE).map(|index| texel(index % SIDE, index / SIDE)).collect();
    Image::new(Size::new(SIDE as usize, SIDE as usize).unwrap(), &colors).unwrap()
}

fn on_black(color: Color) -> [f64; 4] {
    let channels = channels(color);
    channels.map(|channel| channel * channels[3] / 255.0)
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn a_turned_part_is_sampled_at_each_pixels_centre(
        degrees in 0.0..360.0, scale in [0.7..9.0, 0.7..9.0], is_bilinear: bool,
    ) {
        let image = image();
        let pose = Transform::translation([37.3, 70.6]) * Transform::rotation(degrees) * Transform::scaling(scale);
        let sampling = if is_bilinear { Sampling::Bilinear } else { Sampling::Nearest };
        let part = Shape::image_part(&image, Rect::new(1, 2, 4, 3), [0.0, 0.0]);
        let frame = picture_of(|scene| scene.set_sampling(sampling).add_transformed(part, pose));
        let inside = drawn(settings(|_| {}), |scene| scene.add_transformed(Shape::fill_rect([0.0, 0.0], [4.0, 3.0]), pose));

        let clamped = |at: Point| on_black(texel(1 + (at.x as i32).clamp(0, 3), 2 + (at.y as i32).clamp(0, 2)));
        for pixel in all_pixels() {
            let at = pose.inverse().unwrap().apply(Pixel::from(pixel).as_dvec2() + 0.5);
            if !inside.contains(&pixel) {
                assert_near(&frame, pixel, [0.0; 4], 0.0);
            } else if is_bilinear {
                let around = [[0.0, 0.0], [1.0, 0.0], [0.0, 1.0], [1.0, 1.0]].map(|step| (at - 0.5).floor() + Point::from(step));
                let weight = |corner: Point| (1.0 - (at - 0.5 - corner).abs()).element_product();
                let mix = |channel| around.iter().map(|&corner| weight(corner) * clamped(corner)[channel]).sum();
                assert_near(&frame, pixel, std::array::from_fn(mix), 2.5);
            } else if (at - at.round()).abs().min_element() > 0.002 {
                assert_near(&frame, pixel, clamped(at), 0.5);
            }
        }
    }
}

#[test]
fn an_image_paint_repeats_from_where_the_image_would_be() {
    let paint = Paint::image(&image())
        .with_spread(Spread::Repeat)
        .transformed(Transform::scaling([3.0; 2]));
    let frame = picture_of(|scene| scene.set_paint(&paint).add(whole_frame()));
    for [x, y] in all_pixels() {
        assert_near(&frame, [x, y], on_black(texel(x / 3 % SIDE, y / 3 % SIDE)), 0.5);
    }
}

#[test]
fn the_colour_tints_an_image() {
    let image = Image::new(Size::new(1, 1).unwrap(), &[Color::rgb(200, 100, 50)]).unwrap();
    let tint = Color::from_rgba([255, 0, 102, 128]);
    let frame = picture_of(|scene| scene.set_color(tint).add(Shape::image(&image, [0.0, 0.0])));
    assert_eq!(frame.pixel([0, 0]), Some(Color::rgb(100, 0, 10)));
}

#[test]
fn a_mipmap_shrinks_a_chequerboard_to_grey() {
    let colors: Vec<_> =
        (0..64 * 64).map(|i| [Color::BLACK, Color::WHITE][(i + i / 64) % 2]).collect();
    let image = Image::new(Size::new(64, 64).unwrap(), &colors).unwrap();
    let frame = picture_of(|scene| {
        scene.set_sampling(Sampling::Mipmap).transform(Transform::scaling([0.2; 2]));
        scene.add(Shape::image(&image, [0.0, 0.0]))
    });
    (0..12).for_each(|x| assert_near(&frame, [x, 5], [127.5; 4], 1.0));
}

#[test]
fn a_flattened_image_draws_nothing_and_a_wrong_length_is_named() {
    let image = image();
    let flat = Transform::from_coefficients([3.0, 3.0, 3.0, 3.0, 0.0, 0.0]);
    let frame = picture_of(|scene| scene.add_transformed(Shape::image(&image, [0.0, 0.0]), flat));
    assert!(frame.pixels().iter().all(|&pixel| pixel == 0));
    let error = Image::from_rgba(image.size(), &[0; 7]).unwrap_err();
    assert_eq!(error.to_string(), "the image's slice has a length of 7, but its size needs 144");
}
