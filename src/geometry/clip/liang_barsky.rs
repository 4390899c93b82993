//! Liang-Barsky line clipping.
//!
//! The line's points are `from + t * (to - from)`, for t from 0 to 1. To be inside one side of the
//! window is an inequality `p * t <= q`. With a negative p, the line enters at `t = q / p`, and with
//! a positive p it leaves there. What is inside lies between the last entry and the first exit.
//!
//! Listing: `src/lab/listings/liang_barsky.rs`.

use super::interval::{Inequality, Interval};
use crate::geometry::{Bounds, Point};

/// Cuts a line to a window, by Liang-Barsky. The result is as for [`line`](super::line).
pub fn liang_barsky(ends: [Point; 2], window: Bounds) -> Option<[Point; 2]> {
    observed(ends, window, |_, _| {})
}

/// The algorithm. `observe` sees the interval after each side: left, right, top and bottom.
#[inline]
pub(crate) fn observed(
    ends: [Point; 2],
    window: Bounds,
    observe: impl FnMut(Inequality, Interval),
) -> Option<[Point; 2]> {
    let [from, to] = ends;
    let delta = to - from;
    let sides = [
        Inequality { p: -delta.x, q: from.x - window.min.x },
        Inequality { p: delta.x, q: window.max.x - from.x },
        Inequality { p: -delta.y, q: from.y - window.min.y },
        Inequality { p: delta.y, q: window.max.y - from.y },
    ];
    let inside = Interval::satisfying(sides, observe)?.cut(ends)?;
    Some(inside.map(|end| window.nearest(end)))
}
