//! The last step of setting up: from geometry in the frame's coordinates to records in the bins.
//!
//! Here a shape is held against the clip, and becomes either a stamp or a command. Each function tells
//! where the shape was found to lie.

mod areas;
mod figures;
mod functions;
mod lines;

pub(super) use areas::Filling;

use super::ResolvedStyle;
use crate::geometry::Point;
use crate::geometry::polylines::Polylines;
use crate::raster::circle::Circle;
use crate::raster::fill::Edge;
use crate::raster::fill::fast::edges::FewEdges;
use crate::raster::output::RowMasks;
use crate::raster::{Pixel, Rect, mask_tables, round_point};
use crate::render::bins::{Bins, StampBins};
use crate::render::record::{Command, Primitive, Record, RecordKind, StampStyle};
use crate::render::stats::{CullResult, Tally};
use crate::scene::FillOrOutline;
use crate::surface::shader::Shaders;
use crate::surface::{Color, PaintSource};
use crate::{BlendMode, Error};

/// The most rows of masks that a shape has.
const TALLEST: i32 = 64;

/// Working memory.
#[derive(Default)]
pub(super) struct Scratch {
    /// For cutting polygons.
    spare_points: [Vec<Point>; 2],
    edges: Vec<Edge>,
    few_edges: Option<Box<FewEdges>>,
    /// What a user function has plotted, and the error of the first one that was stopped.
    plotted: Vec<Pixel>,
    pub error: Option<Error>,
}

/// A shape as polylines in the frame's coordinates.
pub(super) enum Outline<'a> {
    /// The polylines are closed contours, and the shape is their inside.
    Area(&'a Polylines, Filling),
    /// The polylines are drawn one pixel wide.
    Lines(&'a Polylines),
    /// Nothing is drawn, for this reason.
    Hidden(CullResult),
}

/// Bins shapes in one style.
pub(super) struct Binner<'a> {
    style: &'a ResolvedStyle<'a>,
    pub bins: &'a mut Bins,
    scratch: &'a mut Scratch,
    /// The current shape's own colour, and the shader that stands in for that, if any.
    pub color: Color,
    pub shader: Option<PaintSource>,
    pub tally: Tally,
}

impl<'a> Binner<'a> {
    pub(super) fn new(
        style: &'a ResolvedStyle<'a>,
        bins: &'a mut Bins,
        scratch: &'a mut Scratch,
    ) -> Self {
        Self { style, bins, scratch, color: Color::WHITE, shader: None, tally: Tally::default() }
    }

    #[inline(always)]
    pub(super) fn shaders(&mut self) -> &mut Shaders {
        &mut self.bins.pools.shaders
    }

    pub(super) fn outline(&mut self, outline: Outline<'_>) -> CullResult {
        match outline {
            Outline::Area(contours, filling) => self.area(contours, filling),
            Outline::Lines(polylines) => self.lines(polylines),
            Outline::Hidden(result) => result,
        }
    }

    #[inline]
    pub(super) fn point(&mut self, at: Point) -> CullResult {
        if !self.style.holds(at) {
            return if at.is_finite() { CullResult::Rejected } else { CullResult::Skipped };
        }
        self.pixel(round_point(at));
        CullResult::Inside
    }

    /// Bins a pixel of the clip.
    #[inline]
    fn pixel(&mut self, at: Pixel) {
        self.stamp(RecordKind::Pixel, 0, Rect::between(at, at + 1));
    }

    /// Bins a circle or a disc that the `fast` algorithm has a table for.
    #[inline]
    pub(super) fn small_circle(&mut self, circle: Circle, drawn: FillOrOutline) -> CullResult {
        let Circle { center, radius } = circle;
        let bounds = Rect::between(center - radius, center + radius + 1);
        let visible = bounds.intersection(self.style.clip);
        let stamps = self.style.round_stamps(drawn);
        // A disc with a shader of its own is quicker as a command, which needs no record of its style.
        let is_shaded_disc = drawn == FillOrOutline::Fill && self.shader.is_some();
        let can_be_stamp = !visible.is_empty() && radius <= stamps.largest && !is_shaded_disc;
        // Only masks can be cut at a side.
        let is_cut = visible.columns() != bounds.columns();
        let largest_with_masks =
            if is_cut { mask_tables::LARGEST_RADIUS } else { stamps.largest_with_masks };
        match drawn {
            _ if can_be_stamp && radius <= largest_with_masks => {
                self.pooled_masks((stamps.first_mask + radius * radius) as usize, bounds);
            }
            _ if can_be_stamp && !is_cut => {
                let record = Record::new(stamps.larger_kind, 0, bounds).with_color(self.color);
                self.stamp_bins().add(&record, visible.rows());
            }
            FillOrOutline::Outline => return self.primitive(Primitive::Circle(circle), bounds),
            FillOrOutline::Fill => return self.primitive(Primitive::Disc(circle), bounds),
        }
        self.style.place_of(bounds)
    }

    /// Bins all the pixels of a rectangle.
    #[inline(always)]
    pub(super) fn rect(&mut self, rect: Rect) -> CullResult {
        let visible = rect.intersection(self.style.clip);
        // A shader is quicker with whole rows than with masks.
        if self.shader.is_some()
            || !suits_masks(visible)
            || visible.extent().y > mask_tables::LARGEST_SIDE
        {
            return self.primitive(Primitive::Rect, rect);
        }
        let first = mask_tables::RECTS + (visible.extent().x - 1) * mask_tables::LARGEST_SIDE;
        self.stamp(RecordKind::Masks, first as usize, visible);
        self.style.place_of(rect)
    }

    /// Bins the masks from an index of their pool on, which fill a box. That may reach beyond the clip.
    pub(super) fn pooled_masks(&mut self, first: usize, bounds: Rect) {
        let visible = bounds.intersection(self.style.clip);
        if visible.is_empty() {
            return;
        }
        let mut first = first + (visible.top - bounds.top) as usize;
        if visible.column_count() < bounds.column_count() {
            let hidden_columns = visible.left - bounds.left;
            let shown_columns = RowMasks::first_columns(visible.column_count());
            first = self.bins.pools.masks.append_made(visible.row_count(), |masks, row| {
                masks[first + row] >> hidden_columns & shown_columns
            });
        }
        self.stamp(RecordKind::Masks, first, visible);
    }

    /// Bins a small shape whose pixels lie in a box within the clip.
    #[inline(always)]
    fn stamp(&mut self, kind: RecordKind, index: usize, bounds: Rect) {
        let record = Record::new(kind, index as u32, bounds).with_color(self.color);
        self.stamp_bins().add(&record, bounds.rows());
    }

    /// The bins, ready for small shapes in the current style and shader.
    #[inline(always)]
    pub(super) fn stamp_bins(&mut self) -> StampBins<'_> {
        let &ResolvedStyle { blend_mode: mode, clip, .. } = self.style;
        self.bins.for_stamps(StampStyle { shader: self.shader, mode, clip })
    }

    /// Bins a command for a primitive, if any of its box is inside the clip.
    #[inline(always)]
    pub(super) fn primitive(&mut self, primitive: Primitive, bounds: Rect) -> CullResult {
        let scissor = bounds.intersection(self.style.clip);
        if scissor.is_empty() {
            return CullResult::Rejected;
        }
        let source = self.shader.unwrap_or(PaintSource::Color(self.color));
        self.bins.add_command(Command { primitive, source, mode: self.style.blend_mode }, scissor);
        self.style.place_of(bounds)
    }

    /// Does the current shape just replace its pixels with one colour? It may then draw a pixel twice.
    #[inline(always)]
    fn replaces_pixels(&self) -> bool {
        self.shader.is_none()
            && self.color.is_opaque()
            && self.style.blend_mode == BlendMode::Normal
    }
}

/// Can a shape be a stamp of masks, if this is the part of its box that is inside the clip?
#[inline(always)]
fn suits_masks(visible: Rect) -> bool {
    !visible.is_empty() && visible.extent().cmple(Pixel::new(RowMasks::WIDEST, TALLEST)).all()
}
