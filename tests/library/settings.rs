//! What a renderer's settings do to a whole scene.

use rasterlab::*;

use crate::support::*;

fn with(change: impl FnOnce(&mut Settings)) -> Settings {
    let mut settings = settings(|_| {});
    change(&mut settings);
    settings
}

#[test]
fn a_view_acts_after_the_scenes_own_transform_and_moves_its_paints() {
    let view = Transform::translation([30.0, 40.0])
        * Transform::rotation(25.0)
        * Transform::scaling([1.5, 3.0]);
    let corners = points(&[[0, 0], [20, 5], [9, 60], [3, 20]]);
    let paint = Paint::radial_gradient([9.0, 9.0], 30.0, [Color::RED, Color::BLUE]).unwrap();
    let fill = |scene: &mut Scene| {
        scene.transform(Transform::translation([2.0, 4.0]));
        scene
            .add(Shape::line(corners[0], corners[2]))
            .add(Shape::circle(corners[3], 7.0))
            .add(Shape::point(corners[1] + 9.0));
        scene.set_paint(&paint).add(Shape::fill_polygon(&corners));
    };
    let [mut viewed, mut transformed] = [Scene::new(), Scene::new()];
    fill(&mut viewed);
    fill(transformed.transform(view));
    let [viewed, transformed] = [
        render(&viewed, with(|settings| settings.view = view)),
        render(&transformed, with(|_| {})),
    ];
    for pixel in all_pixels() {
        assert_near(&viewed, pixel, channels(transformed.pixel(pixel).unwrap()), 1.0);
    }
    assert!(viewed.pixels().iter().filter(|&&pixel| pixel != 0).count() > 1000);
}

#[test]
fn a_view_magnifies_boxes_and_clips_as_it_would_the_picture() {
    let zoomed = with(|settings| settings.view = Transform::scaling([2.0; 2]).about([-0.5; 2]));
    let pixels = drawn(zoomed, |scene| {
        scene.clip(Rect::new(0, 1, 3, 1)).add(Shape::fill_rect([1.0, 0.0], [9.0, 9.0]))
    });
    assert_picture(&pixels, &["......", "......", "..####", "..####"]);
}

#[test]
fn a_wireframe_has_a_plain_one_pixel_outline_for_each_shape() {
    let corners = points(&[[3, 3], [60, 25], [9, 160], [30, 40]]);
    let curve = Path::bezier(&corners).unwrap();
    let image = Image::filled(Size::new(20, 30).unwrap(), Color::RED).unwrap();
    let [at, size] = [corners[3], point(20, 30)];
    let triangle = [corners[0], corners[1], corners[2]];
    let outlines = [
        (Shape::fill_polygon(&corners), Shape::polygon(&corners)),
        (Shape::fill_circle(at, 20.0), Shape::circle(at, 20.0)),
        (Shape::fill_pie(at, 20.0, 10.0, 100.0), Shape::arc(at, 20.0, 10.0, 100.0)),
        (Shape::fill_path(&curve), Shape::path(&curve)),
        (Shape::image(&image, at), Shape::rect(at, size)),
        (Shape::gradient_triangle(triangle, [Color::RED; 3]), Shape::polygon(&triangle)),
        (
            Shape::texture_triangle(&image, &triangle, &triangle, [1.0; 3]),
            Shape::polygon(&triangle),
        ),
        (Shape::polyline(&corners), Shape::polyline(&corners)),
    ];
    let stroke = Stroke::default().with_width(6.0).unwrap().with_dash(&[4.0]).unwrap();
    for (shape, outline) in outlines {
        let wireframe = drawn(with(|settings| settings.wireframe = true), |scene| {
            scene.set_antialias(true).set_stroke(stroke.clone()).add(shape)
        });
        assert_eq!(wireframe, pixels_of(outline), "{shape:?}");
    }
}

#[test]
fn an_image_of_a_framebuffer_has_its_colours_in_any_format_and_stride() {
    let translucent = Color::from_rgba([255, 0, 51, 85]);
    for (format, wanted) in [
        (PixelFormat::Rgb, translucent.with_alpha(255)),
        (PixelFormat::Argb, translucent),
        (PixelFormat::Abgr, translucent),
    ] {
        let mut memory = [0xdead_beef; 7];
        let mut frame = Framebuffer::borrowed(&mut memory, Size::new(2, 2).unwrap(), 5)
            .unwrap()
            .with_format(format);
        frame.clear(Color::ORANGE);
        frame.set_pixel([0, 1], translucent);
        let image = Image::from_framebuffer(&frame).unwrap();
        assert_eq!(
            [[0, 0], [1, 0], [0, 1], [1, 1]].map(|pixel| image.pixel(pixel).unwrap()),
            [Color::ORANGE, Color::ORANGE, wanted, Color::ORANGE]
        );
    }
}
