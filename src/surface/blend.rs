//! Blending: each channel becomes `round((source * a + destination * (255 - a)) / 255)`.
//!
//! That sum fits 16 bits. So every other byte of a pixel can be worked on at once, each in its own
//! half of a `u32`, and two passes do all the channels.

use fearless_simd::{prelude::*, u16x32, u32x16};

const EVEN_BYTES: u32 = 0x00ff_00ff;

/// `round(a * b / 255)` for two bytes.
#[inline(always)]
pub(super) fn product(a: u32, b: u32) -> u32 {
    (a * b + 127) / 255
}

#[inline(always)]
pub(super) fn pixel(source: u32, destination: u32, alpha: u32) -> u32 {
    let mix = |source: u32, destination: u32| {
        let sum = (source & EVEN_BYTES) * alpha + (destination & EVEN_BYTES) * (255 - alpha);
        // For these sums, `(t + t / 256) / 256` with `t = sum + 128` is `round(sum / 255)`.
        let t = sum + 0x0080_0080;
        (t + (t >> 8 & EVEN_BYTES)) >> 8 & EVEN_BYTES
    };
    mix(source, destination) | mix(source >> 8, destination >> 8) << 8
}

/// The same for 16 pixels, each with its own alpha.
#[inline(always)]
pub(super) fn block<S: Simd>(source: u32, destination: u32x16<S>, alpha: u32x16<S>) -> u32x16<S> {
    let source: u16x32<S> = u32x16::splat(alpha.token(), source).bitcast();
    let destination: u16x32<S> = destination.bitcast();
    let alpha: u16x32<S> = (alpha | (alpha << 16)).bitcast();
    let rest = alpha ^ 255;
    let even = over_255((source & 255) * alpha + (destination & 255) * rest);
    let odd = over_255((source >> 8) * alpha + (destination >> 8) * rest);
    (even | (odd << 8)).bitcast()
}

/// [`product`] of one byte with each of 16.
#[inline(always)]
pub(super) fn products<S: Simd>(a: u32, b: u32x16<S>) -> u32x16<S> {
    over_255(b.bitcast::<u16x32<S>>() * a as u16).bitcast()
}

#[inline(always)]
fn over_255<S: Simd>(sum: u16x32<S>) -> u16x32<S> {
    let t = sum + 128;
    (t + (t >> 8)) >> 8
}

#[cfg(test)]
mod tests {
    #[test]
    fn every_blend_of_two_bytes_is_rounded_to_nearest() {
        for alpha in 0..=255 {
            for source in 0..=255 {
                for destination in 0..=255 {
                    let expected = (source * alpha + destination * (255 - alpha) + 127) / 255;
                    let blended = super::pixel(source * 0x01_0101, destination * 0x01_0101, alpha);
                    assert_eq!(blended, expected * 0x01_0101);
                }
            }
        }
    }
}
