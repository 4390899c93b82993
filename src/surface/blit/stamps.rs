//! The loop that blits every small shape.
//!
//! A [stamp](Stamp) says nothing of the shape that it came from. So any mix of points, lines, circles
//! and polygons goes through this loop, with one jump for each shape. Only points and lines cost so
//! little that this jump shows. Where they are by themselves, they get a loop without it.

use std::ops::Range;

use fearless_simd::{prelude::*, u32x8};

use super::solid::{Solid, blend_some};
use super::{Blitter, Method};
use crate::raster::Pixel;
use crate::raster::output::{PixelList, Relative, RowMasks, Run, Scattered};
use crate::raster::stamps::{Stamp, StampTable, Stamps};
use crate::simd::{Level, lacks_avx2, with_blend_simd, with_simd};
use crate::surface::blend::{AnyMode, Blend, InlineMode, Over, Replace};
use crate::surface::shader::{Shader, VECTORS};
use crate::surface::vector::{BlendSimd, Vector};
use crate::surface::{Band, Color, lanes, prefetch_item};

/// The masks of a stamp are asked for this many stamps before its turn. Those of a whole table are too many to ask for at
/// once: the processor drops most such requests, which makes a large swarm of polygons a third slower.
const AHEAD: usize = 3;

/// The bits of each stamp's own colour.
type Colors = [u32; StampTable::MOST];

impl Blitter<'_> {
    /// Blits some stamps of a table in order, each in its own colour unless the blitter has a shader. `list` is an
    /// empty list to work in.
    #[inline(always)]
    pub(crate) fn stamps(
        &mut self,
        stamps: &Stamps<'_>,
        colors: &Colors,
        places: Range<usize>,
        list: &mut PixelList,
    ) {
        let Self { level, solid: Solid { any_mode, .. }, ref mut band, .. } = *self;
        self.written += match self.method {
            _ if stamps.table.has_only_lines => {
                let lines = &stamps.table.lines;
                match lines.are_walks {
                    true => with_simd!(level, |simd| blit_lines(
                        simd,
                        any_mode,
                        band,
                        colors,
                        places,
                        |at| lines.walk(at)
                    )),
                    false => with_simd!(level, |simd| blit_lines(
                        simd,
                        any_mode,
                        band,
                        colors,
                        places,
                        |at| lines.offsets(at)
                    )),
                }
            }
            Method::Replace | Method::Over => {
                with_blend_simd!(level, |simd| blit(
                    simd, Over, any_mode, band, *stamps, colors, places
                ))
            }
            Method::AnyMode => with_blend_simd!(level, |simd| {
                blit_in_any_mode(simd, any_mode, band, *stamps, colors, places)
            }),
            Method::Shaded => return self.shaded_stamps(stamps, colors, places, list),
        };
    }

    /// Stores opaque colours into single pixels, and gives their number.
    #[inline(never)]
    pub(crate) fn opaque_points(&mut self, points: impl Iterator<Item = (Pixel, Color)>) -> usize {
        let band = self.band.reborrow();
        let mut count = 0;
        for (at, color) in points {
            band.pixels[band.address(at)] = band.format.encode(color);
            count += 1;
        }
        self.written += count as u64;
        count
    }

    /// A shader gives a pixel the same colour whatever the shape, so the order of its stamps does not matter.
    /// Pixels that lie apart can then wait in the list, until they are enough for the shader's steps.
    #[inline(never)]
    fn shaded_stamps(
        &mut self,
        stamps: &Stamps<'_>,
        colors: &Colors,
        places: Range<usize>,
        list: &mut PixelList,
    ) {
        for place in places {
            if let Shader::Flat(_) = self.shader {
                self.pixels(list);
                self.shader = Shader::Flat(Color::from_bits(colors[place]));
            } else if list.groups().len() >= VECTORS {
                self.pixels(list);
            }
            match stamps.get(place) {
                Stamp::Pixel(address) => list.add_shape(1, |slots| slots[0] = address),
                Stamp::Masks(masks) => self.written += self.shaded().row_masks(masks),
                Stamp::Runs(runs) => self.written += self.shaded().runs(runs.origin, runs.entries),
                Stamp::Offsets(offsets) => list.add_scattered(self.level, offsets),
                Stamp::Walk(walk) => list.add_scattered(self.level, walk),
            }
        }
        self.pixels(list);
    }
}

/// Only the levels that nearly all processors have get a copy of all the formulas.
#[inline(always)]
fn blit_in_any_mode<S: BlendSimd>(
    simd: S,
    any_mode: AnyMode,
    band: &mut Band<'_>,
    stamps: Stamps<'_>,
    colors: &Colors,
    places: Range<usize>,
) -> u64 {
    if const { lacks_avx2::<S>() } {
        blit(simd, any_mode, any_mode, band, stamps, colors, places)
    } else {
        blit(simd, InlineMode(any_mode), any_mode, band, stamps, colors, places)
    }
}

/// `any_mode` stands for the same formula as `blend`. Gives the number of pixels written.
#[inline(always)]
fn blit<S: BlendSimd, B: Blend>(
    simd: S,
    blend: B,
    any_mode: AnyMode,
    band: &mut Band<'_>,
    stamps: Stamps<'_>,
    colors: &Colors,
    places: Range<usize>,
) -> u64 {
    let band = &mut band.reborrow();
    let mut written = 0;
    for (place, &color) in places.clone().zip(&colors[places]) {
        prefetch_item(stamps.masks, stamps.table.firsts[(place + AHEAD) % StampTable::MOST]);
        let solid = Solid::new(Color::from_bits(color), any_mode);
        written += match B::IS_OVER && solid.alpha == 255 {
            true => blit_one(simd, Replace, solid, band, stamps.get(place)),
            false => blit_one(simd, blend, solid, band, stamps.get(place)),
        };
    }
    written.into()
}

/// Does [`blit`] with source-over blending for a whole table of lines, which needs no jump for each.
#[inline(always)]
fn blit_lines<S: Simd, Line: Scattered>(
    simd: S,
    any_mode: AnyMode,
    band: &mut Band<'_>,
    colors: &Colors,
    places: Range<usize>,
    line_at: impl Fn(usize) -> Line,
) -> u64 {
    let pixels = &mut *band.pixels;
    let mut written = 0;
    for (place, &color) in places.clone().zip(&colors[places]) {
        let solid = Solid::new(Color::from_bits(color), any_mode);
        written += match solid.alpha {
            255 => scattered(simd, Replace, solid, pixels, line_at(place)),
            _ => scattered(simd, Over, solid, pixels, line_at(place)),
        };
    }
    written.into()
}

#[inline(always)]
fn blit_one<S: BlendSimd>(
    simd: S,
    blend: impl Blend,
    solid: Solid,
    band: &mut Band<'_>,
    stamp: Stamp<'_>,
) -> u32 {
    let lanes = S::Pixels::LEN as u32;
    match stamp {
        Stamp::Pixel(address) => {
            let pixel = &mut band.pixels[address as usize];
            *pixel = blend.blend(solid.source(simd), u32x8::splat(simd, *pixel))[0];
            1
        }
        Stamp::Offsets(offsets) => scattered(simd, blend, solid, band.pixels, offsets),
        Stamp::Walk(walk) => scattered(simd, blend, solid, band.pixels, walk),
        Stamp::Runs(runs) => large_disc(simd.level(), solid, band.pixels, runs),
        // Each width has a loop of its own, with no inner loop whose end the processor would have to guess.
        Stamp::Masks(masks) if const { !lacks_avx2::<S>() } && masks.width <= lanes => {
            rows::<1, S::Pixels>(simd, blend, solid, band, masks)
        }
        Stamp::Masks(masks) if masks.width <= 2 * lanes || 2 * lanes == RowMasks::WIDEST as u32 => {
            rows::<2, S::Pixels>(simd, blend, solid, band, masks)
        }
        Stamp::Masks(masks) if const { !lacks_avx2::<S>() } && masks.width <= 3 * lanes => {
            rows::<3, S::Pixels>(simd, blend, solid, band, masks)
        }
        Stamp::Masks(masks) => rows::<4, S::Pixels>(simd, blend, solid, band, masks),
    }
}

/// Blits a large disc. A call is nothing beside so many pixels, and spares the loop a copy of the kernels.
#[inline(never)]
fn large_disc(level: Level, solid: Solid, pixels: &mut [u32], runs: Relative<'_, Run>) -> u32 {
    solid.blit_runs(level, pixels, runs) as u32
}

/// Blits pixels that lie apart, and gives their number.
#[inline(always)]
pub(super) fn scattered<S: Simd, B: Blend>(
    simd: S,
    blend: B,
    solid: Solid,
    pixels: &mut [u32],
    stamp: impl Scattered,
) -> u32 {
    let source = solid.source(simd);
    stamp.for_each_group(
        simd,
        #[inline(always)]
        |group| match B::IGNORES_DESTINATION {
            true => lanes::fill_lanes(pixels, group, solid.pixel),
            false => lanes::update_scattered(
                simd,
                pixels,
                &group.to_array(),
                #[inline(always)]
                |old| blend.blend(source, old),
            ),
        },
    );
    stamp.pixel_count() as u32
}

/// Blits masks that are some vectors wide, and gives the number of their pixels.
#[inline(always)]
fn rows<const VECTORS: usize, V: Vector>(
    simd: V::Simd,
    blend: impl Blend,
    solid: Solid,
    band: &mut Band<'_>,
    RowMasks { address, masks, .. }: RowMasks<'_>,
) -> u32 {
    let source = solid.source::<V>(simd);
    let mut written = 0;
    let fit = lanes::for_each_row(
        band,
        address,
        VECTORS * V::LEN,
        masks,
        #[inline(always)]
        |pixels, &mask| {
            for (index, pixels) in pixels.chunks_exact_mut(V::LEN).enumerate() {
                let wanted = V::lanes_of(simd, mask, index * V::LEN);
                blend_some(blend, source, pixels, wanted);
            }
            written += mask.count_ones();
        },
    );
    if fit {
        written
    } else {
        solid.blit_masks_at_the_end(band.pixels, band.stride, address, masks)
    }
}
