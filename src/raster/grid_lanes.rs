//! Rounding onto the pixel grid, and rectangles of it, eight at a time: one in each lane of a vector.

use fearless_simd::{f64x8, i32x8, mask32x8, prelude::*, u64x8};

use super::subpixel::{SUBPIXEL_BITS, SUBPIXELS};
use super::{Pixel, ROUNDER, Rect};
use crate::geometry::lanes::Points;

/// The numbers that are rounded here must be at most this far from zero, in pixels.
const RANGE: f64 = (1 << 21) as f64;

/// Takes the sum of the sizes of each lane's numbers, and tells whether all can be rounded. A NaN never can.
#[inline(always)]
pub(crate) fn can_be_rounded<S: Simd>(sums: f64x8<S>) -> mask32x8<S> {
    narrowed(sums.token(), sums.simd_lt(RANGE).to_bitmask())
}

/// Makes a mask for lanes of 32 bits, out of the bits of one for wider lanes.
#[inline(always)]
pub(crate) fn narrowed<S: Simd>(simd: S, bits: u64) -> mask32x8<S> {
    mask32x8::from_bitmask(simd, bits)
}

/// The integer nearest to each number, modulo 2^32. A tie may go either way.
#[inline(always)]
pub(crate) fn nearest_integers<S: Simd>(values: f64x8<S>) -> i32x8<S> {
    let (low, high) = (values + ROUNDER).bitcast::<u64x8<S>>().split();
    low.narrow(high).cast_signed()
}

/// `floor(value * scale + 1/2)` for a power of two as the scale. That equals
/// `(floor(2 * value * scale) + 1) / 2` rounded down, and no step of this has a rounding error.
#[inline(always)]
pub(crate) fn round_scaled<S: Simd>(values: f64x8<S>, scale: f64) -> i32x8<S> {
    (nearest_integers((values * (2.0 * scale)).floor()) + 1) >> 1
}

/// Eight pixels, or eight positions in subpixels.
#[derive(Clone, Copy)]
pub(crate) struct Pixels<S: Simd> {
    pub x: i32x8<S>,
    pub y: i32x8<S>,
}

impl<S: Simd> Pixels<S> {
    /// [`round_point`](super::round_point) in each lane.
    #[inline(always)]
    pub(crate) fn round(points: Points<S>) -> Self {
        Self { x: round_scaled(points.x, 1.0), y: round_scaled(points.y, 1.0) }
    }

    /// [`snap`](super::subpixel::snap) in each lane.
    #[inline(always)]
    pub(crate) fn snap(points: Points<S>) -> Self {
        let scale = f64::from(SUBPIXELS);
        Self { x: round_scaled(points.x, scale), y: round_scaled(points.y, scale) }
    }

    /// [`first_pixel_from`](super::subpixel::first_pixel_from) for both coordinates.
    #[inline(always)]
    pub(crate) fn first_pixels_from(self) -> Self {
        self.plus(SUBPIXELS - 1).whole_pixels()
    }

    /// [`nearest_pixel`](super::subpixel::nearest_pixel) in each lane.
    #[inline(always)]
    pub(crate) fn nearest_pixels(self) -> Self {
        self.plus(SUBPIXELS / 2).whole_pixels()
    }

    #[inline(always)]
    fn whole_pixels(self) -> Self {
        Self { x: self.x >> SUBPIXEL_BITS as u32, y: self.y >> SUBPIXEL_BITS as u32 }
    }

    /// Adds to both coordinates.
    #[inline(always)]
    pub(crate) fn plus(self, offset: impl SimdInto<i32x8<S>, S>) -> Self {
        let offset: i32x8<S> = offset.simd_into(self.x.token());
        Self { x: self.x + offset, y: self.y + offset }
    }

    #[inline(always)]
    pub(crate) fn min(self, other: Self) -> Self {
        Self { x: self.x.min(other.x), y: self.y.min(other.y) }
    }

    #[inline(always)]
    pub(crate) fn max(self, other: Self) -> Self {
        Self { x: self.x.max(other.x), y: self.y.max(other.y) }
    }

    /// Each lane as the bits of a [`PackedPixel`].
    #[inline(always)]
    pub(crate) fn packed(self) -> i32x8<S> {
        (self.y << 16) | (self.x & 0xffff)
    }

    #[inline(always)]
    pub(crate) fn unpack(bits: i32x8<S>) -> Self {
        Self { x: bits << 16 >> 16, y: bits >> 16 }
    }

    /// [`is_pixel_corner`](super::subpixel::is_pixel_corner) in each lane.
    #[inline(always)]
    pub(crate) fn are_pixel_corners(self) -> mask32x8<S> {
        let Self { x, y } = self.plus(SUBPIXELS / 2);
        ((x | y) & (SUBPIXELS - 1)).simd_eq(0)
    }
}

/// A pixel with 16 bits for each coordinate, which is enough for any frame. x is the low half.
#[derive(Clone, Copy, Default)]
pub(crate) struct PackedPixel(pub u32);

impl PackedPixel {
    #[inline(always)]
    pub(crate) fn new(Pixel { x, y }: Pixel) -> Self {
        Self((y << 16 | x & 0xffff) as u32)
    }

    #[inline(always)]
    pub(crate) fn get(self) -> Pixel {
        Pixel::new((self.0 as i16).into(), self.0 as i32 >> 16)
    }
}

/// Eight rectangles, each by its top left pixel and the first one past its bottom right.
#[derive(Clone, Copy)]
pub(crate) struct Rects<S: Simd> {
    pub corner: Pixels<S>,
    pub end: Pixels<S>,
}

impl<S: Simd> Rects<S> {
    /// [`Rect::spanning`] in each lane.
    #[inline(always)]
    pub(crate) fn spanning(a: Pixels<S>, b: Pixels<S>) -> Self {
        Self { corner: a.min(b), end: a.max(b).plus(1) }
    }

    #[inline(always)]
    pub(crate) fn widths(self) -> i32x8<S> {
        self.end.x - self.corner.x
    }

    #[inline(always)]
    pub(crate) fn heights(self) -> i32x8<S> {
        self.end.y - self.corner.y
    }

    #[inline(always)]
    pub(crate) fn are_within(self, rect: Rect) -> mask32x8<S> {
        let Self { corner, end } = self;
        let is_past_start = corner.x.simd_lt(rect.left) | corner.y.simd_lt(rect.top);
        let is_past_end = end.x.simd_gt(rect.right) | end.y.simd_gt(rect.bottom);
        !(is_past_start | is_past_end)
    }

    /// Which of them have a pixel in common with a rectangle?
    #[inline(always)]
    pub(crate) fn overlap(self, rect: Rect) -> mask32x8<S> {
        let Self { corner, end } = self;
        let shares_columns = corner.x.max(rect.left).simd_lt(end.x.min(rect.right));
        let shares_rows = corner.y.max(rect.top).simd_lt(end.y.min(rect.bottom));
        shares_columns & shares_rows
    }
}
