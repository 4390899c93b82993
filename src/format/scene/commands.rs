//! The commands of a scene file, and what each does.

use super::arguments::{Arguments, Read};
use super::builder::Builder;
use super::values::{
    BoxArguments, connectivity, dash_lengths, fit_goal, matrix, pivot, radius, stops,
};
use crate::{BlendMode, Cap, FillRule, Join, Paint, Path, Sampling, Shape, Transform};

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
const SAMPLINGS: [(&str, Sampling); 3] = [
    ("nearest", Sampling::Nearest),
    ("bilinear", Sampling::Bilinear),
    ("mipmap", Sampling::Mipmap),
];
const BLEND_MODES: [(&str, BlendMode); 6] = [
    ("normal", BlendMode::Normal),
    ("add", BlendMode::Add),
    ("multiply", BlendMode::Multiply),
    ("xor", BlendMode::Xor),
    ("subtract", BlendMode::Subtract),
    ("erase", BlendMode::Erase),
];

pub(super) const COMMANDS: &[Command] = &[
    state("color colour", |b, args| {
        b.scene.set_color(args.color()?);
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
        let [from, to] = [args.point()?, args.point()?];
        let [first, last] = [args.color()?, args.color()?];
        b.scene.scoped(|scene| {
            scene.set_color(first).add(Shape::gradient_line(from, to, last));
        });
        Ok(())
    }),
    shape("rect x y width height [radius]", |b, args| {
        let BoxArguments { corner, size, radius } = BoxArguments::read(args)?;
        b.add(Shape::rounded_rect(corner, size, radius))
    }),
    shape("fill-rect x y width height [radius]", |b, args| {
        let BoxArguments { corner, size, radius } = BoxArguments::read(args)?;
        b.add(Shape::fill_rounded_rect(corner, size, radius))
    }),
    shape("arc cx cy r start sweep", |b, args| {
        b.add(Shape::arc(args.point()?, radius(args)?, args.scalar()?, args.scalar()?))
    }),
    shape("fill-pie cx cy r start sweep", |b, args| {
        b.add(Shape::fill_pie(args.point()?, radius(args)?, args.scalar()?, args.scalar()?))
    }),
    shape("gradient-triangle x0 y0 x1 y1 x2 y2 colour0 colour1 colour2", |b, args| {
        let corners = [args.point()?, args.point()?, args.point()?];
        b.add(Shape::gradient_triangle(corners, [args.color()?, args.color()?, args.color()?]))
    }),
    shape("image FILE x y [width height]", Builder::add_image),
    shape(
        "texture-triangle FILE x0 y0 x1 y1 x2 y2 u0 v0 u1 v1 u2 v2 [w0 w1 w2]",
        Builder::add_texture_triangle,
    ),
    shape("blur sigma", |b, args| {
        let sigma = args.scalar()?;
        b.scene.blur(sigma).map(drop).map_err(|error| args.error(error))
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
    shape("centripetal x0 y0 x1 y1 ...", |b, args| b.add_curve(args, Path::centripetal)),
    shape("closed-bspline x0 y0 x1 y1 x2 y2 ...", |b, args| {
        b.add_curve(args, Path::closed_bspline)
    }),
    shape("closed-catmull-rom x0 y0 x1 y1 x2 y2 ...", |b, args| {
        b.add_curve(args, Path::closed_catmull_rom)
    }),
    shape("closed-centripetal x0 y0 x1 y1 x2 y2 ...", |b, args| {
        b.add_curve(args, Path::closed_centripetal)
    }),
    shape("closed-spline x0 y0 x1 y1 x2 y2 ...", |b, args| b.add_curve(args, Path::closed_spline)),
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
    state("shear kx ky", |b, args| b.transform(Transform::shear([args.scalar()?, args.scalar()?]))),
    state("reflect x0 y0 x1 y1", |b, args| {
        let mirror = Transform::reflection(args.point()?, args.point()?);
        b.transform(mirror.map_err(|error| args.command_error(error))?)
    }),
    state("matrix a b c d e f, or matrix and nine numbers, row by row", |b, args| {
        b.transform(matrix(args)?)
    }),
    state("perspective x0 y0 ... x3 y3, and the four points that they go to", |b, args| {
        let mapping = Transform::perspective(args.point_array()?, args.point_array()?);
        b.transform(mapping.map_err(|error| args.command_error(error))?)
    }),
    state("viewport x0 y0 x1 y1 x0 y0 x1 y1", |b, args| {
        let mapping =
            Transform::viewport([args.point()?, args.point()?], [args.point()?, args.point()?]);
        b.transform(mapping.map_err(|error| args.command_error(error))?)
    }),
    state("clip x y width height", Builder::clip),
    state("clip-polygon x0 y0 x1 y1 x2 y2 ...", Builder::clip_polygon),
    state("layer opacity", |b, args| {
        let opacity = args.scalar()?;
        b.scene.layer(opacity).map(drop).map_err(|error| args.error(error))
    }),
    state("linear-gradient x0 y0 x1 y1 colour colour@0.5 ...", |b, args| {
        let paint = Paint::linear_gradient(args.point()?, args.point()?, stops(args)?);
        b.scene.set_paint(&paint.map_err(|error| args.command_error(error))?);
        Ok(())
    }),
    state("radial-gradient cx cy r colour colour@0.5 ...", |b, args| {
        let paint = Paint::radial_gradient(args.point()?, radius(args)?, stops(args)?);
        b.scene.set_paint(&paint.map_err(|error| args.command_error(error))?);
        Ok(())
    }),
    state("sampling nearest, bilinear or mipmap", |b, args| {
        b.scene.set_sampling(args.keyword(&SAMPLINGS)?);
        Ok(())
    }),
    state("blend normal, add, subtract, multiply, xor or erase", |b, args| {
        b.scene.set_blend_mode(args.keyword(&BLEND_MODES)?);
        Ok(())
    }),
    state("fill-rule even-odd or non-zero", |b, args| {
        b.scene.set_fill_rule(args.keyword(&FILL_RULES)?);
        Ok(())
    }),
    state("antialias on or off", |b, args| {
        b.scene.set_antialias(args.keyword(&[("on", true), ("off", false)])?);
        Ok(())
    }),
    state("width w [px]", |b, args| {
        let width = args.scalar_before("px")?;
        let is_in_pixels = args.take_word("px");
        b.restyle(args, |mut stroke| {
            stroke.is_in_pixels = is_in_pixels;
            stroke.with_width(width)
        })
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
