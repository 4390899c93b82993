//! The set-up of [`Course`](super::Course), for eight lines at once.
//!
//! A short line costs more to set up than to draw, so every algorithm that walks gains alike. The
//! lanes are `f64`, which holds each integer here exactly while the ends are within [`REACH`]. A
//! half added to a dividend keeps its quotient clear of whole numbers, where rounding could tip it.

use fearless_simd::{f64x8, mask64x8, prelude::*, u64x8};

use super::packed::{COUNT, FALLING, PackedWalk, STEEP, STEPPER, WHOLE_RISE, Y};
use super::walk::{ONE, Stepper};
use crate::LineAlgorithm;
use crate::raster::Rect;
use crate::raster::grid::ROUNDER;

pub(crate) const LANES: usize = 8;
/// How far from the origin a line's ends may be.
pub(crate) const REACH: f64 = 16_384.0;

/// One coordinate pair for each lane.
pub(crate) type Pixels<S> = [f64x8<S>; 2];

#[derive(Clone, Copy)]
pub(crate) struct Courses<S: Simd> {
    steep: mask64x8<S>,
    falling: mask64x8<S>,
    /// The first pixel, as (major, minor).
    origin: Pixels<S>,
    rise: f64x8<S>,
    run: f64x8<S>,
    bias: f64x8<S>,
    /// The steps that are still to be walked.
    first: f64x8<S>,
    end: f64x8<S>,
    /// The parts of a [`PackedWalk`] that are the same all along a line.
    flags: u64x8<S>,
    packed_rise: u64x8<S>,
    length: u64x8<S>,
}

/// One packed walk of each line. For a line that is finished, `place` is zero.
#[derive(Clone, Copy, Default)]
#[repr(align(64))]
pub(crate) struct Stretches {
    place: [u64; LANES],
    fractions: [u64; LANES],
    length: [u64; LANES],
}

impl<S: Simd> Courses<S> {
    /// Gives `None` for the algorithms that do not walk one pixel a step.
    #[inline(always)]
    pub(crate) fn plan(algorithm: LineAlgorithm, from: Pixels<S>, to: Pixels<S>) -> Option<Self> {
        let (stepper, simd) = (Stepper::of(algorithm)?, from[0].token());
        let steep = (to[1] - from[1]).abs().simd_gt((to[0] - from[0]).abs());
        let ([u0, v0], [u1, v1]) = (swap(steep, from), swap(steep, to));
        let [v0, v1] = swap(u1.simd_lt(u0), [v0, v1]);
        let (falling, length, height) = (v1.simd_lt(v0), (u1 - u0).abs(), (v1 - v0).abs());

        let (steps, one) = (length.max(1.0), f64x8::splat(simd, ONE as f64));
        let (half, under_half) = (one * 0.5, one * 0.5 - 1.0);
        let (rise, run, bias) = match stepper {
            Stepper::Bresenham | Stepper::RunSlice => {
                (height, steps, ((steps - 1.0) * 0.5).floor())
            }
            Stepper::Dda | Stepper::DdaFixed => {
                ((height * one / steps + 0.5).floor(), one, falling.select(under_half, half))
            }
            Stepper::Fast => ((height * one / steps).floor(), one, under_half),
        };
        let (zero, whole_rise) = (u64x8::splat(simd, 0), integers(rise));
        let flags = steep.select(zero + (1 << STEEP), zero)
            | falling.select(zero + (1 << FALLING), zero)
            | ((whole_rise >> 32) << WHOLE_RISE)
            | ((stepper as u64) << STEPPER);
        let (origin, first, end) = ([u0.min(u1), v0], f64x8::splat(simd, 0.0), length + 1.0);
        Some(Self {
            steep,
            falling,
            origin,
            rise,
            run,
            bias,
            first,
            end,
            flags,
            packed_rise: whole_rise << 32,
            length: integers(steps),
        })
    }

    /// Drops the steps whose pixels are outside the window.
    #[inline(always)]
    pub(crate) fn clip(&mut self, window: Rect) {
        let (simd, [u, v]) = (self.rise.token(), self.origin);
        let [left, top] =
            [f64x8::splat(simd, window.left.into()), f64x8::splat(simd, window.top.into())];
        let [right, bottom] =
            [f64x8::splat(simd, window.right.into()), f64x8::splat(simd, window.bottom.into())];
        let ([u_first, v_first], [u_end, v_end]) =
            (swap(self.steep, [left, top]), swap(self.steep, [right, bottom]));
        let enter = self.falling.select(v + 1.0 - v_end, v_first - v);
        let leave = self.falling.select(v + 1.0 - v_first, v_end - v);
        self.first = self.first.max(u_first - u).max(self.first_across(enter)).min(self.end);
        self.end = self.end.min(u_end - u).min(self.first_across(leave)).max(self.first);
    }

    /// A bit for each line that has steps left.
    #[inline(always)]
    pub(crate) fn unfinished(&self) -> u64 {
        self.first.simd_lt(self.end).to_bitmask()
    }

    /// Takes each line's steps up to the next border between bands that are `rows` high.
    #[inline(always)]
    pub(crate) fn next_band(&mut self, rows: f64) -> Stretches {
        let ([u, v], total) = (self.origin, self.rise * self.first + self.bias);
        let across = ((total + 0.5) / self.run).floor();
        let [x, y] =
            swap(self.steep, [u + self.first, self.falling.select(v - across, v + across)]);
        let top = ((y + 0.5) * rows.recip()).floor() * rows;
        let if_shallow = self.first_across(self.falling.select(v + 1.0 - top, top + rows - v));
        let end = self.steep.select(top + rows - u, if_shallow).min(self.end).max(self.first);
        let count = end - std::mem::replace(&mut self.first, end);
        let place = integers(x) | (integers(y) << Y) | (integers(count) << COUNT) | self.flags;
        Stretches {
            place: count.simd_gt(0.0).select(place, u64x8::splat(x.token(), 0)).to_array(),
            fractions: (integers(total - across * self.run) | self.packed_rise).to_array(),
            length: self.length.to_array(),
        }
    }

    /// The first step that is at least `distance` across. For a level line it is infinite.
    #[inline(always)]
    fn first_across(&self, distance: f64x8<S>) -> f64x8<S> {
        ((distance * self.run - self.bias - 0.5) / self.rise).ceil()
    }
}

impl Stretches {
    #[inline(always)]
    pub(crate) fn walk(&self, lane: usize) -> Option<PackedWalk> {
        let (place, fractions, length) =
            (self.place[lane], self.fractions[lane], self.length[lane] as u32);
        (place != 0).then_some(PackedWalk { place, fractions, length })
    }
}

#[inline(always)]
fn swap<S: Simd>(which: mask64x8<S>, [a, b]: Pixels<S>) -> Pixels<S> {
    [which.select(b, a), which.select(a, b)]
}

#[inline(always)]
fn integers<S: Simd>(whole_numbers: f64x8<S>) -> u64x8<S> {
    (whole_numbers + ROUNDER).bitcast::<u64x8<S>>() - ROUNDER.to_bits()
}
