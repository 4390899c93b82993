//! The raster stage: draws the records of one band, in order.
//!
//! Neighbouring small shapes give their [`stamps`] to one loop of the blitter. For any other shape, one of
//! the [`commands`]' rasterizers lists the pixels, and then the blitter colours and blends them.

mod commands;
mod outlines;
mod stamps;

pub(super) use commands::Rasterizers;

use self::commands::Parts;
use self::stamps::{Maker, NextStamps};
use super::bins::Bins;
use super::record::{Command, Primitive, Record, RecordKind, StampStyle};
use crate::raster::Scissor;
use crate::raster::line::Walker;
use crate::raster::stamps::Stamps;
use crate::simd::Level;
use crate::surface::layers::{LayerStack, LayerStep};
use crate::surface::{Band, Blitter, Color, PaintSource, ShaderBuffers};
use crate::{Algorithms, BlendMode};

/// One thread's working memory.
#[derive(Default)]
pub(super) struct Scratch {
    pub rasterizers: Box<Rasterizers>,
    pub buffers: Box<ShaderBuffers>,
    next_stamps: Box<NextStamps>,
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
    let Scratch { rasterizers, buffers, next_stamps, parts, spare_layers } = scratch;
    // Only the lines of an incremental algorithm become records.
    let walker = Walker::of(algorithms.line).unwrap_or(Walker::Fast);
    let (band_rect, grid) = (band.rect, band.grid());
    let frame_format = band.format;
    let mut records = bins.of_band(band.index);
    save_backdrops(records, layers, band);
    let blitter = &mut Blitter::new(level, band.reborrow(), Color::WHITE, buffers);
    blitter.enter_layer(layers.format_in(frame_format));
    let mut style = &StampStyle { shader: None, mode: BlendMode::Normal, clip: band_rect };

    while let [record, rest @ ..] = records {
        pools.prefetch(records);
        let scissor = &Scissor { rect: record.bounds().intersection(band_rect), grid };
        match record.kind() {
            RecordKind::Style => style = &pools.styles[record.index()],
            RecordKind::Part | RecordKind::Chain => {
                parts.add(record.index() as u32, record.bounds())
            }
            RecordKind::Command if scissor.rect.is_empty() => parts.clear(),
            RecordKind::Command => {
                let Command { primitive, source, mode } = &pools.commands[record.index()];
                blitter.prepare_for(*mode, layers);
                blitter.set_paint(*source, *mode, &pools.shaders);
                rasterizers.draw(primitive, parts, pools, algorithms, scissor, blitter);
                parts.clear();
            }
            RecordKind::LayerStep => {
                let step = pools.layer_steps[record.index()];
                if !scissor.rect.is_empty() {
                    layers.step(level, step, scissor.rect, &mut blitter.band, spare_layers);
                }
                save_backdrops(rest, layers, &blitter.band);
                blitter.enter_layer(layers.format_in(frame_format));
            }
            // An opaque point is one store, which is less work than its entry in the table of stamps.
            _ if is_opaque_point(record)
                && style.is_solid_source_over()
                && next_stamps.is_empty() =>
            {
                let points = records.iter().take_while(|record| is_opaque_point(record));
                let count =
                    blitter.opaque_points(points.map(|it| (it.bounds().corner(), it.color())));
                records = &records[count..];
                continue;
            }
            RecordKind::Pixel
            | RecordKind::Line
            | RecordKind::Circle
            | RecordKind::Disc
            | RecordKind::Masks => {
                let source = style.shader.unwrap_or(PaintSource::Color(Color::WHITE));
                blitter.prepare_for(style.mode, layers);
                blitter.set_paint(source, style.mode, &pools.shaders);
                let (clip, circles) = (style.clip, &mut rasterizers.circles);
                let scissor = Scissor { rect: clip.intersection(band_rect), grid };
                let is_solid = style.is_solid_source_over();
                let maker = Maker { level, walker, pools, circles, is_solid, clip, scissor };
                let places = next_stamps.take(records, maker);
                records = &records[places.len()..];
                let NextStamps { table, colors, .. } = &**next_stamps;
                let stamps = &Stamps { table, masks: pools.masks.all(), circles };
                blitter.stamps(stamps, colors, places, &mut rasterizers.outlines.list);
                continue;
            }
        }
        records = rest;
    }
    blitter.written
}

/// Has the open layers save what the records before the next layer step draw on.
fn save_backdrops(records: &[Record], layers: &mut LayerStack, band: &Band<'_>) {
    if !layers.is_empty() {
        let shapes = records.split(|record| record.kind() == RecordKind::LayerStep).next();
        layers.save(Record::footprint(shapes.unwrap_or_default(), band.rect), band);
    }
}

#[inline(always)]
fn is_opaque_point(record: &Record) -> bool {
    (record.kind() == RecordKind::Pixel) & record.color().is_opaque()
}

/// Does the first record of a band's bin replace all its pixels? The band then need not be cleared.
pub(super) fn starts_by_covering(band: &Band<'_>, bins: &Bins) -> bool {
    let first = bins.of_band(band.index).first();
    first.filter(|record| record.kind() == RecordKind::Command).is_some_and(|record| {
        let command = &bins.pools.commands[record.index()];
        matches!(command.primitive, Primitive::Rect)
            && record.bounds().encloses(band.rect)
            && command.mode == BlendMode::Normal
            && bins.pools.shaders.is_opaque(command.source)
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
