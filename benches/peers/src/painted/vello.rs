//! vello_cpu.

use std::sync::Arc;

use rasterlab::{Sampling, Size};
use vello_cpu::color::{AlphaColor, Srgb};
use vello_cpu::kurbo::{Affine, BezPath, Circle, Rect, Shape};
use vello_cpu::peniko::{Gradient, ImageQuality, ImageSampler};
use vello_cpu::{Image, ImageSource, Pixmap, RenderContext, RenderSettings, Resources};

use super::{Entrant, Motif, Rgba, SPRITE_SIDE, Workload, clipped_discs, outline, sprite};

pub struct Vello {
    context: RenderContext,
    resources: Resources,
    pixmap: Pixmap,
    sprite: Arc<Pixmap>,
}

impl Vello {
    pub fn new(size: Size) -> Self {
        let [width, height] = [size.width() as u16, size.height() as u16];
        let settings = RenderSettings { num_threads: 0, ..Default::default() };
        let mut image = Pixmap::new(SPRITE_SIDE as u16, SPRITE_SIDE as u16);
        for (pixel, rgba) in image.data_mut().iter_mut().zip(sprite()) {
            *pixel = color(rgba).premultiply().to_rgba8();
        }
        Self {
            context: RenderContext::new_with(width, height, settings),
            resources: Resources::new(),
            pixmap: Pixmap::new(width, height),
            sprite: Arc::new(image),
        }
    }
}

fn color([red, green, blue, alpha]: Rgba) -> AlphaColor<Srgb> {
    AlphaColor::from_rgba8(red, green, blue, alpha)
}

impl Entrant for Vello {
    fn draw(&mut self, workload: &Workload) {
        let context = &mut self.context;
        context.reset();
        let mut polygon = BezPath::new();
        for (index, corner) in outline(workload.motif).iter().enumerate() {
            let corner = (corner.x, corner.y);
            if index == 0 { polygon.move_to(corner) } else { polygon.line_to(corner) }
        }
        let square = |radius: f64| Rect::new(-radius, -radius, radius, radius);
        for item in &workload.items {
            context.set_transform(item.pose);
            match workload.motif {
                Motif::Sprite(sampling) => {
                    let is_nearest = sampling == Sampling::Nearest;
                    let quality = if is_nearest { ImageQuality::Low } else { ImageQuality::Medium };
                    let image = ImageSource::Pixmap(Arc::clone(&self.sprite));
                    context.set_paint(Image {
                        image,
                        sampler: ImageSampler { quality, ..Default::default() },
                    });
                    let radius = SPRITE_SIDE as f64 / 2.0;
                    context.set_paint_transform(Affine::translate((-radius, -radius)));
                    context.fill_rect(&square(radius));
                }
                Motif::Linear(radius) => {
                    let gradient = Gradient::new_linear((-radius, 0.0), (radius, 0.0));
                    context.set_paint(gradient.with_stops(workload.stops.map(color)));
                    context.fill_rect(&square(radius));
                }
                Motif::Radial(radius) => {
                    let gradient = Gradient::new_radial((0.0, 0.0), radius as f32);
                    context.set_paint(gradient.with_stops(workload.stops.map(color)));
                    context.fill_path(&Circle::new((0.0, 0.0), radius).to_path(0.1));
                }
                Motif::ShadedTriangle(radius) => {
                    let gradient = Gradient::new_linear((radius, 0.0), (-radius / 2.0, 0.0));
                    let [tip, base, _] = item.colors.map(color);
                    context.set_paint(gradient.with_stops([tip, base]));
                    context.fill_path(&polygon);
                }
                Motif::Clipped(radius) => {
                    context.push_clip_path(&polygon);
                    for disc in clipped_discs(item, radius) {
                        let circle = Circle::new((disc.center.x, disc.center.y), disc.radius);
                        context.set_paint(color(disc.color));
                        context.fill_path(&circle.to_path(0.1));
                    }
                    context.pop_clip();
                }
            }
        }
        context.flush();
        context.render(&mut self.pixmap, &mut self.resources);
    }

    /// Its background is transparent, and so it is black where it is made opaque.
    fn rgba(&self) -> Vec<u8> {
        self.pixmap.data().iter().flat_map(|pixel| [pixel.r, pixel.g, pixel.b, 255]).collect()
    }
}
