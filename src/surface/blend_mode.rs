//! The ways in which a colour meets the pixel under it.

use fearless_simd::{prelude::*, u32x8};

use super::PixelFormat;
use super::blend::{add, mix, modulate, scale};

/// How a shape's colour is combined with what is there.
///
/// Below, `a` is the colour's alpha, and `s` is `round(source * a / 255)`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum BlendMode {
    /// Covers: `round((source * a + destination * (255 - a)) / 255)`.
    #[default]
    Normal,
    /// Glows: `min(255, destination + s)`.
    Add,
    /// Darkens: covers with the colour `round(source * destination / 255)`.
    Multiply,
    /// Is undone by drawing again: `destination ^ s`.
    Xor,
}

impl BlendMode {
    /// `source` holds opaque pixels.
    #[inline(always)]
    pub(super) fn apply<S: Simd>(
        self,
        source: u32x8<S>,
        alpha: u32x8<S>,
        destination: u32x8<S>,
        format: PixelFormat,
    ) -> u32x8<S> {
        match self {
            Self::Normal => mix(source, destination, alpha),
            Self::Add => add(scale(source, alpha), destination),
            Self::Multiply => {
                mix(modulate(source, format.on_white(destination)), destination, alpha)
            }
            Self::Xor => xor(scale(source, alpha), destination),
        }
    }

    /// The same for a source that is already scaled by its alpha.
    #[inline(always)]
    pub(super) fn apply_premultiplied<S: Simd>(
        self,
        source: u32x8<S>,
        alpha: u32x8<S>,
        destination: u32x8<S>,
        format: PixelFormat,
    ) -> u32x8<S> {
        let cover = match self {
            Self::Normal => source,
            Self::Add => return add(source, destination),
            Self::Multiply => modulate(source, format.on_white(destination)),
            Self::Xor => return xor(source, destination),
        };
        add(cover, scale(destination, alpha ^ 255))
    }
}

/// The alpha is the larger of the two, so that an opaque pixel stays opaque.
#[inline(always)]
fn xor<S: Simd>(source: u32x8<S>, destination: u32x8<S>) -> u32x8<S> {
    ((source ^ destination) & 0xff_ffff) | (source.max(destination) & 0xff00_0000)
}
