//! What colour each pixel gets. Which pixels get any is a rasterizer's business.

use fearless_simd::{i32x8, prelude::*, u32x8};

use super::Color;

pub(crate) trait Paint {
    /// The colours of eight pixels, as `0xAARRGGBB`.
    fn colors<S: Simd>(&self, x: i32x8<S>, y: i32x8<S>) -> u32x8<S>;
}

impl Paint for Color {
    #[inline(always)]
    fn colors<S: Simd>(&self, x: i32x8<S>, _y: i32x8<S>) -> u32x8<S> {
        u32x8::splat(x.token(), self.to_bits())
    }
}
