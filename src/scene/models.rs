//! Where a scene keeps the geometry of its shapes.
//!
//! A *model* is a shape before it has a transform and a colour. Each kind of model has a pool of its
//! own, so a model takes no more memory than its numbers need. A small model that is added again and again,
//! each time with another transform, is kept only once.

use super::FillOrOutline::{Fill, Outline};
use super::Label;
use super::shape::{
    Ellipse, GradientLine, GradientTriangle, ImagePart, RegionFill, RoundedBox, Sector, ShapeKind,
    TextureTriangle,
};
use crate::geometry::Point;
use crate::geometry::path::{PathSlice, Verb};
use crate::pool::{Slot, keep, keep_once};
use crate::raster::Rect;
use crate::surface::layers::LayerStep;
use crate::{BitmapFont, Image};

/// Names one model of a [`Models`].
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub(crate) struct Model {
    pub kind: Kind,
    /// The model's place in the pool of its kind.
    pub index: u32,
}

/// Which pool a model is in. Each variant stands for the [`ShapeKind`] of the same name, and
/// the outline of a closed shape shares the pool of its inside.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u32)]
pub(crate) enum Kind {
    Point,
    Line,
    GradientLine,
    Polyline,
    Polygon,
    PolygonOutline,
    Triangle,
    GradientTriangle,
    TextureTriangle,
    Ellipse,
    EllipseOutline,
    Sector,
    SectorOutline,
    Box,
    BoxOutline,
    Sprite,
    Path,
    PathOutline,
    Text,
    Label,
    RegionFill,
    Blur,
    LayerStep,
}

/// A pool for each [`Kind`], and then the pools for data of any length.
#[derive(Clone, Debug, Default)]
pub(crate) struct Models {
    pub points: Vec<Point>,
    pub lines: Vec<[Point; 2]>,
    gradient_lines: Vec<GradientLine>,
    /// The vertices of each polygon and each polyline.
    pub polygons: Vec<Slot>,
    pub triangles: Vec<[Point; 3]>,
    gradient_triangles: Vec<GradientTriangle>,
    texture_triangles: Vec<KeptTextureTriangle>,
    pub ellipses: Vec<Ellipse>,
    sectors: Vec<Sector>,
    pub boxes: Vec<RoundedBox>,
    sprites: Vec<KeptImagePart>,
    paths: Vec<PathSlots>,
    texts: Vec<Text>,
    labels: Vec<PlacedLabel>,
    region_fills: Vec<RegionFill>,
    blurs: Vec<f64>,
    layer_steps: Vec<LayerStep>,

    pub vertices: Vec<Point>,
    verbs: Vec<Verb>,
    letters: String,
    images: Vec<Image>,
    /// The latest polygon for each number of vertices.
    latest_polygons: [u32; 17],
    /// The part of the [`weight`](Self::weight) that the lengths of the pools do not show.
    extra_weight: usize,
}

#[derive(Clone, Copy, Debug)]
struct KeptTextureTriangle {
    image: u32,
    corners: [Point; 3],
    image_points: [Point; 3],
    depths: [f64; 3],
}

#[derive(Clone, Copy, Debug)]
struct KeptImagePart {
    image: u32,
    part: Rect,
    corner: Point,
}

#[derive(Clone, Copy, Debug)]
struct PathSlots {
    verbs: Slot,
    points: Slot,
}

#[derive(Clone, Copy, Debug)]
struct Text {
    at: Point,
    letters: Slot,
    font: BitmapFont,
}

#[derive(Clone, Debug)]
struct PlacedLabel {
    at: Point,
    label: Label,
}

impl Models {
    /// Keeps a copy of a shape. This is inlined, so that a caller who names the kind of shape keeps only
    /// that kind's arm.
    #[inline(always)]
    pub(super) fn keep(&mut self, shape: ShapeKind<'_>) -> Model {
        let model = |kind, index| Model { kind, index };
        let closed = |[inside, outline]: [Kind; 2], drawn, index| {
            model(if drawn == Fill { inside } else { outline }, index)
        };
        match shape {
            ShapeKind::Point(at) => model(Kind::Point, keep(at, &mut self.points)),
            ShapeKind::Line(ends) => model(Kind::Line, keep_once(ends, &mut self.lines)),
            ShapeKind::GradientLine(line) => {
                model(Kind::GradientLine, keep(line, &mut self.gradient_lines))
            }
            ShapeKind::Polyline(points) => model(Kind::Polyline, self.keep_polygon(points)),
            ShapeKind::Polygon(vertices, drawn) => {
                closed([Kind::Polygon, Kind::PolygonOutline], drawn, self.keep_polygon(vertices))
            }
            ShapeKind::Triangle(corners) => {
                model(Kind::Triangle, keep_once(*corners, &mut self.triangles))
            }
            ShapeKind::GradientTriangle(triangle) => {
                model(Kind::GradientTriangle, keep(triangle, &mut self.gradient_triangles))
            }
            ShapeKind::TextureTriangle(triangle) => {
                let kept = KeptTextureTriangle {
                    image: triangle.image.keep_in(&mut self.images),
                    corners: *triangle.corners,
                    image_points: *triangle.image_points,
                    depths: triangle.depths,
                };
                model(Kind::TextureTriangle, keep(kept, &mut self.texture_triangles))
            }
            ShapeKind::Ellipse(ellipse, drawn) => closed(
                [Kind::Ellipse, Kind::EllipseOutline],
                drawn,
                keep_once(ellipse, &mut self.ellipses),
            ),
            ShapeKind::Sector(sector, drawn) => {
                closed([Kind::Sector, Kind::SectorOutline], drawn, keep(sector, &mut self.sectors))
            }
            ShapeKind::Box(shape, drawn) => {
                self.extra_weight += 8;
                closed([Kind::Box, Kind::BoxOutline], drawn, keep_once(shape, &mut self.boxes))
            }
            ShapeKind::Sprite(ImagePart { image, part, corner }) => {
                let kept = KeptImagePart { image: image.keep_in(&mut self.images), part, corner };
                model(Kind::Sprite, keep(kept, &mut self.sprites))
            }
            ShapeKind::Path(path, drawn) => {
                let verbs = Slot::copy(path.verbs, &mut self.verbs);
                let points = Slot::copy(path.points, &mut self.vertices);
                closed(
                    [Kind::Path, Kind::PathOutline],
                    drawn,
                    keep(PathSlots { verbs, points }, &mut self.paths),
                )
            }
            ShapeKind::Text(at, text, font) => {
                let start = self.letters.len();
                self.letters.push_str(text);
                let letters = Slot::new(start..self.letters.len());
                model(Kind::Text, keep(Text { at, letters, font }, &mut self.texts))
            }
            ShapeKind::Label(at, label) => {
                self.extra_weight += 4 * label.glyph_count();
                model(Kind::Label, keep(PlacedLabel { at, label: label.clone() }, &mut self.labels))
            }
            ShapeKind::RegionFill(fill) => {
                model(Kind::RegionFill, keep(fill, &mut self.region_fills))
            }
            ShapeKind::Blur { sigma } => model(Kind::Blur, keep(sigma, &mut self.blurs)),
            ShapeKind::LayerStep(step) => model(Kind::LayerStep, keep(step, &mut self.layer_steps)),
        }
    }

    #[inline]
    fn keep_polygon(&mut self, vertices: &[Point]) -> u32 {
        if let Some(latest) = self.latest_polygons.get_mut(vertices.len()) {
            let kept = self.polygons.get(*latest as usize);
            if kept.is_some_and(|slot| self.vertices[slot.range()] == *vertices) {
                self.extra_weight += vertices.len();
                return *latest;
            }
            *latest = self.polygons.len() as u32;
        }
        keep(Slot::copy(vertices, &mut self.vertices), &mut self.polygons)
    }

    /// The shape that was kept as this model.
    #[inline(always)]
    pub(crate) fn get(&self, Model { kind, index }: Model) -> ShapeKind<'_> {
        let index = index as usize;
        let vertices = |slot: Slot| &self.vertices[slot.range()];
        let is_outline = matches!(
            kind,
            Kind::PolygonOutline
                | Kind::EllipseOutline
                | Kind::SectorOutline
                | Kind::BoxOutline
                | Kind::PathOutline
        );
        let drawn = if is_outline { Outline } else { Fill };
        match kind {
            Kind::Point => ShapeKind::Point(self.points[index]),
            Kind::Line => ShapeKind::Line(self.lines[index]),
            Kind::GradientLine => ShapeKind::GradientLine(self.gradient_lines[index]),
            Kind::Polyline => ShapeKind::Polyline(vertices(self.polygons[index])),
            Kind::Polygon | Kind::PolygonOutline => {
                ShapeKind::Polygon(vertices(self.polygons[index]), drawn)
            }
            Kind::Triangle => ShapeKind::Triangle(&self.triangles[index]),
            Kind::GradientTriangle => ShapeKind::GradientTriangle(self.gradient_triangles[index]),
            Kind::TextureTriangle => {
                let kept = &self.texture_triangles[index];
                ShapeKind::TextureTriangle(TextureTriangle {
                    image: &self.images[kept.image as usize],
                    corners: &kept.corners,
                    image_points: &kept.image_points,
                    depths: kept.depths,
                })
            }
            Kind::Ellipse | Kind::EllipseOutline => ShapeKind::Ellipse(self.ellipses[index], drawn),
            Kind::Sector | Kind::SectorOutline => ShapeKind::Sector(self.sectors[index], drawn),
            Kind::Box | Kind::BoxOutline => ShapeKind::Box(self.boxes[index], drawn),
            Kind::Sprite => {
                let KeptImagePart { image, part, corner } = self.sprites[index];
                let image = &self.images[image as usize];
                ShapeKind::Sprite(ImagePart { image, part, corner })
            }
            Kind::Path | Kind::PathOutline => {
                let PathSlots { verbs, points } = self.paths[index];
                let path =
                    PathSlice { verbs: &self.verbs[verbs.range()], points: vertices(points) };
                ShapeKind::Path(path, drawn)
            }
            Kind::Text => {
                let Text { at, letters, font } = self.texts[index];
                ShapeKind::Text(at, &self.letters[letters.range()], font)
            }
            Kind::Label => ShapeKind::Label(self.labels[index].at, &self.labels[index].label),
            Kind::RegionFill => ShapeKind::RegionFill(self.region_fills[index]),
            Kind::Blur => ShapeKind::Blur { sigma: self.blurs[index] },
            Kind::LayerStep => ShapeKind::LayerStep(self.layer_steps[index]),
        }
    }

    /// A rough measure of the work of setting up each model once, in points. Every shape costs two more.
    pub(super) fn weight(&self) -> usize {
        let curves = self.verbs.len() + self.sectors.len();
        let pictures = self.sprites.len() + self.letters.len();
        self.vertices.len() + 8 * curves + 4 * pictures + self.extra_weight
    }

    pub(super) fn clear(&mut self) {
        self.points.clear();
        self.lines.clear();
        self.gradient_lines.clear();
        self.polygons.clear();
        self.triangles.clear();
        self.gradient_triangles.clear();
        self.texture_triangles.clear();
        self.ellipses.clear();
        self.sectors.clear();
        self.boxes.clear();
        self.sprites.clear();
        self.paths.clear();
        self.texts.clear();
        self.labels.clear();
        self.region_fills.clear();
        self.blurs.clear();
        self.layer_steps.clear();
        self.vertices.clear();
        self.verbs.clear();
        self.letters.clear();
        self.images.clear();
        self.extra_weight = 0;
    }
}
