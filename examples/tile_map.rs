//! A scrolling tile map at night, in a minifb window. The arrows walk, and the walker carries a light.

use minifb::{Key, Window, WindowOptions};
use rasterlab::{
    BitmapFont, BlendMode, Color, Error, Framebuffer, Image, Paint, Point, Rect, Renderer, Scene,
    Shape, Size, Sprite, Transform, point,
};

const WIDTH: usize = 960;
const HEIGHT: usize = 540;
const TILE: i32 = 16;
const ZOOM: f64 = 3.0;

/// The cells of the sprite sheet, from left to right.
#[derive(Clone, Copy, PartialEq)]
enum Cell {
    Water,
    Sand,
    Grass,
    Tree,
    Walker,
    Panel,
}

impl Cell {
    fn sprite(self, sheet: &Image, at: Point) -> Sprite<'_> {
        Sprite::new(sheet, at).with_part(Rect::new(self as i32 * TILE, 0, TILE as u32, TILE as u32))
    }

    /// The map has no end. A sum of waves is the height of its land.
    fn of_the_map(tile: Point) -> Self {
        let height = (0.31 * tile.x).cos()
            + (0.43 * tile.y + (0.23 * tile.x).sin()).cos()
            + 0.5 * (0.9 * (tile.x - tile.y)).sin();
        let has_tree = (7.3 * tile.x + 3.1 * tile.y * tile.y).sin() > 0.8;
        match height {
            ..-0.6 => Self::Water,
            ..-0.1 => Self::Sand,
            _ if has_tree => Self::Tree,
            _ => Self::Grass,
        }
    }
}

fn draw_sheet() -> Result<Image, Error> {
    let mut sheet =
        Image::filled(Size::new(6 * TILE as usize, TILE as usize)?, Color::TRANSPARENT)?;
    let mut random = fastrand::Rng::with_seed(1);
    for (cell, hue) in
        [(Cell::Water, 208.0), (Cell::Sand, 42.0), (Cell::Grass, 105.0), (Cell::Tree, 105.0)]
    {
        for index in 0..TILE * TILE {
            let speckled = Color::hsv(hue, 0.55, if random.u8(..9) == 0 { 0.88 } else { 0.76 });
            sheet.set_pixel([cell as i32 * TILE + index % TILE, index / TILE], speckled);
        }
    }
    let parts = [
        (Cell::Tree, Shape::fill_rect([7.0, 10.0], [3.0, 6.0]), Color::rgb(110, 70, 40)),
        (Cell::Tree, Shape::fill_circle([8.0, 6.0], 6.0), Color::hsv(140.0, 0.7, 0.4)),
        (Cell::Tree, Shape::fill_circle([7.0, 5.0], 4.0), Color::hsv(125.0, 0.65, 0.55)),
        (
            Cell::Walker,
            Shape::fill_rounded_rect([4.0, 7.0], [8.0, 9.0], 3.0),
            Color::rgb(210, 50, 70),
        ),
        (Cell::Walker, Shape::fill_circle([8.0, 4.0], 3.0), Color::rgb(255, 215, 170)),
        (Cell::Walker, Shape::point([10.0, 4.0]), Color::BLACK),
        (Cell::Walker, Shape::fill_rect([12.0, 9.0], [3.0, 4.0]), Color::YELLOW),
        (
            Cell::Panel,
            Shape::fill_rounded_rect([0.0, 0.0], [16.0, 16.0], 4.0),
            Color::rgb(20, 24, 50),
        ),
        (Cell::Panel, Shape::rounded_rect([0.0, 0.0], [16.0, 16.0], 4.0), Color::GOLD),
    ];
    for (cell, shape, color) in parts {
        let to_cell = Transform::translation(point(cell as i32 * TILE, 0));
        sheet.draw(|frame| frame.draw_styled(shape, to_cell, |style| style.set_color(color)));
    }
    Ok(sheet)
}

struct Walker {
    feet: Point,
    faces_left: bool,
}

fn draw(scene: &mut Scene, sheet: &Image, walker: &Walker, seconds: f64) -> Result<(), Error> {
    let screen = point(WIDTH, HEIGHT);
    let tile_size = f64::from(TILE);
    scene.set_background(Color::BLACK).set_antialias(true).transform(Transform::scaling([ZOOM; 2]));

    scene.try_scoped(|scene| {
        scene.transform(Transform::translation(screen / ZOOM / 2.0 - walker.feet));
        let to_map = scene.current_transform().inverse().unwrap_or_default();
        let [first, last] = [Point::ZERO, screen]
            .map(|corner| (to_map.apply(corner) / tile_size).floor().as_ivec2());
        for tile in (first.y..=last.y).flat_map(|y| (first.x..=last.x).map(move |x| point(x, y))) {
            scene.add_sprite(Cell::of_the_map(tile).sprite(sheet, tile * tile_size).snapped());
        }
        let sprite = Cell::Walker.sprite(sheet, walker.feet).with_pivot([8.0, 16.0]).snapped();
        scene.add_sprite(if walker.faces_left { sprite.flipped_x() } else { sprite });

        // The night is a layer, and the light erases a soft hole in it.
        scene
            .layer(0.9)?
            .set_color(Color::rgb(6, 8, 34))
            .add(Shape::fill_circle(walker.feet, screen.x));
        let reach = 100.0 + 3.0 * (9.0 * seconds).sin() * (5.3 * seconds).sin();
        scene.set_paint(&Paint::radial_gradient(
            walker.feet,
            reach,
            [Color::WHITE, Color::WHITE.with_alpha(200), Color::TRANSPARENT],
        )?);
        scene.set_blend_mode(BlendMode::Erase).add(Shape::fill_circle(walker.feet, reach));
        Ok(())
    })?;

    let words = format!("Arrows walk\n{}", (walker.feet / tile_size).floor());
    let panel = Cell::Panel.sprite(sheet, point(6, 6)).with_nine_slice(Rect::new(5, 5, 6, 6));
    scene.add_sprite(panel.with_size(BitmapFont::Small.size_of(&words) + 10.0));
    scene.set_antialias(false).add(Shape::text_in(BitmapFont::Small, point(12, 12), &words));
    Ok(())
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut window = Window::new("tile map", WIDTH, HEIGHT, WindowOptions::default())?;
    window.set_target_fps(60);
    let mut frame = Framebuffer::new(Size::new(WIDTH, HEIGHT)?)?;
    let mut renderer = Renderer::new();
    let mut scene = Scene::new();
    let sheet = draw_sheet()?;
    let mut walker = Walker { feet: point(72, 40), faces_left: false };
    let start = std::time::Instant::now();

    while window.is_open() && !window.is_key_down(Key::Escape) {
        let held = |key| i32::from(window.is_key_down(key));
        let step = 1.1
            * point(held(Key::Right) - held(Key::Left), held(Key::Down) - held(Key::Up))
                .normalize_or_zero();
        if Cell::of_the_map(((walker.feet + step) / f64::from(TILE)).floor()) != Cell::Water {
            walker.feet += step;
        }
        if step.x != 0.0 {
            walker.faces_left = step.x < 0.0;
        }
        scene.clear();
        draw(&mut scene, &sheet, &walker, start.elapsed().as_secs_f64())?;
        renderer.render(&scene, &mut frame);
        window.update_with_buffer(frame.pixels(), WIDTH, HEIGHT)?;
    }
    Ok(())
}
