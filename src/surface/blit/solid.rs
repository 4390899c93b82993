//! The kernels that blit in one colour.
//!
//! To blit some lanes of a vector, a kernel loads them all, and stores the others back as they were.
//! Most give the number of pixels that they have written.

use fearless_simd::{i32x8, mask32x8, prelude::*, u16x16, u32x8};

use super::ColoredPixel;
use crate::raster::Rect;
use crate::raster::output::{BitBlock, Block, Group, Relative, RepeatedBlock, Run};
use crate::simd::{self, LANES, lane_numbers, load, store};
use crate::surface::blend::{AnyMode, Blend, Source};
use crate::surface::memory::{CACHE_LINE, second_vector};
use crate::surface::{Band, Color, channels, lanes};

/// A colour that is ready for the pixels of one format, and how it is blended.
#[derive(Clone, Copy)]
pub(super) struct Solid {
    /// The colour as an opaque pixel.
    pub pixel: u32,
    pub alpha: u32,
    pub any_mode: AnyMode,
}

impl Solid {
    #[inline(always)]
    fn source<S: Simd>(&self, simd: S) -> Source<S> {
        Source {
            pixels: u32x8::splat(simd, self.pixel),
            alpha: u16x16::splat(simd, self.alpha as u16),
        }
    }

    #[inline(always)]
    pub(super) fn rect<S: Simd>(
        &self,
        simd: S,
        blend: impl Blend,
        band: &mut Band<'_>,
        rect: &Rect,
    ) -> u64 {
        let band = band.reborrow();
        let source = self.source(simd);
        let width = rect.column_count();
        let mut first = band.grid().address32(rect.corner());
        let mut next_row = || {
            let row = first as usize;
            first = first.wrapping_add(band.stride as u32);
            row
        };
        if width <= LANES {
            let wanted = lane_numbers(simd).simd_lt(width as i32);
            for first in rect.rows().map(|_| next_row()) {
                match vectors_at(band.pixels, first) {
                    Some([pixels]) => blend_some(blend, source, pixels, wanted),
                    None => self.blit_at_the_end(band.pixels, first, low_bits(width)),
                }
            }
        } else if width <= 2 * LANES {
            for first in rect.rows().map(|_| next_row()) {
                blend_both_ends(blend, source, &mut band.pixels[first..first + width]);
            }
        } else {
            for first in rect.rows().map(|_| next_row()) {
                blend_long_run(blend, source, &mut band.pixels[first..first + width]);
            }
        }
        (width * rect.row_count()) as u64
    }

    /// The addresses of the runs count from `origin`.
    #[inline(always)]
    pub(super) fn runs<S: Simd>(
        &self,
        simd: S,
        blend: impl Blend,
        pixels: &mut [u32],
        origin: u32,
        runs: &[Run],
    ) -> u64 {
        let source = self.source(simd);
        let mut written = 0;
        for run in runs {
            let first = origin.wrapping_add(run.address) as usize;
            let length = run.length as usize;
            written += length as u64;
            if length > 2 * LANES {
                // This only puts the arm out of the way of short runs, to which a jump is much more of a loss.
                std::hint::cold_path();
                blend_long_run(blend, source, &mut pixels[first..first + length]);
            } else if let Some(vectors) = pixels.get_mut(first..first + length.max(LANES)) {
                // Short runs all take the same steps, so that there is no branch to guess wrongly.
                let wanted = lane_numbers(simd).simd_lt(run.length as i32);
                blend_short_run(blend, source, vectors, wanted);
            } else {
                self.blit_at_the_end(pixels, first, low_bits(length));
            }
        }
        written
    }

    #[inline(always)]
    pub(super) fn bit_blocks<S: Simd>(
        &self,
        simd: S,
        blend: impl Blend,
        pixels: &mut [u32],
        blocks: &[BitBlock],
    ) -> u64 {
        let source = self.source(simd);
        let left_bits = i32x8::splat(simd, 1) << lane_numbers(simd);
        let right_bits = left_bits << LANES as u32;
        let mut written = 0;
        for &BitBlock { address, bits } in blocks {
            written += u64::from(bits.count_ones());
            if let Some([left, right]) = vectors_at(pixels, address as usize) {
                let bits = i32x8::splat(simd, bits as i32);
                blend_some(blend, source, left, (bits & left_bits).simd_eq(left_bits));
                blend_some(blend, source, right, (bits & right_bits).simd_eq(right_bits));
            } else {
                self.blit_at_the_end(pixels, address as usize, bits);
            }
        }
        written
    }

    /// `IS_OPAQUE` tells that the alpha is 255, so that the coverage need not be scaled by it.
    #[inline(always)]
    pub(super) fn blocks<const IS_OPAQUE: bool, S: Simd>(
        &self,
        simd: S,
        blend: impl Blend,
        pixels: &mut [u32],
        blocks: &[Block],
    ) -> u64 {
        let whole = self.source(simd);
        let mut written = i32x8::splat(simd, 0);
        for block in blocks {
            let coverage = channels::byte_factors(simd, &block.coverage);
            // A lane of a mask is -1 where its test holds.
            written -= coverage.bitcast::<i32x8<S>>().simd_gt(0).to_vector();
            if let Some([pixels]) = vectors_at(pixels, block.address as usize) {
                let alpha =
                    if IS_OPAQUE { coverage } else { channels::products(whole.alpha, coverage) };
                blend
                    .blend(Source { alpha, ..whole }, u32x8::load_array_ref(simd, pixels))
                    .store_array(pixels);
            } else {
                self.blit_block_at_the_end(pixels, block.address as usize, block.coverage);
            }
        }
        written.reduce_sum() as u64
    }

    #[inline(always)]
    pub(super) fn repeated_blocks<S: Simd>(
        &self,
        simd: S,
        blend: impl Blend,
        band: &mut Band<'_>,
        blocks: &[RepeatedBlock],
    ) -> u64 {
        let band = band.reborrow();
        let whole = self.source(simd);
        let mut written = 0;
        for repeated in blocks {
            let coverage = channels::byte_factors(simd, &repeated.first.coverage);
            let covered = coverage.bitcast::<i32x8<S>>().simd_gt(0).to_bitmask().count_ones();
            written += u64::from(covered) * repeated.count() as u64;
            let source = Source { alpha: channels::products(whole.alpha, coverage), ..whole };
            repeated.for_each_address(
                band.grid(),
                #[inline(always)]
                |address| match vectors_at(band.pixels, address as usize) {
                    Some([pixels]) => {
                        blend.blend(source, u32x8::load_array_ref(simd, pixels)).store_array(pixels)
                    }
                    None => self.blit_block_at_the_end(
                        band.pixels,
                        address as usize,
                        repeated.first.coverage,
                    ),
                },
            );
        }
        written
    }

    /// Stores the colour, which is opaque, into groups of pixels that lie apart.
    #[inline(always)]
    pub(super) fn fill_groups(&self, simd: impl Simd, pixels: &mut [u32], groups: &[Group]) {
        for group in groups {
            lanes::fill_scattered(simd, pixels, group, self.pixel);
        }
    }

    /// Stores the colour, which is opaque, into pixels that lie apart.
    #[inline(always)]
    pub(super) fn fill_relative(
        &self,
        simd: impl Simd,
        pixels: &mut [u32],
        wanted: &Relative<'_, u32>,
    ) -> u64 {
        let Relative { origin, entries } = *wanted;
        let pixel = self.pixel;
        if let Some(last) = entries.last_chunk() {
            // The last group overlaps the one before it, so no pixel is left over.
            lanes::fill_scattered_from(simd, pixels, origin, last, pixel);
            for group in entries[..entries.len() - 1].as_chunks().0 {
                lanes::fill_scattered_from(simd, pixels, origin, group, pixel);
            }
        } else {
            entries.iter().for_each(|&offset| pixels[origin.wrapping_add(offset) as usize] = pixel);
        }
        entries.len() as u64
    }

    /// Blits groups of pixels that lie apart, each with a coverage if there are any.
    #[inline(always)]
    pub(super) fn groups<S: Simd>(
        &self,
        simd: S,
        blend: impl Blend,
        pixels: &mut [u32],
        groups: &[Group],
        coverages: &[Group],
    ) {
        let whole = self.source(simd);
        for (index, group) in groups.iter().enumerate() {
            let alpha = match coverages.get(index) {
                Some(coverage) => channels::products(
                    whole.alpha,
                    channels::factors(u32x8::load_array_ref(simd, coverage)),
                ),
                None => whole.alpha,
            };
            lanes::update_scattered(
                simd,
                pixels,
                group,
                #[inline(always)]
                |old| blend.blend(Source { alpha, ..whole }, old),
            );
        }
    }

    /// Blits the pixels that some bits stand for, where their vectors would reach past the band's memory.
    #[cold]
    #[inline(never)]
    fn blit_at_the_end(&self, pixels: &mut [u32], first: usize, bits: u32) {
        for offset in [0, LANES] {
            let coverage = std::array::from_fn(|lane| 255 * (bits >> (offset + lane) & 1) as u8);
            self.blit_block_at_the_end(pixels, first + offset, coverage);
        }
    }

    #[cold]
    #[inline(never)]
    fn blit_block_at_the_end(&self, pixels: &mut [u32], first: usize, coverage: [u8; LANES]) {
        let simd = simd::plainest();
        let whole = self.source(simd);
        let source = Source {
            alpha: channels::products(whole.alpha, channels::byte_factors(simd, &coverage)),
            ..whole
        };
        lanes::update_at_the_end(pixels, first, |old| {
            self.any_mode.blend(source, u32x8::load_array(simd, old)).to_array()
        });
    }
}

/// Blits groups of pixels that lie apart, each in a colour of its own. The colours have their red,
/// green and blue in the order of the frame's format.
#[inline(always)]
pub(super) fn colored_groups<S: Simd, B: Blend>(
    simd: S,
    blend: B,
    band: &mut Band<'_>,
    groups: &[Group],
    colors: &[Color],
) {
    let band = band.reborrow();
    let significant_bits = band.format.opaque_bits() | 0xff_ffff;
    for (group, color) in groups.iter().zip(colors) {
        if B::IS_OVER && color.is_opaque() {
            lanes::fill_scattered(simd, band.pixels, group, color.to_bits() & significant_bits);
        } else {
            let source = Source::of(u32x8::splat(simd, color.to_bits()), band.format.opaque_bits());
            lanes::update_scattered(
                simd,
                band.pixels,
                group,
                #[inline(always)]
                |old| blend.blend(source, old),
            );
        }
    }
}

/// Stores points up to the first that is not opaque. Gives the number that it has stored.
pub(super) fn store_opaque_points(band: &mut Band<'_>, points: &[ColoredPixel]) -> usize {
    let band = band.reborrow();
    let opaque = points.iter().take_while(|point| point.color.is_opaque());
    opaque.fold(0, |count, point| {
        band.pixels[band.address(point.pixel())] = band.format.encode(point.color);
        count + 1
    })
}

/// Some vectors' worth of pixels from an address on, unless they reach past the end.
#[inline(always)]
fn vectors_at<const COUNT: usize>(
    pixels: &mut [u32],
    first: usize,
) -> Option<&mut [[u32; LANES]; COUNT]> {
    pixels.get_mut(first..first + COUNT * LANES)?.as_chunks_mut().0.as_mut_array()
}

#[inline(always)]
fn low_bits(count: usize) -> u32 {
    (1 << count) - 1
}

/// Blends the wanted ones of eight pixels.
#[inline(always)]
fn blend_some<S: Simd>(
    blend: impl Blend,
    source: Source<S>,
    pixels: &mut [u32; LANES],
    wanted: mask32x8<S>,
) {
    let old = u32x8::load_array_ref(wanted.token(), pixels);
    wanted.select(blend.blend(source, old), old).store_array(pixels);
}

/// Blends a run of up to 16 pixels as two vectors: its first and its last. For a run of up to 8 pixels they
/// are the same vector, in which only some lanes are wanted. So no cache line is touched needlessly.
#[inline(always)]
fn blend_short_run<S: Simd, B: Blend>(
    blend: B,
    source: Source<S>,
    vectors: &mut [u32],
    wanted: mask32x8<S>,
) {
    let simd = wanted.token();
    let last_start = vectors.len() - LANES;
    let old_first = load(simd, vectors, 0);
    let old_last = if B::IGNORES_DESTINATION { old_first } else { load(simd, vectors, last_start) };
    store(wanted.select(blend.blend(source, old_first), old_first), vectors, 0);
    store(wanted.select(blend.blend(source, old_last), old_last), vectors, last_start);
}

/// Blends a run of 8 to 16 pixels as two vectors that may overlap. Both are read before either is
/// written, so that no pixel is blended twice.
#[inline(always)]
fn blend_both_ends<S: Simd>(blend: impl Blend, source: Source<S>, run: &mut [u32]) {
    let simd = source.pixels.token();
    let last_start = run.len() - LANES;
    let first = blend.blend(source, load(simd, run, 0));
    let last = blend.blend(source, load(simd, run, last_start));
    store(first, run, 0);
    store(last, run, last_start);
}

/// Blends a run of over 16 pixels. Its first and last vectors overlap the ones between, so no lane is
/// left over. Those two are read first, so that no pixel is blended twice.
#[inline(always)]
fn blend_long_run<S: Simd, B: Blend>(blend: B, source: Source<S>, run: &mut [u32]) {
    if B::IGNORES_DESTINATION {
        return fill_long_run(source.pixels, run);
    }
    let simd = source.pixels.token();
    let last_start = run.len() - LANES;
    let first = blend.blend(source, load(simd, run, 0));
    let last = blend.blend(source, load(simd, run, last_start));
    let second_start = second_vector(run);
    blend.blend_middle(source, run[second_start..last_start + LANES - 1].as_chunks_mut().0);
    store(first, run, 0);
    store(last, run, last_start);
}

/// Stores into a run of at least a cache line. A store that lies across two lines takes twice as
/// long, so all but the two ends are whole lines.
#[inline(always)]
fn fill_long_run<S: Simd>(pixels: u32x8<S>, run: &mut [u32]) {
    let line = pixels.combine(pixels);
    let last_start = run.len() - CACHE_LINE;
    store(line, run, 0);
    store(line, run, last_start);
    if run.len() <= 3 * CACHE_LINE {
        // For so few stores, a loop whose end is hard to foresee would cost more than it saves.
        return store(line, run, last_start / 2);
    }
    let mut start = CACHE_LINE - run.as_ptr().addr() / size_of::<u32>() % CACHE_LINE;
    // With two exits the loop is not unrolled, which would add branches that are hard to foresee.
    while start < last_start
        && let Some(pixels) = run.get_mut(start..start + CACHE_LINE)
    {
        line.store_slice(pixels);
        start += CACHE_LINE;
    }
}
