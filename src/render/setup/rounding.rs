//! Transforming and rounding the ends of many lines, or many points, by one kernel.
//!
//! The way from a shape's numbers to its bin is a long chain of steps, and each waits for the one
//! before. If some shapes are all rounded first and then all binned, the processor can work on many
//! such chains at once.

use fearless_simd::{f64x4, prelude::*, u32x4, u64x4};

use super::Setup;
use crate::geometry::{Affine, Point};
use crate::raster::line::Segment;
use crate::raster::{Pixel, ROUNDER};
use crate::scene::Item;
use crate::simd::with_simd;

/// The pixels at the two ends of each of some shapes.
pub(super) type RoundedEnds = [Segment; 32];

impl Setup<'_> {
    /// Rounds the ends of the first shapes into the scratch, up to one that has an end outside the clip.
    /// Gives their number.
    #[inline(always)]
    pub(super) fn round_while_inside<Geometry>(
        &mut self,
        items: &[Item<Geometry>],
        ends_of: impl Fn(&Geometry) -> [Point; 2],
    ) -> usize {
        with_simd!(self.level, |simd| {
            let least = twice(simd, self.style.clip_squares.min);
            let beyond = twice(simd, self.style.clip_squares.max);
            let transforms = &self.list.states.transforms[..];
            let view = self.view;
            let mut count = 0;
            for (item, rounded) in items.iter().zip(&mut self.scratch.rounded_ends) {
                let own = &transforms[item.transform as usize];
                let ends = match view {
                    None => transformed(simd, ends_of(&item.geometry), own),
                    Some(view) => transformed(simd, ends_of(&item.geometry), &(*view * *own)),
                };
                if !(ends.simd_ge(least) & ends.simd_lt(beyond)).all_true() {
                    break;
                }
                let [x0, y0, x1, y1] = round(ends).cast_signed().to_array();
                *rounded = Segment { from: Pixel::new(x0, y0), to: Pixel::new(x1, y1) };
                count += 1;
            }
            count
        })
    }
}

/// Does [`Affine::apply`] for two points at once. The lanes are x, y, x and y.
#[inline(always)]
fn transformed<S: Simd>(simd: S, [from, to]: [Point; 2], transform: &Affine) -> f64x4<S> {
    let [across, down, origin] = transform.columns();
    let xs = f64x4::load_array(simd, [from.x, from.x, to.x, to.x]);
    let ys = f64x4::load_array(simd, [from.y, from.y, to.y, to.y]);
    twice(simd, across) * xs + twice(simd, down) * ys + twice(simd, origin)
}

#[inline(always)]
fn twice<S: Simd>(simd: S, point: Point) -> f64x4<S> {
    f64x4::load_array(simd, [point.x, point.y, point.x, point.y])
}

/// Rounds numbers from -1/2 on. `floor(value + 1/2)` equals `(floor(2 * value) + 1) / 2`, and no
/// step of that has a rounding error.
#[inline(always)]
fn round<S: Simd>(values: f64x4<S>) -> u32x4<S> {
    let (from, to) = ((values + values).floor() + (ROUNDER + 1.0)).bitcast::<u64x4<S>>().split();
    from.narrow(to) >> 1
}
