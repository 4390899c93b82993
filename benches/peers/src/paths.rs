//! The peers that draw paths, and the paths that they get. Paths are built before the clock starts.

use rasterlab::Size;
use usvg::tiny_skia_path::PathSegment;
use vello_cpu::kurbo::{self, BezPath, PathEl, Shape};
use vello_cpu::peniko::Fill;

use crate::Frame;
use crate::workload::{Kind, Workload};

pub struct Outline {
    pub path: BezPath,
    pub transform: kurbo::Affine,
    pub rgba: [u8; 4],
    pub ink: Ink,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Ink {
    Thin,
    EvenOdd,
    NonZero,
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
        let path = match points[..] {
            [center] => kurbo::Circle::new(center, item.radius).to_path(0.25),
            _ => [PathEl::MoveTo(points[0])]
                .into_iter()
                .chain(points[1..].iter().copied().map(PathEl::LineTo))
                .collect(),
        };
        let [a, b, _, c, d, _, e, f, _] = item.transform.matrix().to_cols_array();
        Outline {
            path,
            transform: kurbo::Affine::new([a, b, c, d, e, f]),
            rgba: item.rgba,
            ink: if matches!(item.kind, Kind::Line | Kind::Circle) {
                Ink::Thin
            } else {
                Ink::EvenOdd
            },
        }
    });
    outlines.collect()
}

/// The solid fills of a drawing, fitted to `size`.
pub fn of_svg(bytes: &[u8], size: Size) -> Vec<Outline> {
    let tree = usvg::Tree::from_data(bytes, &Default::default(), &Default::default())
        .expect("cannot parse the SVG file");
    let (scale, mut outlines) =
        (size.width() as f32 / tree.size().width().max(tree.size().height()), Vec::new());
    collect_fills(tree.root(), usvg::Transform::from_scale(scale, scale), &mut outlines);
    outlines
}

fn collect_fills(group: &usvg::Group, parent: usvg::Transform, outlines: &mut Vec<Outline>) {
    let transform = parent.pre_concat(group.transform());
    let at = |point: usvg::tiny_skia_path::Point| kurbo::Point::new(point.x.into(), point.y.into());
    for node in group.children() {
        if let usvg::Node::Group(group) = node {
            collect_fills(group, transform, outlines);
        } else if let usvg::Node::Path(path) = node
            && let Some(fill) = path.fill()
            && let usvg::Paint::Color(color) = fill.paint()
            && let Some(placed) = path.data().clone().transform(transform)
        {
            let elements = placed.segments().map(|segment| match segment {
                PathSegment::MoveTo(to) => PathEl::MoveTo(at(to)),
                PathSegment::LineTo(to) => PathEl::LineTo(at(to)),
                PathSegment::QuadTo(a, to) => PathEl::QuadTo(at(a), at(to)),
                PathSegment::CubicTo(a, b, to) => PathEl::CurveTo(at(a), at(b), at(to)),
                PathSegment::Close => PathEl::ClosePath,
            });
            let ink =
                if fill.rule() == usvg::FillRule::NonZero { Ink::NonZero } else { Ink::EvenOdd };
            outlines.push(Outline {
                path: elements.collect(),
                transform: kurbo::Affine::IDENTITY,
                rgba: [color.red, color.green, color.blue, fill.opacity().to_u8()],
                ink,
            });
        }
    }
}

pub fn tiny_skia(outlines: &[Outline], size: Size, smoothing: Smoothing) -> Frame<'_> {
    let paths: Vec<_> =
        outlines.iter().filter_map(|outline| Some((outline, skia_path(&outline.path)?))).collect();
    let mut pixmap = tiny_skia::Pixmap::new(size.width() as u32, size.height() as u32).unwrap();
    let hairline = tiny_skia::Stroke { width: 0.0, ..Default::default() };
    let mut paint =
        tiny_skia::Paint { anti_alias: smoothing == Smoothing::On, ..Default::default() };
    Box::new(move || {
        pixmap.fill(tiny_skia::Color::BLACK);
        for (Outline { rgba: [red, green, blue, alpha], ink, transform, .. }, path) in &paths {
            let [a, b, c, d, e, f] = transform.as_coeffs().map(|n| n as f32);
            let matrix = tiny_skia::Transform::from_row(a, b, c, d, e, f);
            paint.set_color_rgba8(*red, *green, *blue, *alpha);
            match ink {
                Ink::Thin => pixmap.stroke_path(path, &paint, &hairline, matrix, None),
                Ink::EvenOdd => {
                    pixmap.fill_path(path, &paint, tiny_skia::FillRule::EvenOdd, matrix, None)
                }
                Ink::NonZero => {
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
    let (width, height) = (size.width() as u16, size.height() as u16);
    let settings = vello_cpu::RenderSettings {
        num_threads: if threads == 1 { 0 } else { threads as u16 },
        ..Default::default()
    };
    let mut context = vello_cpu::RenderContext::new_with(width, height, settings);
    let (mut picture, mut resources) =
        (vello_cpu::Pixmap::new(width, height), vello_cpu::Resources::new());
    Box::new(move || {
        context.reset();
        context.set_aliasing_threshold((smoothing == Smoothing::Off).then_some(128));
        context.set_stroke(kurbo::Stroke::new(1.0).with_caps(kurbo::Cap::Butt));
        for Outline { path, rgba: [red, green, blue, alpha], ink, transform } in outlines {
            context.set_transform(*transform);
            context
                .set_paint(vello_cpu::color::AlphaColor::from_rgba8(*red, *green, *blue, *alpha));
            context.set_fill_rule(if *ink == Ink::EvenOdd { Fill::EvenOdd } else { Fill::NonZero });
            if *ink == Ink::Thin {
                context.stroke_path(path);
            } else {
                context.fill_path(path);
            }
        }
        context.flush();
        context.render(&mut picture, &mut resources);
    })
}
