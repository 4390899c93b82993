//! The kernels that take the colours which a shader has fetched: they scale them by their coverage, put
//! their channels in the frame's order, and blend them into the band.

use fearless_simd::{i32x8, prelude::*, u32x8};

use super::erase;
use crate::raster::Rect;
use crate::raster::output::{Block, Group};
use crate::simd::{LANES, Level, lane_numbers, load, store, with_blend_simd, with_simd};
use crate::surface::blend::{
    AlphaKind, AnyMode, Blend, Over, OverPremultiplied, OverTexels, Plus, Replace, Source,
};
use crate::surface::channels::{self, Factors};
use crate::surface::memory::second_vector;
use crate::surface::shader::Rows;
use crate::surface::vector::{BlendSimd, Vector};
use crate::surface::{Band, PixelFormat, lanes};

/// The quickest formula that is right for some colours.
#[derive(Clone, Copy)]
pub(super) enum Blending {
    Replace,
    Over,
    OverTexels,
    OverPremultiplied,
    Plus,
    TowardBackdrop,
    AnyMode(AnyMode),
}

/// Scales each vector of colours by the coverage of its block. Gives the number of covered pixels.
#[inline(always)]
pub(super) fn scale_by_blocks<S: Simd>(
    simd: S,
    alpha_kind: AlphaKind,
    colors: &mut [[u32; LANES]],
    blocks: &[Block],
) -> u64 {
    let mut covered = i32x8::splat(simd, 0);
    for (colors, block) in colors.iter_mut().zip(blocks) {
        let coverage = channels::byte_factors(simd, &block.coverage);
        scale_by_coverage(alpha_kind, colors, coverage);
        // A lane of a mask is -1 where its test holds.
        covered -= coverage.bitcast::<i32x8<S>>().simd_gt(0).to_vector();
    }
    covered.reduce_sum() as u64
}

/// Scales the alpha of eight colours by their coverage.
#[inline(always)]
pub(super) fn scale_by_coverage<S: Simd>(
    alpha_kind: AlphaKind,
    colors: &mut [u32; LANES],
    coverage: Factors<S>,
) {
    let whole = u32x8::load_array_ref(coverage.token(), colors);
    let scaled = match alpha_kind {
        AlphaKind::Premultiplied => channels::scale(whole, coverage),
        AlphaKind::Straight => {
            let alpha: u32x8<S> = channels::products((whole >> 24).bitcast(), coverage).bitcast();
            (whole & 0xff_ffff) | (alpha << 24)
        }
    };
    scaled.store_array(colors);
}

/// Puts the red, green and blue of some colours in the order that a format has them in.
#[inline]
pub(super) fn reorder(level: Level, format: PixelFormat, colors: &mut [[u32; LANES]]) {
    if format == PixelFormat::Abgr {
        with_simd!(level, |simd| for colors in colors {
            let argb = u32x8::load_array_ref(simd, colors);
            ((argb.swap_bytes() >> 8) | (argb & 0xff00_0000)).store_array(colors);
        });
    }
}

/// Blends rows of colours into rectangles of the band.
#[inline(always)]
pub(super) fn blend_rects(
    level: Level,
    blending: Blending,
    band: &mut Band<'_>,
    backdrop: &[u32],
    rects: &[Rect],
    rows: &Rows<'_>,
) {
    match blending {
        Blending::Replace => {
            with_blend_simd!(level, |simd| blend_rects_with(simd, Replace, band, rects, rows))
        }
        Blending::Over => {
            with_blend_simd!(level, |simd| blend_rects_with(simd, Over, band, rects, rows))
        }
        Blending::OverTexels => {
            with_blend_simd!(level, |simd| blend_rects_with(simd, OverTexels, band, rects, rows))
        }
        Blending::OverPremultiplied => {
            with_blend_simd!(level, |simd| blend_rects_with(
                simd,
                OverPremultiplied,
                band,
                rects,
                rows
            ))
        }
        Blending::Plus => {
            with_blend_simd!(level, |simd| blend_rects_with(simd, Plus, band, rects, rows))
        }
        Blending::TowardBackdrop => erase::rects(level, band, backdrop, rects, rows),
        Blending::AnyMode(any_mode) => {
            with_blend_simd!(level, |simd| blend_rects_with(simd, any_mode, band, rects, rows))
        }
    }
}

#[inline(always)]
fn blend_rects_with<S: BlendSimd>(
    simd: S,
    blend: impl Blend,
    band: &mut Band<'_>,
    rects: &[Rect],
    rows: &Rows<'_>,
) {
    let band = band.reborrow();
    let Rows { colors, first: mut first_color, stride } = *rows;
    let opaque_bits = band.format.opaque_bits();
    for rect in rects {
        let width = rect.column_count();
        let mut from = first_color;
        let mut to = band.grid().address32(rect.corner());
        let mut next_row = || {
            let row = [from as usize, to as usize];
            from = from.wrapping_add_signed(stride);
            to = to.wrapping_add(band.stride as u32);
            row
        };
        let starts = rect.rows().map(|_| next_row());
        if width <= LANES {
            let wanted = lane_numbers(simd).simd_lt(width as i32);
            for [from, to] in starts {
                let source = Source::<u32x8<S>>::of(load(simd, colors, from), opaque_bits);
                lanes::update(
                    simd,
                    band.pixels,
                    to,
                    #[inline(always)]
                    |old| wanted.select(blend.blend(source, old), old),
                );
            }
        } else if width <= 2 * LANES {
            // Two vectors of eight suit such a run at any level.
            for [from, to] in starts {
                blend_run::<u32x8<S>, false>(
                    simd,
                    blend,
                    opaque_bits,
                    &colors[from..from + width],
                    &mut band.pixels[to..to + width],
                );
            }
        } else if width <= 2 * S::Pixels::LEN {
            for [from, to] in starts {
                let colors = &colors[from..from + width];
                blend_run::<S::Pixels, false>(
                    simd,
                    blend,
                    opaque_bits,
                    colors,
                    &mut band.pixels[to..to + width],
                );
            }
        } else {
            for [from, to] in starts {
                blend_run::<S::Pixels, true>(
                    simd,
                    blend,
                    opaque_bits,
                    &colors[from..from + width],
                    &mut band.pixels[to..to + width],
                );
            }
        }
        first_color += width.next_multiple_of(LANES) as u32;
    }
}

/// Blends colours into a run of as many pixels, at least a vector. The first and last vectors overlap
/// the ones between, so no lane is left over. Those two are read first, so that no pixel is blended twice.
#[inline(always)]
fn blend_run<V: Vector, const HAS_MIDDLE: bool>(
    simd: V::Simd,
    blend: impl Blend,
    opaque_bits: u32,
    colors: &[u32],
    run: &mut [u32],
) {
    let last_start = run.len() - V::LEN;
    let last: V = blend.blend_colors(
        load(simd, colors, last_start),
        opaque_bits,
        load(simd, run, last_start),
    );
    let first: V = blend.blend_colors(load(simd, colors, 0), opaque_bits, load(simd, run, 0));
    if HAS_MIDDLE {
        let second_start = second_vector::<V>(run);
        let middle = &mut run[second_start..last_start + V::LEN - 1];
        blend.blend_middle_colors::<V>(simd, &colors[second_start..], opaque_bits, middle);
    }
    store(first, run, 0);
    store(last, run, last_start);
}

/// Blends each vector of colours into the pixels at a group of addresses.
#[inline(always)]
pub(super) fn blend_scattered<S: Simd>(
    simd: S,
    blend: AnyMode,
    band: &mut Band<'_>,
    groups: &[Group],
    colors: &[[u32; LANES]],
) {
    let opaque_bits = band.format.opaque_bits();
    for (group, colors) in groups.iter().zip(colors) {
        let source = Source::of(u32x8::load_array_ref(simd, colors), opaque_bits);
        lanes::update_scattered(
            simd,
            band.pixels,
            group,
            #[inline(always)]
            |old| blend.blend(source, old),
        );
    }
}
