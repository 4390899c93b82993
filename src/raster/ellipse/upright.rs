//! The axis-aligned ellipse, exactly.
//!
//! Wherever the ideal curve crosses a grid line, the nearest pixel on that line is lit. So row y
//! gets the columns that the curve crosses between `y - 1/2` and `y + 1/2`, and the column nearest
//! to where it crosses y itself. Looking at both kinds of grid line is what takes a thin ellipse
//! all the way to its tips.

use super::{Columns, Oval};
use crate::raster::{Pixel, Rect};

#[derive(Clone, Copy)]
pub(crate) struct Ellipse {
    pub center: Pixel,
    /// Not negative.
    pub radii: Pixel,
}

/// The outline's columns on one row, as distances from the centre.
pub(crate) struct Run {
    pub inner: i64,
    pub outer: i64,
}

impl Ellipse {
    pub(crate) fn bounds(self) -> Rect {
        Rect::around(self.center, self.radii)
    }

    /// The run on the row that is `y` from the centre.
    pub(crate) fn run(self, y: u32) -> Run {
        let (twice_y, b) = (2 * u64::from(y), self.radii.y as u64);
        if b == 0 {
            return Run { inner: 0, outer: self.radii.x.into() };
        }
        let nearest = (self.twice_x_at(twice_y) + 1) / 2;
        let outer = self.twice_x_at(twice_y.saturating_sub(1)) / 2;
        let inner = if twice_y == 2 * b { 0 } else { self.twice_x_at(twice_y + 1) / 2 + 1 };
        Run { inner: inner.min(nearest), outer: outer.max(nearest) }
    }

    /// Twice the curve's x, rounded down: the largest n with `(n/a)^2 + (twice_y/b)^2 <= 4`.
    fn twice_x_at(self, twice_y: u64) -> i64 {
        let (a, b) = (self.radii.x as u64, self.radii.y as u64);
        let room = (2 * b - twice_y) * (2 * b + twice_y);
        let fits = |n: u64| u128::from(n * b).pow(2) <= u128::from(a * a) * u128::from(room);
        // Floating point gets within one of the answer, and integers settle it.
        let guess = ((room as f64).sqrt() * a as f64 / b as f64 + 0.5) as u64;
        guess as i64 - i64::from(!fits(guess))
    }
}

impl Oval for Ellipse {
    fn runs(self, y: i32) -> [Columns; 2] {
        let (x, Run { inner, outer }) =
            (i64::from(self.center.x), self.run(y.abs_diff(self.center.y)));
        [
            Columns { first: x - outer, last: x - inner },
            Columns { first: x + inner, last: x + outer },
        ]
    }
}
