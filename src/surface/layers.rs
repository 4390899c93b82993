//! Layers and clip paths, within one band.
//!
//! The pixels under a layer, its backdrop, are saved, and its shapes are drawn straight into the
//! frame. When it closes, the result is mixed with the backdrop, by the
//! layer's opacity or by its mask. So no rasterizer or blend mode has to know of layers.
//!
//! A mask is drawn in the frame too, before the shapes: on pixels that are cleared for it, and that
//! get their backdrop again once it has been read.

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
    Alpha,
    #[cfg_attr(not(feature = "svg"), expect(dead_code, reason = "only SVG has such masks"))]
    Luminance,
}

/// Either the layers that are open in a band, or spare ones whose memory can be used again.
#[derive(Default)]
pub(crate) struct LayerStack(Vec<Layer>);

struct Layer {
    scissor: Rect,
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
        self.0.is_empty()
    }

    /// The format to draw in now. A mask needs an alpha, whatever the frame has.
    pub(crate) fn format_in(&self, frame: PixelFormat) -> PixelFormat {
        let is_in_mask = self.0.iter().any(|layer| layer.fading == Fading::MaskIsBeingDrawn);
        if is_in_mask { PixelFormat::Argb } else { frame }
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
                if let Some(layer) = self.0.last_mut() {
                    layer.take_mask(kind, band);
                }
            }
            LayerStep::Close => {
                let Some(layer) = self.0.pop() else { return };
                if let Some(outer) = self.0.last_mut().filter(|outer| outer.packed.is_some()) {
                    let mut before = band.pixels.to_vec();
                    layer.restore(&mut band.with_pixels(&mut before));
                    outer.unpack(&mut band.with_pixels(&mut before));
                }
                layer.close(level, band);
                // A layer may be closed by another thread than opened it.
                if spare.0.len() < MAX_DEPTH {
                    spare.0.push(layer);
                }
            }
        }
    }

    /// Copies what was in a band when the innermost layer opened, not counting masks and clip paths. The copy
    /// has the band's addresses, and is right wherever that layer can be drawn in. With no layer it is empty.
    pub(crate) fn copy_backdrop(&mut self, band: &Band<'_>, copy: &mut Vec<u32>) {
        let Some(innermost) =
            self.0.iter().rposition(|layer| matches!(layer.fading, Fading::Even { .. }))
        else {
            return copy.clear();
        };
        let length = band.pixels.len();
        copy.resize(length + LANES, 0);
        let layers = &mut self.0[innermost..];
        if layers[0].packed.is_none() {
            return layers[0].restore(&mut band.with_pixels(copy));
        }
        copy[..length].copy_from_slice(band.pixels);
        let before = &mut band.with_pixels(copy);
        for layer in layers.iter_mut().rev() {
            layer.unpack(before);
            layer.restore(before);
        }
    }

    /// Can anything that is drawn at a pixel now still be seen once all layers have closed?
    pub(crate) fn lets_through(&self, pixel: Pixel) -> bool {
        self.0.iter().all(|layer| match layer.fading {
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
        let Some((innermost, outer @ [.., Layer { packed: None, .. }])) = self.0.split_last_mut()
        else {
            return;
        };
        let mut pixels = band.pixels.to_vec();
        let before = &mut band.with_pixels(&mut pixels);
        innermost.restore(before);
        for layer in outer.iter_mut().rev().take_while(|layer| layer.packed.is_none()) {
            layer.pack(before);
        }
    }

    fn open(&mut self, fading: Fading, mut scissor: Rect, band: &mut Band<'_>, spare: &mut Self) {
        // Whole vectors are mixed fastest, and to mix a pixel with itself changes nothing.
        scissor.left &= -(LANES as i32);
        scissor.right = band.rect.right.min((scissor.right + LANES as i32 - 1) & -(LANES as i32));
        let new =
            || Layer { scissor, fading, backdrop: Vec::new(), mask: Vec::new(), packed: None };
        let mut layer = Layer { scissor, fading, ..spare.0.pop().unwrap_or_else(new) };
        layer.backdrop.clear();
        for y in scissor.rows() {
            let row = row_of(scissor, y, band);
            layer.backdrop.extend_from_slice(row);
            if fading == Fading::MaskIsBeingDrawn {
                row.fill(0);
            }
        }
        // The last row's last vector may reach beyond the row.
        layer.backdrop.extend([0; LANES]);
        self.0.push(layer);
    }
}

impl Layer {
    /// Makes a band what it was when this layer opened.
    fn restore(&self, band: &mut Band<'_>) {
        let width = self.scissor.column_count();
        for (y, backdrop) in self.scissor.rows().zip(self.backdrop.chunks(width)) {
            row_of(self.scissor, y, band).copy_from_slice(backdrop);
        }
    }

    /// Takes the band as it was when the next layer opened, and leaves it as it was when this one did.
    fn pack(&mut self, band: &mut Band<'_>) {
        let width = self.scissor.column_count();
        for (y, backdrop) in self.scissor.rows().zip(self.backdrop.chunks_mut(width)) {
            for (saved, pixel) in backdrop.iter_mut().zip(row_of(self.scissor, y, band)) {
                *saved ^= std::mem::replace(pixel, *saved);
            }
        }
        let changes = RunLengths::of(&std::mem::take(&mut self.backdrop));
        self.packed =
            Some(Packed { changes, mask: RunLengths::of(&std::mem::take(&mut self.mask)) });
    }

    /// Takes the band as it was when the next layer opened.
    fn unpack(&mut self, band: &mut Band<'_>) {
        let Some(Packed { changes, mask }) = self.packed.take() else { return };
        self.mask = mask.expanded();
        self.backdrop = changes.expanded();
        let width = self.scissor.column_count();
        for (y, backdrop) in self.scissor.rows().zip(self.backdrop.chunks_mut(width)) {
            for (saved, pixel) in backdrop.iter_mut().zip(row_of(self.scissor, y, band)) {
                *saved ^= *pixel;
            }
        }
    }

    fn take_mask(&mut self, kind: MaskKind, band: &mut Band<'_>) {
        self.fading = Fading::ByMask;
        self.mask.clear();
        let width = self.scissor.columns().len();
        for (y, backdrop) in self.scissor.rows().zip(self.backdrop.chunks(width)) {
            let row = row_of(self.scissor, y, band);
            match kind {
                MaskKind::Alpha => self.mask.extend(row.iter().map(|pixel| (pixel >> 24) as u8)),
                MaskKind::Luminance => self.mask.extend(row.iter().map(|&pixel| luminance(pixel))),
            }
            row.copy_from_slice(backdrop);
        }
        self.mask.extend([0; LANES]);
    }

    /// Mixes each row with its backdrop.
    fn close(&self, level: Level, band: &mut Band<'_>) {
        let scissor = self.scissor;
        let width = scissor.column_count();
        for (y, first) in scissor.rows().zip((0..).step_by(width.max(1))) {
            let row = row_of(scissor, y, band);
            let backdrop = &self.backdrop[first..];
            match self.fading {
                Fading::Even { opacity: u8::MAX } => return,
                Fading::Even { opacity } => {
                    with_simd!(level, |simd| fade_evenly(simd, row, backdrop, opacity))
                }
                Fading::MaskIsBeingDrawn | Fading::ByMask => {
                    let mask = &self.mask[first..];
                    with_simd!(level, |simd| fade_by_mask(simd, row, backdrop, mask))
                }
            }
        }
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

/// Does [`fade_evenly`] with an opacity for each pixel. Most of those are 0 or 255, and need no mixing.
#[inline(always)]
fn fade_by_mask<S: Simd>(simd: S, row: &mut [u32], backdrop: &[u32], mask: &[u8]) {
    let vectors = backdrop.as_chunks().0.iter().zip(mask.as_chunks::<LANES>().0);
    for (x, (backdrop, shares)) in (0..row.len()).step_by(LANES).zip(vectors) {
        let backdrop = u32x8::load_array_ref(simd, backdrop);
        if *shares != [u8::MAX; LANES] {
            lanes::update(
                simd,
                row,
                x,
                #[inline(always)]
                |drawn| {
                    if *shares == [0; LANES] {
                        return backdrop;
                    }
                    channels::mix(drawn, backdrop, channels::byte_factors(simd, shares))
                },
            );
        }
    }
}

#[inline(always)]
fn row_of<'a>(scissor: Rect, y: i32, band: &'a mut Band<'_>) -> &'a mut [u32] {
    let first = band.address(Pixel::new(scissor.left, y));
    &mut band.pixels[first..][..scissor.columns().len()]
}

/// The luminance of a premultiplied `0xAARRGGBB`, with SVG's weights in 256ths.
fn luminance(pixel: u32) -> u8 {
    let channel = |shift: u32| pixel >> shift & 255;
    ((54 * channel(16) + 183 * channel(8) + 19 * channel(0) + 128) >> 8) as u8
}
