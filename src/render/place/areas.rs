//! Placing filled polygons, and text.

use super::{Fate, Placer, within};
use crate::geometry::clip::sutherland_hodgman::HalfPlane;
use crate::geometry::{Bounds, Point, sides};
use crate::raster::fill::{self, Edge, FillRule, nearest_pixel, snap};
use crate::raster::{Rect, font};
use crate::render::bins::{Area, Figure, Primitive, Visible};
use crate::{ClipAlgorithm, FillAlgorithm};

/// How an area is filled.
#[derive(Clone, Copy)]
pub(super) struct Filling {
    pub rule: FillRule,
    pub algorithm: FillAlgorithm,
}

impl Placer<'_> {
    /// For polygons and paths.
    #[inline(always)]
    pub(super) fn chosen_filling(&self) -> Filling {
        Filling { rule: self.style.fill_rule, algorithm: self.algorithms.fill }
    }

    /// For strokes and letters. Their parts overlap, which the parity fill cannot draw at all.
    pub(super) fn ink_filling(&self) -> Filling {
        let is_parity = self.algorithms.fill == FillAlgorithm::Parity;
        Filling {
            rule: FillRule::NonZero,
            algorithm: if is_parity { FillAlgorithm::Fast } else { self.algorithms.fill },
        }
    }

    #[inline(always)]
    pub(super) fn near_polygon(&mut self, vertices: &[Point]) -> Option<Fate> {
        let (transform, first) = (self.style.transform, self.bins.edges.len());
        let last = transform.apply(*vertices.last()?);
        let (mut from, mut bounds, mut sum) =
            (snap(last), Bounds { min: last, max: last }, Point::ZERO);
        self.bins.edges.extend(vertices.iter().map(|&vertex| {
            let vertex = transform.apply(vertex);
            // A NaN can hide from a minimum, but not from a sum.
            (bounds, sum) = (bounds.with(vertex), sum + vertex);
            let to = snap(vertex);
            Edge { from: std::mem::replace(&mut from, to), to }
        }));
        if !(within(bounds.min, fill::RANGE) & within(bounds.max, fill::RANGE) & !sum.is_nan()) {
            self.bins.edges.truncate(first);
            return None;
        }
        let (min, end) = (nearest_pixel(snap(bounds.min)), nearest_pixel(snap(bounds.max)) + 1);
        Some(self.file_edges(
            first,
            Rect { left: min.x, top: min.y, right: end.x, bottom: end.y },
            self.chosen_filling(),
        ))
    }

    pub(super) fn fill_polygon(&mut self, vertices: &[Point]) -> Fate {
        let transform = self.style.transform;
        self.scratch.polylines.clear();
        self.scratch.polylines.add(vertices.iter().map(|&vertex| transform.apply(vertex)));
        self.file_contours(self.chosen_filling())
    }

    pub(super) fn text(&mut self, top_left: Point, text: &str) -> Fate {
        let (transform, view) = (self.style.transform, self.style.clip.centers().grown(1.0));
        if !transform.apply(top_left).is_finite() {
            return Fate::Skipped;
        }
        self.scratch.polylines.clear();
        for (i, character) in text.chars().enumerate() {
            let origin = top_left + Point::new(i as f64 * f64::from(font::CELL.x), 0.0);
            let cell = Bounds::new(origin - 0.5, origin + font::CELL.as_dvec2());
            if view.overlaps(cell.transformed(&transform)) {
                for part in font::glyph(character) {
                    let corners = part.centers().grown(0.5).corners();
                    self.scratch
                        .polylines
                        .add(corners.map(|corner| transform.apply(origin + corner)));
                }
            }
        }
        self.file_contours(Filling { rule: FillRule::NonZero, algorithm: FillAlgorithm::Fast })
    }

    /// Files the transformed polylines that are in the scratch memory, closed, as one area.
    pub(super) fn file_contours(&mut self, filling: Filling) -> Fate {
        let super::Scratch { polylines, contour, spare, .. } = &mut *self.scratch;
        if !super::all_finite(polylines.points()) {
            return Fate::Skipped;
        }
        let (bounds, clip) = (Bounds::around(polylines.points()), self.style.clip);
        if clip.is_empty() || !clip.centers().grown(1.0).overlaps(bounds) {
            return Fate::Rejected;
        }
        let window = match self.algorithms.clip {
            ClipAlgorithm::Textbook => clip.centers().grown(0.5),
            ClipAlgorithm::Exact => Bounds::new([-fill::RANGE; 2], [fill::RANGE; 2]),
        };
        let first = self.bins.edges.len();
        for mut vertices in polylines.iter() {
            if !window.encloses(bounds) {
                vertices.clone_into(contour);
                HalfPlane::of_bounds(window)
                    .into_iter()
                    .for_each(|border| border.cut(contour, spare));
                contour.iter_mut().for_each(|vertex| *vertex = window.nearest(*vertex));
                vertices = contour;
            }
            self.bins
                .edges
                .extend(sides(vertices).map(|[from, to]| Edge { from: snap(from), to: snap(to) }));
        }
        let range = Bounds::new([-fill::RANGE; 2], [fill::RANGE; 2]);
        let [min, max] =
            [bounds.min, bounds.max].map(|corner| nearest_pixel(snap(range.nearest(corner))));
        self.file_edges(first, Rect::spanning(min, max), filling)
    }

    /// Files the edges from `first` on as one area.
    #[inline(always)]
    fn file_edges(
        &mut self,
        first: usize,
        bounds: Rect,
        Filling { rule, algorithm }: Filling,
    ) -> Fate {
        let area = Area { first_edge: first as u32, end_edge: self.bins.edges.len() as u32, rule };
        if self.style.antialias {
            self.file_figure(Figure::Antialiased(area), bounds)
        } else if algorithm == FillAlgorithm::Fast
            && self.gradient.is_none()
            && fill::tiles::applies(self.bins.edges.len() - first, bounds)
        {
            self.file(bounds, |_, visible| Primitive::Tiles(area, Visible::new(visible)))
        } else {
            self.file_figure(Figure::Polygon(area, algorithm), bounds)
        }
    }
}
