//! The raster stage: draws the records of one band, in order.
//!
//! Neighbouring small shapes give their [`stamps`] to one loop of the blitter. For any other shape, one of
//! the [`commands`]' rasterizers lists the pixels, and then the blitter colours and blends them.

mod commands;
mod outlines;
mod stamps;

pub(super) use commands::Rasterizers;

use self::commands::Parts;
use self::stamps::{BandStamps, NextLines};
use super::bins::Bins;
use super::record::{Primitive, Record, StampStyle};
use crate::raster::Scissor;
use crate::raster::line::Walker;
use crate::simd::Level;
use crate::surface::layers::{LayerStack, LayerStep};
use crate::surface::{Band, Blitter, Color, PaintSource, ShaderBuffers};
use crate::{Algorithms, BlendMode};

/// One thread's working memory.
#[derive(Default)]
pub(super) struct Scratch {
    pub rasterizers: Box<Rasterizers>,
    pub buffers: Box<ShaderBuffers>,
    next_lines: Box<NextLines>,
    parts: Parts,
    spare_layers: LayerStack,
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
    let pools = &bins.pools;
    let Scratch { rasterizers, buffers, next_lines, parts, spare_layers } = scratch;
    // Only the lines of an incremental algorithm become records.
    let walker = Walker::of(algorithms.line).unwrap_or(Walker::Fast);
    let whole @ Scissor { rect: band_rect, grid } = Scissor { rect: band.rect, grid: band.grid() };
    let frame_format = band.format;
    let mut records = bins.of_band(band.index);
    let blitter = &mut Blitter::new(level, band.reborrow(), Color::WHITE, buffers);
    blitter.enter_layer(layers.format_in(frame_format));
    let mut style = &StampStyle { shader: None, mode: BlendMode::Normal, clip: band_rect };

    while let [record, rest @ ..] = records {
        match *record {
            Record::Style(index) => style = &pools.styles[index as usize],
            Record::Part { index, bounds } => parts.add(index, bounds.get()),
            Record::Command { index, scissor } => {
                let command = &pools.commands[index as usize];
                let scissor = &Scissor { rect: scissor.get().intersection(band_rect), grid };
                if !scissor.rect.is_empty() {
                    blitter.set_paint_in(layers, command.source, command.mode, &pools.shaders);
                    rasterizers.draw(
                        &command.primitive,
                        parts,
                        pools,
                        algorithms,
                        scissor,
                        blitter,
                    );
                }
                parts.clear();
            }
            Record::LayerStep { step, scissor } => {
                let scissor = scissor.get().intersection(band_rect);
                if !scissor.is_empty() {
                    layers.step(level, step, scissor, &mut blitter.band, spare_layers);
                    blitter.enter_layer(layers.format_in(frame_format));
                }
            }
            Record::Pixel { .. }
            | Record::Line { .. }
            | Record::Circle { .. }
            | Record::Masks { .. } => {
                let source = style.shader.unwrap_or(PaintSource::Color(Color::WHITE));
                blitter.set_paint_in(layers, source, style.mode, &pools.shaders);
                next_lines.make(level, walker, records, pools, style.clip, whole);
                let stamps = &mut BandStamps {
                    records,
                    masks: pools.masks.all(),
                    rows: band_rect.rows(),
                    grid,
                    lines: next_lines,
                    circles: &mut rasterizers.circles,
                };
                blitter.stamps(stamps, &mut rasterizers.outlines.list);
                records = stamps.records;
                continue;
            }
        }
        records = rest;
    }
    blitter.written
}

/// Does the first record of a band's bin replace all its pixels? The band then need not be cleared.
pub(super) fn starts_by_covering(band: &Band<'_>, bins: &Bins) -> bool {
    let Some(&Record::Command { index, scissor }) = bins.of_band(band.index).first() else {
        return false;
    };
    let command = &bins.pools.commands[index as usize];
    matches!(command.primitive, Primitive::Rect)
        && scissor.get().encloses(band.rect)
        && command.mode == BlendMode::Normal
        && bins.pools.shaders.is_opaque(command.source)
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
