//! Flood fill and boundary fill.

use rasterlab::*;

use crate::support::*;

const RED: Color = Color::rgb(255, 0, 0);

fn after(draw: impl FnOnce(&mut Scene) -> &mut Scene) -> Framebuffer<'static> {
    let mut scene = Scene::new();
    draw(scene.add(Shape::polygon(&points(&[[2, 0], [4, 2], [2, 4], [0, 2]]))));
    render(&scene, Settings::default())
}

fn with_color(frame: &Framebuffer<'_>, color: Color) -> Pixels {
    all_pixels().filter(|&pixel| frame.pixel(pixel) == Some(color)).collect()
}

#[test]
fn four_neighbours_stay_within_a_diagonal_line_and_eight_slip_through_to_the_clip() {
    let by = |connectivity| {
        after(|scene| {
            scene
                .set_color(RED)
                .clip(Rect::new(0, 0, 5, 4))
                .add(Shape::flood_fill([2.0, 2.0], connectivity))
        })
    };
    assert_picture(
        &with_color(&by(Connectivity::Four), RED),
        &[".....", "..#..", ".###.", "..#.."],
    );
    assert_picture(
        &with_color(&by(Connectivity::Eight), RED),
        &["##.##", "#.#.#", ".###.", "#.#.#"],
    );
}

#[test]
fn a_boundary_fill_crosses_its_own_colour() {
    let frame = after(|scene| {
        scene.set_color(RED).add(Shape::point([2.0, 2.0])).add(Shape::boundary_fill(
            [2.0, 1.0],
            Color::WHITE,
            Connectivity::Four,
        ))
    });
    assert_eq!(with_color(&frame, RED).len(), 5);
}

#[test]
fn a_fill_ends_when_it_changes_nothing_and_blends_each_pixel_once() {
    let seed = Shape::flood_fill([30.0, 30.0], Connectivity::Eight);
    assert!(
        after(|scene| scene.set_color(Color::BLACK).add(seed)).pixels()
            == after(|scene| scene).pixels()
    );
    assert_eq!(
        pixels_of(Shape::boundary_fill([30.0, 30.0], RED, Connectivity::Eight)).len(),
        all_pixels().count()
    );
}

#[test]
fn a_maze_of_one_pixel_corridors_is_filled_to_its_end() {
    let mut scene = Scene::new();
    let side = 1001;
    for wall in (1..side).step_by(2) {
        let gap = f64::from(wall / 2 % 2);
        scene
            .add(Shape::line([f64::from(wall), gap], [f64::from(wall), f64::from(side - 2) + gap]));
    }
    scene.set_color(RED).add(Shape::flood_fill([0.0, 0.0], Connectivity::Four));
    let frame =
        render_sized(&scene, Settings::default(), Size::new(side as usize, side as usize).unwrap());
    assert!(!frame.pixels().contains(&0));
}
