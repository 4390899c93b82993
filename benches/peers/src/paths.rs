//! The peers that draw paths, and the paths that they get. Paths are built before the clock starts.

use rasterlab::Size;
use usvg::tiny_skia_path::PathSegment;
use vello_cpu::kurbo::{self, BezPath, PathEl, Shape};
use vello_cpu::peniko::Fill;

use crate::Frame;
use crate::workload::{Kind, Workload};

pub struct Outline {
    pub path: BezPath,
    /// The circle that the path stands for, if any.
    pub circle: Option<kurbo::Circle>,
    pub transform: kurbo::Affine,
    pub rgba: [u8; 4],
    pub style: PathStyle,
}

#[derive(Clone, Copy, PartialEq)]
pub enum PathStyle {
    Thin,
    /// With this width, mitered joins and butt caps.
    Stroke(f64),
    EvenOdd,
    NonZero,
}

impl PathStyle {
    pub fn is_fill(self) -> bool {
        matches!(self, Self::EvenOdd | Self::NonZero)
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Smoothing {
    On,
    Off,
}

pub fn of_workload(workload: &Workload) -> Vec<Outline> {
    let outlines = workload.items.iter().map(|item| {
        let points: Vec<_> =
            item.points.iter().map(|point| kurbo::Point::new(point.x, point.y)).collect();
        let circle = kurbo::Circle::new(points[0], item.radius);
        let mut path = BezPath::from_vec(vec![PathEl::MoveTo(points[0])]);
        match item.kind {
            Kind::Circle | Kind::Disc => path = circle.to_path(0.1),
            Kind::Curve => path.curve_to(points[1], points[2], points[3]),
            _ => points[1..].iter().for_each(|&point| path.line_to(point)),
        }
        if item.kind == Kind::Stroke {
            path.close_path();
        }
        let [a, b, _, c, d, _, e, f, _] = item.transform.matrix().to_cols_array();
        Outline {
            path,
            circle: (points.len() == 1).then_some(circle),
            transform: kurbo::Affine::new([a, b, c, d, e, f]),
            rgba: item.rgba,
            style: match item.kind {
                Kind::Line | Kind::Circle => PathStyle::Thin,
                Kind::Stroke => PathStyle::Stroke(2.0),
                Kind::Curve => PathStyle::Stroke(3.0),
                Kind::Disc | Kind::Triangle | Kind::Polygon => PathStyle::EvenOdd,
            },
        }
    });
    outlines.collect()
}

/// The solid fills and strokes of a drawing, fitted to `size`.
pub fn of_svg(bytes: &[u8], size: Size) -> Vec<Outline> {
    let tree = usvg::Tree::from_data(bytes, &Default::default(), &Default::default())
        .expect("cannot parse the SVG file");
    let across = size.width() as f32 / tree.size().width();
    let down = size.height() as f32 / tree.size().height();
    let mut outlines = Vec::new();
    collect(tree.root(), kurbo::Affine::scale(across.min(down).into()), &mut outlines);
    outlines
}

fn collect(group: &usvg::Group, parent: kurbo::Affine, outlines: &mut Vec<Outline>) {
    let usvg::Transform { sx, ky, kx, sy, tx, ty } = group.transform();
    let transform = parent * kurbo::Affine::new([sx, ky, kx, sy, tx, ty].map(f64::from));
    for node in group.children() {
        match node {
            usvg::Node::Group(group) => collect(group, transform, outlines),
            usvg::Node::Path(path) => collect_path(path, transform, outlines),
            _ => {}
        }
    }
}

fn collect_path(source: &usvg::Path, transform: kurbo::Affine, outlines: &mut Vec<Outline>) {
    let at = |point: usvg::tiny_skia_path::Point| kurbo::Point::new(point.x.into(), point.y.into());
    let element = |segment| match segment {
        PathSegment::MoveTo(to) => PathEl::MoveTo(at(to)),
        PathSegment::LineTo(to) => PathEl::LineTo(at(to)),
        PathSegment::QuadTo(a, to) => PathEl::QuadTo(at(a), at(to)),
        PathSegment::CubicTo(a, b, to) => PathEl::CurveTo(at(a), at(b), at(to)),
        PathSegment::Close => PathEl::ClosePath,
    };
    let mut add = |paint: &usvg::Paint, opacity: usvg::Opacity, style| {
        if let usvg::Paint::Color(color) = paint {
            let path = source.data().segments().map(element).collect();
            let rgba = [color.red, color.green, color.blue, opacity.to_u8()];
            outlines.push(Outline { path, circle: None, transform, rgba, style });
        }
    };
    if let Some(fill) = source.fill() {
        let is_non_zero = fill.rule() == usvg::FillRule::NonZero;
        add(
            fill.paint(),
            fill.opacity(),
            if is_non_zero { PathStyle::NonZero } else { PathStyle::EvenOdd },
        );
    }
    if let Some(stroke) = source.stroke() {
        add(stroke.paint(), stroke.opacity(), PathStyle::Stroke(stroke.width().get().into()));
    }
}

pub fn tiny_skia(outlines: &[Outline], size: Size, smoothing: Smoothing) -> Frame<'_> {
    let paths: Vec<_> =
        outlines.iter().filter_map(|outline| Some((outline, skia_path(&outline.path)?))).collect();
    let mut pixmap = tiny_skia::Pixmap::new(size.width() as u32, size.height() as u32).unwrap();
    let pen = |width: f64| tiny_skia::Stroke { width: width as f32, ..Default::default() };
    let mut paint =
        tiny_skia::Paint { anti_alias: smoothing == Smoothing::On, ..Default::default() };
    Box::new(move || {
        pixmap.fill(tiny_skia::Color::BLACK);
        for (Outline { rgba: [red, green, blue, alpha], style, transform, .. }, path) in &paths {
            let [a, b, c, d, e, f] = transform.as_coeffs().map(|n| n as f32);
            let matrix = tiny_skia::Transform::from_row(a, b, c, d, e, f);
            paint.set_color_rgba8(*red, *green, *blue, *alpha);
            match style {
                PathStyle::Thin => pixmap.stroke_path(path, &paint, &pen(0.0), matrix, None),
                PathStyle::Stroke(width) => {
                    pixmap.stroke_path(path, &paint, &pen(*width), matrix, None)
                }
                PathStyle::EvenOdd => {
                    pixmap.fill_path(path, &paint, tiny_skia::FillRule::EvenOdd, matrix, None)
                }
                PathStyle::NonZero => {
                    pixmap.fill_path(path, &paint, tiny_skia::FillRule::Winding, matrix, None)
                }
            }
        }
    })
}

fn skia_path(path: &BezPath) -> Option<tiny_skia::Path> {
    let mut builder = tiny_skia::PathBuilder::new();
    for element in path {
        match element {
            PathEl::MoveTo(to) => builder.move_to(to.x as f32, to.y as f32),
            PathEl::LineTo(to) => builder.line_to(to.x as f32, to.y as f32),
            PathEl::QuadTo(a, to) => {
                builder.quad_to(a.x as f32, a.y as f32, to.x as f32, to.y as f32)
            }
            PathEl::CurveTo(a, b, to) => builder.cubic_to(
                a.x as f32,
                a.y as f32,
                b.x as f32,
                b.y as f32,
                to.x as f32,
                to.y as f32,
            ),
            PathEl::ClosePath => builder.close(),
        }
    }
    builder.finish()
}

pub fn vello(outlines: &[Outline], size: Size, smoothing: Smoothing, threads: usize) -> Frame<'_> {
    let width = size.width() as u16;
    let height = size.height() as u16;
    let settings = vello_cpu::RenderSettings {
        num_threads: if threads == 1 { 0 } else { threads as u16 },
        ..Default::default()
    };
    let mut context = vello_cpu::RenderContext::new_with(width, height, settings);
    let mut picture = vello_cpu::Pixmap::new(width, height);
    let mut resources = vello_cpu::Resources::new();
    let pen =
        |width| kurbo::Stroke::new(width).with_join(kurbo::Join::Miter).with_caps(kurbo::Cap::Butt);
    Box::new(move || {
        context.reset();
        context.set_aliasing_threshold((smoothing == Smoothing::Off).then_some(128));
        for Outline { path, rgba: [red, green, blue, alpha], style, transform, .. } in outlines {
            context.set_transform(*transform);
            context
                .set_paint(vello_cpu::color::AlphaColor::from_rgba8(*red, *green, *blue, *alpha));
            match *style {
                PathStyle::Thin => context.set_stroke(pen(1.0)),
                PathStyle::Stroke(width) => context.set_stroke(pen(width)),
                PathStyle::EvenOdd => context.set_fill_rule(Fill::EvenOdd),
                PathStyle::NonZero => context.set_fill_rule(Fill::NonZero),
            }
            if style.is_fill() { context.fill_path(path) } else { context.stroke_path(path) }
        }
        context.flush();
        context.render(&mut picture, &mut resources);
    })
}
