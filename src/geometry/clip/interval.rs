//! What the two parametric clippers share: the values of t for which a line is inside.

use crate::geometry::Point;

/// `p * t <= q`.
#[derive(Clone, Copy)]
pub(crate) struct Inequality {
    pub p: f64,
    pub q: f64,
}

#[derive(Clone, Copy)]
pub(crate) struct Interval {
    pub enter: f64,
    pub leave: f64,
}

impl Interval {
    /// The values of t from 0 to 1 for which all the inequalities hold. `None` if there are none.
    #[inline]
    pub(super) fn satisfying(
        sides: impl IntoIterator<Item = Inequality>,
        mut observe: impl FnMut(Inequality, Self),
    ) -> Option<Self> {
        let mut inside = Self { enter: 0.0, leave: 1.0 };
        for side @ Inequality { p, q } in sides {
            if p < 0.0 {
                inside.enter = inside.enter.max(q / p);
            } else if p > 0.0 {
                inside.leave = inside.leave.min(q / p);
            }
            observe(side, inside);
            let runs_beside = p == 0.0 && q < 0.0;
            if runs_beside || inside.enter > inside.leave {
                return None;
            }
        }
        Some(inside)
    }

    /// `None` if a number is not finite, or overflows.
    #[inline]
    pub(super) fn cut(self, [from, to]: [Point; 2]) -> Option<[Point; 2]> {
        let delta = to - from;
        // Each new end is measured from the old end on its side, so an end that is not cut stays exact.
        delta.is_finite().then(|| [from + delta * self.enter, to - delta * (1.0 - self.leave)])
    }
}
