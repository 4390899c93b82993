//! What passes from the geometry stage to the raster stage.

use crate::BlendMode;
use crate::pool::Slot;
use crate::raster::Rect;
use crate::raster::circle::Circle;
use crate::raster::fill::FillRule;
use crate::raster::fill::fast::triangle::Triangle;
use crate::raster::smooth::{SmoothDisc, SmoothRect, SmoothRing};
use crate::surface::PaintSource;
use crate::surface::layers::LayerStep;

/// One thing to draw. It holds the three choices that setting up has made for a shape.
#[derive(Clone, Copy)]
pub(super) struct Command {
    /// Which pixels.
    pub primitive: Primitive,
    /// What colour.
    pub source: PaintSource,
    /// How it is blended.
    pub mode: BlendMode,
    /// How many lines of its bin come before it. Plain lines need no command: they are so common and
    /// so quick to draw that a command would be a good part of their cost.
    pub lines_before: u32,
    /// The part of the primitive's box that is inside the clip. A frame's coordinates fit 16 bits.
    scissor: [i16; 4],
}

/// A shape in the frame's pixels. Each variant has one rasterizer, which is named in
/// [`draw`](super::draw).
///
/// A small primitive is stored whole, so that a band reads its bin straight through. One with many
/// *elements* points to those in its bin, where only the elements that touch the band are. The rest point
/// into the pools that all bins share.
#[derive(Clone, Copy)]
pub(super) enum Primitive {
    /// Separate points, each with a colour of its own. They are elements.
    Points(Slot),
    /// Separate one-pixel lines with a shader or a blend mode. They are elements.
    Lines(Slot),
    /// One-pixel lines that make one shape. They are elements.
    Polyline(Slot),
    /// One-pixel lines that make one shape, and must be set up one at a time: an end lies outside
    /// the guard band, or the algorithm is not an incremental one.
    Segments(Slot),
    /// All the pixels of the scissor.
    Rect,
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
    /// Anti-aliased one-pixel lines that make one shape. They are elements.
    SmoothLines(Slot),
    /// Its chains of edges are elements.
    SmoothPolygon {
        chains: Slot,
        rule: FillRule,
    },
    /// The glyphs of one text. They are elements.
    Glyphs(Slot),
    /// This draws no shape, but opens or closes a layer.
    LayerStep(LayerStep),
}

/// The rasterizers of [`raster::fill`](crate::raster::fill) that take a list of edges.
#[derive(Clone, Copy)]
pub(super) enum FillMethod {
    /// `bits` where the scissor is narrow, and else `sorted`.
    FewEdges,
    Winding,
    Convex,
    /// Only the outermost pixels of a convex polygon.
    ConvexRim,
    EdgeTable,
    Parity,
    EdgeFunction,
}

impl Command {
    #[inline(always)]
    pub(super) fn new(
        primitive: Primitive,
        source: PaintSource,
        mode: BlendMode,
        scissor: Rect,
    ) -> Self {
        let Rect { left, top, right, bottom } = scissor;
        Self {
            primitive,
            source,
            mode,
            lines_before: 0,
            scissor: [left as i16, top as i16, right as i16, bottom as i16],
        }
    }

    #[inline(always)]
    pub(super) fn after_lines(self, count: usize) -> Self {
        Self { lines_before: count as u32, ..self }
    }

    pub(super) fn with_scissor(self, scissor: Rect) -> Self {
        Self {
            lines_before: self.lines_before,
            ..Self::new(self.primitive, self.source, self.mode, scissor)
        }
    }

    /// The part of the scissor that is in a band's rows.
    #[inline(always)]
    pub(super) fn scissor_in(&self, band: Rect) -> Rect {
        let [left, top, right, bottom] = self.scissor.map(i32::from);
        Rect { left, top: top.max(band.top), right, bottom: bottom.min(band.bottom) }
    }
}
