//! Gradients: from a point of the paint to an offset along its [`Ramp`].

use std::sync::Arc;

use fearless_simd::{f32x8, i32x8, prelude::*, u32x8};
use glam::Vec2;

use super::mapping::{Mapping, Points};
use super::ramp::{NOWHERE, Ramp};
use super::{Shade, Spread, columns_from};
use crate::geometry::{Point, Transform};
use crate::raster::{LANES, Pixel};

/// A gradient's shape, in coordinates of its own in which it starts at the origin.
#[derive(Clone, Copy, Debug)]
pub(super) enum Form {
    /// The offset is x.
    Linear,
    /// The offset is `(distance - first_radius) * steepness`.
    Radial {
        first_radius: f32,
        steepness: f32,
    },
    Focal(Cone),
}

/// The circle of offset t has its centre at `t * drift`, and the radius `first_radius + t * growth`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Cone {
    drift: Vec2,
    first_radius: f32,
    growth: f32,
}

impl Form {
    /// The first circle is about the origin. No number is larger than 1.
    pub(super) fn between_circles(first_radius: f64, center: Point, radius: f64) -> Self {
        let growth = (radius - first_radius) as f32;
        let first_radius = first_radius as f32;
        if center == Point::ZERO {
            let steepness = growth.abs().max(1e-9).recip().copysign(growth);
            return Self::Radial { first_radius, steepness };
        }
        Self::Focal(Cone { drift: center.as_vec2(), first_radius, growth })
    }
}

#[derive(Clone)]
pub(crate) struct GradientShader<R = Arc<Ramp>> {
    form: Form,
    ramp: R,
    spread: Spread,
    mapping: Mapping,
}

impl GradientShader {
    /// `None` if the transform flattens it.
    pub(super) fn new(
        form: Form,
        ramp: &Arc<Ramp>,
        spread: Spread,
        placement: Transform,
    ) -> Option<Self> {
        Some(Self { form, ramp: Arc::clone(ramp), spread, mapping: Mapping::undoing(placement)? })
    }

    #[inline(always)]
    pub(in crate::surface) fn shade(&self) -> impl Shade {
        let Self { form, spread, mapping, .. } = *self;
        GradientShader { form, ramp: &*self.ramp, spread, mapping }
    }
}

impl Shade for GradientShader<&Ramp> {
    #[inline(always)]
    fn is_opaque(&self) -> bool {
        self.ramp.is_opaque && !matches!(self.form, Form::Focal(_))
    }

    #[inline(always)]
    fn colors<S: Simd>(&self, x: i32x8<S>, y: i32x8<S>) -> u32x8<S> {
        self.ramp.colors(self.offsets(self.mapping.apply(x, y)))
    }

    #[inline(always)]
    fn fill_span<S: Simd>(&self, simd: S, first: Pixel, groups: &mut [[u32; LANES]]) {
        let mut columns = self.mapping.columns(columns_from(simd, first.x));
        let y = i32x8::splat(simd, first.y);
        for group in &mut *groups {
            self.offsets(self.mapping.at(columns, y)).bitcast::<u32x8<S>>().store_array(group);
            columns += LANES as f32;
        }
        self.ramp.replace_offsets(simd, groups);
    }
}

impl GradientShader<&Ramp> {
    #[inline(always)]
    fn offsets<S: Simd>(&self, point: Points<S>) -> f32x8<S> {
        let offset = match self.form {
            Form::Linear => point.x,
            Form::Radial { first_radius, steepness } => {
                ((point.x * point.x + point.y * point.y).sqrt() - first_radius) * steepness
            }
            Form::Focal(cone) => {
                let offset = cone.offsets(point);
                return offset.simd_gt(NOWHERE).select(self.spread.fold(offset, 1.0), offset);
            }
        };
        self.spread.fold(offset, 1.0)
    }
}

impl Cone {
    /// The largest t whose circle passes through the point, with a radius that is not negative.
    /// That is a root of `a t^2 - 2 b t + c`.
    #[inline(always)]
    fn offsets<S: Simd>(self, Points { x, y }: Points<S>) -> f32x8<S> {
        let Self { drift, first_radius, growth } = self;
        let a = drift.length_squared() - growth * growth;
        // A focus on the border counts as just inside it.
        let a = if a.abs() < 1e-6 { -1e-6 } else { a };
        let b = x * drift.x + y * drift.y + first_radius * growth;
        let c = x * x + y * y - first_radius * first_radius;
        let discriminant = b * b - c * a;
        // In this form of the roots, no two nearly equal numbers are subtracted.
        let q = b + discriminant.max(1e-30).sqrt().copysign(b);

        let mut largest = f32x8::splat(x.token(), NOWHERE);
        for root in [q * a.recip(), c / q] {
            let root = root.max(-1e19).min(1e19);
            let is_real = discriminant.simd_ge(0.0) & (root * growth).simd_ge(-first_radius);
            largest = is_real.select(largest.max(root), largest);
        }
        largest
    }
}
