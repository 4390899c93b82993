//! Where an edge crosses each row, in integers and with no error.

use std::ops::Range;

use super::{Edge, SUBPIXELS};
use crate::raster::{ActiveEdge, Rect};

/// An edge on its way down the rows. It crosses the current one at `x - behind / denominator`.
#[derive(Clone)]
pub(super) struct Crossing {
    /// The first pixel whose centre is on the edge or right of it.
    pub x: i64,
    behind: i64,
    denominator: i64,
    /// The slope, in the same form.
    x_step: i64,
    behind_step: i64,
    /// The rows of the window that the edge crosses.
    pub rows: Range<i32>,
    pub winding: i32,
}

impl Crossing {
    /// The edge at its first row in the window, if it has one.
    #[inline(always)]
    pub(super) fn first(edge: Edge, window: Rect) -> Option<Self> {
        let rows = edge.rows().start.max(window.top)..edge.rows().end.min(window.bottom);
        if rows.is_empty() {
            return None;
        }
        let [[x0, y0], [x1, y1]] = edge.downward().map(|end| end.to_array().map(i64::from));
        let (dx, dy, unit) = (x1 - x0, y1 - y0, i64::from(SUBPIXELS));
        let denominator = unit * dy;
        let round_up = |numerator: i64| {
            (-(-numerator).div_euclid(denominator), (-numerator).rem_euclid(denominator))
        };
        let (x, behind) = round_up(x0 * dy + dx * (unit * i64::from(rows.start) - y0));
        let (x_step, behind_step) = round_up(unit * dx);
        Some(Self { x, behind, denominator, x_step, behind_step, rows, winding: edge.winding() })
    }

    #[inline(always)]
    pub(super) fn next_row(&mut self) {
        self.behind += self.behind_step;
        let overshot = i64::from(self.behind >= self.denominator);
        self.x += self.x_step - overshot;
        self.behind -= overshot * self.denominator;
    }

    pub(super) fn describe(&self) -> ActiveEdge {
        let value =
            |whole: i64, behind: i64| whole as f64 - behind as f64 / self.denominator as f64;
        ActiveEdge {
            rows: self.rows.clone(),
            x: value(self.x, self.behind),
            slope: value(self.x_step, self.behind_step),
            winding: self.winding,
        }
    }
}
