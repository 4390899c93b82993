//! From a pixel of the frame back to a point of the paint.

use fearless_simd::{f32x8, i32x8, prelude::*};
use glam::Vec2;

use crate::geometry::{Point, Transform};
use crate::raster::Pixel;
use crate::surface::Size;

/// How a paint goes on beyond its ends or borders.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Spread {
    /// With its last colour.
    #[default]
    Pad,
    /// From its start again.
    Repeat,
    /// Backward and forward in turn.
    Reflect,
}

impl Spread {
    /// Brings positions into the range from 0 to `length`. Padding is left to the caller's clamp.
    #[inline(always)]
    pub(super) fn fold<S: Simd>(self, position: f32x8<S>, length: f32) -> f32x8<S> {
        match self {
            Self::Pad => position,
            Self::Repeat => remainder(position, length),
            Self::Reflect => (remainder(position + length, 2.0 * length) - length).abs(),
        }
    }
}

#[inline(always)]
fn remainder<S: Simd>(position: f32x8<S>, period: f32) -> f32x8<S> {
    position - (position * period.recip()).floor() * period
}

/// The inverse of a paint's transform. It is measured from a pixel near the paint's origin, so that
/// `f32` is precise enough anywhere in the frame.
#[derive(Clone, Copy)]
pub(super) struct Mapping {
    anchor: Pixel,
    at_anchor: Vec2,
    per_column: Vec2,
    per_row: Vec2,
}

/// A point of the paint for each of eight pixels.
pub(super) struct Points<S: Simd> {
    pub x: f32x8<S>,
    pub y: f32x8<S>,
}

impl Mapping {
    /// No coefficient is larger. So no square of a position overflows, and there is never a NaN,
    /// which each SIMD level would treat in its own way.
    const LARGEST: f64 = 1e12;

    /// `None` if the transform flattens the paint, or overflows.
    pub(super) fn undoing(placement: Transform) -> Option<Self> {
        let inverse = placement.inverse()?;
        let in_frame = |point: Point| point.max(Point::ZERO).min([Size::MAX_SIDE as f64; 2].into());
        let anchor = in_frame(placement.apply(Point::ZERO)).as_ivec2();
        let narrowed = |point: Point| point.map(|n| n.clamp(-Self::LARGEST, Self::LARGEST));
        let mapping = Self {
            anchor,
            at_anchor: narrowed(inverse.apply(anchor)).as_vec2(),
            per_column: narrowed(inverse.apply_to_offset(Point::X)).as_vec2(),
            per_row: narrowed(inverse.apply_to_offset(Point::Y)).as_vec2(),
        };
        (!mapping.at_anchor.is_nan()).then_some(mapping)
    }

    #[inline(always)]
    pub(super) fn apply<S: Simd>(&self, x: i32x8<S>, y: i32x8<S>) -> Points<S> {
        self.at(self.columns(x), y)
    }

    /// Counted from the anchor.
    #[inline(always)]
    pub(super) fn columns<S: Simd>(&self, x: i32x8<S>) -> f32x8<S> {
        (x - self.anchor.x).to_float()
    }

    #[inline(always)]
    pub(super) fn at<S: Simd>(&self, columns: f32x8<S>, y: i32x8<S>) -> Points<S> {
        let rows: f32x8<S> = (y - self.anchor.y).to_float();
        Points {
            x: columns * self.per_column.x + (rows * self.per_row.x + self.at_anchor.x),
            y: columns * self.per_column.y + (rows * self.per_row.y + self.at_anchor.y),
        }
    }
}
