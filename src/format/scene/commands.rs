//! The commands of a scene file, and what each does.

use super::arguments::{Arguments, Read};
use crate::format::Drawing;
use crate::{
    Cap, Color, Connectivity, Error, FillRule, Fit, Join, Path, Point, Rect, Scene, Shape, Size,
    Stroke, Transform,
};

const MAX_DEPTH: usize = 1024;

pub(super) struct Command {
    /// The name, then the arguments.
    pub usage: &'static str,
    pub is_shape: bool,
    pub run: Run,
}

type Run = fn(&mut Builder, &mut Arguments<'_>) -> Read<()>;

const fn shape(usage: &'static str, run: Run) -> Command {
    Command { usage, is_shape: true, run }
}

const fn state(usage: &'static str, run: Run) -> Command {
    Command { usage, is_shape: false, run }
}

impl Command {
    pub(super) fn name(&self) -> &'static str {
        self.usage.split(' ').next().unwrap_or_default()
    }

    pub(super) fn is_named(&self, word: &str) -> bool {
        let (start, rest) = self.usage.split_at_checked(word.len()).unwrap_or_default();
        (rest.is_empty() || rest.starts_with(' ')) && start.eq_ignore_ascii_case(word)
    }
}

const FILL_RULES: [(&str, FillRule); 2] =
    [("even-odd", FillRule::EvenOdd), ("non-zero", FillRule::NonZero)];
const JOINS: [(&str, Join); 3] =
    [("miter", Join::Miter), ("round", Join::Round), ("bevel", Join::Bevel)];
const CAPS: [(&str, Cap); 3] =
    [("butt", Cap::Butt), ("round", Cap::Round), ("square", Cap::Square)];

pub(super) const COMMANDS: &[Command] = &[
    state("color colour", |b, args| {
        b.color = args.color()?;
        Ok(())
    }),
    shape("point x y", |b, args| b.add(Shape::point(args.point()?))),
    shape("line x0 y0 x1 y1", |b, args| b.add(Shape::line(args.point()?, args.point()?))),
    shape("polyline x0 y0 x1 y1 ...", |b, args| b.add_points(args, 2, |p| Shape::polyline(p))),
    shape("polygon x0 y0 x1 y1 x2 y2 ...", |b, args| b.add_points(args, 3, |p| Shape::polygon(p))),
    shape("fill-polygon x0 y0 x1 y1 x2 y2 ...", |b, args| {
        b.add_points(args, 3, |p| Shape::fill_polygon(p))
    }),
    shape("circle cx cy r", |b, args| b.add(Shape::circle(args.point()?, radius(args)?))),
    shape("fill-circle cx cy r", |b, args| b.add(Shape::fill_circle(args.point()?, radius(args)?))),
    shape("ellipse cx cy rx ry", |b, args| {
        b.add(Shape::ellipse(args.point()?, [radius(args)?, radius(args)?]))
    }),
    shape("fill-ellipse cx cy rx ry", |b, args| {
        b.add(Shape::fill_ellipse(args.point()?, [radius(args)?, radius(args)?]))
    }),
    shape("gradient-line x0 y0 x1 y1 colour0 colour1", |b, args| {
        let (from, to) = (args.point()?, args.point()?);
        b.scene.set_color(args.color()?).add(Shape::gradient_line(from, to, args.color()?));
        Ok(())
    }),
    shape("flood-fill x y [4 or 8]", |b, args| {
        b.add(Shape::flood_fill(args.point()?, connectivity(args)?))
    }),
    shape("boundary-fill x y boundary-colour [4 or 8]", |b, args| {
        b.add(Shape::boundary_fill(args.point()?, args.color()?, connectivity(args)?))
    }),
    shape("bezier x0 y0 x1 y1 x2 y2 ...", |b, args| b.add_curve(args, Path::bezier)),
    shape("bspline x0 y0 x1 y1 x2 y2 x3 y3 ...", |b, args| b.add_curve(args, Path::bspline)),
    shape("catmull-rom x0 y0 x1 y1 ...", |b, args| b.add_curve(args, Path::catmull_rom)),
    shape("spline x0 y0 x1 y1 ...", |b, args| b.add_curve(args, Path::spline)),
    shape("fit count N x y ..., or fit tolerance T x y ...", |b, args| {
        let goal = fit_goal(args)?;
        b.add_curve(args, |points| Path::fit(points, goal))
    }),
    shape("text x y words", Builder::add_text),
    state("push", Builder::push),
    state("pop", Builder::pop),
    state("translate dx dy", |b, args| b.transform(Transform::translation(args.point()?))),
    state("rotate degrees [x y]", |b, args| {
        b.transform(Transform::rotation(args.scalar()?).about(pivot(args)?))
    }),
    state("scale sx [sy [x y]]", |b, args| {
        let x = args.scalar()?;
        let y = if args.is_done() { x } else { args.scalar()? };
        b.transform(Transform::scaling([x, y]).about(pivot(args)?))
    }),
    state("matrix a b c d e f", |b, args| {
        let mut coefficients = [0.0; 6];
        for coefficient in &mut coefficients {
            *coefficient = args.scalar()?;
        }
        b.transform(Transform::from_coefficients(coefficients))
    }),
    state("viewport x0 y0 x1 y1 x0 y0 x1 y1", |b, args| {
        let mapping =
            Transform::viewport([args.point()?, args.point()?], [args.point()?, args.point()?]);
        b.transform(mapping.map_err(|error| args.command_error(error))?)
    }),
    state("clip x y width height", Builder::clip),
    state("fill-rule even-odd or non-zero", |b, args| {
        b.scene.set_fill_rule(args.keyword(&FILL_RULES)?);
        Ok(())
    }),
    state("antialias on or off", |b, args| {
        b.scene.set_antialias(args.keyword(&[("on", true), ("off", false)])?);
        Ok(())
    }),
    state("width w", |b, args| {
        let width = args.scalar()?;
        b.restyle(args, |stroke| stroke.with_width(width))
    }),
    state("join miter, round or bevel", |b, args| {
        let join = args.keyword(&JOINS)?;
        b.restyle(args, |stroke| Ok(stroke.with_join(join)))
    }),
    state("cap butt, round or square", |b, args| {
        let cap = args.keyword(&CAPS)?;
        b.restyle(args, |stroke| Ok(stroke.with_cap(cap)))
    }),
    state("dash on off ..., or dash none", |b, args| {
        let lengths = dash_lengths(args)?;
        b.restyle(args, |stroke| stroke.with_dash(&lengths))
    }),
    state("size width height", Builder::resize),
    state("background colour", |b, args| {
        let color = args.color()?;
        b.scene.set_background(color);
        if color.is_opaque() { Ok(()) } else { Err(args.error("the background must be opaque")) }
    }),
];

/// A drawing in the making.
pub(super) struct Builder {
    scene: Scene,
    size: Size,
    color: Color,
    stroke: Stroke,
    /// What `push` saves beside the scene's own state.
    saved: Vec<(Color, Stroke)>,
    points: Vec<Point>,
    warnings: Vec<String>,
}

impl Builder {
    pub(super) fn new() -> Self {
        let mut scene = Scene::new();
        scene.set_background(Color::BLACK);
        let size = Size::new(800, 600).expect("the default size is within the limit");
        Self {
            scene,
            size,
            color: Color::WHITE,
            stroke: Stroke::default(),
            saved: Vec::new(),
            points: Vec::new(),
            warnings: Vec::new(),
        }
    }

    pub(super) fn finish(self) -> Drawing {
        Drawing { size: self.size, scene: self.scene, warnings: self.warnings }
    }

    fn add(&mut self, shape: Shape<'_>) -> Read<()> {
        self.scene.set_color(self.color).add(shape);
        Ok(())
    }

    fn add_points(
        &mut self,
        args: &mut Arguments<'_>,
        at_least: usize,
        shape: fn(&[Point]) -> Shape<'_>,
    ) -> Read<()> {
        args.points(at_least, &mut self.points)?;
        self.scene.set_color(self.color).add(shape(&self.points));
        Ok(())
    }

    fn add_curve(
        &mut self,
        args: &mut Arguments<'_>,
        curve: impl FnOnce(&[Point]) -> Result<Path, Error>,
    ) -> Read<()> {
        args.points(0, &mut self.points)?;
        args.finish()?;
        let path = curve(&self.points).map_err(|error| args.command_error(error))?;
        self.add(Shape::path(&path))
    }

    fn add_text(&mut self, args: &mut Arguments<'_>) -> Read<()> {
        let (top_left, text) = (args.point()?, args.text());
        if self.warnings.is_empty()
            && text.chars().any(|letter| !matches!(letter, ' '..='~' | '\u{a0}'..='ÿ'))
        {
            self.warnings
                .push(args.error("characters outside Latin-1 are drawn as `?`").to_string());
        }
        self.add(Shape::text(top_left, &text))
    }

    fn transform(&mut self, transform: Transform) -> Read<()> {
        self.scene.transform(transform);
        Ok(())
    }

    fn restyle(
        &mut self,
        args: &Arguments<'_>,
        change: impl FnOnce(Stroke) -> Result<Stroke, Error>,
    ) -> Read<()> {
        self.stroke = change(self.stroke.clone()).map_err(|error| args.command_error(error))?;
        self.scene.set_stroke(self.stroke.clone());
        Ok(())
    }

    fn push(&mut self, args: &mut Arguments<'_>) -> Read<()> {
        if self.saved.len() == MAX_DEPTH {
            return Err(args.error("this is over the limit of 1,024 nested `push`"));
        }
        self.saved.push((self.color, self.stroke.clone()));
        self.scene.push();
        Ok(())
    }

    fn pop(&mut self, args: &mut Arguments<'_>) -> Read<()> {
        self.scene.pop().map_err(|error| args.error(error))?;
        if let Some(saved) = self.saved.pop() {
            (self.color, self.stroke) = saved;
        }
        Ok(())
    }

    fn clip(&mut self, args: &mut Arguments<'_>) -> Read<()> {
        let (corner, extent) = (whole_pixels(args)?, whole_pixels(args)?);
        if extent.min_element() < 0.0 {
            return Err(args.error("a clip's width and height must be 0 or more"));
        }
        let (first, end) = (corner.as_ivec2(), (corner + extent).as_ivec2());
        self.scene.clip(Rect::new(
            first.x,
            first.y,
            end.x.abs_diff(first.x),
            end.y.abs_diff(first.y),
        ));
        Ok(())
    }

    fn resize(&mut self, args: &mut Arguments<'_>) -> Read<()> {
        let size = whole_pixels(args)?;
        if size.min_element() < 1.0 {
            return Err(args.error("the width and height must be at least 1"));
        }
        self.size =
            Size::new(size.x as usize, size.y as usize).map_err(|error| args.error(error))?;
        Ok(())
    }
}

fn whole_pixels(args: &mut Arguments<'_>) -> Read<Point> {
    let pair = args.point()?;
    if pair == pair.floor() {
        Ok(pair)
    } else {
        Err(args.error("expected whole numbers of pixels"))
    }
}

fn radius(args: &mut Arguments<'_>) -> Read<f64> {
    let radius = args.scalar()?;
    if radius >= 0.0 { Ok(radius) } else { Err(args.error("a radius must be 0 or more")) }
}

fn pivot(args: &mut Arguments<'_>) -> Read<Point> {
    if args.is_done() { Ok(Point::ZERO) } else { args.point() }
}

fn connectivity(args: &mut Arguments<'_>) -> Read<Connectivity> {
    match if args.is_done() { 4.0 } else { args.scalar()? } {
        4.0 => Ok(Connectivity::Four),
        8.0 => Ok(Connectivity::Eight),
        _ => Err(args.error("expected 4 or 8, the number of neighbours")),
    }
}

fn fit_goal(args: &mut Arguments<'_>) -> Read<Fit> {
    let by_count = args.keyword(&[("count", true), ("tolerance", false)])?;
    match args.scalar()? {
        tolerance if !by_count => Ok(Fit::Tolerance(tolerance)),
        count if count.fract() == 0.0 => Ok(Fit::Count(count as usize)),
        _ => Err(args.error("expected a whole number of control points")),
    }
}

fn dash_lengths(args: &mut Arguments<'_>) -> Read<Vec<f64>> {
    let mut lengths = Vec::new();
    if !args.take_word("none") {
        while !args.is_done() {
            lengths.push(args.scalar()?);
        }
    }
    Ok(lengths)
}
