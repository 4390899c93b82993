//! From usvg's tree to a scene.

use std::collections::BTreeSet;

use usvg::tiny_skia_path::{self, PathSegment};

use super::Omission;
use crate::{Cap, Color, Error, FillRule, Join, Path, Point, Scene, Shape, Stroke, Transform};

pub(super) struct Converter {
    pub scene: Scene,
    pub omissions: BTreeSet<Omission>,
}

impl Converter {
    pub(super) fn group(&mut self, group: &usvg::Group, opacity: f32) {
        let omissions = [
            (Omission::GroupOpacity, group.opacity().get() < 1.0 && layers(group) > 1),
            (Omission::BlendMode, group.blend_mode() != usvg::BlendMode::Normal),
            (Omission::ClipPath, group.clip_path().is_some()),
            (Omission::Mask, group.mask().is_some()),
            (Omission::Filter, !group.filters().is_empty()),
        ];
        self.omissions.extend(
            omissions.into_iter().filter_map(|(omission, applies)| applies.then_some(omission)),
        );

        let (matrix, opacity) = (group.transform(), opacity * group.opacity().get());
        let coefficients = [matrix.sx, matrix.ky, matrix.kx, matrix.sy, matrix.tx, matrix.ty];
        self.scene.push().transform(Transform::from_coefficients(coefficients.map(f64::from)));
        for node in group.children() {
            match node {
                usvg::Node::Group(group) => self.group(group, opacity),
                usvg::Node::Path(path) if path.is_visible() => self.path(path, opacity),
                _ => {}
            }
        }
        self.scene.pop().expect("the group has pushed");
    }

    fn path(&mut self, source: &usvg::Path, opacity: f32) {
        let path = outline(source.data());
        self.scene.set_antialias(source.rendering_mode().use_shape_antialiasing());
        if source.paint_order() == usvg::PaintOrder::StrokeAndFill {
            self.stroke(&path, source.stroke(), opacity);
            self.fill(&path, source.fill(), opacity);
        } else {
            self.fill(&path, source.fill(), opacity);
            self.stroke(&path, source.stroke(), opacity);
        }
    }

    fn fill(&mut self, path: &Path, fill: Option<&usvg::Fill>, opacity: f32) {
        if let Some(fill) = fill
            && let Some(color) = self.color(fill.paint(), opacity * fill.opacity().get())
        {
            let rule = if fill.rule() == usvg::FillRule::EvenOdd {
                FillRule::EvenOdd
            } else {
                FillRule::NonZero
            };
            self.scene.set_color(color).set_fill_rule(rule).add(Shape::fill_path(path));
        }
    }

    fn stroke(&mut self, path: &Path, stroke: Option<&usvg::Stroke>, opacity: f32) {
        if let Some(stroke) = stroke
            && let Some(color) = self.color(stroke.paint(), opacity * stroke.opacity().get())
            && let Ok(style) = stroke_style(stroke)
        {
            self.scene.set_color(color).set_stroke(style).add(Shape::path(path));
        }
    }

    fn color(&mut self, paint: &usvg::Paint, opacity: f32) -> Option<Color> {
        let stops = match paint {
            usvg::Paint::Color(color) => {
                return Some(from_channels(channels(*color).extend(opacity)));
            }
            usvg::Paint::LinearGradient(gradient) => gradient.stops(),
            usvg::Paint::RadialGradient(gradient) => gradient.stops(),
            usvg::Paint::Pattern(_) => {
                self.omissions.insert(Omission::Pattern);
                return None;
            }
        };
        self.omissions.insert(Omission::Gradient);
        let premultiplied =
            |stop: &usvg::Stop| channels(stop.color()).extend(1.0) * stop.opacity().get();
        let sum: glam::Vec4 = stops.iter().map(premultiplied).sum();
        Some(from_channels((sum.truncate() / sum.w).extend(opacity * sum.w / stops.len() as f32)))
    }
}

fn channels(color: usvg::Color) -> glam::Vec3 {
    glam::Vec3::from([color.red, color.green, color.blue].map(f32::from)) / 255.0
}

fn from_channels(channels: glam::Vec4) -> Color {
    Color::from_rgba(channels.to_array().map(|channel| (channel * 255.0).round() as u8))
}

/// How many fills and strokes a group paints. With only one, its opacity can be that one's.
fn layers(group: &usvg::Group) -> usize {
    let layers_of = |node: &usvg::Node| match node {
        usvg::Node::Group(group) => layers(group),
        usvg::Node::Path(path) => {
            usize::from(path.fill().is_some()) + usize::from(path.stroke().is_some())
        }
        _ => 0,
    };
    group.children().iter().map(layers_of).filter(|&layers| layers > 0).take(2).sum()
}

fn outline(data: &tiny_skia_path::Path) -> Path {
    let point = |point: tiny_skia_path::Point| Point::new(point.x.into(), point.y.into());
    let mut path = Path::new();
    for segment in data.segments() {
        match segment {
            PathSegment::MoveTo(to) => path.move_to(point(to)),
            PathSegment::LineTo(to) => path.line_to(point(to)),
            PathSegment::QuadTo(control, to) => path.quad_to(point(control), point(to)),
            PathSegment::CubicTo(a, b, to) => path.cubic_to(point(a), point(b), point(to)),
            PathSegment::Close => path.close(),
        };
    }
    path
}

fn stroke_style(stroke: &usvg::Stroke) -> Result<Stroke, Error> {
    let join = match stroke.linejoin() {
        usvg::LineJoin::Miter | usvg::LineJoin::MiterClip => Join::Miter,
        usvg::LineJoin::Round => Join::Round,
        usvg::LineJoin::Bevel => Join::Bevel,
    };
    let cap = match stroke.linecap() {
        usvg::LineCap::Butt => Cap::Butt,
        usvg::LineCap::Round => Cap::Round,
        usvg::LineCap::Square => Cap::Square,
    };
    let dash: Vec<f64> = stroke
        .dasharray()
        .unwrap_or_default()
        .iter()
        .take(256)
        .map(|&length| length.into())
        .collect();
    Stroke::default()
        .with_join(join)
        .with_cap(cap)
        .with_width(stroke.width().get().into())?
        .with_miter_limit(stroke.miterlimit().get().into())?
        .with_dash(&dash)?
        .with_dash_offset(stroke.dashoffset().into())
}
