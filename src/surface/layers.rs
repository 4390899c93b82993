//! Layers and clip paths, within one band.
//!
//! The pixels under a layer, its backdrop, are saved, and its shapes are drawn straight into the
//! frame. When it closes, the result is mixed with the backdrop, by the
//! layer's opacity or by its mask. So no rasterizer or blend mode has to know of layers.
//!
//! Only the pixels that are drawn on need saving. So whoever draws first has the open layers
//! [save](LayerStack::save) that rectangle, and a layer costs what its shapes cover.
//!
//! A mask is drawn in the frame too, before the shapes: on pixels that are cleared for it, and that
//! get their backdrop again once it has been read.

use std::collections::TryReserveError;

use fearless_simd::{prelude::*, u16x16, u32x8};

use super::run_length::RunLengths;
use super::{Band, PixelFormat, channels, lanes};
use crate::raster::{Pixel, Rect};
use crate::simd::{LANES, Level, with_simd};

/// How many layers and clip paths may be open at once.
pub(crate) const MAX_DEPTH: usize = 64;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum LayerStep {
    Open {
        opacity: u8,
    },
    /// What is drawn from here to `TakeMask` is the layer's mask.
    OpenMasked,
    TakeMask(MaskKind),
    Close,
}

/// Which property of a mask's pixels lets the layer show.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum MaskKind {
    /// The alpha, where the mask's shapes are known to be opaque.
    Clip,
    #[cfg_attr(not(feature = "svg"), expect(dead_code, reason = "only SVG has such masks"))]
    Alpha,
    #[cfg_attr(not(feature = "svg"), expect(dead_code, reason = "only SVG has such masks"))]
    Luminance,
}

/// Either the layers that are open in a band, or spare ones whose memory can be used again.
#[derive(Default)]
pub(crate) struct LayerStack {
    layers: Vec<Layer>,
    /// Has a backdrop not been saved, for lack of memory? The band's pixels are then wrong.
    pub lacks_memory: bool,
}

struct Layer {
    /// Nothing is drawn outside this.
    limit: Rect,
    /// The pixels that are saved, and those that must be. They differ only while the layer is set aside.
    scissor: Rect,
    drawn: Rect,
    fading: Fading,
    /// The saved pixels and the mask each have one value for each pixel of the scissor, row by row.
    backdrop: Vec<u32>,
    mask: Vec<u8>,
    /// While it is set aside, this stands for the backdrop and the mask.
    packed: Option<Packed>,
}

struct Packed {
    /// The bits in which the backdrop differs from the band, as that was when the next layer opened.
    changes: RunLengths<u32>,
    mask: RunLengths<u8>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Fading {
    Even { opacity: u8 },
    MaskIsBeingDrawn,
    ByMask,
}

impl LayerStack {
    pub(crate) fn is_empty(&self) -> bool {
        self.layers.is_empty()
    }

    /// The format to draw in now. A mask needs an alpha, whatever the frame has.
    pub(crate) fn format_in(&self, frame: PixelFormat) -> PixelFormat {
        let is_in_mask = self.layers.iter().any(|layer| layer.fading == Fading::MaskIsBeingDrawn);
        if is_in_mask { PixelFormat::Argb } else { frame }
    }

    /// Saves the backdrops of a rectangle that is about to be drawn on.
    pub(crate) fn save(&mut self, rect: Rect, band: &Band<'_>) {
        self.note_drawn(rect);
        for layer in self.layers.iter_mut().filter(|layer| layer.packed.is_none()) {
            self.lacks_memory = self.lacks_memory || layer.grow(band).is_err();
        }
    }

    /// Does the same between two passes, when the outer layers must stay [set aside](Self::set_aside).
    pub(crate) fn save_between_passes(&mut self, rect: Rect, band: &mut Band<'_>) {
        self.note_drawn(rect);
        self.set_aside(band);
        self.save(rect, band);
    }

    fn note_drawn(&mut self, rect: Rect) {
        for layer in &mut self.layers {
            let rect = rect.intersection(layer.limit);
            if !rect.is_empty() {
                layer.drawn = layer.drawn.union(rect);
            }
        }
    }

    /// Opens or closes a layer. Only a step that opens one heeds the scissor.
    pub(crate) fn step(
        &mut self,
        level: Level,
        step: LayerStep,
        scissor: Rect,
        band: &mut Band<'_>,
        spare: &mut Self,
    ) {
        match step {
            LayerStep::Open { opacity } => {
                self.open(Fading::Even { opacity }, scissor, band, spare)
            }
            LayerStep::OpenMasked => self.open(Fading::MaskIsBeingDrawn, scissor, band, spare),
            LayerStep::TakeMask(kind) => {
                if let Some(layer) = self.layers.last_mut() {
                    layer.take_mask(level, kind, band);
                }
            }
            LayerStep::Close => {
                let Some(layer) = self.layers.pop() else { return };
                if let Some(outer) = self.layers.last_mut().filter(|outer| outer.packed.is_some()) {
                    let mut before = band.pixels.to_vec();
                    layer.restore(&mut band.with_pixels(&mut before));
                    self.lacks_memory |= outer.unpack(&mut band.with_pixels(&mut before)).is_err();
                }
                layer.close(level, band);
                // A layer may be closed by another thread than opened it.
                if spare.layers.len() < MAX_DEPTH {
                    spare.layers.push(layer);
                }
            }
        }
    }

    /// Copies what was in a band when the innermost layer opened, not counting masks and clip paths. The copy
    /// has the band's addresses, and is right wherever that layer can be drawn in. With no layer it is empty.
    pub(crate) fn copy_backdrop(&mut self, band: &Band<'_>, copy: &mut Vec<u32>) {
        let Some(innermost) =
            self.layers.iter().rposition(|layer| matches!(layer.fading, Fading::Even { .. }))
        else {
            return copy.clear();
        };
        let length = band.pixels.len();
        copy.resize(length + LANES, 0);
        let layers = &mut self.layers[innermost..];
        if layers[0].packed.is_none() {
            return layers[0].restore(&mut band.with_pixels(copy));
        }
        copy[..length].copy_from_slice(band.pixels);
        let before = &mut band.with_pixels(copy);
        for layer in layers.iter_mut().rev() {
            self.lacks_memory |= layer.unpack(before).is_err();
            layer.restore(before);
        }
    }

    /// Does [`copy_backdrop`](Self::copy_backdrop) for one row of the band, with that row's addresses.
    pub(crate) fn copy_backdrop_of_row(&mut self, y: i32, band: &Band<'_>, copy: &mut Vec<u32>) {
        let is_even = |layer: &Layer| matches!(layer.fading, Fading::Even { .. });
        let Some(innermost) = self.layers.iter().rposition(is_even) else { return copy.clear() };
        if self.layers[innermost].packed.is_some() {
            // This unpacks it.
            self.copy_backdrop(band, copy);
        }
        let Layer { scissor, backdrop, .. } = &self.layers[innermost];
        copy.resize(band.rect.column_count() + LANES, 0);
        if scissor.rows().contains(&y) {
            let row = &backdrop[(y - scissor.top) as usize * scissor.column_count()..];
            copy[scissor.left as usize..scissor.right as usize]
                .copy_from_slice(&row[..scissor.column_count()]);
        }
    }

    /// Can anything that is drawn at a pixel now still be seen once all layers have closed?
    pub(crate) fn lets_through(&self, pixel: Pixel) -> bool {
        self.layers.iter().all(|layer| match layer.fading {
            Fading::Even { opacity } => opacity > 0,
            Fading::MaskIsBeingDrawn => false,
            Fading::ByMask => {
                let Pixel { x, y } = pixel - layer.scissor.corner();
                layer.mask[y as usize * layer.scissor.column_count() + x as usize] > 0
            }
        })
    }

    /// Packs all but the innermost layer. A band does so before it waits for the next pass, since all bands
    /// together would keep a whole frame for each level. Mostly, little is drawn between two levels.
    pub(crate) fn set_aside(&mut self, band: &mut Band<'_>) {
        let Some((innermost, outer @ [.., Layer { packed: None, .. }])) =
            self.layers.split_last_mut()
        else {
            return;
        };
        let unpacked = outer.iter().filter(|layer| layer.packed.is_none());
        // Packing copies the whole band, which is not worth it for a few pixels.
        if 8 * unpacked.map(|layer| area_of(layer.drawn)).sum::<usize>() < band.pixels.len() {
            return;
        }
        let mut pixels = band.pixels.to_vec();
        let before = &mut band.with_pixels(&mut pixels);
        innermost.restore(before);
        for layer in outer.iter_mut().rev().take_while(|layer| layer.packed.is_none()) {
            layer.pack(before);
        }
    }

    fn open(&mut self, fading: Fading, scissor: Rect, band: &mut Band<'_>, spare: &mut Self) {
        let (backdrop, mask) =
            spare.layers.pop().map(|it| (it.backdrop, it.mask)).unwrap_or_default();
        let limit = in_whole_vectors(scissor).intersection(band.rect);
        let (scissor, drawn) = (Rect::default(), Rect::NOTHING);
        self.layers.push(Layer { limit, scissor, drawn, fading, backdrop, mask, packed: None });
        if fading == Fading::MaskIsBeingDrawn {
            self.save(limit, band);
            limit.rows().for_each(|y| row_of(limit, y, band).fill(0));
        }
    }
}

/// Whole vectors are mixed fastest, and to mix a pixel with itself changes nothing.
fn in_whole_vectors(rect: Rect) -> Rect {
    let rounded_down = |column: i32| column & -(LANES as i32);
    Rect {
        left: rounded_down(rect.left),
        right: rounded_down(rect.right + LANES as i32 - 1),
        ..rect
    }
}

fn area_of(rect: Rect) -> usize {
    if rect.is_empty() { 0 } else { rect.column_count() * rect.row_count() }
}

impl Layer {
    /// Widens the scissor to all that is drawn on. Outside the scissor, the band still has the backdrop.
    fn grow(&mut self, band: &Band<'_>) -> Result<(), TryReserveError> {
        let old = self.scissor;
        if self.drawn.is_empty() || old.encloses(self.drawn) {
            return Ok(());
        }
        // A flood fill asks for one span after another. With the margin, few of them move the backdrop.
        let wanted = if old.is_empty() { self.drawn } else { self.drawn.union(old) };
        let new = in_whole_vectors(wanted.grown(old.extent().max_element() / 2));
        let new = new.intersection(self.limit);
        let width = new.column_count();
        // The last row's last vector may reach beyond the row.
        let length = width * new.row_count() + LANES;
        self.backdrop.try_reserve_exact(length.saturating_sub(self.backdrop.len()))?;
        if self.fading == Fading::MaskIsBeingDrawn {
            self.mask.try_reserve_exact(length.saturating_sub(self.mask.len()))?;
        }
        self.backdrop.resize(length.max(self.backdrop.len()), 0);

        // Each row moves toward the end, so the last goes first.
        for y in new.rows().rev() {
            let start = (y - new.top) as usize * width;
            let pixels = &band.rest_of_row(Pixel::new(new.left, y))[..width];
            if !old.rows().contains(&y) {
                self.backdrop[start..][..width].copy_from_slice(pixels);
                continue;
            }
            let kept = (old.left - new.left) as usize..(old.right - new.left) as usize;
            let old_start = (y - old.top) as usize * kept.len();
            self.backdrop.copy_within(old_start..old_start + kept.len(), start + kept.start);
            let row = &mut self.backdrop[start..][..width];
            row[..kept.start].copy_from_slice(&pixels[..kept.start]);
            row[kept.end..].copy_from_slice(&pixels[kept.end..]);
        }
        self.scissor = new;
        Ok(())
    }

    /// Makes a band what it was when this layer opened.
    fn restore(&self, band: &mut Band<'_>) {
        let width = self.scissor.column_count();
        for (y, backdrop) in self.scissor.rows().zip(self.backdrop.chunks(width.max(1))) {
            row_of(self.scissor, y, band).copy_from_slice(backdrop);
        }
    }

    /// Takes the band as it was when the next layer opened, and leaves it as it was when this one did.
    fn pack(&mut self, band: &mut Band<'_>) {
        let width = self.scissor.column_count();
        for (y, backdrop) in self.scissor.rows().zip(self.backdrop.chunks_mut(width.max(1))) {
            for (saved, pixel) in backdrop.iter_mut().zip(row_of(self.scissor, y, band)) {
                *saved ^= std::mem::replace(pixel, *saved);
            }
        }
        let changes = RunLengths::of(&std::mem::take(&mut self.backdrop)[..area_of(self.scissor)]);
        self.packed =
            Some(Packed { changes, mask: RunLengths::of(&std::mem::take(&mut self.mask)) });
    }

    /// Takes the band as it was when the next layer opened.
    fn unpack(&mut self, band: &mut Band<'_>) -> Result<(), TryReserveError> {
        let Some(Packed { changes, mask }) = self.packed.take() else { return Ok(()) };
        self.mask = mask.expanded();
        self.backdrop = changes.expanded();
        self.backdrop.extend([0; LANES]);
        let width = self.scissor.column_count();
        for (y, backdrop) in self.scissor.rows().zip(self.backdrop.chunks_mut(width.max(1))) {
            for (saved, pixel) in backdrop.iter_mut().zip(row_of(self.scissor, y, band)) {
                *saved ^= *pixel;
            }
        }
        self.grow(band)
    }

    fn take_mask(&mut self, level: Level, kind: MaskKind, band: &mut Band<'_>) {
        self.fading = Fading::ByMask;
        let Self { scissor, ref backdrop, ref mut mask, .. } = *self;
        mask.resize(area_of(scissor) + LANES, 0);
        let rows = scissor.rows().zip((0..).step_by(scissor.column_count().max(1)));
        with_simd!(level, |simd| for (y, first) in rows {
            take_row(simd, kind, row_of(scissor, y, band), &backdrop[first..], &mut mask[first..]);
        });
    }

    /// Mixes each row with its backdrop.
    fn close(&self, level: Level, band: &mut Band<'_>) {
        let scissor = self.scissor;
        let width = scissor.column_count();
        let rows = scissor.rows().zip((0..).step_by(width.max(1)));
        with_simd!(level, |simd| for (y, first) in rows {
            let row = row_of(scissor, y, band);
            let backdrop = &self.backdrop[first..];
            match self.fading {
                Fading::Even { opacity: u8::MAX } => break,
                Fading::Even { opacity } => fade_evenly(simd, row, backdrop, opacity),
                Fading::MaskIsBeingDrawn | Fading::ByMask => {
                    fade_by_mask(simd, row, backdrop, &self.mask[first..])
                }
            }
        });
    }
}

/// Mixes a row with its backdrop, which goes on for at least a vector after it.
#[inline(always)]
fn fade_evenly<S: Simd>(simd: S, row: &mut [u32], backdrop: &[u32], opacity: u8) {
    let shares = u16x16::splat(simd, opacity.into());
    for (x, backdrop) in (0..row.len()).step_by(LANES).zip(backdrop.as_chunks().0) {
        let backdrop = u32x8::load_array_ref(simd, backdrop);
        lanes::update(
            simd,
            row,
            x,
            #[inline(always)]
            |drawn| channels::mix(drawn, backdrop, shares),
        );
    }
}

/// Does [`fade_evenly`] with an opacity for each pixel.
#[inline(always)]
fn fade_by_mask<S: Simd>(simd: S, row: &mut [u32], backdrop: &[u32], mask: &[u8]) {
    // Within a large mask, most vectors are opaque and need no mixing. In a small one that is hard to predict.
    let is_long = row.len() > 4 * LANES;
    for index in 0..row.len().div_ceil(LANES) {
        let shares = channels::byte_factors(simd, &mask.as_chunks().0[index]);
        if is_long && shares.simd_eq(255).all_true() {
            continue;
        }
        let backdrop = u32x8::load_array_ref(simd, &backdrop.as_chunks().0[index]);
        lanes::update(
            simd,
            row,
            index * LANES,
            #[inline(always)]
            |drawn| channels::mix(drawn, backdrop, shares),
        );
    }
}

/// Reads a row of a mask from the pixels that it was drawn on, and gives those their backdrop again. The mask and the
/// backdrop go on for at least a vector after the row.
#[inline(always)]
fn take_row<S: Simd>(simd: S, kind: MaskKind, row: &mut [u32], backdrop: &[u32], mask: &mut [u8]) {
    for index in 0..row.len().div_ceil(LANES) {
        lanes::update(
            simd,
            row,
            index * LANES,
            #[inline(always)]
            |drawn| {
                let shares = match kind {
                    MaskKind::Clip | MaskKind::Alpha => drawn >> 24,
                    MaskKind::Luminance => luminance(drawn),
                };
                mask.as_chunks_mut().0[index] = shares.to_array().map(|share| share as u8);
                u32x8::load_array_ref(simd, &backdrop.as_chunks().0[index])
            },
        );
    }
}

#[inline(always)]
fn row_of<'a>(scissor: Rect, y: i32, band: &'a mut Band<'_>) -> &'a mut [u32] {
    let first = band.address(Pixel::new(scissor.left, y));
    &mut band.pixels[first..][..scissor.columns().len()]
}

/// The luminance of each premultiplied `0xAARRGGBB`, with SVG's weights in 256ths.
#[inline(always)]
fn luminance<S: Simd>(pixels: u32x8<S>) -> u32x8<S> {
    let [red, green, blue] = [pixels >> 16 & 255, pixels >> 8 & 255, pixels & 255];
    (red * 54 + green * 183 + blue * 19 + 128) >> 8
}
