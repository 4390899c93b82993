//! rasterlab.

use rasterlab::*;

use super::{Entrant, Motif, SPRITE_SIDE, Workload, clipped_discs, outline, sprite};

pub struct Ours {
    renderer: Renderer,
    scene: Scene,
    frame: Framebuffer<'static>,
    sprite: Image,
}

impl Ours {
    pub fn new(size: Size) -> Self {
        let mut renderer = Renderer::new();
        renderer.settings_mut().threads = 1;
        let sprite_size = Size::new(SPRITE_SIDE, SPRITE_SIDE).unwrap();
        Self {
            renderer,
            scene: Scene::new(),
            frame: Framebuffer::new(size).unwrap().with_format(PixelFormat::Abgr),
            sprite: Image::from_rgba(sprite_size, sprite().as_flattened()).unwrap(),
        }
    }
}

impl Entrant for Ours {
    fn draw(&mut self, workload: &Workload) {
        let scene = &mut self.scene;
        scene.clear();
        scene.set_background(Color::BLACK).set_antialias(true);
        let stops = workload.stops.map(Color::from_rgba);
        let corners = outline(workload.motif);
        let mut clip = Path::new();
        for (index, &corner) in corners.iter().enumerate() {
            if index == 0 {
                clip.move_to(corner)
            } else {
                clip.line_to(corner)
            };
        }
        for item in &workload.items {
            let pose = Transform::from_coefficients(item.pose.as_coeffs());
            // The peers have pixel centres at halves. Only our boxes are measured as theirs are.
            let centered = Transform::translation([-0.5; 2]) * pose;
            scene.push();
            match workload.motif {
                Motif::Sprite(sampling) => {
                    let sprite = Shape::image(&self.sprite, [-(SPRITE_SIDE as f64) / 2.0; 2]);
                    scene.set_sampling(sampling).add_transformed(sprite, pose);
                }
                Motif::Linear(radius) => {
                    let paint = Paint::linear_gradient([-radius, 0.0], [radius, 0.0], stops);
                    scene.set_paint(&paint.unwrap().transformed(centered));
                    scene.add_transformed(Shape::fill_rect([-radius; 2], [2.0 * radius; 2]), pose);
                }
                Motif::Radial(radius) => {
                    let paint = Paint::radial_gradient(Point::ZERO, radius, stops).unwrap();
                    scene.transform(centered).set_paint(&paint);
                    scene.add(Shape::fill_circle(Point::ZERO, radius));
                }
                Motif::ShadedTriangle(_) => {
                    let corners = [corners[0], corners[1], corners[2]];
                    let [tip, base, _] = item.colors.map(Color::from_rgba);
                    let triangle = Shape::gradient_triangle(corners, [tip, base, base]);
                    scene.add_transformed(triangle, centered);
                }
                Motif::Clipped(radius) => {
                    scene.transform(centered).clip_path(&clip).unwrap();
                    for disc in clipped_discs(item, radius) {
                        scene.set_color(Color::from_rgba(disc.color));
                        scene.add(Shape::fill_circle(disc.center, disc.radius));
                    }
                }
            }
            scene.pop().unwrap();
        }
        self.renderer.render(scene, &mut self.frame);
    }

    fn rgba(&self) -> Vec<u8> {
        self.frame.pixels().iter().flat_map(|pixel| pixel.to_le_bytes()).collect()
    }
}
