//! What passes from the geometry stage to the raster stage.

use crate::pool::Slot;
use crate::raster::Rect;
use crate::raster::circle::Circle;
use crate::raster::fill::FillRule;
use crate::raster::fill::fast::triangle::Triangle;
use crate::raster::grid_lanes::PackedPixel;
use crate::raster::line::PackedLine;
use crate::raster::smooth::{SmoothDisc, SmoothRect, SmoothRing};
use crate::surface::PaintSource;
use crate::surface::layers::LayerStep;
use crate::{BlendMode, Color};

/// One entry of a bin. It takes 16 bytes.
///
/// The first four variants are small shapes, each of which gives a [stamp](crate::raster::output::StampSink).
/// Any other shape is a [`Command`].
#[derive(Clone, Copy)]
pub(super) enum Record {
    Pixel {
        at: PackedPixel,
        color: Color,
    },
    /// A one-pixel line of any length. The raster stage cuts it to the clip and to the band.
    Line {
        line: PackedLine,
        color: Color,
    },
    /// The outline of a circle that lies wholly inside the clip.
    Circle {
        center: PackedPixel,
        radius: u8,
        color: Color,
    },
    /// Some row masks that lie wholly inside the clip, by the index of the first in their pool.
    Masks {
        corner: PackedPixel,
        width: u8,
        height: u8,
        first: u32,
        color: Color,
    },
    /// The stamps that follow have the [`StampStyle`] with this index.
    Style(u32),
    /// A command by its index, with the part of its box that is inside the clip.
    Command {
        index: u32,
        scissor: PackedRect,
    },
    /// One of the edges, lines or glyphs of the next command, by its index in their pool. A band gets only the
    /// parts that touch it, so its work does not grow with the rest of the shape.
    Part {
        index: u32,
        bounds: PackedRect,
    },
    LayerStep {
        step: LayerStep,
        scissor: PackedRect,
    },
}

impl Record {
    /// A box around the pixels that it may draw.
    pub(super) fn bounds(self) -> Rect {
        match self {
            Self::Pixel { at, .. } => Rect::spanning(at.get(), at.get()),
            Self::Line { line, .. } => line.segment().bounds(),
            Self::Circle { center, radius, .. } => {
                Circle { center: center.get(), radius: radius.into() }.bounds()
            }
            Self::Masks { corner, width, height, .. } => {
                Rect::new(corner.get().x, corner.get().y, width.into(), height.into())
            }
            Self::Command { scissor, .. } | Self::LayerStep { scissor, .. } => scissor.get(),
            Self::Style(_) | Self::Part { .. } => Rect::NOTHING,
        }
    }
}

/// A rectangle within a frame, whose coordinates fit 16 bits.
#[derive(Clone, Copy)]
pub(super) struct PackedRect([i16; 4]);

impl PackedRect {
    #[inline(always)]
    pub(super) fn new(Rect { left, top, right, bottom }: Rect) -> Self {
        Self([left as i16, top as i16, right as i16, bottom as i16])
    }

    #[inline(always)]
    pub(super) fn get(self) -> Rect {
        let [left, top, right, bottom] = self.0.map(i32::from);
        Rect { left, top, right, bottom }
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

/// A shape in the frame's pixels. [`draw`](super::draw) names the rasterizers of each variant.
#[derive(Clone, Copy)]
pub(super) enum Primitive {
    /// All the pixels of the scissor.
    Rect,
    /// One-pixel lines that make one shape. They are its [parts](Record::Part).
    Segments,
    /// A circle that the `fast` algorithm has a table for.
    Circle(Circle),
    Disc(Circle),
    /// A circle that is drawn by a classic algorithm.
    ClassicCircle(Circle),
    ClassicDisc(Circle),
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
    /// A triangle that is narrow enough to need no accumulation buffer.
    SmoothTriangle(Triangle),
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

const _: () = assert!(size_of::<Record>() == 16);
