//! How a colour is stored in a `u32`.

use super::vector::Vector;
use super::{Color, channels};

const TOP_BYTE: u32 = 0xff00_0000;

/// The order of a pixel's channels. Each is drawn directly, with no pass to convert.
///
/// Where there is an alpha, an opaque pixel stays opaque whatever is drawn on it. On a transparent
/// background the alpha builds up, and the other channels are premultiplied by it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum PixelFormat {
    /// `0x00RRGGBB`, as minifb and softbuffer take it.
    #[default]
    Rgb,
    /// `0xAARRGGBB`.
    Argb,
    /// `0xAABBGGRR`. In a little-endian memory that is the bytes red, green, blue and alpha, as the
    /// pixels and image crates and a web canvas take them.
    Abgr,
}

impl PixelFormat {
    /// The top byte of an opaque pixel.
    #[inline(always)]
    pub(super) fn opaque_bits(self) -> u32 {
        if self == Self::Rgb { 0 } else { TOP_BYTE }
    }

    /// The colour as an opaque pixel.
    #[inline(always)]
    pub(crate) fn encode(self, color: Color) -> u32 {
        self.reordered(color.to_bits()) | self.opaque_bits()
    }

    /// The pixel that has just this colour. It keeps the alpha if it can.
    #[inline]
    pub(super) fn background(self, color: Color) -> u32 {
        match self {
            Self::Rgb => self.encode(color),
            _ => self.reordered(color.premultiplied()) | color.alpha() << 24,
        }
    }

    pub(super) fn decode(self, pixel: u32) -> Color {
        let color = Color::from_pixel(self.reordered(pixel));
        let alpha = pixel >> 24;
        if self == Self::Rgb || alpha == 255 {
            return color;
        }
        let restored = |channel: u8| (u32::from(channel) * 255 + alpha / 2) / alpha.max(1);
        let [red, green, blue, _] = color.to_rgba().map(|channel| restored(channel).min(255) as u8);
        Color::from_rgba([red, green, blue, alpha as u8])
    }

    /// Puts red, green and blue in this format's order, or back. The top byte becomes zero.
    #[inline(always)]
    fn reordered(self, bits: u32) -> u32 {
        if self == Self::Abgr { bits.swap_bytes() >> 8 } else { bits & !TOP_BYTE }
    }

    /// What these pixels would be on a white background.
    #[inline(always)]
    pub(super) fn on_white<V: Vector>(self, pixels: V) -> V {
        let missing_alpha = (!pixels & self.opaque_bits()) >> 24;
        channels::add(pixels, missing_alpha * 0x0101_0101)
    }
}
