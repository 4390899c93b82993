//! Reading an image at the points that the frame's pixels fall on.

use fearless_simd::{f32x8, i32x8, prelude::*, u32x8};
use glam::Vec2;

use super::mapping::Mapping;
use super::{Image, Shade, Shader, Spread};
use crate::geometry::{Point, Transform};
use crate::raster::Rect;
use crate::surface::{Color, blend, lanes};

/// A point on the border of two texels should get the second, whatever the rounding error.
const NUDGE: f64 = 1.0 / 1024.0;

/// How an image is read between the centres of its pixels.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Sampling {
    /// The pixel that the point falls in, which keeps pixel art crisp.
    #[default]
    Nearest,
    /// A mix of the four pixels around the point.
    Bilinear,
    /// As `Bilinear`, from a copy that is halved until it is less than twice as fine as the frame.
    /// A shrunk photograph then does not sparkle. A part of an image is read as by `Bilinear`.
    Mipmap,
}

#[derive(Clone)]
pub(crate) struct Sampler {
    image: Image,
    sampling: Sampling,
    reading: Reading,
}

/// Which texels are read, and how.
#[derive(Clone, Copy)]
struct Reading {
    mapping: Mapping,
    spread: Spread,
    /// Of the part that is shown.
    extent: Vec2,
    first_texel: i32,
    stride: i32,
    /// Multiplies each texel.
    tint: Color,
    is_opaque: bool,
}

impl Sampler {
    /// The transform places the part, from its top left corner. `None` if that leaves no area.
    pub(crate) fn new(
        mut image: &Image,
        mut part: Rect,
        mut placement: Transform,
        sampling: Sampling,
    ) -> Option<Self> {
        if part.is_empty() {
            return None;
        }
        if sampling == Sampling::Mipmap && part == image.size().rect() {
            while placement.stretch() <= 0.5 && image.size().area() > 1 {
                image = image.halved();
                let growth = part.extent().as_dvec2() / image.size().rect().extent().as_dvec2();
                placement = placement * Transform::scaling(growth);
                part = image.size().rect();
            }
        }
        let is_nearest = sampling == Sampling::Nearest;
        // Mixing is measured from the texels' centres.
        let origin = Point::splat(if is_nearest { -NUDGE } else { 0.5 });
        let stride = image.size().width() as i32 + i32::from(!is_nearest);
        let reading = Reading {
            mapping: Mapping::undoing(placement * Transform::translation(origin))?,
            spread: Spread::Pad,
            extent: part.extent().as_vec2(),
            first_texel: part.top * stride + part.left,
            stride,
            tint: Color::WHITE,
            is_opaque: image.is_opaque(),
        };
        Some(Self { image: image.clone(), sampling, reading })
    }

    pub(super) fn with_spread(mut self, spread: Spread) -> Self {
        self.reading.spread = spread;
        self
    }

    pub(crate) fn with_tint(mut self, tint: Color) -> Self {
        self.reading.tint = tint;
        self.reading.is_opaque &= tint.is_opaque();
        self
    }

    #[inline(always)]
    pub(in crate::surface) fn nearest(&self) -> impl Shade {
        Nearest { texels: self.image.straight(), reading: self.reading }
    }

    #[inline(always)]
    pub(in crate::surface) fn bilinear(&self) -> impl Shade {
        let tint = Color::from_bits(self.reading.tint.premultiplied());
        Bilinear { texels: self.image.premultiplied(), reading: Reading { tint, ..self.reading } }
    }
}

impl From<Sampler> for Shader {
    fn from(sampler: Sampler) -> Self {
        match sampler.sampling {
            Sampling::Nearest => Self::Nearest(sampler),
            Sampling::Bilinear | Sampling::Mipmap => Self::Bilinear(sampler),
        }
    }
}

impl Reading {
    #[inline(always)]
    fn indices<S: Simd>(&self, column: i32x8<S>, row: i32x8<S>) -> u32x8<S> {
        (row * self.stride + column + self.first_texel).cast_unsigned()
    }

    #[inline(always)]
    fn tinted<S: Simd>(&self, colors: u32x8<S>) -> u32x8<S> {
        if self.tint == Color::WHITE {
            return colors;
        }
        blend::modulate(colors, u32x8::splat(colors.token(), self.tint.to_bits()))
    }
}

struct Nearest<'a> {
    texels: &'a [u32],
    reading: Reading,
}

impl Nearest<'_> {
    #[inline(always)]
    fn texel<S: Simd>(&self, position: f32x8<S>, length: f32) -> i32x8<S> {
        self.reading.spread.fold(position, length).max(0.0).min(length - 1.0).to_int()
    }
}

impl Shade for Nearest<'_> {
    #[inline(always)]
    fn is_opaque(&self) -> bool {
        self.reading.is_opaque
    }

    #[inline(always)]
    fn colors<S: Simd>(&self, x: i32x8<S>, y: i32x8<S>) -> u32x8<S> {
        let reading = &self.reading;
        let point = reading.mapping.apply(x, y);
        let column = self.texel(point.x, reading.extent.x);
        let row = self.texel(point.y, reading.extent.y);
        reading.tinted(lanes::gather(self.texels, reading.indices(column, row)))
    }
}

struct Bilinear<'a> {
    texels: &'a [u32],
    reading: Reading,
}

impl Bilinear<'_> {
    /// A position in 256ths of a texel.
    #[inline(always)]
    fn fixed_point<S: Simd>(&self, position: f32x8<S>, length: f32) -> i32x8<S> {
        let inside = match self.reading.spread {
            Spread::Pad => position.min(length - 1.0),
            // Past the last centre, it mixes toward the first.
            Spread::Repeat => Spread::Repeat.fold(position, length).min(length - 1.0 / 256.0),
            // The mirrors stand at the borders, half a texel from the centres.
            Spread::Reflect => {
                (Spread::Reflect.fold(position + 0.5, length) - 0.5).min(length - 1.0)
            }
        };
        (inside.max(0.0) * 256.0 + 0.5).to_int()
    }
}

impl Shade for Bilinear<'_> {
    const IS_PREMULTIPLIED: bool = true;

    #[inline(always)]
    fn is_opaque(&self) -> bool {
        self.reading.is_opaque
    }

    #[inline(always)]
    fn colors<S: Simd>(&self, x: i32x8<S>, y: i32x8<S>) -> u32x8<S> {
        let reading = &self.reading;
        let point = reading.mapping.apply(x, y);
        let across = self.fixed_point(point.x, reading.extent.x);
        let down = self.fixed_point(point.y, reading.extent.y);
        let first = reading.indices(across >> 8, down >> 8);
        let [top_left, top_right] = lanes::gather_pairs(self.texels, first);
        let [bottom_left, bottom_right] =
            lanes::gather_pairs(self.texels, first + reading.stride as u32);

        let rightward = across.cast_unsigned() & 255;
        let top = blend::interpolate(top_left, top_right, rightward);
        let bottom = blend::interpolate(bottom_left, bottom_right, rightward);
        reading.tinted(blend::interpolate(top, bottom, down.cast_unsigned() & 255))
    }
}
