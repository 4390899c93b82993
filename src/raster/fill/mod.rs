//! Aliased filled polygons.
//!
//! Vertices are in 1/256 pixel. A pixel is filled when its centre is inside. On each row, an edge
//! takes effect from the first pixel whose centre is on it or right of it, so two polygons that
//! share an edge split the pixels between them with no gap and no overlap.

mod crossing;

/// The fills of the textbooks, which can be chosen by name and traced.
pub(crate) mod classic {
    pub(crate) mod edge_function;
    pub(crate) mod edge_table;
    pub(crate) mod parity;
}

/// The `fast` fill. It has a method for each kind of polygon: `lanes` for eight small ones at once, `bits`
/// for one narrow one, `triangle`, `convex` for boxes, `sorted` for few edges, and `winding` for many.
pub(crate) mod fast {
    pub(crate) mod bits;
    pub(crate) mod convex;
    pub(crate) mod edges;
    pub(crate) mod lanes;
    mod slopes;
    pub(crate) mod sorted;
    pub(crate) mod triangle;
    pub(crate) mod winding;
}

use std::hint::select_unpredictable;
use std::ops::Range;

use super::subpixel::{Subpixel, first_pixel_from, snap};
pub(crate) use crate::geometry::FillRule;
use crate::geometry::Point;

/// How far from the origin a vertex may be, in pixels.
pub(crate) const RANGE: f64 = (1 << 22) as f64;

/// The edges of one or more closed contours, in any order.
#[derive(Clone, Copy)]
pub(crate) struct Polygon<'a> {
    pub edges: &'a [Edge],
    pub rule: FillRule,
}

#[derive(Clone, Copy, Default)]
pub(crate) struct Edge {
    pub from: Subpixel,
    pub to: Subpixel,
}

impl Edge {
    /// Rounds the sides of a polygon, and appends them to a pool.
    #[inline]
    pub(crate) fn append_sides(vertices: &[Point], pool: &mut Vec<Self>) {
        let Some(&last) = vertices.last() else { return };
        let mut from = snap(last);
        pool.extend(vertices.iter().map(|&vertex| {
            let edge = Self { from, to: snap(vertex) };
            from = edge.to;
            edge
        }));
    }

    /// The rows whose centres the edge crosses. Its top end counts, and its bottom end does not.
    #[inline]
    fn rows(self) -> Range<i32> {
        first_pixel_from(self.from.y.min(self.to.y))..first_pixel_from(self.from.y.max(self.to.y))
    }

    /// 1 if the edge runs down, and -1 if it runs up.
    #[inline]
    fn winding(self) -> i32 {
        if self.from.y < self.to.y { 1 } else { -1 }
    }

    /// The top end, then the bottom end.
    #[inline]
    fn downward(self) -> [Subpixel; 2] {
        select_unpredictable(self.from.y < self.to.y, [self.from, self.to], [self.to, self.from])
    }
}
