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
use super::record::{Command, RecordKind, StampStyle};
use crate::raster::Scissor;
use crate::raster::line::Walker;
use crate::simd::Level;
use crate::surface::layers::{LayerStack, LayerStep};
use crate::surface::{Band, Blitter, Color, PaintSource, ShaderBuffers};
use crate::{Algorithms, BlendMode};

/// How many records before its turn a shape's masks or command are asked for.
const LOOK_AHEAD: usize = 6;

/// One thread's working memory.
#[derive(Default)]
pub(super) struct Scratch {
    pub rasterizers: Box<Rasterizers>,
    pub buffers: Box<ShaderBuffers>,
    lines: Box<NextLines>,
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
    let Scratch { rasterizers, buffers, lines, parts, spare_layers } = scratch;
    // Only the lines of an incremental algorithm become records.
    let walker = Walker::of(algorithms.line).unwrap_or(Walker::Fast);
    let (band_rect, grid) = (band.rect, band.grid());
    let frame_format = band.format;
    let mut records = bins.of_band(band.index);
    let blitter = &mut Blitter::new(level, band.reborrow(), Color::WHITE, buffers);
    blitter.enter_layer(layers.format_in(frame_format));
    let mut style = &StampStyle { shader: None, mode: BlendMode::Normal, clip: band_rect };

    while let [record, rest @ ..] = records {
        pools.prefetch(rest.get(LOOK_AHEAD).unwrap_or(record));
        let scissor = &Scissor { rect: record.bounds().intersection(band_rect), grid };
        match record.kind() {
            RecordKind::Style => style = &pools.styles[record.index()],
            RecordKind::Part => parts.add(record.index() as u32, record.bounds()),
            RecordKind::Command | RecordKind::LayerStep if scissor.rect.is_empty() => parts.clear(),
            RecordKind::Command => {
                let Command { primitive, source, mode } = &pools.commands[record.index()];
                blitter.prepare_for(*mode, layers);
                blitter.set_paint(*source, *mode, &pools.shaders);
                rasterizers.draw(primitive, parts, pools, algorithms, scissor, blitter);
                parts.clear();
            }
            RecordKind::LayerStep => {
                let step = pools.layer_steps[record.index()];
                layers.step(level, step, scissor.rect, &mut blitter.band, spare_layers);
                blitter.enter_layer(layers.format_in(frame_format));
            }
            RecordKind::Pixel | RecordKind::Line | RecordKind::Circle | RecordKind::Masks => {
                let source = style.shader.unwrap_or(PaintSource::Color(Color::WHITE));
                blitter.prepare_for(style.mode, layers);
                blitter.set_paint(source, style.mode, &pools.shaders);
                let scissor = Scissor { rect: style.clip.intersection(band_rect), grid };
                lines.make(level, walker, records, pools, style.clip, &scissor);
                let circles = &mut rasterizers.circles;
                let stamps = &mut BandStamps { records, pools, scissor, lines, circles };
                blitter.stamps(stamps, &mut rasterizers.outlines.list);
                records = stamps.records;
                continue;
            }
        }
        records = rest;
    }
    blitter.written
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
