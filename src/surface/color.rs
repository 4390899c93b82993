//! Colours.

use std::fmt;
use std::str::FromStr;

use super::channels;
use crate::Error;

/// Red, green, blue and alpha, of eight bits each. Alpha 255 is opaque.
///
/// ```
/// use rasterlab::Color;
///
/// assert_eq!("#f80".parse(), Ok(Color::from_pixel(0xff8800)));
/// assert_eq!("Teal".parse(), Ok(Color::rgb(0, 128, 128)));
/// assert_eq!("#ffffff80".parse(), Ok(Color::WHITE.with_alpha(128)));
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
#[must_use]
pub struct Color(u32);

impl Color {
    /// Opaque black.
    pub const BLACK: Self = Self::from_pixel(0);
    /// Opaque white.
    pub const WHITE: Self = Self::from_pixel(0xff_ffff);
    /// Black with an alpha of 0.
    pub const TRANSPARENT: Self = Self(0);

    /// An opaque colour.
    pub const fn rgb(red: u8, green: u8, blue: u8) -> Self {
        Self::from_rgba([red, green, blue, 255])
    }

    /// From red, green, blue and alpha.
    pub const fn from_rgba([red, green, blue, alpha]: [u8; 4]) -> Self {
        Self(u32::from_be_bytes([alpha, red, green, blue]))
    }

    /// The opaque colour of a `0x00RRGGBB` pixel.
    pub const fn from_pixel(pixel: u32) -> Self {
        Self(pixel | 0xff00_0000)
    }

    /// An opaque colour from its hue in degrees, and its saturation and value from 0 to 1.
    ///
    /// ```
    /// use rasterlab::Color;
    ///
    /// assert_eq!(Color::hsv(120.0, 1.0, 1.0), Color::LIME);
    /// assert_eq!(Color::hsv(-330.0, 0.5, 0.8), Color::rgb(204, 153, 102));
    /// ```
    pub fn hsv(degrees: f64, saturation: f64, value: f64) -> Self {
        let [saturation, value] = [saturation, value].map(|share| share.clamp(0.0, 1.0));
        // A channel is whole within 60 degrees of its own hue, and falls to its least over the next 60.
        let channel = |own_hue: f64| {
            let distance = ((degrees - own_hue + 180.0).rem_euclid(360.0) - 180.0).abs();
            let fall = (distance / 60.0 - 1.0).clamp(0.0, 1.0);
            (255.0 * value * (1.0 - saturation * fall) + 0.5) as u8
        };
        Self::rgb(channel(0.0), channel(120.0), channel(240.0))
    }

    /// The colour that is a share of the way to another, from 0 to 1. The alpha is mixed too.
    ///
    /// ```
    /// use rasterlab::Color;
    ///
    /// assert_eq!(Color::RED.mix(Color::BLUE, 0.2), Color::rgb(204, 0, 51));
    /// ```
    pub fn mix(self, other: Self, share: f64) -> Self {
        let share = share.clamp(0.0, 1.0);
        let [from, to] = [self, other].map(|color| color.to_rgba().map(f64::from));
        Self::from_rgba(std::array::from_fn(|index| {
            (from[index] + (to[index] - from[index]) * share + 0.5) as u8
        }))
    }

    /// This colour with another alpha.
    pub const fn with_alpha(self, alpha: u8) -> Self {
        Self(self.to_pixel() | (alpha as u32) << 24)
    }

    /// Red, green, blue and alpha.
    pub const fn to_rgba(self) -> [u8; 4] {
        self.0.rotate_left(8).to_be_bytes()
    }

    /// `0x00RRGGBB`, without the alpha.
    pub const fn to_pixel(self) -> u32 {
        self.0 & 0xff_ffff
    }

    /// `0xAARRGGBB`.
    #[inline(always)]
    pub(crate) const fn to_bits(self) -> u32 {
        self.0
    }

    #[inline(always)]
    pub(crate) const fn from_bits(bits: u32) -> Self {
        Self(bits)
    }

    /// `0xAARRGGBB`, with red, green and blue scaled by the alpha.
    #[inline]
    pub(super) fn premultiplied(self) -> u32 {
        let scaled = |shift: u32| channels::product(self.0 >> shift & 255, self.alpha()) << shift;
        self.alpha() << 24 | scaled(16) | scaled(8) | scaled(0)
    }

    #[inline(always)]
    pub(crate) const fn alpha(self) -> u32 {
        self.0 >> 24
    }

    #[inline(always)]
    pub(crate) const fn is_opaque(self) -> bool {
        self.alpha() == 255
    }
}

impl fmt::Display for Color {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "#{:06x}", self.to_pixel())?;
        if self.is_opaque() { Ok(()) } else { write!(formatter, "{:02x}", self.alpha()) }
    }
}

impl fmt::Debug for Color {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, formatter)
    }
}

/// Reads `#rgb`, `#rgba`, `#rrggbb`, `#rrggbbaa` and CSS colour names, in any letter case.
impl FromStr for Color {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let is_one_word =
            text.chars().all(|letter| letter.is_ascii_alphanumeric() || letter == '#');
        match ::color::parse_color(text) {
            Ok(parsed) if is_one_word => {
                let rgba = parsed.to_alpha_color::<::color::Srgb>().to_rgba8();
                Ok(Self::from_rgba(rgba.to_u8_array()))
            }
            _ => Err(Error::UnknownName {
                name: text.into(),
                expected: "a colour: #rgb, #rrggbb, #rrggbbaa or a CSS name".into(),
            }),
        }
    }
}
