//! The centre line of a stroke: the path cut down to what is in view, then dashed.
//!
//! A hidden stretch adds only its length, which keeps the later dashes in their places. So a
//! dashed line costs what its visible part costs, however long it is.

use kurbo::{BezPath, ParamCurveArclen, PathEl};

use super::{Stroke, TOLERANCE};
use crate::geometry::curve::subdivision::{self, Verdict};
use crate::geometry::curve::{Flattening, as_cubic};
use crate::geometry::path::{PathSlice, Piece};
use crate::geometry::{Bounds, Point, clip};

/// A stroke with more thin dashes than this in view is drawn solid. A wide dash counts as several.
const MOST_DASHES: f64 = 250_000.0;

/// Working memory.
#[derive(Default)]
pub(super) struct Centerline {
    stack: Vec<Point>,
    stretch: BezPath,
    pattern: Vec<f64>,
}

impl Centerline {
    /// Replaces `dashes` with the lines and gentle cubics that the stroke is to be built around.
    pub(super) fn trace(
        &mut self,
        path: PathSlice<'_>,
        stroke: &Stroke,
        flattening: Flattening,
        dashes: &mut BezPath,
    ) {
        dashes.truncate(0);
        self.stretch.truncate(0);
        // A one-pixel line includes both its ends, so each of its dashes is made a pixel shorter.
        let pixel = if stroke.width == 0.0 { flattening.tolerance / TOLERANCE } else { 0.0 };
        let shortened = |&[on, off]: &[f64; 2]| [on - pixel.min(on), off + pixel.min(on)];
        self.pattern.clear();
        self.pattern.extend(stroke.dash.as_chunks().0.iter().flat_map(shortened));
        let mut pen = Pen {
            pattern: &self.pattern,
            stroke,
            flattening,
            period: stroke.dash.iter().sum(),
            stretch: &mut self.stretch,
            dashes,
            before_stretch: 0.0,
            stretch_length: 0.0,
            dashes_left: MOST_DASHES,
        };
        let (mut start, mut at) = (Point::ZERO, Point::ZERO);
        for piece in path.pieces() {
            match piece {
                Piece::Move(point) => {
                    pen.lift();
                    (start, at, pen.before_stretch) = (point, point, 0.0);
                }
                Piece::Bezier(controls) => {
                    pen.bezier(controls, &mut self.stack);
                    at = controls[controls.len() - 1];
                }
                Piece::Close => pen.close([at, start]),
            }
        }
        pen.lift();
    }
}

struct Pen<'a> {
    stroke: &'a Stroke,
    flattening: Flattening,
    pattern: &'a [f64],
    /// The length of the dash pattern; 0 for a solid stroke.
    period: f64,
    /// What has been drawn since the pen last left the view.
    stretch: &'a mut BezPath,
    dashes: &'a mut BezPath,
    /// The length of the contour before the stretch, and of the stretch. Only dashes need them.
    before_stretch: f64,
    stretch_length: f64,
    dashes_left: f64,
}

impl Pen<'_> {
    fn bezier(&mut self, controls: &[Point], stack: &mut Vec<Point>) {
        if let &[from, to] = controls {
            return self.line([from, to]);
        }
        let cubic = as_cubic(controls);
        subdivision::subdivide(cubic.as_ref().map_or(controls, |cubic| cubic), stack, |part| {
            let (bounds, view) = (Bounds::around(part), self.flattening.view);
            let chord = [part[0], part[part.len() - 1]];
            if !view.overlaps(bounds) {
                self.pass_over(part);
            } else if bounds.longer_side() < view.longer_side() && self.is_gentle(part) {
                let [_, a, b, to] = [part[0], part[1], part[2], part[3]].map(to_kurbo);
                self.draw(part[0], PathEl::CurveTo(a, b, to), self.length(part));
            } else if subdivision::is_flat(part, self.straightness(chord)) {
                self.line(chord);
            } else {
                return Verdict::Halve;
            }
            Verdict::Done
        });
    }

    /// A cubic is gentle if it never turns within the stroke's half width; its offsets do not
    /// fold. Its radius of curvature is at least its speed squared over its acceleration.
    fn is_gentle(&self, controls: &[Point]) -> bool {
        let &[p0, p1, p2, p3] = controls else { return false };
        let (legs, way) = ([p1 - p0, p2 - p1, p3 - p2], (p3 - p0).normalize_or_zero());
        let speed = 3.0 * glam::DVec3::from(legs.map(|leg| leg.dot(way))).min_element();
        let acceleration = 6.0 * legs[0].distance(legs[1]).max(legs[1].distance(legs[2]));
        speed > 0.0 && speed * speed > acceleration * self.stroke.width / 2.0
    }

    /// Width magnifies each change of direction, so a wide stroke needs shorter lines.
    fn straightness(&self, [from, to]: [Point; 2]) -> f64 {
        self.flattening.tolerance * (from.distance(to) / self.stroke.width).clamp(1.0 / 64.0, 1.0)
    }

    fn line(&mut self, [from, to]: [Point; 2]) {
        if self.period == 0.0 {
            return self.draw(from, PathEl::LineTo(to_kurbo(to)), 0.0);
        }
        let Some([entry, exit]) = clip::line([from, to], self.flattening.view) else {
            return self.pass_over(&[from, to]);
        };
        if entry != from {
            self.pass_over(&[from, entry]);
        }
        self.draw(entry, PathEl::LineTo(to_kurbo(exit)), entry.distance(exit));
        if exit != to {
            self.pass_over(&[exit, to]);
        }
    }

    fn close(&mut self, [from, to]: [Point; 2]) {
        self.line([from, to]);
        if self.before_stretch == 0.0 && !self.stretch.elements().is_empty() {
            self.stretch.close_path();
        }
    }

    fn draw(&mut self, from: Point, element: PathEl, length: f64) {
        if self.stretch.elements().is_empty() {
            self.stretch.move_to(to_kurbo(from));
        }
        self.stretch.push(element);
        self.stretch_length += length;
    }

    fn pass_over(&mut self, hidden: &[Point]) {
        if self.period == 0.0 {
            // The chord is hidden too, and keeps a closed contour closed.
            self.line([hidden[0], hidden[hidden.len() - 1]]);
        } else {
            self.lift();
            self.before_stretch += self.length(hidden);
        }
    }

    /// Ends the stretch, and cuts it into dashes.
    fn lift(&mut self) {
        if self.stretch.elements().is_empty() {
            return;
        }
        let phase = (self.before_stretch + self.stroke.dash_offset).rem_euclid(self.period);
        let periods = self.stretch_length / self.period;
        let width_in_pixels = self.stroke.width / self.flattening.tolerance * TOLERANCE;
        self.dashes_left -= periods * self.stroke.dash.len() as f64 / 2.0
            * (1.0 + width_in_pixels / 8.0).min(1000.0);
        let can_be_seen = self.period > self.flattening.tolerance;
        if can_be_seen && self.dashes_left >= 0.0 && phase.is_finite() {
            self.dashes.extend(kurbo::dash(self.stretch.iter(), phase, self.pattern));
        } else {
            self.dashes.extend(self.stretch.iter());
        }
        self.stretch.truncate(0);
        self.before_stretch += std::mem::take(&mut self.stretch_length);
    }

    fn length(&self, controls: &[Point]) -> f64 {
        if self.period == 0.0 {
            return 0.0;
        }
        // A curve is between its chord and its control polygon in length (Gravesen's estimate).
        let degree = (controls.len() - 1) as f64;
        let chord = controls[0].distance(controls[controls.len() - 1]);
        let legs: f64 = controls.windows(2).map(|leg| leg[0].distance(leg[1])).sum();
        match *controls {
            [a, b, c, d] if legs < 1e100 => {
                let [a, b, c, d] = [a, b, c, d].map(to_kurbo);
                let accuracy = (self.flattening.tolerance / 64.0).max(legs * 1e-12);
                kurbo::CubicBez::new(a, b, c, d).arclen(accuracy)
            }
            _ => (2.0 * chord + (degree - 1.0) * legs) / (degree + 1.0),
        }
    }
}

fn to_kurbo(point: Point) -> kurbo::Point {
    kurbo::Point::new(point.x, point.y)
}
