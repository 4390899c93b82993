//! Painting with any shader and blend mode: eight pixels at a time, each in its own colour.

use fearless_simd::{i32x8, prelude::*, u32x8};

use super::paint::{Shade, Shader, colors_of, columns_from};
use super::{Band, BlendMode, PixelFormat, blend, lanes};
use crate::raster::{Coverage, DOT_ADDRESS_BITS, DOT_COLUMN_BITS, LANES, Pixel, Strip};
use crate::simd::{in_level, inline_with_vectors, load, store};

/// This many vectors are coloured, and then blended. The processor overlaps the turns of two short
/// loops much better than those of one long loop.
const GROUPS_AT_ONCE: usize = 32;
type Buffer = [[u32; LANES]; GROUPS_AT_ONCE];

#[derive(Clone)]
pub(crate) struct Airbrush {
    pub shader: Shader,
    pub mode: BlendMode,
}

impl Airbrush {
    /// Gives the number of pixels written.
    #[inline(always)]
    pub(crate) fn paint(&self, simd: impl Simd, coverage: &Coverage, band: &mut Band<'_>) -> u64 {
        let mode = self.mode;
        match &self.shader {
            Shader::Flat(color) => paint(simd, *color, mode, coverage, band),
            Shader::Line(line) => paint(simd, *line, mode, coverage, band),
            Shader::Triangle(triangle) => paint(simd, *triangle, mode, coverage, band),
            Shader::Gradient(gradient) => paint(simd, gradient.shade(), mode, coverage, band),
            Shader::Nearest(sampler) => paint(simd, sampler.nearest(), mode, coverage, band),
            Shader::Bilinear(sampler) => paint(simd, sampler.bilinear(), mode, coverage, band),
        }
    }
}

#[inline(never)]
fn paint<S: Simd>(
    simd: S,
    shade: impl Shade,
    mode: BlendMode,
    coverage: &Coverage,
    band: &mut Band<'_>,
) -> u64 {
    in_level!(simd => {
        let nozzle = Nozzle { simd, shade, blending: Blending { mode, format: band.format } };
        let band = &mut band.reborrow();
        let painted = nozzle.dots(coverage, band);
        if coverage.spans.is_empty() && coverage.strips.is_empty() {
            return painted;
        }
        let buffer = &mut [[0; LANES]; GROUPS_AT_ONCE];
        painted + nozzle.spans(coverage, buffer, band) + nozzle.strips(coverage, buffer, band)
    })
}

struct Nozzle<S, P> {
    simd: S,
    shade: P,
    blending: Blending,
}

impl<S: Simd, P: Shade> Nozzle<S, P> {
    #[inline(always)]
    fn spans(&self, coverage: &Coverage, buffer: &mut Buffer, band: &mut Band<'_>) -> u64 {
        let simd = self.simd;
        let hides_what_is_there = self.blending.mode == BlendMode::Normal && self.shade.is_opaque();
        let mut painted = 0;
        for span in &coverage.spans {
            let mut first = Pixel::new(span.left, span.y);
            let address = band.grid().address(first) as usize;
            let row = &mut band.pixels[address..][..(span.right - span.left) as usize];
            for groups in row.as_chunks_mut::<LANES>().0.chunks_mut(GROUPS_AT_ONCE) {
                let buffer = &mut buffer[..groups.len()];
                self.shade.fill_span(simd, first, buffer);
                for (pixels, colors) in groups.iter_mut().zip(buffer) {
                    let colors = u32x8::load_array_ref(simd, colors);
                    let new = if hides_what_is_there {
                        self.blending.format.encode_lanes(colors, colors)
                    } else {
                        self.blend(colors, None, u32x8::load_array_ref(simd, pixels))
                    };
                    new.store_array(pixels);
                }
                first.x += (GROUPS_AT_ONCE * LANES) as i32;
            }
            painted += row.len() as u64;
        }
        painted
    }

    #[inline(always)]
    fn strips(&self, coverage: &Coverage, buffer: &mut Buffer, band: &mut Band<'_>) -> u64 {
        let simd = self.simd;
        let mut painted = 0;
        for strips in coverage.strips.chunks(GROUPS_AT_ONCE) {
            for (Strip { first, .. }, colors) in strips.iter().zip(&mut *buffer) {
                let y = i32x8::splat(simd, first.y);
                colors_of(&self.shade, columns_from(simd, first.x), y).store_array(colors);
            }
            for (strip, colors) in strips.iter().zip(&*buffer) {
                let colors = u32x8::load_array_ref(simd, colors);
                let coverage = u32x8::load_array_ref(simd, &strip.coverage);
                let first = band.grid().address(strip.first) as usize;
                let old = load(simd, band.pixels, first);
                store(self.blend(colors, Some(coverage), old), band.pixels, first);
                painted += u64::from(coverage.simd_ne(0).to_bitmask().count_ones());
            }
        }
        painted
    }

    #[inline(always)]
    fn dots(&self, coverage: &Coverage, band: &mut Band<'_>) -> u64 {
        let (groups, rest) = coverage.dots.as_chunks::<LANES>();
        // To paint a pixel twice at once does no harm.
        let last_group = rest.last().map(|_| std::array::from_fn(|i| rest[i.min(rest.len() - 1)]));
        let stride = band.grid().stride as u32;
        for group in groups.iter().chain(&last_group) {
            let dots = u32x8::load_array_ref(self.simd, group);
            let column = dots & ((1 << DOT_COLUMN_BITS) - 1);
            let row = (dots & ((1 << DOT_ADDRESS_BITS) - 1)) >> DOT_COLUMN_BITS;
            let colors =
                colors_of(&self.shade, column.cast_signed(), row.cast_signed() + band.rect.top);
            lanes::update(
                band.pixels,
                row * stride + column,
                #[inline(always)]
                |old| self.blend(colors, Some(dots >> DOT_ADDRESS_BITS), old),
            );
        }
        coverage.dots.len() as u64
    }

    /// With no coverage, the pixels are wholly covered.
    #[inline(always)]
    fn blend(&self, colors: u32x8<S>, coverage: Option<u32x8<S>>, old: u32x8<S>) -> u32x8<S> {
        if P::IS_PREMULTIPLIED {
            self.blending.premultiplied(colors, coverage, old)
        } else {
            self.blending.straight(colors, coverage, old)
        }
    }
}

#[derive(Clone, Copy)]
struct Blending {
    mode: BlendMode,
    format: PixelFormat,
}

impl Blending {
    #[inline(always)]
    fn straight<S: Simd>(
        self,
        colors: u32x8<S>,
        coverage: Option<u32x8<S>>,
        old: u32x8<S>,
    ) -> u32x8<S> {
        let Self { mode, format } = self;
        inline_with_vectors!(old.token() => {
            let mut alpha = colors >> 24;
            if let Some(coverage) = coverage {
                alpha = blend::products(alpha, coverage);
            }
            let opaque = format.encode_lanes(colors, u32x8::splat(old.token(), !0));
            mode.apply(opaque, alpha, old, format)
        })
    }

    #[inline(always)]
    fn premultiplied<S: Simd>(
        self,
        colors: u32x8<S>,
        coverage: Option<u32x8<S>>,
        old: u32x8<S>,
    ) -> u32x8<S> {
        let Self { mode, format } = self;
        inline_with_vectors!(old.token() => {
            let mut colors = colors;
            if let Some(coverage) = coverage {
                colors = blend::scale(colors, coverage);
            }
            mode.apply_premultiplied(format.encode_lanes(colors, colors), colors >> 24, old, format)
        })
    }
}
