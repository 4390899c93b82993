//! The sink that paints: one colour into one band.
//!
//! To paint some lanes of a vector, it loads them all, and stores the others back as they were.
//! Near the right border that would touch the padding or pass the end, so there it goes one by one.

mod vectors;

use std::marker::PhantomData;

use fearless_simd::{i32x8, i32x16, mask32x16, prelude::*, u32x8, u32x16};

use super::blend::{self, Blend};
use super::{Band, Color, Pigment, lanes};
use crate::raster::{
    Address, BLOCK, CenteredSpans, Grid, LANES, Pattern, Pixel, Sink, Span, Spans, TILE_COLUMNS,
    TILE_ROWS, set_bits,
};
use crate::simd::inline_with_vectors;

/// Spans up to this long are painted with masks, eight at a time.
const SHORT_SPAN: i32 = 2 * BLOCK as i32;
/// Three vectors, so that a block fits wherever in the first it starts.
const STRIP: usize = 3 * LANES;
/// Beyond this, too much of a strip would be empty.
const WIDEST_IN_STRIPS: i32 = 3 * STRIP as i32;

/// Runs an expression with the quickest brush for a colour, and gives the number of pixels that it
/// wrote. The expression is compiled once for each kind of brush.
macro_rules! with_brush {
    ($simd:expr, $band:expr, $color:expr, $brush:ident => $body:expr) => {{
        use $crate::surface::{Brush, Opaque, Translucent};
        if $color.is_opaque() {
            let $brush = &mut Brush::<_, Opaque>::new($simd, $band, $color);
            $body;
            $brush.painted()
        } else {
            let $brush = &mut Brush::<_, Translucent>::new($simd, $band, $color);
            $body;
            $brush.painted()
        }
    }};
}
pub(crate) use with_brush;

pub(crate) struct Brush<'a, S, B> {
    simd: S,
    pixels: &'a mut [u32],
    grid: Grid,
    width: i32,
    color: Pigment,
    blend: PhantomData<B>,
    painted: u64,
}

impl<'a, S: Simd, B: Blend> Brush<'a, S, B> {
    #[inline(always)]
    pub(crate) fn new(simd: S, band: &'a mut Band<'_>, color: Color) -> Self {
        let grid = band.grid();
        let width = band.rect.right;
        let color = band.format.pigment(color);
        Self { simd, pixels: band.pixels, grid, width, color, blend: PhantomData, painted: 0 }
    }

    /// How many pixels it has written.
    #[inline(always)]
    pub(crate) fn painted(&self) -> u64 {
        self.painted
    }

    #[inline(always)]
    fn paint_one(&mut self, at: usize) {
        self.pixels[at] = B::pixel(self.simd, self.color, self.pixels[at]);
    }

    #[inline(always)]
    fn paint_block(&mut self, at: usize, wanted: mask32x16<S>) {
        let pixels = &mut self.pixels[at..at + BLOCK];
        let old = u32x16::from_slice(self.simd, pixels);
        wanted.select(B::pixels(self.color, old), old).store_slice(pixels);
    }

    /// Paints the pixels of a block that a mask names, one by one.
    #[inline(always)]
    fn paint_bits(&mut self, at: usize, mask: u16) {
        for x in set_bits(mask.into()) {
            self.paint_one(at + x);
        }
    }

    /// Paints at least a block of pixels, with no mask. The first block and the last overlap those
    /// between them, which start on cache lines. The two are read first, so none is blended twice.
    #[inline(always)]
    fn paint_run(&mut self, at: usize, count: usize) {
        let Self { simd, color, .. } = *self;
        let run = &mut self.pixels[at..at + count];
        let last_start = count - BLOCK;
        let first = B::pixels(color, u32x16::from_slice(simd, &run[..BLOCK]));
        let last = B::pixels(color, u32x16::from_slice(simd, &run[last_start..]));

        let mut start = BLOCK - run.as_ptr().addr() / size_of::<u32>() % BLOCK;
        // Written with two exits so that it is not unrolled, which would add mispredicted branches.
        while start < last_start
            && let Some(block) = run.get_mut(start..start + BLOCK)
        {
            B::pixels(color, u32x16::from_slice(simd, block)).store_slice(block);
            start += BLOCK;
        }
        first.store_slice(&mut run[..BLOCK]);
        last.store_slice(&mut run[last_start..]);
    }
}

impl<S: Simd, B: Blend> Sink for Brush<'_, S, B> {
    #[inline(always)]
    fn grid(&self) -> Grid {
        self.grid
    }

    #[inline(always)]
    fn plot(&mut self, at: Address) {
        self.paint_one(at as usize);
        self.painted += 1;
    }

    #[inline(always)]
    fn scatter(&mut self, count: usize, mut next_addresses: impl FnMut() -> [u32; LANES]) {
        let Self { simd, color, .. } = *self;
        let mut remaining = count;
        loop {
            lanes::update(
                self.pixels,
                lanes::first_of(simd, next_addresses(), remaining),
                #[inline(always)]
                |old| B::pixels(color, old),
            );
            if remaining <= LANES {
                break;
            }
            remaining -= LANES;
        }
        self.painted += count as u64;
    }

    /// Plain stores need no vector, whose lanes are slow to take apart. They go eight to a turn of
    /// the loop, and the last eight overlap those before them.
    #[inline(always)]
    fn pattern(&mut self, pattern: Pattern<'_>) {
        let offsets = &pattern.padded_offsets[..pattern.count];
        let Some(last) = offsets.last_chunk::<LANES>().filter(|_| B::MAY_REPEAT) else {
            return pattern.scatter_to(self);
        };
        let (others, _) = offsets[..pattern.count - 1].as_chunks::<LANES>();
        for group in others {
            group.iter().for_each(|&offset| self.paint_one(pattern.address_at(offset) as usize));
        }
        last.iter().for_each(|&offset| self.paint_one(pattern.address_at(offset) as usize));
        self.painted += pattern.count as u64;
    }

    /// Narrow ones are painted in upright strips, where each row costs one comparison a vector.
    #[inline(always)]
    fn centered_spans(&mut self, spans: CenteredSpans<'_>) {
        let Self { simd, color, .. } = *self;
        let center = spans.top.x;
        let last = center + spans.farthest;
        if 2 * spans.farthest >= WIDEST_IN_STRIPS || last + STRIP as i32 > self.width {
            for span in spans.iter() {
                self.span(span);
            }
            return;
        }

        // Vectors that start on a multiple of their size are stored fastest.
        let mut left = (center - spans.farthest) & -(LANES as i32);
        while left <= last {
            let offsets = i32x8::from_fn(simd, |lane| lane as i32) + (left - center);
            let distances = [offsets.abs(), (offsets + 8).abs(), (offsets + 16).abs()];
            let mut at = self.grid.address(Pixel::new(left, spans.top.y)) as u32;
            for &reach in spans.reaches {
                let row = &mut self.pixels[at as usize..at as usize + STRIP];
                for (pixels, distance) in row.as_chunks_mut().0.iter_mut().zip(distances) {
                    let old = u32x8::load_array_ref(simd, pixels);
                    distance.simd_gt(reach).select(old, B::pixels(color, old)).store_array(pixels);
                }
                at = at.wrapping_add(self.grid.stride as u32);
            }
            left += STRIP as i32;
        }
        self.painted += u64::from(spans.pixel_count);
    }

    /// Short spans all get as many blocks as the longest needs, so there is little to mispredict.
    #[inline(always)]
    fn spans(&mut self, spans: Spans) {
        let simd = self.simd;
        let lanes = i32x8::from_fn(simd, |lane| lane as i32);
        let left = i32x8::load_array(simd, spans.left);
        let right = i32x8::load_array(simd, spans.right);
        let is_used = lanes.simd_lt(spans.rows.end - spans.rows.start);
        let mut counts = (right - left).max(0) & is_used.to_vector();
        let is_short = counts.simd_le(SHORT_SPAN) & left.simd_le(self.width - SHORT_SPAN);
        if !(is_short | !is_used).all_true() {
            for span in spans.iter() {
                self.span(span);
            }
            return;
        }

        self.painted += counts.reduce_sum() as u64;
        let first_row = self.grid.address(Pixel::new(0, spans.rows.start)) as i32;
        let mut addresses = lanes * self.grid.stride as i32 + left + first_row;
        let color = self.color;
        loop {
            let lengths = counts.to_array();
            lanes::update_blocks(
                self.pixels,
                addresses.cast_unsigned().to_array(),
                0..spans.rows.len(),
                #[inline(always)]
                |row| i32x16::from_fn(simd, |x| x as i32).simd_lt(lengths[row]),
                #[inline(always)]
                |old| B::pixels(color, old),
            );
            addresses += BLOCK as i32;
            counts -= BLOCK as i32;
            if !counts.simd_gt(0).any_true() {
                break;
            }
        }
    }

    #[inline(always)]
    fn span(&mut self, Span { y, left, right }: Span) {
        inline_with_vectors!(self.simd => {
            let at = self.grid.address(Pixel::new(left, y)) as usize;
            let count = right - left;
            if count >= BLOCK as i32 {
                self.paint_run(at, count as usize);
            } else if count <= 0 {
                return;
            } else if left + BLOCK as i32 <= self.width {
                self.paint_block(at, i32x16::from_fn(self.simd, |x| x as i32).simd_lt(count));
            } else {
                self.paint_bits(at, (1 << count) - 1);
            }
            self.painted += count as u64;
        })
    }

    #[inline(always)]
    fn tile(&mut self, corner: Pixel, rows: [u32; TILE_ROWS]) {
        inline_with_vectors!(self.simd => {
            let simd = self.simd;
            let color = self.color;
            let rows = u32x16::load_array(simd, rows);
            self.painted += u64::from(rows.count_ones().reduce_sum());
            // Each row is two blocks, each with a mask and an address. The left ones come first.
            let left = u32x16::from_fn(simd, |y| y as u32) * self.grid.stride as u32
                + self.grid.address(corner) as u32;
            let addresses = joined(left, left + BLOCK as u32);
            let masks = joined(rows & 0xffff, rows >> 16);
            let empty = (rows & 0xffff).simd_eq(0).to_bitmask()
                | (rows >> 16).simd_eq(0).to_bitmask() << TILE_ROWS;
            let blocks = set_bits(u64::from(!empty as u32));
            if corner.x + TILE_COLUMNS > self.width {
                for index in blocks {
                    self.paint_bits(addresses[index] as usize, masks[index] as u16);
                }
                return;
            }
            lanes::update_blocks(
                self.pixels,
                addresses,
                blocks,
                #[inline(always)]
                |index| lanes_of_bits(simd, masks[index]),
                #[inline(always)]
                |old| B::pixels(color, old),
            );
        })
    }

    #[inline(always)]
    fn shade(&mut self, pixel: Pixel, coverage: u8) {
        let pixel = &mut self.pixels[self.grid.address(pixel) as usize];
        let alpha = blend::product(self.color.alpha, coverage.into());
        *pixel = blend::mix_one(self.simd, self.color.pixel, *pixel, alpha);
        self.painted += u64::from(coverage > 0);
    }
}

/// A lane for each of the low 16 bits.
#[inline(always)]
fn lanes_of_bits<S: Simd>(simd: S, bits: u32) -> mask32x16<S> {
    let to_sign = u32x16::from_fn(simd, |bit| 31 - bit as u32);
    (u32x16::splat(simd, bits) << to_sign).cast_signed().simd_lt(0)
}

#[inline(always)]
fn joined<S: Simd>(first: u32x16<S>, second: u32x16<S>) -> [u32; 32] {
    let mut both = [0; 32];
    first.store_slice(&mut both[..16]);
    second.store_slice(&mut both[16..]);
    both
}
