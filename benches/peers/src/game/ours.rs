//! A game's frames in rasterlab, on one thread.

use rasterlab::{
    Color, Font, Framebuffer, Image, Label, Point, Rect, Renderer, Scene, Shape, Size, Transform,
};

use super::{Content, HEIGHT, Sprite, TEXT_COLOR, TEXT_SIZE, Texture, WIDTH};

pub struct Ours<'a> {
    content: &'a Content,
    /// What a game would make once: its image, its labels and its curves.
    image: Option<Image>,
    labels: Vec<Label>,
    polylines: Vec<Vec<Point>>,
    scene: Scene,
    renderer: Renderer,
    frame: Framebuffer<'static>,
}

impl<'a> Ours<'a> {
    pub fn new(content: &'a Content) -> Self {
        let frame = Framebuffer::new(Size::new(WIDTH, HEIGHT).unwrap()).unwrap();
        let mut ours = Self {
            content,
            image: None,
            labels: Vec::new(),
            polylines: Vec::new(),
            scene: Scene::new(),
            renderer: Renderer::new(),
            frame,
        };
        ours.renderer.settings_mut().threads = 1;
        match content {
            Content::Sprites(sprites) => {
                let Texture { width, texels } = &sprites.image;
                let size = Size::new(*width, texels.len() / width).unwrap();
                ours.image = Some(Image::new(size, texels).unwrap());
            }
            Content::Text(lines) => {
                let font = Font::new(dejavu::sans_mono::regular()).unwrap();
                ours.labels.extend(lines.iter().map(|line| font.label(&line.letters, TEXT_SIZE)));
            }
            Content::Chart(curves) => {
                for curve in curves {
                    ours.polylines.push(curve.samples.iter().map(|at| at.as_dvec2()).collect());
                }
            }
            Content::Fade(_) | Content::Boxes(..) | Content::Points(_) => {}
        }
        ours
    }

    pub fn draw(&mut self) {
        let scene = &mut self.scene;
        scene.clear();
        if !matches!(self.content, Content::Fade(_)) {
            scene.set_background(Color::BLACK);
        }
        match self.content {
            Content::Sprites(sprites) => {
                let image = self.image.as_ref().unwrap();
                let [width, height] = sprites.extent.to_array().map(|length| length as u32);
                let zoom = f64::from(sprites.zoom);
                scene.set_blend_mode(sprites.mode);
                for Sprite { from, to } in &sprites.placed {
                    let part = Rect::new(from.x, from.y, width, height);
                    let pose = Transform::from_coefficients([
                        zoom,
                        0.0,
                        0.0,
                        zoom,
                        to.x.into(),
                        to.y.into(),
                    ]);
                    scene.add_transformed(Shape::image_part(image, part, Point::ZERO), pose);
                }
            }
            &Content::Fade(color) => {
                scene
                    .set_color(color)
                    .add(Shape::fill_rect(Point::ZERO, [WIDTH as f64, HEIGHT as f64]));
            }
            Content::Boxes(side, dots) => {
                for dot in dots {
                    scene.set_color(dot.color).add(Shape::fill_rect(dot.at, [*side as f64; 2]));
                }
            }
            Content::Points(dots) => {
                for dot in dots {
                    scene.set_color(dot.color).add(Shape::point(dot.at));
                }
            }
            Content::Chart(curves) => {
                for (curve, points) in curves.iter().zip(&self.polylines) {
                    scene.set_color(curve.color).add(Shape::polyline(points));
                }
            }
            Content::Text(lines) => {
                scene.set_antialias(true).set_color(TEXT_COLOR);
                for (line, label) in lines.iter().zip(&self.labels) {
                    scene.add(Shape::label(label, line.at));
                }
            }
        }
        self.renderer.render(scene, &mut self.frame);
    }

    pub fn pixels(&self) -> &[u32] {
        self.frame.pixels()
    }
}
