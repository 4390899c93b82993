//! Binning small curved shapes as masks. A function gives `None` if it has binned nothing, and the shape must
//! take another route.

use super::Binner;
use crate::geometry::polylines::Polylines;
use crate::pool::keep;
use crate::raster::Rect;
use crate::raster::dashes::Dashes;
use crate::raster::figure::{self, BoxPart, Figure, RoundBox};
use crate::raster::fill::Edge;
use crate::raster::fill::fast::{bits, edges::FewEdges};
use crate::raster::oval::Oval;
use crate::render::record::{Primitive, RecordKind};
use crate::render::stats::CullResult;
use crate::simd::LANES;

impl Binner<'_> {
    /// Bins an aliased ellipse, arc or pie of any size.
    #[inline]
    pub(in crate::render::setup) fn oval(&mut self, oval: &Oval) -> CullResult {
        self.small_oval(oval, None).unwrap_or_else(|| {
            let index = keep(*oval, &mut self.bins.pools.ovals);
            self.primitive(Primitive::Oval(index), oval.curve.bounds())
        })
    }

    #[inline]
    pub(in crate::render::setup) fn small_oval(
        &mut self,
        oval: &Oval,
        dashes: Option<&Dashes>,
    ) -> Option<CullResult> {
        let bounds = Some(oval.curve.bounds())
            .filter(|it| oval.curve.goes_by_rows() && figure::suits(it.centers()))?;
        let level = self.style.level;
        Some(self.strips(bounds, dashes, |strip, _, masks| oval.write_masks(level, strip, masks)))
    }

    /// Bins a figure together with the inside of some contours.
    #[inline(always)]
    pub(in crate::render::setup) fn figure(
        &mut self,
        figure: Figure<'_>,
        contours: &Polylines,
        dashes: Option<&Dashes>,
    ) -> Option<CullResult> {
        let bounds = figure
            .bounds_with(contours.points())
            .filter(|_| contours.points().len() <= bits::MOST_EDGES)?;
        let mut edges = std::mem::take(&mut self.scratch.edges);
        edges.clear();
        contours.iter().for_each(|vertices| Edge::append_sides(vertices, &mut edges));
        let (figure, level) = (Figure { edges: &edges, ..figure }, self.style.level);
        let result = self.strips(bounds, dashes, |strip, table, masks| {
            figure.write_masks(level, strip, table, masks)
        });
        self.scratch.edges = edges;
        Some(result)
    }

    pub(in crate::render::setup) fn round_box(
        &mut self,
        shape: &RoundBox,
        part: BoxPart<'_>,
    ) -> CullResult {
        let level = self.style.level;
        self.strips(shape.bounds, None, |strip, table, masks| {
            shape.write_masks(level, &part, strip, table, masks)
        })
    }

    /// Bins a shape in strips that are narrow enough for masks. `write` writes the masks of one strip, and is lent
    /// working memory for its edges.
    #[inline(always)]
    fn strips(
        &mut self,
        bounds: Rect,
        dashes: Option<&Dashes>,
        write: impl Fn(Rect, &mut FewEdges, &mut [[u32; LANES]]),
    ) -> CullResult {
        let visible = bounds.intersection(self.style.clip);
        if visible.is_empty() {
            return CullResult::Rejected;
        }
        for left in visible.columns().step_by(RoundBox::WIDEST as usize) {
            let strip = Rect { left, right: visible.right.min(left + RoundBox::WIDEST), ..visible };
            let first = self.bins.pools.masks.len();
            let masks = self.bins.pools.masks.append(strip.row_count(), LANES - 1);
            write(strip, self.scratch.few_edges.get_or_insert_default(), masks.as_chunks_mut().0);
            dashes.inspect(|it| it.cut(self.style.level, strip, masks.as_chunks_mut().0));
            self.stamp(RecordKind::Masks, first, strip);
        }
        self.style.place_of(bounds)
    }
}
