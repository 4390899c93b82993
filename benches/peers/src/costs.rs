//! What each kind of small shape costs, beside a plain one of the same size.

use fastrand::Rng;
use rasterlab::{Bounds, Cap, Color, Framebuffer, Point, Renderer, Scene, Shape, Stroke, Transform, point};

use crate::{Frame, race, workload};

const COUNT: usize = 10_000;

/// A shape that is about 16 pixels across, and how it is drawn.
#[derive(Clone)]
struct Case {
    shape: Shape<'static>,
    stroke: Stroke,
    is_smooth: bool,
    /// The plane that the shapes lie in.
    plane: Transform,
}

impl Case {
    fn plain(shape: Shape<'static>) -> Self {
        Self { shape, stroke: Stroke::default(), is_smooth: false, plane: Transform::IDENTITY }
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
            let pose = Transform::translation(place) * Transform::rotation(360.0 * random.f64());
            scene.set_color(Color::from_pixel(random.u32(..))).add_transformed(self.shape, pose);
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
    let trapezoid = [[0.15, 0.0], [0.85, 0.0], [1.0, 1.0], [0.0, 1.0]].map(|at| Point::from(at) * screen);
    let floor = Transform::perspective(Bounds::new(Point::ZERO, screen).corners(), trapezoid).unwrap();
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
            ("  in perspective", Case { plane: floor, ..disc }),
            ("  turned ellipse", Case::plain(Shape::fill_ellipse(Point::ZERO, [10.0, 6.0]))),
            ("  pie", pie.clone()),
            ("  smooth pie", pie.smooth()),
        ],
        vec![
            ("turned box", square.clone()),
            ("  smooth", square.smooth()),
            ("  round corners", rounded.clone()),
            ("  round corners, smooth", rounded.smooth()),
        ],
    ];
    println!("\ncosts                            ns  times the first");
    for family in families {
        let times = race(family.iter().map(|(_, case)| case.frame(seed)));
        for ((name, _), own) in family.iter().zip(&times) {
            println!("{name:28}{:7.0}{:11.1}", own.median() * 1e6 / COUNT as f64, times[0].lead_over(*own));
        }
    }
}
