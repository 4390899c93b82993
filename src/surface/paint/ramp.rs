//! The colours along a gradient: its stops, and the segments between them.

use std::sync::Arc;

use smallvec::SmallVec;

use crate::Error;
use crate::surface::Color;

/// A ramp with up to this many segments allocates nothing, so a frame can make its gradients anew.
const INLINE_SEGMENTS: usize = 4;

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
    #[inline]
    fn from(color: Color) -> Self {
        Self { offset: None, color }
    }
}

/// A colour for each offset.
#[derive(Clone, Debug)]
pub(in crate::surface) struct Ramp {
    segments: Segments,
    pub is_opaque: bool,
}

#[derive(Clone, Debug)]
enum Segments {
    Few { all: [Segment; INLINE_SEGMENTS], count: u8 },
    Many(Arc<[Segment]>),
}

/// The part of a ramp from one stop to the next.
#[derive(Clone, Copy, Debug)]
pub(in crate::surface) struct Segment {
    pub start: f32,
    /// 256 over its length.
    pub steepness: f32,
    pub from: Color,
    pub to: Color,
}

impl Segment {
    /// A segment that has one colour all along.
    #[inline(always)]
    pub(in crate::surface) fn flat(start: f32, color: Color) -> Self {
        Self { start, steepness: 0.0, from: color, to: color }
    }
}

/// A list that is on the stack while it is short.
type Short<T> = SmallVec<[T; 2 * INLINE_SEGMENTS]>;

impl Ramp {
    #[inline]
    pub(super) fn through(stops: impl Iterator<Item = Stop>) -> Result<Self, Error> {
        let mut list = Short::new();
        stops.for_each(|stop| list.push(stop));
        Self::new(&mut list)
    }

    fn new(stops: &mut [Stop]) -> Result<Self, Error> {
        if stops.len() < 2 {
            return Err(Error::OutOfRange { what: "a gradient's stops", range: "two or more" });
        }
        if !stops.iter().filter_map(|stop| stop.offset).all(f64::is_finite) {
            return Err(super::NOT_FINITE);
        }
        settle_offsets(stops);
        let offset = |stop: &Stop| stop.offset.unwrap_or_default() as f32;

        let mut segments = Short::<Segment>::new();
        // The first segment also holds before its start, so a sharp step there needs one more.
        if offset(&stops[0]) == offset(&stops[1]) {
            segments.push(Segment::flat(-1.0, stops[0].color));
        }
        for [from, to] in stops.array_windows() {
            let start = offset(from);
            let length = offset(to) - start;
            if segments.last().is_some_and(|hidden| hidden.start == start) {
                segments.pop();
            }
            segments.push(if length > 0.0 {
                let steepness = 256.0 / length.max(f32::MIN_POSITIVE * 256.0);
                Segment { start, steepness, from: from.color, to: to.color }
            } else {
                Segment::flat(start, to.color)
            });
        }

        let count = segments.len();
        let segments = if count <= INLINE_SEGMENTS {
            Segments::Few {
                all: std::array::from_fn(|index| segments[index.min(count - 1)]),
                count: count as u8,
            }
        } else {
            Segments::Many(segments[..].into())
        };
        let is_opaque = stops.iter().all(|stop| stop.color.is_opaque());
        Ok(Self { segments, is_opaque })
    }

    pub(in crate::surface) fn flat(color: Color) -> Self {
        let segments = Segments::Few { all: [Segment::flat(0.0, color); _], count: 1 };
        Self { segments, is_opaque: color.is_opaque() }
    }

    /// The segments in order. There is at least one.
    #[inline]
    pub(in crate::surface) fn segments(&self) -> &[Segment] {
        match &self.segments {
            Segments::Few { all, count } => &all[..usize::from(*count)],
            Segments::Many(all) => all,
        }
    }

    pub(in crate::surface) fn last_color(&self) -> Color {
        self.segments()[self.segments().len() - 1].to
    }
}

/// Gives every stop an offset, in order, by the rules of CSS.
fn settle_offsets(stops: &mut [Stop]) {
    let last = stops.len() - 1;
    let mut settled = 0;
    let mut before = stops[0].offset.unwrap_or(0.0).clamp(0.0, 1.0);
    stops[0].offset = Some(before);
    for index in 1..=last {
        let Some(offset) = stops[index].offset.or((index == last).then_some(1.0)) else { continue };
        let offset = offset.max(before).min(1.0);
        let steps = (index - settled) as f64;
        for (step, stop) in (1..).zip(&mut stops[settled + 1..index]) {
            stop.offset = Some(before + (offset - before) * f64::from(step) / steps);
        }
        stops[index].offset = Some(offset);
        settled = index;
        before = offset;
    }
}
