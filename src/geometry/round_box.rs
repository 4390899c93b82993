//! The outline of a box with round corners.

use super::projection::Placement;
use super::{Bounds, Point};

#[derive(Clone, Copy)]
pub(crate) struct Border {
    pub bounds: Bounds,
    pub radii: Point,
}

impl Border {
    /// Moves it inward by some pixels of the frame. `None` if nothing is left, and in perspective.
    pub(crate) fn inset(self, pixels: f64, placement: Placement<'_>) -> Option<Self> {
        let Placement::Affine(transform) = placement else { return None };
        let [across, down, _] = transform.columns();
        let margin =
            Point::new(down.length(), across.length()) * pixels / across.perp_dot(down).abs();
        let bounds = Bounds { min: self.bounds.min + margin, max: self.bounds.max - margin };
        let radii = (self.radii - margin).max(Point::ZERO);
        bounds.min.cmplt(bounds.max).all().then_some(Self { bounds, radii })
    }
}
