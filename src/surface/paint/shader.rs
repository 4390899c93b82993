//! Paints in the frame's pixels.

use fearless_simd::{i32x8, prelude::*, u32x8};

use super::gradient::GradientShader;
use super::{LineShader, Sampler, TriangleShader};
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
pub(in crate::surface) trait Shade {
    /// Are the channels already scaled by the alpha?
    const IS_PREMULTIPLIED: bool = false;

    fn is_opaque(&self) -> bool;

    /// The colours of eight pixels, as `0xAARRGGBB`.
    fn colors<S: Simd>(&self, x: i32x8<S>, y: i32x8<S>) -> u32x8<S>;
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
