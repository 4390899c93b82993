//! What passes from the geometry stage to the raster stage.

use crate::pool::Slot;
use crate::raster::Rect;
use crate::raster::circle::Circle;
use crate::raster::ellipse::Ellipse;
use crate::raster::fill::{FillRule, Triangle};
use crate::raster::line::{NearSegment, Walker};
use crate::raster::smooth::{SmoothDisc, SmoothLine, SmoothRing};
use crate::scene::Part;
use crate::surface::Color;
use crate::surface::layers::LayerStep;
use crate::{CircleAlgorithm, CoverageAlgorithm, LineAlgorithm};

/// A shape in the frame's pixels, with the method that is to draw it. The common ones are stored
/// whole, so that a band reads its bin straight through. The others point into the bins' pools.
#[derive(Clone, Copy)]
pub(super) enum Primitive {
    /// One that the `fast` algorithm has a table for.
    TabledCircle(Circle, Part),
    Triangle(Triangle),
    /// A line for an airbrush. Those in a flat colour are filed apart.
    Line(NearSegment, Walker),
    /// A polygon in a flat colour that the `fast` algorithm can fill by tiles.
    TiledPolygon {
        edges: Slot,
        rule: FillRule,
    },
    Lines {
        segments: Slot,
        algorithm: LineAlgorithm,
    },
    Circle(Circle, Part, CircleAlgorithm),
    Ellipse(Ellipse, Part),
    MidpointEllipse(Ellipse, Part),
    TiltedEllipse {
        index: u32,
        part: Part,
    },
    Polygon {
        edges: Slot,
        rule: FillRule,
        method: FillMethod,
    },
    /// All of the window.
    Rect,
    Convex {
        edges: Slot,
        part: Part,
    },
    Sector {
        index: u32,
    },
    SmoothDisc(SmoothDisc),
    SmoothRing(SmoothRing),
    /// A small one.
    SmoothTriangle(Triangle),
    /// One of a flat colour.
    SmoothLine(SmoothLine),
    SmoothLines(Slot),
    /// The chains are only those that cross the band, and are in its bin.
    SmoothPolygon {
        chains: Slot,
        rule: FillRule,
        algorithm: CoverageAlgorithm,
    },
    Layer(LayerStep),
}

/// The files of [`raster::fill`](crate::raster::fill) that take any aliased polygon.
#[derive(Clone, Copy)]
pub(super) enum FillMethod {
    Winding,
    EdgeTable,
    Parity,
    EdgeFunction,
}

/// What a primitive's pixels are painted with.
#[derive(Clone, Copy)]
pub(super) enum Ink {
    /// With the normal blend mode.
    Flat(Color),
    /// An index into the bins' airbrushes.
    Airbrush(u32),
}

/// One primitive to draw.
#[derive(Clone, Copy)]
pub(super) struct Command {
    pub primitive: Primitive,
    pub ink: Ink,
    /// How many of the lines in its bin come before it.
    pub lines_before: u32,
    /// The edges of a rectangle within the frame, which fit 16 bits each.
    window: [u16; 4],
}

impl Command {
    /// `window` is the part of the primitive's box that is inside the clip.
    #[inline(always)]
    pub(super) fn new(primitive: Primitive, ink: Ink, window: Rect) -> Self {
        let Rect { left, top, right, bottom } = window;
        let window = [left as u16, top as u16, right as u16, bottom as u16];
        Self { primitive, ink, lines_before: 0, window }
    }

    pub(super) fn with_window(self, window: Rect) -> Self {
        Self { lines_before: self.lines_before, ..Self::new(self.primitive, self.ink, window) }
    }

    #[inline(always)]
    pub(super) fn window_in(&self, band: Rect) -> Rect {
        let [left, top, right, bottom] = self.window;
        Rect {
            left: left.into(),
            top: band.top.max(top.into()),
            right: right.into(),
            bottom: band.bottom.min(bottom.into()),
        }
    }
}
