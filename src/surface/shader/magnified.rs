//! Fetching the nearest texels where each row of the frame shows one row of an image, magnified.

use fearless_simd::{f32x8, prelude::*, u32x8};

use super::aligned::TexelRect;
use super::image::nearest_texel;
use super::mapping::Mapping;
use crate::raster::Rect;
use crate::simd::{LANES, lane_numbers, load};
use crate::surface::paint::Spread;

#[inline(always)]
pub(super) fn suits(mapping: &Mapping) -> bool {
    // The margin keeps rounding errors from spreading eight pixels over nine texels.
    mapping.per_column.y == 0.0 && mapping.per_column.x.abs() <= 0.99
}

/// Gives each pixel of the rectangles' first rows the texel that it falls in. Eight pixels show some of eight
/// neighbouring texels, so one load and a shuffle fetch them all.
#[inline(always)]
pub(super) fn fetch<S: Simd>(
    simd: S,
    texels: &[u32],
    part: TexelRect,
    mapping: &Mapping,
    rects: &[Rect],
    mut colors: &mut [[u32; LANES]],
) {
    let Mapping { anchor, per_column, .. } = *mapping;
    let extent = part.extent.as_vec2();
    for rect in rects {
        let on_row = mapping.on_row(rect.top);
        let y = nearest_texel(f32x8::splat(simd, on_row.y), Spread::Pad, extent.y)[0];
        let row = &texels[(part.first + y * part.stride) as usize..];
        let width = rect.column_count();
        let own;
        (own, colors) = colors.split_at_mut(width.div_ceil(LANES));
        let first_x = (rect.left - anchor.x) as f32 * per_column.x + on_row.x;
        if width >= Blocks::SHORTEST_ROW
            && let Some(blocks) = Blocks::of(first_x, per_column.x, width, extent.x)
        {
            blocks.repeat(simd, row, &mut own.as_flattened_mut()[..width]);
            continue;
        }
        let mut columns: f32x8<S> = (lane_numbers(simd) + (rect.left - anchor.x)).to_float();
        for colors in own {
            let x = nearest_texel(columns * per_column.x + on_row.x, Spread::Pad, extent.x);
            let leftmost = if per_column.x < 0.0 { x[LANES - 1] } else { x[0] };
            let neighbors: u32x8<S> = load(simd, row, leftmost as u32 as usize);
            // A shuffle moves bytes, and texel i has those from 4 i to 4 i + 3.
            let bytes = (x - leftmost) * 0x0404_0404 + 0x0302_0100;
            neighbors.swizzle_dyn(bytes.to_bytes()).store_array(colors);
            columns += LANES as f32;
        }
    }
}

/// A long row in which each texel is a whole number of pixels wide, as in pixel art that fills the frame. One store
/// for each texel then does it, with no arithmetic for a pixel.
struct Blocks {
    scale: usize,
    first_texel: usize,
    /// How many pixels show the first texel.
    first_width: usize,
}

impl Blocks {
    const SHORTEST_ROW: usize = 8 * LANES;

    /// `first_x` is the first pixel's position in the image. `None` unless the row lies within the image, and each
    /// pixel's centre is so far from its texel's borders that no rounding error of the mapping can reach one.
    #[inline(always)]
    fn of(first_x: f32, per_column: f32, width: usize, texels: f32) -> Option<Self> {
        let scale = per_column.recip().round_ties_even();
        let in_first_texel = first_x.fract() * scale;
        let is_whole = (3.0..=LANES as f32).contains(&scale) && scale.recip() == per_column;
        let is_inside = first_x >= 0.0 && first_x + (width - 1) as f32 * per_column < texels;
        (is_whole && is_inside && (in_first_texel.fract() - 0.5).abs() < 0.25).then_some(Self {
            scale: scale as usize,
            first_texel: first_x as usize,
            first_width: (scale as usize).wrapping_sub(in_first_texel as usize),
        })
    }

    #[inline(always)]
    fn repeat<S: Simd>(&self, simd: S, row: &[u32], colors: &mut [u32]) {
        let (first, mut rest) = colors.split_at_mut(self.first_width);
        first.fill(row[self.first_texel]);
        let mut texels = row[self.first_texel + 1..].iter();
        // Each vector may run over into the next texel's pixels, which are written after it.
        while let Some(vector) = rest.first_chunk_mut()
            && let Some(&texel) = texels.next()
        {
            u32x8::splat(simd, texel).store_array(vector);
            rest = &mut rest[self.scale.min(LANES)..];
        }
        rest.chunks_mut(self.scale).zip(texels).for_each(|(pixels, &texel)| pixels.fill(texel));
    }
}
