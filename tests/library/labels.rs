//! Labels: text that is laid out once, and drawn from glyph masks.

use std::sync::LazyLock;

use proptest::prelude::*;
use rasterlab::*;

use crate::support::*;

pub static SANS: LazyLock<Font> = LazyLock::new(|| Font::new(dejavu::sans::regular()).unwrap());

fn smooth(transform: Transform, shape: Shape<'_>) -> Framebuffer<'static> {
    picture_of(|scene| {
        scene.set_antialias(true).set_fill_rule(FillRule::NonZero).set_color(Color::WHITE);
        scene.add_transformed(shape, transform)
    })
}

fn smooth_label(label: &Label, at: impl Into<Point>) -> Framebuffer<'static> {
    smooth(Transform::IDENTITY, Shape::label(label, at))
}

/// The largest difference in any pixel of two grey pictures, one of which must show something.
#[track_caller]
fn difference(a: &Framebuffer<'_>, b: &Framebuffer<'_>) -> u8 {
    assert!(all_pixels().any(|pixel| blue_at(a, pixel) != blue_at(a, [0, 0])));
    all_pixels().map(|pixel| blue_at(a, pixel).abs_diff(blue_at(b, pixel))).max().unwrap()
}

#[test]
fn an_aliased_letter_stands_on_its_baseline() {
    let label = SANS.label("L", 11.0);
    let pixels = drawn(settings(|_| {}), |scene| scene.add(Shape::label(&label, [-1.0, 8.0])));
    assert_picture(
        &pixels,
        &["#....", "#....", "#....", "#....", "#....", "#....", "#....", "#####"],
    );
}

properties! {
    cases: 60;

    /// The largest sizes have no masks, and the leftmost letters are cut.
    #[test]
    fn a_glyph_is_its_outline_at_the_rounded_origin(
        letter in "[a-zA-Z&@]", size in prop_oneof![10.0..30.0, 30.0..220.0], x in -2.0..30.0, y in 170.0..200.0,
    ) {
        let rounded = Point::new(f64::round(x * 4.0) / 4.0, f64::round(y));
        let outline = SANS.outline(&letter, rounded - 0.5, size);
        let wanted = smooth(Transform::IDENTITY, Shape::fill_path(&outline));
        prop_assert!(difference(&wanted, &smooth_label(&SANS.label(&letter, size), [x, y])) <= 2);
    }
}

#[test]
fn a_zoom_equals_a_larger_size() {
    let zoomed =
        smooth(Transform::scaling([2.0; 2]), Shape::label(&SANS.label("Ag", 16.0), [5.0, 40.0]));
    // The pixel corner (5, 40) is doubled as a box's would be.
    assert_eq!(difference(&zoomed, &smooth_label(&SANS.label("Ag", 32.0), [10.0, 80.0])), 0);
}

#[test]
fn a_turned_label_is_its_outline() {
    let turn = Transform::rotation(70.0).about([20.0, 50.0]);
    let outline = SANS.outline("Wavy", [20.3, 50.4], 24.0);
    let wanted = smooth(Transform::translation([-0.5; 2]) * turn, Shape::fill_path(&outline));
    assert!(
        difference(&wanted, &smooth(turn, Shape::label(&SANS.label("Wavy", 24.0), [20.3, 50.4])))
            <= 2
    );
}

#[test]
fn a_label_has_its_font_s_measures() {
    // The font's tables give an ascent of 1901 and a descent of 483, in an em of 2048.
    let label = SANS.label("A\nAA\r\n", 2048.0);
    assert_eq!([label.ascent(), label.line_height()], [1901.0, 2384.0]);
    assert_eq!(label.size(), Point::new(SANS.width("AA", 2048.0), 3.0 * 2384.0));
    assert_eq!(SANS.label("", 2048.0).size(), Point::new(0.0, 2384.0));
}

#[test]
fn alignment_moves_a_label_by_its_measures() {
    use {HorizontalAlign as H, VerticalAlign as V};
    let label = SANS.label("Hi\nHi", 16.0);
    let [width, height] = label.size().to_array();
    let at = Point::new(40.0, 100.0);
    for (horizontal, vertical, shift) in [
        (H::Left, V::Top, [0.0, label.ascent()]),
        (H::Center, V::Middle, [-width / 2.0, label.ascent() - height / 2.0]),
        (H::Right, V::Bottom, [-width, label.ascent() - height]),
    ] {
        let aligned = smooth_label(&label.clone().aligned(horizontal, vertical), at);
        assert_eq!(difference(&aligned, &smooth_label(&label, at + Point::from(shift))), 0);
    }
}

#[test]
fn right_to_left_text_is_put_in_the_order_in_which_it_is_seen() {
    // The first character makes the Hebrew letters be shown as they are stored.
    let seen = smooth_label(&SANS.label("\u{202d}a \u{5d2}\u{5d1}\u{5d0} b", 16.0), [2.0, 50.0]);
    let [right, wrong] = ["a \u{5d0}\u{5d1}\u{5d2} b", "a \u{5d2}\u{5d1}\u{5d0} b"]
        .map(|text| smooth_label(&SANS.label(text, 16.0), [2.0, 50.0]));
    assert_eq!(difference(&seen, &right), 0);
    assert!(difference(&seen, &wrong) > 100);
}

#[test]
fn glyphs_that_overlap_are_blended_once() {
    // A combining stroke runs through the letter. `drawn` fails on a pixel that is blended twice.
    let [letter, stroke, both] = ["O", " \u{338}", "O\u{338}"].map(|text| {
        let label = SANS.label(text, 60.0);
        drawn(settings(|_| {}), |scene| scene.add(Shape::label(&label, [20.0, 100.0]))).len()
    });
    assert!(letter < both && both < letter + stroke, "{letter} {stroke} {both}");
}

#[test]
fn a_renderer_that_has_dropped_its_masks_draws_the_same() {
    let mut renderer = Renderer::new();
    renderer.settings_mut().threads = 1;
    let mut draw = |size: f64| {
        let mut scene = Scene::new();
        scene.set_background(Color::BLACK).set_antialias(true);
        scene.add(Shape::label(&SANS.label("MW", size), [0.0, 150.0]));
        let mut frame = render(&Scene::new(), Settings::default());
        renderer.render(&scene, &mut frame);
        frame
    };
    let first = draw(40.0);
    // These make about twice as many bytes of masks as a thread keeps.
    (0..400).for_each(|step| _ = draw(110.0 + f64::from(step) / 100.0));
    assert_eq!(difference(&first, &draw(40.0)), 0);
}

#[test]
fn a_label_with_a_number_that_is_not_finite_is_skipped() {
    let mut scene = Scene::new();
    scene.add(Shape::label(&SANS.label("a", f64::NAN), [9.0, 9.0]));
    scene.add(Shape::label(&SANS.label("a", 9.0), [f64::INFINITY, 9.0]));
    let stats = Renderer::new().render(&scene, &mut render(&Scene::new(), Settings::default()));
    assert_eq!([stats.skipped, stats.pixels as usize], [2, 0]);
}

#[test]
fn a_label_too_small_to_see_draws_nothing() {
    for size in [1e-20, 1e-300, 0.0] {
        let label = SANS.label("H", size);
        assert!(smooth_label(&label, [9.0, 9.0]).pixels().iter().all(|&pixel| pixel == 0));
        assert!(pixels_of(Shape::label(&label, [9.0, 9.0])).is_empty());
    }
}
