//! Drawing the shapes that are no stamps: which rasterizer lists the pixels of each primitive.

use super::outlines::Outlines;
use crate::Algorithms;
use crate::pool::Selection;
use crate::raster::circle::{self, Circle};
use crate::raster::fill::Polygon;
use crate::raster::fill::classic::{edge_function, edge_table, parity};
use crate::raster::fill::fast::edges::FewEdges;
use crate::raster::fill::fast::sorted::{self, SortedCrossings};
use crate::raster::fill::fast::triangle::Triangle;
use crate::raster::fill::fast::{convex, winding};
use crate::raster::output::{Lists, Run, RunSink};
use crate::raster::smooth::polygon::{self, SmoothPolygon};
use crate::raster::smooth::{Borders, conic::Corners};
use crate::raster::text::TextMask;
use crate::raster::{Rect, Scissor, Span};
use crate::render::bins::Pools;
use crate::render::record::{FillMethod, Primitive};
use crate::simd::{LANES, with_simd};
use crate::surface::Blitter;

/// The working memory of each rasterizer, and the lists that they write.
#[derive(Default)]
pub(in crate::render) struct Rasterizers {
    pub outlines: Outlines,
    pub(super) circles: circle::fast::Tables,
    lists: Lists,
    /// The list of the algorithms that draw into a sink, and spans for them to work in.
    sink_runs: Vec<Run>,
    spare_spans: Vec<Span>,
    few_edges: FewEdges,
    crossings: SortedCrossings,
    edge_lists: edge_table::EdgeLists,
    windings: Vec<i16>,
    smooth_polygons: polygon::Scratch,
    disc_borders: Borders,
    corners: Corners,
    text: TextMask,
}

/// The parts that a band has got for its next command.
#[derive(Default)]
pub(super) struct Parts {
    indices: Vec<u32>,
    bounds: Rect,
}

impl Parts {
    #[inline(always)]
    pub(super) fn add(&mut self, index: u32, bounds: Rect) {
        self.bounds = if self.indices.is_empty() { bounds } else { self.bounds.union(bounds) };
        self.indices.push(index);
    }

    #[inline(always)]
    pub(super) fn clear(&mut self) {
        self.indices.clear();
    }

    #[inline(always)]
    fn among<'a, T>(&'a self, pool: &'a [T]) -> Selection<'a, T> {
        Selection { pool, indices: &self.indices }
    }

    /// Cuts a scissor down to the box around the parts, but keeps whole blocks where it can. That spares a
    /// sweep the mask for the last block of each row. `None` if nothing is left.
    #[inline(always)]
    fn narrowed(&self, scissor: &Scissor) -> Option<Scissor> {
        let mut rect = self.bounds.intersection(scissor.rect);
        if self.indices.is_empty() || rect.is_empty() {
            return None;
        }
        let width = rect.column_count().next_multiple_of(LANES);
        rect.right = scissor.rect.right.min(rect.left + width as i32);
        Some(Scissor { rect, ..*scissor })
    }
}

impl Rasterizers {
    /// Draws the part of a primitive that is in the scissor.
    #[inline(always)]
    pub(super) fn draw(
        &mut self,
        primitive: &Primitive,
        parts: &Parts,
        pools: &Pools,
        algorithms: Algorithms,
        scissor: &Scissor,
        blitter: &mut Blitter<'_>,
    ) {
        let Self { outlines, lists, sink_runs, spare_spans, .. } = self;
        let level = blitter.level;
        match primitive {
            Primitive::Rect => blitter.rect(&scissor.rect),
            Primitive::Segments => {
                outlines.segments(algorithms.line, &parts.among(&pools.segments), scissor, blitter)
            }
            Primitive::Circle(circle) => self.circle(*circle, scissor, blitter),
            Primitive::Disc(circle) => self.disc(*circle, scissor, blitter),
            Primitive::ClassicCircle(circle) => {
                outlines.classic_circle(algorithms.circle, *circle, scissor, blitter)
            }
            Primitive::Oval(index) => {
                let mut sink = RunSink::new(scissor.grid, sink_runs);
                pools.ovals[*index as usize].draw(level, scissor.rect, spare_spans, &mut sink);
                blitter.runs(sink.finish());
            }
            Primitive::Triangle(triangle) => self.triangle(triangle, scissor, blitter),
            &Primitive::Polygon { edges, rule, method } => {
                let polygon = Polygon { edges: &pools.edges[edges.range()], rule };
                self.polygon(polygon, method, scissor, blitter);
            }
            Primitive::SmoothRect(rect) => {
                let covered = rect.fill(level, scissor, lists);
                blitter.repeated_blocks(covered.sides);
                covered.insides.iter().for_each(|inside| blitter.rect(inside));
            }
            Primitive::SmoothDisc(disc) => {
                blitter.blocks_and_runs(disc.fill(level, scissor, &mut self.disc_borders, lists))
            }
            Primitive::SmoothRing(ring) => {
                blitter.blocks(ring.blocks(level, scissor, &mut lists.blocks))
            }
            &Primitive::SmoothConic(index) => blitter.blocks(pools.rings[index as usize].blocks(
                level,
                scissor,
                &mut self.corners,
                &mut lists.blocks,
            )),
            Primitive::SmoothTriangle(triangle) => {
                let blocks = polygon::triangle::blocks(level, triangle, scissor, &mut lists.blocks);
                blitter.blocks(blocks);
            }
            Primitive::SmoothLine(line) => {
                let list = &mut outlines.list;
                with_simd!(level, |simd| line.list(simd, scissor.rect, scissor.grid, list));
                blitter.pixels(&mut outlines.list);
            }
            Primitive::SmoothLines => {
                outlines.smooth_lines(&parts.among(&pools.smooth_lines), scissor, blitter)
            }
            &Primitive::SmoothPolygon(rule) => {
                let Some(scissor) = &parts.narrowed(scissor) else { return };
                let chains = &parts.among(&pools.chains);
                let polygon = SmoothPolygon { chains, rule, algorithm: algorithms.coverage };
                blitter.blocks_and_runs(polygon.fill(
                    level,
                    scissor,
                    &mut self.smooth_polygons,
                    lists,
                ));
            }
            Primitive::Glyphs => {
                let Some(scissor) = &parts.narrowed(scissor) else { return };
                let glyphs = &parts.among(&pools.glyphs);
                blitter.blocks(self.text.blocks(level, glyphs, scissor, &mut lists.blocks));
            }
        }
    }

    #[inline(always)]
    pub(in crate::render) fn circle(
        &mut self,
        circle: Circle,
        scissor: &Scissor,
        blitter: &mut Blitter<'_>,
    ) {
        let offsets = self.circles.outline(circle, scissor, &mut self.lists.addresses);
        blitter.offsets(&offsets, &mut self.outlines.list);
    }

    #[inline(always)]
    pub(in crate::render) fn disc(
        &mut self,
        circle: Circle,
        scissor: &Scissor,
        blitter: &mut Blitter<'_>,
    ) {
        blitter.relative_runs(self.circles.disc(circle, scissor, &mut self.lists.runs));
    }

    #[inline(always)]
    pub(in crate::render) fn triangle(
        &mut self,
        triangle: &Triangle,
        scissor: &Scissor,
        blitter: &mut Blitter<'_>,
    ) {
        blitter.runs(triangle.runs(blitter.level, scissor, &mut self.lists.runs));
    }

    #[inline(never)]
    fn polygon(
        &mut self,
        polygon: Polygon<'_>,
        method: FillMethod,
        scissor: &Scissor,
        blitter: &mut Blitter<'_>,
    ) {
        let Self { lists, spare_spans, few_edges, crossings, .. } = self;
        let level = blitter.level;
        let rect = scissor.rect;
        let mut sink = RunSink::new(scissor.grid, &mut self.sink_runs);
        match method {
            FillMethod::Sorted => {
                let runs =
                    sorted::fill(level, &polygon, scissor, few_edges, crossings, &mut lists.runs);
                return blitter.runs(runs);
            }
            FillMethod::Winding => {
                let buffer = &mut self.smooth_polygons.buffer;
                return blitter
                    .blocks_and_runs(winding::fill(level, polygon, scissor, buffer, lists));
            }
            FillMethod::Convex => convex::fill(polygon.edges, rect, spare_spans, &mut sink),
            FillMethod::ConvexRim => convex::rim(polygon.edges, rect, spare_spans, &mut sink),
            FillMethod::EdgeTable => {
                edge_table::draw(polygon, rect, &mut self.edge_lists, &mut sink)
            }
            FillMethod::Parity => parity::draw(polygon, rect, spare_spans, &mut sink),
            FillMethod::EdgeFunction => {
                edge_function::draw(polygon, rect, &mut self.windings, &mut sink)
            }
        }
        blitter.runs(sink.finish());
    }
}
