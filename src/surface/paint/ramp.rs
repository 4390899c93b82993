//! The colours along a gradient.
//!
//! They are mixed anew for each pixel. A table would be no faster, and would blur or move a sharp
//! step between two stops.

use fearless_simd::{f32x8, prelude::*, u32x8};

use crate::Error;
use crate::raster::LANES;
use crate::surface::{Color, blend};

/// With more segments than this, a search beats trying them all.
const MOST_TRIED: usize = 16;

/// The offset of a pixel that gets no colour. It is less than any other.
pub(super) const NOWHERE: f32 = -1e30;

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
    /// The offset of the last stop.
    end: f32,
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

/// A segment, and the offset at which it stops holding.
struct Stretch {
    segment: Segment,
    end: f32,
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
                let steepness = 256.0 / (end - start).max(f32::MIN_POSITIVE * 256.0);
                Segment { start, steepness, from: from.color, to: to.color }
            } else {
                Segment::flat(start, to.color)
            });
        }
        let is_opaque = stops.iter().all(|stop| stop.color.is_opaque());
        Ok(Self { segments, end: offsets[offsets.len() - 1], is_opaque })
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
        found.share = found.share.max(0.0).min(256.0);
        found.colors() & offset.simd_gt(NOWHERE).to_vector().cast_unsigned()
    }

    /// Replaces the bits of offsets with their colours. Neighbours are mostly in the same segment,
    /// which is then found once for them all.
    #[inline(always)]
    pub(super) fn replace_offsets<S: Simd>(&self, simd: S, mut groups: &mut [[u32; LANES]]) {
        while let Some(first) = groups.first() {
            let Stretch { segment, end } = self.stretch_at(f32::from_bits(first[0]));
            while let Some(group) = groups.split_off_first_mut() {
                let offset: f32x8<S> = u32x8::load_array_ref(simd, group).bitcast();
                if !(offset.simd_ge(segment.start) & offset.simd_lt(end)).all_true() {
                    self.colors(offset).store_array(group);
                    break;
                }
                Found::of(segment, offset).colors().store_array(group);
            }
        }
    }

    /// Beyond the stops, the segment is a flat one.
    #[inline(always)]
    fn stretch_at(&self, offset: f32) -> Stretch {
        let index = self.index_at(offset);
        let segment = self.segments[index];
        match self.segments.get(index + 1) {
            _ if offset < segment.start => {
                Stretch { segment: Segment::flat(NOWHERE / 2.0, segment.from), end: segment.start }
            }
            Some(next) => Stretch { segment, end: next.start },
            None if offset < self.end => Stretch { segment, end: self.end },
            None => Stretch { segment: Segment::flat(self.end, segment.to), end: f32::INFINITY },
        }
    }

    #[inline(always)]
    fn index_at(&self, offset: f32) -> usize {
        self.segments[1..].partition_point(|next| next.start <= offset)
    }

    #[inline(never)]
    fn search(&self, offsets: [f32; 8]) -> [Segment; 8] {
        offsets.map(|offset| self.segments[self.index_at(offset)])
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

    #[inline(always)]
    fn colors(self) -> u32x8<S> {
        // From 2^23 on, an `f32` has no fraction. So the sum rounds the share into its low bits.
        let share: u32x8<S> = (self.share + 8_388_608.0).bitcast();
        blend::interpolate(self.from, self.to, share & 0xffff)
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
