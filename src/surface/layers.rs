//! Layers and clip paths, within one band.
//!
//! Both work by taking back. The pixels under a layer, its backdrop, are saved, and its shapes are
//! drawn straight into the frame. When it closes, the result is mixed with the backdrop, by the
//! layer's opacity or by its mask. So no rasterizer or blend mode has to know of layers.
//!
//! A mask is drawn in the frame too, before the shapes: on pixels that are cleared for it, and that
//! get their backdrop again once it has been read.

use fearless_simd::{prelude::*, u8x16, u32x16};

use super::{Band, PixelFormat, blend};
use crate::raster::{BLOCK, Pixel, Rect};
use crate::simd::in_level;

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

/// Layers: either those that are open in a band, or spare ones whose memory can be used again.
#[derive(Default)]
pub(crate) struct Layers(Vec<Layer>);

struct Layer {
    window: Rect,
    fading: Fading,
    /// For each row of the window.
    backdrop: Vec<u32>,
    mask: Vec<u8>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Fading {
    Even { opacity: u8 },
    MaskIsBeingDrawn,
    ByMask,
}

impl Layers {
    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The format to draw in now. A mask needs an alpha, whatever the frame has.
    pub(crate) fn format_in(&self, frame: PixelFormat) -> PixelFormat {
        let is_in_mask = self.0.iter().any(|layer| layer.fading == Fading::MaskIsBeingDrawn);
        if is_in_mask { PixelFormat::Argb } else { frame }
    }

    /// Only a step that opens a layer heeds the window.
    #[inline(never)]
    pub(crate) fn step(
        &mut self,
        simd: impl Simd,
        step: LayerStep,
        window: Rect,
        band: &mut Band<'_>,
        spare: &mut Self,
    ) {
        in_level!(simd => match step {
            LayerStep::Open { opacity } => self.open(Fading::Even { opacity }, window, band, spare),
            LayerStep::OpenMasked => self.open(Fading::MaskIsBeingDrawn, window, band, spare),
            LayerStep::TakeMask(kind) => {
                if let Some(layer) = self.0.last_mut() {
                    layer.take_mask(kind, band);
                }
            }
            LayerStep::Close => {
                let Some(layer) = self.0.pop() else { return };
                layer.close(simd, band);
                // A layer may be closed by another thread than opened it.
                if spare.0.len() < MAX_DEPTH {
                    spare.0.push(layer);
                }
            }
        })
    }

    #[inline(always)]
    fn open(&mut self, fading: Fading, mut window: Rect, band: &mut Band<'_>, spare: &mut Self) {
        // Whole blocks are mixed fastest, and to mix a pixel with itself changes nothing.
        window.left &= -(BLOCK as i32);
        window.right = band.rect.right.min((window.right + BLOCK as i32 - 1) & -(BLOCK as i32));
        let new = || Layer { window, fading, backdrop: Vec::new(), mask: Vec::new() };
        let mut layer = Layer { window, fading, ..spare.0.pop().unwrap_or_else(new) };
        layer.backdrop.clear();
        for y in window.rows() {
            let row = row_of(window, y, band);
            layer.backdrop.extend_from_slice(row);
            if fading == Fading::MaskIsBeingDrawn {
                row.fill(0);
            }
        }
        self.0.push(layer);
    }
}

impl Layer {
    #[inline(always)]
    fn take_mask(&mut self, kind: MaskKind, band: &mut Band<'_>) {
        self.fading = Fading::ByMask;
        self.mask.clear();
        let width = self.window.columns().len();
        for (y, backdrop) in self.window.rows().zip(self.backdrop.chunks(width)) {
            let row = row_of(self.window, y, band);
            match kind {
                MaskKind::Alpha => self.mask.extend(row.iter().map(|pixel| (pixel >> 24) as u8)),
                MaskKind::Luminance => self.mask.extend(row.iter().map(|&pixel| luminance(pixel))),
            }
            row.copy_from_slice(backdrop);
        }
    }

    #[inline(always)]
    fn close<S: Simd>(&self, simd: S, band: &mut Band<'_>) {
        let width = self.window.columns().len();
        for (index, y) in self.window.rows().enumerate() {
            let row = row_of(self.window, y, band);
            let backdrop = &self.backdrop[index * width..][..width];
            let (blocks, rest) = row.as_chunks_mut::<BLOCK>();
            let (old_blocks, old_rest) = backdrop.as_chunks::<BLOCK>();
            let mut at = index * width;
            for (block, old) in blocks.iter_mut().zip(old_blocks) {
                let shares = match self.fading {
                    Fading::Even { opacity } => u8x16::splat(simd, opacity),
                    _ => u8x16::from_slice(simd, &self.mask[at..at + BLOCK]),
                };
                take_back(block, old, shares);
                at += BLOCK;
            }
            for (pixel, &old) in rest.iter_mut().zip(old_rest) {
                let share = match self.fading {
                    Fading::Even { opacity } => opacity,
                    _ => self.mask[at],
                };
                *pixel = blend::mix_one(simd, *pixel, old, share.into());
                at += 1;
            }
        }
    }
}

/// Keeps these shares of the block's pixels, and takes the rest from the backdrop.
#[inline(always)]
fn take_back<S: Simd>(block: &mut [u32; BLOCK], backdrop: &[u32; BLOCK], shares: u8x16<S>) {
    let simd = shares.token();
    if shares.simd_eq(0).all_true() {
        *block = *backdrop;
    } else if !shares.simd_eq(255).all_true() {
        let new = u32x16::load_array_ref(simd, block);
        let old = u32x16::load_array_ref(simd, backdrop);
        blend::mix(new, old, u32x16::from_fn(simd, |lane| shares[lane].into())).store_array(block);
    }
}

#[inline(always)]
fn row_of<'a>(window: Rect, y: i32, band: &'a mut Band<'_>) -> &'a mut [u32] {
    let first = band.grid().address(Pixel::new(window.left, y)) as usize;
    &mut band.pixels[first..][..window.columns().len()]
}

/// Of a premultiplied `0xAARRGGBB`, with SVG's weights in 256ths.
#[inline(always)]
fn luminance(pixel: u32) -> u8 {
    let channel = |shift: u32| pixel >> shift & 255;
    ((54 * channel(16) + 183 * channel(8) + 19 * channel(0) + 128) >> 8) as u8
}
