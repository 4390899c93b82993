//! Asteroids, in a minifb window. The arrows steer, Space fires, and a click breaks the rock under the pointer.

use fastrand::Rng;
use minifb::{Key, KeyRepeat, MouseButton, MouseMode, Window, WindowOptions};
use rasterlab::{
    BitmapFont, BlendMode, Color, Error, FillRule, Framebuffer, Path, Point, Renderer, Scene,
    Shape, Size, Stroke, Transform, point,
};

const WIDTH: usize = 960;
const HEIGHT: usize = 600;
const FIELD: Point = Point::new(WIDTH as f64, HEIGHT as f64);
const SHIP: [Point; 4] = [
    Point::new(16.0, 0.0),
    Point::new(-11.0, 10.0),
    Point::new(-5.0, 0.0),
    Point::new(-11.0, -10.0),
];

/// Speeds are in pixels or degrees a frame.
#[derive(Clone, Copy, Default)]
struct Body {
    at: Point,
    velocity: Point,
    degrees: f64,
    spin: f64,
    age: u32,
}

impl Body {
    fn advance(&mut self) {
        self.at = (self.at + self.velocity).rem_euclid(FIELD);
        self.degrees += self.spin;
        self.age += 1;
    }

    fn pose(&self) -> Transform {
        Transform::translation(self.at) * Transform::rotation(self.degrees)
    }
}

struct Rock {
    body: Body,
    radius: f64,
    outline: Path,
}

impl Rock {
    fn new(at: Point, radius: f64, random: &mut Rng) -> Self {
        let mut outline = Path::new();
        outline.move_to([radius, 0.0]);
        for corner in 1..11 {
            let reach = radius * (0.7 + 0.45 * random.f64());
            outline
                .line_to(Transform::rotation(f64::from(corner) * 360.0 / 11.0).apply([reach, 0.0]));
        }
        outline.close();
        let velocity = Transform::rotation(360.0 * random.f64()).apply([0.4 + 24.0 / radius, 0.0]);
        Self {
            body: Body { at, velocity, spin: random.f64() - 0.5, ..Body::default() },
            radius,
            outline,
        }
    }

    fn contains(&self, point: Point) -> bool {
        let to_rock = self.body.pose().inverse().unwrap_or_default();
        self.outline.contains(to_rock.apply(point), FillRule::NonZero)
    }
}

#[derive(Default)]
struct Game {
    ship: Body,
    shots: Vec<Body>,
    rocks: Vec<Rock>,
    score: u32,
    random: Rng,
}

impl Game {
    fn new() -> Self {
        Self {
            ship: Body { at: FIELD / 2.0, degrees: -90.0, ..Body::default() },
            ..Self::default()
        }
    }

    fn steer(&mut self, window: &Window) {
        let held = |key| f64::from(window.is_key_down(key));
        let ahead = Transform::rotation(self.ship.degrees).apply(Point::X);
        self.ship.spin = 4.0 * (held(Key::Right) - held(Key::Left));
        self.ship.velocity = 0.99 * self.ship.velocity + 0.12 * held(Key::Up) * ahead;
        if window.is_key_pressed(Key::Space, KeyRepeat::Yes) {
            self.shots.push(Body {
                at: self.ship.at + 16.0 * ahead,
                velocity: 8.0 * ahead,
                ..Body::default()
            });
        }
    }

    fn advance(&mut self) {
        if self.rocks.is_empty() {
            let corner = (self.ship.at + FIELD / 2.0) % FIELD;
            self.rocks.extend(
                (0..5 + self.score / 350).map(|_| Rock::new(corner, 56.0, &mut self.random)),
            );
        }
        self.ship.advance();
        self.rocks.iter_mut().for_each(|rock| rock.body.advance());
        for mut shot in std::mem::take(&mut self.shots) {
            shot.advance();
            match self.rocks.iter().position(|rock| rock.contains(shot.at)) {
                Some(index) => self.break_rock(index),
                None if shot.age < 60 => self.shots.push(shot),
                None => {}
            }
        }
        if SHIP
            .iter()
            .any(|&tip| self.rocks.iter().any(|rock| rock.contains(self.ship.pose().apply(tip))))
        {
            *self = Self::new();
        }
    }

    fn break_rock(&mut self, index: usize) {
        let Rock { body, radius, .. } = self.rocks.remove(index);
        self.score += 10;
        if radius > 20.0 {
            self.rocks.extend([(); 2].map(|()| Rock::new(body.at, radius / 2.0, &mut self.random)));
        }
    }

    /// Gives the number of the first rock's shape. The other rocks follow it.
    fn draw(&self, scene: &mut Scene) -> Result<usize, Error> {
        // With no background, the last frame stays. Blurred and darkened, it makes the glow and the trails.
        scene.blur(1.5)?.scoped(|scene| {
            scene.set_blend_mode(BlendMode::Subtract).set_color(Color::rgb(12, 9, 6));
            scene.add(Shape::fill_rect(Point::ZERO, FIELD));
        });
        scene.set_antialias(true).set_stroke(Stroke::default().with_width(2.0)?);
        for rock in &self.rocks {
            scene.set_color(Color::hsv(340.0 - 2.5 * rock.radius, 0.6, 1.0));
            scene.add_transformed(Shape::path(&rock.outline), rock.body.pose());
        }
        let first_rock = scene.len();
        scene.set_color(Color::BLACK.with_alpha(120));
        for rock in &self.rocks {
            scene.add_transformed(Shape::fill_path(&rock.outline), rock.body.pose());
        }
        for shot in &self.shots {
            scene
                .set_color(Color::GOLD.mix(Color::RED, f64::from(shot.age) / 60.0))
                .add(Shape::fill_circle(shot.at, 3.0));
        }
        scene.set_color(Color::WHITE).add_transformed(Shape::polygon(&SHIP), self.ship.pose());

        let score = format!("SCORE\n{:05}", self.score);
        let size = BitmapFont::Regular.size_of(&score);
        let corner = point((FIELD.x / 2.0 - size.x) / 2.0, 8);
        scene.set_antialias(false).transform(Transform::scaling([2.0; 2]));
        // A black box keeps the glow from building up around the letters.
        scene.set_color(Color::BLACK).add(Shape::fill_rect(corner - 2.0, size + 4.0));
        scene.set_color(Color::WHITE).add(Shape::text(corner, &score));
        Ok(first_rock)
    }
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut window = Window::new("asteroids", WIDTH, HEIGHT, WindowOptions::default())?;
    window.set_target_fps(60);
    let mut frame = Framebuffer::new(Size::new(WIDTH, HEIGHT)?)?;
    let mut renderer = Renderer::new();
    let mut scene = Scene::new();
    let mut game = Game::new();
    let mut was_pressed = false;

    while window.is_open() && !window.is_key_down(Key::Escape) {
        game.steer(&window);
        game.advance();
        scene.clear();
        let first_rock = game.draw(&mut scene)?;
        renderer.render(&scene, &mut frame);

        let is_pressed = window.get_mouse_down(MouseButton::Left);
        if is_pressed
            && !was_pressed
            && let Some((x, y)) = window.get_mouse_pos(MouseMode::Discard)
            && let Some(shape) = renderer.pick(&scene, frame.size(), [x as i32, y as i32])
            && (first_rock..first_rock + game.rocks.len()).contains(&shape)
        {
            game.break_rock(shape - first_rock);
        }
        was_pressed = is_pressed;
        window.update_with_buffer(frame.pixels(), WIDTH, HEIGHT)?;
    }
    Ok(())
}
