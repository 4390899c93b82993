//! The dashes of a small circle, cut out of its masks.
//!
//! Each pixel is taken back to the circle's own plane. Its angle there tells how far along the circle it is, and so
//! whether the pattern is on. The time does not depend on the number of dashes.

use std::f32::consts::{FRAC_PI_2, PI, TAU};
use std::ops::Range;

use fearless_simd::{f32x8, prelude::*, u32x8};
use glam::{DMat3, Vec3};

use super::{Pixel, Rect, round_point, set_bits};
use crate::geometry::projection::Placement;
use crate::geometry::stroke::{Pattern, Stroke};
use crate::geometry::{Affine, Point, Transform};
use crate::simd::{LANES, Level, lane_numbers, with_simd};

/// The most lengths of a pattern. Each takes a comparison for each pixel.
const MOST_LENGTHS: usize = 8;

pub(crate) struct Dashes {
    /// A pixel near the circle's centre.
    origin: Pixel,
    /// Their dot products with a pixel's (x, y, 1), as measured from the origin, point toward it in the plane. There
    /// the pattern starts on +x, and runs toward +y.
    to_plane: [Vec3; 2],
    /// In periods: the length of a radian, and how far into the pattern the start is.
    per_radian: f32,
    offset: f32,
    /// Where in a period each dash and each gap ends.
    ends: [f32; MOST_LENGTHS],
    count: usize,
}

impl Dashes {
    /// For a circle, or some degrees of it. `None` if the dashes' ends are not radii, or if the pattern is too long,
    /// or so fine that it is drawn solid.
    pub(crate) fn new(
        stroke: &Stroke,
        center: Point,
        radius: f64,
        degrees: Option<Range<f64>>,
        placement: Placement<'_>,
    ) -> Option<Self> {
        let pixel = placement.pixel();
        let Pattern { lengths, offset } =
            stroke.radial_dashes(radius, pixel).filter(|it| it.lengths.len() <= MOST_LENGTHS)?;
        let period: f64 = lengths.iter().sum();
        let mut ends = [0.0; MOST_LENGTHS];
        let mut start = 0.0;
        for (ends, &[on, off]) in ends.as_chunks_mut().0.iter_mut().zip(lengths.as_chunks().0) {
            // A one-pixel dash is at least a pixel long.
            let shown = if stroke.width == 0.0 { on.max(pixel).min(on + off) } else { on };
            *ends = [start + shown, start + on + off].map(|end| (end / period) as f32);
            start += on + off;
        }
        // A one-pixel dash has the pixel at its start, whose centre may be half a pixel before that.
        let lead = if stroke.width == 0.0 { pixel / 2.0 } else { 0.0 };
        let start = degrees.map_or(Affine::IDENTITY, |Range { start, end }| {
            Affine::rotation(start) * Affine::scaling([1.0, (end - start).signum()])
        });
        let origin = round_point(placement.apply(center));
        let to_frame = Transform::translation(-origin)
            * placement.transform()
            * Transform::from_affine(start.shifted(center));
        let [a, b, c] =
            [to_frame.matrix().x_axis, to_frame.matrix().y_axis, to_frame.matrix().z_axis];
        // These are the inverse's first two rows, but for a positive factor.
        let rows = [b.cross(c), c.cross(a)];
        let factor = DMat3::from_cols(a, b, c).determinant().signum()
            / rows[0].abs().max(rows[1].abs()).max_element();
        Some(Self {
            origin,
            to_plane: rows.map(|row| (row * factor).as_vec3()),
            per_radian: (radius / period) as f32,
            offset: ((offset + lead) / period).rem_euclid(1.0) as f32,
            ends,
            count: lengths.len(),
        })
    }

    /// Clears the bits of the pixels that lie in gaps. There is a mask for each row of the scissor.
    pub(crate) fn cut(&self, level: Level, scissor: Rect, masks: &mut [[u32; LANES]]) {
        with_simd!(level, |simd| for (top, masks) in (scissor.top..).step_by(LANES).zip(masks) {
            let y: f32x8<_> = (lane_numbers(simd) + (top - self.origin.y)).to_float();
            let mut kept = u32x8::splat(simd, 0);
            for column in set_bits(masks.iter().fold(0, |any, &mask| any | mask).into()) {
                let x = (scissor.left + column as i32 - self.origin.x) as f32;
                let [u, v] = self.to_plane;
                let periods = angles(y * u.y + (x * u.x + u.z), y * v.y + (x * v.x + v.z))
                    * self.per_radian
                    + self.offset;
                let phase = periods - periods.floor();
                // Each end that a pixel has passed turns the pattern off or on again.
                let mut is_on = phase.simd_lt(self.ends[0]);
                self.ends[1..self.count - 1].iter().for_each(
                    #[inline(always)]
                    |&end| is_on ^= phase.simd_ge(end),
                );
                kept |= is_on.to_vector().cast_unsigned() & (1 << column);
            }
            (u32x8::load_array_ref(simd, masks) & kept).store_array(masks);
        });
    }
}

/// The angle of each vector from +x toward +y: from 0 to a full turn, in radians and to within 1/10,000.
#[inline(always)]
fn angles<S: Simd>(x: f32x8<S>, y: f32x8<S>) -> f32x8<S> {
    // Mirrors take the vector to the first octant, and take its angle back.
    let tangent = x.abs().min(y.abs()) / x.abs().max(y.abs()).max(f32::MIN_POSITIVE);
    let square = tangent * tangent;
    let angle = (((square * FIT[3] + FIT[2]) * square + FIT[1]) * square + FIT[0]) * tangent;
    let angle = y.abs().simd_gt(x.abs()).select(-angle + FRAC_PI_2, angle);
    let angle = x.simd_lt(0.0).select(-angle + PI, angle);
    y.simd_lt(0.0).select(-angle + TAU, angle)
}

/// The coefficients of t, t^3, t^5 and t^7 in a fit of the arc tangent from 0 to 1.
const FIT: [f32; 4] = [0.999_214, -0.321_174, 0.146_262, -0.038_985];
