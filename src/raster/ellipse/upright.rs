//! The axis-aligned ellipse, exactly.
//!
//! Wherever the ideal curve crosses a grid line, the nearest pixel on that line is lit. So row y
//! gets the columns that the curve crosses between `y - 1/2` and `y + 1/2`, and the column nearest
//! to where it crosses y itself. Looking at both kinds of grid line is what takes a thin ellipse
//! all the way to its tips.

use super::{Columns, Sides};
use crate::raster::{Pixel, Rect};

/// While the product of the radii is below this, `twice_x_at` takes the root of a number below 2^48. Its
/// result is then either whole, or too far from a whole number for the rounding of `f64` to reach one.
const EXACT_IN_FLOATING_POINT: u64 = 1 << 23;

#[derive(Clone, Copy)]
pub(crate) struct Ellipse {
    pub center: Pixel,
    /// Not negative.
    pub radii: Pixel,
}

/// The outline's columns on one row, as distances from the centre.
pub(crate) struct Reach {
    pub inner: i64,
    pub outer: i64,
}

impl Ellipse {
    pub(crate) fn bounds(self) -> Rect {
        Rect::around(self.center, self.radii)
    }

    /// The outline's columns on the row that is `y` from the centre.
    #[inline(always)]
    pub(crate) fn reach(self, y: u32) -> Reach {
        let twice_y = 2 * u64::from(y);
        let b = self.radii.y as u64;
        if b == 0 {
            return Reach { inner: 0, outer: self.radii.x.into() };
        }
        let nearest = (self.twice_x_at(twice_y) + 1) >> 1;
        let outer = self.twice_x_at(twice_y.saturating_sub(1)) >> 1;
        let inner = if twice_y == 2 * b { 0 } else { (self.twice_x_at(twice_y + 1) >> 1) + 1 };
        Reach { inner: inner.min(nearest), outer: outer.max(nearest) }
    }

    /// Twice the curve's x, rounded down: the largest n with `(n/a)^2 + (twice_y/b)^2 <= 4`.
    #[inline(always)]
    fn twice_x_at(self, twice_y: u64) -> i64 {
        let a = self.radii.x as u64;
        let b = self.radii.y as u64;
        let room = (2 * b - twice_y) * (2 * b + twice_y);
        if a * b < EXACT_IN_FLOATING_POINT {
            return (((a * a * room) as i64 as f64).sqrt() / f64::from(self.radii.y)) as i64;
        }
        // Floating point gets within one of the answer, and integers settle it.
        let guess = ((room as f64).sqrt() * a as f64 / b as f64 + 0.5) as u64;
        let fits = u128::from(guess * b).pow(2) <= u128::from(a * a) * u128::from(room);
        guess as i64 - i64::from(!fits)
    }
}

impl Sides for Ellipse {
    #[inline(always)]
    fn sides(self, y: i32) -> [Columns; 2] {
        let x = i64::from(self.center.x);
        let Reach { inner, outer } = self.reach(y.abs_diff(self.center.y));
        [
            Columns { first: x - outer, last: x - inner },
            Columns { first: x + inner, last: x + outer },
        ]
    }
}
