//! Gathering eight shapes of a chunk into the lanes of vectors.

use std::array;

use fearless_simd::{f32x4, f32x8, f64x8, prelude::*, u32x4, u32x8};

use crate::Color;
use crate::geometry::lanes::{Affines, Points};
use crate::geometry::{Affine, Point};
use crate::scene::Members;
use crate::simd::{LANES, transposed_4x4};

/// Eight shapes of one kind.
pub(super) struct Group<S: Simd> {
    pub simd: S,
    /// Where each is in its chunk.
    pub indices: [u8; LANES],
    /// Where each one's model is in the pool of its kind.
    pub models: [u32; LANES],
    /// Do all have the same model? Its points then need no gathering.
    pub has_one_model: bool,
    pub colors: [Color; LANES],
    /// From each model to the frame.
    pub transforms: Affines<S>,
}

impl<S: Simd> Group<S> {
    /// Every instance among the indices must have a model.
    #[inline(always)]
    pub(super) fn gather(
        simd: S,
        chunk: &Members<'_>,
        indices: [u8; LANES],
        view: Option<&Affine>,
    ) -> Self {
        let mut models = [0; LANES];
        let mut colors = [Color::WHITE; LANES];
        let own = match *chunk {
            Members::Entries { entries, transforms } => {
                let mut places = [0; LANES];
                for lane in 0..LANES {
                    let entry = &entries[usize::from(indices[lane])];
                    (models[lane], colors[lane], places[lane]) =
                        (entry.model.index, entry.color, entry.transform);
                }
                match are_equal(simd, places) {
                    true => Affines::splat(simd, &transforms[places[0] as usize]),
                    false => Affines::gather(
                        simd,
                        array::from_fn(|lane| &transforms[places[lane] as usize]),
                    ),
                }
            }
            Members::Instances { instances, model_table, transform } => {
                let mut numbers = [u32x4::splat(simd, 0); LANES];
                for lane in 0..LANES {
                    let instance = &instances[usize::from(indices[lane])];
                    models[lane] = model_table[usize::from(instance.model)].index;
                    colors[lane] = instance.color;
                    numbers[lane] = f32x4::load_array(simd, instance.numbers).bitcast();
                }
                then(transforms_of_instances(numbers), transform)
            }
        };
        let has_one_model = are_equal(simd, models);
        Self { simd, indices, models, has_one_model, colors, transforms: then(own, view) }
    }

    /// Each lane's model, out of their pool.
    #[inline(always)]
    pub(super) fn models_in<'a, T>(&self, pool: &'a [T]) -> [&'a T; LANES] {
        let mut models = [&pool[self.models[0] as usize]; LANES];
        if !self.has_one_model {
            for (model, index) in models.iter_mut().zip(self.models) {
                *model = &pool[index as usize];
            }
        }
        models
    }

    /// A point of each lane's model.
    #[inline(always)]
    pub(super) fn points(&self, of_lane: impl Fn(usize) -> Point) -> Points<S> {
        match self.has_one_model {
            true => Points::splat(self.simd, of_lane(0)),
            false => Points::from_fn(self.simd, of_lane),
        }
    }
}

#[inline(always)]
fn are_equal<S: Simd>(simd: S, numbers: [u32; LANES]) -> bool {
    u32x8::load_array(simd, numbers).simd_eq(numbers[0]).all_true()
}

#[inline(always)]
fn then<S: Simd>(first: Affines<S>, last: Option<&Affine>) -> Affines<S> {
    match last {
        Some(last) => first.then(last),
        None => first,
    }
}

/// Takes the place and the axis of each of eight instances.
#[inline(always)]
fn transforms_of_instances<S: Simd>([a, b, c, d, e, f, g, h]: [u32x4<S>; LANES]) -> Affines<S> {
    let [first, second] = [transposed_4x4([a, b, c, d]), transposed_4x4([e, f, g, h])];
    let origin = Points { x: widened(first[0], second[0]), y: widened(first[1], second[1]) };
    let x_axis = Points { x: widened(first[2], second[2]), y: widened(first[3], second[3]) };
    Affines { x_axis, y_axis: Points { x: -x_axis.y, y: x_axis.x }, origin }
}

/// Converts eight `f32`s, which are given by their bits.
#[inline(always)]
fn widened<S: Simd>(first: u32x4<S>, second: u32x4<S>) -> f64x8<S> {
    let (low, high) = first.combine(second).bitcast::<f32x8<S>>().widen();
    low.combine(high)
}
