//! Any ellipse, eight rows at a time. A row meets it where a quadratic has its roots.

use fearless_simd::{f32x8, f64x8, i32x8, prelude::*};

use crate::geometry::conic::Conic;
use crate::raster::spans::{Spans, rows_from};
use crate::raster::{Rect, round_point};
use crate::simd::lane_numbers;

/// A pixel's centre counts as inside only if it is so by this share of the ellipse's size. One that lies right on
/// the curve is then outside on all sides alike, whatever the rounding errors.
const MARGIN: f32 = 4e-6;

/// Where the ellipse meets eight level lines.
#[derive(Clone, Copy)]
struct Chords<S: Simd> {
    /// From -1 at its top to 1 at its bottom.
    t: f64x8<S>,
    middle: f64x8<S>,
    half_length: f64x8<S>,
}

impl Conic {
    /// A line that misses it counts as the one that touches it.
    #[inline(always)]
    fn chords<S: Simd>(&self, y: f64x8<S>) -> Chords<S> {
        let t = ((y - self.center.y) * self.reach.y.max(1e-290).recip()).max(-1.0).min(1.0);
        let half_length = ((-t + 1.0) * (t + 1.0)).sqrt() * self.waist;
        Chords { t, middle: t * self.shear + self.center.x, half_length }
    }

    /// The pixels whose centres are inside, in the rows from `top` down. This is for a small ellipse, for which `f32`
    /// is enough if all is measured from a pixel near its centre.
    #[inline(always)]
    pub(crate) fn inside<S: Simd>(&self, simd: S, top: i32, scissor: Rect) -> Spans<S> {
        let origin = round_point(self.center);
        let center = (self.center - origin.as_dvec2()).as_vec2();
        let y: f32x8<S> = (lane_numbers(simd) + (top - origin.y)).to_float();
        let t = ((y - center.y) * (self.reach.y as f32).max(1e-9).recip()).max(-1.0).min(1.0);
        let half_length = (-t * t + (1.0 - MARGIN)).max(0.0).sqrt() * self.waist as f32;
        let middle = t * self.shear as f32 + center.x;
        let left = (middle - half_length).floor().to_int::<i32x8<S>>() + (origin.x + 1);
        let right = (middle + half_length).ceil().to_int::<i32x8<S>>() + origin.x;
        Spans { left: left.max(scissor.left), right: right.min(scissor.right) }
    }

    /// The left and the right side of its outline, which may overlap. As for the axis-aligned ellipse, these are
    /// the pixels nearest to where the curve crosses the grid lines.
    #[inline(always)]
    pub(crate) fn sides<S: Simd>(&self, simd: S, top: i32, scissor: Rect) -> [Spans<S>; 2] {
        let y = rows_from(simd, top);
        let lines = [self.chords(y - 0.5), self.chords(y), self.chords(y + 0.5)];
        [self.side(-1.0, &lines, scissor), self.side(1.0, &lines, scissor)]
    }

    /// `sign` is -1 for the left side, and 1 for the right. The lines are the rows' tops, middles and bottoms.
    #[inline(always)]
    fn side<S: Simd>(
        &self,
        sign: f64,
        [top, middle, bottom]: &[Chords<S>; 3],
        scissor: Rect,
    ) -> Spans<S> {
        let at_top = top.middle + top.half_length * sign;
        let at_bottom = bottom.middle + bottom.half_length * sign;
        let nearest = (middle.middle + middle.half_length * sign + 0.5).floor();
        // The side's outermost point may lie between a row's top and its bottom.
        let tip_t = sign * self.shear / self.reach.x;
        let tip = f64x8::splat(nearest.token(), self.center.x + sign * self.reach.x + 0.5).floor();
        let at_tip = (top.t.simd_le(tip_t) & bottom.t.simd_ge(tip_t)).select(tip, nearest);
        let first = at_top.min(at_bottom).ceil().min(nearest).min(at_tip);
        let last = at_top.max(at_bottom).floor().max(nearest).max(at_tip);
        Spans::between(first, last, scissor)
    }
}
