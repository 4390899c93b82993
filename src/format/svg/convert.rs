//! From usvg's tree to a scene.

use std::collections::HashMap;

use usvg::{ColorInterpolation, ImageKind, ImageRendering, Node};

use super::omission::Omission;
use super::paint::{self, point};
use super::{Reader, limits};
use crate::format::decode::Decoder;
use crate::surface::layers::MaskKind;
use crate::{Bounds, Color, FillRule, Image, Path, Point, ReadError, Sampling, Scene, Shape, Size};

/// A clip or a mask is drawn anew for each thing that it applies to.
const MAX_POINTS: usize = 8_000_000;
/// What a path costs beside its points.
const POINTS_PER_PATH: usize = 3;

type Converted = Result<(), ReadError>;

pub(super) struct Converter<'a> {
    reader: &'a Reader,
    frame: Bounds,
    decoder: Decoder,
    /// By the bytes of their files. A damaged one is `None`.
    images: HashMap<&'a [u8], Option<Image>>,
    points: usize,
}

impl<'a> Converter<'a> {
    pub(super) fn new(reader: &'a Reader, size: Size) -> Self {
        let frame = Bounds::new(Point::ZERO, [size.width() as f64, size.height() as f64]);
        Self { reader, frame, decoder: Decoder::new(), images: HashMap::new(), points: 0 }
    }

    /// `opacity` is that of outer groups which have only this one part, and so need no layer.
    pub(super) fn group(
        &mut self,
        scene: &mut Scene,
        group: &'a usvg::Group,
        opacity: f32,
    ) -> Converted {
        self.spend(POINTS_PER_PATH)?;
        let matrix = group.transform();
        self.check_precision(scene, &[point(matrix.tx, matrix.ty)]);
        scene.push().transform(paint::transform(matrix));
        if let Some(clip) = group.clip_path() {
            self.clip(scene, clip)?;
        }
        if let Some(mask) = group.mask() {
            self.mask(scene, mask)?;
        }
        let mut opacity = opacity * group.opacity().get();
        if opacity < 1.0 && parts(group) > 1 {
            scene.layer(opacity.into())?;
            opacity = 1.0;
        }
        for node in group.children() {
            match node {
                Node::Group(group) => self.group(scene, group, opacity)?,
                Node::Path(path) if path.is_visible() => self.path(scene, path, opacity)?,
                Node::Image(image) if image.is_visible() => self.image(scene, image, opacity)?,
                Node::Text(text) => self.text(scene, text, opacity)?,
                _ => {}
            }
        }
        scene.pop()?;
        Ok(())
    }

    fn clip(&mut self, scene: &mut Scene, clip: &'a usvg::ClipPath) -> Converted {
        if let Some(outer) = clip.clip_path() {
            self.clip(scene, outer)?;
        }
        let transform = paint::transform(clip.transform());
        let extent =
            clip.root().bounding_box().map_or(Bounds::new(Point::ZERO, Point::ZERO), bounds);
        scene.mask(MaskKind::Alpha, extent.transformed(&transform), |scene| {
            self.group(scene.transform(transform), clip.root(), 1.0)
        })
    }

    fn mask(&mut self, scene: &mut Scene, mask: &'a usvg::Mask) -> Converted {
        if let Some(outer) = mask.mask() {
            self.mask(scene, outer)?;
        }
        self.check_interpolation(mask.color_interpolation());
        let kind = match mask.kind() {
            usvg::MaskType::Luminance => MaskKind::Luminance,
            usvg::MaskType::Alpha => MaskKind::Alpha,
        };
        let region = bounds(mask.rect().to_rect());
        scene.mask(kind, region, |scene| {
            let content = mask.root().stroke_bounding_box().map(bounds);
            if content.is_some_and(|content| !region.encloses(content)) {
                scene.set_antialias(true).clip_path(Path::new().add_polyline(&region.corners()))?;
            }
            self.group(scene, mask.root(), 1.0)
        })
    }

    fn text(&mut self, scene: &mut Scene, text: &'a usvg::Text, opacity: f32) -> Converted {
        let mut glyphs = text.layouted().iter().flat_map(|span| &span.positioned_glyphs);
        if glyphs.any(|glyph| glyph.id == usvg::GlyphId(0)) {
            self.reader.omit(Omission::Glyph);
        }
        self.group(scene, text.flattened(), opacity)
    }

    fn path(&mut self, scene: &mut Scene, source: &usvg::Path, opacity: f32) -> Converted {
        self.spend(POINTS_PER_PATH + source.data().points().len())?;
        let path = paint::outline(source.data());
        self.check_precision(scene, &path.points);
        scene.set_antialias(source.rendering_mode().use_shape_antialiasing());
        if source.paint_order() == usvg::PaintOrder::StrokeAndFill {
            self.stroke(scene, &path, source.stroke(), opacity);
            self.fill(scene, &path, source.fill(), opacity);
        } else {
            self.fill(scene, &path, source.fill(), opacity);
            self.stroke(scene, &path, source.stroke(), opacity);
        }
        Ok(())
    }

    fn fill(&self, scene: &mut Scene, path: &Path, fill: Option<&usvg::Fill>, opacity: f32) {
        let Some(fill) = fill else { return };
        let rule = match fill.rule() {
            usvg::FillRule::EvenOdd => FillRule::EvenOdd,
            usvg::FillRule::NonZero => FillRule::NonZero,
        };
        self.set_paint(scene, fill.paint(), opacity * fill.opacity().get());
        scene.set_fill_rule(rule).add(Shape::fill_path(path));
    }

    fn stroke(&self, scene: &mut Scene, path: &Path, stroke: Option<&usvg::Stroke>, opacity: f32) {
        let Some(stroke) = stroke else { return };
        if stroke.linejoin() == usvg::LineJoin::MiterClip {
            self.reader.omit(Omission::MiterClip);
        }
        if stroke.dasharray().is_some_and(|lengths| lengths.len() > paint::MAX_DASHES) {
            self.reader.omit(Omission::LongDash);
        }
        let Ok(style) = paint::stroke_style(stroke) else {
            return self.reader.omit(Omission::Precision);
        };
        self.set_paint(scene, stroke.paint(), opacity * stroke.opacity().get());
        scene.set_stroke(style).add(Shape::path(path));
    }

    fn set_paint(&self, scene: &mut Scene, source: &usvg::Paint, opacity: f32) {
        let gradient = match source {
            usvg::Paint::Color(color) => {
                scene.set_color(paint::color(*color, opacity));
                return;
            }
            usvg::Paint::LinearGradient(gradient) => {
                self.check_interpolation(gradient.color_interpolation());
                paint::linear_gradient(gradient, opacity).or(Err(Omission::Precision))
            }
            usvg::Paint::RadialGradient(gradient) => {
                self.check_interpolation(gradient.color_interpolation());
                paint::radial_gradient(gradient, opacity).or(Err(Omission::Precision))
            }
            usvg::Paint::Pattern(_) => Err(Omission::Pattern),
        };
        match gradient {
            Ok(gradient) => scene.set_paint(&gradient),
            Err(omission) => {
                self.reader.omit(omission);
                scene.set_color(Color::TRANSPARENT)
            }
        };
    }

    fn image(&mut self, scene: &mut Scene, source: &'a usvg::Image, opacity: f32) -> Converted {
        let bytes = match source.kind() {
            ImageKind::SVG(tree) => return self.svg_image(scene, tree, opacity),
            ImageKind::PNG(bytes)
            | ImageKind::JPEG(bytes)
            | ImageKind::GIF(bytes)
            | ImageKind::WEBP(bytes) => bytes,
        };
        self.spend(bytes.len() / 256)?;
        let Some(image) = self.decoded(bytes)? else { return Ok(()) };
        let Some(inverse) = scene.current_transform().inverse() else { return Ok(()) };
        // The scene's transform has SVG's half pixel in it, and an image would take it again.
        let corner = inverse.apply_to_offset(Point::splat(0.5));
        let sampling = match source.rendering_mode() {
            ImageRendering::OptimizeSpeed
            | ImageRendering::CrispEdges
            | ImageRendering::Pixelated => Sampling::Nearest,
            _ => Sampling::Mipmap,
        };
        scene.set_color(paint::color(usvg::Color::white(), opacity));
        scene.set_antialias(true).set_sampling(sampling).add(Shape::image(&image, corner));
        Ok(())
    }

    fn decoded(&mut self, bytes: &'a [u8]) -> Result<Option<Image>, ReadError> {
        if let Some(known) = self.images.get(bytes) {
            return Ok(known.clone());
        }
        let image = match self.decoder.decode_as_stored(bytes) {
            Ok(image) => Some(image),
            Err(error) if self.decoder.is_over_limit() => return Err(error),
            Err(_) => {
                self.reader.omit(Omission::Image);
                None
            }
        };
        self.images.insert(bytes, image.clone());
        Ok(image)
    }

    fn svg_image(&mut self, scene: &mut Scene, tree: &'a usvg::Tree, opacity: f32) -> Converted {
        let frame = Bounds::new(Point::ZERO, point(tree.size().width(), tree.size().height()));
        scene.push().set_antialias(true).clip_path(Path::new().add_polyline(&frame.corners()))?;
        self.group(scene, tree.root(), opacity)?;
        scene.pop()?;
        Ok(())
    }

    fn check_interpolation(&self, space: ColorInterpolation) {
        if space == ColorInterpolation::LinearRGB {
            self.reader.omit(Omission::LinearRgb);
        }
    }

    /// usvg keeps coordinates in `f32`. Warns if that may have moved one that can be seen.
    fn check_precision(&self, scene: &Scene, points: &[Point]) {
        let transform = scene.current_transform();
        let pixels_per_unit = transform.stretch();
        let is_too_fine = |point: &Point| {
            let error = point.abs().max_element() * f64::from(f32::EPSILON) * pixels_per_unit;
            error > 0.25 && self.frame.grown(error).contains(transform.apply(*point))
        };
        if points.iter().any(is_too_fine) {
            self.reader.omit(Omission::Precision);
        }
    }

    fn spend(&mut self, points: usize) -> Converted {
        self.points += points;
        if self.points > MAX_POINTS { Err(limits::too_long()) } else { Ok(()) }
    }
}

fn bounds(rect: usvg::Rect) -> Bounds {
    Bounds::new(point(rect.left(), rect.top()), point(rect.right(), rect.bottom()))
}

/// How many fills, strokes and images a group paints, if that is fewer than two.
fn parts(group: &usvg::Group) -> usize {
    let parts_of = |node: &Node| match node {
        Node::Group(group) => parts(group),
        Node::Text(text) => parts(text.flattened()),
        Node::Image(_) => 1,
        Node::Path(path) => {
            usize::from(path.fill().is_some()) + usize::from(path.stroke().is_some())
        }
    };
    group.children().iter().map(parts_of).filter(|&parts| parts > 0).take(2).sum()
}
