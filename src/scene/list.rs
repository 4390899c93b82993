//! How a scene keeps its shapes.
//!
//! Each kind of shape has a pool of its own, so a shape takes no more memory than its numbers need.
//! The order of drawing is kept by *batches*: a batch is some neighbouring shapes of one kind, style
//! and paint. The renderer looks at those three once for the batch, and then runs one short loop over
//! its shapes. Once the pools have grown, adding a shape allocates nothing.

use std::ops::Range;

use super::shape::{
    Ellipse, GradientLine, GradientTriangle, RegionFill, RoundedBox, Sector, ShapeKind,
};
use super::state::{State, StatePools};
use super::{FillOrOutline, Label, Shape};
use crate::geometry::path::{PathSlice, Verb};
use crate::geometry::{Affine, Point};
use crate::pool::Slot;
use crate::raster::Rect;
use crate::surface::layers::LayerStep;
use crate::{BitmapFont, Color, Image};

#[derive(Clone, Debug, Default)]
pub(crate) struct ShapeList {
    pub shapes: ShapePools,
    pub states: StatePools,
    batches: Vec<BatchStart>,
    /// The key of the last batch. A shape with this key joins it.
    open_batch: Option<BatchKey>,
    len: usize,
    /// How many glyphs the labels have in all.
    glyph_count: usize,
}

/// A pool for each [`Kind`], and then the pools for data of any length.
#[derive(Clone, Debug, Default)]
pub(crate) struct ShapePools {
    pub points: Vec<Item<Point>>,
    pub lines: Vec<Item<[Point; 2]>>,
    pub gradient_lines: Vec<Item<GradientLine>>,
    pub polylines: Vec<Item<Slot>>,
    pub polygons: Vec<Item<Slot>>,
    pub triangles: Vec<Item<[Point; 3]>>,
    pub gradient_triangles: Vec<Item<GradientTriangle>>,
    pub texture_triangles: Vec<Item<TextureTriangle>>,
    pub ellipses: Vec<Item<Ellipse>>,
    pub sectors: Vec<Item<Sector>>,
    pub boxes: Vec<Item<RoundedBox>>,
    pub sprites: Vec<Item<ImagePart>>,
    pub paths: Vec<Item<PathSlots>>,
    pub texts: Vec<Item<Text<BitmapText>>>,
    pub labels: Vec<Item<Text<Label>>>,
    pub region_fills: Vec<Item<RegionFill>>,
    /// The sigma of each.
    pub blurs: Vec<Item<f64>>,
    pub layer_steps: Vec<Item<LayerStep>>,

    vertices: Vec<Point>,
    verbs: Vec<Verb>,
    letters: String,
    pub images: Vec<Image>,
}

/// A shape in a pool, with what may differ from its neighbours in a batch.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Item<Geometry> {
    pub geometry: Geometry,
    pub color: Color,
    /// An index into the list's transforms.
    pub transform: u32,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct ImagePart {
    /// An index into the list's images.
    pub image: u32,
    /// It lies within the image.
    pub part: Rect,
    pub corner: Point,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct TextureTriangle {
    /// An index into the list's images.
    pub image: u32,
    pub corners: [Point; 3],
    pub image_points: [Point; 3],
    pub depths: [f64; 3],
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct BitmapText {
    pub letters: Slot,
    pub font: BitmapFont,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct PathSlots {
    verbs: Slot,
    points: Slot,
}

#[derive(Clone, Debug)]
pub(crate) struct Text<Content> {
    pub at: Point,
    pub content: Content,
}

/// Which pool a batch's shapes are in, and whether they are filled.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Point,
    Line,
    GradientLine,
    Polyline,
    Polygon(FillOrOutline),
    Triangle,
    GradientTriangle,
    TextureTriangle,
    Ellipse(FillOrOutline),
    Sector(FillOrOutline),
    Box(FillOrOutline),
    Sprite,
    Path(FillOrOutline),
    Text,
    Label,
    RegionFill,
    // These are no shapes, but they have their places among them.
    Blur,
    LayerStep,
}

/// What all the shapes of a batch share. The numbers are indices into the [`StatePools`].
#[derive(Clone, Copy, Debug)]
pub(crate) struct BatchKey {
    pub kind: Kind,
    pub style: u32,
    pub paint: u32,
}

/// A batch ends where the next one starts.
#[derive(Clone, Copy, Debug)]
struct BatchStart {
    key: BatchKey,
    /// Where its first shape is: among all of the list's, and in its pool.
    position: u32,
    first_item: u32,
}

/// Some neighbouring shapes of one batch.
#[derive(Clone)]
pub(crate) struct Batch {
    pub key: BatchKey,
    /// Their indices in their pool.
    pub items: Range<usize>,
}

impl ShapeList {
    pub(crate) fn clear(&mut self) {
        self.shapes.clear();
        self.states.clear();
        self.batches.clear();
        self.open_batch = None;
        self.len = 0;
        self.glyph_count = 0;
    }

    /// The number of shapes and layer steps.
    #[inline]
    pub(super) fn len(&self) -> usize {
        self.len
    }

    /// The index of the latest shape's style.
    pub(super) fn latest_style(&self) -> Option<u32> {
        self.open_batch.map(|key| key.style)
    }

    /// Adds a shape in a colour, with no transform and in the plain style.
    pub(crate) fn add_plain(&mut self, shape: Shape<'_>, color: Color) {
        self.add(shape, State { color, ..State::default() });
    }

    /// This is inlined, so that a caller who names the kind of shape keeps only that kind's arm.
    #[inline(always)]
    pub(super) fn add(&mut self, shape: Shape<'_>, state: State) {
        let pools = &mut self.shapes;
        match shape.0 {
            ShapeKind::Point(at) => self.push(Kind::Point, |pools| &mut pools.points, at, state),
            ShapeKind::Line(ends) => self.push(Kind::Line, |pools| &mut pools.lines, ends, state),
            ShapeKind::GradientLine(line) => {
                self.push(Kind::GradientLine, |pools| &mut pools.gradient_lines, line, state)
            }
            ShapeKind::Polyline(points) => {
                let points = Slot::copy(points, &mut pools.vertices);
                self.push(Kind::Polyline, |pools| &mut pools.polylines, points, state);
            }
            ShapeKind::Polygon(vertices, drawn) => {
                let vertices = Slot::copy(vertices, &mut pools.vertices);
                self.push(Kind::Polygon(drawn), |pools| &mut pools.polygons, vertices, state);
            }
            ShapeKind::Triangle(corners) => {
                self.push(Kind::Triangle, |pools| &mut pools.triangles, *corners, state)
            }
            ShapeKind::GradientTriangle(triangle) => self.push(
                Kind::GradientTriangle,
                |pools| &mut pools.gradient_triangles,
                triangle,
                state,
            ),
            ShapeKind::TextureTriangle {
                image,
                corners: &corners,
                image_points: &image_points,
                depths,
            } => {
                let image = image.keep_in(&mut pools.images);
                let triangle = TextureTriangle { image, corners, image_points, depths };
                self.push(
                    Kind::TextureTriangle,
                    |pools| &mut pools.texture_triangles,
                    triangle,
                    state,
                );
            }
            ShapeKind::Ellipse(ellipse, drawn) => {
                self.push(Kind::Ellipse(drawn), |pools| &mut pools.ellipses, ellipse, state)
            }
            ShapeKind::Sector(sector, drawn) => {
                self.push(Kind::Sector(drawn), |pools| &mut pools.sectors, sector, state)
            }
            ShapeKind::Box(rounded_box, drawn) => {
                self.push(Kind::Box(drawn), |pools| &mut pools.boxes, rounded_box, state)
            }
            ShapeKind::Sprite { image, part, corner } => {
                let sprite = ImagePart { image: image.keep_in(&mut pools.images), part, corner };
                self.push(Kind::Sprite, |pools| &mut pools.sprites, sprite, state);
            }
            ShapeKind::Path(path, drawn) => {
                let verbs = Slot::copy(path.verbs, &mut pools.verbs);
                let points = Slot::copy(path.points, &mut pools.vertices);
                self.push(
                    Kind::Path(drawn),
                    |pools| &mut pools.paths,
                    PathSlots { verbs, points },
                    state,
                );
            }
            ShapeKind::Text(at, text, font) => {
                let start = pools.letters.len();
                pools.letters.push_str(text);
                let content = BitmapText { letters: Slot::new(start..pools.letters.len()), font };
                self.push(Kind::Text, |pools| &mut pools.texts, Text { at, content }, state);
            }
            ShapeKind::Label(at, label) => {
                self.glyph_count += label.glyph_count();
                self.push(
                    Kind::Label,
                    |pools| &mut pools.labels,
                    Text { at, content: label.clone() },
                    state,
                );
            }
            ShapeKind::RegionFill(fill) => {
                self.push(Kind::RegionFill, |pools| &mut pools.region_fills, fill, state)
            }
        }
    }

    pub(super) fn add_blur(&mut self, sigma: f64, state: State) {
        self.push(Kind::Blur, |pools| &mut pools.blurs, sigma, state);
    }

    pub(super) fn add_layer_step(&mut self, step: LayerStep, state: State) {
        self.push(Kind::LayerStep, |pools| &mut pools.layer_steps, step, state);
    }

    /// Appends a shape to its kind's pool, and starts a batch for it unless it fits the last one.
    #[inline(always)]
    fn push<Geometry>(
        &mut self,
        kind: Kind,
        pool: impl FnOnce(&mut ShapePools) -> &mut Vec<Item<Geometry>>,
        geometry: Geometry,
        state: State,
    ) {
        let pool = pool(&mut self.shapes);
        let State { color, transform, style, paint } = state;
        let fits = |open: BatchKey| open.kind == kind && open.style == style && open.paint == paint;
        if !self.open_batch.is_some_and(fits) {
            let key = BatchKey { kind, style, paint };
            self.open_batch = Some(key);
            self.batches.push(BatchStart {
                key,
                position: self.len as u32,
                first_item: pool.len() as u32,
            });
        }
        pool.push(Item { geometry, color, transform });
        self.len += 1;
    }

    /// The shapes at some positions of the list, in order.
    pub(crate) fn batches(&self, positions: Range<usize>) -> impl Iterator<Item = Batch> {
        let after_start =
            self.batches.partition_point(|batch| batch.position as usize <= positions.start);
        let mut starts = self.batches[after_start.saturating_sub(1)..].iter();
        let mut next = positions.start;
        std::iter::from_fn(move || {
            let batch = starts.next().filter(|_| next < positions.end)?;
            let following =
                starts.as_slice().first().map_or(self.len, |following| following.position as usize);
            let item =
                |position: usize| batch.first_item as usize + (position - batch.position as usize);
            let items = item(next)..item(following.min(positions.end));
            next = following;
            Some(Batch { key: batch.key, items })
        })
    }

    /// A rough measure of the work of setting up all the shapes, in points.
    pub(super) fn weight(&self) -> usize {
        let ShapePools { vertices, verbs, letters, boxes, sectors, sprites, .. } = &self.shapes;
        let curves = verbs.len() + boxes.len() + sectors.len();
        2 * self.len
            + vertices.len()
            + 8 * curves
            + 4 * (sprites.len() + letters.len() + self.glyph_count)
    }

    #[inline]
    pub(crate) fn transform(&self, index: u32) -> &Affine {
        &self.states.transforms[index as usize]
    }
}

impl ShapePools {
    fn clear(&mut self) {
        self.points.clear();
        self.lines.clear();
        self.gradient_lines.clear();
        self.polylines.clear();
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
    }

    #[inline]
    pub(crate) fn vertices(&self, slot: Slot) -> &[Point] {
        &self.vertices[slot.range()]
    }

    pub(crate) fn path(&self, slots: PathSlots) -> PathSlice<'_> {
        PathSlice { verbs: &self.verbs[slots.verbs.range()], points: self.vertices(slots.points) }
    }

    pub(crate) fn letters(&self, slot: Slot) -> &str {
        &self.letters[slot.range()]
    }
}
