//! Images whose texels lie exactly on the frame's pixels, as those of tiles and most sprites do.
//!
//! Neighbouring pixels then show neighbouring texels. So there is no point to map and nothing to
//! mix: a vector of colours is one load.

use fearless_simd::{prelude::*, u32x8};

use super::mapping::Mapping;
use crate::geometry::{Affine, Point};
use crate::raster::{Pixel, Rect, round_point};
use crate::simd::{LANES, load};
use crate::surface::paint::Spread;

/// Rows of `0xAARRGGBB` colours, in a slice that goes on for at least a vector after the last.
#[derive(Clone, Copy)]
pub(in crate::surface) struct Rows<'a> {
    pub colors: &'a [u32],
    /// The index of the first row's first colour.
    pub first: u32,
    /// What each row down adds to that index.
    pub stride: i32,
}

impl<'a> Rows<'a> {
    /// Takes what a shader has written: one row for each rectangle, which all its rows share.
    pub(in crate::surface) fn packed(colors: &'a [[u32; LANES]]) -> Self {
        Self { colors: colors.as_flattened(), first: 0, stride: 0 }
    }
}

/// A part of an image: where its texels are among all of the image's.
#[derive(Clone, Copy)]
pub(super) struct TexelRect {
    /// The index of its top left texel.
    pub first: i32,
    pub stride: i32,
    /// Its width and height.
    pub extent: Pixel,
}

impl TexelRect {
    #[inline(always)]
    pub(super) fn of(rect: Rect, stride: i32) -> Self {
        Self { first: rect.top * stride + rect.left, stride, extent: rect.extent() }
    }

    /// The same part, in a copy of the image that has one more column.
    #[inline(always)]
    pub(super) fn in_longer_rows(self) -> Self {
        Self { first: self.first + self.first / self.stride, stride: self.stride + 1, ..self }
    }
}

/// Pixel (x, y) shows the texel `at_origin + step * (x, y)` of a part.
#[derive(Clone, Copy)]
pub(super) struct Alignment {
    at_origin: Pixel,
    /// 1, or -1 along an axis that is mirrored.
    step: Pixel,
}

impl Alignment {
    /// An image that lies farther from the origin than this is not taken to be aligned.
    const REACH: f64 = (1 << 20) as f64;

    /// For a part that is not mirrored, and has its top left texel on this pixel.
    #[inline(always)]
    pub(super) fn at(corner: Pixel) -> Self {
        Self { at_origin: -corner, step: Pixel::ONE }
    }

    /// `None` unless the placement only moves and mirrors, and leaves each texel's centre within
    /// `tolerance` of a pixel's. `nudge` moves the pixels' centres within the image first.
    #[inline]
    pub(super) fn of(placement: &Affine, nudge: f64, tolerance: f64) -> Option<Self> {
        let [across, down, origin] = placement.columns();
        let step = Point::new(across.x, down.y);
        let only_moves = (step.abs() == Point::ONE) & (across.y == 0.0) & (down.x == 0.0);
        if !(only_moves & origin.abs().cmple(Point::splat(Self::REACH)).all()) {
            return None;
        }
        let from_first_center = -origin * step + (nudge - 0.5);
        let at_origin = round_point(from_first_center);
        let is_near =
            (from_first_center - at_origin.as_dvec2()).abs().cmple(Point::splat(tolerance)).all();
        is_near.then(|| Self { at_origin, step: step.as_ivec2() })
    }

    /// A mapping that takes each pixel to the centre of its texel.
    pub(super) fn mapping(self) -> Mapping {
        let step = self.step.as_vec2();
        let Mapping { anchor, per_column, per_row, .. } = Mapping::IDENTITY;
        Mapping {
            anchor,
            at_anchor: self.at_origin.as_vec2() + 0.5,
            per_column: per_column * step,
            per_row: per_row * step,
        }
    }

    #[inline(always)]
    fn texel_at(self, pixel: Pixel) -> Pixel {
        self.at_origin + self.step * pixel
    }

    /// The texels that a rectangle of the frame shows, if all are in the part and run from left to right.
    #[inline(always)]
    pub(super) fn rows(self, texels: &[u32], part: TexelRect, rect: Rect) -> Option<Rows<'_>> {
        let first = self.texel_at(rect.corner());
        let last = self.texel_at(rect.corner() + rect.extent() - 1);
        // As an unsigned number, one that is less than zero is too large.
        let are_less =
            |first: i32, last: i32, count: i32| (first as u32).max(last as u32) < count as u32;
        let is_in_part =
            are_less(first.x, last.x, part.extent.x) & are_less(first.y, last.y, part.extent.y);
        ((self.step.x == 1) & is_in_part).then(|| Rows {
            colors: texels,
            first: (part.first + first.y * part.stride + first.x) as u32,
            stride: part.stride * self.step.y,
        })
    }

    /// Copies the texels that the first row of each rectangle shows.
    #[inline(always)]
    pub(super) fn copy<S: Simd>(
        self,
        simd: S,
        texels: &[u32],
        part: TexelRect,
        spread: Spread,
        rects: &[Rect],
        colors: &mut [[u32; LANES]],
    ) {
        let width = part.extent.x;
        let mut colors = colors.iter_mut();
        for rect in rects {
            let Pixel { mut x, y } = self.texel_at(rect.corner());
            let row =
                &texels[(part.first + fold(spread, y, part.extent.y) * part.stride) as usize..];
            for colors in colors.by_ref().take(rect.columns().len().div_ceil(LANES)) {
                if spread == Spread::Repeat {
                    x = fold(spread, x, width);
                }
                let leftmost = x.min(x + self.step.x * (LANES as i32 - 1));
                if (0..=width - LANES as i32).contains(&leftmost) {
                    let neighbors: u32x8<S> = load(simd, row, leftmost as usize);
                    if self.step.x == 1 { neighbors } else { neighbors.reverse() }
                        .store_array(colors);
                } else {
                    for (lane, color) in (0..).zip(colors) {
                        *color = row[fold(spread, x + self.step.x * lane, width) as usize];
                    }
                }
                x += self.step.x * LANES as i32;
            }
        }
    }
}

/// The column or row of a part that stands for one which may lie beyond it.
#[inline(always)]
fn fold(spread: Spread, index: i32, count: i32) -> i32 {
    match spread {
        _ if (0..count).contains(&index) => index,
        Spread::Pad => index.max(0).min(count - 1),
        Spread::Repeat => index.rem_euclid(count),
        Spread::Reflect => {
            let in_period = index.rem_euclid(2 * count);
            in_period.min(2 * count - 1 - in_period)
        }
    }
}
