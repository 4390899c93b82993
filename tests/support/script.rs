//! Reads any bytes as calls of the drawing API, and checks what must hold for all of them.

use rasterlab::*;

const PADDING: u32 = 0xdead_beef;

#[rustfmt::skip]
const EXTREMES: [f64; 16] = [
    0.0, 0.5, 1e-300, 1e-9, 16_384.0, 65_536.5, 4_194_304.0, 536_870_912.0,
    2_147_483_647.0, 2_147_483_648.0, 1e12, 1e19, 1e154, f64::MAX, f64::INFINITY, f64::NAN,
];

struct Script<'a>(&'a [u8]);

impl Script<'_> {
    fn byte(&mut self) -> u8 {
        self.0.split_off_first().copied().unwrap_or(0)
    }

    fn one_of<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[usize::from(self.byte()) % choices.len()]
    }

    fn number(&mut self) -> f64 {
        match self.byte() {
            small @ ..208 => f64::from(small) / 3.0 - 9.0,
            extreme @ ..240 => {
                EXTREMES[usize::from(extreme % 16)] * if extreme < 224 { 1.0 } else { -1.0 }
            }
            _ => f64::from_be_bytes([self.byte(), self.byte(), self.byte(), 0, 0, 0, 0, 0]),
        }
    }

    fn point(&mut self) -> Point {
        Point::new(self.number(), self.number())
    }

    fn color(&mut self) -> Color {
        Color::rgb(self.byte(), 99, 255).with_alpha(self.one_of(&[255, 128, 0]))
    }

    fn stroke(&mut self) -> Result<Stroke, Error> {
        let stroke =
            Stroke::default().with_join(self.one_of(&[Join::Miter, Join::Round, Join::Bevel]));
        let stroke = stroke
            .with_cap(self.one_of(&[Cap::Butt, Cap::Round, Cap::Square]))
            .with_width(self.number().max(0.0))?;
        let stroke = if self.byte().is_multiple_of(3) { stroke.in_pixels() } else { stroke };
        let dash = [self.number().abs(), self.number().abs()];
        stroke
            .with_miter_limit(self.number().abs())?
            .with_dash_offset(self.number())?
            .with_dash(&dash[..self.one_of(&[0, 2])])
    }

    fn image(&mut self) -> Image {
        let size = Size::new(self.one_of(&[5, 0, 1, 40]), self.one_of(&[3, 0, 1, 40])).unwrap();
        let colors = [self.color(), self.color(), Color::WHITE].into_iter().cycle();
        Image::new(size, &colors.take(size.width() * size.height()).collect::<Vec<_>>()).unwrap()
    }

    fn paint(&mut self) -> Result<Paint, Error> {
        let count = self.one_of(&[2, 3, 1, 5]);
        let mut stops: Vec<_> =
            (0..count).map(|_| Stop::new(self.color(), self.number() / 50.0)).collect();
        stops.extend(
            (0..self.one_of(&[0, 1, 20])).map(|red| Stop::from(Color::rgb(12 * red, 0, 0))),
        );
        let paint = match self.byte() % 4 {
            0 => Paint::linear_gradient(self.point(), self.point(), stops)?,
            1 => Paint::radial_gradient(self.point(), self.number(), stops)?,
            2 => Paint::focal_gradient(
                self.point(),
                self.number(),
                self.point(),
                self.number(),
                stops,
            )?,
            _ => Paint::image(&self.image()),
        };
        Ok(paint.with_spread(self.one_of(&[Spread::Pad, Spread::Repeat, Spread::Reflect])))
    }

    fn rect(&mut self) -> Rect {
        Rect::new(
            self.number() as i32,
            self.number() as i32,
            self.number() as u32,
            self.number() as u32,
        )
    }

    /// A call may be refused, and must then leave the scene fit for use.
    fn change_paint(&mut self, scene: &mut Scene) -> Result<(), Error> {
        use BlendMode::*;
        match self.byte() % 9 {
            0 | 1 => scene.set_paint(&self.paint()?),
            2 => scene.set_blend_mode(self.one_of(&[Normal, Add, Multiply, Xor, Subtract, Erase])),
            3 => scene.set_sampling(self.one_of(&[
                Sampling::Nearest,
                Sampling::Bilinear,
                Sampling::Mipmap,
            ])),
            4 => scene.layer(self.number() / 50.0)?,
            5 => scene.clip_path(&Path::bezier(&[(); 4].map(|()| self.point()))?)?,
            6 => scene.push(),
            7 => scene.blur(self.number())?,
            _ => scene.pop()?,
        };
        Ok(())
    }

    /// Any matrix, one that only tilts, one that is singular or nearly so, or one from eight points.
    fn perspective(&mut self) -> Transform {
        let mut row = || [self.number(), self.number(), self.number()];
        let [first, second, last] = [row(), row(), row()];
        match self.byte() % 4 {
            0 => Transform::from_rows([first, second, last]),
            1 => Transform::from_rows([
                [1.0, 0.0, 0.0],
                [0.0, 1.0, 0.0],
                [last[0] / 500.0, last[1] / 500.0, 1.0],
            ]),
            2 => {
                let offset = self.one_of(&[0.0, 1e-15, 1e-9]);
                Transform::from_rows([
                    first.map(|entry| 9.0 * entry + offset),
                    self.one_of(&[first, second]),
                    first,
                ])
            }
            _ => {
                let [from, to] = [(); 2].map(|()| [(); 4].map(|()| self.point()));
                Transform::perspective(from, to).unwrap_or_default()
            }
        }
    }

    fn add_sprite(&mut self, scene: &mut Scene, image: &Image) {
        let sprite =
            Sprite::new(image, self.point()).with_pivot(self.point()).with_size(self.point());
        let sprite = sprite.with_turn(self.one_of(&[0.0, 90.0, 31.0])).flipped_y();
        let [part, middle] = [self.rect(), self.rect()];
        scene.add_sprite(self.one_of(&[
            sprite.with_part(part),
            sprite.snapped(),
            sprite.with_nine_slice(middle),
        ]));
    }

    fn change_state(&mut self, scene: &mut Scene) {
        match self.byte() % 11 {
            0 => scene.transform(Transform::rotation(self.number()).about(self.point())),
            1 => scene.transform(Transform::scaling(self.point() / 9.0)),
            2 => scene.transform(Transform::from_coefficients([(); 6].map(|()| self.number()))),
            3 => scene.clip(self.rect()),
            4 => scene.set_antialias(self.one_of(&[true, false])),
            5 => scene.set_fill_rule(FillRule::NonZero).set_color(self.color()),
            6..9 => scene.transform(self.perspective()),
            _ => scene.set_stroke(self.stroke().unwrap_or_default()),
        };
    }

    fn add_shape(&mut self, scene: &mut Scene, frame: &mut Framebuffer<'_>) {
        let kind = self.byte() % 24;
        let [a, b] = [self.point(), self.point()];
        let image = (kind >= 21).then(|| self.image());
        if let (23, Some(image)) = (kind, &image) {
            return self.add_sprite(scene, image);
        }
        let [corners, image_points] =
            [(); 2].map(|()| if kind == 22 { [a, self.point(), self.point()] } else { [a; 3] });
        let more = if (10..16).contains(&kind) { self.byte() % 6 } else { 0 };
        let points: Vec<_> = [a, b].into_iter().chain((0..more).map(|_| self.point())).collect();
        let fit = |points: &[Point]| Path::fit(points, Fit::Tolerance(points[0].x));
        let path = self.one_of::<fn(&[Point]) -> _>(&[
            Path::bezier,
            Path::bspline,
            Path::catmull_rom,
            Path::spline,
            Path::centripetal,
            Path::closed_spline,
            Path::closed_centripetal,
            fit,
        ])(&points);
        let path = path.unwrap_or_default();
        // Only a path that has a box has an inside.
        assert!(!path.contains(a, FillRule::NonZero) || path.bounds().is_some());
        let shape = match kind {
            0 => Shape::point(a),
            1 | 2 => Shape::line(a, b),
            3 => Shape::gradient_line(a, b, self.color()),
            4 => Shape::circle(a, b.x),
            5 => Shape::fill_circle(a, b.x),
            6 => Shape::ellipse(a, b),
            7 => Shape::fill_ellipse(a, b),
            8 => Shape::text(a, "ß\n€"),
            9 => self.one_of(&[
                Shape::flood_fill(a, Connectivity::Eight),
                Shape::boundary_fill(a, Color::WHITE, Connectivity::Four),
            ]),
            10 => Shape::polyline(&points[2..]),
            11 => Shape::polygon(&points[2..]),
            12 | 13 => Shape::fill_polygon(&points[1..]),
            14 => Shape::path(&path),
            15 => Shape::fill_path(&path),
            16 => Shape::rounded_rect(a, b, self.number()),
            17 => Shape::fill_rounded_rect(a, b, self.number()),
            18 => Shape::arc(a, b.x, b.y * 9.0, self.number() * 9.0),
            19 => Shape::fill_pie(a, b.x, b.y * 9.0, self.number() * 9.0),
            20 => Shape::gradient_triangle([a, b, self.point()], [(); 3].map(|()| self.color())),
            22 => Shape::texture_triangle(
                image.as_ref().unwrap(),
                &corners,
                &image_points,
                [b.x, b.y, 1.0],
            ),
            _ => {
                let image = image.as_ref().unwrap();
                let part = Shape::image_part(image, self.rect(), a);
                self.one_of(&[Shape::image(image, a), part])
            }
        };
        frame.draw(shape, Color::WHITE);
        // Nine lines fill more than one vector when they are set up.
        for _ in 0..if kind < 6 { self.one_of(&[1, 9]) } else { 1 } {
            scene.add(shape);
        }
        if kind == 12 {
            scene.add_transformed(
                Shape::fill_polygon(&[a, b, self.point()]),
                Transform::rotation(a.x),
            );
        }
    }
}

pub fn run(bytes: &[u8]) {
    let script = &mut Script(bytes);
    let width = script.one_of(&[47, 0, 1, 16, 33]);
    let height = script.one_of(&[53, 0, 1, 17, 300]);
    let size = Size::new(width, height).unwrap();
    let stride = width + script.one_of(&[0, 3]);
    let mut renderer = Renderer::new();
    let chosen = &mut renderer.settings_mut().algorithms;
    chosen.line = script.one_of(Choice::ALL);
    chosen.circle = script.one_of(Choice::ALL);
    chosen.fill = script.one_of(Choice::ALL);
    chosen.clip = script.one_of(Choice::ALL);
    chosen.curve = script.one_of(Choice::ALL);
    chosen.ellipse = script.one_of(Choice::ALL);
    chosen.coverage = script.one_of(Choice::ALL);

    let (mut scene, mut memory) = (Scene::new(), vec![PADDING; stride * height + 40]);
    let format = script.one_of(&[PixelFormat::Rgb, PixelFormat::Argb, PixelFormat::Abgr]);
    let mut frame = Framebuffer::borrowed(&mut memory, size, stride).unwrap().with_format(format);
    scene.set_background(script.one_of(&[Color::BLACK, Color::TRANSPARENT]));
    while !script.0.is_empty() {
        match script.byte() % 4 {
            0 => script.change_state(&mut scene),
            1 => drop(script.change_paint(&mut scene)),
            _ => script.add_shape(&mut scene, &mut frame),
        }
    }
    renderer.settings_mut().threads = 1;
    assert_eq!(renderer.render(&scene, &mut frame).shapes(), scene.len());

    assert!(renderer.pick(&scene, size, [9, 9]).is_none_or(|shape| shape < scene.len()));

    // Other bands and other vectors must give the same picture.
    renderer.settings_mut().threads = 3;
    renderer.settings_mut().simd = SimdLevel::Scalar;
    let mut again = Framebuffer::new(size).unwrap().with_format(format);
    renderer.render(&scene, &mut again);
    for (index, &pixel) in memory.iter().enumerate() {
        let x = index % stride.max(1);
        let y = index / stride.max(1);
        assert_eq!(
            pixel,
            if x < width && y < height { again.pixels()[y * width + x] } else { PADDING },
            "at ({x}, {y})"
        );
    }
}
