//! From a pixel of the frame back to a point of the paint.

use fearless_simd::{f32x8, i32x8, prelude::*, u32x8};
use glam::Vec2;

use crate::geometry::{Affine, Point};
use crate::raster::{Grid, Pixel, Rect};
use crate::simd::{Division, LANES, Level, lane_numbers, with_simd};
use crate::surface::Size;
use crate::surface::paint::Spread;

/// A shader works on up to this many vectors of pixels at a time.
pub(in crate::surface) const VECTORS: usize = 64;

/// The pixels that a shader is asked for. They fill at most [`VECTORS`] vectors.
#[derive(Clone, Copy)]
pub(in crate::surface) enum Positions<'a> {
    /// The first row of each rectangle. Each starts a new vector.
    FirstRows(&'a [Rect]),
    /// Vectors of addresses in a band's grid.
    Scattered(&'a [[u32; LANES]], Grid),
}

/// Working memory for [`Points`].
#[repr(align(32))]
pub(in crate::surface) struct PointBuffer {
    x: [[f32; LANES]; VECTORS],
    y: [[f32; LANES]; VECTORS],
}

impl PointBuffer {
    pub(in crate::surface) const fn new() -> Self {
        Self { x: [[0.0; _]; _], y: [[0.0; _]; _] }
    }
}

/// A point of the paint for each pixel. Vectors past those that were asked for hold old points.
pub(super) struct Points<'a> {
    pub x: &'a mut [[f32; LANES]],
    pub y: &'a mut [[f32; LANES]],
}

/// The inverse of a paint's transform. It is measured from a pixel near the paint's origin, so that
/// `f32` is precise enough anywhere in the frame.
#[derive(Clone, Copy)]
pub(super) struct Mapping {
    pub anchor: Pixel,
    pub at_anchor: Vec2,
    pub per_column: Vec2,
    pub per_row: Vec2,
}

impl Mapping {
    /// For a paint that is given in the frame's own pixels.
    pub(super) const IDENTITY: Self =
        Self { anchor: Pixel::ZERO, at_anchor: Vec2::ZERO, per_column: Vec2::X, per_row: Vec2::Y };

    /// No coefficient is larger. So no square of a position overflows, and there is never a NaN,
    /// which each SIMD level would treat in its own way.
    const LARGEST: f64 = 1e12;

    /// `None` if the transform flattens the paint, or overflows.
    pub(super) fn undoing(placement: &Affine) -> Option<Self> {
        let [across, down, origin] = placement.columns();
        let scale = across.perp_dot(down).recip();
        let per_column = Point::new(down.y, -across.y) * scale;
        let per_row = Point::new(-down.x, across.x) * scale;
        let anchor = origin.max(Point::ZERO).min(Point::splat(Size::MAX_SIDE as f64)).as_ivec2();
        let offset = anchor.as_dvec2() - origin;
        let at_anchor = per_column * offset.x + per_row * offset.y;
        let narrowed = |point: Point| {
            point.max(Point::splat(-Self::LARGEST)).min(Point::splat(Self::LARGEST)).as_vec2()
        };
        // A coefficient that is not finite makes this point so, too.
        at_anchor.is_finite().then(|| Self {
            anchor,
            at_anchor: narrowed(at_anchor),
            per_column: narrowed(per_column),
            per_row: narrowed(per_row),
        })
    }

    /// The point of a row's pixel in the anchor's column.
    #[inline(always)]
    pub(super) fn on_row(&self, y: i32) -> Vec2 {
        (y - self.anchor.y) as f32 * self.per_row + self.at_anchor
    }

    /// Maps each pixel to its point. Both forms of positions take the same steps of arithmetic, so
    /// a pixel gets the very same point in either.
    pub(super) fn apply<'a>(
        &self,
        level: Level,
        positions: Positions<'_>,
        buffer: &'a mut PointBuffer,
    ) -> Points<'a> {
        let target = &mut *buffer;
        match positions {
            Positions::FirstRows(rects) => {
                with_simd!(level, |simd| self.map_rows::<true, _>(simd, rects, target))
            }
            Positions::Scattered(addresses, grid) => {
                with_simd!(level, |simd| self.map_scattered(simd, addresses, grid, target))
            }
        }
        Points { x: &mut buffer.x, y: &mut buffer.y }
    }

    /// Does [`apply`](Self::apply) for a paint that does not look at y. That may be left as it was.
    pub(super) fn apply_to_x<'a>(
        &self,
        level: Level,
        positions: Positions<'_>,
        buffer: &'a mut PointBuffer,
    ) -> Points<'a> {
        let Positions::FirstRows(rects) = positions else {
            return self.apply(level, positions, buffer);
        };
        let target = &mut *buffer;
        with_simd!(level, |simd| self.map_rows::<false, _>(simd, rects, target));
        Points { x: &mut buffer.x, y: &mut buffer.y }
    }

    #[inline(always)]
    fn map_rows<const WITH_Y: bool, S: Simd>(
        self,
        simd: S,
        rects: &[Rect],
        buffer: &mut PointBuffer,
    ) {
        let mut index = 0;
        for rect in rects {
            let on_row = self.on_row(rect.top);
            // The columns are counted in integers, since each step waits for the last and their sum is quicker.
            let mut whole_columns = lane_numbers(simd) + (rect.left - self.anchor.x);
            let mut x = rect.left;
            loop {
                let columns: f32x8<S> = whole_columns.to_float();
                (columns * self.per_column.x + on_row.x).store_array(&mut buffer.x[index]);
                if WITH_Y {
                    (columns * self.per_column.y + on_row.y).store_array(&mut buffer.y[index]);
                }
                index += 1;
                whole_columns += LANES as i32;
                x += LANES as i32;
                if x >= rect.right {
                    break;
                }
            }
        }
    }

    #[inline(always)]
    fn map_scattered<S: Simd>(
        self,
        simd: S,
        addresses: &[[u32; LANES]],
        grid: Grid,
        buffer: &mut PointBuffer,
    ) {
        let stride = i32x8::splat(simd, grid.stride as i32);
        let origin = grid.origin - self.anchor;
        for ((addresses, x), y) in addresses.iter().zip(&mut buffer.x).zip(&mut buffer.y) {
            let addresses = u32x8::load_array_ref(simd, addresses).cast_signed();
            let Division { quotient, remainder } = Division::of(addresses, stride);
            let columns: f32x8<S> = (remainder + origin.x).to_float();
            let rows: f32x8<S> = (quotient + origin.y).to_float();
            (columns * self.per_column.x + (rows * self.per_row.x + self.at_anchor.x))
                .store_array(x);
            (columns * self.per_column.y + (rows * self.per_row.y + self.at_anchor.y))
                .store_array(y);
        }
    }
}

/// Brings positions into the range from 0 to `length`. Padding is left to the caller's clamp.
#[inline(always)]
pub(super) fn fold<S: Simd>(spread: Spread, position: f32x8<S>, length: f32) -> f32x8<S> {
    match spread {
        Spread::Pad => position,
        Spread::Repeat => remainder(position, length),
        Spread::Reflect => (remainder(position + length, 2.0 * length) - length).abs(),
    }
}

#[inline(always)]
fn remainder<S: Simd>(position: f32x8<S>, period: f32) -> f32x8<S> {
    position - (position * period.recip()).floor() * period
}
