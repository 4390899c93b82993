//! The colours along a gradient.
//!
//! They are mixed anew for each pixel. A table would be no faster, and would blur or move a sharp
//! step between two stops.

use fearless_simd::{f32x8, i32x8, prelude::*, u32x8};

use crate::Error;
use crate::surface::{Color, blend};

/// With more segments than this, a search beats trying them all.
const MOST_TRIED: usize = 16;

/// A colour of a gradient. A [`Color`] converts into a stop with no offset: those are spread evenly
/// between their neighbours, or between the ends.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Stop {
    offset: Option<f64>,
    color: Color,
}

impl Stop {
    /// A stop that is a share of the way along, from 0 to 1. One that lies before an earlier stop
    /// is moved up to it, which makes a sharp step.
    pub fn new(color: Color, offset: f64) -> Self {
        Self { offset: Some(offset), color }
    }
}

impl From<Color> for Stop {
    fn from(color: Color) -> Self {
        Self { offset: None, color }
    }
}

#[derive(Debug)]
pub(crate) struct Ramp {
    /// In order. The first also holds before its start.
    segments: Vec<Segment>,
    pub(super) is_opaque: bool,
}

/// From one stop to the next.
#[derive(Clone, Copy, Debug)]
struct Segment {
    start: f32,
    /// 256 over its length.
    steepness: f32,
    from: Color,
    to: Color,
}

impl Segment {
    fn flat(start: f32, color: Color) -> Self {
        Self { start, steepness: 0.0, from: color, to: color }
    }
}

impl Ramp {
    pub(super) fn new(stops: Vec<Stop>) -> Result<Self, Error> {
        if stops.len() < 2 {
            return Err(Error::OutOfRange { what: "a gradient's stops", range: "two or more" });
        }
        if !stops.iter().filter_map(|stop| stop.offset).all(f64::is_finite) {
            return Err(super::NOT_FINITE);
        }
        let offsets = offsets(&stops);
        let mut segments = Vec::new();
        if offsets[0] == offsets[1] {
            segments.push(Segment::flat(-1.0, stops[0].color));
        }
        for (&[start, end], [from, to]) in offsets.array_windows().zip(stops.array_windows()) {
            segments.pop_if(|hidden| hidden.start == start);
            segments.push(if start < end {
                let steepness = 256.0 / (end - start).max(1e-9);
                Segment { start, steepness, from: from.color, to: to.color }
            } else {
                Segment::flat(start, to.color)
            });
        }
        Ok(Self { segments, is_opaque: stops.iter().all(|stop| stop.color.is_opaque()) })
    }

    pub(super) fn last_color(&self) -> Color {
        self.segments[self.segments.len() - 1].to
    }

    /// The colours at eight offsets, which may be beyond the ends.
    #[inline(always)]
    pub(super) fn colors<S: Simd>(&self, offset: f32x8<S>) -> u32x8<S> {
        let simd = offset.token();
        let mut found = Found::of(self.segments[0], offset);
        if self.segments.len() <= MOST_TRIED {
            for &segment in &self.segments[1..] {
                let is_reached = offset.simd_ge(segment.start);
                let next = Found::of(segment, offset);
                found.share = is_reached.select(next.share, found.share);
                found.from = is_reached.select(next.from, found.from);
                found.to = is_reached.select(next.to, found.to);
            }
        } else {
            let segments = self.search(offset.to_array());
            let start = f32x8::from_fn(simd, |lane| segments[lane].start);
            found.share = (offset - start) * f32x8::from_fn(simd, |lane| segments[lane].steepness);
            found.from = u32x8::from_fn(simd, |lane| segments[lane].from.to_bits());
            found.to = u32x8::from_fn(simd, |lane| segments[lane].to.to_bits());
        }
        let share: i32x8<S> = (found.share.max(0.0).min(256.0) + 0.5).to_int();
        blend::interpolate(found.from, found.to, share.cast_unsigned())
    }

    #[inline(never)]
    fn search(&self, offsets: [f32; 8]) -> [Segment; 8] {
        let passed = |offset| self.segments[1..].partition_point(|next| next.start <= offset);
        offsets.map(|offset| self.segments[passed(offset)])
    }
}

/// For each lane, the ends of a segment, and how many 256ths of it lie before the offset.
struct Found<S: Simd> {
    share: f32x8<S>,
    from: u32x8<S>,
    to: u32x8<S>,
}

impl<S: Simd> Found<S> {
    #[inline(always)]
    fn of(segment: Segment, offset: f32x8<S>) -> Self {
        Self {
            share: (offset - segment.start) * segment.steepness,
            from: u32x8::splat(offset.token(), segment.from.to_bits()),
            to: u32x8::splat(offset.token(), segment.to.to_bits()),
        }
    }
}

/// An offset for each stop, in order, by the rules of CSS.
fn offsets(stops: &[Stop]) -> Vec<f32> {
    let mut before = stops[0].offset.unwrap_or(0.0).clamp(0.0, 1.0);
    let mut offsets = vec![before as f32];
    for (index, stop) in stops.iter().enumerate().skip(1) {
        let is_last = index == stops.len() - 1;
        let Some(offset) = stop.offset.or(is_last.then_some(1.0)) else { continue };
        let offset = offset.clamp(before, 1.0);
        let steps = index + 1 - offsets.len();
        let after = |step: usize| before + (offset - before) * step as f64 / steps as f64;
        offsets.extend((1..steps).map(|step| after(step) as f32));
        offsets.push(offset as f32);
        before = offset;
    }
    offsets
}
