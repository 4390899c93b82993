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
    /// The part of 0 to 1 in which all hold, if there is any.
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
        // Each is measured from its own end, which so stays exact if it is not cut.
        delta.is_finite().then(|| [from + delta * self.enter, to - delta * (1.0 - self.leave)])
    }
}
