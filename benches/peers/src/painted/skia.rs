//! tiny-skia.

use rasterlab::{Sampling, Size};
use tiny_skia::*;

use super::{Entrant, Motif, Rgba, SPRITE_SIDE, Workload, clipped_discs, outline, sprite};

pub struct Skia {
    pixmap: Pixmap,
    mask: Mask,
    sprite: Pixmap,
}

impl Skia {
    pub fn new(size: Size) -> Self {
        let mut image = Pixmap::new(SPRITE_SIDE as u32, SPRITE_SIDE as u32).unwrap();
        for (pixel, rgba) in image.pixels_mut().iter_mut().zip(sprite()) {
            *pixel = color(rgba).to_color_u8().premultiply();
        }
        let [width, height] = [size.width() as u32, size.height() as u32];
        let pixmap = Pixmap::new(width, height).unwrap();
        Self { pixmap, mask: Mask::new(width, height).unwrap(), sprite: image }
    }
}

fn color([red, green, blue, alpha]: Rgba) -> Color {
    Color::from_rgba8(red, green, blue, alpha)
}

fn stops(colors: &[Rgba]) -> Vec<GradientStop> {
    let offset = |index| index as f32 / (colors.len() - 1) as f32;
    colors
        .iter()
        .enumerate()
        .map(|(index, &rgba)| GradientStop::new(offset(index), color(rgba)))
        .collect()
}

fn along_x(from: f64, to: f64, colors: &[Rgba]) -> Shader<'static> {
    let [from, to] = [from, to].map(|x| Point::from_xy(x as f32, 0.0));
    LinearGradient::new(from, to, stops(colors), SpreadMode::Pad, Transform::identity()).unwrap()
}

fn path_of(motif: Motif) -> Path {
    let square = |r: f32| PathBuilder::from_rect(Rect::from_ltrb(-r, -r, r, r).unwrap());
    match motif {
        Motif::Sprite(_) => square(SPRITE_SIDE as f32 / 2.0),
        Motif::Linear(radius) => square(radius as f32),
        Motif::Radial(radius) => PathBuilder::from_circle(0.0, 0.0, radius as f32).unwrap(),
        Motif::ShadedTriangle(_) | Motif::Clipped(_) => {
            let mut builder = PathBuilder::new();
            for (index, corner) in outline(motif).iter().enumerate() {
                let add = if index == 0 { PathBuilder::move_to } else { PathBuilder::line_to };
                add(&mut builder, corner.x as f32, corner.y as f32);
            }
            builder.finish().unwrap()
        }
    }
}

impl Entrant for Skia {
    fn draw(&mut self, workload: &Workload) {
        const RULE: FillRule = FillRule::Winding;
        self.pixmap.fill(Color::BLACK);
        let path = path_of(workload.motif);
        for item in &workload.items {
            let [a, b, c, d, e, f] = item.pose.as_coeffs().map(|n| n as f32);
            let pose = Transform::from_row(a, b, c, d, e, f);
            let shader = match workload.motif {
                Motif::Sprite(sampling) => {
                    let is_nearest = sampling == Sampling::Nearest;
                    let quality =
                        if is_nearest { FilterQuality::Nearest } else { FilterQuality::Bilinear };
                    let corner = -(SPRITE_SIDE as f32) / 2.0;
                    let shift = Transform::from_translate(corner, corner);
                    Pattern::new(self.sprite.as_ref(), SpreadMode::Pad, quality, 1.0, shift)
                }
                Motif::Linear(radius) => along_x(-radius, radius, &workload.stops),
                Motif::Radial(radius) => {
                    let center = Point::zero();
                    let identity = Transform::identity();
                    RadialGradient::new(
                        center,
                        0.0,
                        center,
                        radius as f32,
                        stops(&workload.stops),
                        SpreadMode::Pad,
                        identity,
                    )
                    .unwrap()
                }
                Motif::ShadedTriangle(radius) => along_x(radius, -radius / 2.0, &item.colors[..2]),
                Motif::Clipped(radius) => {
                    self.mask.clear();
                    self.mask.fill_path(&path, RULE, true, pose);
                    for disc in clipped_discs(item, radius) {
                        let [x, y] = disc.center.as_vec2().to_array();
                        let circle = PathBuilder::from_circle(x, y, disc.radius as f32).unwrap();
                        let paint = Paint {
                            shader: Shader::SolidColor(color(disc.color)),
                            ..Paint::default()
                        };
                        self.pixmap.fill_path(&circle, &paint, RULE, pose, Some(&self.mask));
                    }
                    continue;
                }
            };
            self.pixmap.fill_path(&path, &Paint { shader, ..Paint::default() }, RULE, pose, None);
        }
    }

    fn rgba(&self) -> Vec<u8> {
        self.pixmap.data().into()
    }
}
