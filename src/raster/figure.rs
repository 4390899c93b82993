//! Aliased shapes that are put together from simple parts.
//!
//! Each part gives a mask for each row, and masks combine by one logical operation. So a wide circle is one disc
//! without another, a wide arc is that within an angle, and a line with round caps is a quadrilateral and two discs.
//! No curve is flattened. A pixel belongs to a figure if its centre does.

use fearless_simd::{prelude::*, u32x8};

use super::Rect;
use super::fill::fast::bits;
use super::fill::fast::edges::FewEdges;
use super::fill::{Edge, FillRule, Polygon};
use super::subpixel::{pixels_between, snap};
use super::wedge::Wedge;
use crate::geometry::conic::{Conic, Ring};
use crate::geometry::projection::Placement;
use crate::geometry::{Bounds, Point, all_finite, within};
use crate::simd::{LANES, Level, with_simd};

/// A larger shape has so many empty or full masks that its outline is the quicker way to its pixels.
const LARGEST_SIDE: f64 = 96.0;
/// Within this distance of the origin, [`bits`] is exact.
const FARTHEST: f64 = 30_000.0;

/// Is a shape with this box small enough to be drawn by masks? A box with a NaN never is.
#[inline]
pub(crate) fn suits(Bounds { min, max }: Bounds) -> bool {
    within(max - min, LARGEST_SIDE) & within(min, FARTHEST)
}

/// The union of some parts.
#[derive(Clone, Copy, Default)]
pub(crate) struct Figure<'a> {
    /// The edges of polygons, up to [`bits::MOST_EDGES`], which are filled by the non-zero rule.
    pub edges: &'a [Edge],
    pub discs: &'a [Conic],
    pub ring: Option<&'a Ring>,
    /// The ring is kept only within this.
    pub wedge: Option<&'a Wedge>,
}

impl Figure<'_> {
    /// The pixels that its discs, its ring and some points touch, if their box [suits] a figure.
    #[inline]
    pub(crate) fn bounds_with(&self, points: &[Point]) -> Option<Rect> {
        let mut bounds = Bounds::around(points);
        let mut is_finite = all_finite(points);
        for conic in self.discs.iter().chain(self.ring.map(|ring| &ring.outer)) {
            let Bounds { min, max } = conic.bounds();
            is_finite &= (min + max).is_finite();
            bounds = bounds.with(min).with(max);
        }
        (is_finite && suits(bounds)).then(|| pixels_between(snap(bounds.min), snap(bounds.max)))
    }

    /// Writes a mask for each row of a scissor, which has at most 32 columns.
    #[inline]
    pub(crate) fn write_masks(
        &self,
        level: Level,
        scissor: Rect,
        table: &mut FewEdges,
        masks: &mut [[u32; LANES]],
    ) {
        if self.edges.is_empty() {
            masks.fill([0; LANES]);
        } else {
            bits::fill(
                level,
                Polygon { edges: self.edges, rule: FillRule::NonZero },
                scissor,
                table,
                masks,
            );
        }
        with_simd!(level, |simd| for (top, masks) in (scissor.top..).step_by(LANES).zip(masks) {
            (u32x8::load_array_ref(simd, masks) | self.curved_parts(simd, top, scissor))
                .store_array(masks);
        });
    }

    #[inline(always)]
    fn curved_parts<S: Simd>(&self, simd: S, top: i32, scissor: Rect) -> u32x8<S> {
        let mut bits = u32x8::splat(simd, 0);
        if let Some(Ring { outer, hole }) = self.ring {
            bits = outer.inside(simd, top, scissor).masks(scissor);
            if let Some(wedge) = self.wedge {
                bits &= wedge.masks(simd, top, scissor);
            }
            if let Some(hole) = hole {
                bits &= !hole.inside(simd, top, scissor).masks(scissor);
            }
        }
        for disc in self.discs {
            bits |= disc.inside(simd, top, scissor).masks(scissor);
        }
        bits
    }
}

/// The inside of a box with round corners: an octagon, and a disc at each corner.
pub(crate) struct RoundBox {
    edges: [Edge; 8],
    discs: [Conic; 4],
    pub bounds: Rect,
}

/// What is drawn of a [`RoundBox`].
pub(crate) enum BoxPart<'a> {
    Inside,
    /// The pixels that have one outside beside, above or below them.
    Rim,
    Without(&'a RoundBox),
}

impl RoundBox {
    /// A rim needs a column more on each side, so a scissor has no more columns than this.
    pub(crate) const WIDEST: i32 = 30;

    /// `None` if it is too large for a figure. The radius is at most half of a side.
    #[inline]
    pub(crate) fn new(bounds: Bounds, radius: f64, placement: Placement<'_>) -> Option<Self> {
        let centers = Bounds { min: bounds.min + radius, max: bounds.max - radius }.corners();
        let disc = |center| Conic::axis_aligned(center, Point::splat(radius)).placed(placement);
        let mut discs = [disc(centers[0])?; 4];
        let mut vertices = [Point::ZERO; 8];
        let mut outward = Point::NEG_X * radius;
        for (index, center) in centers.into_iter().enumerate() {
            discs[index] = match placement {
                Placement::Affine(transform) => {
                    Conic { center: transform.apply(center), ..discs[0] }
                }
                Placement::Projected(_) => disc(center)?,
            };
            vertices[2 * index] = placement.apply(center + outward);
            outward = outward.perp();
            vertices[2 * index + 1] = placement.apply(center + outward);
        }
        let bounds = Figure { discs: &discs, ..Figure::default() }.bounds_with(&vertices)?;
        let vertices = vertices.map(snap);
        let edges = std::array::from_fn(|index| Edge {
            from: vertices[index],
            to: vertices[(index + 1) % 8],
        });
        Some(Self { edges, discs, bounds })
    }

    /// Writes a mask for each row of a scissor, which lies within its bounds.
    pub(crate) fn write_masks(
        &self,
        level: Level,
        part: &BoxPart<'_>,
        scissor: Rect,
        table: &mut FewEdges,
        masks: &mut [[u32; LANES]],
    ) {
        let mut write = |shape: &Self, scissor, masks: &mut _| {
            Figure { edges: &shape.edges, discs: &shape.discs, ..Figure::default() }
                .write_masks(level, scissor, table, masks)
        };
        if let BoxPart::Inside = part {
            return write(self, scissor, masks);
        }
        let others = &mut [[0; LANES]; LARGEST_SIDE as usize / LANES + 1];
        if let BoxPart::Without(hole) = part {
            write(self, scissor, masks);
            write(hole, scissor, &mut others[..masks.len()]);
            let rows = masks.as_flattened_mut().iter_mut().zip(others.as_flattened());
            return rows.for_each(|(mask, hole)| *mask &= !hole);
        }
        write(self, scissor.grown(1), &mut others[..(scissor.row_count() + 2).div_ceil(LANES)]);
        let columns = (1 << scissor.column_count()) - 1;
        for (mask, [above, row, below]) in
            masks.as_flattened_mut().iter_mut().zip(others.as_flattened().array_windows())
        {
            *mask = (row & !(above & below & row << 1 & row >> 1)) >> 1 & columns;
        }
    }
}
