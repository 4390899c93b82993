//! What each kind of small shape costs, beside a plain one of the same size.

use fastrand::Rng;
use rasterlab::{
    Bounds, Cap, Color, Font, Framebuffer, Image, Paint, Path, Point, Renderer, Scene, Shape, Size,
    Stroke, Transform, point,
};

use crate::{Frame, race, workload};

const COUNT: usize = 10_000;

/// A shape that is about 16 pixels across, and how it is drawn.
#[derive(Clone)]
struct Case<'a> {
    shape: Shape<'a>,
    stroke: Stroke,
    is_smooth: bool,
    /// The plane that the shapes lie in.
    plane: Transform,
    /// Each copy is rotated by up to this many degrees.
    largest_angle: f64,
    /// What each copy gets for itself.
    own: Option<Own<'a>>,
}

#[derive(Clone, Copy)]
enum Own<'a> {
    Paint(&'a Paint),
    ClipPath(&'a Path),
    Layer,
}

impl<'a> Case<'a> {
    fn plain(shape: Shape<'a>) -> Self {
        Self {
            shape,
            stroke: Stroke::default(),
            is_smooth: false,
            plane: Transform::IDENTITY,
            largest_angle: 360.0,
            own: None,
        }
    }

    fn axis_aligned(&self) -> Self {
        Self { largest_angle: 0.0, ..self.clone() }
    }

    fn with(&self, own: Own<'a>) -> Self {
        Self { own: Some(own), ..self.clone() }
    }

    fn stroked(&self, stroke: &Stroke) -> Self {
        Self { stroke: stroke.clone(), ..self.clone() }
    }

    fn smooth(&self) -> Self {
        Self { is_smooth: true, ..self.clone() }
    }

    /// Draws many copies on one thread, each with a place and an angle of its own.
    fn frame(&self, seed: u64) -> Frame<'static> {
        let size = workload::frame_size();
        let mut random = Rng::with_seed(seed);
        let mut scene = Scene::new();
        scene.transform(self.plane).set_stroke(self.stroke.clone()).set_antialias(self.is_smooth);
        for _ in 0..COUNT {
            let place = point(random.f64(), random.f64()) * point(size.width(), size.height());
            let pose = Transform::translation(place)
                * Transform::rotation(self.largest_angle * random.f64());
            scene.push().transform(pose).set_color(Color::from_pixel(random.u32(..)));
            match self.own {
                Some(Own::Paint(paint)) => _ = scene.set_paint(paint),
                Some(Own::ClipPath(path)) => _ = scene.clip_path(path).unwrap(),
                Some(Own::Layer) => _ = scene.layer(0.5).unwrap(),
                None => {}
            }
            scene.add(self.shape).pop().unwrap();
        }
        let mut renderer = Renderer::new();
        renderer.settings_mut().threads = 1;
        let mut frame = Framebuffer::new(size).unwrap();
        Box::new(move || _ = renderer.render(&scene, &mut frame))
    }
}

pub fn report(seed: u64) {
    let size = workload::frame_size();
    let screen = point(size.width(), size.height());
    let trapezoid =
        [[0.15, 0.0], [0.85, 0.0], [1.0, 1.0], [0.0, 1.0]].map(|at| Point::from(at) * screen);
    let floor =
        Transform::perspective(Bounds::new(Point::ZERO, screen).corners(), trapezoid).unwrap();
    let wide = Stroke::default().with_width(3.0).unwrap();
    let round = wide.clone().with_cap(Cap::Round);
    let dashed = Stroke::default().with_dash(&[4.0, 3.0]).unwrap();

    let line = Case::plain(Shape::line([-8.0, 0.0], [8.0, 0.0]));
    let circle = Case::plain(Shape::circle(Point::ZERO, 8.0));
    let arc = Case::plain(Shape::arc(Point::ZERO, 8.0, 0.0, 240.0));
    let disc = Case::plain(Shape::fill_circle(Point::ZERO, 8.0));
    let square = Case::plain(Shape::fill_rect([-8.0; 2], [16.0; 2]));
    let rounded = Case::plain(Shape::fill_rounded_rect([-8.0; 2], [16.0; 2], 4.0));
    let pie = Case::plain(Shape::fill_pie(Point::ZERO, 8.0, 0.0, 240.0));
    let zigzag = [[-8.0, 0.0], [-3.0, 6.0], [3.0, -6.0], [8.0, 0.0]].map(Point::from);
    let polyline = Case::plain(Shape::polyline(&zigzag));
    let bezier = Path::bezier(&zigzag).unwrap();
    let curve = Case::plain(Shape::path(&bezier));
    let gradient =
        Paint::linear_gradient([-8.0, 0.0], [8.0, 0.0], [Color::BLACK, Color::WHITE]).unwrap();
    let mut triangle = Path::new();
    triangle.move_to([-8.0, -8.0]).line_to([8.0, -4.0]).line_to([0.0, 8.0]);
    let image = Image::filled(Size::new(16, 16).unwrap(), Color::WHITE.with_alpha(200)).unwrap();
    let sprite = Case::plain(Shape::image(&image, [-8.0; 2]));
    let letters = Font::new(dejavu::sans::regular()).unwrap().label("ab", 14.0);
    let label = Case::plain(Shape::label(&letters, [-8.0, 4.0])).smooth();
    let families = [
        vec![
            ("line", line.clone()),
            ("  smooth", line.smooth()),
            ("  dashed", line.stroked(&dashed)),
            ("  wide", line.stroked(&wide)),
            ("  wide, round caps", line.stroked(&round)),
            ("  wide, round caps, smooth", line.stroked(&round).smooth()),
        ],
        vec![
            ("polyline", polyline.clone()),
            ("  smooth", polyline.smooth()),
            ("  dashed", polyline.stroked(&dashed)),
            ("  wide", polyline.stroked(&wide)),
        ],
        vec![
            ("curve", curve.clone()),
            ("  smooth", curve.smooth()),
            ("  dashed", curve.stroked(&dashed)),
            ("  wide", curve.stroked(&wide)),
        ],
        vec![
            ("circle", circle.clone()),
            ("  smooth", circle.smooth()),
            ("  dashed", circle.stroked(&dashed)),
            ("  wide", circle.stroked(&wide)),
            ("  wide, smooth", circle.stroked(&wide).smooth()),
            ("  in perspective", Case { plane: floor, ..circle }),
            ("  arc", arc.clone()),
            ("  wide arc", arc.stroked(&wide)),
        ],
        vec![
            ("disc", disc.clone()),
            ("  smooth", disc.smooth()),
            ("  its own gradient", disc.with(Own::Paint(&gradient))),
            ("  its own clip path", disc.with(Own::ClipPath(&triangle))),
            ("  its own layer", disc.with(Own::Layer)),
            ("  in perspective", Case { plane: floor, ..disc }),
            ("  rotated ellipse", Case::plain(Shape::fill_ellipse(Point::ZERO, [10.0, 6.0]))),
            ("  pie", pie.clone()),
            ("  smooth pie", pie.smooth()),
        ],
        vec![
            ("rotated box", square.clone()),
            ("  smooth", square.smooth()),
            ("  round corners", rounded.clone()),
            ("  round corners, smooth", rounded.smooth()),
        ],
        vec![("sprite", sprite.axis_aligned()), ("  rotated", sprite)],
        vec![("label", label.axis_aligned()), ("  rotated", label)],
    ];
    println!("\ncosts                            ns  times the first");
    for family in families {
        let times = race(family.iter().map(|(_, case)| case.frame(seed)));
        for ((name, _), own) in family.iter().zip(&times) {
            println!(
                "{name:28}{:7.0}{:11.1}",
                own.median() * 1e6 / COUNT as f64,
                times[0].lead_over(*own)
            );
        }
    }
}
