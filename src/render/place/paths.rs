//! Placing paths, and the shapes that become paths when they are stroked or anti-aliased.

use std::mem;

use super::areas::Filling;
use super::{Fate, Placer, Scratch, all_finite};
use crate::CurveAlgorithm;
use crate::geometry::curve::Flattening;
use crate::geometry::path::Path;
use crate::geometry::stroke::{Stroke, TOLERANCE};
use crate::geometry::{Point, Transform};
use crate::render::shape::Part;

impl Placer<'_> {
    pub(super) fn polyline(&mut self, points: &[Point]) -> Fate {
        self.with_path(Part::Outline, |path| {
            path.add_polyline(points);
            if let &[only] = points {
                path.line_to(only);
            }
        })
    }

    pub(super) fn polygon_outline(&mut self, vertices: &[Point]) -> Fate {
        self.with_path(Part::Outline, |path| {
            path.add_polyline(vertices).close();
        })
    }

    pub(super) fn ellipse_as_path(&mut self, center: Point, radii: Point, part: Part) -> Fate {
        let tolerance = TOLERANCE / 4.0 / self.style.transform.stretch();
        self.with_path(part, |path| path.add_ellipse(center, radii, tolerance))
    }

    fn with_path(&mut self, part: Part, build: impl FnOnce(&mut Path)) -> Fate {
        let mut path = mem::take(&mut self.scratch.source);
        path.clear();
        build(&mut path);
        let fate = match part {
            Part::Outline => self.path_outline(&path),
            Part::Inside => self.fill_path(&path),
        };
        self.scratch.source = path;
        fate
    }

    pub(super) fn fill_path(&mut self, path: &Path) -> Fate {
        self.scratch.placed.set_transformed(path, &self.style.transform);
        self.fill_placed(self.chosen_filling())
    }

    pub(super) fn path_outline(&mut self, path: &Path) -> Fate {
        let Scratch { placed, ink, stroker, polylines, spare, .. } = &mut *self.scratch;
        placed.set_transformed(path, &self.style.transform);
        if !all_finite(&placed.points) {
            return Fate::Skipped;
        }
        // The frame, not the clip: where a stroke is cut must not depend on the clip.
        let frame = self.stage.frame.centers().grown(2.0);
        if let Some(stroke) = self.style.stroke {
            stroker.expand(path, stroke, &self.style.transform, frame, placed);
            if stroke.width > 0.0 {
                return self.fill_placed(self.ink_filling());
            }
            if !all_finite(&placed.points) {
                return Fate::Skipped;
            }
        }
        if self.style.antialias && path.has_curves() {
            // Wu's lines run between whole pixels, and would make a curve wobble.
            stroker.expand(placed, &Stroke::one_pixel_wide(), &Transform::IDENTITY, frame, ink);
            mem::swap(placed, ink);
            return self.fill_placed(self.ink_filling());
        }
        let view = self.style.clip.centers().grown(2.0);
        Flattening { tolerance: Flattening::QUARTER_PIXEL, view }.flatten(
            placed,
            self.algorithms.curve,
            spare,
            polylines,
        );
        self.file_polylines()
    }

    fn fill_placed(&mut self, filling: Filling) -> Fate {
        let Scratch { placed, polylines, spare, .. } = &mut *self.scratch;
        if !all_finite(&placed.points) {
            return Fate::Skipped;
        }
        let view = self.style.clip.centers().grown(2.0);
        Flattening { tolerance: Flattening::TENTH_PIXEL, view }.flatten(
            placed,
            CurveAlgorithm::Matrix,
            spare,
            polylines,
        );
        self.file_contours(filling)
    }
}
