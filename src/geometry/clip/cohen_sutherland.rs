//! Cohen-Sutherland line clipping.
//!
//! Each end gets four bits, one for each side of the window that it lies beyond. No bits at all:
//! the line is inside. A bit in common: it is outside. Otherwise move an outside end to a side
//! that it lies beyond, and look again.
//!
//! Listing: `src/lab/listings/cohen_sutherland.rs`.

use std::fmt;

use super::crossing;
use crate::geometry::{Bounds, Point};

/// Cuts a line to a window, by Cohen-Sutherland. Gives `None` if nothing of it is inside, or if
/// it has a NaN or an infinity.
///
/// ```
/// use rasterlab::{Bounds, Point, clip};
///
/// let window = Bounds::new([0.0, 0.0], [10.0, 10.0]);
/// let inside = clip::line([Point::new(-10.0, 0.0), Point::new(10.0, 10.0)], window);
/// assert_eq!(inside, Some([Point::new(0.0, 5.0), Point::new(10.0, 10.0)]));
/// ```
pub fn line(ends: [Point; 2], window: Bounds) -> Option<[Point; 2]> {
    observed(ends, window, |_, _| {})
}

/// The algorithm. `observe` sees the ends and their outcodes before each decision.
pub(crate) fn observed(
    mut ends: [Point; 2],
    window: Bounds,
    mut observe: impl FnMut([Point; 2], [Outcode; 2]),
) -> Option<[Point; 2]> {
    if !ends.iter().all(|end| end.is_finite()) {
        return None;
    }
    // Near a corner, rounding can push an end back over a side that it was already cut at, and
    // the textbook loop never ends. Here each end meets each side once: eight cuts at most.
    let mut already_cut = [0; 2];
    loop {
        let codes = [0, 1].map(|end| Outcode::of(ends[end], window).0 & !already_cut[end]);
        observe(ends, codes.map(Outcode));
        if codes[0] | codes[1] == 0 {
            return Some(ends.map(|end| window.nearest(end)));
        }
        if codes[0] & codes[1] != 0 {
            return None;
        }
        let outside = usize::from(codes[0] == 0);
        let side = 1 << codes[outside].ilog2();
        ends[outside] = cut(ends, side, window);
        already_cut[outside] |= side;
    }
}

const TOP: u8 = 0b1000;
const BOTTOM: u8 = 0b0100;
const RIGHT: u8 = 0b0010;
const LEFT: u8 = 0b0001;

fn cut(ends: [Point; 2], side: u8, window: Bounds) -> Point {
    let axis = usize::from(side == TOP || side == BOTTOM);
    let border = if side == TOP || side == LEFT { window.min[axis] } else { window.max[axis] };
    let mut point = crossing(ends, ends.map(|end| end[axis] / 2.0 - border / 2.0));
    point[axis] = border;
    point
}

/// The sides of a window that a point lies beyond. It prints as four bits: top, bottom, right,
/// left.
///
/// ```
/// use rasterlab::{Bounds, Point, clip::Outcode};
///
/// let window = Bounds::new([0.0, 0.0], [10.0, 10.0]);
/// assert_eq!(Outcode::of(Point::new(-1.0, -1.0), window).to_string(), "1001");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Outcode(u8);

impl Outcode {
    /// The outcode of a point.
    pub fn of(point: Point, window: Bounds) -> Self {
        let bit = |beyond: bool, side: u8| if beyond { side } else { 0 };
        Self(
            bit(point.y < window.min.y, TOP)
                | bit(point.y > window.max.y, BOTTOM)
                | bit(point.x > window.max.x, RIGHT)
                | bit(point.x < window.min.x, LEFT),
        )
    }

    /// The four bits. Zero means inside.
    pub fn bits(self) -> u8 {
        self.0
    }
}

impl fmt::Display for Outcode {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{:04b}", self.0)
    }
}
