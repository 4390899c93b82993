//! The one loop that blits every small shape.
//!
//! A [stamp](StampSink) says nothing of the shape that it came from. So any mix of points, lines, circles
//! and polygons goes through this loop, with one jump for each shape and no call.

use fearless_simd::{prelude::*, u32x8};

use super::solid::{Solid, blend_some};
use crate::raster::line::fast::FastWalk;
use crate::raster::output::{Offsets, RowMasks, StampSink};
use crate::surface::blend::{AnyMode, Blend, Replace};
use crate::surface::vector::{Vector, Widest};
use crate::surface::{Band, Color, lanes};

/// Some stamps in the order of drawing.
pub(crate) trait Stamps {
    /// Gives each stamp to a sink, after its shape's own colour.
    fn give_all(&mut self, sink: &mut impl ColoredStampSink);
}

/// Takes stamps that each have a colour.
pub(crate) trait ColoredStampSink: StampSink {
    /// Sets the colour of the next stamp.
    fn set_color(&mut self, color: Color);
}

/// Blits stamps into a band, by one formula.
pub(super) struct StampBlitter<'a, S, B> {
    simd: S,
    blend: B,
    band: Band<'a>,
    solid: Solid,
    /// How many pixels it has written.
    written: u64,
}

impl<'a, S: Widest, B: Blend> StampBlitter<'a, S, B> {
    /// Blits each stamp in its own colour. `any_mode` stands for the same formula as `blend`. Gives the number
    /// of pixels written.
    #[inline(always)]
    pub(super) fn blit_all(
        simd: S,
        blend: B,
        any_mode: AnyMode,
        band: Band<'a>,
        stamps: &mut impl Stamps,
    ) -> u64 {
        let mut blitter =
            Self { simd, blend, band, solid: Solid::new(Color::WHITE, any_mode), written: 0 };
        stamps.give_all(&mut blitter);
        blitter.written
    }

    /// Does the current colour simply replace the pixels?
    #[inline(always)]
    fn replaces(&self) -> bool {
        B::IS_OVER && self.solid.alpha == 255
    }

    /// Blends the pixels at eight addresses, some of which may be the same.
    #[inline(always)]
    fn blend_group(&mut self, addresses: u32x8<S>) {
        let source = self.solid.source(self.simd);
        lanes::update_scattered(
            self.simd,
            self.band.pixels,
            &addresses.to_array(),
            #[inline(always)]
            |old| self.blend.blend(source, old),
        );
    }

    #[inline(always)]
    fn fill_group(&mut self, addresses: u32x8<S>) {
        lanes::fill_scattered(self.simd, self.band.pixels, &addresses.to_array(), self.solid.pixel);
    }

    /// Each width has a loop of its own, with no inner loop whose end the processor would have to guess.
    #[inline(always)]
    fn masks_by(&mut self, blend: impl Blend, masks: RowMasks<'_>) {
        let Self { simd, solid, ref mut band, .. } = *self;
        let lanes = S::Pixels::LEN as u32;
        self.written += u64::from(if masks.width <= lanes {
            rows::<1, S::Pixels>(simd, blend, solid, band, masks)
        } else if masks.width <= 2 * lanes || 2 * lanes == RowMasks::WIDEST as u32 {
            rows::<2, S::Pixels>(simd, blend, solid, band, masks)
        } else if masks.width <= 3 * lanes {
            rows::<3, S::Pixels>(simd, blend, solid, band, masks)
        } else {
            rows::<4, S::Pixels>(simd, blend, solid, band, masks)
        });
    }
}

impl<S: Widest, B: Blend> ColoredStampSink for StampBlitter<'_, S, B> {
    #[inline(always)]
    fn set_color(&mut self, color: Color) {
        self.solid = Solid::new(color, self.solid.any_mode);
    }
}

impl<S: Widest, B: Blend> StampSink for StampBlitter<'_, S, B> {
    #[inline(always)]
    fn pixel(&mut self, address: u32) {
        let replaces = self.replaces();
        let pixel = &mut self.band.pixels[address as usize];
        *pixel = match replaces {
            true => self.solid.pixel,
            false => {
                self.blend.blend(self.solid.source(self.simd), u32x8::splat(self.simd, *pixel))[0]
            }
        };
        self.written += 1;
    }

    #[inline(always)]
    fn masks(&mut self, masks: RowMasks<'_>) {
        if self.replaces() {
            self.masks_by(Replace, masks)
        } else {
            self.masks_by(self.blend, masks)
        }
    }

    #[inline(always)]
    fn offsets(&mut self, offsets: Offsets<'_>) {
        if self.replaces() {
            offsets.for_each_group(
                self.simd,
                #[inline(always)]
                |group| self.fill_group(group),
            );
        } else {
            offsets.for_each_group(
                self.simd,
                #[inline(always)]
                |group| self.blend_group(group),
            );
        }
        self.written += u64::from(offsets.count);
    }

    #[inline(always)]
    fn walk(&mut self, walk: FastWalk) {
        if self.replaces() {
            walk.for_each_group(
                self.simd,
                #[inline(always)]
                |group| self.fill_group(group),
            );
        } else {
            walk.for_each_group(
                self.simd,
                #[inline(always)]
                |group| self.blend_group(group),
            );
        }
        self.written += walk.pixel_count() as u64;
    }
}

/// Blits masks that are some vectors wide.
#[inline(always)]
fn rows<const VECTORS: usize, V: Vector>(
    simd: V::Simd,
    blend: impl Blend,
    solid: Solid,
    band: &mut Band<'_>,
    RowMasks { mut address, masks, .. }: RowMasks<'_>,
) -> u32 {
    let source = solid.source::<V>(simd);
    let mut written = 0;
    for (row, &mask) in masks.iter().enumerate() {
        let first = address as usize;
        let Some(pixels) = band.pixels.get_mut(first..first + VECTORS * V::LEN) else {
            return written
                + solid.blit_rows_at_the_end(band.pixels, band.stride, first, &masks[row..]);
        };
        for (index, pixels) in pixels.chunks_exact_mut(V::LEN).enumerate() {
            let wanted = V::Mask::from_bitmask(simd, (mask >> (index * V::LEN)).into());
            blend_some(blend, source, pixels, wanted);
        }
        written += mask.count_ones();
        address = address.wrapping_add(band.stride as u32);
    }
    written
}
