//! The kernels that blit in one colour.
//!
//! To blit some lanes of a vector, a kernel loads them all, and stores the others back as they were.
//! Under AVX-512 the compiler makes that one masked store.
//! Most give the number of pixels that they have written.

use fearless_simd::{i32x8, prelude::*, u32x8, u32x16};

use crate::raster::Rect;
use crate::raster::output::{Block, Group, PixelList, Relative, RepeatedBlock, Run};
use crate::simd::{self, LANES, Level, load, store, with_blend_simd};
use crate::surface::blend::{AnyMode, Blend, Over, Replace, Source};
use crate::surface::memory::{CACHE_LINE, second_vector};
use crate::surface::vector::{BlendSimd, Vector};
use crate::surface::{Band, BlendMode, Color, channels, lanes};

/// A colour that is ready for the pixels of one format, and how it is blended. It fits one register.
#[derive(Clone, Copy)]
pub(super) struct Solid {
    /// The colour as an opaque pixel.
    pub pixel: u32,
    pub alpha: u8,
    pub any_mode: AnyMode,
}

impl Solid {
    #[inline(always)]
    pub(super) fn new(color: Color, any_mode: AnyMode) -> Self {
        Self { pixel: any_mode.format.encode(color), alpha: color.alpha() as u8, any_mode }
    }

    #[inline(always)]
    pub(super) fn source<V: Vector>(&self, simd: V::Simd) -> Source<V> {
        Source {
            pixels: V::splat(simd, self.pixel),
            alpha: V::Halves::splat(simd, self.alpha.into()),
        }
    }

    #[inline(always)]
    pub(super) fn rect<S: BlendSimd>(
        &self,
        simd: S,
        blend: impl Blend,
        band: &mut Band<'_>,
        rect: &Rect,
    ) -> u64 {
        let band = band.reborrow();
        let source = self.source::<S::Pixels>(simd);
        let width = rect.column_count();
        let first = band.address(rect.corner());
        let starts = (0..rect.row_count()).map(|row| first + row * band.stride);
        if width == S::Pixels::LEN {
            for first in starts {
                store(blend.blend(source, load(simd, band.pixels, first)), band.pixels, first);
            }
        } else if width <= 2 * S::Pixels::LEN {
            starts.for_each(
                #[inline(always)]
                |first| self.short_run(blend, source, band.pixels, first, width),
            );
        } else {
            starts.for_each(
                #[inline(always)]
                |first| blend_long_run(blend, source, &mut band.pixels[first..first + width]),
            );
        }
        (width * rect.row_count()) as u64
    }

    /// Chooses a kernel for some runs, and calls it.
    #[inline(always)]
    pub(super) fn blit_runs(
        &self,
        level: Level,
        pixels: &mut [u32],
        runs: Relative<'_, Run>,
    ) -> u64 {
        let Relative { origin, entries } = runs;
        match (self.any_mode.mode, self.alpha) {
            (BlendMode::Normal, 255) => {
                with_blend_simd!(level, |simd| self.runs(simd, Replace, pixels, origin, entries))
            }
            (BlendMode::Normal, _) => {
                with_blend_simd!(level, |simd| self.runs(simd, Over, pixels, origin, entries))
            }
            _ => with_blend_simd!(level, |simd| self.runs(
                simd,
                self.any_mode,
                pixels,
                origin,
                entries
            )),
        }
    }

    /// The addresses of the runs count from `origin`.
    #[inline(always)]
    fn runs<S: BlendSimd>(
        &self,
        simd: S,
        blend: impl Blend,
        pixels: &mut [u32],
        origin: u32,
        runs: &[Run],
    ) -> u64 {
        let source = self.source::<S::Pixels>(simd);
        let mut written = 0;
        for run in runs {
            let first = origin.wrapping_add(run.address) as usize;
            let length = run.length as usize;
            written += length as u64;
            if length > 2 * S::Pixels::LEN {
                // This only puts the arm out of the way of short runs, to which a jump is much more of a loss.
                std::hint::cold_path();
                blend_long_run(blend, source, &mut pixels[first..first + length]);
            } else {
                self.short_run(blend, source, pixels, first, length);
            }
        }
        written
    }

    /// Blends a run of up to two vectors as its first vector and its last. For a run of up to one they are the same
    /// vector, in which only some lanes are wanted. So there is no branch to guess wrongly, and no cache line is
    /// touched needlessly. Both are read before either is written, so that no pixel is blended twice.
    #[inline(always)]
    fn short_run<V: Vector, B: Blend>(
        &self,
        blend: B,
        source: Source<V>,
        pixels: &mut [u32],
        first: usize,
        length: usize,
    ) {
        let Some(run) = pixels.get_mut(first..first + length.max(V::LEN)) else {
            self.blit_masks_at_the_end(pixels, 0, first as u32, &[(1 << length) - 1]);
            return;
        };
        let simd = source.pixels.token();
        let wanted = V::first_lanes(simd, length);
        let last_start = run.len() - V::LEN;
        let old_first = load(simd, run, 0);
        let old_last = if B::IGNORES_DESTINATION { old_first } else { load(simd, run, last_start) };
        store(wanted.select(blend.blend(source, old_first), old_first), run, 0);
        store(wanted.select(blend.blend(source, old_last), old_last), run, last_start);
    }

    #[inline(always)]
    pub(super) fn blocks<S: Simd>(
        &self,
        simd: S,
        blend: impl Blend,
        pixels: &mut [u32],
        blocks: &[Block],
    ) -> u64 {
        let whole = self.source::<u32x8<S>>(simd);
        let mut written = i32x8::splat(simd, 0);
        for block in blocks {
            let coverage = channels::byte_factors(simd, &block.coverage);
            // A lane of a mask is -1 where its test holds.
            written -= coverage.bitcast::<i32x8<S>>().simd_gt(0).to_vector();
            let alpha = channels::products(whole.alpha, coverage);
            self.blend_block(
                blend,
                Source { alpha, ..whole },
                pixels,
                block.address,
                &block.coverage,
            );
        }
        written.reduce_sum() as u64
    }

    /// Blends one vector of pixels, whose coverage is already in the source's alpha.
    #[inline(always)]
    fn blend_block<V: Vector>(
        &self,
        blend: impl Blend,
        source: Source<V>,
        pixels: &mut [u32],
        address: u32,
        coverage: &[u8],
    ) {
        match pixels.get_mut(address as usize..address as usize + V::LEN) {
            Some(pixels) => blend
                .blend(source, V::from_slice(source.pixels.token(), pixels))
                .store_slice(pixels),
            None => self.blit_at_the_end(pixels, address as usize, coverage),
        }
    }

    #[inline(always)]
    pub(super) fn repeated_blocks<S: BlendSimd>(
        &self,
        simd: S,
        blend: impl Blend,
        band: &mut Band<'_>,
        blocks: &[RepeatedBlock],
    ) -> u64 {
        let mut band = band.reborrow();
        let whole = self.source::<S::Pixels>(simd);
        let mut written = 0;
        for repeated in blocks {
            for (column, bytes) in
                (0..).step_by(S::Pixels::LEN).zip(repeated.coverage.chunks_exact(S::Pixels::LEN))
            {
                let coverage = S::Pixels::from_fn(simd, |lane| bytes[lane].into());
                let covered = coverage.simd_gt(0).to_bitmask().count_ones();
                written += u64::from(covered) * repeated.count() as u64;
                let source = Source {
                    alpha: channels::products(whole.alpha, channels::factors(coverage)),
                    ..whole
                };
                for top in repeated.top_addresses().filter(|_| covered > 0) {
                    self.blend_column(blend, source, &mut band, top + column, repeated.rows, bytes);
                }
            }
        }
        written
    }

    /// Blends one vector of pixels in each of some rows. Rows often lie a multiple of 4 KiB apart, and a processor
    /// makes a load wait for an earlier store at such a distance. So several rows are read before any is written.
    #[inline(always)]
    fn blend_column<V: Vector>(
        &self,
        blend: impl Blend,
        source: Source<V>,
        band: &mut Band<'_>,
        top: u32,
        rows: u16,
        coverage: &[u8],
    ) {
        const AT_ONCE: usize = 8;
        let address = |row: usize| top as usize + row * band.stride;
        let mut rows = 0..usize::from(rows);
        while rows.len() >= AT_ONCE
            && address(rows.start + AT_ONCE - 1) + V::LEN <= band.pixels.len()
        {
            let mut old = [source.pixels; AT_ONCE];
            for (row, old) in (rows.start..).zip(&mut old) {
                *old = load(source.pixels.token(), band.pixels, address(row));
            }
            for (row, old) in (rows.start..).zip(old) {
                store(blend.blend(source, old), band.pixels, address(row));
            }
            rows.start += AT_ONCE;
        }
        for row in rows {
            self.blend_block(blend, source, band.pixels, address(row) as u32, coverage);
        }
    }

    /// Stores the colour, which is opaque, into groups of pixels that lie apart.
    #[inline(always)]
    pub(super) fn fill_groups(&self, simd: impl Simd, pixels: &mut [u32], groups: &[Group]) {
        for group in groups {
            lanes::fill_scattered(simd, pixels, group, self.pixel);
        }
    }

    /// Blits groups of pixels that lie apart, each with a coverage if there are any.
    #[inline(always)]
    pub(super) fn groups<S: Simd>(
        &self,
        simd: S,
        blend: impl Blend,
        pixels: &mut [u32],
        list: &PixelList,
    ) {
        let whole = self.source::<u32x8<_>>(simd);
        for (index, group) in list.groups().iter().enumerate() {
            let alpha = match list.coverages().get(index) {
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

    /// Blits row masks whose vectors would reach past the band's memory. Gives the number of their pixels.
    #[cold]
    #[inline(never)]
    pub(super) fn blit_masks_at_the_end(
        self,
        pixels: &mut [u32],
        stride: usize,
        first: u32,
        masks: &[u32],
    ) -> u32 {
        for (row, mask) in masks.iter().enumerate() {
            let coverage = mask.to_le_bytes().map(|bits| Block::from_bits(0, bits).coverage);
            self.blit_at_the_end(pixels, first as usize + row * stride, coverage.as_flattened());
        }
        masks.iter().map(|mask| mask.count_ones()).sum()
    }

    /// Blits whole blocks of neighbouring pixels, of which the last may lie past the band's memory.
    #[cold]
    #[inline(never)]
    fn blit_at_the_end(&self, pixels: &mut [u32], first: usize, coverage: &[u8]) {
        let simd = simd::baseline();
        let whole = self.source::<u32x8<_>>(simd);
        for (first, coverage) in (first..).step_by(LANES).zip(coverage.as_chunks().0) {
            let alpha = channels::products(whole.alpha, channels::byte_factors(simd, coverage));
            lanes::update_at_the_end(pixels, first, |old| {
                self.any_mode
                    .blend(Source { alpha, ..whole }, u32x8::load_array(simd, old))
                    .to_array()
            });
        }
    }
}

/// Blends the wanted ones of a vector's worth of pixels.
#[inline(always)]
pub(super) fn blend_some<V: Vector>(
    blend: impl Blend,
    source: Source<V>,
    pixels: &mut [u32],
    wanted: V::Mask,
) {
    let old = V::from_slice(source.pixels.token(), pixels);
    wanted.select(blend.blend(source, old), old).store_slice(pixels);
}

/// Blends a run of over two vectors. Its first and last vectors overlap the ones between, so no lane is
/// left over. Those two are read first, so that no pixel is blended twice.
#[inline(always)]
fn blend_long_run<V: Vector, B: Blend>(blend: B, source: Source<V>, run: &mut [u32]) {
    if B::IGNORES_DESTINATION {
        return fill_long_run(source.pixels, run);
    }
    let simd = source.pixels.token();
    let last_start = run.len() - V::LEN;
    let first = blend.blend(source, load(simd, run, 0));
    let last = blend.blend(source, load(simd, run, last_start));
    let second_start = second_vector::<V>(run);
    blend.blend_middle(source, &mut run[second_start..last_start + V::LEN - 1]);
    store(first, run, 0);
    store(last, run, last_start);
}

/// Stores into a run of at least a cache line. A store that lies across two lines takes twice as
/// long, so all but the two ends are whole lines.
#[inline(always)]
fn fill_long_run<V: Vector>(pixels: V, run: &mut [u32]) {
    let line = u32x16::splat(pixels.token(), pixels[0]);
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
