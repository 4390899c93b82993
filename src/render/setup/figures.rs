//! Setting up small curved shapes with no flattening: as [conics](crate::geometry::conic), and as
//! [figures](crate::raster::figure) of those. Each function gives `None` for a shape that must be a path.

use std::ops::Range;

use smallvec::SmallVec;

use super::binner::Outline;
use super::{Placement, Setup};
use crate::geometry::conic::{Conic, Ring};
use crate::geometry::path::Closing;
use crate::geometry::{Bounds, Point};
use crate::pool::keep;
use crate::raster::Rect;
use crate::raster::dashes::Dashes;
use crate::raster::figure::{self, BoxPart, Figure, RoundBox};
use crate::raster::oval::{Curve, Oval};
use crate::raster::wedge::Wedge;
use crate::render::record::Primitive;
use crate::render::stats::CullResult;
use crate::scene::{Ellipse, FillOrOutline};

/// The most discs of a figure. With more, a path is as quick.
const MOST_DISCS: usize = 16;

impl Setup<'_> {
    /// Sets up an ellipse, or its arc or pie within some degrees.
    pub(super) fn small_ellipse(
        &mut self,
        &Ellipse { center, radii }: &Ellipse,
        degrees: Option<Range<f64>>,
        drawn: FillOrOutline,
        placement: Placement<'_>,
    ) -> Option<CullResult> {
        let style = self.style;
        if style.antialias && (degrees.is_some() || !style.covers_by_area) {
            return None;
        }
        let own = Conic::axis_aligned(center, radii);
        let stroke = style.stroke.filter(|_| style.shown(drawn) == FillOrOutline::Outline);
        let dashes = match stroke {
            Some(stroke)
                if stroke.is_dashed()
                    && !style.antialias
                    && radii.x == radii.y
                    && radii.x > 0.0 =>
            {
                Some(Dashes::new(stroke, center, radii.x, degrees.clone(), placement)?)
            }
            Some(stroke)
                if stroke.is_dashed() || degrees.is_some() && !stroke.ends_along_radii(radii.x) =>
            {
                return None;
            }
            _ => None,
        };
        let wedge = degrees.map(|degrees| Wedge::new(center, radii.x, degrees, placement));
        let ring = match (style.shown(drawn), stroke.filter(|stroke| stroke.width > 0.0)) {
            (FillOrOutline::Fill, _) => Ring { outer: own.placed(placement)?, hole: None },
            (_, Some(stroke)) => stroke.ring_around(&own, placement)?,
            (_, None) if style.antialias => own.placed(placement)?.stroked(0.5, || 1.0)?,
            (drawn, None) => {
                let conic = own.placed(placement).filter(|conic| figure::suits(conic.bounds()))?;
                if (wedge.is_some() || dashes.is_some()) && !conic.is_nearly_round() {
                    return None;
                }
                return self.binner.small_oval(
                    &Oval { curve: Curve::Rotated(conic), drawn, wedge },
                    dashes.as_ref(),
                );
            }
        };
        if !style.antialias {
            let figure = Figure { ring: Some(&ring), wedge: wedge.as_ref(), ..Figure::default() };
            return self.binner.figure(figure, self.polylines.set([]), dashes.as_ref());
        }
        ring.suits_smoothing().then(|| {
            let index = keep(ring, &mut self.binner.bins.pools.rings);
            self.binner
                .primitive(Primitive::SmoothConic(index), Rect::touching(ring.outer.bounds()))
        })
    }

    /// Sets up a wide polyline with round caps or joins, as the same with none, and a disc for each.
    #[inline]
    pub(super) fn small_round_stroke(
        &mut self,
        points: &[Point],
        closing: Closing,
        placement: Placement<'_>,
    ) -> Option<CullResult> {
        let (stroke, straight) = self.style.stroke.zip(self.style.stroke_without_arcs.as_ref())?;
        let mut discs = SmallVec::<[Conic; MOST_DISCS]>::new();
        for center in
            stroke.round_vertices(Some(points).filter(|it| it.len() <= MOST_DISCS)?, closing)?
        {
            discs.push(
                Conic::axis_aligned(center, Point::splat(stroke.width / 2.0)).placed(placement)?,
            );
        }
        let figure = Figure { discs: &discs, ..Figure::default() };
        figure.bounds_with(&[])?;
        let path = self.path.cleared().add_polyline(points);
        if closing == Closing::Closed {
            path.close();
        }
        match self.outliner.stroke_with(path.as_slice(), straight, placement) {
            Outline::Area(contours, _) => self.binner.figure(figure, contours, None),
            _ => None,
        }
    }

    /// Sets up an aliased box with round corners.
    pub(super) fn small_round_box(
        &mut self,
        bounds: Bounds,
        radius: f64,
        drawn: FillOrOutline,
        placement: Placement<'_>,
    ) -> Option<CullResult> {
        let grown = |by: f64| RoundBox::new(bounds.grown(by), (radius + by).max(0.0), placement);
        match (drawn, self.style.stroke) {
            _ if self.style.antialias => None,
            (FillOrOutline::Fill, _) => Some(self.binner.round_box(&grown(0.0)?, BoxPart::Inside)),
            (FillOrOutline::Outline, None) => {
                Some(self.binner.round_box(&grown(0.0)?, BoxPart::Rim))
            }
            (_, Some(stroke)) if stroke.is_dashed() || stroke.is_in_pixels => None,
            (_, Some(stroke)) if stroke.width >= (bounds.max - bounds.min).min_element() => None,
            (_, Some(stroke)) => {
                let hole = &grown(-stroke.width / 2.0)?;
                Some(self.binner.round_box(&grown(stroke.width / 2.0)?, BoxPart::Without(hole)))
            }
        }
    }
}
