//! Random scenes that use everything a scene can hold, for the promises that hold for any scene.

use fastrand::Rng;
use rasterlab::*;

use crate::support::{HEIGHT, WIDTH};

pub const BACKGROUND: Color = Color::rgb(16, 32, 48);

const IMAGE_POINTS: [Point; 3] = [Point::ZERO, Point::new(21.0, 2.0), Point::new(4.0, 12.0)];

/// Every kind of shape but the region fills, in runs of random length. Each run has a transform, a
/// style and a paint of its own, and some are inside a layer or a clip path.
pub fn medley(seed: u64, clip: Rect) -> Scene {
    let mut medley = Medley::new(seed);
    let mut scene = Scene::new();
    scene.set_background(BACKGROUND).clip(clip);
    for _ in 0..60 {
        scene.scoped(|scene| medley.add_run(scene));
    }
    scene
}

/// An image whose alpha falls from 255 by `fading` in every fifth column.
pub fn image(fading: u8) -> Image {
    let texel = |index: u8| {
        let [x, y] = [index % 21, index / 21];
        let alpha = 255u8.saturating_sub(fading.saturating_mul(x / 5));
        Color::from_rgba([12 * x, 21 * y, index, alpha])
    };
    Image::new(Size::new(21, 12).unwrap(), &(0..252).map(texel).collect::<Vec<_>>()).unwrap()
}

pub struct Medley {
    pub random: Rng,
    images: [Image; 2],
}

impl Medley {
    pub fn new(seed: u64) -> Self {
        Self { random: Rng::with_seed(seed), images: [image(0), image(90)] }
    }

    pub fn one_of<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.random.usize(..choices.len())]
    }

    pub fn color(&mut self) -> Color {
        Color::from_pixel(self.random.u32(..)).with_alpha(self.one_of(&[255, 100]))
    }

    pub fn point(&mut self) -> Point {
        Point::new(self.random.f64() * f64::from(WIDTH), self.random.f64() * f64::from(HEIGHT))
    }

    pub fn transform(&mut self) -> Transform {
        let turn = Transform::rotation(self.random.f64() * 30.0);
        let quarter_turn = Transform::rotation(90.0);
        let [zoom, mirror, squeeze] = [[3.0, 3.0], [-1.0, 1.0], [0.4, 0.3]].map(Transform::scaling);
        let none = Transform::IDENTITY;
        // The second has its horizon in the frame, so some shapes pass behind the eye.
        let [tilt, steep_tilt] = [0.003, 0.011].map(|slope| {
            Transform::from_rows([[1.0, 0.1, 0.0], [0.0, 1.0, 0.0], [0.002, slope, 1.0]])
        });
        self.one_of(&[
            turn,
            turn,
            turn,
            none,
            none,
            none,
            tilt,
            steep_tilt,
            quarter_turn,
            zoom,
            mirror,
            squeeze,
        ])
        .about([40.0, 150.0])
    }

    pub fn set_style(&mut self, scene: &mut Scene) {
        use BlendMode::{Add, Erase, Multiply, Normal, Subtract, Xor};
        let [width, dash] = [(); 2].map(|()| f64::from(self.random.u8(..12).saturating_sub(8)));
        let stroke = Stroke::default().with_width(width).unwrap().with_dash(&[dash]).unwrap();
        scene
            .set_stroke(if self.random.u8(..4) == 0 { stroke.in_pixels() } else { stroke })
            .set_antialias(self.random.u8(..3) == 0)
            .set_fill_rule(self.one_of(&[FillRule::EvenOdd, FillRule::NonZero]))
            .set_sampling(self.one_of(&[Sampling::Nearest, Sampling::Bilinear, Sampling::Mipmap]))
            .set_blend_mode(self.one_of(&[
                Normal, Normal, Normal, Normal, Normal, Normal, Add, Multiply, Xor, Subtract, Erase,
            ]));
    }

    /// Half of the runs have none, and so are drawn in plain colours.
    pub fn paint(&mut self) -> Option<Paint> {
        let stops = [self.color(), self.color(), self.color()];
        let paint = match self.random.u8(..10) {
            0 => Paint::linear_gradient(self.point(), self.point(), stops).unwrap(),
            1 => Paint::radial_gradient(self.point(), 40.0, stops).unwrap(),
            2 => Paint::focal_gradient(self.point(), 3.0, self.point(), 90.0, stops).unwrap(),
            kind @ (3 | 4) => Paint::image(&self.images[usize::from(kind - 3)]),
            _ => return None,
        };
        Some(paint.with_spread(self.one_of(&[Spread::Pad, Spread::Repeat, Spread::Reflect])))
    }

    fn add_run(&mut self, scene: &mut Scene) {
        scene.transform(self.transform());
        self.set_style(scene);
        if self.random.u8(..6) == 0 {
            scene.layer(self.random.f64()).unwrap();
        }
        if self.random.u8(..6) == 0 {
            let window = Path::bezier(&[(); 4].map(|()| self.point())).unwrap();
            scene.clip_path(&window).unwrap();
        }
        let paint = self.paint();
        let kind = self.random.u8(..32);
        let reach = self.one_of(&[8.0, 40.0, 150.0]);
        for _ in 0..self.one_of(&[1, 1, 3, 20]) {
            match &paint {
                Some(paint) => scene.set_paint(paint),
                None => scene.set_color(self.color()),
            };
            self.add_shape(scene, kind, reach);
        }
    }

    fn add_shape(&mut self, scene: &mut Scene, kind: u8, reach: f64) {
        let center = self.point();
        // Boxes and images take other ways when they lie on whole pixels.
        let corner = self.one_of(&[center, center.floor()]);
        let p: [Point; 60] = std::array::from_fn(|_| {
            center + (Point::new(self.random.f64(), self.random.f64()) - 0.5) * reach
        });
        let size = (p[1] - p[0]).round();
        let radius = self.random.f64() * reach / 2.0;
        let [start, sweep] = [(); 2].map(|()| self.random.f64() * 720.0 - 360.0);
        let colors = [self.color(), self.color(), self.color()];
        let triangle = [p[0], p[1], p[2]];
        let curve = Path::bezier(&p[..4]).unwrap();
        let image = &self.images[self.random.usize(..2)];
        #[cfg(feature = "font")]
        let label = crate::labels::SANS.label("Toff\nÅy", reach / 2.0);
        scene.add(match kind {
            0..3 => Shape::line(p[0], p[1]),
            3 => Shape::polygon(&p[..5]),
            4 => Shape::circle(center, radius),
            5 => Shape::fill_circle(center, radius),
            6 => Shape::ellipse(center, [radius, reach / 5.0]),
            7 => Shape::fill_ellipse(center, [radius, reach / 5.0]),
            8 => Shape::fill_polygon(&p[..7]),
            9 => Shape::fill_polygon(&p),
            10 => Shape::path(&curve),
            11 => Shape::fill_path(&curve),
            12 => Shape::text(corner, "Año"),
            13 => Shape::fill_polygon(&p[..3]),
            14 => Shape::gradient_line(p[0], p[1], colors[0]),
            15 => Shape::gradient_triangle([p[0], p[1], p[2]], colors),
            16 => Shape::point(center),
            17 => Shape::polyline(&p[..12]),
            18 => Shape::rect(corner, size),
            19 | 20 => Shape::fill_rect(corner, size),
            21 => Shape::rounded_rect(corner, size, radius / 3.0),
            22 => Shape::fill_rounded_rect(corner, size, radius / 3.0),
            23 => Shape::arc(center, radius, start, sweep),
            24 => Shape::fill_pie(center, radius, start, sweep),
            #[cfg(feature = "font")]
            28 | 29 => Shape::label(&label, corner),
            30 => {
                Shape::texture_triangle(image, &triangle, &IMAGE_POINTS, [1.0, 2.0, 1.0 + radius])
            }
            31 => Shape::text_in(BitmapFont::Small, corner, "A\nño"),
            25 => Shape::image_part(image, Rect::new(3, 2, 17, 9), corner),
            _ => Shape::image(image, corner),
        });
    }
}
