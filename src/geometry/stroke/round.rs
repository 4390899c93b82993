//! The round parts of strokes that need no flattening: rings, and the discs of round caps and joins.

use super::{Cap, Join, Stroke};
use crate::geometry::Point;
use crate::geometry::conic::{Conic, Ring};
use crate::geometry::path::Closing;
use crate::geometry::projection::Placement;

/// Lengths on and off in turn, and how far into them a path starts.
pub(crate) struct Pattern<'a> {
    pub lengths: &'a [f64],
    pub offset: f64,
}

impl Stroke {
    /// What it covers in the frame when it runs along an ellipse with no dashes, if that is a ring.
    #[inline]
    pub(crate) fn ring_around(&self, ellipse: &Conic, placement: Placement<'_>) -> Option<Ring> {
        if ellipse.waist * ellipse.reach.y == 0.0 {
            None
        } else if self.is_in_pixels {
            ellipse.placed(placement)?.stroked(self.width / 2.0, || 1.0)
        } else {
            ellipse.stroked(self.width / 2.0, || placement.pixel())?.placed(placement)
        }
    }

    /// On an arc of this radius, is it the part of its ring that lies within the arc's angle?
    pub(crate) fn ends_along_radii(&self, radius: f64) -> bool {
        self.cap == Cap::Butt && !self.is_in_pixels && self.width < 2.0 * radius
    }

    /// Its pattern on a circle, if each dash ends along radii and is no finer than it can be drawn. `pixel` is the
    /// length of one in the circle's plane, or 0 if that is not known.
    pub(crate) fn radial_dashes(&self, radius: f64, pixel: f64) -> Option<Pattern<'_>> {
        let is_radial = if self.width == 0.0 {
            !self.is_in_pixels && pixel > 0.0
        } else {
            self.ends_along_radii(radius)
        };
        let period: f64 = self.dash.iter().sum();
        (is_radial && period > pixel.max(radius / 50.0))
            .then_some(Pattern { lengths: &self.dash, offset: self.dash_offset })
    }

    /// The stroke that covers the same once its [round vertices](Self::round_vertices) get a disc each. `None` if
    /// it has nothing round, or if its dashes or its measure in pixels would move the discs.
    pub(crate) fn without_arcs(&self) -> Option<Self> {
        let cap = if self.cap == Cap::Round { Cap::Butt } else { self.cap };
        let join = if self.join == Join::Round { Join::Bevel } else { self.join };
        let is_round = cap != self.cap || join != self.join;
        (is_round && !self.is_dashed() && !self.is_in_pixels).then(|| Self {
            cap,
            join,
            ..self.clone()
        })
    }

    /// The vertices of a polyline that have a round cap or join. `None` if a disc there would cover more than the
    /// stroke does, which takes a side that is shorter than the half width.
    #[inline]
    pub(crate) fn round_vertices(
        &self,
        points: &[Point],
        closing: Closing,
    ) -> Option<impl Iterator<Item = Point>> {
        let last = points.len().checked_sub(1)?;
        let is_long =
            |from: Point, to: Point| 4.0 * from.distance_squared(to) >= self.width * self.width;
        let are_long = points.array_windows().all(|&[from, to]| is_long(from, to))
            && (closing == Closing::Open || is_long(points[last], points[0]));
        let is_round =
            move |index: usize| match closing == Closing::Open && (index == 0 || index == last) {
                true => self.cap == Cap::Round,
                false => self.join == Join::Round,
            };
        (are_long || self.cap == Cap::Round && (0..=last).all(is_round))
            .then(|| (0..=last).filter(move |&index| is_round(index)).map(|index| points[index]))
    }
}
