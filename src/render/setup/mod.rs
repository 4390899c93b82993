//! The geometry stage: transforms each shape, clips it, and rounds it to the pixel grid.
//!
//! The small shapes of a long batch are set up eight at a time, in [`lanes`]. Any other shape is set up by
//! itself, by the function of [`Setup`] for its kind. That takes the shape's numbers and its transform, and
//! tells where the shape was found to lie. It has two helpers: the [`outliner`] turns curves and strokes into
//! polylines, and the [`binner`] turns what is in the frame's coordinates into records.

mod binner;
mod boxes;
mod ellipses;
mod figures;
mod lanes;
mod outliner;
mod paths;
mod perspective;
mod polygons;
mod rotated_clips;
mod style;
mod text;
mod triangles;

use std::ops::Range;

pub(super) use style::ResolvedStyle;

use self::binner::Binner;
use self::outliner::Outliner;
use self::style::Planes;
use super::bins::Bins;
use super::stats::CullResult;
use super::{Settings, Stats};
use crate::Error;
use crate::geometry::path::Path;
use crate::geometry::polylines::Polylines;
use crate::geometry::projection::Placement;
use crate::geometry::{Affine, Transform, all_finite, within};
use crate::raster::Rect;
use crate::raster::text::glyph_cache::GlyphCache;
use crate::scene::{Batch, Member, ShapeKind, ShapeList};
use crate::surface::PaintSource;

/// One thread's working memory.
#[derive(Default)]
pub(super) struct Scratch {
    path: Path,
    polylines: Polylines,
    glyph_cache: GlyphCache,
    outliner: outliner::Scratch,
    binner: binner::Scratch,
    lanes: Option<Box<lanes::Scratch>>,
}

impl Scratch {
    /// The error of the first user function that was stopped since the last call of this.
    pub(super) fn take_error(&mut self) -> Option<Error> {
        self.binner.error.take()
    }
}

/// What shapes are set up for.
#[derive(Clone, Copy)]
pub(super) struct Target {
    pub frame: Rect,
    /// For picking: only these pixels are drawn, and always with source-over blending.
    pub probe: Option<Rect>,
}

impl Target {
    /// All of a frame.
    pub(super) fn whole(frame: Rect) -> Self {
        Self { frame, probe: None }
    }
}

/// Sets up the shapes at some positions of a list, and counts them.
pub(super) fn shapes(
    list: &ShapeList,
    positions: Range<usize>,
    settings: &Settings,
    target: Target,
    scratch: &mut Scratch,
    bins: &mut Bins,
) -> Stats {
    if settings.view.as_affine().is_some_and(Affine::keeps_axes_aligned) {
        within_rectangles(list, positions, settings, target, scratch, bins)
    } else {
        rotated_clips::shapes(list, positions, settings, target, scratch, bins)
    }
}

/// Sets up the shapes of a range, with each clip taken for an axis-aligned rectangle.
fn within_rectangles(
    list: &ShapeList,
    positions: Range<usize>,
    settings: &Settings,
    target: Target,
    scratch: &mut Scratch,
    bins: &mut Bins,
) -> Stats {
    let view = Some(&settings.view).filter(|&&view| view != Transform::IDENTITY);
    let mut stats = Stats::default();
    for (own_style, batches) in list.by_style(positions) {
        let style = &ResolvedStyle::new(own_style, settings, target);
        let planes =
            if style.has_perspective { Some(&Planes::new(own_style, settings)) } else { None };
        let Scratch { path, polylines, glyph_cache, outliner, binner, lanes } = scratch;
        let mut setup = Setup {
            style,
            planes,
            paint: None,
            path,
            polylines,
            glyph_cache,
            outliner: Outliner::new(style, outliner),
            binner: Binner::new(style, bins, binner),
        };
        // Neighbouring batches often differ only in their paints.
        for batch in batches {
            let shaders = &mut setup.binner.bins.pools.shaders;
            setup.paint = batch
                .paint
                .map(|paint| shaders.add_paint(paint, view, style.sampling, target.frame));
            if lanes::suit(&batch, style) {
                setup.in_lanes(&batch, lanes.get_or_insert_default());
            } else {
                setup.one_by_one(&batch, 0..batch.len());
            }
        }
        // The shapes of a mask are not seen themselves, and so are not counted.
        if !style.is_mask {
            stats += setup.binner.tally.into();
        }
    }
    stats
}

/// Sets up shapes in one style.
struct Setup<'a> {
    style: &'a ResolvedStyle<'a>,
    /// `None` if there is no perspective.
    planes: Option<&'a Planes>,
    /// The current batch's paint.
    paint: Option<PaintSource>,
    /// Memory in which a function may build a path or some polylines, to pass to a helper.
    path: &'a mut Path,
    polylines: &'a mut Polylines,
    glyph_cache: &'a mut GlyphCache,
    outliner: Outliner<'a>,
    binner: Binner<'a>,
}

impl Setup<'_> {
    /// Sets up some shapes of a batch, and counts them.
    #[inline(never)]
    fn one_by_one(&mut self, batch: &Batch<'_>, indices: Range<usize>) {
        for index in indices {
            self.by_itself(batch, index);
        }
    }

    #[inline(always)]
    fn by_itself(&mut self, batch: &Batch<'_>, index: usize) {
        let Some(Member { shape, color, transform }) = batch.get(index) else {
            return self.binner.tally.count(CullResult::Skipped, 1);
        };
        self.binner.color = color;
        self.binner.shader = self.paint;
        let result = match shape {
            ShapeKind::LayerStep(step) => {
                return self.binner.bins.add_layer_step(step, self.style.clip);
            }
            // The renderer does these itself, between two passes.
            ShapeKind::RegionFill(_) | ShapeKind::Blur { .. } => return,
            _ if self.style.has_perspective => self.in_perspective(batch, index),
            _ => self.shape(shape, &self.style.view.map_or(transform, |&view| view * transform)),
        };
        self.binner.tally.count(result, 1);
    }

    /// Chooses the set-up for a kind of shape. No later step asks for the kind again.
    #[inline(always)]
    fn shape(&mut self, shape: ShapeKind<'_>, transform: &Affine) -> CullResult {
        match shape {
            ShapeKind::Point(at) => self.binner.point(transform.apply(at)),
            ShapeKind::Line(ends) => self.line(ends, transform),
            ShapeKind::GradientLine(line) => self.gradient_line(&line, transform),
            ShapeKind::Polyline(points) => self.polyline(points, transform),
            ShapeKind::Polygon(vertices, drawn) => self.polygon(vertices, drawn, transform),
            ShapeKind::Triangle(corners) => self.triangle(corners, transform),
            ShapeKind::GradientTriangle(triangle) => self.gradient_triangle(&triangle, transform),
            ShapeKind::TextureTriangle(triangle) => self.texture_triangle(&triangle, transform),
            ShapeKind::Ellipse(ellipse, drawn) => self.ellipse(&ellipse, drawn, transform),
            ShapeKind::Sector(sector, drawn) => {
                self.sector(&sector, drawn, Placement::Affine(transform))
            }
            ShapeKind::Box(shape, drawn) => self.rounded_box(&shape, drawn, transform),
            ShapeKind::Sprite(sprite) => self.sprite(&sprite, transform),
            ShapeKind::Path(path, drawn) => self.path(path, drawn, Placement::Affine(transform)),
            ShapeKind::Text(at, text, font) => self.text(at, text, font, transform),
            ShapeKind::Label(at, label) => self.label(at, label, transform),
            ShapeKind::RegionFill(_) | ShapeKind::Blur { .. } | ShapeKind::LayerStep(_) => {
                CullResult::Rejected
            }
        }
    }
}
