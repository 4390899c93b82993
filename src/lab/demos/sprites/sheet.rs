//! The sprite sheet. The library draws it, in white on a transparent background.

use rasterlab::{
    Cap, Color, Error, Framebuffer, Image, Paint, Path, PixelFormat, Point, Rect, Renderer, Scene,
    Shape, Size, Stop, Stroke, Transform,
};

use super::super::pose;

const CELL: usize = 64;

#[derive(Clone, Copy)]
pub(super) enum Motif {
    Glow,
    Sparkle,
    Blossom,
    Crystal,
}

const MOTIFS: [Motif; 4] = [Motif::Glow, Motif::Sparkle, Motif::Blossom, Motif::Crystal];

pub(super) struct Sheet(Image);

impl Sheet {
    pub(super) const RADIUS: f64 = CELL as f64 / 2.0;

    pub(super) fn new() -> Self {
        Self(draw_sheet().expect("the sheet is small, and its numbers are in range"))
    }

    /// Centred on the origin.
    pub(super) fn sprite(&self, motif: Motif) -> Shape<'_> {
        let cell = Rect::new((motif as usize * CELL) as i32, 0, CELL as u32, CELL as u32);
        Shape::image_part(&self.0, cell, [-Self::RADIUS; 2])
    }
}

fn draw_sheet() -> Result<Image, Error> {
    let mut scene = Scene::new();
    scene.set_antialias(true);
    for motif in MOTIFS {
        let center = Point::new((motif as usize * CELL) as f64, 0.0) + Sheet::RADIUS - 0.5;
        scene.push().transform(pose(center, 0.0, Sheet::RADIUS - 1.0));
        draw_motif(&mut scene, motif)?;
        scene.pop()?;
    }
    let frame = Framebuffer::new(Size::new(MOTIFS.len() * CELL, CELL)?)?;
    let mut frame = frame.with_format(PixelFormat::Argb);
    Renderer::new().render(&scene, &mut frame);
    Image::from_framebuffer(&frame)
}

/// Within the unit circle.
fn draw_motif(scene: &mut Scene, motif: Motif) -> Result<(), Error> {
    let disc = Shape::fill_circle(Point::ZERO, 1.0);
    let mut path = Path::new();
    match motif {
        Motif::Glow => {
            scene.set_paint(&fading(&[255, 190, 90, 38, 12, 0])?).add(disc);
        }
        Motif::Sparkle => {
            scene.set_paint(&fading(&[255, 70, 22, 6, 0])?).add(disc);
            path.move_to([0.0, -0.16]).quad_to([0.04, -0.03], [1.0, 0.0]);
            path.quad_to([0.04, 0.03], [0.0, 0.16]);
            add_around(scene.set_color(Color::WHITE), Shape::fill_path(&path), 4);
        }
        Motif::Blossom => {
            scene.set_paint(&fading(&[70, 60, 35, 0])?).add(disc);
            path.move_to([0.1, 0.0]).cubic_to([0.4, -0.42], [0.85, -0.3], [0.82, -0.1]);
            path.line_to([0.72, 0.0]).line_to([0.82, 0.1]);
            path.cubic_to([0.85, 0.3], [0.4, 0.42], [0.1, 0.0]);
            add_around(scene.set_paint(&fading(&[20, 90, 190, 255])?), Shape::fill_path(&path), 5);
            scene.set_color(Color::WHITE).add(Shape::fill_circle(Point::ZERO, 0.11));
        }
        Motif::Crystal => {
            scene.set_paint(&fading(&[150, 60, 25, 0])?).add(disc);
            path.move_to(Point::ZERO).line_to([0.85, 0.0]);
            path.move_to([0.66, -0.2]).line_to([0.48, 0.0]).line_to([0.66, 0.2]);
            scene.set_stroke(Stroke::default().with_width(0.08)?.with_cap(Cap::Round));
            add_around(scene.set_color(Color::WHITE), Shape::path(&path), 6);
        }
    }
    Ok(())
}

/// White, with these alphas from the centre to the unit circle.
fn fading(alphas: &[u8]) -> Result<Paint, Error> {
    let stops = alphas.iter().map(|&alpha| Stop::from(Color::WHITE.with_alpha(alpha)));
    Paint::radial_gradient(Point::ZERO, 1.0, stops)
}

fn add_around(scene: &mut Scene, shape: Shape<'_>, copies: u32) {
    for copy in 0..copies {
        scene.add_transformed(shape, Transform::rotation(f64::from(360 / copies * copy)));
    }
}
