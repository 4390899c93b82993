//! Blending: each channel becomes `round((source * a + destination * (255 - a)) / 255)`.
//!
//! That sum fits 16 bits. So every other byte of a pixel can be worked on at once, each in its own
//! half of a `u32`, and two passes do all the channels.

use fearless_simd::{prelude::*, u8x16, u16x8, u16x16, u16x32, u32x4, u32x8, u32x16};

use super::Pigment;
use crate::simd::inline_with_vectors;

/// A vector of pixels.
pub(crate) trait Pixels<S: Simd>: SimdInt<S, Element = u32> {
    /// The same bits, as twice as many lanes.
    type Halves: SimdInt<S, Element = u16, ByteVector = Self::ByteVector>;
}

impl<S: Simd> Pixels<S> for u32x8<S> {
    type Halves = u16x16<S>;
}

impl<S: Simd> Pixels<S> for u32x16<S> {
    type Halves = u16x32<S>;
}

/// How a colour is put over what is there. It is a type, so that no inner loop has to ask.
pub(crate) trait Blend {
    /// Whether a pixel is the same after a second coat.
    const MAY_REPEAT: bool;

    fn pixel(simd: impl Simd, color: Pigment, old: u32) -> u32;

    fn pixels<S: Simd, P: Pixels<S>>(color: Pigment, old: P) -> P;

    /// The same for the level's own vector.
    fn block<S: Simd>(color: Pigment, old: S::u32s) -> S::u32s;

    /// The colour's alpha, weakened by each pixel's coverage.
    fn alpha<S: Simd, H: SimdInt<S, Element = u16>>(color: Pigment, coverage: H) -> H;
}

/// For a colour with alpha 255. Painting is then a plain store.
pub(crate) enum Opaque {}

impl Blend for Opaque {
    const MAY_REPEAT: bool = true;

    #[inline(always)]
    fn pixel(_simd: impl Simd, color: Pigment, _old: u32) -> u32 {
        color.pixel
    }

    #[inline(always)]
    fn pixels<S: Simd, P: Pixels<S>>(color: Pigment, old: P) -> P {
        P::splat(old.token(), color.pixel)
    }

    #[inline(always)]
    fn block<S: Simd>(color: Pigment, old: S::u32s) -> S::u32s {
        S::u32s::splat(old.token(), color.pixel)
    }

    #[inline(always)]
    fn alpha<S: Simd, H: SimdInt<S, Element = u16>>(_color: Pigment, coverage: H) -> H {
        coverage
    }
}

/// For any colour.
pub(crate) enum Translucent {}

impl Blend for Translucent {
    const MAY_REPEAT: bool = false;

    #[inline(always)]
    fn pixel(simd: impl Simd, color: Pigment, old: u32) -> u32 {
        mix_one(simd, color.pixel, old, color.alpha)
    }

    #[inline(always)]
    fn pixels<S: Simd, P: Pixels<S>>(color: Pigment, old: P) -> P {
        let simd = old.token();
        mix(P::splat(simd, color.pixel), old, P::splat(simd, color.alpha))
    }

    #[inline(always)]
    fn block<S: Simd>(color: Pigment, old: S::u32s) -> S::u32s {
        mix_color::<S>(color, old, S::u16s::splat(old.token(), color.alpha as u16))
    }

    #[inline(always)]
    fn alpha<S: Simd, H: SimdInt<S, Element = u16>>(color: Pigment, coverage: H) -> H {
        over_255(H::splat(coverage.token(), 0), coverage * color.alpha as u16)
    }
}

/// Blends each lane with an alpha of its own.
#[inline(always)]
pub(super) fn mix<S: Simd, P: Pixels<S>>(source: P, destination: P, alpha: P) -> P {
    inline_with_vectors!(alpha.token() => {
        let alpha = alpha | (alpha << 16);
        mix_halves::<S, P::Halves>(source.bitcast(), destination.bitcast(), alpha.bitcast()).bitcast()
    })
}

/// Blends a colour into each lane of the level's own vector. Both halves of a lane hold its alpha.
#[inline(always)]
fn mix_color<S: Simd>(color: Pigment, destination: S::u32s, alpha: S::u16s) -> S::u32s {
    let source = S::u32s::splat(alpha.token(), color.pixel);
    mix_halves(source.bitcast(), destination.bitcast(), alpha).bitcast()
}

/// The same, with the colour weakened by each pixel's coverage.
#[inline(always)]
pub(super) fn shade<S: Simd, B: Blend>(color: Pigment, old: S::u32s, coverage: S::u32s) -> S::u32s {
    let coverage: S::u16s = (coverage | (coverage << 16)).bitcast();
    mix_color::<S>(color, old, B::alpha(color, coverage))
}

/// Blends a colour into 16 pixels, each with an alpha of its own.
#[inline(always)]
pub(super) fn mix_block<S: Simd>(color: Pigment, old: u32x16<S>, alpha: u16x16<S>) -> u32x16<S> {
    inline_with_vectors!(old.token() => {
        let (first, second) = alpha.interleave(alpha);
        let source = u32x16::splat(old.token(), color.pixel);
        mix_halves(source.bitcast(), old.bitcast(), first.combine(second)).bitcast()
    })
}

#[inline(always)]
fn mix_halves<S: Simd, H: SimdInt<S, Element = u16>>(source: H, destination: H, alpha: H) -> H {
    let rest = alpha ^ 255;
    let even = over_255((source & 255) * alpha, (destination & 255) * rest);
    let odd = over_255((source >> 8) * alpha, (destination >> 8) * rest);
    even | odd.swap_bytes()
}

/// Blends one pixel, with a lane for each channel.
#[inline(always)]
pub(super) fn mix_one<S: Simd>(simd: S, source: u32, destination: u32, alpha: u32) -> u32 {
    inline_with_vectors!(simd => {
        let alpha = u16x8::splat(simd, alpha as u16);
        let rest = alpha ^ 255;
        let mixed = over_255(channels(simd, source) * alpha, channels(simd, destination) * rest);
        mixed.relaxed_narrow(mixed).bitcast::<u32x4<S>>()[0]
    })
}

#[inline(always)]
fn channels<S: Simd>(simd: S, pixel: u32) -> u16x8<S> {
    u32x4::load_array(simd, [pixel, 0, 0, 0]).bitcast::<u8x16<S>>().widen().0
}

/// Scales each pixel's channels by a byte of its own, over 255.
#[inline(always)]
pub(super) fn scale<S: Simd>(pixels: u32x8<S>, factor: u32x8<S>) -> u32x8<S> {
    let factor = in_both_halves(factor);
    by_channel(pixels, factor, factor)
}

/// The [`product`] of each pair of channels.
#[inline(always)]
pub(super) fn modulate<S: Simd>(a: u32x8<S>, b: u32x8<S>) -> u32x8<S> {
    let b: u16x16<S> = b.bitcast();
    by_channel(a, b & 255, b >> 8)
}

#[inline(always)]
fn by_channel<S: Simd>(pixels: u32x8<S>, for_even: u16x16<S>, for_odd: u16x16<S>) -> u32x8<S> {
    let halves: u16x16<S> = pixels.bitcast();
    let none = u16x16::splat(pixels.token(), 0);
    let even = over_255(none, (halves & 255) * for_even);
    let odd = over_255(none, (halves >> 8) * for_odd);
    (even | (odd << 8)).bitcast()
}

/// The sum of each pair of channels, up to 255.
#[inline(always)]
pub(super) fn add<S: Simd>(a: u32x8<S>, b: u32x8<S>) -> u32x8<S> {
    a.to_bytes().saturating_add(b.to_bytes()).bitcast()
}

/// Goes some 256ths of the way from one colour to another. A difference may wrap around below zero,
/// but the sum that it goes into never does.
#[inline(always)]
pub(super) fn interpolate<S: Simd>(from: u32x8<S>, to: u32x8<S>, share: u32x8<S>) -> u32x8<S> {
    let from: u16x16<S> = from.bitcast();
    let to: u16x16<S> = to.bitcast();
    let share = in_both_halves(share);
    let even = ((from << 8) | 128) + ((to & 255) - (from & 255)) * share;
    let odd = ((from & 0xff00) | 128) + ((to >> 8) - (from >> 8)) * share;
    ((even >> 8) | (odd & 0xff00)).bitcast()
}

#[inline(always)]
fn in_both_halves<S: Simd>(value: u32x8<S>) -> u16x16<S> {
    (value | (value << 16)).bitcast()
}

/// `round(a * b / 255)` for two bytes.
#[inline(always)]
pub(super) fn product(a: u32, b: u32) -> u32 {
    (a * b + 127) / 255
}

/// [`product`] in each lane.
#[inline(always)]
pub(super) fn products<S: Simd, P: Pixels<S>>(a: P, b: P) -> P {
    let none = P::Halves::splat(a.token(), 0);
    over_255(none, a.bitcast::<P::Halves>() * b.bitcast::<P::Halves>()).bitcast()
}

/// `round((a + b) / 255)`. For these sums it is `t * 257 / 65536`, with `t = a + b + 128`.
#[inline(always)]
fn over_255<S: Simd, V: SimdInt<S, Element = u16>>(a: V, b: V) -> V {
    let t = (a + 128) + b;
    // The compiler makes one instruction of this.
    V::from_fn(t.token(), |lane| ((u32::from(t[lane]) * 257) >> 16) as u16)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::SimdLevel;
    use crate::simd::with_simd;

    #[test]
    fn every_blend_of_two_bytes_is_rounded_to_nearest() {
        with_simd!(SimdLevel::Auto.level(), simd => {
            for [_, alpha, source, destination] in (0..1u32 << 24).map(u32::to_be_bytes) {
                let [alpha, source, destination] = [alpha, source, destination].map(u32::from);
                let expected = (source * alpha + destination * (255 - alpha) + 127) / 255;
                let [source, destination] = [source * 0x01_0101, destination * 0x01_0101];
                assert_eq!(mix_one(simd, source, destination, alpha), expected * 0x01_0101);
                let lanes = |value| u32x8::splat(simd, value);
                let mixed = mix(lanes(source), lanes(destination), lanes(alpha));
                assert_eq!(mixed[5], expected * 0x01_0101);
            }
        });
    }
}
