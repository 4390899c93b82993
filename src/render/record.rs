//! What passes from the geometry stage to the raster stage.

use crate::pool::Slot;
use crate::raster::circle::Circle;
use crate::raster::fill::FillRule;
use crate::raster::fill::fast::triangle::Triangle;
use crate::raster::grid_lanes::PackedPixel;
use crate::raster::line::{PackedLine, Segment};
use crate::raster::smooth::{SmoothDisc, SmoothLine, SmoothRect, SmoothRing};
use crate::raster::stamps::Form;
use crate::raster::{Pixel, Rect};
use crate::surface::PaintSource;
use crate::{BlendMode, Color};

/// One entry of a bin: two pixels, a colour, and a tag that holds its [kind](RecordKind) and an index into
/// the pool of that kind. The pixels are the ends of a line, and else the first and last of a box.
///
/// Every kind has the same four words, so that a kernel can make eight records at once.
#[derive(Clone, Copy, Default)]
#[repr(align(16))]
pub(super) struct Record(pub [u32; 4]);

/// The first five kinds are small shapes, each of which gives a [stamp](crate::raster::stamps).
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum RecordKind {
    Pixel = Form::Pixel as isize,
    /// A one-pixel line of any length. The raster stage cuts it to the clip.
    Line = Form::Line as isize,
    /// The outline of a circle whose columns are all inside the clip.
    Circle = Form::Circle as isize,
    /// A mask for each row of a box that lies inside the clip.
    Masks = Form::Masks as isize,
    /// A disc whose columns are all inside the clip.
    Disc = Form::Disc as isize,
    /// The [`StampStyle`] of the stamps that follow.
    Style,
    /// A [`Command`], with the part of its box that is inside the clip.
    Command,
    /// One of the lines or glyphs of the next command. A band gets only the parts that touch it, so its work does
    /// not grow with the rest of the shape.
    Part,
    /// A part that is a chain of edges.
    Chain,
    LayerStep,
}

impl RecordKind {
    #[inline(always)]
    pub(super) fn is_stamp(self) -> bool {
        (self as u32) < Self::Style as u32
    }
}

impl Record {
    /// The kind is in this many low bits of the tag.
    pub(super) const KIND_BITS: u32 = 4;
    pub(super) const KIND_MASK: u32 = (1 << Self::KIND_BITS) - 1;

    /// The box must lie within the guard band.
    #[inline(always)]
    pub(super) fn new(kind: RecordKind, index: u32, bounds: Rect) -> Self {
        let ends = [bounds.corner(), Pixel::new(bounds.right, bounds.bottom) - 1];
        let [first, last] = ends.map(|pixel| PackedPixel::new(pixel).0);
        Self([first, last, 0, index << Self::KIND_BITS | kind as u32])
    }

    #[inline(always)]
    pub(super) fn of_pixel(at: PackedPixel) -> Self {
        Self([at.0, at.0, 0, RecordKind::Pixel as u32])
    }

    #[inline(always)]
    pub(super) fn of_line(segment: Segment) -> Self {
        let PackedLine { from, to } = PackedLine::new(segment);
        Self([from.0, to.0, 0, RecordKind::Line as u32])
    }

    #[inline(always)]
    pub(super) fn with_color(mut self, color: Color) -> Self {
        self.0[2] = color.to_bits();
        self
    }

    #[inline(always)]
    pub(super) fn line(&self) -> PackedLine {
        PackedLine { from: PackedPixel(self.0[0]), to: PackedPixel(self.0[1]) }
    }

    /// The box of any kind but a line.
    #[inline(always)]
    pub(super) fn bounds(&self) -> Rect {
        let Segment { from, to } = self.line().segment();
        Rect::between(from, to + 1)
    }

    /// The box around all that some records draw within a rectangle.
    pub(super) fn footprint<'a>(records: impl IntoIterator<Item = &'a Self>, limits: Rect) -> Rect {
        let boxes = records.into_iter().map(|record| match record.kind() {
            RecordKind::Line => record.line().segment().bounds().intersection(limits),
            _ => record.bounds().intersection(limits),
        });
        boxes.filter(|bounds| !bounds.is_empty()).reduce(Rect::union).unwrap_or_default()
    }

    #[inline(always)]
    pub(super) fn color(&self) -> Color {
        Color::from_bits(self.0[2])
    }

    #[inline(always)]
    pub(super) fn kind(&self) -> RecordKind {
        match self.0[3] & Self::KIND_MASK {
            0 => RecordKind::Pixel,
            1 => RecordKind::Line,
            2 => RecordKind::Circle,
            3 => RecordKind::Masks,
            4 => RecordKind::Disc,
            5 => RecordKind::Style,
            6 => RecordKind::Command,
            7 => RecordKind::Part,
            8 => RecordKind::Chain,
            _ => RecordKind::LayerStep,
        }
    }

    #[inline(always)]
    pub(super) fn index(&self) -> usize {
        (self.0[3] >> Self::KIND_BITS) as usize
    }
}

/// What neighbouring stamps have in common.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct StampStyle {
    /// With no shader, each stamp has its own colour.
    pub shader: Option<PaintSource>,
    pub mode: BlendMode,
    pub clip: Rect,
}

/// A shape that is no stamp.
#[derive(Clone, Copy)]
pub(super) struct Command {
    /// Which pixels.
    pub primitive: Primitive,
    /// What colour.
    pub source: PaintSource,
    /// How it is blended.
    pub mode: BlendMode,
}

impl StampStyle {
    /// Does each stamp have a colour of its own, with source-over blending?
    #[inline(always)]
    pub(super) fn is_solid_source_over(&self) -> bool {
        self.shader.is_none() && self.mode == BlendMode::Normal
    }
}

/// A shape in the frame's pixels. [`draw`](super::draw) names the rasterizers of each variant.
#[derive(Clone, Copy)]
pub(super) enum Primitive {
    /// All the pixels of the scissor.
    Rect,
    /// One-pixel lines that make one shape. They are its [parts](RecordKind::Part).
    Segments,
    /// A circle that the `fast` algorithm has a table for.
    Circle(Circle),
    Disc(Circle),
    /// A circle's outline, by a classic algorithm.
    ClassicCircle(Circle),
    /// An aliased ellipse, arc or pie, by its index among the ovals.
    Oval(u32),
    Triangle(Triangle),
    Polygon {
        edges: Slot,
        rule: FillRule,
        method: FillMethod,
    },
    SmoothRect(SmoothRect),
    SmoothDisc(SmoothDisc),
    SmoothRing(SmoothRing),
    /// A small ellipse at any angle, or a ring, by its index among the rings.
    SmoothConic(u32),
    /// A triangle that is narrow enough to need no accumulation buffer.
    SmoothTriangle(Triangle),
    SmoothLine(SmoothLine),
    /// Anti-aliased one-pixel lines that make one shape. They are its parts.
    SmoothLines,
    /// Its parts are chains of edges.
    SmoothPolygon(FillRule),
    /// The glyphs of one text are its parts.
    Glyphs,
}

/// The rasterizers of [`raster::fill`](crate::raster::fill) that take a list of edges.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum FillMethod {
    Sorted,
    Winding,
    Convex,
    /// Only the outermost pixels of a convex polygon.
    ConvexRim,
    EdgeTable,
    Parity,
    EdgeFunction,
}
