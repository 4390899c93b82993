//! Cyrus-Beck line clipping.
//!
//! It is [Liang-Barsky](super::liang_barsky) for any convex window. A side's inward normal tells
//! how deep inside the line starts, and how fast it gets deeper. Where that depth is zero, the
//! line enters or leaves.
//!
//! Listing: `src/lab/listings/cyrus_beck.rs`.

use super::half_plane::HalfPlane;
use super::interval::{Inequality, Interval};
use crate::Error;
use crate::geometry::Point;

/// Cuts a line to a convex window, by Cyrus-Beck. The window may run either way round.
///
/// ```
/// use rasterlab::{Point, clip};
///
/// let triangle = [[0.0, 0.0], [8.0, 0.0], [0.0, 8.0]].map(Point::from);
/// let [from, to] = clip::cyrus_beck([[-4.0, 2.0], [12.0, 2.0]].map(Point::from), &triangle)?.unwrap();
/// assert_eq!([from.x, to.x.round()], [0.0, 6.0]);
/// # Ok::<(), rasterlab::Error>(())
/// ```
///
/// # Errors
/// If the window is not convex, or has no area.
pub fn cyrus_beck(ends: [Point; 2], window: &[Point]) -> Result<Option<[Point; 2]>, Error> {
    Ok(observed(ends, &HalfPlane::of_window(window)?, |_, _| {}))
}

/// The algorithm. `observe` sees the interval after each side.
#[inline]
pub(crate) fn observed(
    ends: [Point; 2],
    window: &[HalfPlane],
    observe: impl FnMut(Inequality, Interval),
) -> Option<[Point; 2]> {
    let [from, to] = ends;
    let inequality =
        |side: &HalfPlane| Inequality { p: -side.inward.dot(to - from), q: side.depth(from) };
    Interval::satisfying(window.iter().map(inequality), observe)?.cut(ends)
}
