//! The raster stage: hands each command of a band to a rasterizer, with a sink for its ink.

mod lines;
mod rasterize;
mod runs;

use fearless_simd::{Level, Simd};

use self::lines::PendingLines;
use self::rasterize::Task;
use self::runs::Run;
use super::bins::Bins;
use super::primitive::{Ink, Primitive};
use crate::raster::{Coverage, line};
use crate::scene::Part;
use crate::simd::{in_level, with_simd};
use crate::surface::layers::{LayerStep, Layers};
use crate::surface::paint::Shader;
use crate::surface::{Airbrush, Band, BlendMode, Brush, Opaque, StencilMemory, Translucent};
use crate::{CoverageAlgorithm, LineAlgorithm};

/// One thread's working memory.
#[derive(Default)]
pub(super) struct Scratch {
    walks: Vec<line::Walks>,
    rasterizers: rasterize::Memory,
    sinks: SinkMemory,
    spare_layers: Layers,
}

#[derive(Default)]
struct SinkMemory {
    stencil: StencilMemory,
    coverage: Coverage,
}

/// Draws what the bins hold for one band. Gives the number of pixels written.
///
/// `layers` are those that are open in the band, before and after.
pub(super) fn band(
    level: Level,
    line_algorithm: LineAlgorithm,
    band: &mut Band<'_>,
    layers: &mut Layers,
    bins: &Bins,
    scratch: &mut Scratch,
) -> u64 {
    let bin = bins.of_band(band.index);
    let Scratch { walks, rasterizers, sinks, spare_layers } = scratch;
    let frame_format = band.format;
    let band = &mut band.reborrow();
    band.format = layers.format_in(frame_format);
    with_simd!(level, simd => {
        let mut lines = PendingLines::new(simd, line_algorithm, &bin.lines, band, walks);
        let mut commands = &bin.commands[..];
        let mut painted = 0;
        while let [first, rest @ ..] = commands {
            painted += lines.paint_up_to(simd, first.lines_before as usize, band);
            let run = Run { commands: &mut commands, pools: &bins.pools, band };
            painted += match (&first.primitive, first.ink) {
                (Primitive::TabledCircle(_, Part::Outline), Ink::Flat(_)) => run.circles(simd, &mut rasterizers.circle_offsets),
                (Primitive::TabledCircle(_, Part::Inside), Ink::Flat(_)) => run.discs(simd),
                (Primitive::Triangle(_), Ink::Flat(_)) => run.triangles(simd),
                (Primitive::TiledPolygon { .. }, Ink::Flat(_)) => {
                    run.tiles(simd, &mut rasterizers.fill)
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
                (&Primitive::Layer(step), _) => {
                    commands = rest;
                    layers.step(simd, step, first.window_in(band.rect), band, spare_layers);
                    band.format = layers.format_in(frame_format);
                    0
                }
                (primitive, ink) => {
                    commands = rest;
                    let window = first.window_in(band.rect);
                    let task = Task { primitive, pools: &bins.pools, chains: &bin.chains, window };
                    any(simd, task, ink, band, rasterizers, sinks)
                }
            };
        }
        painted + lines.paint_up_to(simd, bin.lines.len(), band)
    })
}

/// Closes the layers that a scene has left open.
pub(super) fn finish(
    level: Level,
    band: &mut Band<'_>,
    layers: &mut Layers,
    scratch: &mut Scratch,
) {
    with_simd!(level, simd => while !layers.is_empty() {
        layers.step(simd, LayerStep::Close, band.rect, band, &mut scratch.spare_layers);
    });
}

/// Paints any primitive. Each sink gets a function of its own, out of the way of the common ones.
#[inline(never)]
fn any<S: Simd>(
    simd: S,
    task: Task<'_>,
    ink: Ink,
    band: &mut Band<'_>,
    memory: &mut rasterize::Memory,
    sinks: &mut SinkMemory,
) -> u64 {
    let airbrush = match ink {
        Ink::Flat(color) if color.is_opaque() && !task.may_shade_twice() => {
            return in_level!(simd => {
                let mut brush = Brush::<S, Opaque>::new(simd, band, color);
                task.draw_uncommon(simd, memory, &mut brush);
                brush.painted()
            });
        }
        Ink::Flat(color) if !task.may_repeat() => {
            return in_level!(simd => {
                let mut brush = Brush::<S, Translucent>::new(simd, band, color);
                task.draw_uncommon(simd, memory, &mut brush);
                brush.painted()
            });
        }
        Ink::Flat(color) => &Airbrush { shader: Shader::Flat(color), mode: BlendMode::Normal },
        Ink::Airbrush(index) => &task.pools.airbrushes[index as usize],
    };
    let SinkMemory { stencil, coverage } = sinks;
    let mut sink = coverage.start(simd, band.rect);
    if task.may_repeat() {
        in_level!(simd => {
            let mut stencil = stencil.over(task.window);
            task.draw_lines_or_spans(simd, memory, &mut stencil);
            stencil.hand_to(&mut sink);
        });
    } else {
        in_level!(simd => task.draw(simd, memory, &mut sink));
    }
    airbrush.paint(simd, coverage, band)
}
