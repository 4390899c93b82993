//! Binning the inside of closed contours.

use super::{Binner, suits_masks};
use crate::FillAlgorithm;
use crate::geometry::polylines::Polylines;
use crate::geometry::{Bounds, Point};
use crate::pool::{Slot, keep};
use crate::raster::fill::classic::edge_function;
use crate::raster::fill::fast::bits;
use crate::raster::fill::fast::edges::{are_few, are_near};
use crate::raster::fill::{self, Edge, FillRule, Polygon};
use crate::raster::smooth::polygon::Chain;
use crate::raster::subpixel::{pixels_between, snap};
use crate::raster::{Rect, smooth};
use crate::render::record::{FillMethod, Primitive, RecordKind};
use crate::render::setup::{ResolvedStyle, all_finite};
use crate::render::stats::CullResult;
use crate::scene::FillOrOutline;
use crate::simd::LANES;

const EXACT_RANGE: Bounds =
    Bounds { min: Point::splat(-fill::RANGE), max: Point::splat(fill::RANGE) };

/// How an area is filled.
#[derive(Clone, Copy)]
pub(in crate::render::setup) enum Filling {
    ByRule(FillRule, FillAlgorithm),
    /// The area is one convex contour, with no anti-aliasing. Its outline is its outermost pixels.
    Convex(FillOrOutline),
}

impl Filling {
    /// For letters.
    pub(in crate::render::setup) const NON_ZERO: Self =
        Self::ByRule(FillRule::NonZero, FillAlgorithm::Fast);

    /// For polygons and paths.
    pub(in crate::render::setup) fn chosen(style: &ResolvedStyle<'_>) -> Self {
        Self::ByRule(style.fill_rule, style.algorithms.fill)
    }

    /// For strokes. Their parts overlap, which the parity fill cannot draw at all. And they are
    /// thin, so that edge functions would test hardly anything but empty pixels.
    pub(in crate::render::setup) fn of_strokes(style: &ResolvedStyle<'_>) -> Self {
        match style.algorithms.fill {
            FillAlgorithm::Parity | FillAlgorithm::EdgeFunction => Self::NON_ZERO,
            chosen => Self::ByRule(FillRule::NonZero, chosen),
        }
    }

    /// For boxes.
    pub(in crate::render::setup) fn of_boxes(
        style: &ResolvedStyle<'_>,
        drawn: FillOrOutline,
    ) -> Self {
        if style.antialias { Self::NON_ZERO } else { Self::Convex(drawn) }
    }

    fn rule(self) -> FillRule {
        if let Self::ByRule(rule, _) = self { rule } else { FillRule::NonZero }
    }

    /// The rasterizer for an aliased polygon with this many edges and this box.
    #[inline]
    fn method(self, edges: usize, bounds: Rect) -> FillMethod {
        match self {
            // Rounding cannot make a quadrilateral wind twice, so the general fill gives it the same pixels.
            Self::Convex(FillOrOutline::Fill) if edges <= 4 && are_near(bounds) => {
                FillMethod::Sorted
            }
            Self::Convex(FillOrOutline::Fill) => FillMethod::Convex,
            Self::Convex(FillOrOutline::Outline) => FillMethod::ConvexRim,
            Self::ByRule(_, algorithm) => match algorithm {
                FillAlgorithm::Fast if are_few(edges, bounds) => FillMethod::Sorted,
                FillAlgorithm::Fast => FillMethod::Winding,
                FillAlgorithm::EdgeFunction if edges <= edge_function::MOST_EDGES => {
                    FillMethod::EdgeFunction
                }
                FillAlgorithm::EdgeFunction | FillAlgorithm::EdgeTable => FillMethod::EdgeTable,
                FillAlgorithm::Parity => FillMethod::Parity,
            },
        }
    }
}

impl Binner<'_> {
    /// Bins the inside of some contours as one shape.
    pub(in crate::render::setup) fn area(
        &mut self,
        contours: &Polylines,
        filling: Filling,
    ) -> CullResult {
        let style = self.style;
        if !all_finite(contours.points()) {
            return CullResult::Skipped;
        }
        let bounds = Bounds::around(contours.points());
        if style.misses(bounds) {
            return CullResult::Rejected;
        }
        let range = if style.antialias { smooth::RANGE } else { EXACT_RANGE };
        let is_cut_first = !style.clips_exactly && matches!(filling, Filling::ByRule(..));
        let limits = if is_cut_first { style.clip_squares } else { range };
        let limits = Some(limits).filter(|limits| !limits.encloses(bounds));
        let bounds =
            pixels_between(snap(range.nearest(bounds.min)), snap(range.nearest(bounds.max)));
        if style.antialias {
            self.smooth_area(contours, filling.rule(), limits, bounds)
        } else {
            self.aliased_area(contours, filling, limits, bounds)
        }
    }

    #[inline(always)]
    fn aliased_area(
        &mut self,
        contours: &Polylines,
        filling: Filling,
        limits: Option<Bounds>,
        bounds: Rect,
    ) -> CullResult {
        let visible = bounds.intersection(self.style.clip);
        let pools = &mut self.bins.pools;
        let first = pools.edges.len();
        contours.for_each_cut(limits, &mut self.scratch.spare_points, |vertices| {
            Edge::append_sides(vertices, &mut pools.edges)
        });
        let edges = Slot::new(first..pools.edges.len());
        let (rule, method) = (filling.rule(), filling.method(edges.range().len(), bounds));
        let is_fast = matches!(method, FillMethod::Sorted | FillMethod::Winding)
            && edges.range().len() <= bits::MOST_EDGES;
        // A shader is quicker with a box's runs than with its masks.
        let suits_masks = suits_masks(visible)
            && !(self.shader.is_some() && matches!(filling, Filling::Convex(_)));
        if !(suits_masks && is_fast && are_near(bounds)) {
            return self.primitive(Primitive::Polygon { edges, rule, method }, bounds);
        }
        let first_mask = pools.masks.len();
        let polygon = Polygon { edges: &pools.edges[first..], rule };
        let table = self.scratch.few_edges.get_or_insert_default();
        let masks = pools.masks.append(visible.row_count(), LANES - 1).as_chunks_mut().0;
        bits::fill(self.style.level, polygon, visible, table, masks);
        pools.edges.truncate(first);
        self.stamp(RecordKind::Masks, first_mask, visible);
        self.style.place_of(bounds)
    }

    fn smooth_area(
        &mut self,
        contours: &Polylines,
        rule: FillRule,
        limits: Option<Bounds>,
        bounds: Rect,
    ) -> CullResult {
        let visible = bounds.intersection(self.style.clip);
        if visible.is_empty() {
            return CullResult::Rejected;
        }
        contours.for_each_cut(limits, &mut self.scratch.spare_points, |vertices| {
            Chain::for_each(vertices, |chain, own| {
                // A chain beside the clip is binned too, since its edges tell which pixels are inside.
                let part = own.intersection(visible);
                if part.top < part.bottom {
                    let index = keep(chain, &mut self.bins.pools.chains);
                    let [left, right] =
                        [part.left.min(visible.right), part.right.max(visible.left)];
                    self.bins.add(RecordKind::Chain, index, Rect { left, right, ..part });
                }
            });
        });
        // The raster stage may widen the scissor to whole blocks.
        let right = visible.right + LANES as i32 - 1;
        self.primitive(Primitive::SmoothPolygon(rule), Rect { right, ..visible });
        self.style.place_of(bounds)
    }
}
