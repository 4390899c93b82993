//! The centre line of a stroke: a path, cut into steps.
//!
//! A curve is halved until each part is flat and hardly turns. Width magnifies a turn, so a wide
//! stroke gets shorter steps. At a cusp no part is ever straight. There the halving ends when the
//! part is too small to see, and the stroke turns on the spot, which makes a cusp round.
//!
//! What is out of view becomes a few hidden steps. So a stroke costs what its visible part costs.

use super::step::{Ending, Step, direction, halfway};
use crate::geometry::curve::subdivision::{self, Verdict};
use crate::geometry::curve::{as_cubic, hermite};
use crate::geometry::path::{PathSlice, Piece};
use crate::geometry::{Bounds, Point, clip};

/// A curve with more control points than this is quicker to follow by cubics than to halve.
const MOST_HALVED: usize = 16;

/// How closely the steps follow the path. Lengths are in the path's own units.
#[derive(Clone, Copy)]
pub(super) struct Tolerances {
    /// How far a step may stray from its curve.
    pub tolerance: f64,
    /// The tangent of the largest angle between a step and its curve.
    pub largest_tangent: f64,
    /// An offset shorter than this is rounding error, and has no direction.
    pub noise: f64,
    /// The stroke of a part outside this box cannot be seen. `None` if the whole path is inside.
    pub view: Option<Bounds>,
    /// Dashes need the true length of each step.
    pub is_dashed: bool,
}

/// Working memory.
#[derive(Default)]
pub(super) struct Centerline {
    steps: Vec<Step>,
    stack: Vec<Point>,
}

impl Centerline {
    /// Shows `visit` the steps of each contour. There is at least one.
    pub(super) fn for_each_contour(
        &mut self,
        path: PathSlice<'_>,
        tolerances: Tolerances,
        mut visit: impl FnMut(&[Step], Ending),
    ) {
        self.steps.clear();
        let mut builder = StepBuilder { tolerances, steps: &mut self.steps, heading: Point::X };
        let mut start = Point::ZERO;
        let mut at = Point::ZERO;
        let mut is_at_knot = false;
        let mut pieces = path.pieces().peekable();
        while let Some(piece) = pieces.next() {
            let mut ending = Ending::Open;
            match piece {
                Piece::Move(point) => {
                    start = point;
                    at = point;
                    continue;
                }
                Piece::Knot => {
                    is_at_knot = true;
                    continue;
                }
                Piece::Bezier(&[from, to]) => {
                    builder.line(from, to);
                    at = to;
                }
                Piece::Bezier(controls) => {
                    if let Some(heading) = builder.direction_of(controls.iter()) {
                        if is_at_knot {
                            builder.round_knot(at, heading);
                        } else {
                            builder.heading = heading;
                        }
                        builder.curve(controls, &mut self.stack);
                    }
                    at = controls[controls.len() - 1];
                }
                Piece::Close => {
                    builder.line(at, start);
                    if is_at_knot && let Some(first) = builder.steps.first() {
                        builder.round_knot(start, first.leaving);
                    }
                    ending = Ending::Closed;
                }
            }
            is_at_knot = false;
            if matches!(pieces.peek(), None | Some(Piece::Move(_))) {
                if builder.steps.is_empty() {
                    // As in SVG, a contour of no length has only its caps, and heads along +x.
                    builder.steps.push(Step::straight(at, at, Point::X));
                    ending = Ending::Open;
                }
                visit(builder.steps, ending);
                builder.steps.clear();
            }
        }
    }
}

struct StepBuilder<'a> {
    tolerances: Tolerances,
    steps: &'a mut Vec<Step>,
    /// Within a curve, each step leaves as the one before arrived, so no join comes between them.
    heading: Point,
}

impl StepBuilder<'_> {
    fn line(&mut self, from: Point, to: Point) {
        let Some(way) = direction(from, to) else { return };
        let shown = |from, to| Step::straight(from, to, way);
        let hidden = |from, to| Step { is_hidden: true, ..shown(from, to) };
        // A solid line is one step, however long.
        let Some(view) = self.tolerances.view.filter(|_| self.tolerances.is_dashed) else {
            return self.steps.push(shown(from, to));
        };
        let Some([entry, exit]) = clip::line([from, to], view) else {
            return self.steps.push(hidden(from, to));
        };
        self.steps.extend((entry != from).then(|| hidden(from, entry)));
        self.steps.push(shown(entry, exit));
        self.steps.extend((exit != to).then(|| hidden(exit, to)));
    }

    /// A curve is smooth at its knots, unless it comes to a stop there.
    fn round_knot(&mut self, at: Point, heading: Point) {
        if self.steps.is_empty() {
            self.heading = heading;
        } else if !self.heading.abs_diff_eq(heading, 1e-9) {
            self.turn(at, heading);
        }
    }

    fn curve(&mut self, controls: &[Point], stack: &mut Vec<Point>) {
        match as_cubic(controls) {
            Some(cubic) => self.cubic(cubic),
            None if controls.len() > MOST_HALVED => {
                let Tolerances { tolerance, view, .. } = self.tolerances;
                // Out of view, a cubic need only have about the right length, and stay out of view.
                let allowed = |cubic: &[Point; 4]| {
                    let bounds = Bounds::around(cubic);
                    let rough = bounds.longer_side() * 1e-5;
                    let is_hidden =
                        view.is_some_and(|view| !view.overlaps(bounds.grown(2.0 * rough)));
                    (tolerance / 16.0).max(if is_hidden { rough } else { 0.0 })
                };
                hermite::for_each_cubic(controls, allowed, |cubic| self.cubic(cubic));
            }
            None => subdivision::subdivide(controls, stack, |part| self.step_or_halve(part)),
        }
    }

    fn cubic(&mut self, controls: [Point; 4]) {
        let verdict = self.step_or_halve(&controls);
        if verdict == Verdict::Halve {
            let [first, second] = subdivision::halves(controls);
            self.cubic(first);
            self.cubic(second);
        }
    }

    /// Makes a step of a part of a curve, unless it needs halving.
    #[inline(always)]
    fn step_or_halve(&mut self, part: &[Point]) -> Verdict {
        let Tolerances { tolerance, view, is_dashed, .. } = self.tolerances;
        let from = part[0];
        let to = part[part.len() - 1];
        let is_hidden = view.is_some_and(|view| !view.overlaps(Bounds::around(part)));
        if is_hidden {
            if is_dashed && !has_sure_length(part, tolerance) {
                return Verdict::Halve;
            }
        } else if self.is_straight(part) {
            // A cusp may lie just where the curve was halved.
            let chord = to - from;
            if self.heading.dot(chord) <= self.heading.perp_dot(chord).abs() {
                self.turn(from, direction(from, to).unwrap_or(self.heading));
            }
        } else if Bounds::around(part).longer_side() <= tolerance / 16.0 {
            self.turn(from, self.last_direction(part));
        } else {
            return Verdict::Halve;
        }

        let leaving = self.heading;
        let arriving = self.last_direction(part);
        let length = if is_dashed { length(part) } else { 0.0 };
        self.steps.push(Step { from, to, leaving, arriving, length, is_hidden });
        self.heading = arriving;
        Verdict::Done
    }

    /// A curve heads no other way than the legs of its control polygon do. And it gets no farther
    /// from its chord than they do; a cubic gets only 3/4 as far.
    #[inline(always)]
    fn is_straight(&self, part: &[Point]) -> bool {
        let Tolerances { tolerance, largest_tangent, noise, .. } = self.tolerances;
        let from = part[0];
        let to = part[part.len() - 1];
        // Any vector along the chord serves, if products with it neither overflow nor vanish.
        let mut way = to - from;
        if !(1e-100..1e100).contains(&way.length_squared()) {
            let Some(unit) = direction(from, to) else { return false };
            way = unit / tolerance;
        }
        let farthest = if part.len() == 4 { tolerance * (4.0 / 3.0) } else { tolerance };
        let limit = (way * farthest).length_squared();
        let is_near = |&control: &Point| way.perp_dot(control - from).powi(2) <= limit;
        let slack = noise * way.abs().element_sum();
        let heads_on = |&[start, end]: &[Point; 2]| {
            way.perp_dot(end - start).abs() <= way.dot(end - start) * largest_tangent + slack
        };
        let is_flat = part[1..part.len() - 1].iter().fold(true, |all, next| all & is_near(next));
        is_flat && part.array_windows().all(heads_on)
    }

    /// Turns on the spot, by at most a right angle in each step.
    fn turn(&mut self, at: Point, arriving: Point) {
        let leaving = self.heading;
        let spot = Step::straight(at, at, leaving);
        if leaving.dot(arriving) >= 0.0 {
            self.steps.push(Step { arriving, ..spot });
        } else {
            let turns_to_y = leaving.perp_dot(arriving) > 0.0;
            let middle =
                if turns_to_y { halfway(arriving, leaving) } else { halfway(leaving, arriving) };
            self.steps.push(Step { arriving: middle, ..spot });
            self.steps.push(Step { leaving: middle, arriving, ..spot });
        }
        self.heading = arriving;
    }

    /// A curve starts toward the first control point that differs from its start.
    #[inline(always)]
    fn direction_of<'p>(&self, mut controls: impl Iterator<Item = &'p Point>) -> Option<Point> {
        let start = *controls.next()?;
        let differs =
            |point: &&Point| (**point - start).abs().max_element() > self.tolerances.noise;
        direction(start, *controls.find(differs)?)
    }

    #[inline(always)]
    fn last_direction(&self, part: &[Point]) -> Point {
        self.direction_of(part.iter().rev()).map_or(self.heading, |backward| -backward)
    }
}

/// A curve is between its chord and its control polygon in length. This is Gravesen's mean of them.
fn length(part: &[Point]) -> f64 {
    let degree = (part.len() - 1) as f64;
    (2.0 * chord_length(part) + (degree - 1.0) * polygon_length(part)) / (degree + 1.0)
}

/// The error of [`length`] is about the square of the two lengths' relative difference.
fn has_sure_length(part: &[Point], tolerance: f64) -> bool {
    polygon_length(part) <= chord_length(part) * 1.0001
        || subdivision::is_flat(part, tolerance / 16.0)
}

fn chord_length(part: &[Point]) -> f64 {
    part[0].distance(part[part.len() - 1])
}

fn polygon_length(part: &[Point]) -> f64 {
    part.array_windows().map(|&[start, end]| start.distance(end)).sum()
}
