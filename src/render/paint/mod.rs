//! The raster stage: hands each command of a band to a rasterizer, with a sink for its ink.

mod lines;
mod runs;

use fearless_simd::{Level, Simd};

use self::lines::PendingLines;
use self::runs::Run;
use super::bins::{Bins, Pools};
use super::primitive::{Command, FillMethod, Ink, Primitive};
use crate::raster::fill::{Chain, Polygon, SmoothPolygon};
use crate::raster::smooth::Borders;
use crate::raster::{PixelList, Rect, Span, SpanList, VectorSink, circle, ellipse, fill, line};
use crate::scene::Part;
use crate::simd::{in_level, with_simd};
use crate::surface::{Band, Brush, Opaque, StencilMemory, Translucent};
use crate::{CoverageAlgorithm, LineAlgorithm};

/// One thread's working memory.
#[derive(Default)]
pub(super) struct Scratch {
    walks: Vec<line::Walks>,
    rasterizers: RasterizerMemory,
    stencil: StencilMemory,
}

#[derive(Default)]
struct RasterizerMemory {
    fill: fill::Scratch,
    disc_borders: Borders,
    spans: Vec<Span>,
    pixels: Vec<u32>,
}

/// Draws what the bins hold for one band. Gives the number of pixels written.
pub(super) fn band(
    level: Level,
    line_algorithm: LineAlgorithm,
    band: &mut Band<'_>,
    bins: &Bins,
    scratch: &mut Scratch,
) -> u64 {
    let bin = bins.of_band(band.index);
    let Scratch { walks, rasterizers, stencil } = scratch;
    with_simd!(level, simd => {
        let mut lines = PendingLines::new(simd, line_algorithm, &bin.lines, band, walks);
        let mut commands = &bin.commands[..];
        let mut painted = 0;
        while let Some(first) = commands.first() {
            painted += lines.paint_up_to(simd, first.lines_before as usize, band);
            let run = Run { commands: &mut commands, pools: &bins.pools, band };
            painted += match (&first.primitive, first.ink) {
                (Primitive::TabledCircle(_, Part::Outline), Ink::Flat(_)) => run.circles(simd),
                (Primitive::TabledCircle(_, Part::Inside), Ink::Flat(_)) => run.discs(simd),
                (Primitive::Triangle(_), Ink::Flat(_)) => run.triangles(simd),
                (Primitive::TiledPolygon { .. }, Ink::Flat(_)) => {
                    run.tiles(simd, &mut rasterizers.fill)
                }
                (Primitive::Line(..), Ink::Gradient(_)) => {
                    run.gradient_line(simd, &mut rasterizers.pixels)
                }
                (Primitive::SmoothDisc(_), Ink::Flat(_)) => {
                    run.smooth_discs(simd, &mut rasterizers.disc_borders)
                }
                (Primitive::SmoothRing(_), Ink::Flat(_)) => run.smooth_rings(simd),
                (Primitive::SmoothTriangle(_), Ink::Flat(_)) => run.smooth_triangles(simd),
                (Primitive::SmoothLine(_), Ink::Flat(_)) => run.smooth_lines(simd),
                (
                    Primitive::SmoothPolygon { algorithm: CoverageAlgorithm::Area, .. },
                    Ink::Flat(_),
                ) => run.smooth_polygons(simd, &bin.chains, &mut rasterizers.fill),
                _ => {
                    commands = &commands[1..];
                    let sources = Sources { pools: &bins.pools, chains: &bin.chains };
                    any(simd, first, band, sources, rasterizers, stencil)
                }
            };
        }
        painted + lines.paint_up_to(simd, bin.lines.len(), band)
    })
}

/// What primitives point into.
#[derive(Clone, Copy)]
struct Sources<'a> {
    pools: &'a Pools,
    chains: &'a [Chain],
}

/// Paints any command. Each sink gets a function of its own, out of the way of the common ones.
#[inline(never)]
fn any<S: Simd>(
    simd: S,
    command: &Command,
    band: &mut Band<'_>,
    sources: Sources<'_>,
    memory: &mut RasterizerMemory,
    stencil: &mut StencilMemory,
) -> u64 {
    let Command { primitive, ink, .. } = command;
    let window = command.window_in(band.rect);
    match *ink {
        Ink::Flat(color) if color.is_opaque() && !may_shade_twice(primitive) => {
            in_level!(simd => {
                let mut brush = Brush::<S, Opaque>::new(simd, band, color);
                rasterize(simd, primitive, window, sources, memory, &mut brush);
                brush.painted()
            })
        }
        Ink::Flat(color) if !may_repeat(primitive) => in_level!(simd => {
            let mut brush = Brush::<S, Translucent>::new(simd, band, color);
            rasterize(simd, primitive, window, sources, memory, &mut brush);
            brush.painted()
        }),
        _ => in_level!(simd => {
            let mut stencil = stencil.over(window);
            rasterize(simd, primitive, window, sources, memory, &mut stencil);
            match *ink {
                Ink::Flat(color) => stencil.paint(simd, color, band),
                Ink::Gradient(index) => {
                    stencil.paint(simd, sources.pools.gradients[index as usize], band)
                }
            }
        }),
    }
}

/// Could the primitive give a pixel twice? That shows unless the pixel is opaque.
fn may_repeat(primitive: &Primitive) -> bool {
    match *primitive {
        Primitive::Lines { segments, .. } => segments.range().len() > 1,
        Primitive::SmoothLines(_) => true,
        Primitive::Circle(_, Part::Outline, algorithm) => !circle::is_exact(algorithm),
        _ => false,
    }
}

/// Could it give a pixel twice, and cover it only in part?
fn may_shade_twice(primitive: &Primitive) -> bool {
    let shades = matches!(
        primitive,
        Primitive::Lines { algorithm: LineAlgorithm::Wu, .. } | Primitive::SmoothLines(_)
    );
    shades && may_repeat(primitive)
}

/// Gives the pixels of a primitive to any sink.
#[inline(always)]
fn rasterize<S: Simd>(
    simd: S,
    primitive: &Primitive,
    window: Rect,
    sources: Sources<'_>,
    memory: &mut RasterizerMemory,
    sink: &mut impl VectorSink<S>,
) {
    let Sources { pools, chains } = sources;
    let mut spans = SpanList::new(sink.grid(), &mut memory.spans);
    match *primitive {
        Primitive::Line(..)
        | Primitive::TabledCircle(..)
        | Primitive::Triangle(_)
        | Primitive::TiledPolygon { .. }
        | Primitive::SmoothDisc(_)
        | Primitive::SmoothRing(_)
        | Primitive::SmoothTriangle(_)
        | Primitive::SmoothLine(_) => {
            unreachable!("these are filed only with the ink that their own loop takes")
        }
        Primitive::Lines { segments, algorithm } => {
            for &segment in &pools.segments[segments.range()] {
                line::draw(simd, algorithm, segment, window, sink);
            }
        }
        Primitive::Circle(shape, Part::Outline, algorithm) => {
            let mut pixels = PixelList::new(sink.grid(), &mut memory.pixels);
            circle::outline(algorithm, shape, window, &mut pixels);
            pixels.hand_to(sink);
        }
        Primitive::Circle(shape, Part::Inside, algorithm) => {
            circle::disc(algorithm, shape, window, &mut spans);
        }
        Primitive::Ellipse(shape, Part::Outline) => ellipse::outline(shape, window, &mut spans),
        Primitive::Ellipse(shape, Part::Inside) => ellipse::fill(shape, window, &mut spans),
        Primitive::TiltedEllipse { index, part } => {
            let shape = pools.tilted_ellipses[index as usize];
            match part {
                Part::Outline => ellipse::outline(shape, window, &mut spans),
                Part::Inside => ellipse::fill(shape, window, &mut spans),
            }
        }
        Primitive::Polygon { edges, rule, method } => {
            let polygon = Polygon { edges: &pools.edges[edges.range()], rule };
            let scratch = &mut memory.fill;
            match method {
                FillMethod::Winding => fill::winding::draw(simd, polygon, window, scratch, sink),
                FillMethod::EdgeTable => {
                    fill::edge_table::draw(polygon, window, scratch, &mut spans)
                }
                FillMethod::Parity => fill::parity::draw(polygon, window, scratch, &mut spans),
            }
        }
        Primitive::SmoothLines(lines) => {
            for line in &pools.smooth_lines[lines.range()] {
                if !line.bounds().intersection(window).is_empty() {
                    line.draw(simd, window, sink);
                }
            }
        }
        Primitive::SmoothPolygon { chains: own, rule, algorithm } => {
            let polygon = SmoothPolygon { chains: &chains[own.range()], rule };
            polygon.draw(simd, algorithm, window, &mut memory.fill, sink);
        }
    }
    spans.hand_to(sink);
}
