//! Placing filled polygons, and text.

use super::{Fate, Placer, within};
use crate::geometry::clip::sutherland_hodgman::HalfPlane;
use crate::geometry::{Bounds, Point, sides};
use crate::raster::fill::{self, Edge, FillRule, nearest_pixel, snap};
use crate::raster::{Rect, font};
use crate::render::bins::{Area, Figure, Primitive};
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
    pub(super) fn fill_polygon(&mut self, vertices: &[Point]) -> Fate {
        let (transform, first) = (self.style.transform, self.bins.edges.len());
        let Some(&last) = vertices.last() else { return Fate::Rejected };
        let mut from = snap(transform.apply(last));
        let (mut min, mut max, mut in_range) = (from, from, true);
        self.bins.edges.reserve(vertices.len());
        for &vertex in vertices {
            let vertex = transform.apply(vertex);
            let to = snap(vertex);
            (min, max, in_range) =
                (min.min(to), max.max(to), in_range & within(vertex, fill::RANGE));
            self.bins.edges.push(Edge { from, to });
            from = to;
        }
        if in_range && self.algorithms.clip == ClipAlgorithm::Exact {
            return self.file_edges(
                first,
                Rect::spanning(nearest_pixel(min), nearest_pixel(max)),
                self.chosen_filling(),
            );
        }
        // It has to be cut first after all.
        self.bins.edges.truncate(first);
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
        } else if self.gradient.is_some() {
            self.file_figure(Figure::Polygon(area, algorithm), bounds)
        } else {
            self.file(bounds, |_, visible| Primitive::Polygon(area, algorithm, visible))
        }
    }
}
