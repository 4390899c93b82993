//! The anti-aliased one-pixel circle.
//!
//! A pixel whose centre is on the ideal circle is wholly covered, and coverage falls to nothing one
//! pixel away. That is Wu's rule, with the distance taken along the radius.

use fearless_simd::{f32x8, i32x8, prelude::*};

use super::slabs::{Chord, slabs};
use crate::raster::output::{Block, ListMemory};
use crate::raster::subpixel::{SUBPIXELS, Subpixel, pixels_between};
use crate::raster::{Pixel, Rect, Scissor};
use crate::simd::{LANES, Level, lane_numbers, with_simd};

#[derive(Clone, Copy)]
pub(crate) struct SmoothRing {
    pub center: Subpixel,
    /// In pixels.
    pub radius: f32,
}

impl SmoothRing {
    /// Up to here, `f32` gives the distance to within 1/1000 pixel.
    pub(crate) const LARGEST_RADIUS: f64 = 4096.0;

    #[inline(always)]
    pub(crate) fn bounds(self) -> Rect {
        let reach = ((self.radius + 0.5) * SUBPIXELS as f32) as i32 + 1;
        pixels_between(self.center - reach, self.center + reach)
    }

    /// Finds the coverage of the scissor's pixels that are near the circle.
    #[inline]
    pub(crate) fn blocks<'a>(
        &self,
        level: Level,
        scissor: &Scissor,
        memory: &'a mut ListMemory<Block>,
    ) -> &'a [Block] {
        with_simd!(level, |simd| self.blocks_with(simd, *scissor, memory))
    }

    #[inline(always)]
    fn blocks_with<S: Simd>(
        self,
        simd: S,
        scissor: Scissor,
        memory: &mut ListMemory<Block>,
    ) -> &[Block] {
        let Scissor { rect: scissor, grid } = scissor;
        let mut blocks = memory.start_for(scissor);
        let lanes = lane_numbers(simd);
        let offsets: f32x8<S> = lanes.to_float();
        let center = self.center.as_vec2() / SUBPIXELS as f32;
        let outside = self.radius + 1.0;
        let inside = larger(self.radius - 1.0, 0.0);
        let far = f32x8::splat(simd, 2.0 * outside);
        for rows in slabs(scissor, LANES) {
            let top = rows.start as f32 - center.y;
            let bottom = (rows.end - 1) as f32 - center.y;
            let nearest = larger(larger(top, -bottom), 0.0);
            let farthest = larger(-top, bottom);
            // `Chord::new` tests the pixels' squares, but here only their centres matter. So both half
            // widths are moved by half a pixel, less a margin of two subpixels.
            let outer = half_width(outside, nearest) - SUBPIXELS / 2 + 2;
            let inner = half_width(inside, farthest) + SUBPIXELS / 2 - 2;
            let chord = Chord::new(self.center.x, outer, inner, scissor);

            let mut x = chord.outer.start;
            while x < chord.outer.end {
                // Pixels past the scissor count as far away.
                let is_visible = lanes.simd_lt(scissor.right - x);
                let dx = is_visible.select(offsets + (x as f32 - center.x), far);
                let mut dy = f32x8::splat(simd, top);
                for y in rows.clone() {
                    let distance = (dx * dx + dy * dy).sqrt();
                    let lacking = (distance - self.radius).abs().min(1.0);
                    let coverage: i32x8<S> = (lacking * -255.0 + 255.5).to_int();
                    let block = Block::from_lanes(
                        grid.address32(Pixel::new(x, y)),
                        coverage.cast_unsigned(),
                    );
                    blocks.push_if(!block.is_empty(), block);
                    dy += 1.0;
                }
                x += LANES as i32;
                x = chord.inner_from(x, 0).map_or(x, |hole| hole.end);
            }
        }
        blocks.finish()
    }
}

/// Half of a circle's chord, in subpixels.
#[inline(always)]
fn half_width(radius: f32, dy: f32) -> i32 {
    (larger((radius - dy) * (radius + dy), 0.0).sqrt() * SUBPIXELS as f32) as i32
}

/// The larger of two numbers. This takes one instruction, where `max` takes several to look for a NaN.
#[inline(always)]
fn larger(a: f32, b: f32) -> f32 {
    if a > b { a } else { b }
}
