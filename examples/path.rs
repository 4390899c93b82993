//! Fills and strokes a path of two contours with smooth edges, and prints it in shades of text.

use rasterlab::{
    Color, Error, Framebuffer, Join, Path, Renderer, Scene, Shape, Size, Stroke, Transform,
};

fn main() -> Result<(), Error> {
    let mut heart = Path::new();
    heart.move_to([0.0, 14.0]);
    heart.cubic_to([-32.0, -6.0], [-8.0, -24.0], [0.0, -8.0]);
    heart.cubic_to([8.0, -24.0], [32.0, -6.0], [0.0, 14.0]).close();
    // By the even-odd rule, a contour inside another is a hole.
    heart.move_to([0.0, -3.0]).line_to([5.0, 2.0]).line_to([0.0, 7.0]).line_to([-5.0, 2.0]).close();

    let mut scene = Scene::new();
    // A character is about twice as high as it is wide.
    scene.transform(Transform::translation([30.0, 12.0]) * Transform::scaling([1.5, 0.7]));
    scene.set_antialias(true).set_color(Color::rgb(90, 90, 90)).add(Shape::fill_path(&heart));
    scene.set_stroke(Stroke::default().with_width(1.5)?.with_join(Join::Round));
    scene.set_color(Color::WHITE).add(Shape::path(&heart));

    let mut frame = Framebuffer::new(Size::new(60, 24)?)?;
    Renderer::new().render(&scene, &mut frame);
    for row in frame.pixels().chunks(60) {
        println!(
            "{}",
            row.iter()
                .map(|pixel| char::from(b" .:-=+*#"[(pixel & 0xff) as usize / 32]))
                .collect::<String>()
        );
    }
    Ok(())
}
