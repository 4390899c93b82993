//! Gradients: from a point of the paint to an offset, and from the offset to a colour of the ramp.
//!
//! The colours are mixed anew for each pixel. A table would be no faster, and would blur or move a
//! sharp step between two stops.

use fearless_simd::{f32x8, prelude::*, u32x8};

use super::mapping::{Mapping, PointBuffer, Points, Positions, fold};
use crate::simd::{LANES, Level, with_simd};
use crate::surface::channels::{self, Interpolation};
use crate::surface::paint::{Cone, Form, Ramp, Segment, Spread};

/// With more segments than this, a search beats trying them all.
const MOST_TRIED: usize = 16;

/// The offset of a pixel that gets no colour. It is less than any other.
const NOWHERE: f32 = -1e30;

/// A gradient in coordinates of its own.
pub(super) struct Gradient {
    pub form: Form,
    pub ramp: Ramp,
    pub spread: Spread,
}

/// A gradient under an affine transform.
pub(in crate::surface) struct GradientShader {
    pub(super) gradient: Gradient,
    pub(super) mapping: Mapping,
}

impl GradientShader {
    /// Does it run straight from left to right, or from right to left?
    pub(super) fn has_equal_rows(&self) -> bool {
        matches!(self.gradient.form, Form::Linear) && self.mapping.per_row.x == 0.0
    }

    /// Gives each pixel its colour.
    pub(super) fn fetch(
        &self,
        level: Level,
        positions: Positions<'_>,
        buffer: &mut PointBuffer,
        colors: &mut [[u32; LANES]],
    ) {
        let points = match self.gradient.form {
            Form::Linear => self.mapping.apply_to_x(level, positions, buffer),
            Form::Radial { .. } | Form::Focal(_) => self.mapping.apply(level, positions, buffer),
        };
        self.gradient.shade(level, points, colors);
    }
}

impl Gradient {
    pub(super) fn is_opaque(&self) -> bool {
        self.ramp.is_opaque && !matches!(self.form, Form::Focal(_))
    }

    /// Gives each point its colour.
    #[inline]
    pub(super) fn shade(
        &self,
        level: Level,
        Points { x, y }: Points<'_>,
        colors: &mut [[u32; LANES]],
    ) {
        let Self { form, spread, .. } = *self;
        let offsets = &mut x[..colors.len()];
        // The offset of a linear gradient that does not repeat is x itself.
        if !matches!((form, spread), (Form::Linear, Spread::Pad)) {
            let x = &mut *offsets;
            with_simd!(level, |simd| replace_x_with_offsets(simd, form, spread, x, y));
        }
        let all = self.ramp.segments();
        // Only a focal gradient leaves some pixels without a colour.
        let is_everywhere = !matches!(form, Form::Focal(_));
        if is_everywhere && let Some(one) = all.as_array::<1>() {
            with_simd!(level, |simd| look_up_in_few(simd, one, offsets, colors));
        } else if is_everywhere && let Some(two) = all.as_array::<2>() {
            with_simd!(level, |simd| look_up_in_few(simd, two, offsets, colors));
        } else {
            with_simd!(level, |simd| Segments { all }.look_up(simd, offsets, colors));
        }
    }
}

#[inline(always)]
fn replace_x_with_offsets<S: Simd>(
    simd: S,
    form: Form,
    spread: Spread,
    xs: &mut [[f32; LANES]],
    ys: &[[f32; LANES]],
) {
    for (xs, ys) in xs.iter_mut().zip(ys) {
        let x = f32x8::load_array_ref(simd, xs);
        let y = f32x8::load_array_ref(simd, ys);
        let offset = match form {
            Form::Linear => fold(spread, x, 1.0),
            Form::Radial { first_radius, steepness } => {
                fold(spread, ((x * x + y * y).sqrt() - first_radius) * steepness, 1.0)
            }
            Form::Focal(cone) => {
                let offset = cone_offsets(cone, x, y);
                offset.simd_gt(NOWHERE).select(fold(spread, offset, 1.0), offset)
            }
        };
        offset.store_array(xs);
    }
}

/// The largest t whose circle passes through the point, with a radius that is not negative. That is
/// a root of `a t^2 - 2 b t + c`.
#[inline(always)]
fn cone_offsets<S: Simd>(cone: Cone, x: f32x8<S>, y: f32x8<S>) -> f32x8<S> {
    let Cone { drift, first_radius, growth } = cone;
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

/// A ramp's segments.
#[derive(Clone, Copy)]
struct Segments<'a> {
    all: &'a [Segment],
}

impl Segments<'_> {
    /// Gives each offset its colour.
    #[inline(always)]
    fn look_up<S: Simd>(self, simd: S, offsets: &[[f32; LANES]], colors: &mut [[u32; LANES]]) {
        let mut vectors = offsets.iter().zip(colors);
        let Some(mut next) = vectors.next() else { return };
        loop {
            let (offsets, colors) = next;
            self.colors(f32x8::load_array_ref(simd, offsets)).store_array(colors);

            // The next pixels mostly lie in the segment of the last, and need not try the others.
            let index = self.index_at(offsets[LANES - 1]);
            let segment = Lanes::of(simd, self.all[index]);
            let start = if index == 0 { NOWHERE / 2.0 } else { self.all[index].start };
            let end = self.all.get(index + 1).map_or(f32::INFINITY, |next| next.start);
            next = loop {
                let Some((offsets, colors)) = vectors.next() else { return };
                let offset = f32x8::load_array_ref(simd, offsets);
                if !(offset.simd_ge(start) & offset.simd_lt(end)).all_true() {
                    break (offsets, colors);
                }
                segment.colors(offset).store_array(colors);
            };
        }
    }

    #[inline(always)]
    fn index_at(self, offset: f32) -> usize {
        self.all[1..].partition_point(|next| next.start <= offset)
    }

    /// The colours at eight offsets, which may be beyond the ends.
    #[inline(always)]
    fn colors<S: Simd>(self, offset: f32x8<S>) -> u32x8<S> {
        let simd = offset.token();
        let mut found = Lanes::of(simd, self.all[0]);
        if self.all.len() <= MOST_TRIED {
            for &segment in &self.all[1..] {
                found = found.or_next(Lanes::of(simd, segment), offset);
            }
        } else {
            let segments = self.search(offset.to_array());
            found.start = f32x8::from_fn(simd, |lane| segments[lane].start);
            found.steepness = f32x8::from_fn(simd, |lane| segments[lane].steepness);
            found.colors = Interpolation::new(
                u32x8::from_fn(simd, |lane| segments[lane].from.to_bits()),
                u32x8::from_fn(simd, |lane| segments[lane].to.to_bits()),
            );
        }
        found.colors(offset) & offset.simd_gt(NOWHERE).to_vector().cast_unsigned()
    }

    #[inline(never)]
    fn search(self, offsets: [f32; LANES]) -> [Segment; LANES] {
        offsets.map(|offset| self.all[self.index_at(offset)])
    }
}

/// Gives each offset its colour in a ramp of one or two segments, which stay in registers.
#[inline(always)]
fn look_up_in_few<const COUNT: usize, S: Simd>(
    simd: S,
    segments: &[Segment; COUNT],
    offsets: &[[f32; LANES]],
    colors: &mut [[u32; LANES]],
) {
    let first = Lanes::of(simd, segments[0]);
    let last = Lanes::of(simd, segments[COUNT - 1]);
    for (offsets, colors) in offsets.iter().zip(colors) {
        let offset = f32x8::load_array_ref(simd, offsets);
        let found = if COUNT == 1 { first } else { first.or_next(last, offset) };
        found.colors(offset).store_array(colors);
    }
}

/// A [`Segment`] in each lane.
#[derive(Clone, Copy)]
struct Lanes<S: Simd> {
    start: f32x8<S>,
    steepness: f32x8<S>,
    colors: Interpolation<S>,
}

impl<S: Simd> Lanes<S> {
    #[inline(always)]
    fn of(simd: S, segment: Segment) -> Self {
        Self {
            start: f32x8::splat(simd, segment.start),
            steepness: f32x8::splat(simd, segment.steepness),
            colors: Interpolation::new(
                u32x8::splat(simd, segment.from.to_bits()),
                u32x8::splat(simd, segment.to.to_bits()),
            ),
        }
    }

    /// Takes the next segment in the lanes whose offset has reached it.
    #[inline(always)]
    fn or_next(self, next: Self, offset: f32x8<S>) -> Self {
        let is_reached = offset.simd_ge(next.start);
        Self {
            start: is_reached.select(next.start, self.start),
            steepness: is_reached.select(next.steepness, self.steepness),
            colors: self.colors.replaced(is_reached, next.colors),
        }
    }

    #[inline(always)]
    fn colors(self, offset: f32x8<S>) -> u32x8<S> {
        let in_256ths = ((offset - self.start) * self.steepness).max(0.0).min(256.0);
        // From 2^23 on, an `f32` has no fraction. So the sum rounds the share into its low bits.
        let share: u32x8<S> = (in_256ths + 8_388_608.0).bitcast();
        self.colors.at(channels::factors(share & 0xffff))
    }
}
