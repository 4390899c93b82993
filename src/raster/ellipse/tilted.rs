//! Any ellipse, in floating point.
//!
//! Every ellipse is an upright one, sheared sideways. With t running from -1 at the top to 1 at
//! the bottom, its two sides are at `shear * t` plus or minus `waist * sqrt(1 - t^2)`. Pixels are
//! chosen as for the upright ellipse: those nearest to where the curve crosses grid lines.

use super::{Columns, Sides};
use crate::geometry::{Bounds, Point};
use crate::raster::Rect;
use crate::raster::grid::floor;

#[derive(Clone, Copy)]
pub(crate) struct Tilted {
    center: Point,
    /// Half the width and half the height of the bounding box.
    reach: Point,
    shear: f64,
    waist: f64,
}

impl Tilted {
    /// The curve `center + u * cos(a) + v * sin(a)`.
    pub(crate) fn new(center: Point, [u, v]: [Point; 2]) -> Self {
        let reach = Point::new(libm::hypot(u.x, v.x), libm::hypot(u.y, v.y));
        // The cosine and sine of the angle at which the curve is lowest.
        let lowest = if reach.y > 0.0 { Point::new(u.y, v.y) / reach.y } else { Point::X };
        let xs = Point::new(u.x, v.x);
        Self { center, reach, shear: xs.dot(lowest), waist: xs.perp_dot(lowest).abs() }
    }

    pub(crate) fn bounds(self) -> Rect {
        Rect::touching(Bounds::new(self.center - self.reach, self.center + self.reach))
    }

    /// The columns of one side on row y: `side` is -1 for the left, and 1 for the right.
    #[inline(always)]
    fn side(self, y: f64, side: f64) -> Columns {
        let t_at = |y: f64| ((y - self.center.y) / self.reach.y.max(1e-300)).clamp(-1.0, 1.0);
        let x_at = |t: f64| self.shear * t + side * self.waist * ((1.0 - t) * (1.0 + t)).sqrt();
        let [top, middle, bottom] = [y - 0.5, y, y + 0.5].map(t_at);
        // The side's outermost point may lie between the row's top and its bottom.
        let tip = side * self.shear / self.reach.x;
        let [a, b, c] = [top, tip.max(top).min(bottom), bottom].map(|t| self.center.x + x_at(t));
        let nearest = |x: f64| floor(x + 0.5);
        let on_row = nearest(self.center.x + x_at(middle));
        let at_tip = if (top..=bottom).contains(&tip) { nearest(b) } else { on_row };
        let column = |x: f64| i64::from(x as i32);
        Columns {
            first: column((-floor(-a.min(b).min(c))).min(on_row).min(at_tip)),
            last: column(floor(a.max(b).max(c)).max(on_row).max(at_tip)),
        }
    }
}

impl Sides for Tilted {
    fn sides(self, y: i32) -> [Columns; 2] {
        [self.side(y.into(), -1.0), self.side(y.into(), 1.0)]
    }
}
