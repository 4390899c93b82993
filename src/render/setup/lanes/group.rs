//! Gathering eight shapes of a chunk into the lanes of vectors.

use fearless_simd::{f32x4, f32x8, f64x8, prelude::*, u32x4, u32x8};

use super::CHUNK;
use crate::geometry::lanes::{Affines, Points};
use crate::geometry::{Affine, Point};
use crate::scene::Members;
use crate::simd::{LANES, fields_of};
use crate::surface::prefetch;

/// Eight shapes of one kind.
pub(super) struct Group<'a, S: Simd> {
    pub simd: S,
    /// Where each is in its chunk.
    pub indices: &'a [u8; LANES],
    /// Where each one's model is in the pool of its kind.
    pub models: [u32; LANES],
    /// Do all have the same model? Its points then need no gathering.
    pub has_one_model: bool,
    pub colors: u32x8<S>,
    /// From each model to the frame.
    pub transforms: Affines<S>,
}

impl<'a, S: Simd> Group<'a, S> {
    /// Every instance among the indices must have a model.
    #[inline(always)]
    pub(super) fn gather(
        simd: S,
        chunk: &Members<'_>,
        indices: &'a [u8; LANES],
        view: Option<&Affine>,
    ) -> Self {
        let mut words = [u32x4::splat(simd, 0); LANES];
        let (models, colors, mut transforms);
        match *chunk {
            Members::Entries { entries, transforms: pool } => {
                for (words, &index) in words.iter_mut().zip(indices) {
                    let entry = read_ahead(entries, index.into());
                    let (color, model) = (entry.color.to_bits(), entry.model);
                    *words = u32x4::load_array(
                        simd,
                        [model.kind as u32, model.index, color, entry.transform],
                    );
                }
                let places;
                [_, models, colors, places] = fields_of(words);
                transforms = match are_equal(places) {
                    true => Affines::splat(simd, &pool[places[0] as usize]),
                    false => Affines::gather(simd, all_of(pool, places.to_array())),
                };
            }
            Members::Instances { instances, model_table, transform } => {
                let mut rest = words;
                for lane in 0..LANES {
                    let instance = read_ahead(instances, indices[lane].into());
                    words[lane] = f32x4::load_array(simd, instance.numbers).bitcast();
                    let [_, _, a, b] = instance.numbers.map(f32::to_bits);
                    rest[lane] =
                        u32x4::load_array(simd, [a, b, instance.color.to_bits(), instance.model]);
                }
                let chosen;
                [_, _, colors, chosen] = fields_of(rest);
                models = match are_equal(chosen) {
                    true => u32x8::splat(simd, model_table[chosen[0] as usize].index),
                    false => u32x8::from_fn(simd, |lane| model_table[chosen[lane] as usize].index),
                };
                let [x, y, a, b] = fields_of(words);
                let x_axis = Points { x: widened(a), y: widened(b) };
                let y_axis = Points { x: -x_axis.y, y: x_axis.x };
                transforms =
                    Affines { x_axis, y_axis, origin: Points { x: widened(x), y: widened(y) } };
                if let Some(shared) = transform {
                    transforms = transforms.then(shared);
                }
            }
        }
        if let Some(view) = view {
            transforms = transforms.then(view);
        }
        Self {
            simd,
            indices,
            models: models.to_array(),
            has_one_model: are_equal(models),
            colors,
            transforms,
        }
    }

    /// A point of each lane's model, out of their pool.
    #[inline(always)]
    pub(super) fn points<T>(&self, pool: &[T], point: impl Fn(&T) -> Point) -> Points<S> {
        if self.has_one_model {
            return Points::splat(self.simd, point(&pool[self.models[0] as usize]));
        }
        let models = all_of(pool, self.models);
        Points::from_fn(self.simd, |lane| point(models[lane]))
    }
}

/// One item of a pool. It also asks for the item that will be wanted about a chunk later.
#[inline(always)]
fn read_ahead<T>(pool: &[T], index: usize) -> &T {
    prefetch(pool.as_ptr().wrapping_add(index + CHUNK));
    &pool[index]
}

#[inline(always)]
fn all_of<T>(pool: &[T], indices: [u32; LANES]) -> [&T; LANES] {
    let mut items = [&pool[indices[0] as usize]; LANES];
    for (item, index) in items.iter_mut().zip(indices) {
        *item = read_ahead(pool, index as usize);
    }
    items
}

#[inline(always)]
fn are_equal<S: Simd>(numbers: u32x8<S>) -> bool {
    numbers.simd_eq(numbers[0]).all_true()
}

/// Converts eight `f32`s, which are given by their bits.
#[inline(always)]
fn widened<S: Simd>(bits: u32x8<S>) -> f64x8<S> {
    let (low, high) = bits.bitcast::<f32x8<S>>().widen();
    low.combine(high)
}
