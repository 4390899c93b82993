//! Filled polygons.
//!
//! Vertices are in 1/256 pixel. A pixel is filled when its centre is inside. On each row, an edge
//! takes effect from the first pixel whose centre is on it or right of it, so two polygons that
//! share an edge split the pixels between them with no gap and no overlap.
//!
//! The `fast` fill is the first of [`Triangle`], [`tiles`] and [`winding`] that applies.
//! A [`SmoothPolygon`] is filled by [`area`] or by [`supersample`].

mod area;
mod cells;
mod chain;
pub(crate) mod convex;
mod crossing;
pub(crate) mod edge_function;
pub(crate) mod edge_table;
pub(crate) mod parity;
mod piece;
mod slopes;
pub(crate) mod smooth_triangle;
mod supersample;
mod sweep;
pub(crate) mod tiles;
mod triangle;
pub(crate) mod winding;

pub(crate) use chain::Chain;
pub(crate) use triangle::Triangle;

use fearless_simd::Simd;

use self::cells::Cells;
use self::crossing::Crossing;
use self::sweep::Unit;
use super::{Pixel, ROUNDER, Rect, Span, VectorSink, round_point};
use crate::CoverageAlgorithm;
use crate::geometry::Point;

/// Which parts of a polygon that crosses itself, or has several contours, are inside.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum FillRule {
    /// Those from which a ray crosses an odd number of edges.
    #[default]
    EvenOdd,
    /// Those that the outline winds around, counting one way round against the other.
    NonZero,
}

impl FillRule {
    fn is_inside(self, winding: i32) -> bool {
        match self {
            Self::EvenOdd => winding % 2 != 0,
            Self::NonZero => winding != 0,
        }
    }
}

/// A position in 1/256 pixel.
pub(crate) type Subpixel = glam::IVec2;

pub(crate) const SUBPIXEL_BITS: i32 = 8;
pub(crate) const SUBPIXELS: i32 = 1 << SUBPIXEL_BITS;

/// How far from the origin a vertex may be, in pixels.
pub(crate) const RANGE: f64 = (1 << 22) as f64;

#[inline(always)]
pub(crate) fn snap(vertex: Point) -> Subpixel {
    round_point(vertex * f64::from(SUBPIXELS))
}

/// Quicker than [`snap`], since a tie may go either way. That is all one to a smooth shape.
#[inline(always)]
pub(crate) fn nearest_subpixel(vertex: Point) -> Subpixel {
    let sum = vertex * f64::from(SUBPIXELS) + ROUNDER;
    Subpixel::new(sum.x.to_bits() as i32, sum.y.to_bits() as i32)
}

/// The first pixel whose centre is at this coordinate or beyond it.
#[inline(always)]
fn first_pixel_from(coordinate: i32) -> i32 {
    (coordinate + SUBPIXELS - 1) >> SUBPIXEL_BITS
}

/// The pixel whose square holds a position.
#[inline(always)]
pub(crate) fn nearest_pixel(position: Subpixel) -> Pixel {
    (position + SUBPIXELS / 2) >> SUBPIXEL_BITS
}

/// The pixels whose squares meet a box.
#[inline(always)]
pub(crate) fn pixels_between(min: Subpixel, max: Subpixel) -> Rect {
    Rect::between(nearest_pixel(min), nearest_pixel(max) + 1)
}

/// The pixels that a fill of a box gets.
pub(crate) fn pixels_inside(min: Subpixel, max: Subpixel) -> Rect {
    Rect::between(min.map(first_pixel_from), max.map(first_pixel_from))
}

#[derive(Clone, Copy, Default)]
pub(crate) struct Edge {
    pub from: Subpixel,
    pub to: Subpixel,
}

impl Edge {
    /// The rows whose centres the edge crosses. Its top end counts, and its bottom end does not.
    #[inline(always)]
    fn rows(self) -> std::ops::Range<i32> {
        first_pixel_from(self.from.y.min(self.to.y))..first_pixel_from(self.from.y.max(self.to.y))
    }

    /// 1 if the edge runs down, and -1 if it runs up.
    #[inline(always)]
    fn winding(self) -> i32 {
        if self.from.y < self.to.y { 1 } else { -1 }
    }

    /// The top end, then the bottom end.
    #[inline(always)]
    fn downward(self) -> [Subpixel; 2] {
        std::hint::select_unpredictable(
            self.from.y < self.to.y,
            [self.from, self.to],
            [self.to, self.from],
        )
    }
}

/// The edges of one or more closed contours, in any order.
#[derive(Clone, Copy)]
pub(crate) struct Polygon<'a> {
    pub edges: &'a [Edge],
    pub rule: FillRule,
}

/// The same for an anti-aliased fill. Chains that cross no row of the window may be left out.
#[derive(Clone, Copy)]
pub(crate) struct SmoothPolygon<'a> {
    pub chains: &'a [Chain],
    pub rule: FillRule,
}

impl SmoothPolygon<'_> {
    #[inline(always)]
    pub(crate) fn draw<S: Simd>(
        self,
        simd: S,
        algorithm: CoverageAlgorithm,
        window: Rect,
        scratch: &mut Scratch,
        sink: &mut impl VectorSink<S>,
    ) {
        let Scratch { cells, pieces, magnified, edge_lists, .. } = scratch;
        let mut sheet = cells.over(simd, window);
        match algorithm {
            CoverageAlgorithm::Area => area::add(self.chains, pieces, &mut sheet),
            CoverageAlgorithm::Supersample => {
                supersample::add(self, magnified, edge_lists, &mut sheet);
            }
        }
        sheet.sweep(Unit::Area, self.rule, sink);
    }
}

/// Working memory, kept from one polygon to the next.
#[derive(Default)]
pub(crate) struct Scratch {
    outline: Vec<Span>,
    edge_lists: edge_table::Lists,
    tiles: tiles::Tiles,
    cells: Cells,
    pieces: area::Batch,
    magnified: Vec<Edge>,
    windings: Vec<i16>,
}
