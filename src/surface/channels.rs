//! Arithmetic on the four channels of a vector of pixels at once. Every result is rounded to nearest.
//!
//! The product of two channels fits 16 bits. So a pixel is taken as two halves of 16 bits, and two
//! passes do all its channels: one for the low byte of each half, and one for the high byte.

use fearless_simd::{mask32x8, prelude::*, u16x16, u32x8};

use super::vector::Vector;
use crate::simd::shared_without_avx2;

/// A factor for each of eight pixels. It stands in both halves of the pixel's lane.
pub(super) type Factors<S> = u16x16<S>;

/// Makes factors of numbers that are less than 2^16.
#[inline(always)]
pub(super) fn factors<V: Vector>(values: V) -> V::Halves {
    (values | (values << 16)).bitcast()
}

/// Makes factors of eight bytes.
#[inline(always)]
pub(super) fn byte_factors<S: Simd>(simd: S, bytes: &[u8; 8]) -> Factors<S> {
    factors(u32x8::from_fn(simd, |lane| bytes[lane].into()))
}

/// Each channel becomes `(source * alpha + destination * (255 - alpha)) / 255`.
#[inline(always)]
pub(super) fn mix<V: Vector>(source: V, destination: V, alpha: V::Halves) -> V {
    shared_without_avx2(
        source.token(),
        #[inline(always)]
        || {
            let source: V::Halves = source.bitcast();
            let destination: V::Halves = destination.bitcast();
            let rest = alpha ^ 255;
            let low = divide_by_255((source & 255) * alpha, (destination & 255) * rest);
            let high = divide_by_255((source >> 8) * alpha, (destination >> 8) * rest);
            (low | high.swap_bytes()).bitcast()
        },
    )
}

/// Each channel becomes `channel * factor / 255`.
#[inline(always)]
pub(super) fn scale<V: Vector>(pixels: V, factors: V::Halves) -> V {
    scale_bytes(pixels, factors, factors)
}

/// Each channel becomes `a * b / 255`, from that channel of the two colours.
#[inline(always)]
pub(super) fn modulate<V: Vector>(a: V, b: V) -> V {
    let b: V::Halves = b.bitcast();
    scale_bytes(a, b & 255, b >> 8)
}

#[inline(always)]
fn scale_bytes<V: Vector>(pixels: V, for_low: V::Halves, for_high: V::Halves) -> V {
    shared_without_avx2(
        pixels.token(),
        #[inline(always)]
        || {
            let halves: V::Halves = pixels.bitcast();
            (products(halves & 255, for_low) | products(halves >> 8, for_high).swap_bytes())
                .bitcast()
        },
    )
}

/// Each channel becomes `a + b`, up to 255.
#[inline(always)]
pub(super) fn add<V: Vector>(a: V, b: V) -> V {
    shared_without_avx2(
        a.token(),
        #[inline(always)]
        || a.to_bytes().saturating_add(b.to_bytes()).bitcast(),
    )
}

/// Each channel becomes `a - b`, down to 0.
#[inline(always)]
pub(super) fn subtract<V: Vector>(a: V, b: V) -> V {
    a.to_bytes().saturating_sub(b.to_bytes()).bitcast()
}

/// Goes some 256ths of the way from one colour to another.
#[inline(always)]
pub(super) fn interpolate<S: Simd>(from: u32x8<S>, to: u32x8<S>, share: Factors<S>) -> u32x8<S> {
    Interpolation::new(from, to).at(share)
}

/// The way from one colour to another, in each lane. Each field has the low and the high bytes apart.
#[derive(Clone, Copy)]
pub(super) struct Interpolation<S: Simd> {
    /// In 256ths, with the half that rounds the result.
    from: [u16x16<S>; 2],
    /// The difference may wrap around below zero, but the sum that it goes into never does.
    difference: [u16x16<S>; 2],
}

impl<S: Simd> Interpolation<S> {
    #[inline(always)]
    pub(super) fn new(from: u32x8<S>, to: u32x8<S>) -> Self {
        let from: u16x16<S> = from.bitcast();
        let to: u16x16<S> = to.bitcast();
        Self {
            from: [(from << 8) | 128, (from & 0xff00) | 128],
            difference: [(to & 255) - (from & 255), (to >> 8) - (from >> 8)],
        }
    }

    /// The colours at some 256ths of the way.
    #[inline(always)]
    pub(super) fn at(self, share: Factors<S>) -> u32x8<S> {
        let low = self.from[0] + self.difference[0] * share;
        let high = self.from[1] + self.difference[1] * share;
        ((low >> 8) | (high & 0xff00)).bitcast()
    }

    /// Takes another's colours in some lanes.
    #[inline(always)]
    pub(super) fn replaced(self, lanes: mask32x8<S>, other: Self) -> Self {
        let [from, difference] = [self.from, self.difference];
        Self {
            from: [select(lanes, other.from[0], from[0]), select(lanes, other.from[1], from[1])],
            difference: [
                select(lanes, other.difference[0], difference[0]),
                select(lanes, other.difference[1], difference[1]),
            ],
        }
    }
}

#[inline(always)]
fn select<S: Simd>(lanes: mask32x8<S>, if_true: u16x16<S>, if_false: u16x16<S>) -> u16x16<S> {
    lanes.select(if_true.bitcast::<u32x8<S>>(), if_false.bitcast()).bitcast()
}

/// `a * b / 255` for two bytes.
#[inline(always)]
pub(super) fn product(a: u32, b: u32) -> u32 {
    (a * b + 127) / 255
}

/// [`product`] in each lane.
#[inline(always)]
pub(super) fn products<S: Simd, Halves: SimdInt<S, Element = u16>>(a: Halves, b: Halves) -> Halves {
    shared_without_avx2(
        a.token(),
        #[inline(always)]
        || divide_by_255(Halves::splat(a.token(), 0), a * b),
    )
}

/// `(a + b) / 255`, for a sum of at most `255 * 255`. That is `t * 257 / 65536`, rounded down, with
/// `t = a + b + 128`.
#[inline(always)]
fn divide_by_255<S: Simd, Halves: SimdInt<S, Element = u16>>(a: Halves, b: Halves) -> Halves {
    let t = (a + 128) + b;
    // The compiler makes one instruction of this, which multiplies and keeps the high half.
    Halves::from_fn(t.token(), |lane| ((u32::from(t[lane]) * 257) >> 16) as u16)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::SimdLevel;
    use crate::simd::with_simd;

    #[test]
    fn every_mix_of_two_bytes_is_rounded_to_nearest() {
        with_simd!(SimdLevel::Auto.level(), |simd| {
            for [_, alpha, source, destination] in (0..1u32 << 24).map(u32::to_be_bytes) {
                let [alpha, source, destination] = [alpha, source, destination].map(u32::from);
                let expected = (source * alpha + destination * (255 - alpha) + 127) / 255;
                let mixed = mix(
                    u32x8::splat(simd, source * 0x01_0101),
                    u32x8::splat(simd, destination * 0x01_0101),
                    factors(u32x8::splat(simd, alpha)),
                );
                assert_eq!(mixed[5], expected * 0x01_0101);
            }
        });
    }
}
