//! What passes from the geometry stage to the raster stage: integer shapes, filed by band.

use std::ops::Range;

use super::gradient::Gradient;
use super::shape::Part;
use crate::raster::Rect;
use crate::raster::circle::{Circle, Stamp};
use crate::raster::ellipse::{Ellipse, Tilted};
use crate::raster::fill::{Edge, FillRule, Polygon};
use crate::raster::line::{PackedWalk, Segment};
use crate::surface::{Bands, Color, prefetch};
use crate::{FillAlgorithm, LineAlgorithm};

/// The placed shapes of one run of the list.
#[derive(Default)]
#[repr(align(128))] // Threads fill neighbouring bins at once, and must not share a cache line.
pub(super) struct Bins {
    /// For each band, what to draw there, in order.
    pub by_band: Vec<Vec<Command>>,
    pub edges: Vec<Edge>,
    pub segments: Vec<Segment>,
    pub figures: Vec<PlacedFigure>,
    /// The area of the boxes of everything but walks: a guess at the raster stage's work.
    pub area: u64,
}

#[derive(Clone, Copy)]
pub(super) struct Command {
    pub color: Color,
    pub primitive: Primitive,
}

/// The small, common shapes are stored whole, so that a band reads its bin straight through.
#[derive(Clone, Copy)]
pub(super) enum Primitive {
    /// Already cut to the band.
    Walk(PackedWalk),
    Stamp {
        stamp: Stamp,
        top: i32,
        bottom: i32,
    },
    Tiles(Area, Visible),
    /// One that the `fast` algorithm has a table for.
    Circle(Circle, Part, Visible),
    /// An index into [`Bins::figures`].
    Figure(u32),
}

/// The part of a shape's box that is inside the clip, and so within 16 bits.
#[derive(Clone, Copy)]
pub(super) struct Visible([u16; 4]);

impl Visible {
    #[inline(always)]
    pub(super) fn new(Rect { left, top, right, bottom }: Rect) -> Self {
        Self([left as u16, top as u16, right as u16, bottom as u16])
    }

    #[inline(always)]
    pub(super) fn within_rows(self, rows: &Range<i32>) -> Rect {
        let Self([left, top, right, bottom]) = self;
        Rect {
            left: left.into(),
            top: rows.start.max(top.into()),
            right: right.into(),
            bottom: rows.end.min(bottom.into()),
        }
    }
}

/// Some of [`Bins::edges`].
#[derive(Clone, Copy)]
pub(super) struct Area {
    pub first_edge: u32,
    pub end_edge: u32,
    pub rule: FillRule,
}

pub(super) struct PlacedFigure {
    pub figure: Figure,
    pub visible: Rect,
    pub gradient: Option<Gradient>,
}

/// Any other shape.
pub(super) enum Figure {
    /// Some of [`Bins::segments`].
    Lines(Range<usize>, LineAlgorithm),
    Circle(Circle, Part),
    Ellipse(Ellipse, Part),
    Tilted(Tilted, Part),
    Polygon(Area, FillAlgorithm),
    Antialiased(Area),
}

impl Bins {
    pub(super) fn reset(&mut self, bands: Bands) {
        self.by_band.resize_with(bands.count(), Vec::new);
        self.by_band.iter_mut().for_each(Vec::clear);
        self.edges.clear();
        self.segments.clear();
        self.figures.clear();
        self.area = 0;
    }

    /// Files a command under each band that `visible`, which is not empty, touches.
    #[inline(always)]
    pub(super) fn file(&mut self, command: Command, visible: Rect, bands: Bands) {
        for bin in
            &mut self.by_band[bands.index_of(visible.top)..=bands.index_of(visible.bottom - 1)]
        {
            append(bin, command);
        }
        self.area += ((visible.right - visible.left) * (visible.bottom - visible.top)) as u64;
    }

    #[inline(always)]
    pub(super) fn polygon(&self, area: Area) -> Polygon<'_> {
        Polygon {
            edges: &self.edges[area.first_edge as usize..area.end_edge as usize],
            rule: area.rule,
        }
    }
}

/// The last frame's pixels have pushed the bins out of the cache, and the processor does not follow
/// so many streams of stores by itself.
#[inline(always)]
pub(super) fn append(bin: &mut Vec<Command>, command: Command) {
    prefetch(bin.as_ptr().wrapping_add(bin.len() + 8));
    bin.push(command);
}
