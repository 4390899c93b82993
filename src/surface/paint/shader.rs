//! Paints in the frame's pixels.

use fearless_simd::{i32x8, prelude::*, u32x8};

use super::gradient::GradientShader;
use super::{LineShader, Sampler, TriangleShader};
use crate::raster::{LANES, Pixel};
use crate::simd::inline_with_vectors;
use crate::surface::Color;

/// Gives a colour to every pixel of the frame.
#[derive(Clone)]
pub(crate) enum Shader {
    Flat(Color),
    Line(LineShader),
    Triangle(TriangleShader),
    Gradient(GradientShader),
    Nearest(Sampler),
    Bilinear(Sampler),
}

/// A shader at work. A colour depends only on its pixel, so no clip or band can change it.
pub(in crate::surface) trait Shade: Sized {
    /// Are the channels already scaled by the alpha?
    const IS_PREMULTIPLIED: bool = false;

    fn is_opaque(&self) -> bool;

    /// The colours of eight pixels, as `0xAARRGGBB`.
    fn colors<S: Simd>(&self, x: i32x8<S>, y: i32x8<S>) -> u32x8<S>;

    /// The colours of the pixels from `first` rightward.
    #[inline(always)]
    fn fill_span<S: Simd>(&self, simd: S, first: Pixel, groups: &mut [[u32; LANES]]) {
        let mut x = columns_from(simd, first.x);
        let y = i32x8::splat(simd, first.y);
        for group in groups {
            colors_of(self, x, y).store_array(group);
            x += LANES as i32;
        }
    }
}

/// All calls go through here, so that emulated vectors get one copy of each shader.
#[inline(always)]
pub(in crate::surface) fn colors_of<S: Simd>(
    shade: &impl Shade,
    x: i32x8<S>,
    y: i32x8<S>,
) -> u32x8<S> {
    inline_with_vectors!(x.token() => shade.colors(x, y))
}

#[inline(always)]
pub(in crate::surface) fn columns_from<S: Simd>(simd: S, first: i32) -> i32x8<S> {
    i32x8::from_fn(simd, |lane| lane as i32) + first
}

impl Shade for Color {
    #[inline(always)]
    fn is_opaque(&self) -> bool {
        Color::is_opaque(*self)
    }

    #[inline(always)]
    fn colors<S: Simd>(&self, x: i32x8<S>, _y: i32x8<S>) -> u32x8<S> {
        u32x8::splat(x.token(), self.to_bits())
    }
}
