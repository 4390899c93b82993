//! The raster stage: runs the commands of one band.
//!
//! Every command takes the same two steps. The rasterizer of its primitive lists the pixels, and the
//! blitter colours them and blends them into the band. Lines in a plain colour have no command: they
//! are drawn between the commands, by [`lines`].

mod lines;

pub(super) use lines::plot_one;

use self::lines::LineRasterizer;
use super::bins::{Bin, Bins};
use super::command::{FillMethod, Primitive};
use crate::raster::circle::{self, Circle};
use crate::raster::fill::Polygon;
use crate::raster::fill::classic::{edge_function, edge_table, parity};
use crate::raster::fill::fast::edges::FewEdges;
use crate::raster::fill::fast::sorted::{self, SortedCrossings};
use crate::raster::fill::fast::triangle::Triangle;
use crate::raster::fill::fast::{bits, convex, winding};
use crate::raster::line::{Segment, Walker};
use crate::raster::output::{Lists, Run, RunSink};
use crate::raster::oval::Oval;
use crate::raster::smooth::Borders;
use crate::raster::smooth::polygon::{self, SmoothPolygon};
use crate::raster::text::TextMask;
use crate::raster::{Scissor, Span};
use crate::simd::Level;
use crate::surface::layers::{LayerStack, LayerStep};
use crate::surface::{Band, Blitter, Color, ShaderBuffers};
use crate::{Algorithms, BlendMode, CircleAlgorithm};

/// One thread's working memory.
#[derive(Default)]
pub(super) struct Scratch {
    pub rasterizers: Box<Rasterizers>,
    pub buffers: Box<ShaderBuffers>,
    spare_layers: LayerStack,
}

/// The working memory of each rasterizer, and the lists that they write.
#[derive(Default)]
pub(super) struct Rasterizers {
    lists: Lists,
    /// The list of the algorithms that draw into a sink, and spans for them to work in.
    sink_runs: Vec<Run>,
    spare_spans: Vec<Span>,
    lines: LineRasterizer,
    circles: circle::fast::Tables,
    few_edges: FewEdges,
    crossings: SortedCrossings,
    edge_lists: edge_table::EdgeLists,
    windings: Vec<i16>,
    smooth_polygons: polygon::Scratch,
    disc_borders: Borders,
    text: TextMask,
}

/// Draws what the bins hold for one band. Gives the number of pixels written.
///
/// `layers` are those that are open in the band, before and after.
pub(super) fn band(
    level: Level,
    algorithms: Algorithms,
    band: &mut Band<'_>,
    layers: &mut LayerStack,
    bins: &Bins,
    scratch: &mut Scratch,
) -> u64 {
    let bin @ Bin { points, lines, smooth_lines, chains, glyphs, .. } = bins.of_band(band.index);
    let pools = &bins.pools;
    let Scratch { rasterizers, buffers, spare_layers } = scratch;
    let rasterizers = &mut **rasterizers;
    let band_rect = band.rect;
    let frame_format = band.format;
    let scissor = &mut Scissor { rect: band_rect, grid: band.grid() };
    let blitter = &mut Blitter::new(level, band.reborrow(), Color::WHITE, buffers);
    blitter.set_format(layers.format_in(frame_format));
    rasterizers.lines.start_bin(algorithms.line);
    let mut has_backdrop = false;

    for command in &bin.commands {
        rasterizers.plain_lines(bin, command.lines_before as usize, blitter);
        if command.mode == BlendMode::Erase && !has_backdrop {
            blitter.take_backdrop(layers);
            has_backdrop = true;
        }
        blitter.set_paint(command.source, command.mode, &pools.shaders);
        scissor.rect = command.scissor_in(band_rect);
        let Rasterizers {
            lists, lines: line_rasterizer, smooth_polygons, disc_borders, text, ..
        } = rasterizers;
        match &command.primitive {
            Primitive::Points(elements) => {
                blitter.points(&points[elements.range()], &mut line_rasterizer.list)
            }
            Primitive::Lines(elements) => {
                line_rasterizer.separate(lines, elements.end as usize, blitter)
            }
            Primitive::Polyline(elements) => {
                line_rasterizer.joined(lines, elements.end as usize, blitter)
            }
            Primitive::Segments(slot) => {
                line_rasterizer.segments(&pools.segments[slot.range()], scissor, blitter)
            }
            Primitive::Rect => blitter.rect(&scissor.rect),
            Primitive::Circle(circle) => rasterizers.circle(*circle, scissor, blitter),
            Primitive::Disc(circle) => rasterizers.disc(*circle, scissor, blitter),
            Primitive::ClassicCircle(circle) => {
                line_rasterizer.classic_circle(algorithms.circle, *circle, scissor, blitter)
            }
            Primitive::ClassicDisc(circle) => {
                rasterizers.classic_disc(algorithms.circle, *circle, scissor, blitter)
            }
            Primitive::Oval(index) => {
                rasterizers.oval(&pools.ovals[*index as usize], scissor, blitter)
            }
            Primitive::Triangle(triangle) => rasterizers.triangle(triangle, scissor, blitter),
            &Primitive::Polygon { edges, rule, method } => {
                rasterizers.polygon(
                    Polygon { edges: &pools.edges[edges.range()], rule },
                    method,
                    scissor,
                    blitter,
                );
            }
            Primitive::SmoothRect(rect) => {
                let covered = rect.fill(level, scissor, lists);
                blitter.repeated_blocks(covered.sides);
                covered.insides.iter().for_each(|inside| blitter.rect(inside));
            }
            Primitive::SmoothDisc(disc) => {
                blitter.blocks_and_runs(disc.fill(level, scissor, disc_borders, lists))
            }
            Primitive::SmoothRing(ring) => {
                blitter.blocks(ring.blocks(level, scissor, &mut lists.blocks))
            }
            Primitive::SmoothTriangle(triangle) => blitter.blocks(polygon::triangle::blocks(
                level,
                triangle,
                scissor,
                &mut lists.blocks,
            )),
            Primitive::SmoothLines(elements) => {
                line_rasterizer.smooth(&smooth_lines[elements.range()], scissor, blitter)
            }
            &Primitive::SmoothPolygon { chains: elements, rule } => {
                let polygon = SmoothPolygon {
                    chains: &chains[elements.range()],
                    rule,
                    algorithm: algorithms.coverage,
                };
                blitter.blocks_and_runs(polygon.fill(level, scissor, smooth_polygons, lists));
            }
            Primitive::Glyphs(elements) => blitter.blocks(text.blocks(
                level,
                &glyphs[elements.range()],
                scissor,
                &mut lists.blocks,
            )),
            &Primitive::LayerStep(step) => {
                layers.step(level, step, scissor.rect, &mut blitter.band, spare_layers);
                blitter.set_format(layers.format_in(frame_format));
                has_backdrop = false;
            }
        }
    }
    rasterizers.plain_lines(bin, lines.len(), blitter);
    blitter.written
}

/// Does the first command of a band's bin replace all its pixels? The band then need not be cleared.
pub(super) fn starts_by_covering(band: &Band<'_>, bins: &Bins) -> bool {
    bins.of_band(band.index).commands.first().is_some_and(|first| {
        matches!(first.primitive, Primitive::Rect)
            && first.scissor_in(band.rect) == band.rect
            && first.mode == BlendMode::Normal
            && bins.pools.shaders.is_opaque(first.source)
    })
}

/// Closes the layers that a scene has left open.
pub(super) fn close_layers(
    level: Level,
    band: &mut Band<'_>,
    layers: &mut LayerStack,
    scratch: &mut Scratch,
) {
    while !layers.is_empty() {
        layers.step(level, LayerStep::Close, band.rect, band, &mut scratch.spare_layers);
    }
}

impl Rasterizers {
    /// Draws the lines of a bin that have no command, up to an index.
    #[inline(always)]
    fn plain_lines(&mut self, bin: &Bin, end: usize, blitter: &mut Blitter<'_>) {
        if self.lines.drawn() < end {
            blitter.set_color(Color::WHITE, BlendMode::Normal);
            self.lines.separate(&bin.lines, end, blitter);
        }
    }

    /// Draws one line that is in no bin.
    #[inline(always)]
    pub(super) fn line(
        &mut self,
        walker: Walker,
        segment: Segment,
        scissor: &Scissor,
        blitter: &mut Blitter<'_>,
    ) {
        lines::list_one(blitter.level, walker, segment, scissor, &mut self.lines.list);
        blitter.pixels(&mut self.lines.list);
    }

    #[inline(always)]
    pub(super) fn circle(&mut self, circle: Circle, scissor: &Scissor, blitter: &mut Blitter<'_>) {
        let pixels = self.circles.outline(circle, scissor, &mut self.lists.addresses);
        blitter.relative_pixels(pixels, &mut self.lines.list);
    }

    #[inline(always)]
    pub(super) fn disc(&mut self, circle: Circle, scissor: &Scissor, blitter: &mut Blitter<'_>) {
        blitter.relative_runs(self.circles.disc(circle, scissor, &mut self.lists.runs));
    }

    #[inline(always)]
    pub(super) fn triangle(
        &mut self,
        triangle: &Triangle,
        scissor: &Scissor,
        blitter: &mut Blitter<'_>,
    ) {
        blitter.runs(triangle.runs(blitter.level, scissor, &mut self.lists.runs));
    }

    #[inline(never)]
    fn classic_disc(
        &mut self,
        algorithm: CircleAlgorithm,
        circle: Circle,
        scissor: &Scissor,
        blitter: &mut Blitter<'_>,
    ) {
        let mut sink = RunSink::new(scissor.grid, &mut self.sink_runs);
        circle::disc(algorithm, circle, scissor.rect, &mut self.spare_spans, &mut sink);
        blitter.runs(sink.finish());
    }

    #[inline(never)]
    fn oval(&mut self, oval: &Oval, scissor: &Scissor, blitter: &mut Blitter<'_>) {
        let mut sink = RunSink::new(scissor.grid, &mut self.sink_runs);
        oval.draw(scissor.rect, &mut self.spare_spans, &mut sink);
        blitter.runs(sink.finish());
    }

    #[inline(never)]
    fn polygon(
        &mut self,
        polygon: Polygon<'_>,
        method: FillMethod,
        scissor: &Scissor,
        blitter: &mut Blitter<'_>,
    ) {
        let Self {
            lists,
            sink_runs,
            spare_spans,
            few_edges,
            crossings,
            edge_lists,
            windings,
            smooth_polygons,
            ..
        } = self;
        let level = blitter.level;
        let rect = scissor.rect;
        let mut sink = RunSink::new(scissor.grid, sink_runs);
        match method {
            FillMethod::FewEdges if rect.column_count() <= bits::WIDEST => {
                return blitter.bit_blocks(bits::fill(
                    level,
                    polygon,
                    scissor,
                    few_edges,
                    &mut lists.bit_blocks,
                ));
            }
            FillMethod::FewEdges => {
                return blitter.runs(sorted::fill(
                    level,
                    &polygon,
                    scissor,
                    few_edges,
                    crossings,
                    &mut lists.runs,
                ));
            }
            FillMethod::Winding => {
                return blitter.blocks_and_runs(winding::fill(
                    level,
                    polygon,
                    scissor,
                    &mut smooth_polygons.buffer,
                    lists,
                ));
            }
            FillMethod::Convex => convex::fill(polygon.edges, rect, spare_spans, &mut sink),
            FillMethod::ConvexRim => convex::rim(polygon.edges, rect, spare_spans, &mut sink),
            FillMethod::EdgeTable => edge_table::draw(polygon, rect, edge_lists, &mut sink),
            FillMethod::Parity => parity::draw(polygon, rect, spare_spans, &mut sink),
            FillMethod::EdgeFunction => edge_function::draw(polygon, rect, windings, &mut sink),
        }
        blitter.runs(sink.finish());
    }
}
